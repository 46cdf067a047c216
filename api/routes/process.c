/* /process: a chain of coils, humidifiers, mixing boxes and rooms. */
#include "reply/process.h"
#include "base/json.h"
#include "reply/report.h"
#include "reply/state.h"
#include "reply/wording.h"
#include "routes/route.h"

#include <stdio.h>

/* The loads end with the dry air's flow, and the flows start with it. */
enum { LOADS = 5, FIRST_FLOW = 4, FLOWS = 3, FIGURES = 7 };

typedef struct {
    figure all[FIGURES];
} stage_figures;

static stage_figures figures_of(const psychro_stage *stage) {
#define FIGURE(member, kind)                                                                                   \
    { #member, &kind##_quantity, stage->member.value, stage->member.error }
    return (stage_figures){{FIGURE(heat, power), FIGURE(sensible, power), FIGURE(latent, power),
                            FIGURE(water, mass_flow), FIGURE(dry_air_flow, mass_flow),
                            FIGURE(volume_flow, volume_flow), FIGURE(standard_flow, standard_flow)}};
}

static void write_stage_air(buffer *out, const char *key, const psychro_stage *stage,
                            const air_options *options) {
    const stage_figures figures = figures_of(stage);
    out_open(out, key, '{');
    write_values(out, &stage->air, NULL, options);
    write_figure_values(out, figures.all + FIRST_FLOW, FLOWS, options);
    out_open(out, "error_estimate", '{');
    write_span_members(out, stage->air.error, AS_BOUND, options);
    write_figure_errors(out, figures.all + FIRST_FLOW, FLOWS, options);
    buffer_text(out, "}}");
}

static void write_stage(buffer *out, const psychro_step *step, const psychro_stage *stage,
                        const air_options *options) {
    const stage_figures figures = figures_of(stage);
    out_open(out, NULL, '{');
    out_span(out, "type", step_type_name(step->type));
    write_figure_values(out, figures.all, LOADS, options);
    out_open(out, "error_estimate", '{');
    write_figure_errors(out, figures.all, LOADS, options);
    out_close(out, '}');
    write_stage_air(out, "outlet", stage, options);
    out_close(out, '}');
}

static void write_warnings(buffer *out, const process_run *run, const air_options *options) {
    out_open(out, "warnings", '[');
    for (size_t i = 0; i <= run->count; i++) {
        const psychro_stage *stage = &run->stages[i];
        char about[32] = "inlet";
        if (i > 0) {
            snprintf(about, sizeof about, "steps.%zu", i - 1);
        }
        write_air_warnings(out, stage->air.warnings | run->reading_warnings[i], &stage->air, options, about);
        if (stage->warnings & PSYCHRO_FOG) {
            write_warning(out, "fog", about,
                          "The mixture holds more water than the air can carry. The excess is reported as "
                          "`water`, and the air goes on saturated.");
        }
        if (stage->warnings & PSYCHRO_FROST) {
            write_warning(out, "frost", about,
                          "Water meets a surface below freezing in this step, so ice will build up. Preheat "
                          "the air, or plan to defrost.");
        }
    }
    out_close(out, ']');
}

static bool handle(call *c) {
    air_options options;
    default_options(PSYCHRO_ALL_PROPERTIES, &options);
    const process_run *run = read_options(&c->args, &options) ? run_process(&c->args, NULL, &options) : NULL;
    if (!run) {
        return false;
    }
    buffer *out = c->out;
    c->reply->model = run->stages[0].air.model;
    out_open(out, NULL, '{');
    write_stage_air(out, "inlet", &run->stages[0], &options);
    out_open(out, "steps", '[');
    for (size_t i = 0; i < run->count; i++) {
        write_stage(out, &run->steps[i], &run->stages[i + 1], &options);
    }
    out_close(out, ']');
    out_open(out, "units", '{');
    write_unit_members(out, &options);
    write_figure_units(out, figures_of(&run->stages[0]).all, FIGURES, &options);
    out_close(out, '}');
    out_open(out, "model", '{');
    write_model_members(out, c->reply->model, &options);
    out_close(out, '}');
    write_assumed(out, run->inlet_inputs.assumed_pressure, &options);
    write_warnings(out, run, &options);
    out_close(out, '}');
    return true;
}

const route process_route = {
    .path = "/process",
    .methods = POST,
    .summary = "The states and loads of a chain of air-handling steps",
    .groups = GROUPS(&chain_group, &pressure_group, &altitude_group, &units_group, &digits_group,
                     &freezing_group, &model_group, &fields_group),
    .slow = true,
    .reply_schema = "ProcessResult",
    .example = "{\"inlet\": {\"dry_bulb\": 30, \"rh\": 50, \"flow\": \"5 m3/s\"}, \"steps\": [{\"type\": "
               "\"cool\", \"to\": {\"dry_bulb\": 10}}, {\"type\": \"heat\", \"power\": \"20 kW\"}]}",
    .handle = handle,
};
