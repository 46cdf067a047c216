/* Solves one state for a route, and writes it as /state does. */
#ifndef API_REPLY_STATE_H
#define API_REPLY_STATE_H

#include "request/air.h"

#include <math.h>

typedef struct {
    air_inputs given;
    psychro_state state;
    psychro_trace trace; /* filled with `explain` */
} air_answer;

enum { UNCERTAINTY_DIGITS = 3 }; /* it is a first-order figure */

/* Solves answer->given. */
bool solve_air(air_answer *answer, const air_options *options, problem *refusal);

/* A property in the reply's units. An input comes back as it was written, unless it was clamped. */
static inline double shown_property(const air_inputs *given, psychro_property property, double value,
                                    const air_options *options) {
    for (int i = 0; i < 3 && given && options->digits > 12;
         i++) { /* fewer digits hide the noise of converting twice */
        if (given->inputs[i].property == property && given->inputs[i].value == value &&
            !isnan(given->written[i])) {
            return given->written[i];
        }
    }
    return shown(quantity_of(property), options->inch_pound, value);
}

void write_answer(buffer *out, const char *key, const air_answer *answer, const air_options *options);

/* Parts of that, as members of an open object. `given` may be NULL. */
void write_values(buffer *out, const psychro_state *state, const air_inputs *given, const air_options *options);
void write_span_members(buffer *out, const double *spans, int digits, const air_options *options);
void write_spans(buffer *out, const char *key, const double *spans, int digits, const air_options *options);
void write_unit_members(buffer *out, const air_options *options);
void write_model_members(buffer *out, psychro_model used, const air_options *options);
void write_borrowed(buffer *out, uint32_t borrowed);
void write_assumed_pressure(buffer *out, bool assumed, const air_options *options);
void write_assumed(buffer *out, bool assumed_pressure, const air_options *options);
void write_step(buffer *out, const psychro_trace_step *step, const quantity *kind, const air_options *options);
void write_steps(buffer *out, const psychro_trace *trace, const air_options *options);

#endif
