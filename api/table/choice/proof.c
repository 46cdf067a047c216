#include "table/choice/proof.h"

#include "table/choice/likeness.h"

#include <math.h>

enum { MOST_CANDIDATES = 24 };

/* K. With no name to go by, the fit must be better than that of a neighbouring sensor or of daily means. */
#define TIGHT_FIT 0.35

static bool needs_proof(const evidence *column) {
    return column->score == FAINT || column->named == UNNAMED;
}

void try_trio(checker *check, trio tried, double limit, trio_search *so_far) {
    if (tried.dry->column == tried.moisture->column || tried.dry->column == tried.second->column ||
        tried.moisture->column == tried.second->column) {
        return;
    }
    const fit found = cross_check(check, &tried);
    if (found.miss > limit ||
        ((needs_proof(tried.dry) || needs_proof(tried.moisture)) && !is_proof(&tried, &found))) {
        return;
    }
    const trio *best = &so_far->best;
    if (best->dry && (best->moisture != tried.moisture || !same_readings(best->dry, tried.dry, check->rows))) {
        so_far->next = fmin(so_far->next, fmax(found.miss, so_far->miss));
    }
    if (found.miss < so_far->miss) {
        so_far->best = tried;
        so_far->miss = found.miss;
    }
}

static size_t find_candidates(const survey *table, psychro_property slot, evidence found[MOST_CANDIDATES]) {
    size_t count = 0;
    EACH_COLUMN(own, table) {
        const bool may_be = own->named != BY_NAME || own->slot == slot ||
                            (own->slot == PSYCHRO_DRY_BULB && slot == PSYCHRO_DEW_POINT);
        if (may_be && !own->is_users && count < MOST_CANDIDATES && own->values->high > own->values->low) {
            found[count] = weigh_column_as(table, own->column, slot, UNNAMED, own->values);
            count += is_credible(&found[count]);
        }
    }
    return count;
}

bool find_unnamed_trio(const survey *table, checker *check, evidence found[3]) {
    evidence dry[MOST_CANDIDATES];
    evidence humidity[MOST_CANDIDATES];
    evidence dew[MOST_CANDIDATES];
    const size_t dry_count = find_candidates(table, PSYCHRO_DRY_BULB, dry);
    const size_t humidity_count = find_candidates(table, PSYCHRO_RELATIVE_HUMIDITY, humidity);
    const size_t dew_count = find_candidates(table, PSYCHRO_DEW_POINT, dew);
    trio_search search = NOTHING_TRIED;
    for (size_t d = 0; d < dry_count; d++) {
        for (size_t h = 0; h < humidity_count; h++) {
            for (size_t w = 0; w < dew_count; w++) {
                try_trio(check, (trio){&dry[d], &humidity[h], &dew[w]}, CLOSE_FIT, &search);
            }
        }
    }
    if (!has_clear_winner(&search) || search.miss > TIGHT_FIT || check->trials_left == 0) {
        return false;
    }
    found[0] = *search.best.dry;
    found[1] = *search.best.moisture;
    found[2] = *search.best.second;
    return true;
}
