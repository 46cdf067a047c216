/* The three inputs, checked and filed by property. */
#ifndef CORE_SOLVE_CHECKED_INPUTS_H
#define CORE_SOLVE_CHECKED_INPUTS_H

#include "psychro/air.h"

#include <math.h>

#define SENSOR_OVERSHOOT_HUMIDITY 1.05 /* a reading up to here is taken as saturated */
#define SENSOR_OVERSHOOT_KELVIN                                                                                \
    (0.5 + 1e-9) /* and so is a wet bulb or dew point this far above the dry bulb                              \
                  */

/* Measures that fix the humidity only together with the dry bulb and the pressure. */
#define DEPENDENT_MEASURES                                                                                     \
    PSYCHRO_SET(PSYCHRO_VAPOR_PRESSURE_DEFICIT, PSYCHRO_DEGREE_OF_SATURATION, PSYCHRO_ABSOLUTE_HUMIDITY,       \
                PSYCHRO_WET_BULB_DEPRESSION)

/* Measures that do not change as air is heated. The ratios do not change as it is compressed, either. */
#define RATIO_MEASURES PSYCHRO_SET(PSYCHRO_HUMIDITY_RATIO, PSYCHRO_SPECIFIC_HUMIDITY)
#define VAPOR_MEASURES PSYCHRO_SET(PSYCHRO_DEW_POINT, PSYCHRO_FROST_POINT, PSYCHRO_VAPOR_PRESSURE)

typedef struct {
    psychro_set mask;
    double value[PSYCHRO_PROPERTY_COUNT]; /* NaN where not given */
} checked_inputs;

static inline bool is_given(const checked_inputs *inputs, psychro_property property) {
    return (inputs->mask & PSYCHRO_SET(property)) != 0;
}

static inline void give(checked_inputs *inputs, psychro_property property, double value) {
    inputs->mask |= PSYCHRO_SET(property);
    inputs->value[property] = value;
}

static inline void withdraw(checked_inputs *inputs, psychro_property property) {
    inputs->mask &= ~PSYCHRO_SET(property);
    inputs->value[property] = NAN;
}

static inline psychro_status refuse(psychro_fault *fault, psychro_status status, psychro_property property,
                                    const char *reason) {
    *fault = (psychro_fault){property, {NAN, NAN}, reason};
    return status;
}

static inline psychro_status refuse_range(psychro_fault *fault, psychro_status status,
                                          psychro_property property, psychro_range possible) {
    *fault = (psychro_fault){property, possible, NULL};
    return status;
}

static inline checked_inputs no_inputs(void) {
    checked_inputs none = {0};
    for (int i = 0; i < PSYCHRO_PROPERTY_COUNT; i++) {
        none.value[i] = NAN;
    }
    return none;
}

/* Refuses a value outside its range. One that is a rounding error outside is moved in. */
psychro_status check_range(psychro_input *input, psychro_fault *fault);

/* Checks each input alone, and takes a sensor that reads just past saturation as saturated. */
psychro_status check_each_input(const psychro_input inputs[3], checked_inputs *checked, psychro_state *state);

/* Refuses the sets that never fix a state. */
psychro_status check_independent(const checked_inputs *inputs, psychro_fault *fault);

/* Rewrites inputs that imply saturation as a dry bulb and 100 %, and refuses the values at which a good
 * set goes singular. */
psychro_status simplify_inputs(checked_inputs *inputs, bool supercooled, psychro_fault *fault);

#endif
