/* Whether to open the dampers. */
#include "psychro/process.h"

#include <math.h>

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
