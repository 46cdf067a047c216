/* The last stage: each row of a table to the readings of each air. */
#ifndef API_TABLE_ROWS_ROWS_H
#define API_TABLE_ROWS_ROWS_H

#include "table/reading.h"
#include "table/rows/dropouts.h"

/* What one stream's rows have shown so far. */
typedef struct {
    recent_readings recent[2];
    size_t dropouts, first_dropout; /* how many, and the line of the first */
    bool has_frozen;                /* some reading means another thing over ice than over water */
} row_tally;

typedef struct {
    table_file *file;
    bool has_begun;
    size_t skipped;     /* rows of text: legends, totals, comments, repeated headers */
    size_t other_table; /* the line of a header that differs from the first; else 0 */
    size_t words_left;  /* cells that may still be looked up, to find such a header */
    row_tally tallies[MAX_STREAMS];
} row_reader;

void rows_begin(row_reader *rows, table_file *file);

/* Moves file->reader to the next row of readings. False at the end, or with its `failed` and a refusal. */
bool rows_next(row_reader *rows, problem *refusal);

/* Puts the row into that stream's readings. False fails this row of this air alone. */
bool read_row(row_reader *rows, size_t index, uint32_t *warnings, problem *refusal);

/* Whether rows were taken over ice, though neither the request nor the file says so. */
static inline bool assumes_ice(const row_reader *rows, size_t stream) {
    return rows->tallies[stream].has_frozen && !rows->file->plan.streams[stream].options.freezing_given;
}

#endif
