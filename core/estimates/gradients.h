/* The reference model's forward relations, linearised at one state. Slopes with pressure are per ln p. */
#ifndef CORE_ESTIMATES_GRADIENTS_H
#define CORE_ESTIMATES_GRADIENTS_H

#include "models/model.h"

typedef struct {
    real_t t, p, w;
} gradient;

typedef struct {
    real_t fraction;    /* x_s */
    real_t by_t, by_p;  /* of ln x_s */
    real_t uncertainty; /* relative */
} saturation_slopes;

typedef struct {
    gradient enthalpy;
    real_t residual_enthalpy; /* the virial part, J/kg */
} enthalpy_slopes;

typedef struct {
    bool supercooled;
    saturation_slopes dry, dew, frost, bulb;
    enthalpy_slopes air, bulb_air;
    gradient volume, entropy;
    real_t condensate, condensate_by_t, condensate_by_p; /* enthalpy of the bulb's water or ice */
    real_t pure_by_t, pure_uncertainty;                  /* of ln p_ws at the dry bulb */
} slopes;

#endif
