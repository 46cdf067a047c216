/* Picks the model, and the fast or the plain path. */
#ifndef CORE_SOLVE_CHOOSE_H
#define CORE_SOLVE_CHOOSE_H

#include "solve/solve.h"

/* psychro_solve, with flags. `moves` may be NULL. */
psychro_status solve_chosen(const psychro_input inputs[3], const psychro_options *options, unsigned flags,
                            psychro_state *state, sensitivities *moves);

#endif
