/* The properties of moist air. */
#ifndef PSYCHRO_PROPERTIES_H
#define PSYCHRO_PROPERTIES_H

#include "psychro/common.h"

typedef enum {
    PSYCHRO_NO_PROPERTY = -1,
    PSYCHRO_DRY_BULB,               /* degC */
    PSYCHRO_WET_BULB,               /* degC, thermodynamic */
    PSYCHRO_DEW_POINT,              /* degC */
    PSYCHRO_PRESSURE,               /* Pa */
    PSYCHRO_HUMIDITY_RATIO,         /* kg per kg of dry air */
    PSYCHRO_RELATIVE_HUMIDITY,      /* 0 to 1 */
    PSYCHRO_ENTHALPY,               /* J per kg of dry air; dry air is zero at 0 degC */
    PSYCHRO_SPECIFIC_VOLUME,        /* m3 per kg of dry air */
    PSYCHRO_VAPOR_PRESSURE,         /* Pa, mole fraction times pressure */
    PSYCHRO_ENTROPY,                /* J/K per kg of dry air */
    PSYCHRO_DENSITY,                /* kg/m3 of the mixture */
    PSYCHRO_SATURATION_PRESSURE,    /* Pa, of pure water or ice at the dry bulb */
    PSYCHRO_VAPOR_PRESSURE_DEFICIT, /* Pa */
    PSYCHRO_DEGREE_OF_SATURATION,   /* 0 to 1; NaN above the boiling point */
    PSYCHRO_ABSOLUTE_HUMIDITY,      /* kg/m3 */
    PSYCHRO_SPECIFIC_HUMIDITY,      /* kg per kg of mixture */
    PSYCHRO_FROST_POINT,            /* degC; NaN above 0.01 degC */
    PSYCHRO_WET_BULB_DEPRESSION,    /* K */
    PSYCHRO_PROPERTY_COUNT,         /* frozen: those that a psychro_state holds */

    /* The rest are for psychro/measures.h. They are no index into a psychro_state. */
    PSYCHRO_SPECIFIC_HEAT = PSYCHRO_PROPERTY_COUNT, /* J/K per kg of mixture, at constant pressure */
    PSYCHRO_SPEED_OF_SOUND,                         /* m/s */
    PSYCHRO_VISCOSITY,                              /* Pa s */
    PSYCHRO_THERMAL_CONDUCTIVITY,                   /* W/(m K) */
    PSYCHRO_PRANDTL_NUMBER,
    PSYCHRO_VIRTUAL_TEMPERATURE, /* degC */
    PSYCHRO_PPMV,                /* as a fraction: mol per mol of dry air. Also an input */
    PSYCHRO_PPMW,                /* as a fraction: kg per kg of dry air. Also an input */
    PSYCHRO_HEAT_INDEX,          /* degC */
    PSYCHRO_HUMIDEX,
    PSYCHRO_LEAF_VAPOR_PRESSURE_DEFICIT, /* Pa; needs one of the two leaf inputs */

    /* Inputs. With a pressure and an altitude, the two reported pressures are outputs too. */
    PSYCHRO_ALTITUDE,           /* m. Alone, it gives the pressure of the standard atmosphere */
    PSYCHRO_SEA_LEVEL_PRESSURE, /* Pa, QFF; with the altitude and the outdoor dry bulb */
    PSYCHRO_ALTIMETER,          /* Pa, QNH; with the altitude */
    PSYCHRO_PSYCHROMETER,       /* 1/K, or a psychro_instrument: the wet bulb is its reading */
    PSYCHRO_LEAF_TEMPERATURE,   /* degC */
    PSYCHRO_LEAF_OFFSET,        /* K: the leaf less the air */

    PSYCHRO_AIR_SPEED, /* m/s: the wind at 10 m for the first two indices below, and at the instrument for the
                          others */
    PSYCHRO_GLOBE_TEMPERATURE, /* degC, of a black globe of 0.15 m. Without it, the surroundings are at the dry
                                  bulb */
    PSYCHRO_IN_SUN,            /* 1 or 0. The sun needs a globe */

    /* Outputs in degC that need the air speed. Where one has no meaning, it is NaN and extrapolated. */
    PSYCHRO_APPARENT_TEMPERATURE,
    PSYCHRO_WIND_CHILL,
    PSYCHRO_NATURAL_WET_BULB,
    PSYCHRO_WBGT,

    /* A new property goes here, at the end. A psychro_set has room for 63. */
} psychro_property;

/* Frozen. Some later properties are inputs too: see psychro_input_range. */
#define PSYCHRO_INPUT_COUNT (PSYCHRO_VAPOR_PRESSURE + 1)
#define PSYCHRO_BIT(property) ((uint32_t)1 << (unsigned)(property))
#define PSYCHRO_ALL_PROPERTIES (PSYCHRO_BIT(PSYCHRO_PROPERTY_COUNT) - 1)

/* A set of any properties, those of later releases too. PSYCHRO_SET takes up to six, and may evaluate each
 * twice. PSYCHRO_BIT is only for the 32-bit members of the structs, which hold the first 32 properties. */
typedef uint64_t psychro_set;
#define PSYCHRO_SET(...) PSYCHRO_SET_PICK(__VA_ARGS__, 6, 5, 4, 3, 2, 1, 0)(__VA_ARGS__)
#define PSYCHRO_SET_PICK(a, b, c, d, e, f, count, ...) PSYCHRO_SET_##count
#define PSYCHRO_SET_1(a) ((psychro_set)((int)(a) >= 0) << ((unsigned)(a)&63U))
#define PSYCHRO_SET_2(a, b) (PSYCHRO_SET_1(a) | PSYCHRO_SET_1(b))
#define PSYCHRO_SET_3(a, ...) (PSYCHRO_SET_1(a) | PSYCHRO_SET_2(__VA_ARGS__))
#define PSYCHRO_SET_4(a, ...) (PSYCHRO_SET_1(a) | PSYCHRO_SET_3(__VA_ARGS__))
#define PSYCHRO_SET_5(a, ...) (PSYCHRO_SET_1(a) | PSYCHRO_SET_4(__VA_ARGS__))
#define PSYCHRO_SET_6(a, ...) (PSYCHRO_SET_1(a) | PSYCHRO_SET_5(__VA_ARGS__))

/* The values that an input may take; NaN for a property that is no input. */
PSYCHRO_API psychro_range psychro_input_range(psychro_property property);

#endif
