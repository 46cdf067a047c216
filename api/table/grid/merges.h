/* Repeats a cell that is merged downwards, such as a day's date, in each of its rows. */
#ifndef API_TABLE_GRID_MERGES_H
#define API_TABLE_GRID_MERGES_H

#include "base/problem.h"

/* Rows count from 1, and columns from 0. */
typedef struct {
    size_t column, first_row, last_row;
} merged_cell;

/* Rewrites a sheet's CSV, of which row n is line n. It stops once that is over `limit` bytes. `merges` holds
 * merged_cells, and is sorted. */
bool fill_merged_cells(buffer *text, buffer *merges, size_t limit, problem *refusal);

#endif
