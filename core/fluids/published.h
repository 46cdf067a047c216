/* What is published of each equation's uncertainty. docs/fluids.md gives the sources. */
#ifndef CORE_FLUIDS_PUBLISHED_H
#define CORE_FLUIDS_PUBLISHED_H

#include "psychro/fluids.h"

/* Relative. The papers give typical values, not bounds. */
typedef struct {
    double liquid_density, vapor_density, vapor_pressure, heat_capacity;
    bool beyond;          /* the state is outside the range for which they are stated */
    const char *basis[2]; /* as they are, and widened */
} published_figures;

/* T in K, p in Pa. */
published_figures figures_for(psychro_fluid fluid, double T, double p, bool is_saturated, bool is_liquid);

#endif
