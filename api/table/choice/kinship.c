#include "table/choice/kinship.h"

#include <math.h>

kinship kinship_of(const evidence *dry, const evidence *moisture) {
    const meaning *own = moisture->says;
    const uint32_t places[2] = {dry->says->traits & PLACES, own->traits & PLACES};
    kinship kin = {.places_differ = places[0] != places[1]};
    for (size_t i = 0; i < own->tag_count; i++) {
        const bool is_shared = has_tag(dry->says, own->tags[i].hash);
        kin.shared += is_shared;
        kin.is_strange |= !is_shared && !own->tags[i].is_number;
    }
    kin.dry_has_more = dry->says->tag_count > kin.shared;
    kin.moisture_has_more = own->tag_count > kin.shared;
    const bool is_elsewhere =
        places[0] && places[1] && (places[0] & places[1]) != places[0] && (places[0] & places[1]) != places[1];
    const bool is_of_equipment = (dry->says->traits & EQUIPMENT) && !(dry->says->traits & OF_AIR) &&
                                 !(own->traits & EQUIPMENT) && !is_named_by_user(dry);
    kin.is_possible =
        !is_of_equipment &&
        (moisture->takes_any_air || (!is_elsewhere && (dry->says->traits & DAILY) == (own->traits & DAILY)));
    return kin;
}

static bool same_as_read(const evidence *a, scaling a_as, const evidence *b, scaling b_as, size_t rows) {
    const double rounding =
        a_as.in != b_as.in && a->slot == PSYCHRO_DRY_BULB ? 0.35 : 0; /* K: half a degF and half a tenth */
    size_t compared = 0;
    for (size_t row = 0; row < rows; row++) {
        const double gap = fabs(value_in_si(a->slot, a_as, a->values->values[row]) -
                                value_in_si(b->slot, b_as, b->values->values[row]));
        if (gap > rounding) {
            return false;
        }
        compared += isnan(gap) ? 0 : 1;
    }
    return compared > 0 || a->values->count + b->values->count == 0;
}

bool same_readings(const evidence *a, const evidence *b, size_t rows) {
    for (size_t i = 0; i < plain_scalings(a); i++) {
        for (size_t k = 0; k < plain_scalings(b); k++) {
            if (same_as_read(a, a->scalings[i], b, b->scalings[k], rows)) {
                return true;
            }
        }
    }
    return false;
}

static int sign_of(size_t a, size_t b) {
    return (a > b) - (a < b);
}

/* A column with far fewer readings than the other loses. */
static int compare_filling(const evidence *a, const evidence *b) {
    return (a->values->count > 4 * b->values->count) - (b->values->count > 4 * a->values->count);
}

static int compare_trait(const evidence *a, const evidence *b, uint32_t trait) {
    return sign_of(a->says->traits & trait, b->says->traits & trait);
}

static int first_difference(const int *verdicts, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (verdicts[i] != 0) {
            return verdicts[i];
        }
    }
    return 0;
}

int compare_temperatures(const evidence *a, const evidence *b, const evidence *moisture) {
    const kinship with_a = kinship_of(a, moisture);
    const kinship with_b = kinship_of(b, moisture);
    const bool same_air = !with_a.dry_has_more;
    const bool has_no_place = !((a->says->traits | b->says->traits) & PLACES);
    const int verdicts[] = {
        sign_of(with_a.shared, with_b.shared),
        sign_of(with_b.dry_has_more, with_a.dry_has_more),
        sign_of(is_named_by_user(a), is_named_by_user(b)),
        compare_filling(a, b),
        same_air ? sign_of(a->named, b->named) : sign_of(a->named > BY_UNIT, b->named > BY_UNIT),
        same_air || has_no_place ? compare_trait(a, b, OF_AIR) : 0,
        sign_of(b->values->counts && b->named != BY_NAME, a->values->counts && a->named != BY_NAME),
        same_air ? compare_trait(b, a, AVERAGED) : 0,
        same_air ? sign_of((size_t)a->strength, (size_t)b->strength) : 0,
    };
    return first_difference(verdicts, COUNT_OF(verdicts));
}

/* What sensors measure comes before what is worked out from it. */
static size_t preference(psychro_property slot) {
    static const psychro_property order[] = {PSYCHRO_VAPOR_PRESSURE_DEFICIT,
                                             PSYCHRO_VAPOR_PRESSURE,
                                             PSYCHRO_ABSOLUTE_HUMIDITY,
                                             PSYCHRO_SPECIFIC_HUMIDITY,
                                             PSYCHRO_HUMIDITY_RATIO,
                                             PSYCHRO_WET_BULB,
                                             PSYCHRO_DEW_POINT,
                                             PSYCHRO_RELATIVE_HUMIDITY};
    size_t rank = COUNT_OF(order);
    while (rank > 0 && order[rank - 1] != slot) {
        rank--;
    }
    return rank;
}

int compare_moistures(const evidence *a, const evidence *b, const evidence *dry) {
    const kinship with_a = kinship_of(dry, a);
    const kinship with_b = kinship_of(dry, b);
    const int verdicts[] = {
        sign_of(is_named_by_user(a), is_named_by_user(b)),
        compare_filling(a, b),
        sign_of(with_b.places_differ && with_b.moisture_has_more,
                with_a.places_differ && with_a.moisture_has_more),
        sign_of(a->strength >= FOR_NAME && a->named != BY_UNIT, b->strength >= FOR_NAME && b->named != BY_UNIT),
        sign_of(preference(a->slot), preference(b->slot)),
        sign_of(with_a.shared, with_b.shared),
        sign_of(with_b.moisture_has_more, with_a.moisture_has_more),
        sign_of(a->named, b->named),
        with_a.moisture_has_more ? 0 : compare_trait(b, a, AVERAGED),
        with_a.moisture_has_more ? 0 : sign_of((size_t)a->strength, (size_t)b->strength),
    };
    return first_difference(verdicts, COUNT_OF(verdicts));
}
