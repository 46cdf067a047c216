/* From the readings of a request to the three inputs of the solver. */
#ifndef API_REQUEST_AIR_H
#define API_REQUEST_AIR_H

#include "request/options.h"

/* These continue the core's warning bits. */
enum {
    LOOKS_LIKE_FRACTION = 1 << 8,
    LOOKS_LIKE_INHG = 1 << 9,
    IGNORED_MISSING = 1 << 10,
    SUSPECT_READING = 1 << 11,
    WARNING_BITS = 12
};

#define LEAST_BARE_PRESSURE 2000 /* Pa; a smaller bare number was meant as hPa or kPa */

#define PRESSURE_SLOTS (PSYCHRO_BIT(PSYCHRO_PRESSURE) | PSYCHRO_BIT(ALTITUDE_SLOT))

typedef struct {
    uint32_t slots;
    reading slot[SLOT_COUNT];
} air_readings;

typedef struct {
    psychro_input inputs[3];
    double written[3]; /* as the user wrote it, where that is in the reply's unit; else NaN */
    bool assumed_pressure;
    uint32_t warnings;
} air_inputs;

/* -1 for a parameter that is no input. */
static inline int slot_of(const param *given) {
    if (given->group == &altitude_group) {
        return ALTITUDE_SLOT;
    }
    const bool is_input = given->group == &input_group || given->group == &pressure_group;
    return is_input ? (int)(given->spec - property_specs) : -1;
}

/* Adds the inputs among `args` to `readings`, replacing any that it already has. */
bool read_readings(const params *args, air_readings *readings);
bool read_slot(const param *given, reading *value, problem *refusal);

/* Whether these slots amount to three inputs, the standard pressure included. */
bool check_slots(uint32_t slots, problem *refusal);

/* Refuses an uncertainty for a property that is not among these slots. */
bool check_uncertainties(uint32_t slots, const air_options *options, problem *refusal);

bool assemble_inputs(const air_readings *readings, const air_options *options, air_inputs *air,
                     problem *refusal);

/* One reading in SI, with its plausibility checks. An altitude becomes a pressure. */
bool convert_reading(int slot, reading value, const air_options *options, psychro_input *input,
                     uint32_t *warnings, problem *refusal);

/* The pressure or altitude among `readings`, or the standard pressure. */
bool site_pressure(const air_readings *readings, const air_options *options, double *pressure,
                   uint32_t *warnings, problem *refusal);

/* All steps for the parameters of one state. `site` gives a pressure or altitude to use where `args`
 * have only two properties; it may be NULL. */
bool read_air(const params *args, const air_readings *site, const air_options *options, air_inputs *air);

#endif
