/* The fast path's arithmetic, written once for every vector width. */
#ifndef CORE_FAST_KERNEL_BODY_H
#define CORE_FAST_KERNEL_BODY_H

#include "fast/fit.h"
#include "fast/kernel.h"
#include "models/model.h"
#include "numeric/arithmetic.h"
#include "numeric/vector.h"

/* A last Newton step this small, in u, leaves under 2e-7 K. */
#define SETTLED (1.5e-3 / FIT_SCALE)

/* Sums a fit over its basis, which leaves one polynomial. */
#define COLLAPSE(fit, basis, curve)                                                                            \
    collapse((const double *)(fit), COUNT_OF(fit), COUNT_OF((fit)[0]), basis, curve)
#define SURFACE(fit, basis, at) surface((const double *)(fit), COUNT_OF(fit), COUNT_OF((fit)[0]), basis, at)

INLINE void collapse(const double *fit, size_t bases, size_t terms, const vec *basis, vec *curve) {
    UNROLLED for (size_t k = 0; k < terms; k++) {
        curve[k] = basis[0] * fit[k];
        UNROLLED for (size_t b = 1; b < bases; b++) {
            curve[k] = multiply_add(basis[b], splat(fit[b * terms + k]), curve[k]);
        }
    }
}

INLINE vec surface(const double *fit, size_t bases, size_t terms, const vec *basis, vec at) {
    vec curve[CURVE_TERMS];
    collapse(fit, bases, terms, basis, curve);
    return polynomial_at(curve, (int)terms, at);
}

/* One phase at the lanes' pressures. Its curves are made when a lane first needs them. */
typedef struct {
    const phase_fit *fit;
    bool has_saturation, has_bulb;
    vec saturation[CURVE_TERMS], sigma[CURVE_TERMS], condensate[SHORT_TERMS];
} phase_curves;

typedef struct {
    vec q, per_p, basis[PRESSURE_BASES];
    vec x, w, enthalpy;
    phase_curves warm, cold;
} workspace;

static const vec *saturation_curve(const workspace *air, phase_curves *phase) {
    if (!phase->has_saturation) {
        COLLAPSE(phase->fit->saturation, air->basis, phase->saturation);
        phase->has_saturation = true;
    }
    return phase->saturation;
}

/* A result over the cold phase in some lanes and the warm one in the rest; an unused phase costs nothing. */
#define BY_PHASE(is_cold, over_cold, over_warm)                                                                \
    (!any(is_cold) ? (over_warm) : !any(~(is_cold)) ? (over_cold) : choose(is_cold, over_cold, over_warm))

static vec saturation_over(const workspace *air, phase_curves *phase, vec u) {
    return polynomial_at(saturation_curve(air, phase), CURVE_TERMS, u);
}

static vec saturated_fraction(workspace *air, mask is_cold, vec u) {
    return air->per_p *
           BY_PHASE(is_cold, saturation_over(air, &air->cold, u), saturation_over(air, &air->warm, u));
}

static vec pure_over(const workspace *air, const phase_curves *phase, vec u) {
    return SURFACE(phase->fit->pure, air->basis, u);
}

static vec slope_over(const workspace *air, phase_curves *phase, vec u) {
    vec slope;
    polynomial_and_slope(saturation_curve(air, phase), CURVE_TERMS, u, &slope);
    return slope;
}

static void store_slopes(workspace *air, mask is_cold, saturation_lanes *point, size_t lane) {
    const vec u = load(point->t + lane) * (1 / FIT_SCALE);
    const vec fraction = saturated_fraction(air, is_cold, u);
    const vec slope = BY_PHASE(is_cold, slope_over(air, &air->cold, u), slope_over(air, &air->warm, u));
    store(point->fraction + lane, fraction);
    store(point->log_slope + lane, slope * air->per_p / (fraction * FIT_SCALE));
    store(point->pure + lane, BY_PHASE(is_cold, pure_over(air, &air->cold, u), pure_over(air, &air->warm, u)));
}

/* One Newton step from the fitted guess. NaN where it has not settled. */
static vec dew_point_over(const workspace *air, phase_curves *phase) {
    const vec vapor_pressure = air->x * air->q * 1e5;
    const vec guess = SURFACE(phase->fit->dew_guess, air->basis, rough_log(vapor_pressure * (1 / 611.0)));
    vec slope;
    const vec excess =
        polynomial_and_slope(saturation_curve(air, phase), CURVE_TERMS, guess, &slope) - vapor_pressure;
    const vec step = excess / slope;
    return choose(between(step, splat(-SETTLED), splat(SETTLED)), (guess - step) * FIT_SCALE, splat(NAN));
}

static void make_bulb_curves(const workspace *air, phase_curves *phase) {
    if (!phase->has_bulb) {
        saturation_curve(air, phase);
        COLLAPSE(phase->fit->sigma, air->basis, phase->sigma);
        COLLAPSE(phase->fit->condensate, air->basis, phase->condensate);
        phase->has_bulb = true;
    }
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

/* Returns the lanes whose reported wet bulb is over the cold phase. From 5 to 25 kJ/kg
 * either phase is possible at some pressure of the fits. */
static mask find_wet_bulb(workspace *air, const kernel_job *job, mask dry_is_cold, vec *bulb, vec *other) {
    const double freezing = job->supercooled ? 0 : TRIPLE_POINT;
    const mask near = ~dry_is_cold & between(air->enthalpy, splat(5e3), splat(25e3));
    mask has_warm = ~dry_is_cold & (mask)(air->enthalpy > 25e3);
    mask has_cold = ~has_warm;
    if (any(near)) {
        has_warm |= near & (mask)(balance_at_freezing(air, &air->warm, freezing) >= 0);
        has_cold = ~has_warm;
        if (!job->supercooled) {
            has_cold |= near & (mask)(balance_at_freezing(air, &air->cold, freezing) <= 0);
        }
    }
    const vec warm = any(has_warm) ? wet_bulb_over(air, &air->warm) : splat(NAN);
    const vec cold = any(has_cold) ? wet_bulb_over(air, &air->cold) : splat(NAN);
    const mask settled = ~has_cold | (mask)(cold < INFINITY);
    *bulb = choose(settled & has_warm, warm, cold);
    *other = choose(has_warm & has_cold, cold, splat(NAN));
    return ~has_warm;
}

static vec residual_enthalpy(vec q, vec x, vec u) {
    const vec qx = q * x;
    const vec basis[GAS_BASES] = GAS_BASIS(q, x, qx);
    return SURFACE(moist_gas_fit.residual_enthalpy, basis, u);
}

static void find_bulk(workspace *air, const kernel_job *job, vec t, kernel_group *group, size_t lane) {
    const vec u = t * (1 / FIT_SCALE);
    const vec qx = air->q * air->x;
    const vec basis[GAS_BASES] = GAS_BASIS(air->q, air->x, qx);
    const vec mixture[2] = {splat(1), air->x};
    const vec moles = 1 / ((1 - air->x) * AIR_MOLAR_MASS); /* of mixture per kg of dry air */
    const vec residual = residual_enthalpy(air->q, air->x, u) * moles;
    const vec compressibility = 1 + SURFACE(moist_gas_fit.excess_compressibility, basis, u);
    air->w = air->x * moles * (MASS_RATIO * AIR_MOLAR_MASS);
    air->enthalpy = SURFACE(moist_gas_fit.ideal_enthalpy, mixture, u) * moles + residual;
    store(group->x + lane, air->x);
    store(group->w + lane, air->w);
    store(group->enthalpy + lane, air->enthalpy);
    store(group->residual_enthalpy + lane, residual);
    store(group->volume + lane,
          compressibility * (t + PSYCHRO_ZERO_CELSIUS) * air->per_p * moles * GAS_CONSTANT);
    if (job->with_entropy) {
        store(group->smooth_entropy + lane, SURFACE(moist_gas_fit.ideal_entropy, mixture, u) +
                                                SURFACE(moist_gas_fit.residual_entropy, basis, u));
    }
}

static vec condensate_over(const workspace *air, const phase_curves *phase, vec u) {
    return SURFACE(phase->fit->condensate, air->basis, u);
}

static void store_bulb_slopes(workspace *air, mask is_cold, kernel_group *group, size_t lane) {
    store_slopes(air, is_cold, &group->bulb, lane);
    const vec u = load(group->bulb.t + lane) * (1 / FIT_SCALE);
    const vec x = load(group->bulb.fraction + lane);
    store(group->bulb_residual_enthalpy + lane, residual_enthalpy(air->q, x, u) / ((1 - x) * AIR_MOLAR_MASS));
    store(group->condensate + lane,
          BY_PHASE(is_cold, condensate_over(air, &air->cold, u), condensate_over(air, &air->warm, u)));
}

/* Over supercooled water the frost point is a third root. Returns the lanes where it is found or absent. */
static mask find_frost_point(workspace *air, const kernel_job *job, kernel_group *group, size_t lane) {
    air->cold.fit = &ice_fit;
    air->cold.has_saturation = false;
    const mask exists =
        (mask)(air->x <= air->per_p * saturation_over(air, &air->cold, splat(TRIPLE_POINT / FIT_SCALE)));
    const vec frost = any(exists) ? choose(exists, dew_point_over(air, &air->cold), splat(NAN)) : splat(NAN);
    store(group->frost.t + lane, frost);
    if (job->with_slopes) {
        store_slopes(air, ~(mask){0}, &group->frost, lane);
    }
    return ~exists | (mask)(frost < INFINITY);
}

static vec given_fraction(workspace *air, const kernel_job *job, vec moisture, vec saturated, vec freezing) {
    switch (job->moisture) {
    case PSYCHRO_HUMIDITY_RATIO: return moisture / (moisture + MASS_RATIO);
    case PSYCHRO_VAPOR_PRESSURE: return moisture * air->per_p;
    case PSYCHRO_DEW_POINT:
        return saturated_fraction(air, (mask)(moisture < freezing), moisture * (1 / FIT_SCALE));
    default: return moisture * saturated;
    }
}

static void solve_lanes(const kernel_job *job, kernel_group *group, size_t lane) {
    const vec t = load(group->dry.t + lane);
    const vec p = load(group->p + lane);
    const vec moisture = load(group->moisture + lane);
    const vec freezing = splat(job->supercooled ? 0 : TRIPLE_POINT);
    const vec coldest = splat(job->supercooled ? FIT_COLDEST_SUPERCOOLED : FIT_COLDEST_ICE);
    workspace air;
    air.q = p * 1e-5;
    air.per_p = 1 / p;
    const vec basis[PRESSURE_BASES] = PRESSURE_BASIS(splat(1), air.q, air.per_p * 1e5);
    memcpy(air.basis, basis, sizeof basis);
    air.warm.fit = &liquid_fit;
    air.cold.fit = job->supercooled ? &supercooled_fit : &ice_fit;
    air.warm.has_saturation = air.warm.has_bulb = air.cold.has_saturation = air.cold.has_bulb = false;

    const mask dry_is_cold = (mask)(t < freezing);
    const vec u = t * (1 / FIT_SCALE);
    const vec saturated = saturated_fraction(&air, dry_is_cold, u);
    air.x = given_fraction(&air, job, moisture, saturated, freezing);
    find_bulk(&air, job, t, group, lane);

    const mask at_saturation = (mask)(air.x == saturated);
    mask dew_is_cold = (mask)(moisture < freezing);
    vec dew = moisture;
    if (job->moisture != PSYCHRO_DEW_POINT) {
        const vec at_freezing = polynomial_at(saturation_curve(&air, &air.warm), 3, freezing * (1 / FIT_SCALE));
        dew_is_cold = dry_is_cold | (mask)(air.x < at_freezing * air.per_p);
        dew = BY_PHASE(dew_is_cold, dew_point_over(&air, &air.cold), dew_point_over(&air, &air.warm));
        dew = choose(at_saturation, t, lesser(t, dew));
    }
    vec bulb;
    vec other_bulb;
    const mask bulb_is_cold = find_wet_bulb(&air, job, dry_is_cold, &bulb, &other_bulb);
    bulb = choose(at_saturation, t, lesser(t, choose((mask)(bulb < dew), dew, bulb)));

    mask solved = between(t, coldest, splat(FIT_HOTTEST)) &
                  between(p, splat(FIT_LOWEST_PRESSURE), splat(FIT_HIGHEST_PRESSURE)) &
                  between(air.x, splat(1e-6), saturated) & between(dew, coldest, t) & (mask)(bulb <= t) &
                  (mask)(moisture > coldest);
    store(group->dry.fraction + lane, saturated);
    store(group->dew.t + lane, dew);
    store(group->bulb.t + lane, bulb);
    store(group->other_bulb + lane, other_bulb);
    if (job->with_slopes || job->with_pure) {
        store_slopes(&air, dry_is_cold, &group->dry, lane);
    }
    if (job->with_slopes) {
        store_slopes(&air, dew_is_cold, &group->dew, lane);
        store_bulb_slopes(&air, bulb_is_cold, group, lane);
    }
    if (job->with_frost && job->supercooled) {
        solved &= find_frost_point(&air, job, group, lane);
    }
    memcpy(group->solved + lane, &solved, sizeof solved);
}

#endif
