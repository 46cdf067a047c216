/* Ranks the columns that could be an air's temperature, its moisture or its barometer, and keeps the runner-up.
 */
#ifndef API_TABLE_CHOICE_RANKING_H
#define API_TABLE_CHOICE_RANKING_H

#include "table/choice/likeness.h"

typedef struct {
    size_t count;
    const evidence *columns[MAX_COLUMNS];
} column_list;

typedef struct {
    const evidence *best;      /* NULL where there is no candidate */
    const evidence *runner_up; /* the next whose readings differ, or NULL */
    rule by;                   /* that tells the two apart; NO_RULE for a tie */
} ranking;

/* `partner` is the moisture column for temperatures, and else the temperature. */
ranking rank_columns(const column_list *candidates, const evidence *partner, size_t rows);

/* The rule by which `a` suits the partner better than `b`; NO_RULE where it does not. */
rule beats(const evidence *a, const evidence *b, const evidence *partner);

static inline bool is_tie(ranking ranked) {
    return ranked.runner_up && !ranked.by;
}

/* Whether the runner-up lost by so little that it is a plausible reading too. */
bool is_close(ranking ranked);

#endif
