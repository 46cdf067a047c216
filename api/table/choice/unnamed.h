/* Finds an air by physics alone, whatever its headers' language, or with none. */
#ifndef API_TABLE_CHOICE_UNNAMED_H
#define API_TABLE_CHOICE_UNNAMED_H

#include "table/choice/evidence.h"

/* Looks for just one dry bulb, relative humidity and dew point that agree. True where it has found and named
 * them. */
bool name_by_physics(survey *table, double pressure);

#endif
