/* The kernel on the fits, for everyday air. Define WIDTH and KERNEL first. */
#ifndef CORE_FAST_FITTED_KERNEL_H
#define CORE_FAST_FITTED_KERNEL_H

#include "fast/fitted/inverse.h"
#include "fast/fitted/linearise.h"
#include "fast/kernel_body.h"

/* A result that is a small difference of large terms magnifies the fits' errors. Past these mole fractions it
 * could be 1e-6 K off: they are where random states begin to be, with a margin. */
#define DRIEST 1e-6
#define DRIEST_FROM_HEAT(saturated) (4.5e-5 + 2e-3 * (saturated))
#define DRIEST_FROM_DEFICIT(saturated) (0.02 * (saturated))
#define WETTEST_FROM_HEAT 0.18 /* where the dry bulb is unknown, as for the next */
#define WETTEST_FROM_VOLUME 0.08

#define FLAT_CROSSING                                                                                          \
    0.5 /* K of wet bulb: nearer to 0 degC, the fits' slopes are too rough beside an enthalpy */
#define NEAR_FREEZING 0.01 /* K: saturation has a small step there, so a dry bulb may have a twin */

static void set_dry_bulb(workspace *air, vec t) {
    air->t = t;
    air->saturated = saturating_at(air, where(t < air->freezing), t);
}

static void find_bulk(workspace *air, psychro_set wanted, vec value[PSYCHRO_PROPERTY_COUNT]) {
    const vec u = air->t * (1 / FIT_SCALE);
    const vec qx = air->q * air->x;
    const vec basis[GAS_BASES] = GAS_BASIS(air->q, air->x, qx);
    const vec mixture[2] = {splat(1), air->x};
    const vec moles = 1 / ((1 - air->x) * AIR_MOLAR_MASS); /* of mixture per kg of dry air */
    const vec compressibility = 1 + SURFACE(moist_gas_fit.excess_compressibility, basis, u);
    air->residual_enthalpy = residual_enthalpy(air->q, air->x, u) * moles;
    air->w = air->x * moles * (MASS_RATIO * AIR_MOLAR_MASS);
    air->enthalpy = SURFACE(moist_gas_fit.ideal_enthalpy, mixture, u) * moles + air->residual_enthalpy;
    value[PSYCHRO_SPECIFIC_VOLUME] =
        compressibility * (air->t + PSYCHRO_ZERO_CELSIUS) * air->per_p * moles * GAS_CONSTANT;
    value[PSYCHRO_SATURATION_PRESSURE] =
        WANTS(SATURATION_PRESSURE) ? pure_pressure(air, where(air->t < air->freezing), air->t) : splat(NAN);
    value[PSYCHRO_ENTROPY] = splat(NAN);
    if (WANTS(ENTROPY)) {
        const vec smooth = SURFACE(moist_gas_fit.ideal_entropy, mixture, u) +
                           SURFACE(moist_gas_fit.residual_entropy, basis, u);
        value[PSYCHRO_ENTROPY] = entropy_from_smooth(smooth, air->p, air->x);
    }
}

static mask within_reach(const workspace *air, psychro_set given, const solution *found) {
    mask inside = between(air->t, splat(air->coldest), splat(FIT_HOTTEST)) &
                  between(air->p, splat(FIT_LOWEST_PRESSURE), splat(FIT_HIGHEST_PRESSURE)) &
                  where(found->value[PSYCHRO_DEW_POINT] >= air->coldest) & where(air->x >= DRIEST);
    if ((given & HEATS) == HEATS) {
        inside &= where(magnitude(found->bulbs.t) > FLAT_CROSSING);
    }
    if (!(given & PSYCHRO_SET(PSYCHRO_DRY_BULB))) {
        const double wettest =
            given & PSYCHRO_SET(PSYCHRO_SPECIFIC_VOLUME) ? WETTEST_FROM_VOLUME : WETTEST_FROM_HEAT;
        return inside & where(magnitude(air->t - air->freezing) > NEAR_FREEZING) &
               where(air->x < (given & PSYCHRO_SET(PSYCHRO_RELATIVE_HUMIDITY) ? 1 : wettest));
    }
    if (given & PSYCHRO_SET(PSYCHRO_WET_BULB, PSYCHRO_WET_BULB_DEPRESSION, PSYCHRO_ENTHALPY)) {
        return inside & where(air->x > DRIEST_FROM_HEAT(air->saturated));
    }
    if (given & PSYCHRO_SET(PSYCHRO_VAPOR_PRESSURE_DEFICIT)) {
        return inside & where(air->x > DRIEST_FROM_DEFICIT(air->saturated));
    }
    return inside;
}

#endif
