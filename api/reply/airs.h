/* The named airs of a decision, such as `indoor` and `outdoor`, which share one site. */
#ifndef API_REPLY_AIRS_H
#define API_REPLY_AIRS_H

#include "reply/state.h"

/* From the dry bulb to the enthalpy. */
#define USUAL_PROPERTIES (PSYCHRO_SET(PSYCHRO_ENTHALPY + 1) - 1)

typedef struct {
    const char *name;
    params args;
    air_options options; /* its fields are what this air's readings give */
    air_answer answer;
} named_air;

/* Reads the pressure or altitude that the airs share. */
bool read_site(const params *args, const air_options *options, air_readings *site);

/* A sea-level pressure needs the outdoor dry bulb. Once the outdoor air is solved, this puts its pressure in
 * that place. */
void settle_site(air_readings *site, const psychro_state *outdoor);

/* Solves the nested parameter `given`. If it is a single reading, that need only give the properties
 * `from_one`. */
bool solve_named_air(const param *given, const air_readings *site, const air_options *options,
                     psychro_set from_one, named_air *air, problem *refusal);

bool any_is_uncertain(const named_air *airs, size_t count);
air_assumptions assumptions_of_all(const named_air *airs, size_t count);

/* Items of "warnings". `evidence` is that of the units of the request's other values. */
void write_warnings_of_all(buffer *out, const named_air *airs, size_t count, uint32_t evidence);

/* A member for each, as /state gives it. */
void write_named_airs(buffer *out, const named_air *airs, size_t count);

#endif
