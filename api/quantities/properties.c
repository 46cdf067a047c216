#include "quantities/properties.h"

#define PROPERTY(id, text, others, label, kind_of, about)                                                      \
    [PSYCHRO_##id] = {.name = (text),                                                                          \
                      .aliases = (others),                                                                     \
                      .title = (label),                                                                        \
                      .description = (about),                                                                  \
                      .measures = &kind_of##_quantity}

const param_spec property_specs[PSYCHRO_PROPERTY_COUNT] = {
    PROPERTY(DRY_BULB, "dry_bulb", "tdb t temperature", "Dry bulb", temperature, "The air's temperature."),
    PROPERTY(WET_BULB, "wet_bulb", "twb", "Wet bulb", temperature, "The thermodynamic wet bulb."),
    PROPERTY(DEW_POINT, "dew_point", "tdp", "Dew point", temperature, "Null for dry air."),
    PROPERTY(PRESSURE, "pressure", "p", "Pressure", pressure,
             "Station pressure, not the sea-level figure of a forecast."),
    PROPERTY(HUMIDITY_RATIO, "humidity_ratio", "w", "Humidity ratio", mass_ratio, "Water per mass of dry air."),
    PROPERTY(RELATIVE_HUMIDITY, "relative_humidity", "rh humidity", "Relative humidity", percent,
             "Mole fraction over that at saturation."),
    PROPERTY(ENTHALPY, "enthalpy", "h", "Enthalpy", air_enthalpy,
             "Per mass of dry air, which is zero at 0 degC in si and 0 degF in ip."),
    PROPERTY(SPECIFIC_VOLUME, "specific_volume", "v", "Specific volume", specific_volume,
             "Per mass of dry air. An input only with dry_bulb and a pressure."),
    PROPERTY(VAPOR_PRESSURE, "vapor_pressure", "pw", "Vapour pressure", pressure,
             "Mole fraction times pressure. An input in place of dew_point."),
    PROPERTY(ENTROPY, "entropy", "s", "Entropy", air_entropy, "Per mass of dry air; zeros as for enthalpy."),
    PROPERTY(DENSITY, "density", NULL, "Density", density, "Of the mixture."),
    PROPERTY(SATURATION_PRESSURE, "saturation_pressure", NULL, "Saturation pressure", pressure,
             "Of pure water or ice at the dry bulb."),
    PROPERTY(VAPOR_PRESSURE_DEFICIT, "vapor_pressure_deficit", "vpd", "Vapour pressure deficit", pressure,
             "Zero at saturation."),
    PROPERTY(DEGREE_OF_SATURATION, "degree_of_saturation", NULL, "Degree of saturation", fraction,
             "Null above the boiling point."),
    PROPERTY(ABSOLUTE_HUMIDITY, "absolute_humidity", NULL, "Absolute humidity", vapor_density,
             "Water per volume."),
    PROPERTY(SPECIFIC_HUMIDITY, "specific_humidity", NULL, "Specific humidity", mass_ratio,
             "Water per mass of mixture."),
    PROPERTY(FROST_POINT, "frost_point", NULL, "Frost point", temperature, "Over ice; null above 0.01 degC."),
    PROPERTY(WET_BULB_DEPRESSION, "wet_bulb_depression", NULL, "Wet-bulb depression", temperature_difference,
             "Dry bulb less wet bulb."),
};

const param_spec altitude_spec = {.name = "altitude",
                                  .title = "Altitude",
                                  .description = "Stands for pressure, by the standard atmosphere.",
                                  .measures = &length_quantity};

static const param_spec uncertainty_spec = {.description = "The uncertainty of this input's sensor."};

const param_group all_properties = GROUP_OF(property_specs);
const param_group input_group = {.specs = property_specs, .count = PSYCHRO_INPUT_COUNT};
const param_group pressure_group = {.specs = &property_specs[PSYCHRO_PRESSURE], .count = 1};
const param_group altitude_group = {.specs = &altitude_spec, .count = 1};
const param_group uncertainty_group = {property_specs, PSYCHRO_INPUT_COUNT, "u_", "", &uncertainty_spec};
const param_group altitude_uncertainty_group = {&altitude_spec, 1, "u_", "", &uncertainty_spec};

const param_group *const air_groups[] = {&input_group, &altitude_group, NULL};

const char *model_name(int index) {
    if (index == PSYCHRO_AUTO) {
        return "auto";
    }
    const psychro_model_info *info = psychro_describe_model((psychro_model)index);
    return info ? info->name : NULL;
}
