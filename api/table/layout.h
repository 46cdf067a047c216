/* Finds a table's separator, header and first data row, from a sample of its start. */
#ifndef API_TABLE_LAYOUT_H
#define API_TABLE_LAYOUT_H

#include "table/sample.h"

table_layout *find_layout(span text, record_reader *reader, problem *refusal);

#endif
