#include "solve/usual_moisture.h"

#include "numeric/root.h"

#define WETTEST_FRACTION 0.95 /* past the largest humidity ratio that is served */

typedef struct {
    const isotherm *air;
    double vapor_density;
} vapor_in_air;

static double vapor_excess(double x, void *context) {
    const vapor_in_air *wanted = context;
    return humidity_ratio_of(wanted->air, x) / wanted->air->model->volume(wanted->air, x) -
           wanted->vapor_density;
}

/* The search ends well past saturation, which is where a larger density leaves it. */
static double fraction_from_density(const isotherm *air, double vapor_density) {
    vapor_in_air wanted = {air, vapor_density};
    const psychro_range range = {0, fmin(1.1 * air->saturated_fraction, WETTEST_FRACTION)};
    return root_or_nearest_end(vapor_excess, &wanted, range, 1e-18 * range.high).at;
}

static double humidity_from(const isotherm *air, psychro_property measure, double value) {
    const double saturated = air->saturated_fraction;
    if (measure == PSYCHRO_VAPOR_PRESSURE_DEFICIT) {
        return 1 - value / (saturated * air->p);
    }
    if (measure == PSYCHRO_DEGREE_OF_SATURATION) { /* which has no meaning where water boils */
        return saturated < 1 ? value / (1 - saturated * (1 - value)) : -1;
    }
    return fraction_from_density(air, value) / saturated;
}

static psychro_property replace(checked_inputs *inputs, psychro_property old, psychro_property property,
                                double value) {
    withdraw(inputs, old);
    give(inputs, property, value);
    return old;
}

psychro_property to_usual_moisture(physics rules, checked_inputs *inputs) {
    const double *value = inputs->value;
    psychro_property rewritten = PSYCHRO_NO_PROPERTY;
    if (is_given(inputs, PSYCHRO_FROST_POINT) && !rules.supercooled) {
        rewritten = replace(inputs, PSYCHRO_FROST_POINT, PSYCHRO_DEW_POINT, value[PSYCHRO_FROST_POINT]);
    }
    if (is_given(inputs, PSYCHRO_SPECIFIC_HUMIDITY)) {
        const double q = value[PSYCHRO_SPECIFIC_HUMIDITY];
        return replace(inputs, PSYCHRO_SPECIFIC_HUMIDITY, PSYCHRO_HUMIDITY_RATIO, q / (1 - q));
    }
    if (is_given(inputs, PSYCHRO_WET_BULB_DEPRESSION)) {
        const double bulb = value[PSYCHRO_DRY_BULB] - value[PSYCHRO_WET_BULB_DEPRESSION];
        return replace(inputs, PSYCHRO_WET_BULB_DEPRESSION, PSYCHRO_WET_BULB, fmax(bulb, LOWEST_WET_BULB));
    }
    if (inputs->mask & DEPENDENT_MEASURES) {
        const psychro_property measure = __builtin_ctzll(inputs->mask & DEPENDENT_MEASURES);
        isotherm air;
        isotherm_at(rules, value[PSYCHRO_DRY_BULB], value[PSYCHRO_PRESSURE], &air);
        const double humidity = humidity_from(&air, measure, value[measure]);
        const bool is_dry = humidity < 0 && humidity > -ROUNDING_SHARE / 10; /* a deficit rounded to 7 digits */
        return replace(inputs, measure, PSYCHRO_RELATIVE_HUMIDITY, is_dry ? 0 : humidity);
    }
    return rewritten;
}

static double free_misfit(const line *on, const isotherm *air, double x) {
    return line_is_balance(on->property) ? balance_misfit(on, air, x) : line_misfit(on, air, x);
}

bool clamp_overshoot(physics rules, checked_inputs *inputs) {
    const psychro_set site = PSYCHRO_SET(PSYCHRO_DRY_BULB, PSYCHRO_PRESSURE);
    if ((inputs->mask & site) != site) {
        return false;
    }
    isotherm air;
    line on = {.property = __builtin_ctzll(inputs->mask & ~site)};
    on.value = inputs->value[on.property];
    isotherm_at(rules, inputs->value[PSYCHRO_DRY_BULB], inputs->value[PSYCHRO_PRESSURE], &air);
    line_at_pressure(&on, rules, air.p);
    const double furthest = fmin(SENSOR_OVERSHOOT_HUMIDITY * air.saturated_fraction, WETTEST_FRACTION);
    const bool is_warmer =
        (PSYCHRO_SET(on.property) & PSYCHRO_SET(PSYCHRO_WET_BULB, PSYCHRO_DEW_POINT)) && on.value > air.t;
    const bool is_past = is_warmer || free_misfit(&on, &air, air.saturated_fraction) < 0;
    const bool is_near =
        (is_warmer && on.value - air.t <= SENSOR_OVERSHOOT_KELVIN) || free_misfit(&on, &air, furthest) >= 0;
    if (air.saturated_fraction >= WETTEST_FRACTION || !is_past || !is_near) {
        return false;
    }
    replace(inputs, on.property, PSYCHRO_RELATIVE_HUMIDITY, 1);
    return true;
}
