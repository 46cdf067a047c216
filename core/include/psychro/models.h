/* The moist-air models. */
#ifndef PSYCHRO_MODELS_H
#define PSYCHRO_MODELS_H

#include "psychro/common.h"

/* From the most accurate to the simplest. */
typedef enum {
    PSYCHRO_AUTO,
    PSYCHRO_RP1485,
    PSYCHRO_ASHRAE,
    PSYCHRO_DEVRES2000,
    PSYCHRO_SINGH2002,
    PSYCHRO_ROGDAKIS2014,
    PSYCHRO_SINGH2019,
    PSYCHRO_MODEL_COUNT /* frozen. To list every model, count up until psychro_describe_model gives NULL */
} psychro_model;

typedef struct {
    const char *name, *source, *summary;
    psychro_range dry_bulb, pressure;
    bool any_three;    /* false: it needs dry bulb, pressure and one moisture measure */
    uint32_t borrowed; /* PSYCHRO_BIT()s of the properties for which it has no formula */
} psychro_model_info;

/* NULL for PSYCHRO_AUTO and for a value that is no model. */
PSYCHRO_API const psychro_model_info *psychro_describe_model(psychro_model id);

#endif
