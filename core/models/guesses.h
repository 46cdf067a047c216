/* First guesses at the dew point and the wet bulb, for a number or for a vector. t is in degC. */
#ifndef CORE_MODELS_GUESSES_H
#define CORE_MODELS_GUESSES_H

#include "models/virial.h"

#define SUBLIMATION_HEAT 2834e3 /* J/kg */

typedef struct {
    real_t t, slope;
} guess;

/* Where pure water or ice has this vapour pressure in Pa, and the slope of its logarithm there. It is the
 * Magnus formula with the WMO's constants: within 1 K up to 100 degC. */
static inline guess guess_saturation(real_t pure_pressure, flag_t is_ice) {
    const real_t a = pick(is_ice, 22.46, 17.62);
    const real_t b = pick(is_ice, 272.62, 243.12);
    const real_t ln_pressure = logarithm(pure_pressure * (1 / 611.2));
    return (guess){b * ln_pressure / (a - ln_pressure), (a - ln_pressure) * (a - ln_pressure) / (a * b)};
}

/* For an ideal gas: where air saturates that has turned its heat down to there into vapour. The slope is that
 * of (1 - x_s) (h - W h_c - h_s + W_s h_c). `full_pressure` is the pressure over the enhancement factor. */
static inline guess guess_wet_bulb(real_t dry_bulb, real_t w, real_t dew_point, real_t full_pressure,
                                   flag_t is_ice) {
    const real_t heat_capacity = 1006 + 1860 * w;
    guess bulb = {(2 * dew_point + dry_bulb) * (1.0 / 3), ZERO};
    for (int i = 0; i < 3; i++) {
        const real_t latent = pick(is_ice, SUBLIMATION_HEAT, 2501e3 - 2400 * bulb.t);
        const real_t vapor_heat = w * latent + heat_capacity * (dry_bulb - bulb.t);
        const real_t x = vapor_heat / (MASS_RATIO * latent + vapor_heat);
        const guess at = guess_saturation(x * full_pressure, is_ice);
        const real_t sensible = heat_capacity * (1 - x) * (1 - x);
        const real_t moisture = latent * MASS_RATIO * x * at.slope;
        const real_t next = bulb.t + (at.t - bulb.t) * moisture / (moisture + sensible);
        bulb.t = pick(next > dry_bulb, dry_bulb, next);
        bulb.slope = -(moisture + sensible) / (1 - x);
    }
    return bulb;
}

#endif
