/* The pure gases are in uPa s and mW/(m K), as in their sources. */
#include "models/transport.h"

#include "models/virial.h"
#include "numeric/arithmetic.h"
#include "water/water.h"

#define COLDEST_VAPOR 205.0 /* K: the viscosity of vapour has a false minimum at 202 K */

/* n tau^t delta^d, times exp(-delta^l) where l is not 0. */
typedef struct {
    double n, t, d, l;
} density_term;

static double sum_of(const density_term *terms, size_t count, double tau, double delta) {
    double sum = 0;
    for (const density_term *term = terms; term < terms + count; term++) {
        const double damping = term->l > 0 ? exp(-pow(delta, term->l)) : 1;
        sum += term->n * pow(tau, term->t) * pow(delta, term->d) * damping;
    }
    return sum;
}

/* Lemmon and Jacobsen, Int. J. Thermophys. 25 (2004), without the critical enhancement. */
static transport dry_air(double T, double density) {
    static const double collision[] = {0.431, -0.4623, 0.08406, 0.005341, -0.00331};
    static const density_term viscous[] = {{10.72, 0.2, 1, 0},
                                           {1.122, 0.05, 4, 0},
                                           {0.002019, 2.4, 9, 0},
                                           {-8.876, 0.6, 1, 1},
                                           {-0.02916, 3.6, 8, 1}};
    static const density_term conducting[] = {{1.405, -1.1, 0, 0}, {-1.036, -0.3, 0, 0}, {8.743, 0.1, 1, 0},
                                              {14.76, 0, 2, 0},    {-16.62, 0.5, 3, 2},  {3.793, 2.7, 7, 2},
                                              {-6.142, 0.3, 7, 2}, {-0.3778, 1.3, 11, 2}};
    const double tau = 132.6312 / T;
    const double delta = density / 10447.7;
    const double omega = exp(polynomial(collision, COUNT_OF(collision), log(T / 103.3)));
    const double dilute = 0.0266958 * sqrt(28.9586 * T) / (0.36 * 0.36 * omega);
    return (transport){dilute + sum_of(viscous, COUNT_OF(viscous), tau, delta),
                       1.308 * dilute + sum_of(conducting, COUNT_OF(conducting), tau, delta)};
}

/* The zero-density terms of IAPWS 2008 (viscosity) and IAPWS 2011 (conductivity). */
static transport thin_vapor(double T) {
    static const double viscous[] = {1.67752, 2.20462, 0.6366564, -0.241605};
    static const double conducting[] = {2.443221e-3, 1.323095e-2, 6.770357e-3, -3.454586e-3, 4.096266e-4};
    const double theta = fmax(T, COLDEST_VAPOR) / WATER_CRITICAL_KELVIN;
    return (transport){100 * sqrt(theta) / polynomial(viscous, COUNT_OF(viscous), 1 / theta),
                       sqrt(theta) / polynomial(conducting, COUNT_OF(conducting), 1 / theta)};
}

/* Wilke's weight of a gas with this mole fraction. The ratios are its own figure over the other gas's. */
static double weight_of(double fraction, double viscosity_ratio, double mass_ratio) {
    const double root = 1 + sqrt(viscosity_ratio / sqrt(mass_ratio));
    return fraction / (fraction + (1 - fraction) * root * root / sqrt(8 * (1 + mass_ratio)));
}

/* The same weights serve the conductivity (Wassiljewa; Mason and Saxena). */
transport transport_at(double T, double density, double x) {
    const transport air = dry_air(T, density);
    const transport vapor = thin_vapor(T);
    const double of_air = weight_of(1 - x, air.viscosity / vapor.viscosity, 1 / MASS_RATIO);
    const double of_vapor = weight_of(x, vapor.viscosity / air.viscosity, MASS_RATIO);
    return (transport){1e-6 * (of_air * air.viscosity + of_vapor * vapor.viscosity),
                       1e-3 * (of_air * air.conductivity + of_vapor * vapor.conductivity)};
}
