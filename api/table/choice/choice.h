/* The fourth stage: from the evidence to the airs that are read. */
#ifndef API_TABLE_CHOICE_CHOICE_H
#define API_TABLE_CHOICE_CHOICE_H

#include "table/choice/plan.h"

/* `table` needs no `columns` yet. */
bool choose_streams(survey *table, table_plan *plan, problem *refusal);

#endif
