/* Finds a fluid's stable state from two properties. */
#ifndef CORE_FLUIDS_FLASH_H
#define CORE_FLUIDS_FLASH_H

#include "psychro/fluids.h"

/* psychro_solve_fluid, without the errors. */
psychro_status flash_fluid(psychro_fluid fluid, const psychro_fluid_input inputs[2],
                           psychro_fluid_state *state);

#endif
