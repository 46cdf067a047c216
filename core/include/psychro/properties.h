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
    PSYCHRO_VAPOR_PRESSURE,         /* Pa, mole fraction times pressure. The last that can be an input */
    PSYCHRO_ENTROPY,                /* J/K per kg of dry air */
    PSYCHRO_DENSITY,                /* kg/m3 of the mixture */
    PSYCHRO_SATURATION_PRESSURE,    /* Pa, of pure water or ice at the dry bulb */
    PSYCHRO_VAPOR_PRESSURE_DEFICIT, /* Pa */
    PSYCHRO_DEGREE_OF_SATURATION,   /* 0 to 1; NaN above the boiling point */
    PSYCHRO_ABSOLUTE_HUMIDITY,      /* kg/m3 */
    PSYCHRO_SPECIFIC_HUMIDITY,      /* kg per kg of mixture */
    PSYCHRO_FROST_POINT,            /* degC; NaN above 0.01 degC */
    PSYCHRO_WET_BULB_DEPRESSION,    /* K */
    PSYCHRO_PROPERTY_COUNT
} psychro_property;

#define PSYCHRO_INPUT_COUNT (PSYCHRO_VAPOR_PRESSURE + 1)
#define PSYCHRO_BIT(property) ((uint32_t)1 << (unsigned)(property))
#define PSYCHRO_ALL_PROPERTIES (PSYCHRO_BIT(PSYCHRO_PROPERTY_COUNT) - 1)

/* The values that an input may take; NaN for a property that is no input. */
PSYCHRO_API psychro_range psychro_input_range(psychro_property property);

#endif
