/* The dew point and the wet bulb, each by Newton steps from a fitted guess. */
#ifndef CORE_FAST_FITTED_TEMPERATURES_H
#define CORE_FAST_FITTED_TEMPERATURES_H

#include "fast/fitted/curves.h"

/* A last Newton step this small, in u, leaves under 2e-7 K. */
#define SETTLED (1.5e-3 / FIT_SCALE)

/* One Newton step from the fitted guess. NaN where it has not settled. */
static vec dew_point_over(const workspace *air, phase_curves *phase, vec x) {
    const vec vapor_pressure = x * air->p;
    const vec guess = SURFACE(phase->fit->dew_guess, air->basis, rough_log(vapor_pressure * (1 / 611.0)));
    vec slope;
    const vec excess =
        polynomial_and_slope(saturation_curve(air, phase), CURVE_TERMS, guess, &slope) - vapor_pressure;
    const vec step = excess / slope;
    return choose(between(step, splat(-SETTLED), splat(SETTLED)), (guess - step) * FIT_SCALE, splat(NAN));
}

/* Where air of this mole fraction saturates. `is_cold` comes with the lanes that are known to do so below
 * freezing. */
static vec saturation_temperature(workspace *air, vec x, mask *is_cold) {
    const vec at_freezing =
        polynomial_at(saturation_curve(air, &air->warm), 3, splat(air->freezing / FIT_SCALE));
    *is_cold |= (mask)(x < at_freezing * air->per_p);
    return BY_PHASE(*is_cold, dew_point_over(air, &air->cold, x), dew_point_over(air, &air->warm, x));
}

static vec find_dew_point(workspace *air, mask *is_cold) {
    return saturation_temperature(air, air->x, is_cold);
}

/* It turns the cold phase into ice. */
APART vec find_frost_point(workspace *air, mask *exists) {
    air->cold.fit = &ice_fit;
    air->cold.has_saturation = false;
    *exists = where(air->x <= air->per_p * saturation_over(air, &air->cold, splat(TRIPLE_POINT / FIT_SCALE)));
    return any(*exists) ? dew_point_over(air, &air->cold, air->x) : splat(NAN);
}

/* (1 - x_s) (h - W h_c) - sigma, which falls through zero at the wet bulb. */
INLINE vec bulb_balance(const workspace *air, const phase_curves *phase, int terms, vec u, vec *slope) {
    vec saturation_slope;
    vec sigma_slope;
    vec condensate_slope;
    const vec dry_share = 1 - air->per_p * polynomial_and_slope(phase->saturation, terms, u, &saturation_slope);
    const vec sigma = polynomial_and_slope(phase->sigma, terms, u, &sigma_slope);
    const vec heat = air->enthalpy - air->w * polynomial_and_slope(phase->condensate,
                                                                   terms < SHORT_TERMS ? terms : SHORT_TERMS, u,
                                                                   &condensate_slope);
    *slope = -(air->per_p * saturation_slope * heat + dry_share * air->w * condensate_slope + sigma_slope);
    return dry_share * heat - sigma;
}

/* At freezing u is so small that three terms of each curve are exact. */
static vec balance_at_freezing(const workspace *air, phase_curves *phase, double freezing) {
    vec slope;
    make_bulb_curves(air, phase);
    return bulb_balance(air, phase, 3, splat(freezing / FIT_SCALE), &slope);
}

static vec wet_bulb_over(const workspace *air, phase_curves *phase) {
    const vec heat = GUESS_HEAT(air->enthalpy);
    const vec basis[GUESS_BASES] = GUESS_BASIS(splat(1), air->q, air->w, heat);
    vec u = SURFACE(phase->fit->bulb_guess, basis, rough_log(heat));
    vec step = splat(0);
    make_bulb_curves(air, phase);
    for (int i = 0; i < NEWTON_STEPS; i++) {
        vec slope;
        step = bulb_balance(air, phase, CURVE_TERMS, u, &slope);
        step /= slope;
        u -= step;
    }
    return choose(between(step, splat(-SETTLED), splat(SETTLED)), u * FIT_SCALE, splat(NAN));
}

static vec find_wet_bulb(workspace *air, bool is_cold, vec dew_point) {
    (void)dew_point;
    return wet_bulb_over(air, is_cold ? &air->cold : &air->warm);
}

/* From 5 to 25 kJ/kg either phase is possible at some pressure of the fits. */
static void find_phases(workspace *air, bool supercooled, mask *has_warm, mask *has_cold) {
    const mask dry_is_warm = (mask)(air->t >= air->freezing);
    const mask near = dry_is_warm & between(air->enthalpy, splat(5e3), splat(25e3));
    *has_warm = dry_is_warm & (mask)(air->enthalpy > 25e3);
    *has_cold = ~*has_warm;
    if (any(near)) {
        *has_warm |= near & (mask)(balance_at_freezing(air, &air->warm, air->freezing) >= 0);
        *has_cold = ~*has_warm;
        if (!supercooled) {
            *has_cold |= near & (mask)(balance_at_freezing(air, &air->cold, air->freezing) <= 0);
        }
    }
}

#endif
