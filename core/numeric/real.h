/* Lets one formula serve a single state and a vector of them. In a file that defines WIDTH, a real_t is that
 * many doubles; anywhere else it is one. A comparison of reals is for `pick` alone. */
#ifndef CORE_NUMERIC_REAL_H
#define CORE_NUMERIC_REAL_H

#include <math.h>

#ifdef WIDTH
#include "numeric/vector.h"

typedef vec real_t;

#define as_real(value) ((value) - (vec){0})
#define pick(condition, then, otherwise) choose((mask)(condition), as_real(then), as_real(otherwise))

INLINE real_t magnitude(real_t value) {
    return (vec)((bits)value & 0x7fffffffffffffff);
}

/* Of a positive number, within 1e-15. */
INLINE real_t logarithm(real_t value) {
    return log_by_series(value, 9);
}

INLINE real_t square_root(real_t value) {
    for (int lane = 0; lane < WIDTH; lane++) {
        value[lane] = sqrt(value[lane]);
    }
    return value;
}
#else
typedef double real_t;

#define as_real(value) ((double)(value))
#define pick(condition, then, otherwise) ((condition) ? as_real(then) : as_real(otherwise))
#define magnitude fabs
#define logarithm log
#define square_root sqrt
#endif

#define ZERO as_real(0.0)
#define ONE as_real(1.0)

/* `then` where the value is a number, else NaN. */
static inline real_t where_defined(real_t value, real_t then) {
    return pick(value >= -(double)INFINITY, then, (double)NAN);
}

#endif
