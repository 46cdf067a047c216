/* How far the reference model may be from the truth. docs/models.md gives each term's source, or calls it an
 * assumption. t is in degC, p in Pa, w the humidity ratio, and v in m3 per kg of dry air. */
#ifndef CORE_MODELS_BUDGET_H
#define CORE_MODELS_BUDGET_H

#include "models/virial.h"
#include "water/water.h"

#define AIR_HEAT_CAPACITY 1006.0   /* J/(kg K), to the three digits that a slope needs */
#define VAPOR_HEAT_CAPACITY 1865.0 /* J/(kg K) near 0 degC, rounded from IAPWS-95 */
#define VAPOR_ENTHALPY 2501e3      /* J/kg at the triple point, likewise */

#define ENTHALPY_SHARE 5e-4 /* of the sensible and of the latent part */
#define ENTHALPY_FLOOR 5.0  /* J/kg */

/* K. The errors of one saturation curve are alike at one temperature, and strangers this far apart. */
#define SATURATION_REACH 20.0

/* Relative, of the saturated mole fraction: the pure pressure's, plus a share of the enhancement. */
static inline real_t saturation_uncertainty(real_t t, water_phase phase, real_t enhancement) {
    const real_t cold = pick(t < 0, t * -0.01, 0.0);
    const real_t hot = pick(t > 200, t - 200, 0.0);
    return iapws_uncertainty(t, phase) + (0.06 + 0.10 * cold + 0.0015 * hot) * (enhancement - 1);
}

static inline real_t ideal_volume(real_t t, real_t p, real_t w) {
    return AIR_GAS_CONSTANT * (t + PSYCHRO_ZERO_CELSIUS) * (1 + w * (1 / MASS_RATIO)) / p;
}

/* Of a virial correction. It grows in dense steam, where the series is cut too short. */
static inline real_t virial_share(real_t t, real_t p, real_t w, real_t v) {
    const real_t excess = v / ideal_volume(t, p, w) - 1;
    return 0.05 + 5 * w / (MASS_RATIO + w) * excess * excess;
}

/* Absolute. The last two terms are the doubt in dry air's second virial coefficient, and the missing fourth. */
static inline real_t volume_uncertainty(real_t t, real_t p, real_t w, real_t v) {
    const real_t moles = (1 + w * (1 / MASS_RATIO)) / (AIR_MOLAR_MASS * v); /* per m3 */
    const real_t dense = moles * (1 / 18000.0);
    return virial_share(t, p, w, v) * magnitude(v - ideal_volume(t, p, w)) +
           v * (1e-4 + 5e-7 * moles + dense * dense * dense);
}

static inline real_t sensible_uncertainty(real_t t) {
    return ENTHALPY_SHARE * AIR_HEAT_CAPACITY * t;
}

static inline real_t latent_uncertainty(real_t t, real_t w) {
    return ENTHALPY_SHARE * w * (VAPOR_ENTHALPY + VAPOR_HEAT_CAPACITY * t);
}

/* The enthalpy's over T, and the doubt in air's molar mass. `virial` is the enthalpy's virial allowance. */
static inline real_t entropy_uncertainty(real_t t, real_t p, real_t w, real_t virial_heat) {
    const real_t heat =
        magnitude(sensible_uncertainty(t)) + ENTHALPY_FLOOR + latent_uncertainty(t, w) + magnitude(virial_heat);
    return heat / (pick(t < 0, t, 0.0) + PSYCHRO_ZERO_CELSIUS) +
           1e-4 * AIR_GAS_CONSTANT * magnitude(logarithm(p * (1 / PSYCHRO_STANDARD_PRESSURE)));
}

typedef enum {
    SHIFT_SATURATION, /* around one temperature, fading out over SATURATION_REACH */
    SHIFT_FROST,      /* of the ice curve, where the air is over supercooled water */
    SHIFT_SENSIBLE,
    SHIFT_LATENT,
    SHIFT_FLOOR,
    SHIFT_VIRIAL,
    SHIFT_VOLUME,
    SHIFT_ENTROPY,
    SHIFT_SOURCES
} shift_source;

/* The reference model with one of its errors made real. Running a calculation on it shows, with its sign, what
 * that error does to every result. */
typedef struct {
    shift_source source;
    double centre; /* degC, for SHIFT_SATURATION */
    double size;   /* as a share of the allowance */
} model_shift;

#endif
