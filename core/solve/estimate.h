/* Puts the estimates into one state. */
#ifndef CORE_SOLVE_ESTIMATE_H
#define CORE_SOLVE_ESTIMATE_H

#include "estimates/propagate.h"
#include "solve/slopes.h"

/* by[output][i]: how far the output moves with input i, the other two held. */
typedef struct {
    double by[PSYCHRO_PROPERTY_COUNT][3];
} sensitivities;

/* Sets `weakest`, and its warning. */
void note_weakest(weak_link weakest, psychro_state *state);

/* Fills `error` with the reference model's own uncertainty, `uncertainty`, and `weakest` with its warning.
 * Returns false where the inputs are singular at this state. */
bool estimate(const psychro_input inputs[3], const slopes *local, psychro_state *state, sensitivities *moves);

#endif
