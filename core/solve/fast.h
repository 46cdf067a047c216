/* rp1485 from a pressure and two other properties, on fits that stay within 1e-6 K of the plain formulas. */
#ifndef CORE_SOLVE_FAST_H
#define CORE_SOLVE_FAST_H

#include "fast/kernel.h"
#include "solve/estimate.h"

/* False where the fast path does not take these inputs. Their values are not looked at. */
bool fast_prepare(const psychro_input inputs[3], const psychro_options *options, kernel_job *job);

/* The kernel that suits this processor, for one state or for full groups. */
kernel_function *fastest_kernel(bool for_groups);

/* False: use the plain formulas. `moves` may be NULL. */
bool fast_solve(kernel_function *kernel, const psychro_input inputs[3], const psychro_options *options,
                psychro_state *state, sensitivities *moves);

#endif
