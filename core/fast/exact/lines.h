/* The chart's lines by the plain formulas. The fits turn to these too, where a pair would magnify their errors.
 */
#ifndef CORE_FAST_EXACT_LINES_H
#define CORE_FAST_EXACT_LINES_H

#include "fast/exact/secant.h"
#include "fast/source.h"

/* Zero on a line of HEAT or BULK, and rising with the temperature. */
INLINE vec misfit_on(const gas_terms *gas, vec p, vec x, const chart_line *line) {
    const molar_gas mole = molar_gas_at(gas, p, x);
    return (line->kind == HEAT ? mole.ideal_enthalpy + mole.residual_enthalpy : mole.volume) -
           line->a * (1 - x) - line->b * x;
}

INLINE void tabled_gas(vec t, gas_terms *gas) {
    vec solubility;
    vec liquid_volume;
    tabled_terms(t, gas, &solubility, &liquid_volume);
}

/* Saturated air at a wet bulb. */
typedef struct {
    vec dry_share;  /* 1 - x_s */
    vec condensate; /* h_c, J/kg */
    vec sigma;      /* (1 - x_s) (h_s - W_s h_c) */
} saturated_bulb;

APART saturated_bulb exact_bulb(vec t, vec p, mask is_ice) {
    real_isotherm air;
    real_isotherm_at(t, p, is_ice, splat(0), &air);
    const vec x = air.saturated_fraction;
    const molar_gas mole = molar_gas_at(&air.terms.gas, p, x);
    const vec condensate = condensate_enthalpy_over(t, p, is_ice);
    return (saturated_bulb){1 - x, condensate,
                            (mole.ideal_enthalpy + mole.residual_enthalpy) * (1 / AIR_MOLAR_MASS) -
                                MASS_RATIO * x * condensate};
}

/* h - W h_c is the same all along it. A bulb that is about to boil has none. */
static chart_line exact_bulb_line(vec bulb, vec p, mask is_ice) {
    const saturated_bulb at = exact_bulb(bulb, p, is_ice);
    return (chart_line){HEAT, pick(at.dry_share > 0.01, AIR_MOLAR_MASS * at.sigma / at.dry_share, NAN),
                        MASS_RATIO * AIR_MOLAR_MASS * at.condensate};
}

typedef struct {
    gas_terms gas;
    vec p;
    const chart_line *line;
} line_on_isotherm;

static vec misfit_at_fraction(const void *context, vec x) {
    const line_on_isotherm *both = context;
    return misfit_on(&both->gas, both->p, x, both->line);
}

/* Where a line of HEAT or BULK crosses an isotherm. The guess is that of an ideal gas, for which it is
 * straight. */
APART vec exact_fraction_on(vec t, vec p, const chart_line *line) {
    line_on_isotherm both = {.p = p, .line = line};
    tabled_gas(t, &both.gas);
    const vec ideal_volume = GAS_CONSTANT * both.gas.T / p;
    const vec dry = (line->kind == HEAT ? both.gas.enthalpy[0] : ideal_volume) - line->a;
    const vec steam = (line->kind == HEAT ? both.gas.enthalpy[1] : ideal_volume) - line->b;
    vec steps = splat(0);
    return secant_root(misfit_at_fraction, &both, (guess){dry / (dry - steam), steam - dry}, 1e-15, &steps);
}

#endif
