/* A root in each lane, by secant steps from a good guess. */
#ifndef CORE_FAST_EXACT_SECANT_H
#define CORE_FAST_EXACT_SECANT_H

#include "models/guesses.h"

typedef vec lane_function(const void *context, vec at);

/* What is left after a step is its product with the step before, times the function's curvature. A lane stops
 * where that product is under `settled`, so that its neighbours do not change it. NaN where it never does. The
 * steps are added to `steps`. */
INLINE vec secant_root(lane_function *function, const void *context, guess first, double settled, vec *steps) {
    enum { MOST_SECANTS = 14 };
    const double noise = 1e-13;
    vec value = function(context, first.t);
    vec step = -value / first.slope;
    vec at = first.t + step;
    mask moving = where(magnitude(step) > noise * (magnitude(at) + 1));
    *steps += 1;
    for (int i = 0; i < MOST_SECANTS && any(moving); i++) {
        const vec value_before = value;
        const vec step_before = step;
        value = function(context, at);
        step = step_before * value / (value_before - value);
        at = choose(moving, at + step, at);
        *steps += pick(moving, 1.0, 0.0);
        moving &= where(magnitude(step * step_before) > settled);
    }
    return choose(moving, splat(NAN), at);
}

#endif
