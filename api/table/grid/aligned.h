/* Tables whose columns are lined up with spaces. */
#ifndef API_TABLE_GRID_ALIGNED_H
#define API_TABLE_GRID_ALIGNED_H

#include "base/text.h"

enum { MAX_COLUMNS = 1024, MAX_CELL_BYTES = 32 * 1024, MAX_RECORD_BYTES = 256 * 1024 };

#define ALIGNED ' ' /* as a separator: columns lined up with spaces */

/* Where the columns of an aligned table lie, in characters. With none, any run of spaces separates. */
typedef struct {
    size_t count;
    struct {
        size_t start, end;
    } column[MAX_COLUMNS];
} ruler;

/* Finds the columns that the lines of numbers near the start of the text have in common. */
void measure_alignment(span text, ruler *columns);

/* Returns the number of cells, up to MAX_COLUMNS + 1. */
size_t split_aligned(span line, const ruler *columns, span cells[MAX_COLUMNS]);

#endif
