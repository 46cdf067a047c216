#include "process/stage.h"

#include "numeric/arithmetic.h"
#include "numeric/root.h"
#include "solve/solve.h"

#define MAX_FLOW 1e9

static psychro_status blame(const step_run *run, psychro_status status, const char *parameter,
                            psychro_limit_kind kind, psychro_fault cause) {
    run->fault->parameter = parameter;
    run->fault->kind = kind;
    run->fault->cause = cause;
    return status;
}

psychro_status refuse_step(const step_run *run, const char *parameter, const char *reason) {
    return blame(run, PSYCHRO_INVALID_INPUT, parameter, PSYCHRO_LIMIT_NUMBER,
                 (psychro_fault){PSYCHRO_NO_PROPERTY, {NAN, NAN}, reason});
}

psychro_status refuse_property(const step_run *run, const char *parameter, psychro_property property,
                               psychro_range possible, const char *reason) {
    return blame(run, PSYCHRO_IMPOSSIBLE_STATE, parameter, PSYCHRO_LIMIT_PROPERTY,
                 (psychro_fault){property, possible, reason});
}

psychro_status refuse_amount(const step_run *run, const char *parameter, psychro_limit_kind kind,
                             psychro_range possible, const char *reason) {
    return blame(run, PSYCHRO_IMPOSSIBLE_STATE, parameter, kind,
                 (psychro_fault){PSYCHRO_NO_PROPERTY, possible, reason});
}

psychro_status check_share(const step_run *run, const char *parameter, double share) {
    return share >= 0 && share <= 1
               ? PSYCHRO_OK
               : refuse_step(run, parameter, "Give a fraction from 0 to 1, such as 0.7 or \"70 %\".");
}

psychro_status settle(const step_run *run, known a, known b, const char *parameter, psychro_state *air) {
    const known all[3] = {a, b, known_from(&run->in->air, PSYCHRO_PRESSURE)};
    psychro_input inputs[3];
    for (int k = 0; k < 3; k++) {
        inputs[k] = (psychro_input){all[k].property, all[k].value, 0};
    }
    sensitivities moves;
    const psychro_status status = solve_plain(
        inputs, &run->options, SOLVE_ANY_INPUTS | (parameter ? 0 : SOLVE_NO_DIAGNOSIS), air, &moves);
    if (status != PSYCHRO_OK) {
        return blame(run, status, parameter, PSYCHRO_LIMIT_PROPERTY, air->fault);
    }
    for (int i = 0; i < PSYCHRO_PROPERTY_COUNT && !run->options.values_only; i++) {
        for (int k = 0; k < 3; k++) {
            const double carried = fabs(moves.by[i][k]) * all[k].error;
            air->error[i] += isnan(carried) ? 0 : carried;
        }
    }
    air->warnings &= ~(uint32_t)PSYCHRO_ILL_CONDITIONED; /* these inputs are no readings */
    return PSYCHRO_OK;
}

psychro_status open_stream(const step_run *run, const psychro_stream *stream, const char *parameter,
                           psychro_stage *stage) {
    *stage = (psychro_stage){0};
    const psychro_status status = solve_plain(stream->air, &run->options, 0, &stage->air, NULL);
    if (status != PSYCHRO_OK) {
        return blame(run, status, parameter, PSYCHRO_LIMIT_PROPERTY, stage->air.fault);
    }
    if (!(stream->flow > 0 && stream->flow <= MAX_FLOW)) {
        return refuse_step(run, parameter,
                           "Give a flow above 0 and under 1e9, with its unit, such as \"5 m3/s\".");
    }
    const double volume = stage->air.value[PSYCHRO_SPECIFIC_VOLUME];
    if (stream->flow_kind == PSYCHRO_FLOW_VOLUME) {
        stage->dry_air_flow =
            (psychro_quantity){stream->flow / volume,
                               stream->flow * stage->air.error[PSYCHRO_SPECIFIC_VOLUME] / (volume * volume)};
    } else {
        stage->dry_air_flow.value =
            stream->flow * (stream->flow_kind == PSYCHRO_FLOW_STANDARD ? PSYCHRO_STANDARD_AIR_DENSITY : 1);
    }
    return PSYCHRO_OK;
}

double enthalpy_at(const step_run *run, double t, double w) {
    isotherm air;
    isotherm_at(run->rules, t, inlet_value(run, PSYCHRO_PRESSURE), &air);
    return air.model->enthalpy(&air, fraction_from_ratio(air.model->mass_ratio, w));
}

double saturated_ratio_at(const step_run *run, double t) {
    isotherm air;
    isotherm_at(run->rules, t, inlet_value(run, PSYCHRO_PRESSURE), &air);
    return air.saturated_fraction < 1 ? humidity_ratio_of(&air, air.saturated_fraction) : INFINITY;
}

static water_phase water_phase_at(const step_run *run, double t) {
    return phase_at(run->rules.model->saturation, t, run->rules.supercooled);
}

double water_enthalpy_at(const step_run *run, double t) {
    const model *owner = run->rules.model->condensate_enthalpy ? run->rules.model : &ashrae_model;
    return owner->condensate_enthalpy(t, inlet_value(run, PSYCHRO_PRESSURE), water_phase_at(run, t));
}

typedef struct {
    const step_run *run;
    double enthalpy, moisture;
} wet_mixture;

/* The enthalpy of air and its fog at t, less what they have. It rises with t. */
static double excess_enthalpy(double t, void *context) {
    const wet_mixture *mixture = context;
    const double vapor = fmin(mixture->moisture, saturated_ratio_at(mixture->run, t));
    const double fog = mixture->moisture - vapor;
    return enthalpy_at(mixture->run, t, vapor) + (fog > 0 ? fog * water_enthalpy_at(mixture->run, t) : 0) -
           mixture->enthalpy;
}

psychro_status settle_with_fog(const step_run *run, known enthalpy, known moisture, const char *parameter,
                               double *fog) {
    wet_mixture mixture = {run, enthalpy.value, moisture.value};
    const double t =
        root_or_nearest_end(excess_enthalpy, &mixture, run->rules.model->info.dry_bulb, TEMPERATURE_TOLERANCE)
            .at;
    const double vapor = saturated_ratio_at(run, t);
    *fog = moisture.value > vapor * (1 + 1e-7) ? moisture.value - vapor : 0;
    if (*fog == 0) {
        return settle(run, enthalpy, moisture, parameter, &run->out->air);
    }
    run->out->warnings |= PSYCHRO_FOG;
    enthalpy.value = enthalpy_at(run, t, vapor);
    return settle(run, enthalpy, SATURATED, parameter, &run->out->air);
}

psychro_status settle_draining(const step_run *run, known dry_bulb, known moisture, const char *parameter) {
    const bool in_range = within(dry_bulb.value, run->rules.model->info.dry_bulb);
    const bool wet = in_range && moisture.value > saturated_ratio_at(run, dry_bulb.value);
    return settle(run, dry_bulb, wet ? SATURATED : moisture, parameter, &run->out->air);
}

/* The sensible part is the change of temperature at the lower humidity ratio, and the latent part the rest. */
void account(const step_run *run, double drained, double drain_temperature) {
    const psychro_state *in = &run->in->air;
    const psychro_state *out = &run->out->air;
    const psychro_quantity flow = run->out->dry_air_flow;
    const double w_in = in->value[PSYCHRO_HUMIDITY_RATIO];
    const double w_out = out->value[PSYCHRO_HUMIDITY_RATIO];
    const double drier = fmin(w_in, w_out);
    const double carried_off = drained > 0 ? drained * water_enthalpy_at(run, drain_temperature) : 0;
    const double heat = out->value[PSYCHRO_ENTHALPY] - in->value[PSYCHRO_ENTHALPY] + carried_off;
    const double sensible = w_in == w_out ? heat
                                          : enthalpy_at(run, out->value[PSYCHRO_DRY_BULB], drier) -
                                                enthalpy_at(run, in->value[PSYCHRO_DRY_BULB], drier);
    const double heat_error = flow.value * (in->error[PSYCHRO_ENTHALPY] + out->error[PSYCHRO_ENTHALPY]);
    const double water_error =
        flow.value * (in->error[PSYCHRO_HUMIDITY_RATIO] + out->error[PSYCHRO_HUMIDITY_RATIO]);
    const double moist = w_in != w_out;
    run->out->heat = (psychro_quantity){flow.value * heat, heat_error + flow.error * fabs(heat)};
    run->out->sensible = (psychro_quantity){flow.value * sensible, heat_error + flow.error * fabs(sensible)};
    run->out->latent = (psychro_quantity){flow.value * (heat - sensible),
                                          moist * heat_error + flow.error * fabs(heat - sensible)};
    run->out->water =
        (psychro_quantity){flow.value * (w_out - w_in), moist * water_error + flow.error * fabs(w_out - w_in)};
    if (drained > 0 && drain_temperature < 0) {
        run->out->warnings |= PSYCHRO_FROST;
    }
}
