/* A guess from two inputs at the phases that a state will need. */
#ifndef CORE_SOLVE_AIR_KIND_H
#define CORE_SOLVE_AIR_KIND_H

#include "models/budget.h"
#include "psychro/properties.h"

/* A group that has both ice and liquid costs almost double, so like air is solved together. A wrong guess
 * costs only time. */
typedef enum { FROZEN_AIR, MAYBE_ICE_BULB, MAYBE_FROST_POINT, ALL_LIQUID, AIR_KINDS } air_kind;

/* degC. Above it, even dry air has a liquid bulb at one atmosphere (its wet bulb is 0 degC near 9.4). */
#define WARMEST_ICE_BULB 12.0

/* K^2. The dew point is above freezing where RH > 611 Pa / p_ws(t). From 20 to 40 degC that limit is within a
 * quarter of this number over t^2, and below 20 degC it is lower. */
#define LIQUID_DEW_POINT_RULE 130.0

/* At one atmosphere, the wet bulb of air whose dew point is at freezing lies within 2 K of this line. */
#define BULB_AT_FROST(t) (2 + 0.37 * (t))

/* J/kg. Saturated air has the first at freezing; below the second, a dew point under freezing is common. */
#define ENTHALPY_AT_FREEZING 9.5e3
#define ENTHALPY_OF_MILD_AIR 35e3

static inline bool may_frost(double t, psychro_property moisture, double value) {
    switch (moisture) {
    case PSYCHRO_RELATIVE_HUMIDITY: return value * t * t < LIQUID_DEW_POINT_RULE;
    case PSYCHRO_WET_BULB: return value < BULB_AT_FROST(t);
    case PSYCHRO_DEW_POINT: return value < TRIPLE_POINT;
    default: return false;
    }
}

static inline air_kind kind_of_air(const psychro_property kinds[2], double first, double second) {
    if (kinds[0] == PSYCHRO_DRY_BULB) {
        if (first >= WARMEST_ICE_BULB) {
            return may_frost(first, kinds[1], second) ? MAYBE_FROST_POINT : ALL_LIQUID;
        }
        return first >= 0 ? MAYBE_ICE_BULB : FROZEN_AIR;
    }
    if (kinds[1] != PSYCHRO_WET_BULB && kinds[1] != PSYCHRO_ENTHALPY) {
        return ALL_LIQUID;
    }
    const double enthalpy =
        kinds[1] == PSYCHRO_ENTHALPY ? second : ENTHALPY_AT_FREEZING + 2 * AIR_HEAT_CAPACITY * second;
    if (enthalpy >= ENTHALPY_OF_MILD_AIR) {
        return ALL_LIQUID;
    }
    return enthalpy > ENTHALPY_AT_FREEZING / 2 ? MAYBE_ICE_BULB : FROZEN_AIR;
}

#endif
