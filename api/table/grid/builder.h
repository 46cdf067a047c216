/* Builds a CSV from records that name their own values, as JSON and labelled lines do. */
#ifndef API_TABLE_GRID_BUILDER_H
#define API_TABLE_GRID_BUILDER_H

#include "base/problem.h"
#include "table/grid/aligned.h"

enum { LONGEST_NAME = 200 };

/* Start with the limit, the refusal and zeros. It is large: keep it in the arena. */
typedef struct {
    size_t limit; /* bytes of CSV */
    problem *refusal;
    size_t width, next, row_count;
    struct {
        char name[LONGEST_NAME];
        size_t length;
        size_t first_row;  /* that has a place for it */
        size_t start, end; /* of its cell in `cells`; equal where the current row has none */
    } columns[MAX_COLUMNS];
    buffer cells, rows;
} table_builder;

/* NULL after a refusal. */
table_builder *builder_create(size_t limit, problem *refusal);

/* Whether the current row has a value of this name. */
bool builder_has(table_builder *table, span name);

/* These are false after a refusal. A row with no values is left out. */
bool builder_set(table_builder *table, span name, span value);
bool builder_end_row(table_builder *table);

/* Appends the header and the rows to `out` if `is_wanted`, and frees the builder's memory in any case. */
bool builder_finish(table_builder *table, bool is_wanted, buffer *out);

/* As a cell of CSV on one line. */
void write_quoted(buffer *out, span text);

#endif
