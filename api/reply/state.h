/* Solves one state for a route, and writes it as /state does. */
#ifndef API_REPLY_STATE_H
#define API_REPLY_STATE_H

#include "reply/assumed.h"
#include "reply/wording.h"

#include <math.h>

typedef struct {
    air_inputs given;
    psychro_output outputs[PROPERTY_KINDS]; /* one for each field */
    psychro_state state;
    psychro_trace trace; /* filled with `explain` */
    bool moved_on_ice;   /* it was moved to another pressure, and rests on ice before or after */
} air_answer;

static inline solved_air solved_of(const air_answer *answer) {
    return (solved_air){&answer->state, &answer->given};
}

/* The three numbers of an output. */
typedef enum { VALUES, ERRORS, UNCERTAINTIES, COLUMN_KINDS } column_kind;

enum { UNCERTAINTY_DIGITS = 3 }; /* it is a first-order figure */

/* Sets the property of one output for each field. */
void ask_for_fields(const air_options *options, psychro_output *outputs);

/* Solves answer->given. */
bool solve_air(air_answer *answer, const air_options *options, problem *refusal);

/* Turns a solved answer into that of the same air at another pressure. */
bool move_to_pressure(air_answer *answer, psychro_input pressure, const air_options *options, problem *refusal);

/* Of a solved answer. */
bool answer_rests_on_ice(const air_answer *answer, const air_options *options);
air_assumptions assumptions_of(const air_answer *answer, const air_options *options);

/* The pressure that `site` gives, or the standard one. */
bool site_pressure(const air_readings *site, const air_options *options, double *pressure, uint32_t *warnings,
                   problem *refusal);

/* Writes one number of a field in the reply's unit, as write_number does. Returns 0 where there is none.
 * An input comes back as it was written, unless it was clamped. `given` may be NULL. */
size_t write_field(char *to, const air_options *options, size_t field, column_kind kind, double si,
                   const air_inputs *given);

static inline uint32_t answer_warnings(const air_answer *answer, const air_options *options) {
    return weigh_units(answer->state.warnings | answer->given.warnings, options);
}

void write_answer(buffer *out, const char *key, const air_answer *answer, const air_options *options);

typedef struct {
    size_t from, length;
} written_text;

/* Where the parts that answers with the same options share stand in a buffer. It starts as zeros. */
typedef struct {
    written_text units, model;
    psychro_model model_used;
} answer_template;

/* An array's next answer, which copies those parts. */
void write_answer_again(buffer *out, const air_answer *answer, const air_options *options,
                        answer_template *repeated);

/* Parts of that, as members of an open object. `given` may be NULL. */
void write_outputs(buffer *out, const psychro_output *outputs, column_kind kind, const air_inputs *given,
                   const air_options *options);
void write_unit_members(buffer *out, const air_options *options);
void write_model_members(buffer *out, psychro_model used, const air_options *options);
void write_model(buffer *out, psychro_model used, const air_options *options); /* the whole member */
void write_borrowed(buffer *out, psychro_set borrowed);
void write_step(buffer *out, const psychro_trace_step *step, const quantity *kind, const air_options *options);
void write_steps(buffer *out, const psychro_trace *trace, const air_options *options);

#endif
