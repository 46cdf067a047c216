#include "request/process.h"

#include <math.h>
#include <stddef.h>
#include <stdio.h>

enum { INLET, STEPS };
static const param_spec chain_specs[] = {
    {.name = "inlet",
     .kind = PARAM_NESTED,
     .schema = "Stream",
     .required = true,
     .description = "The entering air: two properties and a flow."},
    {.name = "steps",
     .kind = PARAM_NESTED,
     .schema = "Steps",
     .required = true,
     .description = "What happens to it, in order: up to 32 steps."},
};
const param_group chain_group = GROUP_OF(chain_specs);

static const param_spec flow_spec = {.name = "flow",
                                     .title = "Flow",
                                     .description = "Needs a unit: actual volume (m3/s, m3/h, L/s, cfm), "
                                                    "standard volume (scfm) or dry-air mass (kg/s, lb/h)."};
static const param_group flow_group = {.specs = &flow_spec, .count = 1};

enum {
    TYPE,
    TO,
    WITH,
    KIND,
    POWER,
    APPARATUS_DEW_POINT,
    BYPASS_FACTOR,
    STEAM_TEMPERATURE,
    WATER,
    EFFECTIVENESS,
    SENSIBLE_EFFECTIVENESS,
    LATENT_EFFECTIVENESS,
    SENSIBLE,
    LATENT,
    STEP_PARAMS
};
static const param_spec step_specs[STEP_PARAMS] = {
    {.name = "type",
     .kind = PARAM_CHOICE,
     .choices = "heat cool steam evaporative mix recover room",
     .required = true,
     .description = "The kind of step."},
    {.name = "to",
     .kind = PARAM_NESTED,
     .schema = "Air",
     .description = "heat, cool, steam: one or two properties of the outlet."},
    {.name = "with",
     .kind = PARAM_NESTED,
     .schema = "Stream",
     .description = "mix: the other air and its flow. recover: the exhaust, by default of the same flow."},
    {.name = "kind",
     .kind = PARAM_CHOICE,
     .choices = "direct indirect dew_point",
     .description = "evaporative: default direct."},
    {.name = "power", .measures = &power_quantity, .description = "heat, cool: the power added or removed."},
    {.name = "apparatus_dew_point",
     .aliases = "adp",
     .measures = &temperature_quantity,
     .description = "cool: the coil's surface temperature."},
    {.name = "bypass_factor",
     .measures = &fraction_quantity,
     .description = "cool: the share of the air that misses the surface."},
    {.name = "steam_temperature",
     .measures = &temperature_quantity,
     .description = "steam: of the saturated steam."},
    {.name = "water", .measures = &mass_flow_quantity, .description = "steam: its flow."},
    {.name = "effectiveness",
     .measures = &fraction_quantity,
     .description = "evaporative: the share of the way to the wet bulb, or to the dew point."},
    {.name = "sensible_effectiveness",
     .measures = &fraction_quantity,
     .description = "recover: of the smaller flow."},
    {.name = "latent_effectiveness", .measures = &fraction_quantity, .description = "recover: default 0."},
    {.name = "sensible", .measures = &power_quantity, .description = "room: the sensible gain."},
    {.name = "latent", .measures = &power_quantity, .description = "room: the latent gain."},
};
static const param_group step_group = GROUP_OF(step_specs);

#define BIT(index) (1U << (index))
static const struct {
    unsigned needed, optional;
} step_takes[PSYCHRO_STEP_TYPE_COUNT] = {
    [PSYCHRO_STEP_HEAT] = {0, BIT(TO) | BIT(POWER)},
    [PSYCHRO_STEP_COOL] = {0, BIT(TO) | BIT(POWER) | BIT(APPARATUS_DEW_POINT) | BIT(BYPASS_FACTOR)},
    [PSYCHRO_STEP_STEAM] = {BIT(STEAM_TEMPERATURE), BIT(TO) | BIT(WATER)},
    [PSYCHRO_STEP_EVAPORATIVE] = {BIT(EFFECTIVENESS), BIT(KIND)},
    [PSYCHRO_STEP_MIX] = {BIT(WITH), 0},
    [PSYCHRO_STEP_RECOVER] = {BIT(WITH) | BIT(SENSIBLE_EFFECTIVENESS), BIT(LATENT_EFFECTIVENESS)},
    [PSYCHRO_STEP_ROOM] = {0, BIT(SENSIBLE) | BIT(LATENT)},
};

const param_group *const stream_groups[] = {&input_group, &altitude_group, &flow_group, NULL};
const param_group *const step_groups[] = {&step_group, NULL};
const param_group *const process_groups[] = {&chain_group, &pressure_group, &altitude_group, NULL};

span step_type_name(psychro_step_type type) {
    return choice_name(&step_specs[TYPE], (int)type);
}

static bool read_flow(const params *args, bool needed, psychro_stream *stream) {
    static const dimension kinds[] = {[PSYCHRO_FLOW_MASS] = DIM_MASS_FLOW,
                                      [PSYCHRO_FLOW_VOLUME] = DIM_VOLUME_FLOW,
                                      [PSYCHRO_FLOW_STANDARD] = DIM_STANDARD_FLOW};
    const param *given = find_param(args, &flow_group, 0);
    reading value = {NAN, NULL};
    if (!param_reading(given, NULL, &value, args->refusal)) {
        return false;
    }
    for (psychro_flow_kind kind = 0; kind < COUNT_OF(kinds) && value.in; kind++) {
        if (value.in->measures == kinds[kind]) {
            stream->flow_kind = kind;
            stream->flow = span_to_si(value.in, value.number);
            return true;
        }
    }
    return (!given && !needed) || fail(args->refusal, given ? PROBLEM_INVALID_VALUE : PROBLEM_WRONG_INPUT_COUNT,
                                       "flow", "Give a flow such as \"5 m3/s\". %s", flow_spec.description);
}

/* The properties of a target or a second stream, which share the process's pressure. */
static bool read_at_site(const params *args, const air_options *options, psychro_input inputs[2], size_t *count,
                         uint32_t *warnings) {
    air_readings readings = {0};
    if (!read_readings(args, &readings)) {
        return false;
    }
    if (readings.slots & PRESSURE_SLOTS) {
        return fail(args->refusal, PROBLEM_INVALID_VALUE,
                    slot_spec(__builtin_ctz(readings.slots & PRESSURE_SLOTS))->name,
                    "A process has one pressure. Give it at the top level or in the inlet.");
    }
    const int given = __builtin_popcount(readings.slots);
    if (given > 2 || given < (int)*count) {
        return fail(args->refusal, PROBLEM_WRONG_INPUT_COUNT, NULL,
                    "Give %s properties here, such as dry_bulb and rh.", *count == 2 ? "two" : "one or two");
    }
    *count = 0;
    for (uint32_t left = readings.slots; left; left &= left - 1) {
        if (!convert_reading(__builtin_ctz(left), readings.slot[__builtin_ctz(left)], options,
                             &inputs[(*count)++], warnings, args->refusal)) {
            return false;
        }
    }
    return true;
}

static bool read_nested_air(const params *args, const air_options *options, psychro_step *step,
                            uint32_t *warnings) {
    const param *to = find_param(args, &step_group, TO);
    const param *with = find_param(args, &step_group, WITH);
    params inner;
    size_t two = 2;
    step->target_count = to != NULL;
    if (to && !(params_nested(to, air_groups, args->refusal, &inner) &&
                read_at_site(&inner, options, step->target, &step->target_count, warnings))) {
        return problem_within(args->refusal, "to");
    }
    if (with && !(params_nested(with, stream_groups, args->refusal, &inner) &&
                  read_at_site(&inner, options, step->with.air, &two, warnings) &&
                  read_flow(&inner, step->type == PSYCHRO_STEP_MIX, &step->with))) {
        return problem_within(args->refusal, "with");
    }
    return true;
}

static bool check_step_params(const params *args, psychro_step_type type) {
    for (unsigned i = TO; i < STEP_PARAMS; i++) {
        const bool given = find_param(args, &step_group, i) != NULL;
        if (given && !((step_takes[type].needed | step_takes[type].optional) & BIT(i))) {
            return fail(args->refusal, PROBLEM_UNKNOWN_PARAMETER, step_specs[i].name,
                        "A step of type %.*s has no %s. It is for %s", QUOTED(step_type_name(type)),
                        step_specs[i].name, step_specs[i].description);
        }
        if (!given && (step_takes[type].needed & BIT(i))) {
            return fail(args->refusal, PROBLEM_WRONG_INPUT_COUNT, step_specs[i].name, "%s is needed for %s",
                        step_specs[i].name, step_specs[i].description);
        }
    }
    return true;
}

static bool read_step(json_t *object, const air_options *options, psychro_step *step, uint32_t *warnings,
                      problem *refusal) {
    params args;
    int type = 0;
    int kind = PSYCHRO_EVAPORATIVE_DIRECT;
    params_begin(&args, step_groups, refusal);
    if (!params_add_json(&args, object) || !params_check_required(&args) ||
        !param_choice(find_param(&args, &step_group, TYPE), &type, refusal) ||
        !check_step_params(&args, (psychro_step_type)type) ||
        !param_choice(find_param(&args, &step_group, KIND), &kind, refusal)) {
        return false;
    }
    *step = psychro_blank_step((psychro_step_type)type);
    step->kind = (psychro_evaporative_kind)kind;
    double *const numbers[STEP_PARAMS] = {[POWER] = &step->power,
                                          &step->apparatus_dew_point,
                                          &step->bypass_factor,
                                          &step->steam_temperature,
                                          &step->water,
                                          &step->effectiveness,
                                          &step->sensible_effectiveness,
                                          &step->latent_effectiveness,
                                          &step->sensible,
                                          &step->latent};
    for (size_t i = POWER; i < STEP_PARAMS; i++) {
        if (!param_si(find_param(&args, &step_group, i), options->inch_pound, numbers[i], refusal)) {
            return false;
        }
    }
    return read_nested_air(&args, options, step, warnings);
}

bool within_step(problem *refusal, size_t index) {
    char parent[32];
    char detail[sizeof refusal->detail];
    snprintf(parent, sizeof parent, "steps.%zu", index);
    memcpy(detail, refusal->detail, sizeof detail);
    refusal->detail[0] = '\0';
    problem_append(refusal, "Step %zu: %s", index, detail);
    refusal->step = (int)index;
    return problem_within(refusal, parent);
}

static bool read_inlet(const params *args, const air_readings *site, const air_options *options,
                       process_run *run) {
    air_readings here = site ? *site : (air_readings){0};
    air_readings own = {0};
    params inlet;
    double pressure = NAN;
    if (!read_readings(args, &here) ||
        !site_pressure(&here, options, &pressure, run->reading_warnings, args->refusal)) {
        return false;
    }
    if (!params_nested(find_param(args, &chain_group, INLET), stream_groups, args->refusal, &inlet) ||
        !read_air(&inlet, &here, options, &run->inlet_inputs) || !read_flow(&inlet, true, &run->inlet) ||
        !read_readings(&inlet, &own)) {
        return problem_within(args->refusal, "inlet");
    }
    if (__builtin_popcount(own.slots) == 3 &&
        (find_param(args, &pressure_group, 0) || find_param(args, &altitude_group, 0))) {
        return fail(args->refusal, PROBLEM_WRONG_INPUT_COUNT, "inlet",
                    "The inlet's three properties already fix the pressure. Leave out one of them, or the "
                    "pressure or altitude beside it.");
    }
    memcpy(run->inlet.air, run->inlet_inputs.inputs, sizeof run->inlet.air);
    run->reading_warnings[0] |= run->inlet_inputs.warnings;
    return true;
}

bool read_process(const params *args, const air_readings *site, const air_options *options, process_run *run) {
    json_t *steps = NULL;
    if (!read_inlet(args, site, options, run) ||
        !param_json(find_param(args, &chain_group, STEPS), &steps, args->refusal)) {
        return false;
    }
    run->count = json_array_size(steps);
    if (!json_is_array(steps) || run->count > MAX_STEPS) {
        return fail(args->refusal, json_is_array(steps) ? PROBLEM_TOO_LARGE : PROBLEM_INVALID_VALUE, "steps",
                    "Give steps as an array of up to %d objects.", MAX_STEPS);
    }
    for (size_t i = 0; i < run->count; i++) {
        if (!read_step(json_array_get(steps, i), options, &run->steps[i], &run->reading_warnings[i + 1],
                       args->refusal)) {
            return within_step(args->refusal, i);
        }
    }
    return true;
}
