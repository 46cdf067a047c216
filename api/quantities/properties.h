/* The one table of moist-air properties, and the parameter groups that follow from it. */
#ifndef API_QUANTITIES_PROPERTIES_H
#define API_QUANTITIES_PROPERTIES_H

#include "psychro/air.h"
#include "quantities/spec.h"

extern const param_spec property_specs[PSYCHRO_PROPERTY_COUNT];
extern const param_spec altitude_spec;

extern const param_group all_properties, input_group, pressure_group, altitude_group, uncertainty_group,
    altitude_uncertainty_group;

/* The parameters of a nested state. */
extern const param_group *const air_groups[];

/* A request has a slot for each input property, and one for the altitude. */
enum { ALTITUDE_SLOT = PSYCHRO_INPUT_COUNT, SLOT_COUNT };

static inline const param_spec *slot_spec(int slot) {
    return slot == ALTITUDE_SLOT ? &altitude_spec : &property_specs[slot];
}

static inline const char *property_name(psychro_property property) {
    return property == PSYCHRO_NO_PROPERTY ? NULL : property_specs[property].name;
}

static inline const quantity *quantity_of(psychro_property property) {
    return property_specs[property].measures;
}

/* "auto" for PSYCHRO_AUTO; NULL past the last. */
const char *model_name(int index);

#endif
