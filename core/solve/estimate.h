/* One set of derivatives gives the error estimates, the sensors' uncertainty and the conditioning. */
#ifndef CORE_SOLVE_ESTIMATE_H
#define CORE_SOLVE_ESTIMATE_H

#include "solve/slopes.h"

/* by[output][i]: how far the output moves with input i, the other two held. */
typedef struct {
    double by[PSYCHRO_PROPERTY_COUNT][3];
} sensitivities;

/* What an estimate allows for the arithmetic. */
double solver_tolerance(psychro_property property, double value);

/* Fills `error` with the reference model's own uncertainty, `uncertainty`, and `weakest` with its warning,
 * for the properties in `wanted`. Returns false where the inputs are singular at this state. */
bool estimate(const psychro_input inputs[3], const slopes *local, uint32_t wanted, psychro_state *state,
              sensitivities *moves);

#endif
