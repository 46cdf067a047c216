#include "table/choice/unnamed.h"

#include "table/choice/cross_check.h"

#include <math.h>

enum { DRY, HUMIDITY, DEW, ROLES, MOST_CANDIDATES = 24 };

/* K. With no name to go by, the fit must be better than that of a neighbouring sensor or of daily means. */
#define TIGHT_FIT 0.35

typedef struct {
    size_t count;
    evidence columns[MOST_CANDIDATES];
} candidates;

static void find_candidates(const survey *table, psychro_property slot, candidates *found) {
    found->count = 0;
    for (size_t i = 0; i < table->layout->width && found->count < MOST_CANDIDATES; i++) {
        const evidence *own = &table->columns[i];
        if (is_named_by_user(own) || (own->named == BY_NAME && own->slot != slot &&
                                      !(own->slot == PSYCHRO_DRY_BULB && slot == PSYCHRO_DEW_POINT))) {
            continue;
        }
        const evidence tried = weigh_column(table, i, slot, UNNAMED);
        if (tried.strength > 0 && tried.values->high > tried.values->low) {
            found->columns[found->count++] = tried;
        }
    }
}

typedef struct {
    trio best;
    double least, next; /* K: its miss, and that of the best other air */
} search;

static void try_trio(survey *table, const trio *tried, search *so_far) {
    if (tried->dry->column == tried->moisture->column || tried->dry->column == tried->witness->column ||
        tried->moisture->column == tried->witness->column) {
        return;
    }
    const fit found = cross_check(table, tried);
    if (!is_proof(tried, &found)) {
        return;
    }
    if (so_far->best.dry && (so_far->best.dry != tried->dry || so_far->best.moisture != tried->moisture)) {
        so_far->next = fmin(so_far->next, fmax(found.miss, so_far->least));
    }
    if (found.miss < so_far->least) {
        so_far->best = *tried;
        so_far->least = found.miss;
    }
}

bool name_by_physics(survey *table, double pressure) {
    static const psychro_property slots[ROLES] = {PSYCHRO_DRY_BULB, PSYCHRO_RELATIVE_HUMIDITY,
                                                  PSYCHRO_DEW_POINT};
    candidates all[ROLES];
    search so_far = {.least = INFINITY, .next = INFINITY};
    for (int role = 0; role < ROLES; role++) {
        find_candidates(table, slots[role], &all[role]);
    }
    for (size_t d = 0; d < all[DRY].count; d++) {
        for (size_t h = 0; h < all[HUMIDITY].count; h++) {
            for (size_t w = 0; w < all[DEW].count; w++) {
                try_trio(
                    table,
                    &(trio){&all[DRY].columns[d], &all[HUMIDITY].columns[h], &all[DEW].columns[w], pressure},
                    &so_far);
            }
        }
    }
    if (!so_far.best.dry || table->trials_left == 0 || so_far.least > TIGHT_FIT ||
        so_far.next <= 2 * so_far.least) {
        return false;
    }
    const evidence *const proven[ROLES] = {so_far.best.dry, so_far.best.moisture, so_far.best.witness};
    for (int role = 0; role < ROLES; role++) {
        table->columns[proven[role]->column] = *proven[role];
        table->columns[proven[role]->column].strength += FOR_AGREEMENT;
    }
    return true;
}
