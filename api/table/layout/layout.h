/* The second stage: finds the separator, and the header that best fits the data under it. */
#ifndef API_TABLE_LAYOUT_LAYOUT_H
#define API_TABLE_LAYOUT_LAYOUT_H

#include "table/layout/shape.h"

/* `separator` is 0 where it is to be found. NULL after a refusal. */
table_layout *find_layout(span text, char separator, record_reader *reader, problem *refusal);

#endif
