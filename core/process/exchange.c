/* Steps with a second air stream: mixing, and heat and moisture recovery. */
#include "numeric/arithmetic.h"
#include "process/steps.h"

static psychro_status open_other(const step_run *run, double default_flow, psychro_stage *other) {
    feed stream = *run->other;
    stream.readings[stream.count++] = (psychro_input){PSYCHRO_PRESSURE, inlet_value(run, PSYCHRO_PRESSURE), 0};
    if (isnan(stream.flow)) {
        stream.flow = default_flow;
        stream.flow_kind = PSYCHRO_FLOW_MASS;
    }
    return open_stream(run, &stream, "with", other);
}

/* Moves a property of the inlet part of the way to the other stream's. */
static known toward(const step_run *run, const psychro_stage *other, psychro_property property, double share) {
    const double from = inlet_value(run, property);
    return (known){property, from + share * (other->air.value[property] - from)};
}

psychro_status mix_step(const step_run *run) {
    psychro_stage other;
    psychro_status status = open_other(run, NAN, &other);
    if (status != PSYCHRO_OK) {
        return status;
    }
    psychro_quantity *flow = &run->out->dry_air_flow;
    flow->value += other.dry_air_flow.value;
    const double share = other.dry_air_flow.value / flow->value;
    const known moisture = toward(run, &other, PSYCHRO_HUMIDITY_RATIO, share);
    double fog = 0;
    status = settle_with_fog(run, toward(run, &other, PSYCHRO_ENTHALPY, share), moisture, "with", &fog);
    run->out->water.value = fog > 0 ? -fog * flow->value : 0;
    run->out->air.warnings |= other.air.warnings & PSYCHRO_CLAMPED_TO_SATURATION;
    return status;
}

/* Whether the exhaust leaves below freezing and past saturation. The heat that its own condensation
 * releases is left out, so the warning comes early. */
static bool exhaust_frosts(const step_run *run, const psychro_stage *exhaust, double sensible_share,
                           double latent_share) {
    const double *value = exhaust->air.value;
    const double t = value[PSYCHRO_DRY_BULB] +
                     sensible_share * (inlet_value(run, PSYCHRO_DRY_BULB) - value[PSYCHRO_DRY_BULB]);
    const double w = value[PSYCHRO_HUMIDITY_RATIO] +
                     latent_share * (inlet_value(run, PSYCHRO_HUMIDITY_RATIO) - value[PSYCHRO_HUMIDITY_RATIO]);
    return t < 0 && w > saturated_ratio_at(run, t);
}

psychro_status recover_step(const step_run *run) {
    const double sensible = run->step->sensible_effectiveness;
    const double latent = isnan(run->step->latent_effectiveness) ? 0 : run->step->latent_effectiveness;
    const double flow = run->in->dry_air_flow.value;
    psychro_stage exhaust;
    psychro_status status = check_share(run, "sensible_effectiveness", sensible);
    status = status == PSYCHRO_OK ? check_share(run, "latent_effectiveness", latent) : status;
    status = status == PSYCHRO_OK ? open_other(run, flow, &exhaust) : status;
    if (status != PSYCHRO_OK) {
        return status;
    }
    const double smaller = fmin(flow, exhaust.dry_air_flow.value);
    const known moisture = toward(run, &exhaust, PSYCHRO_HUMIDITY_RATIO, latent * smaller / flow);
    status = settle_draining(run, toward(run, &exhaust, PSYCHRO_DRY_BULB, sensible * smaller / flow), moisture,
                             "with");
    if (status != PSYCHRO_OK) {
        return status;
    }
    const double *out = run->out->air.value;
    account(run, moisture.value - out[PSYCHRO_HUMIDITY_RATIO], out[PSYCHRO_DRY_BULB]);
    const double exhaust_share = smaller / exhaust.dry_air_flow.value;
    run->out->warnings |=
        exhaust_frosts(run, &exhaust, sensible * exhaust_share, latent * exhaust_share) ? PSYCHRO_FROST : 0;
    run->out->air.warnings |= exhaust.air.warnings & PSYCHRO_CLAMPED_TO_SATURATION;
    return PSYCHRO_OK;
}
