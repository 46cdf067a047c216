/* The three inputs, checked and filed by property. */
#ifndef CORE_SOLVE_GIVENS_H
#define CORE_SOLVE_GIVENS_H

#include "psychro/air.h"

#include <math.h>

typedef struct {
    uint32_t mask;
    double value[PSYCHRO_INPUT_COUNT]; /* NaN where not given */
} givens;

static inline bool is_given(const givens *inputs, psychro_property property) {
    return (inputs->mask & PSYCHRO_BIT(property)) != 0;
}

static inline void give(givens *inputs, psychro_property property, double value) {
    inputs->mask |= PSYCHRO_BIT(property);
    inputs->value[property] = value;
}

static inline void withdraw(givens *inputs, psychro_property property) {
    inputs->mask &= ~PSYCHRO_BIT(property);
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

/* Checks each input alone, and takes a sensor that reads just past saturation as saturated. */
psychro_status read_givens(const psychro_input inputs[3], givens *checked, psychro_state *state);

/* Refuses the sets that never fix a state. */
psychro_status check_independent(const givens *inputs, psychro_fault *fault);

/* Rewrites inputs that imply saturation as a dry bulb and 100 %, and refuses the values at which a good
 * set goes singular. */
psychro_status simplify_givens(givens *inputs, psychro_fault *fault);

#endif
