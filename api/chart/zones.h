/* The zones on a chart. */
#ifndef API_CHART_ZONES_H
#define API_CHART_ZONES_H

#include "chart/canvas.h"

/* Counts the zones that have no air on this chart, and those whose name has no room. */
void draw_zones(canvas *paper, buffer *shapes, chart_omissions *omitted);

#endif
