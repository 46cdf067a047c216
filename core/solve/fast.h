/* rp1485 from dry bulb, pressure and a humidity, on fits that stay within 1e-6 K of the plain formulas. */
#ifndef CORE_SOLVE_FAST_H
#define CORE_SOLVE_FAST_H

#include "fast/kernel.h"
#include "solve/estimate.h"

typedef struct {
    kernel_job job;
    void (*kernel)(const kernel_job *job, kernel_group *group);
    size_t dry_bulb, pressure, moisture; /* positions among the three inputs */
    uint32_t wanted;
    bool values_only;
} fast_plan;

/* False where the fast path does not take these inputs. Their values are not looked at. */
bool fast_prepare(const psychro_input inputs[3], const psychro_options *options, fast_plan *plan);

/* Turns one lane of a group that the kernel has run on into a state. False: use the plain formulas.
 * `moves` may be NULL. */
bool fast_finish(const fast_plan *plan, const kernel_group *group, size_t lane, const psychro_input inputs[3],
                 psychro_state *state, sensitivities *moves);

/* All three steps for one state. */
bool fast_solve(const psychro_input inputs[3], const psychro_options *options, psychro_state *state,
                sensitivities *moves);

#endif
