/* Arithmetic on WIDTH doubles at once, in the vector extension that GCC and Clang share. Define WIDTH first. */
#ifndef CORE_NUMERIC_VECTOR_H
#define CORE_NUMERIC_VECTOR_H

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#define INLINE static inline __attribute__((always_inline))

/* One piece of code, with all that it calls. That is slow to compile, so it is kept for the kernels that gain
 * by it. */
#if WIDTH > 2 && !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__)
#define APART static __attribute__((noinline, flatten))
#else
#define APART static __attribute__((noinline))
#endif

#define UNROLLED _Pragma("GCC unroll 24")

typedef double vec __attribute__((vector_size(WIDTH * sizeof(double))));
typedef int64_t mask __attribute__((vector_size(WIDTH * sizeof(double))));
typedef uint64_t bits __attribute__((vector_size(WIDTH * sizeof(double))));

INLINE vec splat(double value) {
    return value - (vec){0};
}

INLINE vec load(const double *from) {
    vec value;
    memcpy(&value, from, sizeof value);
    return value;
}

INLINE void store(double *to, vec value) {
    memcpy(to, &value, sizeof value);
}

#if WIDTH == 8
#include <immintrin.h>

INLINE vec choose(mask chosen, vec then, vec otherwise) {
    return (vec)((chosen & (mask)then) | (~chosen & (mask)otherwise));
}

INLINE bool any(mask chosen) {
    return _mm512_movepi64_mask((__m512i)chosen) != 0;
}

INLINE int first_lane(mask chosen) {
    return __builtin_ctz(_mm512_movepi64_mask((__m512i)chosen));
}

INLINE vec multiply_add(vec a, vec b, vec c) {
    return _mm512_fmadd_pd(a, b, c);
}
#elif WIDTH == 4
#include <immintrin.h>

INLINE vec choose(mask chosen, vec then, vec otherwise) {
    return _mm256_blendv_pd(otherwise, then, (vec)chosen);
}

INLINE bool any(mask chosen) {
    return _mm256_movemask_pd((vec)chosen) != 0;
}

INLINE int first_lane(mask chosen) {
    return __builtin_ctz((unsigned)_mm256_movemask_pd((vec)chosen));
}

INLINE vec multiply_add(vec a, vec b, vec c) {
    return _mm256_fmadd_pd(a, b, c);
}
#else
INLINE vec choose(mask chosen, vec then, vec otherwise) {
    return (vec)((chosen & (mask)then) | (~chosen & (mask)otherwise));
}

INLINE bool any(mask chosen) {
    return (chosen[0] | chosen[1]) != 0;
}

INLINE int first_lane(mask chosen) {
    return chosen[0] ? 0 : 1;
}

INLINE vec multiply_add(vec a, vec b, vec c) {
    return a * b + c;
}
#endif

INLINE mask between(vec value, vec low, vec high) {
    return (mask)(value >= low) & (mask)(value <= high);
}

INLINE vec lesser(vec a, vec b) {
    return choose((mask)(a < b), a, b);
}

INLINE vec greater(vec a, vec b) {
    return choose((mask)(a > b), a, b);
}

/* ln of a positive number, by this many terms of the series of 2 atanh((m - 1) / (m + 1)). */
INLINE vec log_by_series(vec value, int terms) {
    const uint64_t root_half = 0x3fe6a09e667f3bcd; /* the mantissa is brought into 0.707 to 1.414 */
    const bits shifted = (bits)value + (0x3ff0000000000000 - root_half);
    const vec exponent = (vec)((shifted >> 52) | 0x4330000000000000) - (0x1p52 + 1023);
    const vec mantissa = (vec)((shifted & 0x000fffffffffffff) + root_half);
    const vec s = (mantissa - 1) / (mantissa + 1);
    const vec square = s * s;
    vec sum = splat(2.0 / (2 * terms - 1));
    UNROLLED for (int k = terms - 2; k >= 0; k--) {
        sum = multiply_add(sum, square, splat(2.0 / (2 * k + 1)));
    }
    return exponent * 0.6931471805599453 + s * sum;
}

/* Within 4e-16, from -700 to 700: a power of two, times the series of what is left. */
INLINE vec exp_by_series(vec value) {
    static const double per_factorial[] = {
        1,         1,          1. / 2,      1. / 6,       1. / 24,       1. / 120,       1. / 720,
        1. / 5040, 1. / 40320, 1. / 362880, 1. / 3628800, 1. / 39916800, 1. / 479001600, 1. / 6227020800};
    const double rounder = 0x1.8p52;          /* adding it leaves the nearest whole number in the lowest bits */
    const double ln_2_high = 0x1.62e42fefp-1; /* short enough that its multiples are exact */
    const double ln_2_low = 0x1.473de6af278edp-34;
    const vec shifted = multiply_add(value, splat(1.4426950408889634), splat(rounder));
    const vec doublings = shifted - rounder;
    const vec rest =
        multiply_add(doublings, splat(-ln_2_low), multiply_add(doublings, splat(-ln_2_high), value));
    const vec square = rest * rest;
    vec even = splat(per_factorial[12]);
    vec odd = splat(per_factorial[13]);
    UNROLLED for (int k = 10; k >= 0; k -= 2) {
        even = multiply_add(even, square, splat(per_factorial[k]));
        odd = multiply_add(odd, square, splat(per_factorial[k + 1]));
    }
    return multiply_add(odd, rest, even) * (vec)(((bits)shifted + 1023) << 52);
}

/* Within 2e-6: enough for a first guess. */
INLINE vec rough_log(vec value) {
    return log_by_series(value, 3);
}

/* A polynomial and its slope. The even and odd terms run as two chains, which halves the latency. */
INLINE vec polynomial_and_slope(const vec *c, int count, vec u, vec *slope) {
    const vec square = u * u;
    const int top = (count - 1) & ~1;
    vec even = c[top];
    vec odd = top + 1 < count ? c[top + 1] : splat(0);
    vec even_slope = splat(0);
    vec odd_slope = splat(0);
    UNROLLED for (int k = top - 2; k >= 0; k -= 2) {
        even_slope = k == top - 2 ? even : multiply_add(even_slope, square, even);
        odd_slope = k == top - 2 ? odd : multiply_add(odd_slope, square, odd);
        even = multiply_add(even, square, c[k]);
        odd = multiply_add(odd, square, c[k + 1]);
    }
    *slope = multiply_add(u + u, multiply_add(odd_slope, u, even_slope), odd);
    return multiply_add(odd, u, even);
}

INLINE vec polynomial_at(const vec *c, int count, vec u) {
    vec unused;
    return polynomial_and_slope(c, count, u, &unused);
}

#endif
