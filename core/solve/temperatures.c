#include "solve/temperatures.h"

#include "numeric/arithmetic.h"
#include "numeric/root.h"

typedef struct {
    const isotherm *air;
    double x;
    water_phase phase;
} moist_air;

static double supersaturation_at(double t, void *context) {
    const moist_air *moist = context;
    isotherm cooled;
    isotherm_over(physics_of(moist->air), t, moist->air->p, moist->phase, &cooled);
    return log(moist->x / cooled.saturated_fraction);
}

static double saturation_temperature(moist_air *moist, psychro_range range) {
    const saturation_formula *formula = moist->air->model->saturation;
    const double closed =
        formula->temperature ? formula->temperature(moist->x * moist->air->p, moist->phase) : NAN;
    if (!isnan(closed)) {
        return closed >= LOWEST_DEW_POINT ? closed : NAN;
    }
    const root found = root_or_nearest_end(supersaturation_at, moist, range, TEMPERATURE_TOLERANCE);
    return found.bracketed || found.at > LOWEST_DEW_POINT ? found.at : NAN;
}

double dew_point_of(const isotherm *air, double x) {
    if (x <= 0) {
        return NAN;
    }
    if (x >= air->saturated_fraction) {
        return air->t;
    }
    const double freezing = air->model->saturation->freezing_point;
    moist_air moist = {air, x, LIQUID};
    if (air->t >= freezing && supersaturation_at(freezing, &moist) >= 0) {
        return saturation_temperature(&moist, (psychro_range){freezing, air->t});
    }
    moist.phase = air->supercooled ? LIQUID : ICE;
    return saturation_temperature(&moist, (psychro_range){LOWEST_DEW_POINT, fmin(air->t, freezing)});
}

double frost_point_of(const isotherm *air, double x) {
    moist_air moist = {air, x, ICE};
    if (x <= 0 || supersaturation_at(TRIPLE_POINT, &moist) > 0) {
        return NAN;
    }
    return saturation_temperature(&moist, (psychro_range){LOWEST_DEW_POINT, TRIPLE_POINT});
}

static double bulb_misfit_at(double t, void *context) {
    const moist_air *moist = context;
    line bulb;
    wet_bulb_line(physics_of(moist->air), t, moist->air->p, moist->phase, &bulb);
    return line_misfit(&bulb, moist->air, moist->x);
}

bulb_result wet_bulb_over(const isotherm *air, double x, double dew_point, water_phase phase) {
    const bulb_result none = {NAN, ROOT_METHOD, 0};
    const double freezing = air->model->saturation->freezing_point;
    const bool frozen_air = air->phase == ICE;
    if (phase == ICE ? air->supercooled : frozen_air) {
        return none;
    }
    if (x >= air->saturated_fraction && phase == air->phase) {
        return (bulb_result){air->t, "direct", 0};
    }

    moist_air moist = {air, x, phase};
    sample high = {phase == ICE ? fmin(air->t, freezing) : air->t, 0};
    high.value = bulb_misfit_at(high.at, &moist);
    if (phase == ICE && !frozen_air && high.value > 0) {
        return none;
    }
    const double coldest = phase == LIQUID && !air->supercooled ? freezing : LOWEST_WET_BULB;
    sample low = {fmax(coldest, fmin(dew_point, high.at) - 1), 0};
    low.at = isnan(dew_point) ? coldest : low.at;
    low.value = bulb_misfit_at(low.at, &moist);
    if (low.at == freezing && low.value < 0) {
        return none;
    }
    const root found = root_between(bulb_misfit_at, &moist, low, high, TEMPERATURE_TOLERANCE);
    return (bulb_result){found.at, ROOT_METHOD, found.iterations};
}
