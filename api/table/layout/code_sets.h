/* Reads the headers of a weather service by its published codes, where several of them stand together. */
#ifndef API_TABLE_LAYOUT_CODE_SETS_H
#define API_TABLE_LAYOUT_CODE_SETS_H

#include "table/layout/shape.h"

/* Comes after the legend, as a unit that the file states stands. */
void apply_code_sets(table_layout *layout);

#endif
