/* The chart's grid, its lines of constant properties, and their legend. */
#ifndef API_CHART_LINES_H
#define API_CHART_LINES_H

#include "chart/canvas.h"

void draw_grid(canvas *paper);
void draw_isolines(canvas *paper);

#define LEGEND_ROW 18.0 /* px */

/* From y downward, in as many rows as the width calls for. Returns how many. */
int draw_legend(canvas *paper, double y, bool only_count);

#endif
