/* The table of properties: one row for each member of psychro_property. Its includer defines
 *
 *     PROPERTY(member, name, aliases, title, quantity, roles, group on the page, description)
 *
 * The quantities are in quantities/units.h; the roles and groups are in quantities/properties.h. */
PROPERTY(DRY_BULB, "dry_bulb", "tdb t temperature", "Dry bulb", temperature, BOTH, TEMPERATURES,
         "The air's temperature.")
PROPERTY(WET_BULB, "wet_bulb", "twb", "Wet bulb", temperature, BOTH, TEMPERATURES,
         "The thermodynamic wet bulb; as an input with `psychrometer`, that instrument's reading.")
PROPERTY(DEW_POINT, "dew_point", "tdp", "Dew point", temperature, BOTH, TEMPERATURES, "Null for dry air.")
PROPERTY(PRESSURE, "pressure", "p", "Pressure", pressure, BOTH | SITE, PRESSURES,
         "Station pressure, not the sea-level figure of a forecast.")
PROPERTY(HUMIDITY_RATIO, "humidity_ratio", "w", "Humidity ratio", mass_ratio, BOTH, MOISTURE,
         "Water per mass of dry air.")
PROPERTY(RELATIVE_HUMIDITY, "relative_humidity", "rh humidity", "Relative humidity", percent, BOTH, MOISTURE,
         "Mole fraction over that at saturation.")
PROPERTY(ENTHALPY, "enthalpy", "h", "Enthalpy", air_enthalpy, BOTH, ENERGY,
         "Per mass of dry air, which is zero at 0 degC in si and 0 degF in ip.")
PROPERTY(SPECIFIC_VOLUME, "specific_volume", "v", "Specific volume", specific_volume, BOTH, ENERGY,
         "Per mass of dry air. An input only with a pressure, and dry_bulb or humidity_ratio.")
PROPERTY(VAPOR_PRESSURE, "vapor_pressure", "pw", "Vapour pressure", pressure, BOTH, PRESSURES,
         "Mole fraction times pressure. An input in place of dew_point.")
PROPERTY(ENTROPY, "entropy", "s", "Entropy", air_entropy, OUTPUT, ENERGY,
         "Per mass of dry air; zeros as for enthalpy.")
PROPERTY(DENSITY, "density", NULL, "Density", density, OUTPUT, ENERGY, "Of the mixture.")
PROPERTY(SATURATION_PRESSURE, "saturation_pressure", NULL, "Saturation pressure", pressure, OUTPUT, PRESSURES,
         "Of pure water or ice at the dry bulb.")
PROPERTY(VAPOR_PRESSURE_DEFICIT, "vapor_pressure_deficit", "vpd", "Vapour pressure deficit",
         pressure_difference, BOTH, PRESSURES, "Zero at saturation.")
PROPERTY(DEGREE_OF_SATURATION, "degree_of_saturation", NULL, "Degree of saturation", fraction, BOTH, MOISTURE,
         "Null above the boiling point.")
PROPERTY(ABSOLUTE_HUMIDITY, "absolute_humidity", NULL, "Absolute humidity", vapor_density, BOTH, MOISTURE,
         "Water per volume.")
PROPERTY(SPECIFIC_HUMIDITY, "specific_humidity", "q", "Specific humidity", mass_ratio, BOTH, MOISTURE,
         "Water per mass of mixture.")
PROPERTY(FROST_POINT, "frost_point", NULL, "Frost point", temperature, BOTH, TEMPERATURES,
         "Over ice; null above 0.01 degC.")
PROPERTY(WET_BULB_DEPRESSION, "wet_bulb_depression", NULL, "Wet-bulb depression", temperature_difference, BOTH,
         TEMPERATURES, "Dry bulb less wet bulb.")
PROPERTY(SPECIFIC_HEAT, "specific_heat", "cp", "Specific heat", specific_entropy, OUTPUT, ENERGY,
         "Per mass of mixture, at constant pressure.")
PROPERTY(SPEED_OF_SOUND, "speed_of_sound", NULL, "Speed of sound", speed, OUTPUT, TRANSPORT,
         "At low frequency.")
PROPERTY(VISCOSITY, "viscosity", NULL, "Viscosity", viscosity, OUTPUT, TRANSPORT, "Dynamic.")
PROPERTY(THERMAL_CONDUCTIVITY, "thermal_conductivity", "conductivity", "Thermal conductivity", conductivity,
         OUTPUT, TRANSPORT, "Of the mixture.")
PROPERTY(PRANDTL_NUMBER, "prandtl_number", "prandtl", "Prandtl number", index, OUTPUT, TRANSPORT,
         "Viscosity times specific heat, over conductivity.")
PROPERTY(VIRTUAL_TEMPERATURE, "virtual_temperature", NULL, "Virtual temperature", temperature, OUTPUT,
         TEMPERATURES, "At which dry air would be as dense.")
PROPERTY(PPMV, "ppmv", NULL, "Parts per million by volume", ppmv, BOTH, MOISTURE,
         "Of dry air, not of the mixture.")
PROPERTY(PPMW, "ppmw", NULL, "Parts per million by mass", ppmw, BOTH, MOISTURE,
         "Of dry air, not of the mixture.")
PROPERTY(HEAT_INDEX, "heat_index", NULL, "Heat index", temperature, OUTPUT, FEELING,
         "By the US National Weather Service's procedure.")
PROPERTY(HUMIDEX, "humidex", NULL, "Humidex", index, OUTPUT, FEELING,
         "Canada's index. It is the same number in si and ip.")
PROPERTY(LEAF_VAPOR_PRESSURE_DEFICIT, "leaf_vapor_pressure_deficit", "leaf_vpd", "Leaf vapour pressure deficit",
         pressure_difference, OUTPUT, PRESSURES,
         "Needs leaf_temperature or leaf_offset. Negative where dew forms.")
PROPERTY(ALTITUDE, "altitude", "elevation", "Altitude", length, INPUT | SITE, PRESSURES,
         "Stands for pressure: by the standard atmosphere, or with sea_level_pressure or altimeter.")
PROPERTY(SEA_LEVEL_PRESSURE, "sea_level_pressure", "qff slp", "Sea-level pressure", pressure,
         BOTH | SITE | COMPANION, PRESSURES,
         "Of a forecast or a weather map (QFF). Needs altitude and the outdoor dry_bulb; as an output, "
         "pressure too.")
PROPERTY(ALTIMETER, "altimeter", "qnh", "Altimeter setting", pressure, BOTH | SITE | COMPANION, PRESSURES,
         "Of an airport's report (QNH). Needs altitude; as an output, pressure too.")
PROPERTY(PSYCHROMETER, "psychrometer", NULL, "Psychrometer", psychrometer, INPUT | COMPANION, TEMPERATURES,
         "Makes wet_bulb the reading of an instrument: aspirated, sling, screen, unventilated, or its "
         "coefficient in 1/K.")
PROPERTY(LEAF_TEMPERATURE, "leaf_temperature", NULL, "Leaf temperature", temperature,
         INPUT | COMPANION | FOR_OUTPUTS, TEMPERATURES, "For leaf_vapor_pressure_deficit.")
PROPERTY(LEAF_OFFSET, "leaf_offset", NULL, "Leaf less air temperature", temperature_difference,
         INPUT | COMPANION | FOR_OUTPUTS, TEMPERATURES,
         "In place of leaf_temperature. Negative for a cooler leaf.")
PROPERTY(AIR_SPEED, "air_speed", "wind_speed", "Air speed", air_speed, INPUT | COMPANION | FOR_OUTPUTS, FEELING,
         "The wind at 10 m, for apparent_temperature and wind_chill; the speed at the instrument, for wbgt. "
         "For the comfort zones it is relative to the body, and by default 0.1 m/s.")
PROPERTY(GLOBE_TEMPERATURE, "globe_temperature", NULL, "Globe temperature", temperature,
         INPUT | COMPANION | FOR_OUTPUTS, FEELING,
         "Of a black globe of 15 cm, for wbgt. Default: the dry bulb.")
PROPERTY(IN_SUN, "in_sun", NULL, "In the sun", flag, INPUT | COMPANION | FOR_OUTPUTS, FEELING,
         "For wbgt: the globe is in sunshine. Needs globe_temperature.")
PROPERTY(APPARENT_TEMPERATURE, "apparent_temperature", NULL, "Apparent temperature", temperature, OUTPUT,
         FEELING, "Steadman's, for shade and the wind at 10 m. It has been compared from -10 to 45 degC.")
PROPERTY(
    WIND_CHILL, "wind_chill", NULL, "Wind chill", temperature, OUTPUT, FEELING,
    "For the wind at 10 m, up to 80 km/h. It is null above 10 degC, and above 0 degC in a wind under 4.8 km/h.")
PROPERTY(NATURAL_WET_BULB, "natural_wet_bulb", NULL, "Natural wet bulb", temperature, OUTPUT, FEELING,
         "Of a bare wick, by ISO 7243. It holds from 15 to 30 degC and 0.2 to 3 m/s, near sea level.")
PROPERTY(WBGT, "wbgt", NULL, "WBGT", temperature, OUTPUT, FEELING,
         "By ISO 7243, for natural wet bulbs of 15 to 30 degC and 0.2 to 3 m/s, near sea level. It is no model "
         "of the sun.")
