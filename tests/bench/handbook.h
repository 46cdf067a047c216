/* The benchmark's own baseline: the Handbook's ideal-gas method, in the steps that PsychroLib takes. The dew
 * point is found by Newton's method, once for itself and once more as the lower end of the bracket in which
 * the wet bulb is bisected to 0.001 K. */
#ifndef TESTS_BENCH_HANDBOOK_H
#define TESTS_BENCH_HANDBOOK_H

#include "water/water.h"

#include <math.h>

static inline double handbook_pressure(double t) {
    return hyland_wexler_formula.pressure(t, t < TRIPLE_POINT ? ICE : LIQUID);
}

static inline double handbook_ratio(double vapor_pressure, double p) {
    return 0.621945 * vapor_pressure / (p - vapor_pressure);
}

static inline double handbook_dew_point(double t, double vapor_pressure) {
    double step = 1;
    for (int i = 0; i < 100 && fabs(step) > 1e-3; i++) {
        const double T = t + 273.15;
        const double log_slope = t < TRIPLE_POINT ? 6145 / (T * T) : (6797 / T - 5.04) / T;
        step = log(handbook_pressure(t) / vapor_pressure) / log_slope;
        t -= step;
    }
    return t;
}

static inline double handbook_wet_bulb(double t, double w, double p) {
    double low = handbook_dew_point(t, p * w / (0.621945 + w));
    double high = t;
    while (high - low > 1e-3) {
        const double bulb = (low + high) / 2;
        const double water = bulb >= 0 ? 4.186 * bulb : 2.1 * bulb - 329;
        const double implied =
            ((2501 + 1.86 * bulb - water) * handbook_ratio(handbook_pressure(bulb), p) - 1.006 * (t - bulb)) /
            (2501 + 1.86 * t - water);
        *(implied > w ? &high : &low) = bulb;
    }
    return (low + high) / 2;
}

#endif
