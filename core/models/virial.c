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

/* The mean over clusters with one more partner, which is water with probability x. */
static virial blend(virial with_air, virial with_water, double x) {
    return (virial){(1 - x) * with_air.value + x * with_water.value,
                    (1 - x) * with_air.slope + x * with_water.slope};
}

static virial blend_pairs(const virial k[3], double x) {
    return blend(blend(k[0], k[1], x), blend(k[1], k[2], x), x);
}

static virial blend_triples(const virial k[4], double x) {
    return blend(blend_pairs(k, x), blend_pairs(k + 1, x), x);
}

/* With B and C the mixture's, and B_w and C_w the vapour's partial molar ones, it is
 * B_w r + (C_w - B (2 B_w - B)) r^2 / 2, where r = p / (R T). */
void vapor_fugacity_at(const gas_terms *terms, double p, double powers[FUGACITY_TERMS]) {
    const double r = p / (GAS_CONSTANT * terms->T);
    const virial *k = terms->b;
    const double b[3] = {k[0].value, 2 * (k[1].value - k[0].value), k[0].value - 2 * k[1].value + k[2].value};
    const double b_w[3] = {b[0] + b[1], 2 * b[2], -b[2]};
    k = terms->c;
    const double c[4] = {k[0].value, 3 * (k[1].value - k[0].value),
                         3 * (k[0].value - 2 * k[1].value + k[2].value),
                         k[3].value - k[0].value + 3 * (k[1].value - k[2].value)};
    double second[FUGACITY_TERMS] = {c[0] + c[1], 2 * c[2], 3 * c[3] - c[2], -2 * c[3], 0};
    for (int i = 0; i < 3; i++) {
        for (int j = 0; j < 3; j++) {
            second[i + j] -= b[i] * (2 * b_w[j] - b[j]);
        }
    }
    for (int i = 0; i < FUGACITY_TERMS; i++) {
        powers[i] = ((i < 3 ? b_w[i] : 0) + second[i] * r / 2) * r;
    }
}

/* Solves rho (1 + B rho + C rho^2) = r by Newton's method. Up to the spinodal the left side rises,
 * so starting from the ideal gas it reaches the gas root, or a slope that shows there is none. */
static double molar_density(double r, double b, double c) {
    double density = r;
    for (int i = 0; i < 50; i++) {
        const double slope = 1 + density * (2 * b + 3 * c * density);
        if (!(slope > 0)) {
            break;
        }
        const double step = (density * (1 + density * (b + c * density)) - r) / slope;
        density -= step;
        if (fabs(step) < 1e-9 * density) {
            return density;
        }
    }
    return NAN;
}

molar_gas molar_gas_at(const gas_terms *terms, double p, double x) {
    const double RT = GAS_CONSTANT * terms->T;
    const virial b = blend_pairs(terms->b, x);
    const virial c = blend_triples(terms->c, x);
    const double rho = molar_density(p / RT, b.value, c.value);
    return (molar_gas){
        .volume = 1 / rho,
        .ideal_enthalpy = (1 - x) * terms->enthalpy[0] + x * terms->enthalpy[1],
        .residual_enthalpy = RT * rho * (b.value - b.slope + rho * (c.value - c.slope / 2)),
    };
}

double smooth_entropy_at(const gas_terms *terms, double p, double x) {
    const double ideal_density = p / (GAS_CONSTANT * terms->T);
    const virial b = blend_pairs(terms->b, x);
    const virial c = blend_triples(terms->c, x);
    const double rho = molar_density(ideal_density, b.value, c.value);
    const double departure =
        log(rho / ideal_density) + rho * (b.value + b.slope + rho * (c.value + c.slope) / 2);
    return (1 - x) * terms->entropy[0] + x * terms->entropy[1] - GAS_CONSTANT * departure;
}
