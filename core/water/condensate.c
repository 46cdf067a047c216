/* Liquid water and ice in contact with air. */
#include "numeric/arithmetic.h"
#include "water/iapws.h"

#define SUPERCOOLED_HEAT_CAPACITY 4220.0 /* J/(kg K) */
#define COLDEST_LIQUID_DENSITY (-40.0)   /* degC; the density is held below this */

/* Saturated liquid, kg/m3 and its slope per K: IAPWS supplementary release on saturation properties. */
static double liquid_density(double t, double *slope) {
    static const struct {
        double b, thirds;
    } terms[] = {{1.99274064, 1},   {1.09965342, 2},   {-0.510839303, 5},
                 {-1.75493479, 16}, {-45.5170352, 43}, {-6.74694450e5, 110}};
    const double u = 1 - kelvin(t) / WATER_CRITICAL_KELVIN;
    const double ln_cube_root = log(u) / 3;
    double sum = 1;
    double by_ln_u = 0;
    for (size_t i = 0; i < COUNT_OF(terms); i++) {
        const double term = terms[i].b * exp(terms[i].thirds * ln_cube_root);
        sum += term;
        by_ln_u += term * terms[i].thirds / 3;
    }
    *slope = -322 * by_ln_u / (u * WATER_CRITICAL_KELVIN);
    return 322 * sum;
}

double condensate_volume(double t, water_phase phase) {
    if (phase == ICE) {
        return ice_volume(t);
    }
    double slope = 0;
    return 1 / liquid_density(fmax(t, COLDEST_LIQUID_DENSITY), &slope);
}

/* The same release's saturated liquid, compressed to p at constant temperature. From 0 degC. */
static double liquid_enthalpy(double t, double p) {
    const double T = kelvin(t);
    const double theta = T / WATER_CRITICAL_KELVIN;
    const double ln_theta = log(theta);
    const double alpha = 1000 * (-1135.905627715 - 5.65134998e-8 * exp(-19 * ln_theta) + 2690.66631 * theta +
                                 127.287297 * exp(4.5 * ln_theta) - 135.003439 * exp(5 * ln_theta) +
                                 0.981825814 * exp(54.5 * ln_theta));
    double density_slope = 0;
    const double volume = 1 / liquid_density(t, &density_slope);
    const double volume_slope = -density_slope * volume * volume;
    return alpha + T * volume * if97_pressure_slope(t) +
           (volume - T * volume_slope) * (p - iapws_pressure(t, LIQUID));
}

double condensate_enthalpy(double t, double p, water_phase phase) {
    if (phase == ICE) {
        return ice_enthalpy(t, p);
    }
    return t >= 0 ? liquid_enthalpy(t, p) : liquid_enthalpy(0, p) + SUPERCOOLED_HEAT_CAPACITY * t;
}

/* IAPWS guideline on Henry's constants, held at its 0 degC value below that. */
double air_solubility(double t) {
    static const struct {
        double share, a, b, c;
    } gases[] = {
        {0.7812, -9.67578, 4.72162, 11.70585}, /* nitrogen */
        {0.2095, -9.44833, 4.43822, 11.42005}, /* oxygen */
        {0.0093, -8.40954, 4.29587, 10.52779}, /* argon */
    };
    const double held = fmax(t, 0);
    const double theta = kelvin(held) / WATER_CRITICAL_KELVIN;
    const double b_factor = pow(1 - theta, 0.355) / theta;
    const double c_factor = exp(1 - theta - 0.41 * log(theta));
    double sum = 0;
    for (size_t i = 0; i < COUNT_OF(gases); i++) {
        sum += gases[i].share * exp(-(gases[i].a / theta + gases[i].b * b_factor + gases[i].c * c_factor));
    }
    return sum / (iapws_pressure(held, LIQUID) * 1.01325);
}
