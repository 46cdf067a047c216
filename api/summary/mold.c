#include "summary/mold.h"

#include "base/json.h"
#include "base/turns.h"
#include "psychro/control.h"
#include "reply/report.h"

#include <stdio.h>

typedef struct {
    psychro_estimate temperature, humidity;
} surface;

/* The surface's humidity is the air's, scaled by the two saturation pressures. So are its estimates. */
static surface surface_at(const air_record *record, size_t row) {
    const double offset = record->questions->surface_offset;
    surface found = {estimate_at(record, PSYCHRO_DRY_BULB, row),
                     estimate_at(record, PSYCHRO_RELATIVE_HUMIDITY, row)};
    if (offset == 0 || found.humidity.value == 0) {
        return found;
    }
    psychro_state state = {.model = PSYCHRO_RP1485};
    psychro_condensation wetness;
    psychro_fault unused;
    state.value[PSYCHRO_PRESSURE] = values_of(record, PSYCHRO_PRESSURE)[row];
    state.value[PSYCHRO_VAPOR_PRESSURE] = values_of(record, PSYCHRO_VAPOR_PRESSURE)[row];
    found.temperature.value += offset;
    if (psychro_check_condensation(&state, false, found.temperature.value, &wetness, &unused) == PSYCHRO_OK) {
        const double scale = wetness.surface_humidity.value / found.humidity.value;
        found.humidity = (psychro_estimate){wetness.surface_humidity.value, scale * found.humidity.error,
                                            scale * found.humidity.uncertainty};
    }
    return found;
}

static surface worst_surface(const air_record *record, const spells *time) {
    surface worst = {0};
    double fastest = 0;
    for (const spell *at = time->each; at < time->each + time->count; at++) {
        const surface now = surface_at(record, at->row);
        const double pace =
            psychro_mold_pace(record->questions->mold, now.temperature.value, now.humidity.value);
        if (pace > fastest) {
            fastest = pace;
            worst = now;
        }
    }
    return worst;
}

bool follow_mold(const air_record *record, const spells *time, mold_history *history, problem *refusal) {
    const psychro_mold_class *material = record->questions->mold;
    *history = (mold_history){.store = history->store};
    if (!material) {
        return true;
    }
    history->by_spell = as_array(&history->store, time->count + 1, sizeof *history->by_spell);
    if (!history->by_spell) {
        return fail_no_memory(refusal);
    }
    const surface worst = time->gaps > 0 ? worst_surface(record, time) : (surface){0};
    for (size_t i = 0; i < time->count; i++) {
        const spell *at = &time->each[i];
        const surface now = surface_at(record, at->row);
        psychro_grow_mold(&history->as_read, material, now.temperature, now.humidity, at->hours);
        history->by_spell[i] = psychro_mold_index(&history->as_read).value;
        if (time->gaps == 0) {
            history->at_worst = history->as_read;
        } else {
            const double missing = i + 1 < time->count ? (at[1].start - end_of(at)) / 3600 : 0;
            psychro_grow_mold(&history->at_worst, material, now.temperature, now.humidity, at->hours);
            psychro_grow_mold(&history->at_worst, material, worst.temperature, worst.humidity, missing);
        }
        if (!take_turn_at(i, refusal)) {
            return false;
        }
    }
    return true;
}

void write_mold(buffer *out, const air_record *record, const mold_history *history) {
    if (!history->by_spell) {
        return;
    }
    const psychro_estimate highest = psychro_highest_mold_index(&history->as_read);
    const psychro_estimate at_worst = psychro_highest_mold_index(&history->at_worst);
    const figure figures[] = {figure_of("max_index", &index_quantity, highest),
                              figure_of("final_index", &index_quantity, psychro_mold_index(&history->as_read)),
                              figure_of("max_index_with_wet_gaps", &index_quantity, at_worst)};
    const psychro_bound limit = {PSYCHRO_NO_PROPERTY, true, PSYCHRO_FAILING_MOLD_INDEX};
    const psychro_zone_verdict read = psychro_judge_zone(&limit, &highest, 1);
    const psychro_zone_verdict worst = psychro_judge_zone(&limit, &at_worst, 1);
    out_open(out, "mold", '{');
    out_string(out, "class", record->questions->mold->name);
    out_bool(out, "fails", !read.inside);
    out_bool(out, "certain", read.certain && (!read.inside || (worst.inside && worst.certain)));
    write_figures(out, figures, COUNT_OF(figures), record->options);
    if (record->options->uncertain) {
        write_figure_uncertainty(out, figures, COUNT_OF(figures), record->options);
    }
    out_close(out, '}');
}

void write_mold_warnings(buffer *out, const air_record *record, const spells *time) {
    const psychro_mold_class *material = record->questions->mold;
    if (material && !material->is_confirmed) {
        write_warning(out, "limit_unconfirmed", "mold",
                      "Two figures of this class could not be confirmed against the standard. The error "
                      "estimate allows for growth that is 15 % faster.");
    }
    if (material && time->gaps > 0) {
        write_warning(out, "mold_across_gaps", "mold",
                      "The mould index stands still in the record's gaps. max_index_with_wet_gaps is what it "
                      "would reach if they were as damp as the worst reading.");
    }
}
