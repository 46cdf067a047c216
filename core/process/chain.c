#include "process/chain.h"

#include "process/steps.h"

#include <string.h>

psychro_stage_lists lists_at(const chain *process, size_t stage) {
    return process->lists ? process->lists[stage] : (psychro_stage_lists){0};
}

feed feed_at(const chain *process, size_t stage) {
    const psychro_step *step = stage > 0 ? &process->steps[stage - 1] : NULL;
    if (step && step->type != PSYCHRO_STEP_MIX && step->type != PSYCHRO_STEP_RECOVER) {
        return (feed){0};
    }
    const psychro_stream *stream = step ? &step->with : process->inlet;
    const psychro_stage_lists lists = lists_at(process, stage);
    feed made = {.count = step ? 2 : 3, .flow_kind = stream->flow_kind, .flow = stream->flow};
    if (lists.readings) {
        made.count = lists.reading_count <= MOST_READINGS ? lists.reading_count : 0; /* none is refused too */
    }
    memcpy(made.readings, lists.readings ? lists.readings : stream->air, made.count * sizeof(psychro_input));
    return made;
}

static void apply(nudge by, double flow_uncertainty, feed *stream, psychro_step *step) {
    switch (by.kind) {
    case NUDGE_REDUCTION: stream->reduction_shift[by.index] = by.size; break;
    case NUDGE_READING:
        stream->readings[by.index].value += by.size * stream->readings[by.index].uncertainty;
        break;
    case NUDGE_TARGET: step->target[by.index].value += by.size * step->target[by.index].uncertainty; break;
    case NUDGE_FLOW: stream->flow += by.size * flow_uncertainty; break;
    default: break;
    }
}

static bool is_valid(const psychro_step *step) {
    bool valid = (unsigned)step->type < PSYCHRO_STEP_TYPE_COUNT && step->target_count <= 2;
    for (size_t i = 0; valid && i < step->target_count; i++) {
        const psychro_property target = without_ppm(step->target[i]).property;
        valid = (unsigned)target < PSYCHRO_PROPERTY_COUNT && !isnan(psychro_input_range(target).low);
    }
    return valid;
}

static psychro_status take_step(const step_run *run) {
    static psychro_status (*const steps[])(const step_run *) = {
        heat_step, cool_step, steam_step, evaporative_step, mix_step, recover_step, room_step};
    if (!is_valid(run->step)) {
        return refuse_step(run, "type", "Give a known type of step, and at most two targets.");
    }
    *run->out = (psychro_stage){.dry_air_flow = run->in->dry_air_flow};
    return steps[run->step->type](run);
}

psychro_status run_chain(const chain *process, pass *through, psychro_process_fault *fault) {
    const nudge by = through->by;
    const model_shift shift = {by.source, by.centre, by.size};
    const physics rules = {model_by_id(through->id), process->supercooled,
                           by.kind == NUDGE_MODEL ? &shift : NULL};
    psychro_stage stages[2];
    through->visited = (psychro_range){NAN, NAN};
    for (size_t i = 0; i <= process->count; i++) {
        feed stream = feed_at(process, i);
        psychro_step step = i > 0 ? process->steps[i - 1] : (psychro_step){0};
        psychro_stage *out = &stages[i % 2];
        const step_run run = {
            through->id, rules, through->lenient, through->on_fits, &step, &stream, &stages[(i + 1) % 2],
            out,         fault, &through->visited};
        if (by.stage == i) {
            apply(by, lists_at(process, i).flow_uncertainty, &stream, &step);
        }
        fault->stage = i;
        const psychro_status status = i > 0 ? take_step(&run) : open_stream(&run, &stream, NULL, out);
        if (status != PSYCHRO_OK) {
            return status;
        }
        out->volume_flow.value = out->dry_air_flow.value * out->air.value[PSYCHRO_SPECIFIC_VOLUME];
        out->standard_flow.value = out->dry_air_flow.value / PSYCHRO_STANDARD_AIR_DENSITY;
        through->take(i, out, through->context);
    }
    return PSYCHRO_OK;
}
