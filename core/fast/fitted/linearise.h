/* The fits' slopes at a solved state, to the two digits that an estimate needs. */
#ifndef CORE_FAST_FITTED_LINEARISE_H
#define CORE_FAST_FITTED_LINEARISE_H

#include "fast/fitted/curves.h"

/* Water near 0 degC, rounded from IAPWS-95 and IAPWS-06. */
#define LIQUID_HEAT_CAPACITY 4190.0 /* J/(kg K) */
#define ICE_HEAT_CAPACITY 2090.0    /* J/(kg K) */
#define CONDENSATE_VOLUME 1e-3      /* m3/kg */
#define VAPOR_ENTROPY 9157.0        /* J/(kg K), of the ideal gas at the triple point, as in models/virial.c */
#define VAPOR_GAS_CONSTANT (GAS_CONSTANT / WATER_MOLAR_MASS)

static vec pure_pressure(const workspace *air, mask is_cold, vec t) {
    const vec u = t * (1 / FIT_SCALE);
    return BY_PHASE(is_cold, pure_over(air, &air->cold, u), pure_over(air, &air->warm, u));
}

static water_phase phase_below_freezing(const workspace *air) {
    return air->cold.fit == &ice_fit ? ICE : LIQUID;
}

static saturation_slopes saturation_at(workspace *air, mask is_cold, vec t) {
    const vec u = t * (1 / FIT_SCALE);
    const vec fraction = saturated_fraction(air, is_cold, u);
    const vec enhancement = fraction * air->p / pure_pressure(air, is_cold, t);
    return (saturation_slopes){fraction, saturated_slope(air, is_cold, u) / (fraction * FIT_SCALE), splat(-1),
                               saturation_uncertainty(t, phase_below_freezing(air), enhancement)};
}

static enthalpy_slopes enthalpy_of(vec t, vec w, vec residual) {
    return (enthalpy_slopes){
        {AIR_HEAT_CAPACITY + VAPOR_HEAT_CAPACITY * w, residual, VAPOR_ENTHALPY + VAPOR_HEAT_CAPACITY * t},
        residual};
}

static void linearise_bulb(workspace *air, mask is_cold, vec bulb, slopes *local) {
    const vec u = bulb * (1 / FIT_SCALE);
    local->bulb = saturation_at(air, is_cold, bulb);
    const vec x = local->bulb.fraction;
    const vec per_air = 1 / (1 - x);
    local->bulb_air = enthalpy_of(bulb, MASS_RATIO * x * per_air,
                                  residual_enthalpy(air->q, x, u) * per_air * (1 / AIR_MOLAR_MASS));
    local->condensate =
        BY_PHASE(is_cold, condensate_over(air, &air->cold, u), condensate_over(air, &air->warm, u));
    local->condensate_by_t =
        choose(local->supercooled ? (mask){0} : is_cold, splat(ICE_HEAT_CAPACITY), splat(LIQUID_HEAT_CAPACITY));
    local->condensate_by_p = CONDENSATE_VOLUME * air->p;
}

static void linearise_air(workspace *air, vec volume, bool with_entropy, slopes *local) {
    const vec per_kelvin = 1 / (air->t + PSYCHRO_ZERO_CELSIUS);
    local->dry = saturation_at(air, (mask)(air->t < air->freezing), air->t);
    local->air = enthalpy_of(air->t, air->w, air->residual_enthalpy);
    local->volume = (gradient){volume * per_kelvin, -volume, volume * (1 - air->x) * (1 / MASS_RATIO)};
    local->pure_by_t = local->dry.by_t;
    local->pure_uncertainty = iapws_uncertainty(air->t, phase_below_freezing(air));
    local->entropy = (gradient){splat(NAN), splat(NAN), splat(NAN)};
    if (with_entropy) {
        const vec vapor = VAPOR_ENTROPY - VAPOR_HEAT_CAPACITY * rough_log(kelvin(TRIPLE_POINT) * per_kelvin) -
                          VAPOR_GAS_CONSTANT * rough_log(air->x * air->p * (1 / TRIPLE_POINT_PRESSURE));
        local->entropy =
            (gradient){local->air.enthalpy.t * per_kelvin, -VAPOR_GAS_CONSTANT * (MASS_RATIO + air->w), vapor};
    }
}

static void linearise(workspace *air, const solution *found, bool with_entropy, slopes *local) {
    linearise_air(air, found->value[PSYCHRO_SPECIFIC_VOLUME], with_entropy, local);
    linearise_bulb(air, found->bulbs.is_cold, found->value[PSYCHRO_WET_BULB], local);
    local->dew = saturation_at(air, found->dew_is_cold, found->value[PSYCHRO_DEW_POINT]);
}

static saturation_slopes frost_slopes(workspace *air, vec frost_point) {
    return saturation_at(air, EVERYWHERE, frost_point);
}

#endif
