#include "solve/slopes.h"

#include "numeric/arithmetic.h"

#define STEP_T 1e-4 /* K */
#define STEP_LN_P 1e-6

/* An isotherm and its neighbours in temperature and pressure. */
typedef struct {
    isotherm at, warmer, denser;
} stencil;

static void stencil_at(double t, double p, water_phase phase, stencil *around) {
    const physics rules = {&rp1485_model, false, NULL};
    isotherm_over(rules, t, p, phase, &around->at);
    isotherm_over(rules, t + STEP_T, p, phase, &around->warmer);
    around->denser = around->at;
    isotherm_again(rules, t, p * exp(STEP_LN_P), phase, &around->denser);
}

static saturation_slopes saturation_of(const stencil *around) {
    const isotherm *at = &around->at;
    return (saturation_slopes){
        .fraction = at->saturated_fraction,
        .by_t = log(around->warmer.saturated_fraction / at->saturated_fraction) / STEP_T,
        .by_p = log(around->denser.saturated_fraction / at->saturated_fraction) / STEP_LN_P,
        .uncertainty =
            saturation_uncertainty(at->t, at->phase, at->saturated_fraction * at->p / at->saturation_pressure),
    };
}

static gradient gradient_of(double (*property)(const isotherm *, double), const stencil *around, double w) {
    const double step_w = 1e-6 * (w + 1e-3);
    const double x = fraction_from_ratio(MASS_RATIO, w);
    const double here = property(&around->at, x);
    return (gradient){(property(&around->warmer, x) - here) / STEP_T,
                      (property(&around->denser, x) - here) / STEP_LN_P,
                      (property(&around->at, fraction_from_ratio(MASS_RATIO, w + step_w)) - here) / step_w};
}

static enthalpy_slopes enthalpy_of(const stencil *around, double w) {
    const double x = fraction_from_ratio(MASS_RATIO, w);
    const double residual = molar_gas_at(&around->at.gas, around->at.p, x).residual_enthalpy;
    return (enthalpy_slopes){gradient_of(rp1485_model.enthalpy, around, w),
                             residual / ((1 - x) * AIR_MOLAR_MASS)};
}

/* A point that the air does not have gets NaN slopes, and so NaN errors. */
static saturation_slopes saturation_at(double t, double p, water_phase phase) {
    if (isnan(t)) {
        return (saturation_slopes){NAN, NAN, NAN, NAN};
    }
    stencil around;
    stencil_at(t, p, phase, &around);
    return saturation_of(&around);
}

void slopes_at(const double value[PSYCHRO_PROPERTY_COUNT], bool supercooled, bool bulb_given, slopes *local) {
    const double t = value[PSYCHRO_DRY_BULB];
    const double p = value[PSYCHRO_PRESSURE];
    const double w = value[PSYCHRO_HUMIDITY_RATIO];
    const double dew_point = value[PSYCHRO_DEW_POINT];
    const double bulb = value[PSYCHRO_WET_BULB];
    stencil around;
    local->supercooled = supercooled;

    stencil_at(t, p, phase_at(&iapws_formula, t, supercooled), &around);
    local->dry = saturation_of(&around);
    local->air = enthalpy_of(&around, w);
    local->volume = gradient_of(rp1485_model.volume, &around, w);
    local->entropy = gradient_of(rp1485_model.entropy, &around, w);
    local->pure_by_t = log(around.warmer.saturation_pressure / around.at.saturation_pressure) / STEP_T;
    local->pure_uncertainty = iapws_uncertainty(t, around.at.phase);

    local->dew = saturation_at(dew_point, p, phase_at(&iapws_formula, dew_point, supercooled));
    local->frost = supercooled ? saturation_at(value[PSYCHRO_FROST_POINT], p, ICE) : local->dew;

    const water_phase phase =
        bulb_given ? bulb_phase(bulb, supercooled) : phase_at(&iapws_formula, bulb, supercooled);
    stencil_at(bulb, p, phase, &around);
    local->bulb = saturation_of(&around);
    local->bulb_air = enthalpy_of(&around, ratio_from_fraction(MASS_RATIO, local->bulb.fraction));
    local->condensate = condensate_enthalpy(bulb, p, phase);
    local->condensate_by_t = (condensate_enthalpy(bulb + STEP_T, p, phase) - local->condensate) / STEP_T;
    local->condensate_by_p =
        (condensate_enthalpy(bulb, around.denser.p, phase) - local->condensate) / STEP_LN_P;
}
