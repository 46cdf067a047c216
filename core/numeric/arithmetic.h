/* Small arithmetic helpers. */
#ifndef CORE_NUMERIC_ARITHMETIC_H
#define CORE_NUMERIC_ARITHMETIC_H

#include "psychro/common.h"

#include <math.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

static inline double kelvin(double celsius) {
    return celsius + PSYCHRO_ZERO_CELSIUS;
}

/* False for NaN. */
static inline bool within(double value, psychro_range range) {
    return value >= range.low && value <= range.high;
}

/* The nearest value in the range. NaN stays NaN. */
static inline double clamped_to(double value, psychro_range range) {
    if (value < range.low) {
        return range.low;
    }
    return value > range.high ? range.high : value;
}

/* c[0] + c[1] x + c[2] x^2 + ... */
static inline double polynomial(const double *c, size_t count, double x) {
    double sum = 0;
    while (count > 0) {
        sum = sum * x + c[--count];
    }
    return sum;
}

#endif
