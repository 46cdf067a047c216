/* Linearises the plain formulas by finite differences, for a number or for a vector. */
#ifndef CORE_ESTIMATES_STENCIL_H
#define CORE_ESTIMATES_STENCIL_H

#include "estimates/gradients.h"

#define STEP_T 1e-4 /* K */
#define STEP_LN_P 1e-6

/* An isotherm's neighbours in temperature and pressure. */
typedef struct {
    const real_isotherm *at;
    real_isotherm warmer;
    real_t denser_p, denser_fraction;
} stencil;

static inline void stencil_around(const real_isotherm *at, stencil *around) {
    real_t ln_enhancement = at->ln_enhancement;
    around->at = at;
    real_isotherm_at(at->t + STEP_T, at->p, at->is_ice, ln_enhancement, &around->warmer);
    around->denser_p = at->p * (1 + STEP_LN_P);
    around->denser_fraction = enhanced_fraction(&at->terms, around->denser_p, &ln_enhancement);
}

/* ln(to / from), where the two are close. */
static inline real_t relative_change(real_t from, real_t to) {
    return 2 * (to - from) / (to + from);
}

/* `cold` is the phase that the isotherm has where it is below freezing. */
static inline saturation_slopes saturation_around(const stencil *around, water_phase cold) {
    const real_isotherm *at = around->at;
    const real_t fraction = at->saturated_fraction;
    return (saturation_slopes){
        .fraction = fraction,
        .by_t = relative_change(fraction, around->warmer.saturated_fraction) * (1 / STEP_T),
        .by_p = relative_change(fraction, around->denser_fraction) * (1 / STEP_LN_P),
        .uncertainty = saturation_uncertainty(at->t, cold, fraction * at->p / at->terms.saturation_pressure),
    };
}

/* Of the state's neighbours, a step away in t, ln p and W, and of the state itself. */
enum { WARMER, DENSER, WETTER, HERE, SAMPLES };

typedef struct {
    real_t step_w, residual_enthalpy;
    real_t enthalpy[SAMPLES], volume[SAMPLES], entropy[SAMPLES];
} samples;

static inline void sample_around(const stencil *around, real_t w, bool with_entropy, samples *found) {
    found->step_w = 1e-6 * (w + 1e-3);
    for (int i = 0; i < SAMPLES; i++) {
        const gas_terms *gas = i == WARMER ? &around->warmer.terms.gas : &around->at->terms.gas;
        const real_t p = i == DENSER ? around->denser_p : around->at->p;
        const real_t ratio = i == WETTER ? w + found->step_w : w;
        const real_t x = ratio / (MASS_RATIO + ratio);
        const real_t moles = (1 + ratio * (1 / MASS_RATIO)) * (1 / AIR_MOLAR_MASS);
        const molar_gas mole = molar_gas_at(gas, p, x);
        found->residual_enthalpy = mole.residual_enthalpy * moles;
        found->enthalpy[i] = (mole.ideal_enthalpy + mole.residual_enthalpy) * moles;
        found->volume[i] = mole.volume * moles;
        found->entropy[i] =
            with_entropy ? entropy_from_smooth(smooth_entropy_at(gas, p, x), p, x) : as_real((double)NAN);
    }
}

static inline gradient gradient_of(const real_t at[SAMPLES], real_t step_w) {
    return (gradient){(at[WARMER] - at[HERE]) * (1 / STEP_T), (at[DENSER] - at[HERE]) * (1 / STEP_LN_P),
                      (at[WETTER] - at[HERE]) / step_w};
}

static inline void slopes_of_air(const real_isotherm *dry, real_t w, bool with_entropy, slopes *local) {
    const water_phase cold = local->supercooled ? LIQUID : ICE;
    stencil around;
    samples air;
    stencil_around(dry, &around);
    sample_around(&around, w, with_entropy, &air);
    local->dry = saturation_around(&around, cold);
    local->air = (enthalpy_slopes){gradient_of(air.enthalpy, air.step_w), air.residual_enthalpy};
    local->volume = gradient_of(air.volume, air.step_w);
    local->entropy = gradient_of(air.entropy, air.step_w);
    local->pure_by_t =
        relative_change(dry->terms.saturation_pressure, around.warmer.terms.saturation_pressure) * (1 / STEP_T);
    local->pure_uncertainty = iapws_uncertainty(dry->t, cold);
}

/* At a dew point or a frost point. */
static inline saturation_slopes slopes_of_point(const real_isotherm *point, water_phase cold) {
    stencil around;
    stencil_around(point, &around);
    return saturation_around(&around, cold);
}

static inline void slopes_of_bulb(const real_isotherm *bulb, slopes *local) {
    const real_t x = bulb->saturated_fraction;
    stencil around;
    samples air;
    stencil_around(bulb, &around);
    sample_around(&around, MASS_RATIO * x / (1 - x), false, &air);
    local->bulb = saturation_around(&around, local->supercooled ? LIQUID : ICE);
    local->bulb_air = (enthalpy_slopes){gradient_of(air.enthalpy, air.step_w), air.residual_enthalpy};
    local->condensate = condensate_enthalpy_over(bulb->t, bulb->p, bulb->is_ice);
    local->condensate_by_t =
        (condensate_enthalpy_over(around.warmer.t, bulb->p, bulb->is_ice) - local->condensate) * (1 / STEP_T);
    local->condensate_by_p =
        (condensate_enthalpy_over(bulb->t, around.denser_p, bulb->is_ice) - local->condensate) *
        (1 / STEP_LN_P);
}

#endif
