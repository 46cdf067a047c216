/* The saturation pressure of pure water or ice, and its inverse. */
#ifndef PSYCHRO_SATURATION_H
#define PSYCHRO_SATURATION_H

#include "psychro/common.h"

typedef enum {
    PSYCHRO_FORMULA_IAPWS,
    PSYCHRO_FORMULA_HYLAND_WEXLER,
    PSYCHRO_FORMULA_PERRY,
    PSYCHRO_FORMULA_SINGH2002,
    PSYCHRO_FORMULA_SINGH2019,
    PSYCHRO_FORMULA_ROGDAKIS2014,
    PSYCHRO_FORMULA_DEVRES2000,
    PSYCHRO_FORMULA_COUNT
} psychro_formula;

typedef struct {
    double temperature, pressure;
    double temperature_error, pressure_error; /* distance to IAPWS plus its uncertainty; 0 for the given one */
    bool over_ice;
    bool extrapolated;      /* a formula for water was used below freezing */
    bool closed_form;       /* no iteration was needed */
    psychro_range possible; /* of the given quantity; set after a failure too */
} psychro_saturation;

/* NULL for a value that is no formula. */
PSYCHRO_API const char *psychro_formula_name(psychro_formula formula);

PSYCHRO_API psychro_status psychro_saturation_from_temperature(psychro_formula formula, double temperature,
                                                               bool supercooled, psychro_saturation *result);
PSYCHRO_API psychro_status psychro_saturation_from_pressure(psychro_formula formula, double pressure,
                                                            bool supercooled, psychro_saturation *result);

#endif
