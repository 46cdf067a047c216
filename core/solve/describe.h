/* Every property of a located state. */
#ifndef CORE_SOLVE_DESCRIBE_H
#define CORE_SOLVE_DESCRIBE_H

#include "solve/locate.h"

#include <math.h>

/* Fills the values, the method and the warnings that follow from them. Given values are kept as given. */
void describe(const located *found, const givens *all_inputs, psychro_state *state);

/* Names the input that cannot go with the other two, and the range in which it could. */
void explain_impossible(physics rules, const givens *inputs, psychro_fault *fault);

/* The properties that follow by definition, once the three temperatures, pressure, humidity ratio and
 * volume are in place. */
static inline void fill_defined(double value[PSYCHRO_PROPERTY_COUNT], double x, double saturated_fraction) {
    const double w = value[PSYCHRO_HUMIDITY_RATIO];
    const double dry_density = 1 / value[PSYCHRO_SPECIFIC_VOLUME];
    const double humidity = x / saturated_fraction;
    value[PSYCHRO_RELATIVE_HUMIDITY] = humidity;
    value[PSYCHRO_VAPOR_PRESSURE] = x * value[PSYCHRO_PRESSURE];
    value[PSYCHRO_DENSITY] = (1 + w) * dry_density;
    value[PSYCHRO_VAPOR_PRESSURE_DEFICIT] = (saturated_fraction - x) * value[PSYCHRO_PRESSURE];
    value[PSYCHRO_DEGREE_OF_SATURATION] =
        saturated_fraction < 1 ? humidity * (1 - saturated_fraction) / (1 - x) : NAN;
    value[PSYCHRO_ABSOLUTE_HUMIDITY] = w * dry_density;
    value[PSYCHRO_SPECIFIC_HUMIDITY] = w / (1 + w);
    value[PSYCHRO_WET_BULB_DEPRESSION] = value[PSYCHRO_DRY_BULB] - value[PSYCHRO_WET_BULB];
}

/* Roots nearer together than this, in K, are one wet bulb. */
#define DISTINCT_WET_BULBS 1e-3

#endif
