#include "reply/process.h"

#include "base/arena.h"
#include "reply/wording.h"

#include <math.h>

static const quantity *amount_of(psychro_limit_kind kind) {
    return kind == PSYCHRO_LIMIT_POWER ? &power_quantity : &mass_flow_quantity;
}

static bool fail_process(const process_run *run, psychro_status status, const psychro_process_fault *fault,
                         const air_options *options, problem *refusal) {
    const psychro_fault *cause = &fault->cause;
    const bool is_property = fault->kind == PSYCHRO_LIMIT_PROPERTY && cause->property != PSYCHRO_NO_PROPERTY;
    fail_air(refusal, status, cause, fault->stage == 0 ? run->inlet.air : NULL, options);
    if (cause->reason && !(isnan(cause->possible.low) && isnan(cause->possible.high))) {
        const quantity *kind = is_property ? quantity_of(cause->property) : amount_of(fault->kind);
        problem_append(refusal, " Here %s can be %s.",
                       is_property ? property_name(cause->property) : fault->parameter,
                       say_range(kind, options->inch_pound, cause->possible).text);
    }
    if (fault->parameter) {
        const bool nested = word_index(span_of(fault->parameter), "to with") >= 0;
        refusal->field[nested ? strlen(refusal->field) : 0] = '\0';
        problem_within(refusal, fault->parameter);
    }
    return fault->stage == 0 ? problem_within(refusal, "inlet") : within_step(refusal, fault->stage - 1);
}

process_run *run_process(const params *args, const air_readings *site, const air_options *options) {
    process_run *run = arena_allocate(sizeof *run);
    if (!run) {
        fail_arena(args->refusal);
        return NULL;
    }
    memset(run, 0, sizeof *run);
    if (!read_process(args, site, options, run)) {
        return NULL;
    }
    psychro_process_fault fault;
    const psychro_status status =
        psychro_process(&run->inlet, run->steps, run->count, &options->core, run->stages, &fault);
    if (status != PSYCHRO_OK) {
        fail_process(run, status, &fault, options, args->refusal);
        return NULL;
    }
    return run;
}
