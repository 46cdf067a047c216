/* Settles the unit of a column that states none. */
#ifndef API_TABLE_CHOICE_COLUMN_UNITS_H
#define API_TABLE_CHOICE_COLUMN_UNITS_H

#include "table/choice/plan.h"

/* Fills in the units of a stream's columns, which hold only their sources. The dry bulb, if any, comes first.
 */
bool choose_units(const survey *table, stream_plan *stream, problem *refusal);

#endif
