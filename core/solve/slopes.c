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
    around->warmer = around->denser = around->at;
    isotherm_move(&around->warmer, t + STEP_T, p);
    isotherm_move(&around->denser, t, p * exp(STEP_LN_P));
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

/* Of the state's neighbours, a step away in t, ln p and W, and of the state itself. */
enum { NEIGHBOURS = 3, SAMPLES };

typedef struct {
    double step_w, residual_enthalpy;
    double enthalpy[SAMPLES], volume[SAMPLES], entropy[SAMPLES];
} samples;

static samples sample_around(const stencil *around, double w, bool with_entropy) {
    const isotherm *const airs[SAMPLES] = {&around->warmer, &around->denser, &around->at, &around->at};
    samples found = {.step_w = 1e-6 * (w + 1e-3)};
    for (int i = 0; i < SAMPLES; i++) {
        const double x = fraction_from_ratio(MASS_RATIO, i == 2 ? w + found.step_w : w);
        const double moles = 1 / ((1 - x) * AIR_MOLAR_MASS);
        const molar_gas mole = molar_gas_at(&airs[i]->gas, airs[i]->p, x);
        found.residual_enthalpy = mole.residual_enthalpy * moles;
        found.enthalpy[i] = (mole.ideal_enthalpy + mole.residual_enthalpy) * moles;
        found.volume[i] = mole.volume * moles;
        found.entropy[i] = with_entropy ? rp1485_model.entropy(airs[i], x) : NAN;
    }
    return found;
}

static gradient gradient_of(const double at[SAMPLES], double step_w) {
    const double here = at[NEIGHBOURS];
    return (gradient){(at[0] - here) / STEP_T, (at[1] - here) / STEP_LN_P, (at[2] - here) / step_w};
}

static enthalpy_slopes enthalpy_of(const samples *air) {
    return (enthalpy_slopes){gradient_of(air->enthalpy, air->step_w), air->residual_enthalpy};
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
    samples air = sample_around(&around, w, true);
    local->air = enthalpy_of(&air);
    local->volume = gradient_of(air.volume, air.step_w);
    local->entropy = gradient_of(air.entropy, air.step_w);
    local->pure_by_t = log(around.warmer.saturation_pressure / around.at.saturation_pressure) / STEP_T;
    local->pure_uncertainty = iapws_uncertainty(t, around.at.phase);

    local->dew = saturation_at(dew_point, p, phase_at(&iapws_formula, dew_point, supercooled));
    local->frost = supercooled ? saturation_at(value[PSYCHRO_FROST_POINT], p, ICE) : local->dew;

    const water_phase phase =
        bulb_given ? bulb_phase(bulb, supercooled) : phase_at(&iapws_formula, bulb, supercooled);
    stencil_at(bulb, p, phase, &around);
    local->bulb = saturation_of(&around);
    air = sample_around(&around, ratio_from_fraction(MASS_RATIO, local->bulb.fraction), false);
    local->bulb_air = enthalpy_of(&air);
    local->condensate = rp1485_model.condensate_enthalpy(bulb, p, phase);
    local->condensate_by_t =
        (rp1485_model.condensate_enthalpy(bulb + STEP_T, p, phase) - local->condensate) / STEP_T;
    local->condensate_by_p =
        (rp1485_model.condensate_enthalpy(bulb, around.denser.p, phase) - local->condensate) / STEP_LN_P;
}
