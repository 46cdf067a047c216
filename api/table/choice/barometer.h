/* Finds the pressure of a table's air: a barometer, else the elevation, else the standard one. */
#ifndef API_TABLE_CHOICE_BAROMETER_H
#define API_TABLE_CHOICE_BAROMETER_H

#include "table/choice/plan.h"

/* `dry` is the air's temperature, or NULL for the file as a whole. After a refusal `site->usual` still holds.
 */
bool choose_site(const survey *table, const evidence *dry, site_plan *site, problem *refusal);

/* Whether a barometer reads in inches of mercury or psi. */
bool has_inch_pound_barometer(const survey *table);

#endif
