/* /fluid: pure fluids. */
#include "base/json.h"
#include "psychro/fluids.h"
#include "reply/report.h"
#include "reply/wording.h"
#include "routes/route.h"

static const char *fluid_name(int index) {
    return psychro_fluid_name((psychro_fluid)index);
}

static const param_spec name_spec = {.name = "name",
                                     .aliases = "fluid",
                                     .kind = PARAM_CHOICE,
                                     .choice = fluid_name,
                                     .required = true,
                                     .description = "The fluid, such as water or R134a."};
static const param_group name_group = {.specs = &name_spec, .count = 1};

static const param_spec properties[PSYCHRO_FLUID_PROPERTY_COUNT] = {
    {.name = "temperature",
     .aliases = "t",
     .title = "Temperature",
     .measures = &temperature_quantity,
     .description = "With quality or pressure."},
    {.name = "pressure",
     .aliases = "p",
     .title = "Pressure",
     .measures = &pressure_quantity,
     .description = "Absolute, unless its unit is psig, barg or kPag."},
    {.name = "quality",
     .aliases = "x q",
     .title = "Quality",
     .measures = &fraction_quantity,
     .description = "Vapour's share of the mass: 0 is saturated liquid, 1 saturated vapour."},
    {.name = "enthalpy",
     .aliases = "h",
     .title = "Enthalpy",
     .measures = &specific_energy_quantity,
     .description = "With pressure."},
    {.name = "entropy",
     .aliases = "s",
     .title = "Entropy",
     .measures = &specific_entropy_quantity,
     .description = "With pressure."},
    {.name = "density", .measures = &density_quantity},
    {.name = "specific_volume", .measures = &specific_volume_quantity},
    {.name = "internal_energy", .measures = &specific_energy_quantity},
    {.name = "specific_heat", .measures = &specific_entropy_quantity},
};
static const param_group inputs_group = {.specs = properties, .count = PSYCHRO_FLUID_ENTROPY + 1};

static bool read_inputs(call *c, bool inch_pound, psychro_fluid_input inputs[2], bool *bare_pressure) {
    size_t count = 0;
    for (psychro_fluid_property i = 0; i <= PSYCHRO_FLUID_ENTROPY; i++) {
        const param *given = own_param(c, &inputs_group, i);
        reading value = {NAN, NULL};
        if (!param_reading(given, properties[i].measures, &value, &c->refusal)) {
            return false;
        }
        if (given && count < 2) {
            inputs[count] = (psychro_fluid_input){i, reading_to_si(value, properties[i].measures, inch_pound)};
        }
        count += given != NULL;
        *bare_pressure |= i == PSYCHRO_FLUID_PRESSURE && !value.in && !inch_pound && value.number > 0 &&
                          value.number < LEAST_BARE_PRESSURE;
    }
    return count == 2 || fail(&c->refusal, PROBLEM_WRONG_INPUT_COUNT, NULL,
                              "Give two properties: temperature or pressure with quality, or pressure with "
                              "temperature, enthalpy or entropy.");
}

static bool fail_fluid(call *c, psychro_status status, const psychro_fluid_state *state, bool inch_pound) {
    const param_spec *spec = &properties[state->fault.property];
    const char *reason = state->fault.reason;
    fail(&c->refusal, problem_for_status(status), spec->name, "%s", reason ? reason : "");
    if (!isnan(state->fault.possible.low)) {
        problem_append(&c->refusal, "%sFor %s here, give %s %s.", reason ? " " : "", state->info.name,
                       spec->name, say_range(spec->measures, inch_pound, state->fault.possible).text);
    }
    return false;
}

static void write_reply(buffer *out, const psychro_fluid_state *state, const air_options *options) {
    static const char *const phases[] = {
        "compressed_liquid", "saturated_liquid", "wet_mixture", "saturated_vapor",
        "superheated_vapor", "supercritical",    "gas"};
    const quantity gauge = {.si = find_unit(span_of("barg")), .ip = find_unit(span_of("psig"))};
    figure figures[PSYCHRO_FLUID_PROPERTY_COUNT + 1];
    for (int i = 0; i < PSYCHRO_FLUID_PROPERTY_COUNT; i++) {
        figures[i] = (figure){properties[i].name, properties[i].measures, state->value[i], state->error[i]};
    }
    figures[PSYCHRO_FLUID_PROPERTY_COUNT] = (figure){
        "gauge_pressure", &gauge, state->value[PSYCHRO_FLUID_PRESSURE], state->error[PSYCHRO_FLUID_PRESSURE]};
    out_open(out, NULL, '{');
    out_string(out, "name", state->info.name);
    out_string(out, "phase", phases[state->phase]);
    write_figures(out, figures, COUNT_OF(figures), options);
    out_open(out, "model", '{');
    out_string(out, "name", state->info.equation);
    out_string(out, "reference_state", state->info.reference_state);
    out_string(out, "error_basis", state->info.error_basis);
    out_close(out, '}');
    out_open(out, "assumed", '{');
    out_number(out, "gauge_zero", shown(&pressure_quantity, options->inch_pound, PSYCHRO_STANDARD_PRESSURE), 7);
    out_close(out, '}');
    out_raw(out, "\"warnings\":[]}");
}

static bool handle(call *c) {
    air_options options;
    psychro_fluid_input inputs[2] = {0};
    psychro_fluid_state state;
    int fluid = 0;
    bool bare_pressure = false;
    default_options(0, &options);
    if (!read_options(&c->args, &options) || !param_choice(own_param(c, &name_group, 0), &fluid, &c->refusal) ||
        !read_inputs(c, options.inch_pound, inputs, &bare_pressure)) {
        return false;
    }
    if (bare_pressure) {
        return fail(&c->refusal, PROBLEM_AMBIGUOUS_UNIT, "pressure",
                    "A bare pressure is in Pa, and this one is nearly a vacuum. Add the unit that you meant: "
                    "kPa, bar, barg, MPa or Pa.");
    }
    const psychro_status status = psychro_solve_fluid((psychro_fluid)fluid, inputs, &state);
    if (status != PSYCHRO_OK) {
        return fail_fluid(c, status, &state, options.inch_pound);
    }
    write_reply(c->out, &state, &options);
    return true;
}

const route fluid_route = {
    .path = "/fluid",
    .methods = GET | POST,
    .summary = "Water, air, ammonia and seven refrigerants, from their equations of state",
    .groups = GROUPS(&name_group, &inputs_group, &units_group, &digits_group),
    .reply_schema = "Fluid",
    .example = "name=R134a&pressure=35+psig&quality=1",
    .handle = handle,
};
