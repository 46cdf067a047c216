/* /economizer: whether outdoor air can do the cooling. */
#include "base/json.h"
#include "psychro/process.h"
#include "reply/report.h"
#include "reply/state.h"
#include "reply/wording.h"
#include "routes/route.h"

enum { OUTDOOR, RETURN, CONTROL, LIMIT, DEAD_BAND, PREVIOUS };
static const param_spec specs[] = {
    {.name = "outdoor",
     .kind = PARAM_NESTED,
     .schema = "Air",
     .required = true,
     .description = "The outdoor air's state."},
    {.name = "return",
     .kind = PARAM_NESTED,
     .schema = "Air",
     .required = true,
     .description = "The return air's state."},
    {.name = "control",
     .kind = PARAM_CHOICE,
     .choices = "fixed_dry_bulb differential_dry_bulb fixed_enthalpy differential_enthalpy",
     .required = true,
     .description =
         "The high limit: fixed_dry_bulb, differential_dry_bulb, fixed_enthalpy or differential_enthalpy."},
    {.name = "limit",
     .aliases = "high_limit",
     .description = "For a fixed control. Default 70 degF (21.1 degC), or 28 Btu/lb (47.2 kJ/kg)."},
    {.name = "dead_band",
     .aliases = "deadband",
     .description =
         "Its whole width, centred on the limit. Default 1 K or 2 kJ/kg. It acts only with `previous`."},
    {.name = "previous",
     .kind = PARAM_BOOLEAN,
     .description = "The last reply's free_cooling, which is kept inside the dead band."},
};
static const param_group own = GROUP_OF(specs);

typedef struct {
    air_options options;
    air_answer air[2];
    psychro_economizer setting;
    const quantity *level, *difference;
    uint32_t evidence; /* of units, over the whole request */
} economizer_job;

static bool read_states(call *c, economizer_job *job) {
    air_readings site = {0};
    uint32_t warnings = 0;
    if (!read_readings(&c->args, &site) || !check_site(&site, &job->options, &warnings, &c->refusal)) {
        return false;
    }
    for (size_t i = OUTDOOR; i <= RETURN; i++) {
        params args;
        if (!params_nested(own_param(c, &own, i), air_groups, &c->refusal, &args) ||
            !read_air(&args, &site, &job->options, &job->air[i].given) ||
            !solve_air(&job->air[i], &job->options, &c->refusal)) {
            return problem_within(&c->refusal, specs[i].name);
        }
        if (site.slots &
            JUST(PSYCHRO_SEA_LEVEL_PRESSURE)) { /* only the outdoor dry bulb undoes its reduction */
            site.slots = JUST(PSYCHRO_PRESSURE);
            site.slot[PSYCHRO_PRESSURE] =
                (reading){job->air[OUTDOOR].state.value[PSYCHRO_PRESSURE], pressure_quantity.si};
        }
        job->evidence |= job->air[i].given.warnings & (SAW_BARE_NUMBER | SAW_INCH_POUND);
        job->air[i].given.warnings &= ~job->evidence;
    }
    return true;
}

static bool read_setting(call *c, economizer_job *job) {
    const bool inch_pound = job->options.inch_pound;
    int control = 0;
    bool was_on = false;
    if (!param_choice(own_param(c, &own, CONTROL), &control, &c->refusal) ||
        !param_boolean(own_param(c, &own, PREVIOUS), &was_on, &c->refusal)) {
        return false;
    }
    const bool by_enthalpy = control >= PSYCHRO_FIXED_ENTHALPY;
    const quantity *level = by_enthalpy ? &air_enthalpy_quantity : &temperature_quantity;
    const quantity difference = {.si = level->si, .ip = level->ip, .difference = true};
    reading limit = {by_enthalpy ? 28 : 70, level->ip};
    reading band = {by_enthalpy ? 2 : 1, level->si};
    if (!param_reading(own_param(c, &own, LIMIT), level, &limit, &c->refusal) ||
        !param_reading(own_param(c, &own, DEAD_BAND), &difference, &band, &c->refusal)) {
        return false;
    }
    const psychro_previous previous = was_on ? PSYCHRO_WAS_ON : PSYCHRO_WAS_OFF;
    job->evidence = own_param(c, &own, LIMIT) ? unit_evidence(limit, level) : 0;
    job->level = level;
    job->difference = by_enthalpy ? &specific_energy_quantity : &temperature_difference_quantity;
    job->setting = (psychro_economizer){(psychro_high_limit)control, reading_to_si(limit, level, inch_pound),
                                        reading_to_si(band, &difference, inch_pound),
                                        own_param(c, &own, PREVIOUS) ? previous : PSYCHRO_WAS_UNKNOWN};
    const psychro_range range = psychro_input_range(by_enthalpy ? PSYCHRO_ENTHALPY : PSYCHRO_DRY_BULB);
    if (own_param(c, &own, LIMIT) && control != PSYCHRO_FIXED_DRY_BULB && control != PSYCHRO_FIXED_ENTHALPY) {
        return fail(&c->refusal, PROBLEM_INVALID_VALUE, "limit",
                    "A differential control takes the return air as its limit. Leave out limit, or use a fixed "
                    "control.");
    }
    if (!(job->setting.limit >= range.low && job->setting.limit <= range.high)) {
        return fail(&c->refusal, PROBLEM_OUT_OF_RANGE, "limit", "Give a limit %s.",
                    say_range(level, inch_pound, range).text);
    }
    return (band.number >= 0 && band.number < 1e6) ||
           fail(&c->refusal, PROBLEM_INVALID_VALUE, "dead_band",
                "Give a dead band of 0 or more, and of ordinary size.");
}

static void write_reply(call *c, const economizer_job *job, const psychro_economizer_decision *decision) {
    const air_options *options = &job->options;
    const air_answer *air = job->air;
    const bool fixed =
        job->setting.control == PSYCHRO_FIXED_DRY_BULB || job->setting.control == PSYCHRO_FIXED_ENTHALPY;
    const psychro_property compared = job->level == &temperature_quantity ? PSYCHRO_DRY_BULB : PSYCHRO_ENTHALPY;
    const double *outdoor = air[OUTDOOR].state.uncertainty;
    const double *indoor = air[RETURN].state.uncertainty;
    const double limit_uncertainty = fixed ? 0 : indoor[compared];
    const figure figures[] = {
        {"limit", job->level, decision->limit, fixed ? 0 : air[RETURN].state.error[compared],
         limit_uncertainty},
        {"dead_band", job->difference, job->setting.dead_band, 0, 0},
        {"margin", job->difference, decision->margin.value, decision->margin.error,
         hypot(outdoor[compared], limit_uncertainty)},
        {"moisture_margin", &mass_ratio_quantity, decision->moisture_margin.value,
         decision->moisture_margin.error,
         hypot(outdoor[PSYCHRO_HUMIDITY_RATIO], indoor[PSYCHRO_HUMIDITY_RATIO])},
    };
    buffer *out = c->out;
    out_open(out, NULL, '{');
    out_bool(out, "free_cooling", decision->free_cooling);
    out_bool(out, "held_by_dead_band", decision->held_by_dead_band);
    out_bool(out, "dries", decision->dries);
    out_span(out, "control", choice_name(&specs[CONTROL], (int)job->setting.control));
    write_figures(out, figures, COUNT_OF(figures), options);
    if (air[OUTDOOR].given.uncertain || air[RETURN].given.uncertain) {
        write_figure_uncertainty(out, figures, COUNT_OF(figures), options);
    }
    out_open(out, "model", '{');
    write_model_members(out, air[OUTDOOR].state.model, options);
    out_close(out, '}');
    out_open(out, "assumed", '{');
    write_figure_values(out, figures, fixed && !own_param(c, &own, LIMIT), options);
    write_figure_values(out, figures + 1, !own_param(c, &own, DEAD_BAND), options);
    write_assumed_pressure(out, air[OUTDOOR].given.assumed_pressure || air[RETURN].given.assumed_pressure,
                           options);
    out_close(out, '}');
    out_open(out, "warnings", '[');
    for (size_t i = OUTDOOR; i <= RETURN; i++) {
        write_air_warnings(out, air[i].state.warnings | air[i].given.warnings, &air[i].state, options,
                           specs[i].name);
    }
    write_air_warnings(out, weigh_units(job->evidence, options), &air[OUTDOOR].state, options, NULL);
    if (decision->free_cooling &&
        air[OUTDOOR].state.value[PSYCHRO_DRY_BULB] > air[RETURN].state.value[PSYCHRO_DRY_BULB]) {
        write_warning(out, "warmer_than_return", "outdoor",
                      "The control allows free cooling, but the outdoor air is warmer than the return air. "
                      "With a dry coil that adds load.");
    }
    out_close(out, ']');
    for (size_t i = OUTDOOR; i <= RETURN; i++) {
        write_answer(out, specs[i].name, &air[i], options);
    }
    out_close(out, '}');
}

static bool handle(call *c) {
    economizer_job job;
    default_options(PSYCHRO_BIT(PSYCHRO_ENTHALPY + 1) - 1, &job.options);
    if (!read_options(&c->args, &job.options) || !read_setting(c, &job) || !read_states(c, &job)) {
        return false;
    }
    const psychro_economizer_decision decision =
        psychro_decide_economizer(&job.setting, &job.air[OUTDOOR].state, &job.air[RETURN].state);
    c->reply->model = job.air[OUTDOOR].state.model;
    write_reply(c, &job, &decision);
    return true;
}

const route economizer_route = {
    .path = "/economizer",
    .methods = POST,
    .summary = "Whether to open the dampers, with a dead band",
    .groups = GROUPS(&own, &site_group, &units_group, &digits_group, &freezing_group, &model_group),
    .reply_schema = "Economizer",
    .example = "{\"outdoor\": {\"dry_bulb\": 18, \"rh\": 60}, \"return\": {\"dry_bulb\": 24, \"rh\": 50}, "
               "\"control\": \"differential_enthalpy\", \"previous\": false}",
    .handle = handle,
};
