#include "solve/fast_job.h"

#include "numeric/arithmetic.h"
#include "solve/checked_inputs.h"

#include <string.h>

#define PRESSURE PSYCHRO_SET(PSYCHRO_PRESSURE)
#define DRY_BULB PSYCHRO_SET(PSYCHRO_DRY_BULB)
#define HUMIDITY PSYCHRO_SET(PSYCHRO_RELATIVE_HUMIDITY)
#define WET_BULB PSYCHRO_SET(PSYCHRO_WET_BULB)
#define ENTHALPY PSYCHRO_SET(PSYCHRO_ENTHALPY)
#define VOLUME PSYCHRO_SET(PSYCHRO_SPECIFIC_VOLUME)
#define LEVELS (RATIO_MEASURES | VAPOR_MEASURES)

/* The first two of each set fix a state at a known pressure. Where that is unknown, they are the two that keep
 * the dry bulb nearest to its place as the pressure is varied. */
static const psychro_set input_sets[][3] = {
    {DRY_BULB, LEVELS | HEATS | DEPENDENT_MEASURES | HUMIDITY | VOLUME, PRESSURE},
    {LEVELS, HEATS | HUMIDITY, PRESSURE},
    {RATIO_MEASURES, VOLUME, PRESSURE},
    {HUMIDITY, HEATS, PRESSURE},
    {WET_BULB, ENTHALPY, PRESSURE},
    {DRY_BULB, HUMIDITY | VAPOR_MEASURES, RATIO_MEASURES | HEATS},
    {DRY_BULB, RATIO_MEASURES, WET_BULB},
    {DRY_BULB, WET_BULB, ENTHALPY},
    {RATIO_MEASURES, ENTHALPY, HUMIDITY | WET_BULB | VAPOR_MEASURES},
    {RATIO_MEASURES, HUMIDITY, WET_BULB},
    {RATIO_MEASURES, WET_BULB, VAPOR_MEASURES},
    {VAPOR_MEASURES, HUMIDITY, RATIO_MEASURES | HEATS},
    {VAPOR_MEASURES, ENTHALPY, WET_BULB},
    {HUMIDITY, WET_BULB, ENTHALPY},
};

static size_t position_of(const psychro_input inputs[3], psychro_set among) {
    if (PSYCHRO_SET(inputs[0].property) & among) {
        return 0;
    }
    return PSYCHRO_SET(inputs[1].property) & among ? 1 : 2;
}

bool fast_prepare(const psychro_input inputs[3], const psychro_options *options, kernel_job *job) {
    psychro_set given = 0;
    for (size_t i = 0; i < 3; i++) {
        const psychro_property property = inputs[i].property;
        if ((unsigned)property >= PSYCHRO_PROPERTY_COUNT ||
            !(inputs[i].uncertainty >= 0 && inputs[i].uncertainty < INFINITY) ||
            (property == PSYCHRO_FROST_POINT && options->supercooled)) {
            return false;
        }
        given |= PSYCHRO_SET(property);
    }
    for (size_t i = 0; i < COUNT_OF(input_sets); i++) {
        const psychro_set *set = input_sets[i];
        if ((given & set[0]) && (given & set[1]) && (given & set[2])) {
            memcpy(job->inputs, inputs, sizeof job->inputs);
            job->first = position_of(inputs, set[0]);
            job->second = position_of(inputs, set[1]);
            job->third = position_of(inputs, set[2]);
            job->pressure = set[2] == PRESSURE ? job->third : TRIAL_PRESSURE;
            job->wanted = options->fields ? options->fields & PSYCHRO_ALL_PROPERTIES : PSYCHRO_ALL_PROPERTIES;
            job->supercooled = options->supercooled;
            job->values_only = options->values_only;
            job->with_moves = false;
            return true;
        }
    }
    return false;
}
