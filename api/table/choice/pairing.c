#include "table/choice/pairing.h"

#include "base/arena.h"
#include "table/choice/cross_check.h"
#include "table/choice/kinship.h"

#include <math.h>

#define MIRRORS (-0.5) /* the correlation of a humidity's steps with its temperature's is below this */

/* How a moisture column came to its temperature. */
typedef enum { UNBOUND, BY_LIKENESS, BY_POSITION, BY_SAME_WORDS, BY_PHYSICS } binding;

typedef struct {
    evidence *moisture;
    evidence *dry;
    binding how;
    bool is_torn;
} claim;

typedef struct {
    survey *table;
    double pressure;
    size_t dry_count, claim_count, humidity_count;
    evidence **dry;
    claim *claims;
} matcher;

static int strength_beside(const matcher *all, const evidence *moisture, const evidence *dry) {
    /* A strange word, and values that no unit or habit supports: it may be some other measure of humidity. */
    if (moisture->named == BY_NAME && moisture->strength == FOR_NAME &&
        moisture->slot == PSYCHRO_RELATIVE_HUMIDITY && moisture->values->count > 1 &&
        kinship_of(dry, moisture).is_strange) {
        return FOR_CODE;
    }
    if (moisture->named == BY_NAME || moisture->strength > FOR_AGREEMENT) {
        return moisture->strength;
    }
    const bool is_beside = moisture->column + 1 == dry->column || dry->column + 1 == moisture->column;
    const bool mirrors = is_beside && moisture->slot == PSYCHRO_RELATIVE_HUMIDITY &&
                         correlation_of_steps(all->table->layout, dry->values, moisture->values) < MIRRORS;
    return moisture->strength + (kinship_of(dry, moisture).is_strange ? FOR_STRANGE_WORDS : 0) +
           (mirrors ? FOR_MIRRORING : 0);
}

static bool may_pair(const matcher *all, const evidence *dry, const evidence *moisture) {
    return dry->strength >= ENOUGH && kinship_of(dry, moisture).is_possible &&
           strength_beside(all, moisture, dry) >= ENOUGH;
}

/* The best of the temperatures that `taken` leaves; NULL where there is none, or several that differ. */
static evidence *likeliest_temperature(const matcher *all, claim *own, const properties *taken) {
    evidence *best = NULL;
    own->is_torn = false;
    for (size_t i = 0; i < all->dry_count; i++) {
        evidence *dry = all->dry[i];
        if ((taken && (taken[dry->column] & JUST(own->moisture->slot))) || !may_pair(all, dry, own->moisture)) {
            continue;
        }
        const int verdict = best ? compare_temperatures(dry, best, own->moisture) : 1;
        if (verdict > 0) {
            best = dry;
            own->is_torn = false;
        } else if (verdict == 0 && !own->is_torn && !same_readings(dry, best, all->table->layout->body.count)) {
            own->is_torn = true;
        }
    }
    return own->is_torn ? NULL : best;
}

static void bind_by_same_words(matcher *all) {
    for (claim *own = all->claims; own < all->claims + all->claim_count; own++) {
        evidence *dry = likeliest_temperature(all, own, NULL);
        if (dry && is_exact(kinship_of(dry, own->moisture))) {
            *own = (claim){own->moisture, dry, BY_SAME_WORDS, false};
        }
    }
}

/* Words that name the air on both sides outrank physics, as two rooms can be much alike. */
static bool is_firm(const claim *own) {
    return own->how == BY_PHYSICS || (own->how == BY_SAME_WORDS && own->moisture->says->tag_count > 0);
}

/* A humidity, the temperature under which it agrees with a witness, and how well. */
typedef struct {
    claim *own;
    evidence *dry;
    double miss;
} match;

static double miss_of(matcher *all, const evidence *dry, const claim *own, const claim *witness) {
    const trio columns = {dry, own->moisture, witness->moisture, all->pressure};
    const fit found = cross_check(all->table, &columns);
    const bool needs_proof = dry->strength < ENOUGH || own->moisture->strength < ENOUGH;
    /* Among many airs, one may fit a stranger's witness by chance. */
    const bool is_stranger = all->humidity_count > 1 && !is_exact(kinship_of(own->moisture, witness->moisture));
    const double limit = is_stranger && !witness->moisture->values->is_whole ? CLOSE_FIT / 3 : CLOSE_FIT;
    return found.miss <= limit && (!needs_proof || is_proof(&columns, &found)) ? found.miss : INFINITY;
}

/* Takes the temperature that the words chose, unless it does not fit and just one other does. */
static match match_with(matcher *all, claim *own, const claim *witness) {
    match best = {own, own->dry, INFINITY};
    double next = INFINITY;
    if (own->dry && (!is_firm(witness) || witness->dry == own->dry)) {
        best.miss = miss_of(all, own->dry, own, witness);
    }
    const bool is_settled = isfinite(best.miss) || is_firm(own);
    for (size_t i = 0; i < all->dry_count && !is_settled && all->table->trials_left > 0; i++) {
        evidence *dry = all->dry[i];
        if ((is_firm(witness) && dry != witness->dry) || !kinship_of(dry, own->moisture).is_possible) {
            continue;
        }
        const double miss = miss_of(all, dry, own, witness);
        if (isfinite(miss) && !(best.dry && same_readings(dry, best.dry, all->table->layout->body.count))) {
            next = fmin(next, fmax(miss, best.miss));
            best = miss < best.miss ? (match){own, dry, miss} : best;
        }
    }
    best.miss = next > 2 * best.miss + 0.05 ? best.miss : INFINITY;
    return best;
}

/* Each other moisture measure bears out the humidity that it fits best. */
static void bind_by_physics(matcher *all) {
    claim *const end = all->claims + all->claim_count;
    for (claim *witness = all->claims; witness < end; witness++) {
        match best = {.miss = INFINITY};
        for (claim *own = all->claims; own < end && witness->moisture->slot != PSYCHRO_RELATIVE_HUMIDITY;
             own++) {
            if (own->moisture->slot == PSYCHRO_RELATIVE_HUMIDITY) {
                const match tried = match_with(all, own, witness);
                best = tried.miss < best.miss ? tried : best;
            }
        }
        if (best.own) {
            best.dry->strength += best.dry->strength < FOR_NAME ? FOR_AGREEMENT : 0;
            best.own->moisture->strength += best.own->how != BY_PHYSICS ? FOR_AGREEMENT : 0;
            *best.own = (claim){best.own->moisture, best.dry, BY_PHYSICS, false};
            *witness = (claim){witness->moisture, best.dry, BY_PHYSICS, false};
        }
    }
}

/* Temperatures and humidities that take turns, as a logger's channels do, pair in that order. */
static void bind_by_position(matcher *all, properties *taken) {
    evidence *dry[MAX_COLUMNS];
    claim *loose[MAX_COLUMNS];
    size_t dry_count = 0;
    size_t count = 0;
    for (size_t i = 0; i < all->dry_count; i++) {
        dry[dry_count] = all->dry[i];
        dry_count += !taken[all->dry[i]->column] && all->dry[i]->strength >= ENOUGH;
    }
    for (claim *own = all->claims; own < all->claims + all->claim_count; own++) {
        loose[count] = own;
        count += own->how == UNBOUND && own->moisture->slot == PSYCHRO_RELATIVE_HUMIDITY &&
                 own->moisture->strength >= ENOUGH;
    }
    bool alternate = count == dry_count && count > 1;
    for (size_t i = 0; i < count && alternate; i++) {
        const size_t own[2] = {dry[i]->column, loose[i]->moisture->column};
        alternate = may_pair(all, dry[i], loose[i]->moisture) &&
                    (i == 0 || (own[0] > loose[i - 1]->moisture->column && own[1] > dry[i - 1]->column));
    }
    for (size_t i = 0; i < count && alternate; i++) {
        *loose[i] = (claim){loose[i]->moisture, dry[i], BY_POSITION, false};
        taken[dry[i]->column] |= JUST(PSYCHRO_RELATIVE_HUMIDITY);
    }
}

static bool note_taken(const matcher *all, properties *taken) {
    bool any = false;
    for (const claim *own = all->claims; own < all->claims + all->claim_count; own++) {
        if (own->dry && own->moisture->values->count > 0) {
            taken[own->dry->column] |= JUST(own->moisture->slot);
            any |= own->moisture->named == BY_NAME || own->how == BY_PHYSICS;
        }
    }
    return any;
}

/* Beside an air that is plain, a looser pair needs plain names that have something in common, or nothing
 * against them. */
static void bind_by_likeness(matcher *all) {
    properties taken[MAX_COLUMNS] = {0};
    const bool has_plain_air = note_taken(all, taken);
    for (claim *own = all->claims; own < all->claims + all->claim_count; own++) {
        evidence *dry = own->how == UNBOUND ? likeliest_temperature(all, own, taken) : NULL;
        if (!dry) {
            continue;
        }
        const kinship kin = kinship_of(dry, own->moisture);
        const bool are_named = own->moisture->named == BY_NAME && dry->named > BY_UNIT;
        if (!has_plain_air || taken[dry->column] ||
            (are_named && (kin.shared > 0 || !kin.dry_has_more || !kin.moisture_has_more))) {
            *own = (claim){own->moisture, dry, BY_LIKENESS, false};
        }
    }
    note_taken(all, taken);
    bind_by_position(all, taken);
}

static air_pair make_pair(const matcher *all, const claim *own) {
    static const char *const reasons[] = {[BY_LIKENESS] =
                                              "no other temperature's header is as like the humidity's",
                                          [BY_POSITION] = "temperatures and humidities take turns in the file",
                                          [BY_SAME_WORDS] = "their headers name the same air",
                                          [BY_PHYSICS] = "a second moisture measure agrees with them"};
    const kinship kin = kinship_of(own->dry, own->moisture);
    const uint32_t traits = own->dry->says->traits;
    const bool is_weak =
        own->how != BY_PHYSICS && own->moisture->named != BY_NAME && own->moisture->strength < FOR_NAME;
    const bool is_loose =
        own->how == BY_POSITION ||
        (own->how == BY_LIKENESS && (kin.places_differ || (kin.dry_has_more && kin.moisture_has_more &&
                                                           (kin.is_strange || all->dry_count > 1))));
    const bool is_apart =
        own->dry->column + 1 != own->moisture->column && own->moisture->column + 1 != own->dry->column;
    const bool has_rivals = own->dry->named != BY_NAME && own->how != BY_PHYSICS && all->dry_count > 1 &&
                            kin.shared == 0 && is_apart;
    air_pair pair = {own->dry,
                     own->moisture,
                     NULL,
                     is_weak || is_loose || has_rivals,
                     (is_weak && kin.shared == 0) || (traits & EQUIPMENT && !(traits & (OF_AIR | PLACES))) ||
                         ((all->table->layout->traits & WEATHER_STATION) && (traits & INDOOR)),
                     reasons[own->how]};
    bool is_proven = false;
    for (const claim *other = all->claims; other < all->claims + all->claim_count; other++) {
        const evidence *second = other->moisture;
        const bool is_own =
            other->dry == own->dry && second->slot != own->moisture->slot && second->values->count > 0;
        if (!is_own || (other->how != BY_PHYSICS && (is_proven || second->named != BY_NAME))) {
            continue;
        }
        if (!pair.witness || (other->how == BY_PHYSICS && !is_proven) ||
            compare_moistures(second, pair.witness, own->dry) > 0) {
            pair.witness = second;
        }
        is_proven |= other->how == BY_PHYSICS;
    }
    return pair;
}

/* A temperature's best moisture column makes a pair. Two that tie and differ make two. */
static void add_pairs(const matcher *all, const evidence *dry, pairing *result) {
    const claim *best = NULL;
    for (const claim *own = all->claims; own < all->claims + all->claim_count; own++) {
        if (own->dry == dry && (!best || compare_moistures(own->moisture, best->moisture, dry) > 0)) {
            best = own;
        }
    }
    for (const claim *own = best; own && own < all->claims + all->claim_count; own++) {
        if (own == best || (own->dry == dry && compare_moistures(own->moisture, best->moisture, dry) == 0 &&
                            !same_readings(own->moisture, best->moisture, all->table->layout->body.count))) {
            result->pairs[result->count++] = make_pair(all, own);
        }
    }
}

bool pair_columns(survey *table, double pressure, pairing *result) {
    const size_t width = table->layout->width;
    matcher all = {table,
                   pressure,
                   0,
                   0,
                   0,
                   arena_allocate(width * sizeof(evidence *)),
                   arena_allocate(width * sizeof(claim))};
    *result = (pairing){.pairs = arena_allocate(width * sizeof(air_pair))};
    if (!all.dry || !all.claims || !result->pairs) {
        return false;
    }
    for (evidence *column = table->columns; column < table->columns + width; column++) {
        if (column->strength > 0 && column->slot == PSYCHRO_DRY_BULB) {
            all.dry[all.dry_count++] = column;
        } else if (column->strength > 0 && is_moisture(column->slot)) {
            all.claims[all.claim_count++] = (claim){.moisture = column};
            all.humidity_count += column->slot == PSYCHRO_RELATIVE_HUMIDITY && column->strength >= FOR_NAME;
        }
    }
    bind_by_same_words(&all);
    bind_by_physics(&all);
    bind_by_likeness(&all);
    for (size_t i = 0; i < all.dry_count; i++) {
        add_pairs(&all, all.dry[i], result);
    }
    for (size_t i = all.claim_count; i-- > 0;) {
        result->torn = all.claims[i].is_torn ? all.claims[i].moisture : result->torn;
    }
    return true;
}
