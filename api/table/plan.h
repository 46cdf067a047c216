/* Which columns of a table to read, and in which units. */
#ifndef API_TABLE_PLAN_H
#define API_TABLE_PLAN_H

#include "input/air.h"
#include "table/layout.h"

extern const param_group column_group, altitude_column_group, column_unit_group, altitude_unit_group;

typedef struct {
    int slot;
    size_t column;
    const unit *in;          /* NULL for a relative humidity with none stated */
    const char *unit_source; /* parameter, cells, header, preamble, units, usual or guess */
    bool under_45;           /* degC was guessed, which holds only while the values stay under 45 */
} planned_column;

typedef struct {
    size_t count;
    planned_column columns[3];
    air_readings readings;       /* holds the constant pressure or altitude, if any */
    const char *pressure_source; /* parameter, column, elevation, standard or solved */
    char decimal_mark;
    bool weather_file, skipped_sea_level;
} table_plan;

bool choose_columns(const table_layout *layout, const params *args, const air_options *options,
                    table_plan *plan);
bool choose_units(const table_layout *layout, const params *args, const air_options *options, table_plan *plan);

/* The unit that a column's cells or header state, with where it stands; NULL where there is none. */
const unit *stated_unit(const table_layout *layout, size_t column, int slot, const char **source);

/* The median of a column's sampled readings, NaN where it has none. */
double sample_median(const table_layout *layout, const table_plan *plan, size_t column, int slot,
                     const unit *in);

/* From the size of a barometric reading; NULL where that is not enough to tell. */
const unit *guess_pressure_unit(double typical);

/* From an EPW or TMY3 first line, or a line such as "Elevation: 1600 m". False where there is none. */
bool find_elevation(const table_layout *layout, reading *elevation);

char find_decimal_mark(const table_layout *layout);

/* A cell's number, read with the file's decimal mark where it could be either. */
double number_in_file(scanned_number number, int slot, char decimal_mark);

bool fail_unit_unknown(const table_layout *layout, const planned_column *column, problem *refusal);

#endif
