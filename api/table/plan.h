/* Which columns of a table to read, and in which units. */
#ifndef API_TABLE_PLAN_H
#define API_TABLE_PLAN_H

#include "request/air.h"
#include "table/headers.h"

typedef struct {
    int slot;
    size_t column;
    const unit *in;          /* NULL for a relative humidity with none stated */
    const char *unit_source; /* parameter, cells, header, preamble, units, usual or guess */
    bool under_45;           /* degC was guessed, which holds only while the values stay under 45 */
} planned_column;

typedef struct {
    size_t count;
    planned_column columns[MOST_INPUTS];
    air_readings readings;       /* holds the constant pressure or altitude, if any */
    const char *pressure_source; /* parameter, column, elevation, standard or solved */
    char decimal_mark;
    bool weather_file, skipped_sea_level;
} table_plan;

#endif
