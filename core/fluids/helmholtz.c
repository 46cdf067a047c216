/* Evaluates a Helmholtz equation and its derivatives. */
#include "fluids/equation.h"

#include <math.h>

helmholtz helmholtz_ideal(const fluid_equation *equation, double tau) {
    const double ln_tau = log(tau);
    helmholtz sum = {.a = equation->log_tau * ln_tau, .t = equation->log_tau, .tt = -equation->log_tau};
    for (size_t i = 0; i < equation->ideal_count; i++) {
        const ideal_term *term = &equation->ideal[i];
        if (term->kind == IDEAL_POWER) {
            const double value = term->n * exp(term->t * ln_tau);
            sum.a += value;
            sum.t += value * term->t;
            sum.tt += value * term->t * (term->t - 1);
            continue;
        }
        /* Both other kinds are ln(1 + k exp(-z)); the two-thirds kind adds z. */
        const double z = term->t * tau;
        const double decay = (term->kind == IDEAL_EINSTEIN ? -1 : 2.0 / 3) * exp(-z);
        const double linear = term->kind == IDEAL_EINSTEIN ? 0 : z;
        const double share = decay / (1 + decay);
        sum.a += term->n * (linear + log1p(decay));
        sum.t += term->n * (linear - z * share);
        sum.tt += term->n * z * z * share / (1 + decay);
    }
    return sum;
}

/* x dln(f)/dx and x^2 d2ln(f)/dx2 of one factor f(x) of a term. */
typedef struct {
    double first, second;
} log_slopes;

static void add_separable(helmholtz *sum, double value, log_slopes in_delta, log_slopes in_tau) {
    sum->a += value;
    sum->d += value * in_delta.first;
    sum->dd += value * (in_delta.first * in_delta.first + in_delta.second);
    sum->t += value * in_tau.first;
    sum->tt += value * (in_tau.first * in_tau.first + in_tau.second);
    sum->dt += value * in_delta.first * in_tau.first;
}

static void add_power(helmholtz *sum, const power_term *term, double ln_tau, double ln_delta) {
    const double delta_l = term->l > 0 ? exp(term->l * ln_delta) : 0;
    const double tau_m = term->m > 0 ? exp(term->m * ln_tau) : 0;
    add_separable(sum, term->n * exp(term->d * ln_delta + term->t * ln_tau - delta_l - tau_m),
                  (log_slopes){term->d - term->l * delta_l, -term->d - term->l * (term->l - 1) * delta_l},
                  (log_slopes){term->t - term->m * tau_m, -term->t - term->m * (term->m - 1) * tau_m});
}

static void add_bell(helmholtz *sum, const bell_term *term, double tau, double delta) {
    const double from_epsilon = delta - term->epsilon;
    const double from_gamma = tau - term->gamma;
    const double eta = term->b != 0 ? term->eta : -term->eta;
    double exponent = -term->beta * from_gamma * from_gamma;
    double first = -2 * term->beta * from_gamma;
    double second = -2 * term->beta;
    if (term->b != 0) {
        exponent = 1 / (term->b - exponent);
        second = exponent * exponent * (second + 2 * first * first * exponent);
        first *= exponent * exponent;
    }
    add_separable(
        sum,
        term->n * exp(term->d * log(delta) + term->t * log(tau) + eta * from_epsilon * from_epsilon + exponent),
        (log_slopes){term->d + 2 * eta * delta * from_epsilon, -term->d + 2 * eta * delta * delta},
        (log_slopes){term->t + tau * first, -term->t + tau * tau * second});
}

/* n Delta^b times a separable factor. Delta's derivatives are those of IAPWS-95, Table 5. */
static void add_critical(helmholtz *sum, const critical_term *term, double tau, double delta) {
    const double off = delta == 1 ? 1e-12 : delta - 1; /* the derivatives divide by it */
    const double square = off * off;
    const double factor = term->n * delta * exp(-term->C * square - term->D * (tau - 1) * (tau - 1));
    if (fabs(factor) < 1e-30) {
        return;
    }
    const double bend = term->A * pow(square, 0.5 / term->beta);
    const double theta = 1 - tau + bend;
    const double theta_d = bend / (term->beta * off);
    const double theta_dd = theta_d * (1 / term->beta - 1) / off;
    const double tail = term->B * pow(square, term->a);
    const double Delta = theta * theta + tail;
    const double by_d = (2 * theta * theta_d + 2 * term->a * tail / off) / Delta;
    const double by_dd =
        (2 * theta_d * theta_d + 2 * theta * theta_dd + 2 * term->a * (2 * term->a - 1) * tail / square) /
        Delta;
    const double by_t = -2 * theta / Delta;
    const double value = factor * pow(Delta, term->b);
    add_separable(sum, value,
                  (log_slopes){1 + delta * (term->b * by_d - 2 * term->C * off),
                               -1 + delta * delta * (term->b * (by_dd - by_d * by_d) - 2 * term->C)},
                  (log_slopes){tau * (term->b * by_t - 2 * term->D * (tau - 1)),
                               tau * tau * (term->b * (2 / Delta - by_t * by_t) - 2 * term->D)});
    sum->dt += value * delta * tau * term->b * (-2 * theta_d / Delta - by_d * by_t);
}

helmholtz helmholtz_residual(const fluid_equation *equation, double tau, double delta) {
    const double ln_tau = log(tau);
    const double ln_delta = log(delta);
    helmholtz sum = {0};
    for (size_t i = 0; i < equation->power_count; i++) {
        add_power(&sum, &equation->power[i], ln_tau, ln_delta);
    }
    for (size_t i = 0; i < equation->bell_count; i++) {
        add_bell(&sum, &equation->bell[i], tau, delta);
    }
    for (size_t i = 0; i < equation->critical_count; i++) {
        add_critical(&sum, &equation->critical[i], tau, delta);
    }
    return sum;
}
