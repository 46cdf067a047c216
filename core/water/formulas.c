/* The saturation formulas that belong to no one model. */
#include "numeric/arithmetic.h"
#include "water/water.h"

/* IAPWS-IF97 region 4, n1 to n10. */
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

/* Returns (p / 1 MPa)^(1/4), the root of a quadratic, and its slope per K by implicit differentiation. */
static double if97_root(double T, double *slope) {
    const double offset = n[9] / (T - n[10]);
    const double q = T + offset;
    const double a = (q + n[1]) * q + n[2];
    const double b = (n[3] * q + n[4]) * q + n[5];
    const double c = (n[6] * q + n[7]) * q + n[8];
    const double root = 2 * c / (-b + sqrt(b * b - 4 * a * c));
    const double by_q = ((2 * q + n[1]) * root + 2 * n[3] * q + n[4]) * root + 2 * n[6] * q + n[7];
    *slope = -by_q / (2 * a * root + b) * (1 - offset / (T - n[10]));
    return root;
}

double if97_pressure_slope(double t) {
    double slope = 0;
    const double root = if97_root(kelvin(t), &slope);
    return 4e6 * root * root * root * slope;
}

/* IAPWS 2011 sublimation equation, 50 K to the triple point. */
static double sublimation_pressure(double T) {
    const double theta = T / 273.16;
    const double sum = -21.2144006 * pow(theta, 0.00333333333) + 27.3203819 * pow(theta, 1.20666667) -
                       6.10598130 * pow(theta, 1.70333333);
    return TRIPLE_POINT_PRESSURE * exp(sum / theta);
}

/* Murphy and Koop (2005), supercooled liquid. */
static double supercooled_pressure(double T) {
    const double ln_T = log(T);
    return exp(54.842763 - 6763.22 / T - 4.210 * ln_T + 0.000367 * T +
               tanh(0.0415 * (T - 218.8)) * (53.878 - 1331.22 / T - 9.44523 * ln_T + 0.014025 * T));
}

double iapws_pressure(double t, water_phase phase) {
    if (phase == ICE) {
        return sublimation_pressure(kelvin(t));
    }
    if (t < 0) {
        return supercooled_pressure(kelvin(t));
    }
    double slope = 0;
    const double root = if97_root(kelvin(t), &slope);
    return 1e6 * (root * root) * (root * root);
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
