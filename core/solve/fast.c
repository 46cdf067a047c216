#include "solve/fast.h"

#include "fast/fit.h"
#include "solve/checked_inputs.h"
#include "solve/solve.h"

#define LEVELS (RATIO_MEASURES | VAPOR_MEASURES)
#define BALANCES PSYCHRO_SET(PSYCHRO_ENTHALPY, PSYCHRO_WET_BULB)

/* These cost nothing more, and a caller that names few fields may still read them. */
#define ALWAYS_FILLED ((PSYCHRO_SET(PSYCHRO_SPECIFIC_VOLUME) * 2 - 1) & ~PSYCHRO_SET(PSYCHRO_RELATIVE_HUMIDITY))

/* The pairs that fix a state at a known pressure, in the order in which the kernel takes them. Enthalpy with
 * wet bulb is not among them: their lines cross so flatly that the fits would be 3e-5 K off. */
static bool is_pair(psychro_set first, psychro_set second) {
    static const psychro_set pairs[][2] = {
        {PSYCHRO_SET(PSYCHRO_DRY_BULB), LEVELS | BALANCES | DEPENDENT_MEASURES |
                                            PSYCHRO_SET(PSYCHRO_RELATIVE_HUMIDITY, PSYCHRO_SPECIFIC_VOLUME)},
        {LEVELS, BALANCES | PSYCHRO_SET(PSYCHRO_RELATIVE_HUMIDITY)},
        {RATIO_MEASURES, PSYCHRO_SET(PSYCHRO_SPECIFIC_VOLUME)},
        {PSYCHRO_SET(PSYCHRO_RELATIVE_HUMIDITY), BALANCES},
    };
    for (size_t i = 0; i < COUNT_OF(pairs); i++) {
        if ((first & pairs[i][0]) && (second & pairs[i][1])) {
            return true;
        }
    }
    return false;
}

bool fast_prepare(const psychro_input inputs[3], const psychro_options *options, kernel_job *job) {
    size_t pressure = 3;
    for (size_t i = 0; i < 3; i++) {
        const psychro_property property = inputs[i].property;
        if ((unsigned)property >= PSYCHRO_PROPERTY_COUNT ||
            !(inputs[i].uncertainty >= 0 && inputs[i].uncertainty < INFINITY) ||
            (property == PSYCHRO_FROST_POINT && options->supercooled)) {
            return false;
        }
        pressure = property == PSYCHRO_PRESSURE ? i : pressure;
    }
    const size_t a = pressure == 0 ? 1 : 0;
    const size_t b = pressure == 2 ? 1 : 2;
    const bool in_order = is_pair(PSYCHRO_SET(inputs[a].property), PSYCHRO_SET(inputs[b].property));
    *job = (kernel_job){.inputs = {inputs[0], inputs[1], inputs[2]},
                        .pressure = pressure,
                        .first = in_order ? a : b,
                        .second = in_order ? b : a,
                        .wanted =
                            options->fields ? options->fields & PSYCHRO_ALL_PROPERTIES : PSYCHRO_ALL_PROPERTIES,
                        .supercooled = options->supercooled,
                        .values_only = options->values_only};
    return pressure < 3 &&
           (in_order || is_pair(PSYCHRO_SET(inputs[b].property), PSYCHRO_SET(inputs[a].property)));
}

kernel_function *fastest_kernel(bool for_groups) {
    if (for_groups && kernel_avx512_available()) {
        return kernel_avx512;
    }
    return kernel_avx2_available() ? kernel_avx2 : kernel_portable;
}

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

/* The kernel would find the same, after all its work. */
static bool is_beyond_fits(const kernel_job *job) {
    const psychro_input first = job->inputs[job->first];
    return !within(job->inputs[job->pressure].value,
                   (psychro_range){FIT_LOWEST_PRESSURE, FIT_HIGHEST_PRESSURE}) ||
           (first.property == PSYCHRO_DRY_BULB && first.value > FIT_HOTTEST);
}

bool fast_solve(kernel_function *kernel, const psychro_input inputs[3], const psychro_options *options,
                psychro_state *state, sensitivities *moves) {
    kernel_job job;
    kernel_group group;
    if (!fast_prepare(inputs, options, &job)) {
        return false;
    }
    if (is_beyond_fits(&job)) {
        return false;
    }
    job.wanted |= ALWAYS_FILLED;
    job.with_moves = moves != NULL;
    for (size_t i = 0; i < 3; i++) {
        for (size_t lane = 0; lane < GROUP_SIZE; lane++) {
            group.given[i][lane] = inputs[i].value;
        }
    }
    kernel(&job, &group, 1);
    for (int i = 0; i < PSYCHRO_PROPERTY_COUNT; i++) {
        state->value[i] = state->error[i] = state->uncertainty[i] = NAN;
    }
    if (!group.solved[0]) {
        return false;
    }
    begin_state(state, PSYCHRO_RP1485);
    state->method = "newton";
    state->iterations = NEWTON_STEPS;
    state->warnings = (uint32_t)group.warnings[0];
    state->other_wet_bulb = group.other_bulb[0];
    for (psychro_set left = job.wanted; left != 0; left &= left - 1) {
        state->value[__builtin_ctzll(left)] = group.value[__builtin_ctzll(left)][0];
    }
    for (size_t i = 0; i < 3; i++) {
        state->value[inputs[i].property] = inputs[i].value;
    }
    if (!job.values_only) {
        take_estimates(&group, job.wanted, state, moves);
    }
    return true;
}
