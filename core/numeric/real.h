/* Lets one formula serve a single state and a vector of them. In a file that defines WIDTH, a real_t is that
 * many doubles; anywhere else it is one. A comparison of reals is for `pick` alone, or for `where`, which makes
 * it a flag_t: true or false in each lane. */
#ifndef CORE_NUMERIC_REAL_H
#define CORE_NUMERIC_REAL_H

#include <math.h>
#include <stdbool.h>

#ifdef WIDTH
#include "numeric/vector.h"

typedef vec real_t;
typedef mask flag_t;

#define where(condition) ((mask)(condition))
#define unless(flag) (~(flag))

#define as_real(value) ((value) - (vec){0})
#define pick(condition, then, otherwise) choose((mask)(condition), as_real(then), as_real(otherwise))

INLINE real_t magnitude(real_t value) {
    return (vec)((bits)value & 0x7fffffffffffffff);
}

/* Within 1e-15. NaN where the value is not positive. */
INLINE real_t logarithm(real_t value) {
    return pick(value > 0, log_by_series(value, 9), (double)NAN);
}

#define exponential exp_by_series

INLINE real_t raised(real_t base, double exponent) {
    return exponential(exponent * logarithm(base));
}

INLINE real_t hyperbolic_tangent(real_t value) {
    return 1 - 2 / (exponential(2 * value) + 1);
}

INLINE real_t square_root(real_t value) {
    for (int lane = 0; lane < WIDTH; lane++) {
        value[lane] = sqrt(value[lane]);
    }
    return value;
}
#else
typedef double real_t;
typedef bool flag_t;

#define where(condition) (condition)
#define unless(flag) (!(flag))
#define any(flag) (flag)

#define as_real(value) ((double)(value))
#define pick(condition, then, otherwise) ((condition) ? as_real(then) : as_real(otherwise))
#define magnitude fabs
#define logarithm log
#define exponential exp
#define raised pow
#define hyperbolic_tangent tanh
#define square_root sqrt
#define multiply_add(a, b, c) ((a) * (b) + (c))
#endif

#define ZERO as_real(0.0)
#define ONE as_real(1.0)
#define NOWHERE where(ONE < ZERO)
#define EVERYWHERE where(ONE > ZERO)

/* `then` where the value is a number, else NaN. */
static inline real_t where_defined(real_t value, real_t then) {
    return pick(value >= -(double)INFINITY, then, (double)NAN);
}

#endif
