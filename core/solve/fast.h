/* rp1485 by the vector kernels, which stay within 1e-6 K of the plain solver. */
#ifndef CORE_SOLVE_FAST_H
#define CORE_SOLVE_FAST_H

#include "solve/estimate.h"
#include "solve/fast_job.h"

/* False: use the plain solver. `moves` may be NULL. */
bool fast_solve(const kernel_set *kernels, const psychro_input inputs[3], const psychro_options *options,
                psychro_state *state, sensitivities *moves);

#endif
