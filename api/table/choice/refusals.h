/* Refusals that offer the plausible columns, and cures that work. */
#ifndef API_TABLE_CHOICE_REFUSALS_H
#define API_TABLE_CHOICE_REFUSALS_H

#include "table/choice/pairing.h"

/* All return false. */

/* Offers the columns that could be this property. `trouble` is a sentence. */
bool fail_columns(const survey *table, psychro_property slot, const char *trouble, problem *refusal);

/* Says why no temperature has a humidity. */
bool fail_no_air(const survey *table, const pairing *found, problem *refusal);

/* Offers each air, by its name and by its columns. `unknown` is a name that none of them has, or has no `at`.
 */
bool fail_several_airs(const survey *table, const pairing *found, const char *const *names, span unknown,
                       problem *refusal);

bool fail_unit_unknown(const survey *table, const evidence *column, problem *refusal);

#endif
