/* Finds the columns that give each row's time. */
#ifndef API_TABLE_PROFILE_TIME_SEARCH_H
#define API_TABLE_PROFILE_TIME_SEARCH_H

#include "table/profile/timeline.h"

/* `wanted` is the user's columns, if any, and `order` theirs or DATE_ORDERS. */
timeline find_timeline(const table_layout *layout, const profile *profiles, const column_choice *wanted,
                       date_order order);

#endif
