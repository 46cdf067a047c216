/* The reference model's water and ice, written once for a number and for a vector. t is in degC and T in K. */
#ifndef CORE_WATER_IAPWS_H
#define CORE_WATER_IAPWS_H

#include "water/water.h"

/* IAPWS-IF97 region 4. Returns beta = (p / 1 MPa)^(1/4), the root of a quadratic, and its slope per K by
 * implicit differentiation. */
static inline real_t if97_root(real_t T, real_t *slope) {
    static const double n[] = {0,
                               1167.0521452767,
                               -724213.16703206,
                               -17.073846940092,
                               12020.82470247,
                               -3232555.0322333,
                               14.91510861353,
                               -4823.2657361591,
                               405113.40542057,
                               -0.23855557567849,
                               650.17534844798};
    const real_t offset = n[9] / (T - n[10]);
    const real_t q = T + offset;
    const real_t a = (q + n[1]) * q + n[2];
    const real_t b = (n[3] * q + n[4]) * q + n[5];
    const real_t c = (n[6] * q + n[7]) * q + n[8];
    const real_t beta = 2 * c / (-b + square_root(b * b - 4 * a * c));
    const real_t by_q = ((2 * q + n[1]) * beta + 2 * n[3] * q + n[4]) * beta + 2 * n[6] * q + n[7];
    *slope = -by_q / (2 * a * beta + b) * (1 - offset / (T - n[10]));
    return beta;
}

/* IAPWS 2011 sublimation equation, 50 K to the triple point. */
static inline real_t sublimation_pressure(real_t T) {
    const real_t theta = T / 273.16;
    const real_t sum = -21.2144006 * raised(theta, 0.00333333333) + 27.3203819 * raised(theta, 1.20666667) -
                       6.10598130 * raised(theta, 1.70333333);
    return TRIPLE_POINT_PRESSURE * exponential(sum / theta);
}

/* Murphy and Koop (2005), supercooled liquid. */
static inline real_t supercooled_pressure(real_t T) {
    const real_t ln_T = logarithm(T);
    return exponential(54.842763 - 6763.22 / T - 4.210 * ln_T + 0.000367 * T +
                       hyperbolic_tangent(0.0415 * (T - 218.8)) *
                           (53.878 - 1331.22 / T - 9.44523 * ln_T + 0.014025 * T));
}

/* Pa. */
static inline real_t pure_pressure_over(real_t t, flag_t is_ice) {
    const real_t T = t + PSYCHRO_ZERO_CELSIUS;
    const flag_t is_supercooled = unless(is_ice) & where(t < 0);
    const flag_t is_warm = unless(is_ice | is_supercooled);
    real_t pressure = ZERO;
    if (any(is_warm)) {
        real_t slope;
        const real_t beta = if97_root(T, &slope);
        pressure = 1e6 * (beta * beta) * (beta * beta);
    }
    if (any(is_ice)) {
        pressure = pick(is_ice, sublimation_pressure(T), pressure);
    }
    if (any(is_supercooled)) {
        pressure = pick(is_supercooled, supercooled_pressure(T), pressure);
    }
    return pressure;
}

/* m3/kg: a fit to IAPWS-06, as is the next. */
static inline real_t ice_volume(real_t t) {
    return 1.09085e-3 + 1.70e-7 * t + 3.4e-10 * t * t;
}

/* J/kg, at p in Pa. */
static inline real_t ice_enthalpy(real_t t, real_t p) {
    return -333462.3 + 2096.7 * t + 3.69 * t * t + 0.00106 * p;
}

#endif
