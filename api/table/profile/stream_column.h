/* Finds the column that says which room, sensor or station each row is of. */
#ifndef API_TABLE_PROFILE_STREAM_COLUMN_H
#define API_TABLE_PROFILE_STREAM_COLUMN_H

#include "table/profile/timeline.h"

/* NO_COLUMN where there is none. */
size_t find_stream_column(const table_layout *layout, const profile *profiles, const timeline *time);

#endif
