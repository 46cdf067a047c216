/* The list has the air's properties, then the stage's quantities, then the caller's figures and outputs. */
#include "process/results.h"

#include "solve/evaluate.h"

enum { QUANTITIES = PSYCHRO_WATER_GAIN + 1, OWN_RESULTS = PSYCHRO_PROPERTY_COUNT + QUANTITIES };

static const size_t quantity_offsets[QUANTITIES] = {
    offsetof(psychro_stage, dry_air_flow),  offsetof(psychro_stage, volume_flow),
    offsetof(psychro_stage, standard_flow), offsetof(psychro_stage, heat),
    offsetof(psychro_stage, sensible),      offsetof(psychro_stage, latent),
    offsetof(psychro_stage, water)};

size_t result_count(const results *all, size_t stage) {
    const psychro_stage_lists lists = lists_at(all->process, stage);
    return OWN_RESULTS + lists.figure_count + lists.output_count;
}

result result_at(const results *all, size_t stage, size_t index) {
    const psychro_stage_lists lists = lists_at(all->process, stage);
    psychro_stage *kept = &all->stages[stage];
    if (index < PSYCHRO_PROPERTY_COUNT) {
        return (result){&kept->air.value[index], &kept->air.error[index], &kept->air.uncertainty[index]};
    }
    if (index < OWN_RESULTS) {
        psychro_quantity *quantity = (void *)((char *)kept + quantity_offsets[index - PSYCHRO_PROPERTY_COUNT]);
        return (result){&quantity->value, &quantity->error, NULL};
    }
    if (index < OWN_RESULTS + lists.figure_count) {
        psychro_figure *figure = &lists.figures[index - OWN_RESULTS];
        return (result){&figure->value, &figure->error, &figure->uncertainty};
    }
    psychro_output *output = &lists.outputs[index - OWN_RESULTS - lists.figure_count];
    return (result){&output->value, &output->error, &output->uncertainty};
}

static derived_value quantity_in(const psychro_stage *found, size_t tag) {
    const psychro_quantity *quantity =
        tag < QUANTITIES ? (const void *)((const char *)found + quantity_offsets[tag]) : NULL;
    return (derived_value){.value = quantity ? quantity->value : NAN};
}

static derived_value property_in(const results *all, const psychro_stage *found, psychro_property property) {
    const derivation *formula = derivation_of(property);
    if (!formula) {
        return (derived_value){.value = found->air.value[property]};
    }
    const known_air air = known_air_of(&found->air, all->process->supercooled, &all->inlet);
    return formula->from(&air);
}

derived_value result_in(const results *all, size_t stage, size_t index, const psychro_stage *found) {
    const psychro_stage_lists lists = lists_at(all->process, stage);
    if (index < PSYCHRO_PROPERTY_COUNT) {
        return property_in(all, found, (psychro_property)index);
    }
    if (index < OWN_RESULTS) {
        return quantity_in(found, index - PSYCHRO_PROPERTY_COUNT);
    }
    if (index < OWN_RESULTS + lists.figure_count) {
        return quantity_in(found, lists.figures[index - OWN_RESULTS].tag);
    }
    return property_in(all, found, lists.outputs[index - OWN_RESULTS - lists.figure_count].property);
}

void note_outputs(const results *all, size_t stage) {
    const psychro_stage_lists lists = lists_at(all->process, stage);
    psychro_stage *kept = &all->stages[stage];
    for (size_t i = 0; i < lists.output_count; i++) {
        const psychro_property property = lists.outputs[i].property;
        if (derivation_of(property)) {
            note_derived(property, property_in(all, kept, property), &kept->air);
        }
    }
}

void keep_stage(size_t index, const psychro_stage *found, void *context) {
    const results *all = context;
    all->stages[index] = *found;
    for (size_t i = 0; i < result_count(all, index); i++) {
        const result kept = result_at(all, index, i);
        *kept.value = result_in(all, index, i, found).value;
        *kept.error = NAN;
        if (kept.uncertainty) {
            *kept.uncertainty = NAN;
        }
    }
    note_outputs(all, index);
}
