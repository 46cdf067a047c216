/* How much vapour saturates real air, written once for a number and for a vector. t is in degC and p in Pa. */
#ifndef CORE_MODELS_ENHANCEMENT_H
#define CORE_MODELS_ENHANCEMENT_H

#include "models/mixture.h"
#include "models/tabled.h"
#include "water/iapws.h"

/* All that depends on the temperature and the phase alone. */
typedef struct {
    gas_terms gas;
    real_t saturation_pressure, solubility, condensate_volume, ln_saturated_fugacity;
} thermal_terms;

static inline void thermal_terms_at(real_t t, flag_t is_ice, real_t saturation_pressure, thermal_terms *terms) {
    const gas_terms *gas = &terms->gas;
    tabled_terms(t, &terms->gas, &terms->solubility, &terms->condensate_volume);
    terms->saturation_pressure = saturation_pressure;
    terms->solubility = pick(is_ice, 0.0, terms->solubility);
    terms->condensate_volume = pick(is_ice, ice_volume(t), terms->condensate_volume);
    const real_t r = saturation_pressure / (GAS_CONSTANT * gas->T);
    const real_t b = gas->b[2].value;
    terms->ln_saturated_fugacity = b * r + (gas->c[3].value - b * b) * r * r / 2;
}

/* ln(1 - y), within 1e-17 for the y under 0.002 that dissolved air reaches. */
static inline real_t ln_of_rest(real_t y) {
    const real_t square = y * y;
    return -y - square * (1.0 / 2 + y * (1.0 / 3) + square * (1.0 / 4 + y * (1.0 / 5)));
}

/* exp(y), by a short series where that is within 1e-17. */
static inline real_t growth(real_t y) {
    const flag_t is_far = where(magnitude(y) > 1e-3);
    const real_t near = 1 + y + y * y * (1.0 / 2 + y * (1.0 / 6) + y * y * (1.0 / 24));
    return any(is_far) ? pick(is_far, exponential(y), near) : near;
}

/* The saturated mole fraction, which is 1 or more above the boiling point. The enhancement factor f follows
 * from equal fugacity of vapour and condensate, by Newton steps in ln f. They start from `ln_f`, and leave it
 * there. */
static inline real_t enhanced_fraction(const thermal_terms *terms, real_t p, real_t *ln_f) {
    const real_t ideal = terms->saturation_pressure / p;
    const flag_t has_air = where(ideal < 1);
    if (!any(has_air)) {
        return ideal;
    }
    const real_t dissolved = terms->solubility * p;
    const real_t condensate = WATER_MOLAR_MASS * terms->condensate_volume * (p - terms->saturation_pressure) /
                                  (GAS_CONSTANT * terms->gas.T) +
                              terms->ln_saturated_fugacity;
    real_t k[FUGACITY_TERMS];
    vapor_fugacity_at(&terms->gas, p, k);
    real_t x = ideal * growth(*ln_f);
    flag_t moving = has_air;
    for (int i = 0; i < 60 && any(moving); i++) {
        const real_t square = x * x;
        const real_t fugacity = k[0] + k[1] * x + square * (k[2] + k[3] * x + k[4] * square);
        const real_t by_x = k[1] + 2 * k[2] * x + square * (3 * k[3] + 4 * k[4] * x);
        const real_t excess = condensate - *ln_f - fugacity + ln_of_rest(dissolved * (1 - x));
        const real_t step = pick(moving, excess / (1 + x * (by_x - dissolved)), 0.0);
        *ln_f += step;
        x *= growth(step);
        moving &= where(step * step * magnitude(k[1]) * x >= 5e-17); /* about what is left, by the curvature */
    }
    return pick(has_air & unless(where(x <= ideal)), x, ideal);
}

/* The reference model at one temperature and pressure. */
typedef struct {
    real_t t, p;
    flag_t is_ice;
    thermal_terms terms;
    real_t ln_enhancement, saturated_fraction;
} real_isotherm;

/* `ln_enhancement` is that of a neighbour, or 0. */
static inline void real_isotherm_at(real_t t, real_t p, flag_t is_ice, real_t ln_enhancement,
                                    real_isotherm *air) {
    air->t = t;
    air->p = p;
    air->is_ice = is_ice;
    air->ln_enhancement = ln_enhancement;
    thermal_terms_at(t, is_ice, pure_pressure_over(t, is_ice), &air->terms);
    air->saturated_fraction = enhanced_fraction(&air->terms, p, &air->ln_enhancement);
}

/* J/kg. */
static inline real_t condensate_enthalpy_over(real_t t, real_t p, flag_t is_ice) {
    return any(unless(is_ice)) ? pick(is_ice, ice_enthalpy(t, p), tabled_liquid_enthalpy(t, p))
                               : ice_enthalpy(t, p);
}

#endif
