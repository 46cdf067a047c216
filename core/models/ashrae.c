/* The ideal-gas equations of the ASHRAE Handbook of Fundamentals 2017, chapter 1. */
#include "models/model.h"
#include "numeric/arithmetic.h"

double ashrae_enthalpy(const isotherm *air, double x) {
    return 1006 * air->t + humidity_ratio_of(air, x) * (2501e3 + 1860 * air->t);
}

double ashrae_volume(const isotherm *air, double x) {
    return 287.042 * kelvin(air->t) * (1 + 1.607858 * humidity_ratio_of(air, x)) / air->p;
}

/* With these, the adiabatic saturation balance is the Handbook's pair of wet-bulb equations. */
static double bulb_water_enthalpy(double t, double p, water_phase phase) {
    (void)p;
    return phase == ICE ? -329e3 + 2100 * t : 4186 * t;
}

const model ashrae_model = {
    .info =
        {
            .name = "ashrae",
            .source = "ASHRAE Handbook of Fundamentals (2017), chapter 1",
            .summary = "Ideal gas, as in PsychroLib and most calculators",
            .dry_bulb = {-100, 200},
            .pressure = {1e3, 1e7},
            .any_three = true,
            .borrowed = PSYCHRO_SET(PSYCHRO_ENTROPY),
        },
    .saturation = &hyland_wexler_formula,
    .mass_ratio = MASS_RATIO,
    .relations = {.enthalpy = ASHRAE_ENTHALPY_RELATION,
                  .volume = ASHRAE_VOLUME_RELATION,
                  .wet_bulb = ADIABATIC_SATURATION_RELATION},
    .enthalpy = ashrae_enthalpy,
    .volume = ashrae_volume,
    .condensate_enthalpy = bulb_water_enthalpy,
};
