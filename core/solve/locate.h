/* Finds the dry bulb, pressure and humidity at which the inputs' lines cross. */
#ifndef CORE_SOLVE_LOCATE_H
#define CORE_SOLVE_LOCATE_H

#include "solve/checked_inputs.h"
#include "solve/relations.h"

typedef struct {
    isotherm air;
    double x;
    psychro_property from; /* the input whose line gave x */
    int iterations;
    double misfit; /* the largest, when the state is put back through the inputs' relations */
    double other_dry_bulb, other_pressure; /* NaN unless a second state fits */
    uint32_t warnings;
    bool overshot; /* the humidity was past saturation by more than rounding */
} located;

/* An impossible state comes back with no property or range in its fault: see explain_impossible. */
psychro_status locate(physics rules, const checked_inputs *inputs, located *found, psychro_fault *fault);

#endif
