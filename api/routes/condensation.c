/* /condensation: whether a pipe, a window or a chilled ceiling will sweat, or grow mould. */
#include "base/json.h"
#include "psychro/control.h"
#include "reply/report.h"
#include "reply/state.h"
#include "reply/wording.h"
#include "routes/as_text.h"

#include <stdio.h>

enum { SURFACE, SURFACE_UNCERTAINTY, OUTDOOR };
static const param_spec specs[] = {
    {.name = "surface_temperature",
     .aliases = "surface",
     .measures = &temperature_quantity,
     .required = true,
     .description = "The surface's temperature."},
    {.name = "u_surface_temperature",
     .aliases = "u_surface",
     .measures = &temperature_difference_quantity,
     .description = "The uncertainty of its sensor."},
    {.name = "outdoor_temperature",
     .measures = &temperature_quantity,
     .description = "For the temperature factor of ISO 13788. The air then needs its dry bulb."},
};
static const param_group own = GROUP_OF(specs);

typedef struct {
    air_options options;
    air_answer air;
    double surface, surface_uncertainty;
    double outdoor; /* NaN where not given */
    psychro_condensation result;
} condensation_job;

/* Over water the dew point lies under the frost point, so ice can grow on a surface that gets no dew. */
static void write_frost_warning(buffer *out, const condensation_job *job) {
    const double frost_point = job->air.state.value[PSYCHRO_FROST_POINT];
    if (job->result.condenses || !(job->surface < 0 && job->surface < frost_point)) {
        return;
    }
    char detail[WARNING_BYTES];
    snprintf(detail, sizeof detail,
             "No liquid water condenses, but frost forms: the surface is colder than the frost point, %s.",
             say_value(&temperature_quantity, job->options.inch_pound, frost_point).text);
    write_warning(out, "frost", specs[SURFACE].name, detail);
}

static void write_reply(call *c, const condensation_job *job) {
    const psychro_state *air = &job->air.state;
    const psychro_condensation *result = &job->result;
    const air_options *options = &job->options;
    const bool uncertain = job->air.given.uncertain || own_param(c, &own, SURFACE_UNCERTAINTY);
    const double dew_uncertainty = air->uncertainty[PSYCHRO_DEW_POINT];
    const psychro_estimate surface = {job->surface, 0, job->surface_uncertainty};
    const psychro_estimate mold = psychro_mold_temperature(air, options->core.supercooled);
    const psychro_estimate indoor = estimate_in(air, PSYCHRO_DRY_BULB);
    const psychro_estimate outdoor = {job->outdoor, 0, 0};
    const figure figures[] = {
        {"margin", &temperature_difference_quantity, result->margin.value, result->margin.error,
         hypot(dew_uncertainty, job->surface_uncertainty)},
        figure_of("surface_relative_humidity", &percent_quantity,
                  psychro_surface_humidity(air, options->core.supercooled, surface)),
        {"dew_point", &temperature_quantity, air->value[PSYCHRO_DEW_POINT], air->error[PSYCHRO_DEW_POINT],
         dew_uncertainty},
        figure_of("mold_temperature", &temperature_quantity, mold),
        {"mold_margin", &temperature_difference_quantity, job->surface - mold.value, mold.error,
         hypot(mold.uncertainty, job->surface_uncertainty)},
        figure_of("temperature_factor", &fraction_quantity,
                  psychro_temperature_factor(surface, indoor, outdoor)),
        figure_of("min_temperature_factor", &fraction_quantity,
                  psychro_temperature_factor(mold, indoor, outdoor)),
    };
    const size_t count = COUNT_OF(figures) - (isnan(job->outdoor) ? 2 : 0);
    buffer *out = c->out;
    out_open(out, NULL, '{');
    out_bool(out, "condenses", result->condenses);
    out_bool(out, "mold_risk", result->surface_humidity.value > PSYCHRO_MOLD_HUMIDITY);
    write_figures(out, figures, count, options);
    if (uncertain) {
        write_figure_uncertainty(out, figures, count, options);
    }
    write_model(out, air->model, options);
    const bool over_ice =
        answer_rests_on_ice(&job->air, options) || is_over_ice(fmin(job->surface, mold.value));
    write_assumed(out, (air_assumptions){job->air.given.assumed_pressure, over_ice}, options);
    out_open(out, "warnings", '[');
    write_air_warnings(out, answer_warnings(&job->air, options), solved_of(&job->air), options, NULL);
    write_frost_warning(out, job);
    if (indoor.value <= job->outdoor) {
        write_warning(out, "no_heat_loss", specs[OUTDOOR].name,
                      "A temperature factor means something only while indoors is warmer than outdoors.");
    }
    buffer_text(out, "]}");
}

static bool read_request(call *c, condensation_job *job) {
    uint32_t evidence = 0;
    default_options(PSYCHRO_SET(PSYCHRO_DEW_POINT, PSYCHRO_PRESSURE, PSYCHRO_VAPOR_PRESSURE) |
                        (own_param(c, &own, OUTDOOR) ? PSYCHRO_SET(PSYCHRO_DRY_BULB) : 0),
                    &job->options);
    if (!read_options(&c->args, &job->options) ||
        !param_noting_units(own_param(c, &own, SURFACE), &job->options, &job->surface, &evidence,
                            &c->refusal) ||
        !param_noting_units(own_param(c, &own, OUTDOOR), &job->options, &job->outdoor, &evidence,
                            &c->refusal) ||
        !param_si(own_param(c, &own, SURFACE_UNCERTAINTY), job->options.inch_pound, &job->surface_uncertainty,
                  &c->refusal) ||
        !read_air(&c->args, NULL, &job->options, &job->air.given)) {
        return false;
    }
    job->air.given.warnings |= evidence;
    want_also(job->options.core.supercooled ? PSYCHRO_SET(PSYCHRO_FROST_POINT) : 0, &job->options);
    const psychro_range served = psychro_input_range(PSYCHRO_DRY_BULB);
    if (job->outdoor < served.low || job->outdoor > served.high) {
        return fail(&c->refusal, PROBLEM_OUT_OF_RANGE, specs[OUTDOOR].name, "Give a temperature %s.",
                    say_range(&temperature_quantity, job->options.inch_pound, served).text);
    }
    return job->surface_uncertainty >= 0 ||
           fail(&c->refusal, PROBLEM_INVALID_VALUE, specs[SURFACE_UNCERTAINTY].name,
                "Give an uncertainty of 0 or more.");
}

static bool handle(call *c) {
    condensation_job job;
    psychro_fault fault;
    job.surface = job.outdoor = NAN;
    job.surface_uncertainty = 0;
    if (!read_request(c, &job) || !solve_air(&job.air, &job.options, &c->refusal)) {
        return false;
    }
    const psychro_status status = psychro_check_condensation(&job.air.state, job.options.core.supercooled,
                                                             job.surface, &job.result, &fault);
    if (status != PSYCHRO_OK) {
        return fail(&c->refusal, problem_for_status(status), specs[SURFACE].name,
                    "Model %s serves a surface_temperature %s.", model_name((int)job.air.state.model),
                    say_range(&temperature_quantity, job.options.inch_pound, fault.possible).text);
    }
    c->reply->model = job.air.state.model;
    write_reply(c, &job);
    return true;
}

const route condensation_route = {
    .path = "/condensation",
    .methods = GET | POST,
    .summary = "Whether water condenses or mould can grow on a surface, and by what margin",
    .groups = GROUPS(&input_group, &uncertainty_group, &own, &units_group, &digits_group, &freezing_group,
                     &model_group, &text_group),
    .text_fields = "condenses",
    .reply_schema = "Condensation",
    .example = "dry_bulb=25&rh=50&surface_temperature=12",
    .topics = "mold mould condense sweat sweating surface",
    .handle = handle,
};
