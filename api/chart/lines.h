/* The chart's grid, its lines of constant properties, and their legend. */
#ifndef API_CHART_LINES_H
#define API_CHART_LINES_H

#include "chart/canvas.h"

void draw_grid(canvas *paper);
void draw_isolines(canvas *paper);
void draw_legend(canvas *paper, double y);

#endif
