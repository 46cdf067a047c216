/* Searches for the temperature and the humidity that a second moisture measure bears out. */
#ifndef API_TABLE_CHOICE_PROOF_H
#define API_TABLE_CHOICE_PROOF_H

#include "table/choice/cross_check.h"

/* Start with NOTHING_TRIED. */
typedef struct {
    trio best;
    double miss, next; /* K: its own, and that of the best other air */
} trio_search;

#define NOTHING_TRIED ((trio_search){.miss = INFINITY, .next = INFINITY})

/* `limit` is the largest miss that counts, in K. */
void try_trio(checker *check, trio tried, double limit, trio_search *so_far);

static inline bool has_clear_winner(const trio_search *search) {
    return search->best.dry && search->next > 2 * search->miss + 0.05;
}

/* A temperature, a humidity and a dew point that fit each other, whatever their headers. They are put in
 * `found`.
 */
bool find_unnamed_trio(const survey *table, checker *check, evidence found[3]);

#endif
