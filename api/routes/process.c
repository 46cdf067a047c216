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

static stage_figures figures_of(const process_run *run, size_t stage) {
#define FIGURE(name, kind, tag)                                                                                \
    { name, &kind##_quantity, found[tag].value, found[tag].error, found[tag].uncertainty }
    const psychro_figure *found = run->figures[stage];
    return (stage_figures){
        {FIGURE("heat", power, PSYCHRO_HEAT), FIGURE("sensible", power, PSYCHRO_SENSIBLE_HEAT),
         FIGURE("latent", power, PSYCHRO_LATENT_HEAT), FIGURE("water", mass_flow, PSYCHRO_WATER_GAIN),
         FIGURE("dry_air_flow", mass_flow, PSYCHRO_DRY_AIR_FLOW),
         FIGURE("volume_flow", volume_flow, PSYCHRO_VOLUME_FLOW),
         FIGURE("standard_flow", standard_flow, PSYCHRO_STANDARD_FLOW)}};
}

static void write_stage_air(buffer *out, const char *key, const process_run *run, size_t stage,
                            const air_options *options) {
    const stage_figures figures = figures_of(run, stage);
    out_open(out, key, '{');
    write_outputs(out, run->outputs[stage], VALUES, NULL, options);
    write_figure_values(out, figures.all + FIRST_FLOW, FLOWS, options);
    out_open(out, "error_estimate", '{');
    write_outputs(out, run->outputs[stage], ERRORS, NULL, options);
    write_figure_errors(out, figures.all + FIRST_FLOW, FLOWS, options);
    out_close(out, '}');
    if (run->uncertain) {
        out_open(out, "uncertainty", '{');
        write_outputs(out, run->outputs[stage], UNCERTAINTIES, NULL, options);
        write_figure_uncertainties(out, figures.all + FIRST_FLOW, FLOWS, options);
        out_close(out, '}');
    }
    out_close(out, '}');
}

static void write_stage(buffer *out, const process_run *run, size_t stage, const air_options *options) {
    const stage_figures figures = figures_of(run, stage);
    out_open(out, NULL, '{');
    out_span(out, "type", step_type_name(run->steps[stage - 1].type));
    write_figure_values(out, figures.all, LOADS, options);
    out_open(out, "error_estimate", '{');
    write_figure_errors(out, figures.all, LOADS, options);
    out_close(out, '}');
    if (run->uncertain) {
        write_figure_uncertainty(out, figures.all, LOADS, options);
    }
    write_stage_air(out, "outlet", run, stage, options);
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
        write_air_warnings(out, stage->air.warnings | run->streams[i].warnings, &stage->air, options, about);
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
    write_stage_air(out, "inlet", run, 0, &options);
    out_open(out, "steps", '[');
    for (size_t i = 0; i < run->count; i++) {
        write_stage(out, run, i + 1, &options);
    }
    out_close(out, ']');
    out_open(out, "units", '{');
    write_unit_members(out, &options);
    write_figure_units(out, figures_of(run, 0).all, FIGURES, &options);
    out_close(out, '}');
    out_open(out, "model", '{');
    write_model_members(out, c->reply->model, &options);
    out_close(out, '}');
    write_assumed(out, run->streams[0].assumed_pressure, &options);
    write_warnings(out, run, &options);
    out_close(out, '}');
    return true;
}

const route process_route = {
    .path = "/process",
    .methods = POST,
    .summary = "The states and loads of a chain of air-handling steps",
    .groups = GROUPS(&chain_group, &site_group, &units_group, &digits_group, &freezing_group, &model_group,
                     &fields_group),
    .lane = BRIEF_WORK,
    .reply_schema = "ProcessResult",
    .example = "{\"inlet\": {\"dry_bulb\": 30, \"rh\": 50, \"flow\": \"5 m3/s\"}, \"steps\": [{\"type\": "
               "\"cool\", \"to\": {\"dry_bulb\": 10}}, {\"type\": \"heat\", \"power\": \"20 kW\"}]}",
    .handle = handle,
};
