/* Chooses the columns. A wrong one is the worst fault, so any doubt is a refusal. */
#ifndef API_TABLE_COLUMNS_H
#define API_TABLE_COLUMNS_H

#include "table/plan.h"

extern const param_group column_group;

bool choose_columns(const table_layout *layout, const params *args, const air_options *options,
                    table_plan *plan);

#endif
