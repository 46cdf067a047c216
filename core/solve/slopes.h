/* The reference model's forward relations, linearised at one state. Slopes with pressure are per ln p. */
#ifndef CORE_SOLVE_SLOPES_H
#define CORE_SOLVE_SLOPES_H

#include "solve/relations.h"

typedef struct {
    double t, p, w;
} gradient;

typedef struct {
    double fraction;    /* x_s */
    double by_t, by_p;  /* of ln x_s */
    double uncertainty; /* relative */
} saturation_slopes;

typedef struct {
    gradient enthalpy;
    double residual_enthalpy; /* the virial part, J/kg */
} enthalpy_slopes;

typedef struct {
    bool supercooled;
    saturation_slopes dry, dew, frost, bulb;
    enthalpy_slopes air, bulb_air;
    gradient volume, entropy;
    double condensate, condensate_by_t, condensate_by_p; /* enthalpy of the bulb's water or ice */
    double pure_by_t, pure_uncertainty;                  /* of ln p_ws at the dry bulb */
} slopes;

/* By finite differences of the plain formulas. */
void slopes_at(const double value[PSYCHRO_PROPERTY_COUNT], bool supercooled, bool bulb_given, slopes *local);

#endif
