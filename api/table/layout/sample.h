/* Some rows of a table, and what kinds of cell they hold. */
#ifndef API_TABLE_LAYOUT_SAMPLE_H
#define API_TABLE_LAYOUT_SAMPLE_H

#include "table/grid/records.h"

enum { HEAD_ROWS = 600, SPREAD_ROWS = 400, SAMPLE_ROWS = HEAD_ROWS + SPREAD_ROWS, SAMPLE_BYTES = 256 * 1024 };

typedef struct {
    span raw;
    size_t line, count;
    span *cells;
    size_t filled, readings, decimals, stamps, words; /* how many of its cells are each */
    bool is_data;
} sample_row;

/* All its memory is the arena's. */
typedef struct {
    sample_row *rows;
    size_t count;
    span rest; /* the text after the last of them */
} sample;

/* Keeps the reader's current record. False where the arena is full, as for the two below. */
bool keep_row(const record_reader *reader, sample_row *row);

/* The first rows of a reader that has just begun. Where it failed, `reason` says why. */
bool sample_head(record_reader *reader, sample *head, problem *reason);

/* Adds rows of data from even steps through `text`, in the reader's dialect. Their lines are unknown. */
bool sample_spread(record_reader *reader, span text, sample *rows);

bool is_stamp(span cell);

/* Text that is no reading, time or mark for a missing one. */
bool is_word(span cell);

/* Such as "Total", "Max" or a comment sign. */
bool labels_no_reading(span cell);

static inline span cell_at(const sample_row *row, size_t column) {
    return column < row->count ? row->cells[column] : span_of("");
}

/* Without the empty cells at the end. */
static inline size_t used_width(const span *cells, size_t count) {
    while (count > 0 && cells[count - 1].length == 0) {
        count--;
    }
    return count;
}

static inline bool same_text(span a, span b) {
    return a.length == b.length && memcmp(a.at, b.at, a.length) == 0;
}

#endif
