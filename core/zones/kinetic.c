/* The steady temperature that would age a medicine as much as the readings did, by Arrhenius's law. */
#include "psychro/zones.h"

#include <math.h>

#define ACTIVATION 10000.0 /* K: the usual 83.144 kJ/mol, over the gas constant */

void psychro_add_kinetic(psychro_kinetic_sum *sum, double dry_bulb, double weight) {
    sum->rates += weight * exp(-ACTIVATION / (dry_bulb + PSYCHRO_ZERO_CELSIUS));
    sum->weight += weight;
}

double psychro_kinetic_temperature(const psychro_kinetic_sum *sum) {
    return sum->weight > 0 ? -ACTIVATION / log(sum->rates / sum->weight) - PSYCHRO_ZERO_CELSIUS : NAN;
}
