#include "solve/fast.h"

#include "solve/fast_pressure.h"
#include "solve/solve.h"

/* These cost nothing more, and a caller that names few fields may still read them. */
#define ALWAYS_FILLED ((PSYCHRO_SET(PSYCHRO_SPECIFIC_VOLUME) * 2 - 1) & ~PSYCHRO_SET(PSYCHRO_RELATIVE_HUMIDITY))

static void take_estimates(const kernel_group *group, psychro_set wanted, psychro_state *state,
                           sensitivities *moves) {
    for (psychro_set left = wanted; left != 0; left &= left - 1) {
        const int each = __builtin_ctzll(left);
        state->error[each] = group->error[each][0];
        state->uncertainty[each] = group->uncertainty[each][0];
        for (int i = 0; i < 3 && moves; i++) {
            moves->by[each][i] = group->by[each][i][0];
        }
    }
    note_weakest((weak_link){group->weakest.input[0], group->weakest.output[0], group->weakest.reading_error[0],
                             group->weakest.shift[0], group->weakest.share_of_limit[0]},
                 state);
}

static void take_state(const kernel_job *job, const kernel_group *group, psychro_state *state,
                       sensitivities *moves) {
    begin_state(state, PSYCHRO_RP1485);
    state->iterations = (int)group->steps[0];
    state->warnings = (uint32_t)group->warnings[0];
    state->other_wet_bulb = group->other_bulb[0];
    for (psychro_set left = job->wanted; left != 0; left &= left - 1) {
        state->value[__builtin_ctzll(left)] = group->value[__builtin_ctzll(left)][0];
    }
    for (size_t i = 0; i < 3; i++) {
        state->value[job->inputs[i].property] = job->inputs[i].value;
    }
    if (!job->values_only) {
        take_estimates(group, job->wanted, state, moves);
    }
}

/* Returns how the wet bulb was found, or NULL where no kernel takes the state. */
static const char *try_kernels(const kernel_set *kernels, const kernel_job *job, kernel_group *group) {
    if (job->pressure == TRIAL_PRESSURE) {
        if (!find_pressure(kernels->misfits, job, group)) {
            return NULL;
        }
    } else if (may_suit_fits(job->inputs[job->first].property, job->inputs[job->first].value,
                             job->inputs[job->pressure].value)) {
        kernels->fitted(job, group, 1);
        if (group->solved[0]) {
            return "newton";
        }
    }
    kernels->exact(job, group, 1);
    return group->solved[0] ? "secant" : NULL;
}

bool fast_solve(const kernel_set *kernels, const psychro_input inputs[3], const psychro_options *options,
                psychro_state *state, sensitivities *moves) {
    kernel_job job;
    kernel_group group;
    if (!fast_prepare(inputs, options, &job)) {
        return false;
    }
    job.wanted |= ALWAYS_FILLED;
    job.with_moves = moves != NULL;
    for (size_t i = 0; i < 3; i++) {
        fill_lanes(group.given[i], inputs[i].value);
    }
    const char *method = try_kernels(kernels, &job, &group);
    for (int i = 0; i < PSYCHRO_PROPERTY_COUNT; i++) {
        state->value[i] = state->error[i] = state->uncertainty[i] = NAN;
    }
    if (!method) {
        return false;
    }
    take_state(&job, &group, state, moves);
    state->method = method;
    return true;
}
