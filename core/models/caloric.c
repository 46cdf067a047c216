#include "models/caloric.h"

#include "models/mixture.h"
#include "water/water.h"

#define STEP_T 0.01 /* K either way */
#define STEP_P 1e-4 /* relative, either way */

static molar_gas mole_at(double T, double p, double x) {
    gas_terms terms;
    gas_terms_at(T, &terms);
    return molar_gas_at(&terms, p, x);
}

caloric caloric_at(double T, double p, double x) {
    const molar_gas warmer = mole_at(T + STEP_T, p, x);
    const molar_gas colder = mole_at(T - STEP_T, p, x);
    const molar_gas denser = mole_at(T, p * (1 + STEP_P), x);
    const molar_gas thinner = mole_at(T, p * (1 - STEP_P), x);
    const double mass = (1 - x) * AIR_MOLAR_MASS + x * WATER_MOLAR_MASS;
    const double virial_part = (warmer.residual_enthalpy - colder.residual_enthalpy) / (2 * STEP_T);
    const double cp = (warmer.ideal_enthalpy - colder.ideal_enthalpy) / (2 * STEP_T) + virial_part;
    const double v = (warmer.volume + colder.volume) / 2;
    const double v_by_T = (warmer.volume - colder.volume) / (2 * STEP_T);
    const double p_by_v = 2 * STEP_P * p / (denser.volume - thinner.volume);
    const double cv = cp + T * p_by_v * v_by_T * v_by_T;
    return (caloric){cp / mass, virial_part / mass, sqrt(-v * v * p_by_v * cp / cv / mass)};
}
