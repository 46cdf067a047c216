/* Finds each column's unit, the decimal mark and the site's elevation. */
#ifndef API_TABLE_COLUMN_UNITS_H
#define API_TABLE_COLUMN_UNITS_H

#include "table/plan.h"

extern const param_group column_unit_group;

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
