/* Holds values to bounds. */
#include "psychro/zones.h"

#include <math.h>

#define ROUNDING 1e-9 /* relative */
#define REACH_ROUNDING                                                                                         \
    1e-6 /* relative. A margin that equals the reach must not be decided by a slope's noise */

/* The pressure hardly matters: both enhancement factors move together. */
static double as_frost_point(double dew_point) {
    const psychro_input air[2] = {{PSYCHRO_DEW_POINT, dew_point, 0},
                                  {PSYCHRO_PRESSURE, PSYCHRO_STANDARD_PRESSURE, 0}};
    psychro_output frost_point = {.property = PSYCHRO_FROST_POINT};
    psychro_state state;
    const psychro_options over_water = {.supercooled = true, .values_only = true};
    return psychro_evaluate(air, 2, &over_water, &frost_point, 1, &state) == PSYCHRO_OK ? frost_point.value
                                                                                        : NAN;
}

psychro_bound psychro_bound_at_site(const psychro_zone *zone, size_t index, double altitude, bool supercooled) {
    psychro_bound bound = zone->bounds[index];
    if (bound.property == PSYCHRO_DRY_BULB && bound.is_upper && zone->metres_per_kelvin > 0) {
        bound.value -= fmax(0, altitude - zone->derated_from) / zone->metres_per_kelvin;
    }
    if (bound.property == PSYCHRO_DEW_POINT && bound.value < 0 && zone->over_water && !supercooled) {
        bound.value = as_frost_point(bound.value);
    }
    return bound;
}

double psychro_margin(psychro_bound bound, double value) {
    if (isnan(value) && bound.property == PSYCHRO_DEW_POINT) {
        return bound.is_upper ? INFINITY : -INFINITY;
    }
    const double margin = bound.is_upper ? bound.value - value : value - bound.value;
    return fabs(margin) <= ROUNDING * (fabs(bound.value) + 1e-3) ? 0 : margin;
}

/* Inside is certain if every bound is surely met; outside, if one is surely not. */
psychro_zone_verdict psychro_judge_zone(const psychro_bound *bounds, const psychro_estimate *values,
                                        size_t count) {
    bool inside = true;
    bool surely_inside = true;
    bool surely_outside = false;
    for (size_t i = 0; i < count; i++) {
        const double margin = psychro_margin(bounds[i], values[i].value);
        const double reach = isinf(margin) ? 0 : values[i].error + values[i].uncertainty;
        inside &= margin >= 0;
        surely_inside &= margin >= reach * (1 - REACH_ROUNDING);
        surely_outside |= margin < -reach * (1 + REACH_ROUNDING);
    }
    return (psychro_zone_verdict){inside, surely_inside || surely_outside};
}
