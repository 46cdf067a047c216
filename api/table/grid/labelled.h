/* Writes lines such as "Temp: 25.1C Humidity: 58%" out as CSV, with a column for each label. */
#ifndef API_TABLE_GRID_LABELLED_H
#define API_TABLE_GRID_LABELLED_H

#include "base/problem.h"

/* Whether most lines, at its start and in its middle, label a reading, and some label a temperature. */
bool looks_labelled(span text);

/* What stands before a line's first label is its time, in whole seconds. Lines share a row until a label
 * repeats. */
bool labelled_as_csv(span text, size_t limit, buffer *out, problem *refusal);

#endif
