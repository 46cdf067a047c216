/* One state by the plain formulas. */
#ifndef CORE_SOLVE_SOLVE_H
#define CORE_SOLVE_SOLVE_H

#include "solve/estimate.h"

#include <math.h>

/* Resets all but the values, errors and uncertainties. */
static inline void begin_state(psychro_state *state, psychro_model id) {
    state->model = id;
    state->warnings = state->borrowed = state->extrapolated = 0;
    state->other_wet_bulb = state->other_dry_bulb = state->other_pressure = NAN;
    state->clamped = state->held.property = state->weakest.input = state->weakest.output = PSYCHRO_NO_PROPERTY;
    state->held.formula_value = state->weakest.reading_error = state->weakest.shift = NAN;
    state->considered_count = 0;
    state->fault = (psychro_fault){PSYCHRO_NO_PROPERTY, {NAN, NAN}, NULL};
}

enum {
    SOLVE_ANY_INPUTS = 1,   /* also the sets for which the model's paper has no procedure */
    SOLVE_NO_DIAGNOSIS = 2, /* skip the search for the possible range, where nobody will read it */
    SOLVE_NO_OVERSHOOT = 4  /* refuse a humidity that is past saturation by more than rounding */
};

/* The values alone, on a model that may be shifted. `id` is that of rules.model. */
psychro_status solve_values(const psychro_input inputs[3], psychro_model id, physics rules, unsigned flags,
                            psychro_state *state);

/* options->model must be a model, not PSYCHRO_AUTO. `moves` may be NULL. */
psychro_status solve_plain(const psychro_input inputs[3], const psychro_options *options, unsigned flags,
                           psychro_state *state, sensitivities *moves);

#endif
