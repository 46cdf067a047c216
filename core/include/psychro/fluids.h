/* Pure fluids, from their Helmholtz equations of state. */
#ifndef PSYCHRO_FLUIDS_H
#define PSYCHRO_FLUIDS_H

#include "psychro/common.h"

typedef enum {
    PSYCHRO_WATER,
    PSYCHRO_AIR,
    PSYCHRO_AMMONIA,
    PSYCHRO_R12,
    PSYCHRO_R22,
    PSYCHRO_R23,
    PSYCHRO_R32,
    PSYCHRO_R125,
    PSYCHRO_R134A,
    PSYCHRO_R143A,
    PSYCHRO_FLUID_COUNT
} psychro_fluid;

typedef enum {
    PSYCHRO_FLUID_TEMPERATURE,     /* degC */
    PSYCHRO_FLUID_PRESSURE,        /* Pa, absolute */
    PSYCHRO_FLUID_QUALITY,         /* vapour's share of the mass; NaN in a single phase */
    PSYCHRO_FLUID_ENTHALPY,        /* J/kg */
    PSYCHRO_FLUID_ENTROPY,         /* J/(kg K). The last that can be an input */
    PSYCHRO_FLUID_DENSITY,         /* kg/m3 */
    PSYCHRO_FLUID_SPECIFIC_VOLUME, /* m3/kg */
    PSYCHRO_FLUID_INTERNAL_ENERGY, /* J/kg */
    PSYCHRO_FLUID_SPECIFIC_HEAT,   /* J/(kg K) at constant pressure; NaN in a wet mixture */
    PSYCHRO_FLUID_PROPERTY_COUNT
} psychro_fluid_property;

typedef enum {
    PSYCHRO_COMPRESSED_LIQUID,
    PSYCHRO_SATURATED_LIQUID,
    PSYCHRO_WET_MIXTURE,
    PSYCHRO_SATURATED_VAPOR,
    PSYCHRO_SUPERHEATED_VAPOR,
    PSYCHRO_SUPERCRITICAL,
    PSYCHRO_GAS /* air */
} psychro_fluid_phase;

typedef struct {
    psychro_fluid_property property;
    double value;
} psychro_fluid_input;

typedef struct {
    const char *name, *equation, *reference_state;
    const char *error_basis; /* what the errors cover */
} psychro_fluid_info;

typedef struct {
    double value[PSYCHRO_FLUID_PROPERTY_COUNT];
    double error[PSYCHRO_FLUID_PROPERTY_COUNT];
    psychro_fluid_phase phase;
    psychro_fluid_info info;
    struct {
        psychro_fluid_property property;
        psychro_range possible; /* NaN where no range applies */
        const char *reason;
    } fault;
} psychro_fluid_state;

/* NULL for a value that is no fluid. */
PSYCHRO_API const char *psychro_fluid_name(psychro_fluid fluid);

/* Takes temperature or pressure with quality, or pressure with temperature, enthalpy or entropy. */
PSYCHRO_API psychro_status psychro_solve_fluid(psychro_fluid fluid, const psychro_fluid_input inputs[2],
                                               psychro_fluid_state *state);

#endif
