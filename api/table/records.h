/* Cuts a table's text into records and cells. */
#ifndef API_TABLE_RECORDS_H
#define API_TABLE_RECORDS_H

#include "input/text.h"
#include "output/problem.h"

#include <csv.h>

enum { MAX_COLUMNS = 1024, MAX_CELL_BYTES = 32 * 1024, MAX_RECORD_BYTES = 256 * 1024 };

#define ALIGNED ' ' /* as a separator: columns lined up with spaces */

/* Where the columns of an aligned table lie, in characters. With none, any run of spaces separates. */
typedef struct {
    size_t count;
    struct {
        size_t start, end;
    } column[MAX_COLUMNS];
} ruler;

typedef struct {
    span rest;
    char separator;
    const ruler *columns;
    size_t next_line, blank_rows;
    bool failed;

    /* The current record. Its cells last until the next one is read. */
    span raw;
    size_t line, count;
    span cells[MAX_COLUMNS];

    struct csv_parser parser;
    bool ended, too_wide, too_long;
    size_t stored;
    char store[MAX_RECORD_BYTES + MAX_COLUMNS];
} record_reader;

/* NULL where memory is short. */
record_reader *records_create(void);
void records_destroy(record_reader *reader);

void records_begin(record_reader *reader, span text, size_t first_line, char separator, const ruler *columns);

/* Skips rows in which every cell is empty. False at the end, or with `failed` and a refusal. */
bool records_next(record_reader *reader, problem *refusal);

/* Cuts one line, of any line end, off the front of *rest. */
bool next_line(span *rest, span *line);

/* Finds the columns that the lines of numbers near the start of the text have in common. */
void measure_alignment(span text, ruler *columns);

/* Returns the number of cells, up to MAX_COLUMNS + 1. */
size_t split_aligned(span line, const ruler *columns, span cells[MAX_COLUMNS]);

#endif
