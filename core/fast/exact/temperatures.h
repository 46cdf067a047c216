/* The dew point and the wet bulb by the plain formulas. */
#ifndef CORE_FAST_EXACT_TEMPERATURES_H
#define CORE_FAST_EXACT_TEMPERATURES_H

#include "fast/exact/lines.h"

struct workspace {
    vec p, per_p;
    double freezing; /* degC */
    bool supercooled;
    vec t, saturated, x, w, enthalpy, steps;
    real_isotherm dry;
};

/* K^2, for secant_root. The curvature of these two is under 0.001 and 0.05 for each K, so under 2e-7 K is left.
 */
#define DEW_POINT_SETTLED 1e-5
#define WET_BULB_SETTLED 4e-6

static mask ice_where(const workspace *air, mask is_cold) {
    return air->supercooled ? NOWHERE : is_cold;
}

APART vec exact_fraction(vec t, vec p, mask is_ice) {
    real_isotherm air;
    real_isotherm_at(t, p, is_ice, splat(0), &air);
    return air.saturated_fraction;
}

static vec saturating_at(workspace *air, mask is_cold, vec t) {
    return exact_fraction(t, air->p, ice_where(air, is_cold));
}

typedef struct {
    vec p, full_pressure, wanted;
    mask is_ice;
} saturation_search;

/* The guess's own formula turns the fraction into a temperature, which makes this all but straight. */
static vec saturation_misfit(const void *context, vec t) {
    const saturation_search *search = context;
    const vec fraction = exact_fraction(t, search->p, search->is_ice);
    return guess_saturation(fraction * search->full_pressure, search->is_ice).t - search->wanted;
}

/* Where air of this mole fraction saturates. `full_pressure` is as for guess_wet_bulb. */
APART vec saturation_temperature(const workspace *air, vec x, vec full_pressure, mask is_ice, double settled) {
    const saturation_search search = {air->p, full_pressure, guess_saturation(x * full_pressure, is_ice).t,
                                      is_ice};
    vec steps = splat(0);
    return secant_root(saturation_misfit, &search, (guess){search.wanted, splat(1)}, settled, &steps);
}

static vec full_pressure_of(const workspace *air) {
    return air->dry.terms.saturation_pressure / air->saturated;
}

/* The phase is guessed. within_reach leaves out a lane whose root is not on that side of freezing. */
static vec find_dew_point(workspace *air, mask *is_cold) {
    const vec full_pressure = full_pressure_of(air);
    *is_cold |= where(air->x * full_pressure < TRIPLE_POINT_PRESSURE);
    return saturation_temperature(air, air->x, full_pressure, ice_where(air, *is_cold), DEW_POINT_SETTLED);
}

static vec find_frost_point(workspace *air, mask *exists) {
    *exists = where(air->x <= exact_fraction(splat(TRIPLE_POINT), air->p, EVERYWHERE));
    return any(*exists)
               ? saturation_temperature(air, air->x, full_pressure_of(air), EVERYWHERE, DEW_POINT_SETTLED)
               : splat(NAN);
}

typedef struct {
    const workspace *air;
    mask is_ice;
} bulb_search;

/* It falls through zero at the wet bulb. */
static vec bulb_balance(const void *context, vec t) {
    const bulb_search *search = context;
    const workspace *air = search->air;
    const saturated_bulb at = exact_bulb(t, air->p, search->is_ice);
    return at.dry_share * (air->enthalpy - air->w * at.condensate) - at.sigma;
}

static vec find_wet_bulb(workspace *air, bool is_cold, vec dew_point) {
    const bulb_search search = {air, is_cold && !air->supercooled ? EVERYWHERE : NOWHERE};
    const guess first = guess_wet_bulb(air->t, air->w, dew_point, full_pressure_of(air), search.is_ice);
    return secant_root(bulb_balance, &search, first, WET_BULB_SETTLED, &air->steps);
}

/* Only air with about the heat of air that is saturated at freezing needs a closer look. The enhancement factor
 * there is under 1.1, plus 0.05 for each MPa. */
static void find_phases(workspace *air, bool supercooled, mask *has_warm, mask *has_cold) {
    const vec most_vapor = (1.1 + 5e-8 * air->p) * TRIPLE_POINT_PRESSURE;
    const vec lacking = MASS_RATIO * most_vapor / (air->p - most_vapor) - air->w;
    const mask dry_is_warm = where(air->t >= air->freezing);
    const mask near = dry_is_warm & where(AIR_HEAT_CAPACITY * air->t < SUBLIMATION_HEAT * lacking);
    *has_warm = dry_is_warm;
    if (any(near)) {
        *has_warm &= ~near | where(bulb_balance(&(bulb_search){air, NOWHERE}, splat(air->freezing)) >= 0);
    }
    *has_cold = ~*has_warm;
    if (!supercooled && any(near & *has_warm)) {
        *has_cold |= near & where(bulb_balance(&(bulb_search){air, EVERYWHERE}, splat(air->freezing)) <= 0);
    }
}

#endif
