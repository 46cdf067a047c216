/* The last stage: each row of a table to the readings of each air. */
#ifndef API_TABLE_ROWS_ROWS_H
#define API_TABLE_ROWS_ROWS_H

#include "table/reading.h"

typedef struct {
    table_file *file;
    bool has_begun;
    size_t skipped;     /* rows of text: legends, totals, comments, repeated headers */
    size_t other_table; /* the line of a header that differs from the first; else 0 */
    size_t words_left;  /* cells that may still be looked up, to find such a header */
} row_reader;

row_reader rows_begin(table_file *file);

/* Moves file->reader to the next row of readings. False at the end, or with its `failed` and a refusal. */
bool rows_next(row_reader *rows, problem *refusal);

/* Puts the row into stream->readings. False fails this row of this air alone. */
bool read_row(const row_reader *rows, stream_plan *stream, uint32_t *warnings, problem *refusal);

#endif
