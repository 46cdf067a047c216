/* What holds for every model. */
#ifndef CORE_MODELS_DEFINED_H
#define CORE_MODELS_DEFINED_H

#include "numeric/real.h"
#include "psychro/properties.h"

/* The properties that follow by definition, once the three temperatures, pressure, humidity ratio and
 * volume are in place. */
static inline void fill_defined(real_t value[PSYCHRO_PROPERTY_COUNT], real_t x, real_t saturated_fraction) {
    const real_t w = value[PSYCHRO_HUMIDITY_RATIO];
    const real_t dry_density = 1 / value[PSYCHRO_SPECIFIC_VOLUME];
    const real_t humidity = x / saturated_fraction;
    value[PSYCHRO_RELATIVE_HUMIDITY] = humidity;
    value[PSYCHRO_VAPOR_PRESSURE] = x * value[PSYCHRO_PRESSURE];
    value[PSYCHRO_DENSITY] = (1 + w) * dry_density;
    value[PSYCHRO_VAPOR_PRESSURE_DEFICIT] = (saturated_fraction - x) * value[PSYCHRO_PRESSURE];
    value[PSYCHRO_DEGREE_OF_SATURATION] =
        pick(saturated_fraction < 1, humidity * (1 - saturated_fraction) / (1 - x), (double)NAN);
    value[PSYCHRO_ABSOLUTE_HUMIDITY] = w * dry_density;
    value[PSYCHRO_SPECIFIC_HUMIDITY] = w / (1 + w);
    value[PSYCHRO_WET_BULB_DEPRESSION] = value[PSYCHRO_DRY_BULB] - value[PSYCHRO_WET_BULB];
}

/* K either side of 0 degC. There a liquid bulb's line is also a line of constant enthalpy. */
#define SINGULAR_WET_BULB 0.05

/* Roots nearer together than this, in K, are one wet bulb. */
#define DISTINCT_WET_BULBS 1e-3

#endif
