/* Air and water vapour as a virial mixture, written once for a number and for a vector. Units: K, Pa, J, mol.
 */
#ifndef CORE_MODELS_MIXTURE_H
#define CORE_MODELS_MIXTURE_H

#include "models/virial.h"

/* The mean over clusters with one more partner, which is water with probability x. */
static inline virial blend(virial with_air, virial with_water, real_t x) {
    return (virial){multiply_add(x, with_water.value, (1 - x) * with_air.value),
                    multiply_add(x, with_water.slope, (1 - x) * with_air.slope)};
}

static inline virial blend_pairs(const virial k[3], real_t x) {
    return blend(blend(k[0], k[1], x), blend(k[1], k[2], x), x);
}

static inline virial blend_triples(const virial k[4], real_t x) {
    return blend(blend_pairs(k, x), blend_pairs(k + 1, x), x);
}

enum { FUGACITY_TERMS = 5 };

/* ln of the vapour's fugacity coefficient, in powers of x. With B and C the mixture's, and B_w and C_w the
 * vapour's partial molar ones, it is B_w r + (C_w - B (2 B_w - B)) r^2 / 2, where r = p / (R T). */
static inline void vapor_fugacity_at(const gas_terms *terms, real_t p, real_t powers[FUGACITY_TERMS]) {
    const real_t r = p / (GAS_CONSTANT * terms->T);
    const virial *k = terms->b;
    const real_t b[3] = {k[0].value, 2 * (k[1].value - k[0].value), k[0].value - 2 * k[1].value + k[2].value};
    const real_t b_w[3] = {b[0] + b[1], 2 * b[2], -b[2]};
    k = terms->c;
    const real_t c[4] = {k[0].value, 3 * (k[1].value - k[0].value),
                         3 * (k[0].value - 2 * k[1].value + k[2].value),
                         k[3].value - k[0].value + 3 * (k[1].value - k[2].value)};
    real_t second[FUGACITY_TERMS] = {c[0] + c[1], 2 * c[2], 3 * c[3] - c[2], -2 * c[3], ZERO};
    for (int i = 0; i < 3; i++) {
        for (int j = 0; j < 3; j++) {
            second[i + j] -= b[i] * (2 * b_w[j] - b[j]);
        }
    }
    for (int i = 0; i < FUGACITY_TERMS; i++) {
        powers[i] = ((i < 3 ? b_w[i] : ZERO) + second[i] * r / 2) * r;
    }
}

/* Solves rho (1 + B rho + C rho^2) = r by Newton's method. Up to the spinodal the left side rises,
 * so from the first terms of its series it reaches the gas root, or a slope that shows there is none. */
static inline real_t molar_density(real_t r, real_t b, real_t c) {
    const real_t excess = b * r;
    real_t density = r * (1 - excess + (2 * excess * excess - c * r * r));
    flag_t moving = EVERYWHERE;
    for (int i = 0; i < 50 && any(moving); i++) {
        const real_t slope = 1 + density * (2 * b + 3 * c * density);
        const real_t step =
            pick(slope > 0, (density * (1 + density * (b + c * density)) - r) / slope, (double)NAN);
        density = pick(moving, density - step, density);
        moving &= where(magnitude(step) >= 1e-9 * density);
    }
    return pick(moving, (double)NAN, density);
}

/* Per mole of mixture. NaN where the equation has no gas root. */
typedef struct {
    real_t volume;
    real_t ideal_enthalpy, residual_enthalpy;
} molar_gas;

static inline molar_gas molar_gas_at(const gas_terms *terms, real_t p, real_t x) {
    const real_t RT = GAS_CONSTANT * terms->T;
    const virial b = blend_pairs(terms->b, x);
    const virial c = blend_triples(terms->c, x);
    const real_t rho = molar_density(p / RT, b.value, c.value);
    return (molar_gas){
        .volume = 1 / rho,
        .ideal_enthalpy = (1 - x) * terms->enthalpy[0] + x * terms->enthalpy[1],
        .residual_enthalpy = RT * rho * (b.value - b.slope + rho * (c.value - c.slope / 2)),
    };
}

/* J/(mol K), without -R (ln p + a ln a + x ln x). */
static inline real_t smooth_entropy_at(const gas_terms *terms, real_t p, real_t x) {
    const real_t ideal_density = p / (GAS_CONSTANT * terms->T);
    const virial b = blend_pairs(terms->b, x);
    const virial c = blend_triples(terms->c, x);
    const real_t rho = molar_density(ideal_density, b.value, c.value);
    const real_t departure =
        logarithm(rho / ideal_density) + rho * (b.value + b.slope + rho * (c.value + c.slope) / 2);
    return (1 - x) * terms->entropy[0] + x * terms->entropy[1] - GAS_CONSTANT * departure;
}

/* Adds pressure and mixing to a smooth entropy, and returns J/K per kg of dry air. */
static inline real_t entropy_from_smooth(real_t smooth_entropy, real_t p, real_t x) {
    const real_t a = 1 - x;
    const real_t mixing = a * logarithm(a) + pick(x > 0, x * logarithm(x), 0.0);
    return (smooth_entropy - GAS_CONSTANT * (logarithm(p) + mixing)) / (a * AIR_MOLAR_MASS);
}

#endif
