/* Shades the chart by the hours that the air spent in each bin. */
#ifndef API_CHART_SHADING_H
#define API_CHART_SHADING_H

#include "chart/canvas.h"

/* Its key stands at y. Returns how many bins lie outside the chart. */
size_t draw_shading(canvas *paper, double y);

#endif
