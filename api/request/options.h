/* The options that the routes share. */
#ifndef API_REQUEST_OPTIONS_H
#define API_REQUEST_OPTIONS_H

#include "quantities/properties.h"
#include "request/param_types.h"

/* One group for each, so that a route declares only what it honours. */
extern const param_group units_group, digits_group, freezing_group, model_group, tolerance_group, fields_group,
    explain_group;

#define STATE_OPTION_GROUPS                                                                                    \
    &units_group, &digits_group, &freezing_group, &model_group, &tolerance_group, &fields_group,               \
        &uncertainty_group, &altitude_uncertainty_group

typedef struct {
    bool inch_pound, units_given, freezing_given, explain;
    int digits;
    psychro_options core;
    size_t field_count;
    psychro_property fields[PSYCHRO_PROPERTY_COUNT]; /* in the order asked for */
    uint32_t uncertain;                              /* the slots with a u_ parameter */
    double uncertainty[SLOT_COUNT];                  /* SI */
} air_options;

/* `fields` holds the PSYCHRO_BIT()s of the route's default fields. */
void default_options(uint32_t fields, air_options *options);

/* Overrides those that are given. */
bool read_options(const params *args, air_options *options);

#endif
