/* Gives each moisture column to the temperature of the same air. */
#ifndef API_TABLE_CHOICE_PAIRING_H
#define API_TABLE_CHOICE_PAIRING_H

#include "table/choice/evidence.h"

typedef struct {
    const evidence *dry, *moisture;
    const evidence *witness; /* a second moisture measure of the same air, or NULL */
    bool is_guess;           /* the headers do not say that the two belong together, and physics did not */
    bool is_minor;           /* a console's or a logger's own air, or one known by weak signs alone */
    const char *reason;      /* why they were paired */
} air_pair;

typedef struct {
    size_t count;
    air_pair *pairs;      /* in the order of their temperatures */
    const evidence *torn; /* a moisture column that several temperatures could have, or NULL */
} pairing;

/* May raise a column's strength. `pressure` is the site's usual one, in Pa. False where the arena is full. */
bool pair_columns(survey *table, double pressure, pairing *result);

#endif
