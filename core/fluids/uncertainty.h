/* How far off a fluid's state can be. */
#ifndef CORE_FLUIDS_UNCERTAINTY_H
#define CORE_FLUIDS_UNCERTAINTY_H

#include "psychro/fluids.h"

/* Fills `error` and `info.error_basis`. */
void fill_fluid_errors(psychro_fluid fluid, const psychro_fluid_input inputs[2], psychro_fluid_state *state);

#endif
