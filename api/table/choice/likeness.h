/* How well two columns go together, by the words that say which air. */
#ifndef API_TABLE_CHOICE_LIKENESS_H
#define API_TABLE_CHOICE_LIKENESS_H

#include "table/profile/evidence.h"

typedef struct {
    rule kept_apart; /* or NO_RULE */
    int shared;      /* words */
    bool dry_has_more, other_has_more;
    bool has_strange_word; /* the other column has one, and no mere number, that the temperature lacks */
    bool places_differ;
} likeness;

likeness likeness_of(const evidence *dry, const evidence *other);

static inline bool is_exact(likeness like) {
    return !like.kept_apart && !like.dry_has_more && !like.other_has_more;
}

/* Whether two columns of one property hold the same readings, if in different units. */
bool same_readings(const evidence *a, const evidence *b, size_t rows);

#endif
