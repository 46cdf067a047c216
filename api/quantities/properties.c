#include "quantities/properties.h"

#define PROPERTY(id, text, others, label, kind_of, its_roles, about)                                           \
    [PSYCHRO_##id] = {.name = (text),                                                                          \
                      .aliases = (others),                                                                     \
                      .title = (label),                                                                        \
                      .description = (about),                                                                  \
                      .roles = (its_roles),                                                                    \
                      .measures = &kind_of##_quantity}

const param_spec property_specs[PROPERTY_KINDS] = {
    PROPERTY(DRY_BULB, "dry_bulb", "tdb t temperature", "Dry bulb", temperature, BOTH,
             "The air's temperature."),
    PROPERTY(WET_BULB, "wet_bulb", "twb", "Wet bulb", temperature, BOTH,
             "The thermodynamic wet bulb; as an input with `psychrometer`, that instrument's reading."),
    PROPERTY(DEW_POINT, "dew_point", "tdp", "Dew point", temperature, BOTH, "Null for dry air."),
    PROPERTY(PRESSURE, "pressure", "p", "Pressure", pressure, BOTH | SITE,
             "Station pressure, not the sea-level figure of a forecast."),
    PROPERTY(HUMIDITY_RATIO, "humidity_ratio", "w", "Humidity ratio", mass_ratio, BOTH,
             "Water per mass of dry air."),
    PROPERTY(RELATIVE_HUMIDITY, "relative_humidity", "rh humidity", "Relative humidity", percent, BOTH,
             "Mole fraction over that at saturation."),
    PROPERTY(ENTHALPY, "enthalpy", "h", "Enthalpy", air_enthalpy, BOTH,
             "Per mass of dry air, which is zero at 0 degC in si and 0 degF in ip."),
    PROPERTY(SPECIFIC_VOLUME, "specific_volume", "v", "Specific volume", specific_volume, BOTH,
             "Per mass of dry air. An input only with a pressure, and dry_bulb or humidity_ratio."),
    PROPERTY(VAPOR_PRESSURE, "vapor_pressure", "pw", "Vapour pressure", pressure, BOTH,
             "Mole fraction times pressure. An input in place of dew_point."),
    PROPERTY(ENTROPY, "entropy", "s", "Entropy", air_entropy, OUTPUT,
             "Per mass of dry air; zeros as for enthalpy."),
    PROPERTY(DENSITY, "density", NULL, "Density", density, OUTPUT, "Of the mixture."),
    PROPERTY(SATURATION_PRESSURE, "saturation_pressure", NULL, "Saturation pressure", pressure, OUTPUT,
             "Of pure water or ice at the dry bulb."),
    PROPERTY(VAPOR_PRESSURE_DEFICIT, "vapor_pressure_deficit", "vpd", "Vapour pressure deficit",
             pressure_difference, BOTH, "Zero at saturation."),
    PROPERTY(DEGREE_OF_SATURATION, "degree_of_saturation", NULL, "Degree of saturation", fraction, BOTH,
             "Null above the boiling point."),
    PROPERTY(ABSOLUTE_HUMIDITY, "absolute_humidity", NULL, "Absolute humidity", vapor_density, BOTH,
             "Water per volume."),
    PROPERTY(SPECIFIC_HUMIDITY, "specific_humidity", "q", "Specific humidity", mass_ratio, BOTH,
             "Water per mass of mixture."),
    PROPERTY(FROST_POINT, "frost_point", NULL, "Frost point", temperature, BOTH,
             "Over ice; null above 0.01 degC."),
    PROPERTY(WET_BULB_DEPRESSION, "wet_bulb_depression", NULL, "Wet-bulb depression", temperature_difference,
             BOTH, "Dry bulb less wet bulb."),
    PROPERTY(SPECIFIC_HEAT, "specific_heat", "cp", "Specific heat", specific_entropy, OUTPUT,
             "Per mass of mixture, at constant pressure."),
    PROPERTY(SPEED_OF_SOUND, "speed_of_sound", NULL, "Speed of sound", speed, OUTPUT, "At low frequency."),
    PROPERTY(VISCOSITY, "viscosity", NULL, "Viscosity", viscosity, OUTPUT, "Dynamic."),
    PROPERTY(THERMAL_CONDUCTIVITY, "thermal_conductivity", "conductivity", "Thermal conductivity", conductivity,
             OUTPUT, "Of the mixture."),
    PROPERTY(PRANDTL_NUMBER, "prandtl_number", "prandtl", "Prandtl number", index, OUTPUT,
             "Viscosity times specific heat, over conductivity."),
    PROPERTY(VIRTUAL_TEMPERATURE, "virtual_temperature", NULL, "Virtual temperature", temperature, OUTPUT,
             "At which dry air would be as dense."),
    PROPERTY(PPMV, "ppmv", NULL, "Parts per million by volume", ppmv, BOTH, "Of dry air, not of the mixture."),
    PROPERTY(PPMW, "ppmw", NULL, "Parts per million by mass", ppmw, BOTH, "Of dry air, not of the mixture."),
    PROPERTY(HEAT_INDEX, "heat_index", NULL, "Heat index", temperature, OUTPUT,
             "By the US National Weather Service's procedure."),
    PROPERTY(HUMIDEX, "humidex", NULL, "Humidex", index, OUTPUT,
             "Canada's index. It is the same number in si and ip."),
    PROPERTY(LEAF_VAPOR_PRESSURE_DEFICIT, "leaf_vapor_pressure_deficit", "leaf_vpd",
             "Leaf vapour pressure deficit", pressure_difference, OUTPUT,
             "Needs leaf_temperature or leaf_offset. Negative where dew forms."),
    PROPERTY(ALTITUDE, "altitude", "elevation", "Altitude", length, INPUT | SITE,
             "Stands for pressure: by the standard atmosphere, or with sea_level_pressure or altimeter."),
    PROPERTY(SEA_LEVEL_PRESSURE, "sea_level_pressure", "qff slp", "Sea-level pressure", pressure,
             INPUT | SITE | COMPANION,
             "Of a forecast or a weather map (QFF). Needs altitude and the outdoor dry_bulb."),
    PROPERTY(ALTIMETER, "altimeter", "qnh", "Altimeter setting", pressure, INPUT | SITE | COMPANION,
             "Of an airport's report (QNH). Needs altitude."),
    PROPERTY(PSYCHROMETER, "psychrometer", NULL, "Psychrometer", psychrometer, INPUT | COMPANION,
             "Makes wet_bulb the reading of an instrument: aspirated, sling, screen, unventilated, or its "
             "coefficient in 1/K."),
    PROPERTY(LEAF_TEMPERATURE, "leaf_temperature", NULL, "Leaf temperature", temperature, INPUT | COMPANION,
             "For leaf_vapor_pressure_deficit."),
    PROPERTY(LEAF_OFFSET, "leaf_offset", NULL, "Leaf less air temperature", temperature_difference,
             INPUT | COMPANION, "In place of leaf_temperature. Negative for a cooler leaf."),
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
