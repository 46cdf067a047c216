#include "solve/slopes.h"

#include "estimates/stencil.h"

/* A point that the air does not have gets NaN slopes, and so NaN errors. */
static saturation_slopes saturation_at(double t, double p, water_phase phase) {
    if (isnan(t)) {
        return (saturation_slopes){NAN, NAN, NAN, NAN};
    }
    real_isotherm point;
    real_isotherm_at(t, p, phase == ICE, 0, &point);
    return slopes_of_point(&point, phase);
}

void slopes_at(const double value[PSYCHRO_PROPERTY_COUNT], bool supercooled, bool bulb_given, slopes *local) {
    const double t = value[PSYCHRO_DRY_BULB];
    const double p = value[PSYCHRO_PRESSURE];
    const double dew_point = value[PSYCHRO_DEW_POINT];
    const double bulb = value[PSYCHRO_WET_BULB];
    real_isotherm air;
    local->supercooled = supercooled;

    real_isotherm_at(t, p, phase_at(&iapws_formula, t, supercooled) == ICE, 0, &air);
    slopes_of_air(&air, value[PSYCHRO_HUMIDITY_RATIO], true, local);

    local->dew = saturation_at(dew_point, p, phase_at(&iapws_formula, dew_point, supercooled));
    local->frost = supercooled ? saturation_at(value[PSYCHRO_FROST_POINT], p, ICE) : local->dew;

    const water_phase phase =
        bulb_given ? bulb_phase(bulb, supercooled) : phase_at(&iapws_formula, bulb, supercooled);
    real_isotherm_at(bulb, p, phase == ICE, 0, &air);
    slopes_of_bulb(&air, local);
}
