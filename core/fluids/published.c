#include "fluids/published.h"

#include <math.h>

#define CARRIED ". Enthalpy and entropy have no published figure: theirs follows from these, by assumption"
#define BASIS(text)                                                                                            \
    {                                                                                                          \
        text CARRIED, text CARRIED                                                                             \
            ". Here, near the critical point or beyond the figures' range, they are widened by assumption"     \
    }
#define ALL_CONFIRMED(source) BASIS("density, vapour pressure and specific heat: confirmed in " source)
#define ALL_ASSUMED                                                                                            \
    BASIS("density, vapour pressure and specific heat: assumed, as usual for such equations; the paper's "     \
          "figures are not confirmed")

static const struct {
    double density, vapor_pressure, heat_capacity; /* percent */
    double max_temperature, max_pressure;          /* where the figures end */
    const char *basis[2];
} table[PSYCHRO_FLUID_COUNT] = {
    [PSYCHRO_WATER] = {0.1, 0.025, 0.2, 1273, 100e6, ALL_CONFIRMED("NIST's statement for IAPWS-95")},
    [PSYCHRO_AIR] = {0.1, 0, 1, 873, 70e6,
                     BASIS("density and specific heat: confirmed in the paper's abstract")},
    [PSYCHRO_AMMONIA] = {0.2, 0.2, 2, 700, 1000e6,
                         BASIS("density, vapour pressure and specific heat: assumed to be those that NIST "
                               "states for the equation of 1993")},
    [PSYCHRO_R12] = {0.2, 0.2, 1, INFINITY, INFINITY, ALL_ASSUMED},
    [PSYCHRO_R22] =
        {0.1, 0.2, 1, INFINITY, INFINITY,
         BASIS("density and specific heat: confirmed in the paper's abstract; vapour pressure: assumed")},
    [PSYCHRO_R23] = {0.1, 0.2, 0.5, INFINITY, INFINITY, ALL_CONFIRMED("the paper's abstract")},
    [PSYCHRO_R32] = {0.05, 0.02, 1, INFINITY, INFINITY, ALL_CONFIRMED("the paper's abstract")},
    [PSYCHRO_R125] = {0.1, 0.1, 0.5, INFINITY, INFINITY, ALL_ASSUMED},
    [PSYCHRO_R134A] = {0.05, 0.02, 1, INFINITY, INFINITY, ALL_CONFIRMED("the paper's abstract")},
    [PSYCHRO_R143A] = {0.1, 0.1, 0.5, 450, 50e6, ALL_ASSUMED},
};

#define R12_CRITICAL_KELVIN 385.12

/* The regions for which a source has other figures. */
static void refine(psychro_fluid fluid, double T, double p, bool is_saturated, bool is_liquid,
                   published_figures *percent) {
    if (fluid == PSYCHRO_WATER) {
        const double in_liquid = T <= 423 && p <= 10e6 ? 0.001 : 0.1;
        percent->liquid_density = is_saturated ? 0.0025 : in_liquid;
        percent->vapor_density = is_saturated || p > 10e6 ? 0.1 : 0.05;
        percent->heat_capacity = is_liquid ? 0.1 : 0.2;
    } else if (fluid == PSYCHRO_AMMONIA && T < 223.15) { /* the two equations differ by 0.41 % at -70 degC */
        percent->liquid_density = percent->vapor_density = percent->vapor_pressure = 0.5;
    } else if (fluid == PSYCHRO_R12) {
        percent->liquid_density = percent->vapor_density = T > R12_CRITICAL_KELVIN ? 1 : 0.2;
        percent->vapor_pressure = T < 200 ? 2 : 0.2;
    } else if (fluid == PSYCHRO_R23 && is_saturated) {
        percent->liquid_density = percent->vapor_density = 0.2;
    }
}

published_figures figures_for(psychro_fluid fluid, double T, double p, bool is_saturated, bool is_liquid) {
    published_figures figures = {table[fluid].density,
                                 table[fluid].density,
                                 table[fluid].vapor_pressure,
                                 table[fluid].heat_capacity,
                                 T > table[fluid].max_temperature || p > table[fluid].max_pressure,
                                 {table[fluid].basis[0], table[fluid].basis[1]}};
    refine(fluid, T, p, is_saturated, is_liquid, &figures);
    figures.liquid_density /= 100;
    figures.vapor_density /= 100;
    figures.vapor_pressure /= 100;
    figures.heat_capacity /= 100;
    return figures;
}
