#include "reply/state.h"

#include "base/json.h"
#include "reply/wording.h"

#include <stdio.h>

bool solve_air(air_answer *answer, const air_options *options, problem *refusal) {
    psychro_options core = options->core;
    psychro_state *state = &answer->state;
    core.trace = options->explain ? &answer->trace : NULL;
    const psychro_status status = psychro_solve(answer->given.inputs, &core, state);
    if (status == PSYCHRO_TOLERANCE_NOT_MET) {
        const double best = state->considered[state->considered_count - 1].error;
        return fail(refusal, PROBLEM_TOLERANCE_NOT_MET, "tolerance",
                    "The most accurate model, rp1485, is good to %s at this state. Ask for no less than that.",
                    say_span(&temperature_quantity, options->inch_pound, best * 1.005).text);
    }
    return status == PSYCHRO_OK || fail_air(refusal, status, &state->fault, answer->given.inputs, options);
}

void write_values(buffer *out, const psychro_state *state, const air_inputs *given,
                  const air_options *options) {
    for (size_t i = 0; i < options->field_count; i++) {
        const psychro_property field = options->fields[i];
        out_number(out, property_name(field), shown_property(given, field, state->value[field], options),
                   options->digits);
    }
}

void write_span_members(buffer *out, const double *spans, int digits, const air_options *options) {
    for (size_t i = 0; i < options->field_count; i++) {
        const psychro_property field = options->fields[i];
        out_number(out, property_name(field), shown_span(quantity_of(field), options->inch_pound, spans[field]),
                   digits);
    }
}

void write_spans(buffer *out, const char *key, const double *spans, int digits, const air_options *options) {
    out_open(out, key, '{');
    write_span_members(out, spans, digits, options);
    out_close(out, '}');
}

void write_unit_members(buffer *out, const air_options *options) {
    for (size_t i = 0; i < options->field_count; i++) {
        const char *symbol = unit_for(quantity_of(options->fields[i]), options->inch_pound)->symbol;
        out_key(out, property_name(options->fields[i]));
        out_word(out, symbol, strlen(symbol), false);
    }
}

void write_model_members(buffer *out, psychro_model used, const air_options *options) {
    char reason[200];
    out_string(out, "name", model_name((int)used));
    out_string(out, "requested", model_name((int)options->core.model));
    if (options->core.tolerance == 0) {
        out_string(out, "reason",
                   options->core.model == PSYCHRO_AUTO ? "most accurate model" : "named in the request");
        return;
    }
    snprintf(reason, sizeof reason, "the simplest model whose temperatures are within %s at %s state",
             say_span(&temperature_quantity, options->inch_pound, options->core.tolerance).text,
             used == PSYCHRO_AUTO ? "each" : "this");
    out_string(out, "reason", reason);
}

void write_borrowed(buffer *out, uint32_t borrowed) {
    out_open(out, "borrowed", '[');
    for (; borrowed; borrowed &= borrowed - 1) {
        out_string(out, NULL, property_name(__builtin_ctz(borrowed)));
    }
    out_close(out, ']');
}

static void write_considered(buffer *out, const psychro_state *state, bool inch_pound) {
    out_open(out, "considered", '[');
    for (size_t i = 0; i < state->considered_count; i++) {
        const psychro_verdict *verdict = &state->considered[i];
        out_open(out, NULL, '{');
        out_string(out, "name", model_name((int)verdict->model));
        out_string(out, "verdict",
                   verdict->status == PSYCHRO_OK ? "chosen"
                                                 : problem_kinds[problem_for_status(verdict->status)].code);
        out_number(out, "error_estimate", shown_span(&temperature_quantity, inch_pound, verdict->error),
                   AS_BOUND);
        out_close(out, '}');
    }
    out_close(out, ']');
}

void write_assumed_pressure(buffer *out, bool assumed, const air_options *options) {
    if (assumed) {
        out_number(out, "pressure", shown(&pressure_quantity, options->inch_pound, PSYCHRO_STANDARD_PRESSURE),
                   7);
    }
}

void write_assumed(buffer *out, bool assumed_pressure, const air_options *options) {
    out_open(out, "assumed", '{');
    write_assumed_pressure(out, assumed_pressure, options);
    out_close(out, '}');
}

/* A relation's constants are SI, so its terms are too; the result is in the reply's units. */
void write_step(buffer *out, const psychro_trace_step *step, const quantity *kind, const air_options *options) {
    out_open(out, NULL, '{');
    out_string(out, "title", step->title);
    out_string(out, "relation", step->relation);
    out_open(out, "terms", '[');
    for (size_t k = 0; k < PSYCHRO_TRACE_TERMS && step->terms[k].symbol; k++) {
        out_open(out, NULL, '{');
        out_string(out, "symbol", step->terms[k].symbol);
        out_number(out, "value", step->terms[k].value, options->digits);
        out_string(out, "unit", step->terms[k].unit);
        out_close(out, '}');
    }
    out_close(out, ']');
    out_string(out, "property", property_name(step->property));
    out_number(out, "result", shown(kind, options->inch_pound, step->result), options->digits);
    out_string(out, "unit", unit_for(kind, options->inch_pound)->symbol);
    out_close(out, '}');
}

void write_steps(buffer *out, const psychro_trace *trace, const air_options *options) {
    for (const psychro_trace_step *step = trace->steps; step < trace->steps + trace->count; step++) {
        write_step(out, step,
                   step->property == PSYCHRO_NO_PROPERTY ? &fraction_quantity : quantity_of(step->property),
                   options);
    }
}

void write_answer(buffer *out, const char *key, const air_answer *answer, const air_options *options) {
    const psychro_state *state = &answer->state;
    out_open(out, key, '{');
    write_values(out, state, &answer->given, options);
    out_open(out, "units", '{');
    write_unit_members(out, options);
    out_close(out, '}');
    write_spans(out, "error_estimate", state->error, AS_BOUND, options);
    if (options->uncertain) {
        write_spans(out, "uncertainty", state->uncertainty, UNCERTAINTY_DIGITS, options);
    }
    out_open(out, "model", '{');
    write_model_members(out, state->model, options);
    out_string(out, "method", state->method);
    out_count(out, "iterations", (size_t)state->iterations);
    if (state->model != PSYCHRO_RP1485) {
        write_borrowed(out, state->borrowed);
    }
    if (state->considered_count > 0) {
        write_considered(out, state, options->inch_pound);
    }
    out_close(out, '}');
    write_assumed(out, answer->given.assumed_pressure, options);
    out_open(out, "warnings", '[');
    write_air_warnings(out, state->warnings | answer->given.warnings, state, options, NULL);
    out_close(out, ']');
    if (options->explain) {
        out_open(out, "steps", '[');
        write_steps(out, &answer->trace, options);
        out_close(out, ']');
    }
    out_close(out, '}');
}
