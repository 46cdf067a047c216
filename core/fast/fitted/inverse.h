/* Where lines on the chart cross, by the fits. */
#ifndef CORE_FAST_FITTED_INVERSE_H
#define CORE_FAST_FITTED_INVERSE_H

#include "fast/fitted/temperatures.h"

enum { FRACTION_TERMS = 6, FRACTION_STEPS = 3, MOST_STEPS = 10 };

/* In u. After a step this small, rough steps have done their work, and exact ones leave under 2e-7 K. */
#define ROUGHLY_SETTLED (1.5 / FIT_SCALE)
#define FULLY_SETTLED (5e-4 / FIT_SCALE)

/* h - W h_c is the same all along it. */
APART chart_line bulb_line(workspace *air, vec bulb) {
    const mask is_cold = (mask)(bulb < 0);
    const vec u = bulb * (1 / FIT_SCALE);
    const vec sigma = BY_PHASE(is_cold, sigma_over(air, &air->cold, u), sigma_over(air, &air->warm, u));
    const vec condensate =
        BY_PHASE(is_cold, condensate_over(air, &air->cold, u), condensate_over(air, &air->warm, u));
    return (chart_line){HEAT, AIR_MOLAR_MASS * sigma / (1 - saturated_fraction(air, is_cold, u)),
                        MASS_RATIO * AIR_MOLAR_MASS * condensate};
}

/* A fit on GAS_BASIS as a polynomial in x, at one temperature. */
static void in_powers_of_x(const double fit[GAS_BASES][SHORT_TERMS], vec q, vec u, vec powers[FRACTION_TERMS]) {
    vec at[GAS_BASES];
    UNROLLED for (int b = 0; b < GAS_BASES; b++) {
        at[b] = surface(fit[b], 1, SHORT_TERMS, (const vec[]){splat(1)}, u);
    }
    UNROLLED for (int k = 0; k < 3; k++) {
        powers[k] = q * (at[k] + q * at[3 + k]);
    }
    powers[0] += q * q * q * at[9];
    powers[3] = q * q * at[6];
    powers[4] = q * q * at[7];
    powers[5] = q * q * q * at[8];
}

/* Where a line of HEAT or BULK crosses an isotherm. It is almost straight in x, so a fixed few steps do. */
APART vec fraction_on(const workspace *air, const chart_line *line) {
    const vec u = air->t * (1 / FIT_SCALE);
    const vec one[] = {splat(1)};
    vec misfit[FRACTION_TERMS];
    in_powers_of_x(line->kind == HEAT ? moist_gas_fit.residual_enthalpy : moist_gas_fit.excess_compressibility,
                   air->q, u, misfit);
    if (line->kind == HEAT) {
        misfit[0] += surface(moist_gas_fit.ideal_enthalpy[0], 1, SHORT_TERMS, one, u) - line->a;
        misfit[1] += surface(moist_gas_fit.ideal_enthalpy[1], 1, SHORT_TERMS, one, u) + line->a - line->b;
    } else {
        const vec per_ideal = air->p / (GAS_CONSTANT * (air->t + PSYCHRO_ZERO_CELSIUS));
        misfit[0] += 1 - line->a * per_ideal;
        misfit[1] += (line->a - line->b) * per_ideal;
    }
    vec x = -misfit[0] / misfit[1];
    vec step = splat(0);
    for (int i = 0; i < FRACTION_STEPS; i++) {
        vec slope;
        step = polynomial_and_slope(misfit, FRACTION_TERMS, x, &slope);
        step /= slope;
        x -= step;
    }
    return choose(between(step, splat(-1e-7), splat(1e-7)), x, splat(NAN));
}

/* The Newton step in u along a line of LEVEL or HUMIDITY, toward one of HEAT. A rough one takes the vapour as
 * ideal, and the heat capacities as constant. */
INLINE vec step_toward(workspace *air, const chart_line *along, const chart_line *heat, vec u, bool is_rough) {
    const gas_fit *fit = &moist_gas_fit;
    vec x = along->a;
    vec x_by_u = splat(0);
    if (along->kind == HUMIDITY) {
        const mask is_cold = (mask)(u < air->freezing / FIT_SCALE);
        x_by_u = x * saturated_slope(air, is_cold, u);
        x *= saturated_fraction(air, is_cold, u);
    }
    const vec qx = air->q * x;
    const vec mixture[2] = {splat(1), x};
    const vec basis[GAS_BASES] = GAS_BASIS(air->q, x, qx);
    vec curve[SHORT_TERMS];
    vec residual[SHORT_TERMS];
    COLLAPSE(fit->ideal_enthalpy, mixture, curve);
    collapse((const double *)fit->residual_enthalpy, is_rough ? 1 : GAS_BASES, SHORT_TERMS, basis, residual);
    UNROLLED for (int k = 0; k < SHORT_TERMS; k++) {
        curve[k] += residual[k];
    }
    vec by_u;
    const vec misfit =
        polynomial_and_slope(curve, is_rough ? 2 : SHORT_TERMS, u, &by_u) - heat->a * (1 - x) - heat->b * x;
    vec by_x = fit->ideal_enthalpy[1][0] + fit->ideal_enthalpy[1][1] * u + heat->a - heat->b;
    if (!is_rough && along->kind == HUMIDITY) { /* the second virial coefficients, on the basis q x and q x^2 */
        by_x += surface(fit->residual_enthalpy[1], 2, SHORT_TERMS, (const vec[]){air->q, 2 * qx}, u);
    }
    return misfit / (by_u + by_x * x_by_u);
}

/* A lane stops once it has settled, so that its neighbours do not change it. NaN where it never does. */
INLINE vec settle(workspace *air, const chart_line *along, const chart_line *heat, vec u, bool is_rough) {
    mask moving = (mask)(u < INFINITY);
    for (int i = 0; i < MOST_STEPS && any(moving); i++) {
        const vec step = step_toward(air, along, heat, u, is_rough);
        const vec next =
            lesser(splat(FIT_HOTTEST / FIT_SCALE), greater(splat(air->coldest / FIT_SCALE), u - step));
        u = choose(moving, next, u);
        moving &= (mask)(magnitude(step) > (is_rough ? ROUGHLY_SETTLED : FULLY_SETTLED));
    }
    return choose(moving, splat(NAN), u);
}

/* It starts from dry air of that heat or, where that is colder, from about where saturated air has it:
 * 20 K ln(h / 20 kJ/kg) is within 5 K of that from 10 to 60 degC. Drier air has it at a warmer place. */
static vec dry_bulb_from_heat(workspace *air, const chart_line *along, const chart_line *heat) {
    const vec enthalpy = heat->a * (1 / AIR_MOLAR_MASS);
    const vec wet = along->kind == HUMIDITY ? 0.2 + 0.8 * along->a : splat(1);
    const vec start =
        lesser(enthalpy * (1 / AIR_HEAT_CAPACITY), 20 * rough_log(greater(enthalpy / (20e3 * wet), splat(1))));
    const vec rough = settle(air, along, heat, greater(splat(air->coldest), start) * (1 / FIT_SCALE), true);
    return settle(air, along, heat, rough, false) * FIT_SCALE;
}

/* The compressibility hardly depends on the temperature, so each round gains two digits or more. */
static vec dry_bulb_from_volume(const workspace *air, vec x, const chart_line *bulk) {
    enum { ROUNDS = 6 };
    const vec qx = air->q * x;
    const vec basis[GAS_BASES] = GAS_BASIS(air->q, x, qx);
    const vec ideal = bulk->a * (1 - x) * air->p * (1 / GAS_CONSTANT);
    vec excess[SHORT_TERMS];
    vec t = ideal - PSYCHRO_ZERO_CELSIUS;
    vec before = t;
    COLLAPSE(moist_gas_fit.excess_compressibility, basis, excess);
    for (int i = 0; i < ROUNDS; i++) {
        before = t;
        t = ideal / (1 + polynomial_at(excess, SHORT_TERMS, t * (1 / FIT_SCALE))) - PSYCHRO_ZERO_CELSIUS;
    }
    return choose((mask)(magnitude(t - before) < 5e-7 /* K */), t, splat(NAN));
}

/* One more step than a dew point gets, since the wet bulb and the dew point both rest on it. */
static vec dry_bulb_from_humidities(workspace *air, vec saturated) {
    mask is_cold = {0};
    const vec u = saturation_temperature(air, saturated, &is_cold) * (1 / FIT_SCALE);
    return (u - (saturated_fraction(air, is_cold, u) - saturated) / saturated_slope(air, is_cold, u)) *
           FIT_SCALE;
}

APART vec find_dry_bulb(workspace *air, const chart_line *first, const chart_line *second) {
    switch (second->kind) {
    case HEAT: return dry_bulb_from_heat(air, first, second);
    case BULK: return dry_bulb_from_volume(air, first->a, second);
    default: return dry_bulb_from_humidities(air, first->a / second->a);
    }
}

#endif
