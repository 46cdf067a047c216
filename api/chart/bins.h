/* Reads the bins of /summary's reply, for the chart to be shaded by. */
#ifndef API_CHART_BINS_H
#define API_CHART_BINS_H

#include "chart/spec.h"

/* An absent parameter gives none. They live in the arena. */
bool read_bins(const param *given, bool inch_pound, chart_bins *bins, problem *refusal);

#endif
