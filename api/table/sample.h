/* The start of a table, and what is known of its rows and columns. */
#ifndef API_TABLE_SAMPLE_H
#define API_TABLE_SAMPLE_H

#include "table/records.h"
#include "table/words.h"

enum { SAMPLE_ROWS = 600 };

typedef struct {
    span raw;
    size_t line, count;
    span *cells;
} sample_row;

typedef struct {
    span header; /* its rows joined */
    span name;   /* the cell in the row of names */
    meaning says;
} column_info;

/* All its memory is the arena's. */
typedef struct {
    char separator;
    ruler alignment;
    sample_row *rows;
    size_t row_count;
    size_t header_row, data_row; /* the header is the rows between; before it lies the preamble */
    size_t width;                /* of the reply, before the results */
    size_t named_width;          /* a row with text past this is out of step with the header */
    column_info *columns;
    uint32_t traits; /* of all headers together */
    span data;       /* the text from the first data row on */
    size_t data_line;
} table_layout;

static inline span cell_at(const sample_row *row, size_t column) {
    return column < row->count ? row->cells[column] : span_of("");
}

static inline bool runs_past(const span *cells, size_t count, size_t width) {
    while (count > width && cells[count - 1].length == 0) {
        count--;
    }
    return count > width;
}

#endif
