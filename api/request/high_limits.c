#include "request/high_limits.h"

#include <math.h>

/* They continue psychro_high_limit. */
enum { FIXED_WITH_DRY_BULB = PSYCHRO_DIFFERENTIAL_ENTHALPY + 1, DIFFERENTIAL_WITH_DRY_BULB };

#define CONTROL(is_required)                                                                                   \
    {                                                                                                          \
        .name = "control", .kind = PARAM_CHOICE, .required = (is_required),                                    \
        .choices = "fixed_dry_bulb differential_dry_bulb fixed_enthalpy differential_enthalpy "                \
                   "fixed_enthalpy_and_dry_bulb differential_enthalpy_and_dry_bulb",                           \
        .description =                                                                                         \
            "The economizer's high limit. ASHRAE 90.1 allows fixed_enthalpy_and_dry_bulb, "                    \
            "differential_enthalpy_and_dry_bulb, fixed_dry_bulb and, in some climates, differential_dry_bulb." \
    }
static const param_spec control_specs[] = {CONTROL(true), CONTROL(false)};
const param_group control_group = {.specs = control_specs, .count = 1};
const param_group optional_control_group = {.specs = control_specs + 1, .count = 1};

static const char *climate_name(int index) {
    const psychro_climate *climate = psychro_describe_climate((size_t)index);
    return climate ? climate->name : NULL;
}

enum { LIMIT, DRY_BULB_LIMIT, CLIMATE_ZONE };
static const param_spec specs[] = {
    {.name = "limit",
     .aliases = "high_limit",
     .description = "For a fixed control. By default the climate zone's dry bulb, or 70 degF; for "
                    "fixed_enthalpy_and_dry_bulb the enthalpy of 75 degF and 50 % at the site; for "
                    "fixed_enthalpy 28 Btu/lb."},
    {.name = "dry_bulb_limit",
     .measures = &temperature_quantity,
     .description = "The second limit of a control that has two. Default 24 degC, or 75 degF."},
    {.name = "climate_zone",
     .kind = PARAM_CHOICE,
     .choice = climate_name,
     .description = "ASHRAE's, such as 4A. It sets the limit of fixed_dry_bulb, and checks the control."},
};
const param_group high_limit_group = GROUP_OF(specs);

const char *high_limit_name(size_t index) {
    return specs[index].name;
}

static double climate_limit(const psychro_climate *climate, bool inch_pound) {
    return inch_pound ? climate->dry_bulb_ip : climate->dry_bulb_si;
}

static void set_defaults(high_limits *setting, int control, bool inch_pound) {
    psychro_economizer *first = &setting->limits[0];
    setting->count = control >= FIXED_WITH_DRY_BULB ? 2 : 1;
    setting->as_standard = setting->count == 2 || setting->climate;
    first->control = (psychro_high_limit)control;
    if (setting->count == 2) {
        first->control =
            control == FIXED_WITH_DRY_BULB ? PSYCHRO_FIXED_ENTHALPY : PSYCHRO_DIFFERENTIAL_ENTHALPY;
    }
    const quantity *level = quantity_of(compared_by(first));
    first->limit = to_si(level, level->ip, is_by_enthalpy(first) ? 28 : 70);
    if (control == PSYCHRO_FIXED_DRY_BULB && setting->climate) {
        first->limit = climate_limit(setting->climate, inch_pound);
    }
    setting->limits[1] =
        (psychro_economizer){.control = PSYCHRO_FIXED_DRY_BULB,
                             .limit = inch_pound ? PSYCHRO_HIGH_DRY_BULB_IP : PSYCHRO_HIGH_DRY_BULB_SI};
}

static bool read_limit(const params *args, const air_options *options, size_t index, high_limits *setting) {
    const param *given = find_param(args, &high_limit_group, index);
    psychro_economizer *limit = &setting->limits[index];
    const quantity *level = quantity_of(compared_by(limit));
    const psychro_range range = psychro_input_range(compared_by(limit));
    reading value;
    setting->is_assumed[index] = !given && is_fixed(limit);
    if (!given || !param_reading(given, level, &value, args->refusal)) {
        return !given;
    }
    if (index >= setting->count || !is_fixed(limit)) {
        return fail(args->refusal, PROBLEM_INVALID_VALUE, specs[index].name, "%s",
                    index == LIMIT ? "A differential control takes the return air as its limit. Leave out "
                                     "limit, or use a fixed control."
                                   : "This control has one limit. Leave out dry_bulb_limit, or use a control "
                                     "that ends in _and_dry_bulb.");
    }
    setting->evidence |= unit_evidence(value, level);
    limit->limit = reading_to_si(value, level, options->inch_pound);
    return (limit->limit >= range.low && limit->limit <= range.high) ||
           fail(args->refusal, PROBLEM_OUT_OF_RANGE, specs[index].name, "Give a limit from %.6g to %.6g %s.",
                shown(level, options->inch_pound, range.low), shown(level, options->inch_pound, range.high),
                unit_for(level, options->inch_pound)->symbol);
}

static const char *why_forbidden(const high_limits *setting) {
    const psychro_economizer *first = &setting->limits[0];
    const psychro_climate *climate = setting->climate;
    const double rounding = 1e-6;
    if (setting->count == 2) {
        return setting->limits[1].limit > PSYCHRO_HIGH_DRY_BULB_SI + rounding
                   ? "ASHRAE 90.1 allows a dry_bulb_limit of at most 24 degC, or 75 degF."
                   : NULL;
    }
    if (is_by_enthalpy(first)) {
        return "ASHRAE 90.1 allows enthalpy control only with a dry-bulb limit. Add _and_dry_bulb to the "
               "control.";
    }
    if (is_fixed(first)) {
        return first->limit > fmax(climate->dry_bulb_si, climate->dry_bulb_ip) + rounding
                   ? "The limit is above the one that ASHRAE 90.1 sets for this climate zone. Leave it out to "
                     "get that one."
                   : NULL;
    }
    return climate->allows_differential_dry_bulb ? NULL
                                                 : "ASHRAE 90.1 does not allow differential_dry_bulb in this "
                                                   "climate zone, where it lets in humid air. "
                                                   "Use fixed_dry_bulb or fixed_enthalpy_and_dry_bulb.";
}

bool read_high_limits(const params *args, const air_options *options, high_limits *setting) {
    const param *given = find_param(args, &control_group, 0);
    int control = 0;
    int climate = -1;
    given = given ? given : find_param(args, &optional_control_group, 0);
    *setting = (high_limits){0};
    for (size_t i = 0; !given && i < COUNT_OF(specs); i++) {
        if (find_param(args, &high_limit_group, i)) {
            return fail(args->refusal, PROBLEM_WRONG_INPUT_COUNT, "control",
                        "%s needs a control, such as fixed_dry_bulb.", specs[i].name);
        }
    }
    if (!given || !param_choice(given, &control, args->refusal) ||
        !param_choice(find_param(args, &high_limit_group, CLIMATE_ZONE), &climate, args->refusal)) {
        return !given;
    }
    setting->control = choice_name(given->spec, control);
    setting->climate = climate < 0 ? NULL : psychro_describe_climate((size_t)climate);
    set_defaults(setting, control, options->inch_pound);
    if (!read_limit(args, options, LIMIT, setting) || !read_limit(args, options, DRY_BULB_LIMIT, setting)) {
        return false;
    }
    setting->follows_pressure = control == FIXED_WITH_DRY_BULB && setting->is_assumed[LIMIT];
    setting->forbidden = setting->climate ? why_forbidden(setting) : NULL;
    return true;
}

bool set_site_limit(high_limits *setting, double pressure, double *error, problem *refusal) {
    if (!setting->follows_pressure) {
        return true;
    }
    const psychro_quantity limit = psychro_high_enthalpy(pressure);
    setting->limits[LIMIT].limit = limit.value;
    *error = limit.error;
    return !isnan(limit.value) || fail(refusal, PROBLEM_OUT_OF_RANGE, specs[LIMIT].name,
                                       "The standard has no limit at this pressure. Give one.");
}

bool allows_free_cooling(const high_limits *setting, const psychro_state *outdoor, const psychro_state *indoor,
                         psychro_economizer_decision each[MOST_HIGH_LIMITS]) {
    if (setting->as_standard) {
        return psychro_decide_high_limits(setting->limits, setting->count, outdoor, indoor, each);
    }
    each[0] = psychro_decide_economizer(&setting->limits[0], outdoor, indoor);
    return each[0].free_cooling;
}
