/* How well two headers go together, by the words that say which air. */
#ifndef API_TABLE_CHOICE_KINSHIP_H
#define API_TABLE_CHOICE_KINSHIP_H

#include "table/choice/evidence.h"

typedef struct {
    bool is_possible;
    size_t shared; /* tags */
    bool dry_has_more, moisture_has_more;
    bool is_strange; /* the moisture column has a word that the temperature lacks */
    bool places_differ;
} kinship;

kinship kinship_of(const evidence *dry, const evidence *moisture);

static inline bool is_exact(kinship kin) {
    return kin.is_possible && !kin.dry_has_more && !kin.moisture_has_more;
}

/* Whether two columns hold the same readings, if in different units. */
bool same_readings(const evidence *a, const evidence *b, size_t rows);

/* Both are above 0 where `a` suits better, below where `b` does, and 0 where nothing tells them apart. */
int compare_temperatures(const evidence *a, const evidence *b, const evidence *moisture);
int compare_moistures(const evidence *a, const evidence *b, const evidence *dry);

#endif
