/* Heating and cooling coils, and the heat of a fan. */
#include "numeric/arithmetic.h"
#include "numeric/root.h"
#include "process/coil_line.h"
#include "process/steps.h"
#include "solve/checked_inputs.h"

#define MOST_FAN_RISE 0.2 /* of the pressure, which a process takes as constant */

static double power_to_reach(const step_run *run, double enthalpy) {
    return run->in->dry_air_flow.value * (enthalpy - inlet_value(run, PSYCHRO_ENTHALPY));
}

static psychro_status heat_by_power(const step_run *run) {
    const double power = run->step->power;
    const double most =
        power_to_reach(run, enthalpy_at(run, run->rules.model->info.dry_bulb.high, inlet_moisture(run).value));
    if (!(power >= 0 && power <= most)) {
        return refuse_amount(run, "power", PSYCHRO_LIMIT_POWER, (psychro_range){0, most},
                             "A heater only adds heat, up to the model's hottest air.");
    }
    const psychro_status status =
        settle(run, enthalpy_after(run, power), inlet_moisture(run), "power", &run->out->air);
    run->out->heat = run->out->sensible = (psychro_quantity){power, 0};
    return status;
}

/* What a heater can reach: from the inlet to the model's hottest air. */
static psychro_range heated_range(const step_run *run, psychro_property property) {
    const double now = inlet_value(run, property);
    const known hottest = {PSYCHRO_DRY_BULB, run->rules.model->info.dry_bulb.high};
    psychro_state air;
    const double limit =
        settle(run, hottest, inlet_moisture(run), NULL, &air) == PSYCHRO_OK ? air.value[property] : now;
    return (psychro_range){fmin(now, limit), fmax(now, limit)};
}

psychro_status heat_step(const step_run *run) {
    const psychro_step *step = run->step;
    if (step->target_count == 0 && !isnan(step->power)) {
        return heat_by_power(run);
    }
    const bool to_dry_bulb = targets_one(step, PSYCHRO_DRY_BULB);
    if (!isnan(step->power) || !(to_dry_bulb || targets_one(step, PSYCHRO_RELATIVE_HUMIDITY))) {
        return refuse_step(run, "to", "Give either `power`, or `to` with a dry bulb or a relative humidity.");
    }
    const psychro_input target = step->target[0];
    const double now = inlet_value(run, target.property);
    const bool cools = to_dry_bulb ? target.value < now - SAME_KELVIN : target.value > now * (1 + SAME_RATIO);
    if (cools && !run->lenient) {
        return refuse_property(run, "to", target.property, heated_range(run, target.property),
                               "Heating cannot make air colder; use a `cool` step.");
    }
    const psychro_status status = settle(run, exact(target), inlet_moisture(run), "to", &run->out->air);
    if (status == PSYCHRO_OK) {
        account(run, 0, 0);
    }
    return status;
}

/* All the shaft's work ends in the air. */
psychro_status fan_step(const step_run *run) {
    const double rise = run->setting[PSYCHRO_PRESSURE_RISE];
    const double efficiency = run->setting[PSYCHRO_FAN_EFFICIENCY];
    if (!(rise >= 0 && rise <= MOST_FAN_RISE * inlet_value(run, PSYCHRO_PRESSURE))) {
        return refuse_step(
            run, "pressure_rise",
            "Give a rise from 0 to a fifth of the air's pressure, such as \"600 Pa\" or \"2.5 inH2O\".");
    }
    if (!(efficiency >= 0.01 && efficiency <= 1)) {
        return refuse_step(run, "efficiency", "Give a fraction from 0.01 to 1, such as 0.7 or \"70 %\".");
    }
    const double power = run->in->volume_flow.value * rise / efficiency;
    run->out->heat = run->out->sensible = (psychro_quantity){power, 0};
    return settle(run, enthalpy_after(run, power), inlet_moisture(run), "pressure_rise", &run->out->air);
}

static psychro_status check_colder(const step_run *run, const char *parameter, double t) {
    const double now = inlet_value(run, PSYCHRO_DRY_BULB);
    return t <= now + SAME_KELVIN || run->lenient
               ? PSYCHRO_OK
               : refuse_property(run, parameter, PSYCHRO_DRY_BULB, (psychro_range){-INFINITY, now},
                                 "Cooling cannot make air warmer; use a `heat` step.");
}

/* The air cools at its own moisture down to its dew point, and from there along saturation. */
static psychro_status cool_along_saturation(const step_run *run, known target) {
    psychro_state *out = &run->out->air;
    const psychro_status status = settle(run, target, SATURATED, "to", out);
    const double now = inlet_value(run, target.property);
    if (status != PSYCHRO_OK ||
        out->value[PSYCHRO_HUMIDITY_RATIO] <= inlet_moisture(run).value * (1 + SAME_RATIO)) {
        return status;
    }
    if (target.property == PSYCHRO_WET_BULB || target.property == PSYCHRO_ENTHALPY) {
        return settle(run, target, inlet_moisture(run), "to", out);
    }
    return run->lenient ? PSYCHRO_OK
                        : refuse_property(run, "to", target.property, (psychro_range){-INFINITY, now},
                                          "The air is drier than that already, and a coil adds no moisture.");
}

static psychro_status cool_to_target(const step_run *run) {
    const psychro_step *step = run->step;
    const psychro_state *out = &run->out->air;
    const known moisture = inlet_moisture(run);
    psychro_status status = PSYCHRO_OK;
    if (targets_one(step, PSYCHRO_DRY_BULB)) {
        status = settle_draining(run, exact(step->target[0]), moisture, "to");
    } else if (step->target_count == 2) {
        status = settle_on_targets(run);
    } else if (targets_one(step, PSYCHRO_RELATIVE_HUMIDITY)) {
        status = settle(run, exact(step->target[0]), moisture, "to", &run->out->air);
    } else if (PSYCHRO_SET(exact(step->target[0]).property) &
               (RATIO_MEASURES | VAPOR_MEASURES | PSYCHRO_SET(PSYCHRO_WET_BULB, PSYCHRO_ENTHALPY))) {
        status = cool_along_saturation(run, exact(step->target[0]));
    } else {
        return refuse_step(run, "to",
                           "Give `to` a dry bulb, wet bulb, dew point, relative humidity, humidity ratio or "
                           "enthalpy; or two properties.");
    }
    status = status == PSYCHRO_OK ? check_colder(run, "to", out->value[PSYCHRO_DRY_BULB]) : status;
    if (status == PSYCHRO_OK && !run->lenient &&
        out->value[PSYCHRO_HUMIDITY_RATIO] > moisture.value * (1 + SAME_RATIO)) {
        return refuse_property(run, "to", PSYCHRO_HUMIDITY_RATIO, (psychro_range){0, moisture.value},
                               "A coil's outlet cannot be wetter than its inlet.");
    }
    return status;
}

/* The power that a coil would exchange to reach t, less the one it has. */
static double power_excess(double t, void *context) {
    const step_run *run = context;
    const double w = inlet_value(run, PSYCHRO_HUMIDITY_RATIO);
    const double vapor = fmin(w, saturated_ratio_at(run, t));
    const double drained = vapor < w ? (w - vapor) * water_enthalpy_at(run, t) : 0;
    return power_to_reach(run, enthalpy_at(run, t, vapor) + drained) + fabs(run->step->power);
}

static psychro_status cool_by_power(const step_run *run) {
    step_run context = *run;
    const psychro_range range = {run->rules.model->info.dry_bulb.low, inlet_value(run, PSYCHRO_DRY_BULB)};
    const double beyond = power_excess(range.low, &context);
    if (!(beyond <= 0)) {
        return refuse_amount(run, "power", PSYCHRO_LIMIT_POWER,
                             (psychro_range){0, fabs(run->step->power) - beyond},
                             "That would cool the air below the model's range.");
    }
    const double t = root_or_nearest_end(power_excess, &context, range, TEMPERATURE_TOLERANCE).at;
    const known moisture = inlet_moisture(run);
    const double vapor = fmin(moisture.value, saturated_ratio_at(run, t));
    known enthalpy = enthalpy_after(run, run->step->power);
    enthalpy.value = enthalpy_at(run, t, vapor);
    return settle(run, enthalpy, vapor < moisture.value ? SATURATED : moisture, "power", &run->out->air);
}

static known between_states(const psychro_state *a, const psychro_state *b, double share_of_a,
                            psychro_property property) {
    const double step = a->value[property] - b->value[property];
    return (known){property, b->value[property] + share_of_a * step};
}

/* Part of the air leaves at the coil's surface temperature, and the rest passes untouched. */
static psychro_status cool_by_bypass(const step_run *run) {
    const psychro_step *step = run->step;
    const char *parameter = "apparatus_dew_point";
    psychro_status status = check_share(run, "bypass_factor", step->bypass_factor);
    status = status == PSYCHRO_OK ? check_colder(run, parameter, step->apparatus_dew_point) : status;
    status = status == PSYCHRO_OK ? settle_draining(run, (known){PSYCHRO_DRY_BULB, step->apparatus_dew_point},
                                                    inlet_moisture(run), parameter)
                                  : status;
    if (status != PSYCHRO_OK) {
        return status;
    }
    const psychro_state surface = run->out->air;
    double fog = 0;
    return settle_with_fog(run, between_states(&run->in->air, &surface, step->bypass_factor, PSYCHRO_ENTHALPY),
                           between_states(&run->in->air, &surface, step->bypass_factor, PSYCHRO_HUMIDITY_RATIO),
                           parameter, &fog);
}

static psychro_status cool_as_given(const step_run *run) {
    if (!isnan(run->step->power)) {
        return cool_by_power(run);
    }
    return isnan(run->step->apparatus_dew_point) ? cool_to_target(run) : cool_by_bypass(run);
}

psychro_status cool_step(const step_run *run) {
    const psychro_step *step = run->step;
    const bool by_power = !isnan(step->power);
    const bool by_bypass = !isnan(step->apparatus_dew_point);
    if ((step->target_count > 0) + by_power + by_bypass != 1 || by_bypass == isnan(step->bypass_factor)) {
        return refuse_step(run, NULL,
                           "Give exactly one of `to`, `power`, or `apparatus_dew_point` with `bypass_factor`.");
    }
    const psychro_status status = cool_as_given(run);
    if (status != PSYCHRO_OK) {
        return status;
    }
    const double *out = run->out->air.value;
    account(run, inlet_moisture(run).value - out[PSYCHRO_HUMIDITY_RATIO],
            by_bypass ? step->apparatus_dew_point : out[PSYCHRO_DRY_BULB]);
    if (by_power) { /* at freezing the condensate is part ice, which only the given power shows */
        run->out->heat = (psychro_quantity){-fabs(step->power), 0};
        run->out->latent.value =
            run->out->water.value == 0 ? 0 : run->out->heat.value - run->out->sensible.value;
    }
    describe_coil(run);
    return PSYCHRO_OK;
}
