/* The protractor, whose rays have the slopes of lines of constant sensible heat ratio. */
#ifndef API_CHART_PROTRACTOR_H
#define API_CHART_PROTRACTOR_H

#include "chart/canvas.h"

/* In the corner that has no air; left out where that is too small. */
void draw_protractor(canvas *paper);

#endif
