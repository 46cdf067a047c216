/* The fits at the lanes' pressures. */
#ifndef CORE_FAST_FITTED_CURVES_H
#define CORE_FAST_FITTED_CURVES_H

#include "fast/fit.h"
#include "fast/source.h"

enum { NEWTON_STEPS = 2 }; /* to the wet bulb */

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

struct workspace {
    vec p, q, per_p, basis[PRESSURE_BASES];
    double freezing, coldest; /* degC */
    vec t, saturated, x, w, enthalpy, steps;
    vec residual_enthalpy; /* the virial part */
    phase_curves warm, cold;
};

static void begin_workspace(workspace *air, vec p, bool supercooled) {
    air->p = p;
    air->q = p * 1e-5;
    air->per_p = 1 / p;
    const vec basis[PRESSURE_BASES] = PRESSURE_BASIS(splat(1), air->q, air->per_p * 1e5);
    memcpy(air->basis, basis, sizeof basis);
    air->freezing = supercooled ? 0 : TRIPLE_POINT;
    air->coldest = supercooled ? FIT_COLDEST_SUPERCOOLED : FIT_COLDEST_ICE;
    UNROLLED for (int k = 0; k < CURVE_TERMS; k++) { /* a compiler cannot see that they are made before use */
        air->warm.saturation[k] = air->cold.saturation[k] = splat(NAN);
    }
    air->steps = splat(NEWTON_STEPS);
    air->t = air->saturated = splat(NAN);
    air->warm.fit = &liquid_fit;
    air->cold.fit = supercooled ? &supercooled_fit : &ice_fit;
    air->warm.has_saturation = air->warm.has_bulb = air->cold.has_saturation = air->cold.has_bulb = false;
}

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

static vec saturating_at(workspace *air, mask is_cold, vec t) {
    return saturated_fraction(air, is_cold, t * (1 / FIT_SCALE));
}

static vec pure_over(const workspace *air, const phase_curves *phase, vec u) {
    return SURFACE(phase->fit->pure, air->basis, u);
}

static vec slope_over(const workspace *air, phase_curves *phase, vec u) {
    vec slope;
    polynomial_and_slope(saturation_curve(air, phase), CURVE_TERMS, u, &slope);
    return slope;
}

static void make_bulb_curves(const workspace *air, phase_curves *phase) {
    if (!phase->has_bulb) {
        saturation_curve(air, phase);
        COLLAPSE(phase->fit->sigma, air->basis, phase->sigma);
        COLLAPSE(phase->fit->condensate, air->basis, phase->condensate);
        phase->has_bulb = true;
    }
}

static vec condensate_over(const workspace *air, const phase_curves *phase, vec u) {
    return SURFACE(phase->fit->condensate, air->basis, u);
}

static vec sigma_over(const workspace *air, const phase_curves *phase, vec u) {
    return SURFACE(phase->fit->sigma, air->basis, u);
}

/* d x_s / du */
static vec saturated_slope(workspace *air, mask is_cold, vec u) {
    return air->per_p * BY_PHASE(is_cold, slope_over(air, &air->cold, u), slope_over(air, &air->warm, u));
}

static vec residual_enthalpy(vec q, vec x, vec u) {
    const vec qx = q * x;
    const vec basis[GAS_BASES] = GAS_BASIS(q, x, qx);
    return SURFACE(moist_gas_fit.residual_enthalpy, basis, u);
}

#endif
