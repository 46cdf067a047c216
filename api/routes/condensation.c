/* /condensation: whether a pipe, a window or a chilled ceiling will sweat. */
#include "base/json.h"
#include "psychro/process.h"
#include "reply/report.h"
#include "reply/state.h"
#include "reply/wording.h"
#include "routes/route.h"

static const param_spec surface_spec = {.name = "surface_temperature",
                                        .aliases = "surface",
                                        .measures = &temperature_quantity,
                                        .required = true,
                                        .description = "The surface's temperature."};
static const param_group own = {.specs = &surface_spec, .count = 1};

static void write_reply(buffer *out, const air_answer *air, const psychro_condensation *result,
                        const air_options *options) {
    const figure figures[] = {
        {"margin", &temperature_difference_quantity, result->margin.value, result->margin.error},
        {"surface_relative_humidity", &percent_quantity, result->surface_humidity.value,
         result->surface_humidity.error},
        {"dew_point", &temperature_quantity, air->state.value[PSYCHRO_DEW_POINT],
         air->state.error[PSYCHRO_DEW_POINT]},
    };
    out_open(out, NULL, '{');
    out_bool(out, "condenses", result->condenses);
    write_figures(out, figures, COUNT_OF(figures), options);
    out_open(out, "model", '{');
    write_model_members(out, air->state.model, options);
    out_close(out, '}');
    write_assumed(out, air->given.assumed_pressure, options);
    out_open(out, "warnings", '[');
    write_air_warnings(out, air->state.warnings | air->given.warnings, &air->state, options, NULL);
    buffer_text(out, "]}");
}

static bool handle(call *c) {
    air_options options;
    air_answer air;
    double surface = NAN;
    default_options(PSYCHRO_ALL_PROPERTIES, &options);
    if (!read_options(&c->args, &options) ||
        !param_si(own_param(c, &own, 0), options.inch_pound, &surface, &c->refusal) ||
        !read_air(&c->args, NULL, &options, &air.given) || !solve_air(&air, &options, &c->refusal)) {
        return false;
    }
    psychro_condensation result;
    psychro_fault fault;
    const psychro_status status =
        psychro_check_condensation(&air.state, options.core.supercooled, surface, &result, &fault);
    if (status != PSYCHRO_OK) {
        return fail(&c->refusal, problem_for_status(status), surface_spec.name,
                    "Model %s serves a surface_temperature %s.", model_name((int)air.state.model),
                    say_range(&temperature_quantity, options.inch_pound, fault.possible).text);
    }
    c->reply->model = air.state.model;
    write_reply(c->out, &air, &result, &options);
    return true;
}

const route condensation_route = {
    .path = "/condensation",
    .methods = GET | POST,
    .summary = "Whether water condenses on a surface, and by what margin",
    .groups =
        GROUPS(&input_group, &altitude_group, &own, &units_group, &digits_group, &freezing_group, &model_group),
    .reply_schema = "Condensation",
    .example = "dry_bulb=25&rh=50&surface_temperature=12",
    .handle = handle,
};
