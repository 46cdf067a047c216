#include "solve/readings.h"

#include "solve/givens.h"
#include "solve/instruments.h"

#define REPORTED_PRESSURES (ONLY(SEA_LEVEL_PRESSURE) | ONLY(ALTIMETER))
#define LEAVES (ONLY(LEAF_TEMPERATURE) | ONLY(LEAF_OFFSET))
#define PARTS (ONLY(PPMV) | ONLY(PPMW))
#define ALL_OUTPUTS (SET_OF(PSYCHRO_LEAF_VAPOR_PRESSURE_DEFICIT + 1) - 1)

/* These say more about another reading, and do not count among the three. */
#define COMPANIONS (REPORTED_PRESSURES | LEAVES | ONLY(PSYCHROMETER))

static psychro_status check_companions(property_set given, psychro_fault *fault) {
    const psychro_property reported = given & ONLY(ALTIMETER) ? PSYCHRO_ALTIMETER : PSYCHRO_SEA_LEVEL_PRESSURE;
    if ((given & ONLY(PRESSURE)) && (given & ONLY(ALTITUDE))) {
        return refuse(fault, PSYCHRO_INVALID_INPUT, PSYCHRO_ALTITUDE,
                      "altitude stands for pressure. Give one of the two.");
    }
    if (__builtin_popcountll(given & (REPORTED_PRESSURES | ONLY(PRESSURE))) > 1) {
        return refuse(fault, PSYCHRO_INVALID_INPUT, reported,
                      "Give only one of pressure, sea_level_pressure and altimeter.");
    }
    if ((given & REPORTED_PRESSURES) && !(given & ONLY(ALTITUDE))) {
        return refuse(fault, PSYCHRO_INVALID_INPUT, PSYCHRO_ALTITUDE,
                      "A pressure that is reduced to sea level needs the site's altitude. Add altitude.");
    }
    if ((given & ONLY(SEA_LEVEL_PRESSURE)) && !(given & ONLY(DRY_BULB))) {
        return refuse(
            fault, PSYCHRO_UNSUPPORTED_INPUTS, reported,
            "sea_level_pressure needs the outdoor dry_bulb. Give that, or give altimeter, which does not.");
    }
    const property_set psychrometer = ONLY(DRY_BULB) | ONLY(WET_BULB);
    if ((given & ONLY(PSYCHROMETER)) &&
        ((given & psychrometer) != psychrometer || !(given & (ONLY(PRESSURE) | ONLY(ALTITUDE))))) {
        return refuse(fault, PSYCHRO_UNSUPPORTED_INPUTS, PSYCHRO_PSYCHROMETER,
                      "A psychrometer needs its dry_bulb and wet_bulb, and a pressure or altitude. Give those, "
                      "or leave it out.");
    }
    if ((given & LEAVES) == LEAVES) {
        return refuse(fault, PSYCHRO_INVALID_INPUT, PSYCHRO_LEAF_OFFSET,
                      "Give leaf_temperature or leaf_offset, not both.");
    }
    if (__builtin_popcountll(given & (PARTS | ONLY(HUMIDITY_RATIO))) > 1) {
        return refuse(fault, PSYCHRO_DEPENDENT_INPUTS, given & ONLY(PPMW) ? PSYCHRO_PPMW : PSYCHRO_PPMV,
                      "Humidity ratio and ppm say the same thing. Give another property in place of one.");
    }
    return PSYCHRO_OK;
}

/* Of the pressure, the ratios and the vapour's pressure, any two give the third, at any dry bulb. */
static property_set fixed_by_few(property_set given) {
    static const property_set families[] = {ONLY(PRESSURE), RATIO_MEASURES | PARTS, VAPOR_MEASURES};
    const property_set known = given & ONLY(ALTITUDE) ? given | ONLY(PRESSURE) : given;
    property_set fixed = known & ONLY(PRESSURE);
    int count = 0;
    for (size_t i = 0; i < COUNT_OF(families); i++) {
        count += (known & families[i]) != 0;
    }
    if (count == 2) {
        fixed = families[0] | families[1] | families[2];
        return given & ONLY(LEAF_TEMPERATURE) ? fixed | ONLY(LEAF_VAPOR_PRESSURE_DEFICIT) : fixed;
    }
    return fixed && (given & ONLY(DRY_BULB)) ? fixed | ONLY(DRY_BULB) | ONLY(SATURATION_PRESSURE) : fixed;
}

psychro_status check_kinds(const psychro_property *kinds, size_t count, property_set *fixed,
                           psychro_fault *fault) {
    property_set given = 0;
    for (size_t i = 0; i < count; i++) {
        if (isnan(psychro_input_range(kinds[i]).low) || (given & SET_OF(kinds[i]))) {
            return refuse(fault, PSYCHRO_INVALID_INPUT, PSYCHRO_NO_PROPERTY,
                          "Give input properties, each once.");
        }
        given |= SET_OF(kinds[i]);
    }
    const psychro_status status = check_companions(given, fault);
    if (status != PSYCHRO_OK) {
        return status;
    }
    const int inputs = __builtin_popcountll(given & ~COMPANIONS);
    if (inputs > 3) {
        return refuse(fault, PSYCHRO_INVALID_INPUT, PSYCHRO_NO_PROPERTY,
                      "Three properties fix the state. Give no more.");
    }
    *fixed = inputs == 3 ? ALL_OUTPUTS : fixed_by_few(given);
    if (!(given & LEAVES)) {
        *fixed &= ~ONLY(LEAF_VAPOR_PRESSURE_DEFICIT);
    }
    return PSYCHRO_OK;
}

psychro_input without_ppm(psychro_input input) {
    if (input.property != PSYCHRO_PPMV && input.property != PSYCHRO_PPMW) {
        return input;
    }
    const double scale = input.property == PSYCHRO_PPMV ? MASS_RATIO : 1;
    return (psychro_input){PSYCHRO_HUMIDITY_RATIO, input.value * scale, input.uncertainty * scale};
}

static double value_in(const psychro_input *readings, size_t count, psychro_property property) {
    for (size_t i = 0; i < count; i++) {
        if (readings[i].property == property) {
            return readings[i].value;
        }
    }
    return NAN;
}

/* The solver checks its own inputs, and allows them to overshoot. These are the readings that are used before
 * it. */
static psychro_status check_values(const psychro_input *readings, size_t count, psychro_fault *fault) {
    const bool in_formulas = !isnan(value_in(readings, count, PSYCHRO_PSYCHROMETER)) ||
                             !isnan(value_in(readings, count, PSYCHRO_SEA_LEVEL_PRESSURE));
    const property_set used = ~(property_set)PSYCHRO_ALL_PROPERTIES |
                              (in_formulas ? ONLY(DRY_BULB) | ONLY(WET_BULB) | ONLY(PRESSURE) : 0);
    psychro_status status = PSYCHRO_OK;
    for (size_t i = 0; i < count && status == PSYCHRO_OK; i++) {
        psychro_input reading = readings[i];
        const bool is_name = reading.property == PSYCHRO_PSYCHROMETER && is_instrument(reading.value);
        status = (used & SET_OF(reading.property)) && !is_name ? check_range(&reading, fault) : PSYCHRO_OK;
    }
    return status;
}

static bounded site_pressure(const psychro_input *readings, size_t count) {
    const double altitude = value_in(readings, count, PSYCHRO_ALTITUDE);
    const double altimeter = value_in(readings, count, PSYCHRO_ALTIMETER);
    const double sea_level = value_in(readings, count, PSYCHRO_SEA_LEVEL_PRESSURE);
    if (isnan(altitude)) {
        return (bounded){value_in(readings, count, PSYCHRO_PRESSURE), 0};
    }
    if (!isnan(altimeter)) {
        return pressure_from_altimeter(altimeter, altitude);
    }
    if (!isnan(sea_level)) {
        return pressure_from_sea_level(sea_level, altitude, value_in(readings, count, PSYCHRO_DRY_BULB));
    }
    bounded standard = {NAN, 0};
    psychro_pressure_from_altitude(clamped_to(altitude, psychro_input_range(PSYCHRO_ALTITUDE)),
                                   &standard.value);
    return standard;
}

psychro_status reduce(const psychro_input *readings, size_t count, bool supercooled, reduction *reduced,
                      psychro_fault *fault) {
    psychro_status status = check_values(readings, count, fault);
    const double psychrometer = value_in(readings, count, PSYCHRO_PSYCHROMETER);
    *reduced = (reduction){.leaf_temperature = value_in(readings, count, PSYCHRO_LEAF_TEMPERATURE),
                           .leaf_offset = value_in(readings, count, PSYCHRO_LEAF_OFFSET)};
    for (size_t i = 0; i < count && status == PSYCHRO_OK; i++) {
        const psychro_property origin = readings[i].property;
        if (SET_OF(origin) & COMPANIONS) {
            continue;
        }
        psychro_input input = without_ppm(readings[i]);
        bounded found = {input.value, 0};
        if (origin == PSYCHRO_ALTITUDE) {
            input = (psychro_input){PSYCHRO_PRESSURE, NAN, 0};
            found = site_pressure(readings, count);
        } else if (origin == PSYCHRO_WET_BULB && !isnan(psychrometer)) {
            const psychrometer_reading taken = {psychrometer, value_in(readings, count, PSYCHRO_DRY_BULB),
                                                input.value, site_pressure(readings, count).value};
            input = (psychro_input){PSYCHRO_RELATIVE_HUMIDITY, NAN, 0};
            status = humidity_from_psychrometer(taken, supercooled, &found, fault);
        }
        input.value = found.value;
        reduced->inputs[reduced->count] = input;
        reduced->error[reduced->count] = found.error;
        reduced->origin[reduced->count++] = origin;
    }
    return status;
}

void blame_readings(const reduction *reduced, psychro_state *state) {
    psychro_fault *fault = &state->fault;
    for (size_t i = 0; i < reduced->count; i++) {
        const psychro_property origin = reduced->origin[i];
        if (state->clamped == reduced->inputs[i].property) {
            state->clamped = origin;
        }
        if (fault->property == reduced->inputs[i].property && (SET_OF(origin) & PARTS)) {
            const double scale = without_ppm((psychro_input){origin, 1, 0}).value;
            *fault = (psychro_fault){
                origin, {fault->possible.low / scale, fault->possible.high / scale}, fault->reason};
        }
    }
}
