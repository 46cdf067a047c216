/* Singh, Poonia, Jain and Singh (2019): a wet bulb from three guesses and one interpolation. */
#include "models/magnus.h"
#include "models/model.h"

#include <float.h>

#define PSYCHROMETRIC_CONSTANT 66.0 /* Pa/K: true near sea level only */
#define DRIEST_DEW_POINT (-143.15)  /* degC; the guesses need a dew point even where the air has none */

/* Eqs. 3a, 1a and 2a. */
static const magnus_formula curve = {
    .ice = {610.78, 21.874, 265, 0.9615},
    .mild = {611.213, 17.273, 237.32, 1},
    .hot = {611.679, 17.2699, 236.3435, 1.01585},
    .mild_up_to_t = 65,
    .mild_up_to_p = 25064.53,
};

static double saturation_pressure(double t, water_phase phase) {
    return magnus_pressure(&curve, t, phase);
}

static double saturation_temperature(double pressure, water_phase phase) {
    return magnus_temperature(&curve, pressure, phase);
}

/* Eq. 4. */
static double vapor_pressure_at(const isotherm *air, double bulb) {
    return saturation_pressure(bulb, phase_at(&singh2019_formula, bulb, air->supercooled)) -
           PSYCHROMETRIC_CONSTANT * (air->t - bulb);
}

static double bulb_misfit(const isotherm *air, const isotherm *bulb, double x) {
    return x - vapor_pressure_at(air, bulb->t) / air->p;
}

/* Table 1 puts guess 3 midway between the other two, and Eq. 5 interpolates between it and the guess on
 * the vapour pressure's side. Where the guesses bracket nothing the paper is silent: the line is extended. */
static bulb_result wet_bulb(const isotherm *air, double x, double dew_point) {
    const double dew = isnan(dew_point) ? DRIEST_DEW_POINT : dew_point;
    const double spread = air->t - dew;
    const double share_up_to_30 = air->t < -5 ? 0.85 : 0.55;
    const double middle = dew + (air->t < 30 ? share_up_to_30 : 0.15) * spread;
    const double wanted = x * air->p;
    const double at_middle = vapor_pressure_at(air, middle);
    const double side = middle + (wanted > at_middle ? 0.15 : -0.15) * spread;
    const double rise = vapor_pressure_at(air, side) - at_middle;
    const double bulb = spread > 1e-9 ? middle + (side - middle) * (wanted - at_middle) / rise : air->t;
    return (bulb_result){bulb, "interpolation", 0};
}

const saturation_formula singh2019_formula = {
    .name = "singh2019",
    .relation = "p_ws = p_0 exp(a t / (b + c t)) (Eqs. 1a to 3a)",
    .lowest = -40,
    .highest = 110,
    .freezing_point = DBL_MIN, /* the paper counts 0 degC itself as ice */
    .pressure = saturation_pressure,
    .temperature = saturation_temperature,
};

const model singh2019_model = {
    .info =
        {
            .name = "singh2019",
            .source = "Singh, Poonia, Jain and Singh, Int. J. Agriculture Sciences 11 (2019) 9169",
            .summary = "Wet bulb with no iteration, near sea level; poor in dry air",
            .dry_bulb = {-30, 110},
            .pressure = {95e3, 105e3},
            .borrowed = PSYCHRO_SET(PSYCHRO_HUMIDITY_RATIO, PSYCHRO_ENTHALPY, PSYCHRO_SPECIFIC_VOLUME,
                                    PSYCHRO_ENTROPY) |
                        PSYCHRO_SET(PSYCHRO_DENSITY, PSYCHRO_DEGREE_OF_SATURATION, PSYCHRO_ABSOLUTE_HUMIDITY,
                                    PSYCHRO_SPECIFIC_HUMIDITY),
        },
    .saturation = &singh2019_formula,
    .mass_ratio = MASS_RATIO,
    .relations =
        {.enthalpy = ASHRAE_ENTHALPY_RELATION,
         .volume = ASHRAE_VOLUME_RELATION,
         .wet_bulb =
             "p_w = p_ws(t*) - 66 (t - t*), interpolated between three guesses (Table 1, Eqs. 4 and 5)"},
    .enthalpy = ashrae_enthalpy,
    .volume = ashrae_volume,
    .wet_bulb = wet_bulb,
    .bulb_misfit = bulb_misfit,
};
