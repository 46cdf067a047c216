#include "solve/givens.h"

#include "numeric/arithmetic.h"
#include "solve/relations.h"

#define SENSOR_OVERSHOOT_HUMIDITY 1.05
#define SENSOR_OVERSHOOT_KELVIN (0.5 + 1e-9)
#define SAME_TEMPERATURE 1e-11 /* K: the noise of a unit conversion */
#define SINGULAR_WET_BULB 0.05 /* K either side of 0 degC */

#define SET(a, b, c) (PSYCHRO_BIT(PSYCHRO_##a) | PSYCHRO_BIT(PSYCHRO_##b) | PSYCHRO_BIT(PSYCHRO_##c))

static const psychro_property temperatures[] = {PSYCHRO_DRY_BULB, PSYCHRO_WET_BULB, PSYCHRO_DEW_POINT};

psychro_range psychro_input_range(psychro_property property) {
    static const psychro_range ranges[PSYCHRO_INPUT_COUNT] = {
        [PSYCHRO_DRY_BULB] = {-100, 350},
        [PSYCHRO_WET_BULB] = {LOWEST_WET_BULB, 350},
        [PSYCHRO_DEW_POINT] = {LOWEST_DEW_POINT, 350},
        [PSYCHRO_PRESSURE] = {1e3, 1e7},
        [PSYCHRO_HUMIDITY_RATIO] = {0, MAX_HUMIDITY_RATIO},
        [PSYCHRO_RELATIVE_HUMIDITY] = {0, 1},
        [PSYCHRO_ENTHALPY] = {-2e5, 4e7},
        [PSYCHRO_SPECIFIC_VOLUME] = {1e-3, 4e3},
        [PSYCHRO_VAPOR_PRESSURE] = {0, 1e7},
    };
    return (unsigned)property < PSYCHRO_INPUT_COUNT ? ranges[property] : (psychro_range){NAN, NAN};
}

psychro_status psychro_pressure_from_altitude(double altitude, double *pressure) {
    if (!within(altitude, (psychro_range){PSYCHRO_MIN_ALTITUDE, PSYCHRO_MAX_ALTITUDE})) {
        return PSYCHRO_OUT_OF_RANGE;
    }
    *pressure = PSYCHRO_STANDARD_PRESSURE * pow(1 - 2.25577e-5 * altitude, 5.2559);
    return PSYCHRO_OK;
}

static void note_clamp(psychro_state *state, psychro_property property) {
    state->warnings |= PSYCHRO_CLAMPED_TO_SATURATION;
    state->clamped = property;
}

static psychro_status read_one(psychro_input input, givens *checked, psychro_state *state) {
    psychro_fault *fault = &state->fault;
    const psychro_property property = input.property;
    if ((unsigned)property >= PSYCHRO_INPUT_COUNT || is_given(checked, property)) {
        return refuse(fault, PSYCHRO_INVALID_INPUT, PSYCHRO_NO_PROPERTY,
                      "Give three different input properties.");
    }
    if (!isfinite(input.value) || !isfinite(input.uncertainty) || input.uncertainty < 0) {
        return refuse(fault, PSYCHRO_INVALID_INPUT, property,
                      "Give a finite value, and an uncertainty of 0 or more.");
    }
    if (property == PSYCHRO_RELATIVE_HUMIDITY && input.value > 1 && input.value <= SENSOR_OVERSHOOT_HUMIDITY) {
        input.value = 1;
        note_clamp(state, property);
    }
    const psychro_range range = psychro_input_range(property);
    const double nearest = clamped_to(input.value, range);
    if (fabs(input.value - nearest) > 1e-14 * fabs(nearest)) { /* -148 degF converts to a hair under -100 */
        const bool impossible = property == PSYCHRO_RELATIVE_HUMIDITY || (range.low == 0 && input.value < 0);
        return refuse_range(fault, impossible ? PSYCHRO_IMPOSSIBLE_STATE : PSYCHRO_OUT_OF_RANGE, property,
                            range);
    }
    give(checked, property, nearest);
    return PSYCHRO_OK;
}

psychro_status read_givens(const psychro_input inputs[3], givens *checked, psychro_state *state) {
    checked->mask = 0;
    for (int i = 0; i < PSYCHRO_INPUT_COUNT; i++) {
        checked->value[i] = NAN;
    }
    for (int i = 0; i < 3; i++) {
        const psychro_status status = read_one(inputs[i], checked, state);
        if (status != PSYCHRO_OK) {
            return status;
        }
    }
    for (size_t i = 1; i < COUNT_OF(temperatures); i++) {
        const double excess = checked->value[temperatures[i]] - checked->value[PSYCHRO_DRY_BULB];
        if (excess > 0 && excess <= SENSOR_OVERSHOOT_KELVIN) {
            checked->value[temperatures[i]] = checked->value[PSYCHRO_DRY_BULB];
            if (excess > SAME_TEMPERATURE) {
                note_clamp(state, temperatures[i]);
            }
        }
    }
    return PSYCHRO_OK;
}

psychro_status check_independent(const givens *inputs, psychro_fault *fault) {
    static const struct {
        uint32_t set;
        const char *reason;
    } dependent[] = {
        {SET(DRY_BULB, HUMIDITY_RATIO, ENTHALPY),
         "Enthalpy follows from dry bulb and humidity ratio, so the pressure stays unknown. Give pressure or "
         "altitude in place of one of them."},
        {SET(DRY_BULB, DEW_POINT, RELATIVE_HUMIDITY),
         "Relative humidity follows from dry bulb and dew point (or vapour pressure), so the pressure stays "
         "unknown. Give pressure or altitude in place of one of them."},
        {SET(DEW_POINT, PRESSURE, HUMIDITY_RATIO),
         "Humidity ratio follows from pressure and dew point (or vapour pressure), so the temperature stays "
         "unknown. Give dry_bulb in place of one of the two humidities."},
    };
    uint32_t set = inputs->mask;
    if (is_given(inputs, PSYCHRO_VAPOR_PRESSURE)) {
        if (is_given(inputs, PSYCHRO_DEW_POINT)) {
            return refuse(
                fault, PSYCHRO_DEPENDENT_INPUTS, PSYCHRO_VAPOR_PRESSURE,
                "Vapour pressure and dew point say the same thing. Give another property in place of one.");
        }
        set ^= PSYCHRO_BIT(PSYCHRO_VAPOR_PRESSURE) | PSYCHRO_BIT(PSYCHRO_DEW_POINT);
    }
    if (is_given(inputs, PSYCHRO_SPECIFIC_VOLUME) && set != SET(DRY_BULB, PRESSURE, SPECIFIC_VOLUME)) {
        return refuse(fault, PSYCHRO_UNSUPPORTED_INPUTS, PSYCHRO_SPECIFIC_VOLUME,
                      "Specific volume is an input only together with dry_bulb and a pressure or altitude.");
    }
    for (size_t i = 0; i < COUNT_OF(dependent); i++) {
        if (set == dependent[i].set) {
            return refuse(fault, PSYCHRO_DEPENDENT_INPUTS, PSYCHRO_NO_PROPERTY, dependent[i].reason);
        }
    }
    return PSYCHRO_OK;
}

static psychro_status simplify_saturated(givens *inputs, psychro_fault *fault) {
    const double *value = inputs->value;
    double first = NAN;
    int agreeing = value[PSYCHRO_RELATIVE_HUMIDITY] == 1;
    int stated = is_given(inputs, PSYCHRO_RELATIVE_HUMIDITY);
    for (size_t i = 0; i < COUNT_OF(temperatures); i++) {
        first = isnan(first) ? value[temperatures[i]] : first;
        agreeing += fabs(value[temperatures[i]] - first) <= SAME_TEMPERATURE;
        stated += is_given(inputs, temperatures[i]);
    }
    if (agreeing < 2) {
        return PSYCHRO_OK;
    }
    if (agreeing < stated) {
        return refuse(fault, PSYCHRO_IMPOSSIBLE_STATE, PSYCHRO_NO_PROPERTY, NULL);
    }
    if (!(inputs->mask & SET(PRESSURE, HUMIDITY_RATIO, ENTHALPY))) {
        return refuse(fault, PSYCHRO_DEPENDENT_INPUTS, PSYCHRO_NO_PROPERTY,
                      "This air is saturated, and saturated air has these values at any pressure. Give "
                      "pressure or altitude in place of one of them.");
    }
    withdraw(inputs, PSYCHRO_WET_BULB);
    withdraw(inputs, PSYCHRO_DEW_POINT);
    give(inputs, PSYCHRO_DRY_BULB, first);
    give(inputs, PSYCHRO_RELATIVE_HUMIDITY, 1);
    return PSYCHRO_OK;
}

/* Every way to say "dry" becomes a humidity ratio of 0. */
static psychro_status simplify_dry(givens *inputs, psychro_fault *fault) {
    static const psychro_property measures[] = {PSYCHRO_HUMIDITY_RATIO, PSYCHRO_RELATIVE_HUMIDITY,
                                                PSYCHRO_VAPOR_PRESSURE};
    int zeros = 0;
    for (size_t i = 0; i < COUNT_OF(measures); i++) {
        if (inputs->value[measures[i]] == 0) {
            withdraw(inputs, measures[i]);
            zeros++;
        }
    }
    if (zeros == 0) {
        return PSYCHRO_OK;
    }
    if (inputs->mask &
        (SET(HUMIDITY_RATIO, RELATIVE_HUMIDITY, VAPOR_PRESSURE) | PSYCHRO_BIT(PSYCHRO_DEW_POINT))) {
        return refuse(fault, PSYCHRO_IMPOSSIBLE_STATE, PSYCHRO_NO_PROPERTY,
                      "One humidity says that the air is dry and another that it is not. Correct one of them.");
    }
    give(inputs, PSYCHRO_HUMIDITY_RATIO, 0);
    if (zeros > 1) {
        return refuse(
            fault, PSYCHRO_DEPENDENT_INPUTS, PSYCHRO_NO_PROPERTY,
            "Two of the values only say that the air is dry. Give dry_bulb or a pressure in place of one.");
    }
    return check_independent(inputs, fault);
}

psychro_status simplify_givens(givens *inputs, psychro_fault *fault) {
    if (inputs->mask == SET(WET_BULB, PRESSURE, ENTHALPY) &&
        fabs(inputs->value[PSYCHRO_WET_BULB]) <= SINGULAR_WET_BULB) {
        return refuse(fault, PSYCHRO_DEPENDENT_INPUTS, PSYCHRO_ENTHALPY,
                      "At freezing, the line of constant wet bulb is a line of constant enthalpy. Give "
                      "dry_bulb or a humidity in place of one of them.");
    }
    const psychro_status status = simplify_saturated(inputs, fault);
    return status == PSYCHRO_OK ? simplify_dry(inputs, fault) : status;
}
