#include "process/errors.h"

#include "numeric/probe.h"
#include "solve/estimate.h"

/* The chain moves the air itself. This moves what only a formula reads, such as a leaf's temperature. */
static void nudge_companion(nudge by, results *all) {
    if (by.kind == NUDGE_READING && by.stage == 0) {
        all->readings[by.index].value += by.size * all->readings[by.index].uncertainty;
    }
}

/* The chain with one source moved to one point of the probe. It goes only as far as it is asked to. */
typedef struct {
    results all; /* with its companions moved */
    pass through;
    worked_stage last_two[2];
    size_t stages_done;
    bool has_failed;
} nudged_run;

typedef struct {
    nudged_run runs[PROBE_POINTS];
    size_t stage, index; /* of the result that is asked for */
} measurement;

static double nudged_result(probe_point point, void *context) {
    measurement *taking = context;
    nudged_run *run = &taking->runs[point];
    while (!run->has_failed && run->stages_done <= taking->stage) {
        psychro_process_fault unused;
        run->has_failed = work_stage(run->all.process, &run->through, run->stages_done++, run->last_two,
                                     &unused) != PSYCHRO_OK;
    }
    if (run->has_failed) {
        return NAN;
    }
    return result_in(&run->all, taking->stage, taking->index, &run->last_two[taking->stage % 2]).value;
}

static void add_shift(result kept, double shift, bool is_sensor) {
    if (isnan(shift)) { /* as for a frost point at the triple point */
        return;
    }
    if (!is_sensor) {
        *kept.error += fabs(shift);
    } else if (kept.uncertainty) {
        *kept.uncertainty = hypot(*kept.uncertainty, shift);
    }
}

/* Adds what one source does to every result, on the reference model. */
static void measure(const results *all, nudge by) {
    measurement taking;
    for (probe_point point = 0; point < PROBE_POINTS; point++) {
        nudged_run *run = &taking.runs[point];
        by.size = probe_share(point);
        *run = (nudged_run){.all = *all, .through = {.id = PSYCHRO_RP1485, .lenient = true, .by = by}};
        nudge_companion(by, &run->all);
    }
    for (taking.stage = 0; taking.stage <= all->process->count; taking.stage++) {
        for (taking.index = 0; taking.index < result_count(all, taking.stage); taking.index++) {
            const result kept = result_at(all, taking.stage, taking.index);
            add_shift(kept, probe_shift(nudged_result, &taking, *kept.value), by.kind >= NUDGE_READING);
        }
    }
}

static void measure_model(const results *all, psychro_range visited) {
    const int last = (int)ceil(visited.high / SATURATION_REACH);
    for (int node = (int)floor(visited.low / SATURATION_REACH); node <= last; node++) {
        measure(all,
                (nudge){.kind = NUDGE_MODEL, .source = SHIFT_SATURATION, .centre = node * SATURATION_REACH});
    }
    for (shift_source source = all->process->supercooled ? SHIFT_FROST : SHIFT_SENSIBLE; source < SHIFT_SOURCES;
         source++) {
        measure(all, (nudge){.kind = NUDGE_MODEL, .source = source});
    }
}

static void measure_readings(const results *all, size_t stage) {
    const chain *process = all->process;
    const feed stream = feed_at(process, stage);
    bool is_reduced = false;
    for (size_t i = 0; i < stream.count; i++) {
        const psychro_set inexact =
            PSYCHRO_SET(PSYCHRO_SEA_LEVEL_PRESSURE, PSYCHRO_ALTIMETER, PSYCHRO_PSYCHROMETER);
        is_reduced |= (PSYCHRO_SET(stream.readings[i].property) & inexact) != 0;
        if (stream.readings[i].uncertainty > 0) {
            measure(all, (nudge){.kind = NUDGE_READING, .stage = stage, .index = i});
        }
    }
    for (size_t k = 0; k < 3 && is_reduced; k++) {
        measure(all, (nudge){.kind = NUDGE_CONVERSION, .stage = stage, .index = k});
    }
    for (size_t i = 0; stage > 0 && i < process->steps[stage - 1].target_count; i++) {
        if (process->steps[stage - 1].target[i].uncertainty > 0) {
            measure(all, (nudge){.kind = NUDGE_TARGET, .stage = stage, .index = i});
        }
    }
    if (lists_at(process, stage).flow_uncertainty > 0) {
        measure(all, (nudge){.kind = NUDGE_FLOW, .stage = stage});
    }
}

/* Puts the model's own stage in place of the reference's, and adds the distance between them. */
static void take_own(size_t stage, const worked_stage *found, void *context) {
    const results *all = context;
    psychro_state *air = &all->stages[stage].air;
    for (size_t i = 0; i < result_count(all, stage); i++) {
        const result kept = result_at(all, stage, i);
        const double own = result_in(all, stage, i, found).value;
        const double bound = *kept.error + fabs(own - *kept.value);
        *kept.error = isnan(bound) ? fabs(own) : bound; /* no counterpart: no digit is sure */
        *kept.value = own;
    }
    psychro_state described = found->stage.air;
    for (int i = 0; i < PSYCHRO_PROPERTY_COUNT; i++) {
        described.error[i] = air->error[i];
        described.uncertainty[i] = air->uncertainty[i];
    }
    *air = described;
    all->stages[stage].warnings = found->stage.warnings;
    note_outputs(all, stage);
}

/* A result that nothing moves is one that was given, or a load that the step does not have. */
static void finish_errors(const results *all, size_t stage, const psychro_state *entering) {
    const psychro_stage_lists lists = lists_at(all->process, stage);
    psychro_state *air = &all->stages[stage].air;
    for (psychro_property i = 0; i < PSYCHRO_PROPERTY_COUNT; i++) {
        air->error[i] += air->error[i] > 0 ? solver_tolerance(i, air->value[i]) : 0;
        air->error[i] = stage == 0 ? entering->error[i] : air->error[i];
    }
    for (psychro_output *output = lists.outputs; output && output < lists.outputs + lists.output_count;
         output++) {
        output->error =
            output->property < PSYCHRO_PROPERTY_COUNT ? air->error[output->property] : output->error;
    }
    for (size_t i = 0; i < result_count(all, stage); i++) {
        const result kept = result_at(all, stage, i);
        *kept.error = isnan(*kept.value) ? NAN : *kept.error;
        if (kept.uncertainty && isnan(*kept.value)) {
            *kept.uncertainty = NAN;
        }
    }
}

void add_process_errors(results *all, const pass *own, const psychro_state *entering) {
    const chain *process = all->process;
    psychro_process_fault fault;
    pass reference = {
        .id = PSYCHRO_RP1485, .lenient = true, .take = keep_stage, .context = all, .visited = own->visited};
    all->with_errors = true;
    size_t followed = process->count + 1; /* the stages that the reference has */
    if (own->id != PSYCHRO_RP1485 && run_chain(process, &reference, &fault) != PSYCHRO_OK) {
        followed = fault.stage;
    }
    if (followed > 0) {
        measure_model(all, reference.visited);
    }
    for (size_t stage = 0; stage < followed; stage++) {
        measure_readings(all, stage);
    }
    if (own->id != PSYCHRO_RP1485) {
        run_chain(process, &(pass){.id = own->id, .take = take_own, .context = all}, &fault);
    }
    for (size_t stage = 0; stage <= process->count; stage++) {
        finish_errors(all, stage, entering);
    }
}
