/* Settles the unit of each of an air's columns. */
#ifndef API_TABLE_CHOICE_UNITS_H
#define API_TABLE_CHOICE_UNITS_H

#include "table/choice/plan.h"

/* Comes after the site and the cross-check. It adds a doubt where another unit is plausible. */
obstacle choose_units(const survey *table, stream_plan *stream);

#endif
