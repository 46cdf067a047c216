/* An economizer's control and its limits, for /economizer and /summary. */
#ifndef API_REQUEST_HIGH_LIMITS_H
#define API_REQUEST_HIGH_LIMITS_H

#include "psychro/control.h"
#include "request/air.h"

/* A route has one of the first two, and the third. */
extern const param_group control_group, optional_control_group, high_limit_group;

enum { MOST_HIGH_LIMITS = 2 };

typedef struct {
    span control;
    size_t count; /* 0 where no control is given; 2 with a dry-bulb limit beside the enthalpy's */
    psychro_economizer limits[MOST_HIGH_LIMITS];
    bool is_assumed[MOST_HIGH_LIMITS]; /* a fixed limit that was not given */
    bool follows_pressure;             /* the first limit is psychro_high_enthalpy */
    bool as_standard;                  /* air at a limit is let in */
    const psychro_climate *climate;    /* or NULL */
    const char *forbidden;             /* why the climate zone does not allow this control; or NULL */
    uint32_t evidence;                 /* of units */
} high_limits;

static inline bool is_by_enthalpy(const psychro_economizer *limit) {
    return limit->control >= PSYCHRO_FIXED_ENTHALPY;
}

static inline bool is_fixed(const psychro_economizer *limit) {
    return limit->control == PSYCHRO_FIXED_DRY_BULB || limit->control == PSYCHRO_FIXED_ENTHALPY;
}

static inline psychro_property compared_by(const psychro_economizer *limit) {
    return is_by_enthalpy(limit) ? PSYCHRO_ENTHALPY : PSYCHRO_DRY_BULB;
}

/* The names of the two limits, as parameters and in replies. */
const char *high_limit_name(size_t index);

/* The limits have no dead band. */
bool read_high_limits(const params *args, const air_options *options, high_limits *setting);

/* Sets a limit that follows the pressure, and gives its error. Any other is left as it is. */
bool set_site_limit(high_limits *setting, double pressure, double *error, problem *refusal);

bool allows_free_cooling(const high_limits *setting, const psychro_state *outdoor, const psychro_state *indoor,
                         psychro_economizer_decision each[MOST_HIGH_LIMITS]);

#endif
