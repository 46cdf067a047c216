/* What the request puts on the chart: points, clouds and a process. */
#ifndef API_CHART_MARKS_H
#define API_CHART_MARKS_H

#include "chart/canvas.h"

/* The second stream of a mixing step; NaN for any other step. */
chart_state mixed_in(const chart_spec *spec, size_t step);

chart_omissions draw_marks(canvas *paper, buffer *marks);

/* The saturated air that a step's coil works toward; NaN for a dry coil or another step. */
chart_state coil_surface(const chart_spec *spec, size_t step);

#endif
