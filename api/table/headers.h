/* Joins a header's rows, and reads what each column is. */
#ifndef API_TABLE_HEADERS_H
#define API_TABLE_HEADERS_H

#include "table/sample.h"

/* Builds `columns`, `width` and `traits` for the rows that find_layout chose. */
bool describe_columns(table_layout *layout, const sample_row *names, problem *refusal);

/* The JSON member "headers". */
void write_headers(buffer *out, const table_layout *layout);

#endif
