#include "quantities/properties.h"

const param_spec property_specs[PROPERTY_KINDS] = {
#define PROPERTY(id, text, others, label, kind_of, its_roles, its_group, about)                                \
    [PSYCHRO_##id] = {.name = (text),                                                                          \
                      .aliases = (others),                                                                     \
                      .title = (label),                                                                        \
                      .description = (about),                                                                  \
                      .roles = (its_roles),                                                                    \
                      .heading = its_group##_HEADING,                                                          \
                      .measures = &kind_of##_quantity},
#include "quantities/property_rows.h"
#undef PROPERTY
};

static const param_spec uncertainty_spec = {.description = "The uncertainty of this input's sensor."};

const param_group output_group = {.specs = property_specs, .count = PROPERTY_KINDS, .role = OUTPUT};
const param_group input_group = {.specs = property_specs, .count = PROPERTY_KINDS, .role = INPUT};
const param_group site_group = {.specs = property_specs, .count = PROPERTY_KINDS, .role = SITE};
const param_group uncertainty_group = {property_specs, PROPERTY_KINDS, "u_", "", &uncertainty_spec, INPUT};

const param_group *const air_groups[] = {&input_group, &uncertainty_group, NULL};

const char *model_name(int index) {
    if (index == PSYCHRO_AUTO) {
        return "auto";
    }
    const psychro_model_info *info = psychro_describe_model((psychro_model)index);
    return info ? info->name : NULL;
}
