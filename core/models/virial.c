#include "models/virial.h"

#include "fluids/equation.h"
#include "numeric/arithmetic.h"

/* Constants of integration, J/mol and J/(mol K), for air and water. They give real dry air h = s = 0 at
 * 0 degC and 101325 Pa, and ideal vapour at the triple point 2501461.0 J/kg and 9157.23 J/(kg K). */
static const double enthalpy_datum[2] = {11136.3322148396, 35956.8759322284};
static const double entropy_datum[2] = {54.1661783886844, 222.01109465603};

static void accumulate(virial *sum, double term, double exponent_of_T) {
    sum->value += term;
    sum->slope += term * exponent_of_T;
}

/* Many exponents are small whole numbers, for which a few products are faster. */
static double power_of(double base, double ln_base, double exponent) {
    enum { MOST_FACTORS = 16 };
    const int whole = (int)exponent;
    if (whole != exponent || whole < 0 || whole > MOST_FACTORS) {
        return exp(exponent * ln_base);
    }
    double result = 1;
    for (int left = whole; left > 0; left /= 2) {
        result *= left % 2 ? base : 1;
        base *= base;
    }
    return result;
}

/* The zero-density limit of a fluid's equation of state. */
static void pure_gas(const fluid_equation *equation, size_t water, gas_terms *terms) {
    const double tau = equation->reducing_temperature / terms->T;
    const double ln_tau = log(tau);
    const double volume = 1 / equation->reducing_density;
    virial b = {0};
    virial c = {0};
    for (size_t i = 0; i < equation->power_count; i++) {
        const power_term *row = &equation->power[i];
        if (row->d > 2) {
            continue;
        }
        const double term = row->n * power_of(tau, ln_tau, row->t) * volume;
        if (row->d == 1) {
            accumulate(&b, term, -row->t);
        }
        if (row->d == 2 || row->l == 1) {
            accumulate(&c, (row->d == 2 ? 2 : -2) * term * volume, -row->t);
        }
    }
    const helmholtz ideal = helmholtz_ideal(equation, tau);
    terms->b[2 * water] = b;
    terms->c[3 * water] = c;
    terms->enthalpy[water] = enthalpy_datum[water] + GAS_CONSTANT * terms->T * (1 + ideal.t);
    terms->entropy[water] = entropy_datum[water] + GAS_CONSTANT * (ideal.t - ideal.a - ln_tau);
}

/* Sum of k[i] / q^i. */
static virial inverse_series(const double *k, size_t count, double q) {
    virial sum = {0};
    double power = 1;
    for (size_t i = 0; i < count; i++) {
        accumulate(&sum, k[i] * power, -(double)i);
        power /= q;
    }
    return sum;
}

/* Harvey and Huang (2007) for B; Hyland and Wexler (1983) for C. */
static void cross_terms(gas_terms *terms) {
    static const double aw[][2] = {{66.5687e-6, -0.237}, {-238.834e-6, -1.048}, {-176.755e-6, -3.183}};
    static const double aaw[] = {482.737e-12, 1056.78e-12, -6563.94e-12, 29444.2e-12, -31931.7e-12};
    static const double aww[] = {-10.728876, 34.7802, -38.3383, 33.4060};
    const double q = terms->T / 100;
    const double ln_q = log(q);
    terms->b[1] = (virial){0};
    for (size_t i = 0; i < COUNT_OF(aw); i++) {
        accumulate(&terms->b[1], aw[i][0] * exp(aw[i][1] * ln_q), aw[i][1]);
    }
    terms->c[1] = inverse_series(aaw, COUNT_OF(aaw), q);
    const virial exponent = inverse_series(aww, COUNT_OF(aww), q);
    const double c_aww = -1e-6 * exp(exponent.value);
    terms->c[2] = (virial){c_aww, c_aww * exponent.slope};
}

void gas_terms_at(double T, gas_terms *terms) {
    terms->T = T;
    pure_gas(&air_equation, 0, terms);
    pure_gas(&water_equation, 1, terms);
    cross_terms(terms);
}
