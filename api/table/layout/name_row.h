/* Finds the row of names among the first rows of a table. */
#ifndef API_TABLE_LAYOUT_NAME_ROW_H
#define API_TABLE_LAYOUT_NAME_ROW_H

#include "table/layout/shape.h"

typedef struct {
    size_t row; /* head->count where the table has no names */
    int kinds;  /* of temperature and moisture, how many it names above numbers */
    double score;
} name_row_found;

/* Scores can be compared between separators. */
name_row_found find_name_row(const sample *head);

/* Sets header_row and data_row, around name_row. */
void find_header_rows(table_layout *layout);

/* The most common number of cells in the rows of data from `first` up to `end`. */
size_t usual_width(const sample *rows, size_t first, size_t end);

#endif
