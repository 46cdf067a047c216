/* Steam humidifiers and evaporative coolers. */
#include "fluids/flash.h"
#include "numeric/arithmetic.h"
#include "numeric/root.h"
#include "process/steps.h"
#include "solve/givens.h"

typedef struct {
    step_run run;
    double steam_enthalpy;
    psychro_input target;
    double wettest, best_value; /* the wettest possible air seen, and its value of the target */
} steam_line;

static known enthalpy_with_steam(const steam_line *steam, known moisture) {
    const known before = known_from(&steam->run.in->air, PSYCHRO_HUMIDITY_RATIO);
    known enthalpy = known_from(&steam->run.in->air, PSYCHRO_ENTHALPY);
    enthalpy.value += (moisture.value - before.value) * steam->steam_enthalpy;
    return enthalpy;
}

/* Whether a measure rises or falls as moisture is added. */
static double direction_of(psychro_property measure) {
    return PSYCHRO_BIT(measure) & (BIT(VAPOR_PRESSURE_DEFICIT) | BIT(WET_BULB_DEPRESSION)) ? -1 : 1;
}

/* Positive past the target, and wherever the air could not hold the steam. */
static double past_target(double w, void *context) {
    steam_line *steam = context;
    const known moisture = {PSYCHRO_HUMIDITY_RATIO, w};
    psychro_state air;
    if (settle(&steam->run, enthalpy_with_steam(steam, moisture), moisture, NULL, &air) != PSYCHRO_OK) {
        return 1;
    }
    const double value = air.value[steam->target.property];
    const double excess = direction_of(steam->target.property) * (value - steam->target.value);
    if (excess <= 0 && w >= steam->wettest) {
        steam->wettest = w;
        steam->best_value = value;
    }
    if (isnan(excess)) { /* too dry to have a dew point, or too wet to have the property aimed at */
        return isnan(air.value[PSYCHRO_DEW_POINT]) ? -1 : 1;
    }
    return excess / (1 + fabs(excess));
}

/* Follows the steam's line from the inlet to the target, or to saturation if that comes first. It goes in
 * steps, because with enough steam the line comes out of the fog again. */
static bool follow(steam_line *steam) {
    const double inlet = inlet_value(&steam->run, PSYCHRO_HUMIDITY_RATIO);
    steam->wettest = inlet;
    steam->best_value = inlet_value(&steam->run, steam->target.property);
    sample low = {inlet, past_target(inlet, steam)};
    sample high = low;
    while (high.value < 0 && high.at < MAX_HUMIDITY_RATIO) {
        low = high;
        high.at = fmin(1.5 * low.at + 1e-3, MAX_HUMIDITY_RATIO);
        high.value = past_target(high.at, steam);
    }
    root_between(past_target, steam, low, high, 1e-15);
    return fabs(steam->best_value - steam->target.value) <= 1e-6 * (1e-3 + fabs(steam->target.value));
}

static psychro_status refuse_steam(const step_run *run, steam_line *steam) {
    const psychro_property property = steam->target.property;
    const psychro_range range = psychro_input_range(property);
    steam->target.value = direction_of(property) > 0 ? range.high : range.low;
    follow(steam);
    const char *reason = "Steam only adds moisture, and only up to saturation.";
    const double now = inlet_value(run, property);
    if (run->step->target_count == 0) {
        return refuse_amount(run, "water", PSYCHRO_LIMIT_WATER,
                             (psychro_range){0, (steam->best_value - now) * run->in->dry_air_flow.value},
                             reason);
    }
    const double start = isnan(now) ? LOWEST_DEW_POINT : now;
    return refuse_property(run, "to", property,
                           (psychro_range){fmin(start, steam->best_value), fmax(start, steam->best_value)},
                           reason);
}

psychro_status steam_step(const step_run *run) {
    const psychro_step *step = run->step;
    const bool by_water = !isnan(step->water);
    const psychro_input target = without_ppm(step->target[0]);
    const psychro_property aim = by_water ? PSYCHRO_HUMIDITY_RATIO : target.property;
    if (step->target_count != (by_water ? 0 : 1) || aim == PSYCHRO_DRY_BULB || aim == PSYCHRO_PRESSURE ||
        aim == PSYCHRO_SPECIFIC_VOLUME) {
        return refuse_step(run, "to",
                           "Give either `water`, or `to` with one moisture property such as a dew point.");
    }
    const psychro_fluid_input saturated[2] = {{PSYCHRO_FLUID_TEMPERATURE, step->steam_temperature},
                                              {PSYCHRO_FLUID_QUALITY, 1}};
    psychro_fluid_state vapor;
    if (flash_fluid(PSYCHRO_WATER, saturated, &vapor) != PSYCHRO_OK) {
        return refuse_step(
            run, "steam_temperature",
            "Give the temperature of saturated steam: from 0.01 to 373 degC, or 32.02 to 704 degF.");
    }
    const psychro_quantity flow = run->in->dry_air_flow;
    known moisture = known_from(&run->in->air, PSYCHRO_HUMIDITY_RATIO);
    steam_line steam = {*run,
                        vapor.value[PSYCHRO_FLUID_ENTHALPY],
                        {aim, by_water ? moisture.value + step->water / flow.value : target.value, 0},
                        0,
                        0};
    const bool reached = follow(&steam);
    if (!reached && !run->lenient) {
        return refuse_steam(run, &steam);
    }

    moisture.value = steam.wettest;
    psychro_state *out = &run->out->air;
    psychro_status status = settle(run, enthalpy_with_steam(&steam, moisture), moisture, "to", out);
    if (status == PSYCHRO_OK && reached && !by_water) {
        status = settle(run, known_from(out, PSYCHRO_DRY_BULB), (known){aim, steam.target.value}, "to", out);
    }
    if (status == PSYCHRO_OK) {
        account(run, 0, 0);
        run->out->heat = (psychro_quantity){0, 0}; /* the steam brings all of the gain */
    }
    return status;
}

typedef struct {
    const step_run *run;
    double t, water_enthalpy;
} spray;

static double spray_imbalance(double w, void *context) {
    const spray *wetted = context;
    const double gained = (w - inlet_value(wetted->run, PSYCHRO_HUMIDITY_RATIO)) * wetted->water_enthalpy;
    return enthalpy_at(wetted->run, wetted->t, w) - gained - inlet_value(wetted->run, PSYCHRO_ENTHALPY);
}

/* The recirculated water is at the wet bulb, and takes its heat of vaporisation from the air. */
static known moisture_after_spray(const step_run *run, known outlet) {
    known moisture = known_from(&run->in->air, PSYCHRO_HUMIDITY_RATIO);
    spray wetted = {run, outlet.value, water_enthalpy_at(run, inlet_value(run, PSYCHRO_WET_BULB))};
    const psychro_range range = {moisture.value,
                                 fmin(saturated_ratio_at(run, outlet.value), 2 * MAX_HUMIDITY_RATIO)};
    const double wetter = root_or_nearest_end(spray_imbalance, &wetted, range, 1e-17).at;

    moisture.value = wetter;
    return moisture;
}

psychro_status evaporative_step(const step_run *run) {
    const psychro_step *step = run->step;
    const double share = step->effectiveness;
    const known dry = known_from(&run->in->air, PSYCHRO_DRY_BULB);
    const known limit = known_from(
        &run->in->air, step->kind == PSYCHRO_EVAPORATIVE_DEW_POINT ? PSYCHRO_DEW_POINT : PSYCHRO_WET_BULB);
    psychro_status status = check_share(run, "effectiveness", share);
    if (status != PSYCHRO_OK) {
        return status;
    }
    if (isnan(limit.value)) {
        return refuse_step(run, "kind", "Dry air has no dew point to approach. Use `indirect` or `direct`.");
    }
    const known outlet = {PSYCHRO_DRY_BULB, dry.value - share * (dry.value - limit.value)};
    const bool direct = step->kind == PSYCHRO_EVAPORATIVE_DIRECT;
    const known moisture =
        direct ? moisture_after_spray(run, outlet) : known_from(&run->in->air, PSYCHRO_HUMIDITY_RATIO);
    status = settle(run, outlet, moisture, "effectiveness", &run->out->air);
    if (status != PSYCHRO_OK) {
        return status;
    }
    account(run, 0, 0);
    if (direct) {
        run->out->heat = (psychro_quantity){0, 0};
        run->out->latent.value = -run->out->sensible.value;
    }
    run->out->warnings |= inlet_value(run, PSYCHRO_WET_BULB) < 0 ? PSYCHRO_FROST : 0;
    return PSYCHRO_OK;
}
