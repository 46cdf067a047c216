/* A file's wind and globe columns, which are read only for the fields that need them. */
#ifndef API_TABLE_PROFILE_COMPANIONS_H
#define API_TABLE_PROFILE_COMPANIONS_H

#include "table/profile/evidence.h"

/* The input that this column's header names, if the wanted fields use it and the request does not give it; or
 * else PSYCHRO_NO_PROPERTY. */
psychro_property companion_in(const survey *table, size_t column);

static inline bool is_companion(const evidence *column) {
    return column->slot == PSYCHRO_AIR_SPEED || column->slot == PSYCHRO_GLOBE_TEMPERATURE;
}

#endif
