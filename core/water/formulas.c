/* The saturation formulas that belong to no one model. */
#include "numeric/arithmetic.h"
#include "water/iapws.h"

double if97_pressure_slope(double t) {
    double slope = 0;
    const double root = if97_root(kelvin(t), &slope);
    return 4e6 * root * root * root * slope;
}

double iapws_pressure(double t, water_phase phase) {
    return pure_pressure_over(t, phase == ICE);
}

/* ASHRAE Fundamentals 2017, ch. 1, Eqs. 5 and 6. */
static double hyland_wexler_pressure(double t, water_phase phase) {
    static const double ice[] = {6.3925247, -9.677843e-3, 6.2215701e-7, 2.0747825e-9, -9.484024e-13};
    static const double liquid[] = {1.3914993, -4.8640239e-2, 4.1764768e-5, -1.4452093e-8};
    const double T = kelvin(t);
    if (phase == ICE) {
        return exp(-5674.5359 / T + polynomial(ice, COUNT_OF(ice), T) + 4.1635019 * log(T));
    }
    return exp(-5800.2206 / T + polynomial(liquid, COUNT_OF(liquid), T) + 6.5459673 * log(T));
}

/* Perry's Chemical Engineers' Handbook, as Eq. 2 of Rogdakis and Tertipis (2014). Liquid only. */
static double perry_pressure(double t, water_phase phase) {
    (void)phase;
    const double T = kelvin(t);
    return exp(73.649 - 7258.2 / T - 7.3037 * log(T) + 4.1653e-6 * T * T);
}

const saturation_formula iapws_formula = {
    .name = "iapws",
    .relation = "p_ws(t): IAPWS-IF97 over water, IAPWS 2011 over ice, Murphy-Koop over supercooled water",
    .lowest = -143.15,
    .highest = 373.946,
    .lowest_liquid = -143.15,
    .freezing_point = TRIPLE_POINT,
    .pressure = iapws_pressure,
};

const saturation_formula hyland_wexler_formula = {
    .name = "hyland_wexler",
    .relation = "ln p_ws = C1/T + C2 + C3 T + C4 T^2 + C5 T^3 + C6 T^4 + C7 ln T (Hyland and Wexler)",
    .lowest = -100,
    .highest = 200,
    .freezing_point = TRIPLE_POINT,
    .pressure = hyland_wexler_pressure,
};

const saturation_formula perry_formula = {
    .name = "perry",
    .relation = "ln p_ws = 73.649 - 7258.2/T - 7.3037 ln T + 4.1653e-6 T^2",
    .lowest = 0,
    .highest = 373.946,
    .pressure = perry_pressure,
};
