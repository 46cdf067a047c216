/* How every property moves with the state (t, ln p, W) and with the reference model's own errors. */
#ifndef CORE_SOLVE_JACOBIAN_H
#define CORE_SOLVE_JACOBIAN_H

#include "solve/slopes.h"

/* The sources of models/budget.h. The first three lie on one saturation curve. */
enum {
    ERROR_DRY_SATURATION,
    ERROR_DEW_SATURATION,
    ERROR_BULB_SATURATION,
    ERROR_FROST_SATURATION /* where the others are over supercooled water */,
    ERROR_FLOOR,
    ERROR_SENSIBLE,
    ERROR_LATENT,
    ERROR_VIRIAL,
    ERROR_VOLUME,
    ERROR_OWN /* of a formula that no input rests on */,
    ERROR_SOURCES
};

typedef struct {
    gradient state;
    double error[ERROR_SOURCES];
} jacobian_row;

/* Fills the rows of the properties in `wanted`. */
void fill_jacobian(const double value[PSYCHRO_PROPERTY_COUNT], const slopes *local, uint32_t wanted,
                   jacobian_row rows[PSYCHRO_PROPERTY_COUNT]);

#endif
