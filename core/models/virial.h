/* The virial coefficients of air and water vapour (ASHRAE RP-1485). Units: K, Pa, J, mol. */
#ifndef CORE_MODELS_VIRIAL_H
#define CORE_MODELS_VIRIAL_H

#include "numeric/real.h"

#define GAS_CONSTANT 8.314472   /* J/(mol K) */
#define AIR_MOLAR_MASS 0.028966 /* kg/mol */
#define MASS_RATIO 0.621945     /* water to dry air */
#define AIR_GAS_CONSTANT (GAS_CONSTANT / AIR_MOLAR_MASS)

/* A coefficient and T times its slope. */
typedef struct {
    real_t value, slope;
} virial;

/* The mixture's functions of temperature. Arrays count the water molecules in the cluster. */
typedef struct {
    real_t T;
    virial b[3], c[4];
    real_t enthalpy[2], entropy[2]; /* ideal gas; entropy at 1 Pa */
} gas_terms;

void gas_terms_at(double T, gas_terms *terms);

#endif
