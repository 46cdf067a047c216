#include "solve/choose.h"

#include "solve/fast.h"
#include "solve/givens.h"

#include <string.h>

static psychro_status solve_with(const psychro_input inputs[3], const psychro_options *options, unsigned flags,
                                 psychro_state *state, sensitivities *moves) {
    if (options->model == PSYCHRO_RP1485 && !options->trace &&
        fast_solve(fastest_kernel(false), inputs, options, state, moves)) {
        return PSYCHRO_OK;
    }
    return solve_plain(inputs, options, flags, state, moves);
}

static double worst_temperature_error(const psychro_state *state) {
    return fmax(state->error[PSYCHRO_DRY_BULB],
                fmax(state->error[PSYCHRO_WET_BULB], state->error[PSYCHRO_DEW_POINT]));
}

/* Tries the models from the simplest up: only those of release 1.0.0, since `considered` has room for no more
 * and a caller may know no other. */
static psychro_status solve_to_tolerance(const psychro_input inputs[3], psychro_options *trial, unsigned flags,
                                         psychro_state *state, sensitivities *moves) {
    psychro_verdict verdicts[PSYCHRO_MODEL_COUNT];
    psychro_status status = PSYCHRO_TOLERANCE_NOT_MET;
    size_t count = 0;
    trial->values_only = false;
    trial->fields = 0;
    for (trial->model = PSYCHRO_MODEL_COUNT - 1; trial->model != PSYCHRO_AUTO && status != PSYCHRO_OK;
         trial->model--) {
        status = solve_with(inputs, trial, trial->model == PSYCHRO_RP1485 ? flags : flags | SOLVE_NO_DIAGNOSIS,
                            state, moves);
        const double error = status == PSYCHRO_OK ? worst_temperature_error(state) : NAN;
        status = error > trial->tolerance ? PSYCHRO_TOLERANCE_NOT_MET : status;
        verdicts[count++] = (psychro_verdict){trial->model, status, error};
    }
    memcpy(state->considered, verdicts, count * sizeof verdicts[0]);
    state->considered_count = count;
    return status;
}

psychro_status solve_chosen(const psychro_input inputs[3], const psychro_options *options, unsigned flags,
                            psychro_state *state, sensitivities *moves) {
    psychro_options chosen = options ? *options : (psychro_options){0};
    if ((chosen.model != PSYCHRO_AUTO && !model_by_id(chosen.model)) || !(chosen.tolerance >= 0)) {
        begin_state(state, PSYCHRO_AUTO);
        return refuse(&state->fault, PSYCHRO_INVALID_INPUT, PSYCHRO_NO_PROPERTY,
                      "Give a known model, and a tolerance of 0 or more.");
    }
    if (chosen.model == PSYCHRO_AUTO && chosen.tolerance > 0) {
        return solve_to_tolerance(inputs, &chosen, flags, state, moves);
    }
    chosen.model = chosen.model == PSYCHRO_AUTO ? PSYCHRO_RP1485 : chosen.model;
    return solve_with(inputs, &chosen, flags, state, moves);
}

psychro_status psychro_solve(const psychro_input inputs[3], const psychro_options *options,
                             psychro_state *state) {
    return solve_chosen(inputs, options, 0, state, NULL);
}
