/* Whether to open the dampers, and whether a surface will sweat. */
#include "numeric/arithmetic.h"
#include "psychro/process.h"
#include "solve/givens.h"
#include "solve/relations.h"

static psychro_quantity difference(const psychro_state *a, const psychro_state *b, psychro_property property) {
    return (psychro_quantity){a->value[property] - b->value[property], a->error[property] + b->error[property]};
}

psychro_economizer_decision psychro_decide_economizer(const psychro_economizer *setting,
                                                      const psychro_state *outdoor,
                                                      const psychro_state *indoor) {
    const bool by_enthalpy =
        setting->control == PSYCHRO_FIXED_ENTHALPY || setting->control == PSYCHRO_DIFFERENTIAL_ENTHALPY;
    const bool fixed = setting->control == PSYCHRO_FIXED_ENTHALPY || setting->control == PSYCHRO_FIXED_DRY_BULB;
    const psychro_property property = by_enthalpy ? PSYCHRO_ENTHALPY : PSYCHRO_DRY_BULB;
    psychro_economizer_decision decision = {
        .limit = fixed ? setting->limit : indoor->value[property],
        .margin = fixed
                      ? (psychro_quantity){setting->limit - outdoor->value[property], outdoor->error[property]}
                      : difference(indoor, outdoor, property),
        .moisture_margin = difference(indoor, outdoor, PSYCHRO_HUMIDITY_RATIO),
    };
    decision.held_by_dead_band =
        setting->previous != PSYCHRO_WAS_UNKNOWN && fabs(decision.margin.value) <= setting->dead_band / 2;
    decision.free_cooling =
        decision.held_by_dead_band ? setting->previous == PSYCHRO_WAS_ON : decision.margin.value > 0;
    decision.dries = decision.moisture_margin.value > 0;
    return decision;
}

static double humidity_at_surface(physics rules, const psychro_state *air, double surface,
                                  double *uncertainty) {
    isotherm cooled;
    isotherm_at(rules, surface, air->value[PSYCHRO_PRESSURE], &cooled);
    *uncertainty = saturation_uncertainty(surface, cooled.phase,
                                          cooled.saturated_fraction * cooled.p / cooled.saturation_pressure);
    return air->value[PSYCHRO_VAPOR_PRESSURE] / (cooled.p * cooled.saturated_fraction);
}

psychro_status psychro_check_condensation(const psychro_state *air, bool supercooled,
                                          double surface_temperature, psychro_condensation *result,
                                          psychro_fault *fault) {
    const model *chosen = model_by_id(air->model);
    if (!chosen) {
        return refuse(fault, PSYCHRO_INVALID_INPUT, PSYCHRO_NO_PROPERTY, "Give a solved state.");
    }
    if (!within(surface_temperature, chosen->info.dry_bulb)) {
        return refuse_range(fault, chosen == &rp1485_model ? PSYCHRO_OUT_OF_RANGE : PSYCHRO_OUTSIDE_MODEL_RANGE,
                            PSYCHRO_DRY_BULB, chosen->info.dry_bulb);
    }
    double share = 0;
    const double humidity =
        humidity_at_surface((physics){chosen, supercooled, NULL}, air, surface_temperature, &share);
    const double real =
        humidity_at_surface((physics){&rp1485_model, supercooled, NULL}, air, surface_temperature, &share);
    share += humidity > 0 ? air->error[PSYCHRO_VAPOR_PRESSURE] / air->value[PSYCHRO_VAPOR_PRESSURE] : 0;
    if (air->error[PSYCHRO_DEW_POINT] == 0) { /* two exact points on one curve, whose errors cancel */
        share *= fmin(1, fabs(surface_temperature - air->value[PSYCHRO_DEW_POINT]) / SATURATION_REACH +
                             (chosen != &rp1485_model));
    }
    const double error = fabs(humidity - real) + real * share;
    result->margin =
        (psychro_quantity){surface_temperature - air->value[PSYCHRO_DEW_POINT], air->error[PSYCHRO_DEW_POINT]};
    result->condenses = result->margin.value <= 0;
    result->surface_humidity = (psychro_quantity){fmin(humidity, 1), fmax(0, error - fmax(0, humidity - 1))};
    return PSYCHRO_OK;
}
