/* A Helmholtz equation of state: a / RT = ideal(tau, delta) + residual(tau, delta),
 * with tau = T_r / T and delta = rho / rho_r. Units: K, Pa, mol, kg, J. */
#ifndef CORE_FLUIDS_EQUATION_H
#define CORE_FLUIDS_EQUATION_H

#include <stddef.h>

typedef enum {
    IDEAL_POWER,     /* n tau^t */
    IDEAL_EINSTEIN,  /* n ln(1 - exp(-t tau)) */
    IDEAL_TWO_THIRDS /* n ln(2/3 + exp(t tau)) */
} ideal_kind;

typedef struct {
    ideal_kind kind;
    double n, t;
} ideal_term;

/* n delta^d tau^t, times exp(-delta^l) where l > 0 and exp(-tau^m) where m > 0. */
typedef struct {
    double n, d, t, l, m;
} power_term;

/* n delta^d tau^t times exp(-eta (delta - epsilon)^2 - beta (tau - gamma)^2) or, where b is not 0,
 * the associating form exp(eta (delta - epsilon)^2 + 1 / (beta (tau - gamma)^2 + b)). */
typedef struct {
    double n, d, t, eta, epsilon, beta, gamma, b;
} bell_term;

/* The non-analytic terms of IAPWS-95. */
typedef struct {
    double n, a, b, beta, A, B, C, D;
} critical_term;

typedef struct {
    const char *source;
    double gas_constant, molar_mass, reducing_temperature, reducing_density;
    double triple_temperature, max_temperature, max_pressure;
    double log_tau;
    const ideal_term *ideal;
    const power_term *power;
    const bell_term *bell;
    const critical_term *critical;
    size_t ideal_count, power_count, bell_count, critical_count;
} fluid_equation;

extern const fluid_equation water_equation, air_equation, ammonia_equation, r12_equation, r22_equation,
    r23_equation, r32_equation, r125_equation, r134a_equation, r143a_equation;

/* A reduced Helmholtz energy and its scaled derivatives: d is delta da/ddelta, dt is delta tau d2a/ddelta dtau.
 */
typedef struct {
    double a, d, dd, t, tt, dt;
} helmholtz;

/* The ideal part without ln delta and without a1 + a2 tau, which the reference state fixes. */
helmholtz helmholtz_ideal(const fluid_equation *equation, double tau);
helmholtz helmholtz_residual(const fluid_equation *equation, double tau, double delta);

#endif
