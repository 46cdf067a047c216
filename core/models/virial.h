/* Air and water vapour as a virial mixture (ASHRAE RP-1485). Units: K, Pa, J, mol. */
#ifndef CORE_MODELS_VIRIAL_H
#define CORE_MODELS_VIRIAL_H

#include "numeric/real.h"

#define GAS_CONSTANT 8.314472   /* J/(mol K) */
#define AIR_MOLAR_MASS 0.028966 /* kg/mol */
#define MASS_RATIO 0.621945     /* water to dry air */
#define AIR_GAS_CONSTANT (GAS_CONSTANT / AIR_MOLAR_MASS)

/* A coefficient and T times its slope. */
typedef struct {
    double value, slope;
} virial;

/* The mixture's functions of temperature. Arrays count the water molecules in the cluster. */
typedef struct {
    double T;
    virial b[3], c[4];
    double enthalpy[2], entropy[2]; /* ideal gas; entropy at 1 Pa */
} gas_terms;

/* Per mole of mixture. NaN where the equation has no gas root. */
typedef struct {
    double volume;
    double ideal_enthalpy, residual_enthalpy;
} molar_gas;

void gas_terms_at(double T, gas_terms *terms);
molar_gas molar_gas_at(const gas_terms *terms, double p, double x);

/* J/(mol K), without -R (ln p + a ln a + x ln x). */
double smooth_entropy_at(const gas_terms *terms, double p, double x);

/* ln of the vapour's fugacity coefficient, in powers of x. */
enum { FUGACITY_TERMS = 5 };
void vapor_fugacity_at(const gas_terms *terms, double p, double powers[FUGACITY_TERMS]);

/* Adds pressure and mixing to a smooth entropy, and returns J/K per kg of dry air. */
static inline real_t entropy_from_smooth(real_t smooth_entropy, real_t p, real_t x) {
    const real_t a = 1 - x;
    const real_t mixing = a * logarithm(a) + pick(x > 0, x * logarithm(x), 0.0);
    return (smooth_entropy - GAS_CONSTANT * (logarithm(p) + mixing)) / (a * AIR_MOLAR_MASS);
}

#endif
