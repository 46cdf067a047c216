#include "process/errors.h"

#include "solve/estimate.h"

/* The share of an error by which it is nudged: small enough to be linear, and far above the solver's noise. */
#define PROBE 1e-3

typedef struct {
    results all;
    bool is_sensor;
    size_t first_stage; /* those before it have been measured */
} measurement;

static void take_shift(size_t stage, const worked_stage *found, void *context) {
    const measurement *taking = context;
    for (size_t i = 0; stage >= taking->first_stage && i < result_count(&taking->all, stage); i++) {
        const result kept = result_at(&taking->all, stage, i);
        const double moved = fabs(result_in(&taking->all, stage, i, found).value - *kept.value) / PROBE;
        const double shift = isnan(moved) ? 0 : moved; /* as for a frost point at the triple point */
        if (!taking->is_sensor) {
            *kept.error += shift;
        } else if (kept.uncertainty) {
            *kept.uncertainty = hypot(*kept.uncertainty, shift);
        }
    }
}

static void nudge_leaf(const chain *process, nudge by, reduction *leaf) {
    const psychro_input sensor = feed_at(process, by.stage).readings[by.index];
    if (by.kind == NUDGE_READING && by.stage == 0) {
        leaf->leaf_temperature +=
            sensor.property == PSYCHRO_LEAF_TEMPERATURE ? by.size * sensor.uncertainty : 0;
        leaf->leaf_offset += sensor.property == PSYCHRO_LEAF_OFFSET ? by.size * sensor.uncertainty : 0;
    }
}

/* Downward first, since a humidity can only fall from saturation. Where that fails, upward from there on. */
static void measure(const results *all, psychro_model id, nudge by) {
    measurement taking = {*all, by.kind >= NUDGE_READING, 0};
    for (int sign = -1; sign <= 1; sign += 2) {
        psychro_process_fault fault;
        by.size = sign * PROBE;
        taking.all = *all;
        nudge_leaf(all->process, by, &taking.all.inlet);
        pass nudged = {.id = id, .lenient = true, .by = by, .take = take_shift, .context = &taking};
        if (run_chain(all->process, &nudged, &fault) == PSYCHRO_OK) {
            return;
        }
        taking.first_stage = fault.stage;
    }
}

static void measure_model(const results *all, psychro_range visited) {
    const int last = (int)ceil(visited.high / SATURATION_REACH);
    for (int node = (int)floor(visited.low / SATURATION_REACH); node <= last; node++) {
        measure(all, PSYCHRO_RP1485,
                (nudge){.kind = NUDGE_MODEL, .source = SHIFT_SATURATION, .centre = node * SATURATION_REACH});
    }
    for (shift_source source = all->process->supercooled ? SHIFT_FROST : SHIFT_SENSIBLE; source < SHIFT_SOURCES;
         source++) {
        measure(all, PSYCHRO_RP1485, (nudge){.kind = NUDGE_MODEL, .source = source});
    }
}

static void measure_readings(const results *all, size_t stage) {
    const chain *process = all->process;
    const feed stream = feed_at(process, stage);
    bool is_reduced = false;
    for (size_t i = 0; i < stream.count; i++) {
        const property_set inexact = ONLY(SEA_LEVEL_PRESSURE) | ONLY(ALTIMETER) | ONLY(PSYCHROMETER);
        is_reduced |= (SET_OF(stream.readings[i].property) & inexact) != 0;
        if (stream.readings[i].uncertainty > 0) {
            measure(all, PSYCHRO_RP1485, (nudge){.kind = NUDGE_READING, .stage = stage, .index = i});
        }
    }
    for (size_t k = 0; k < 3 && is_reduced; k++) {
        measure(all, PSYCHRO_RP1485, (nudge){.kind = NUDGE_REDUCTION, .stage = stage, .index = k});
    }
    for (size_t i = 0; stage > 0 && i < process->steps[stage - 1].target_count; i++) {
        if (process->steps[stage - 1].target[i].uncertainty > 0) {
            measure(all, PSYCHRO_RP1485, (nudge){.kind = NUDGE_TARGET, .stage = stage, .index = i});
        }
    }
    if (lists_at(process, stage).flow_uncertainty > 0) {
        measure(all, PSYCHRO_RP1485, (nudge){.kind = NUDGE_FLOW, .stage = stage});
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
