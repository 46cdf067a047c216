/* The psychrometric chart, drawn from the core. */
#ifndef API_CHART_CHART_H
#define API_CHART_CHART_H

#include "base/buffer.h"
#include "chart/spec.h"

/* Fills the limits that are NaN. */
void fit_chart_range(chart_spec *spec);

chart_omissions draw_chart(const chart_spec *spec, buffer *out);

#endif
