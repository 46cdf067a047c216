/* Rewrites the less usual measures of moisture as those that draw a line for the solver. */
#ifndef CORE_SOLVE_USUAL_MOISTURE_H
#define CORE_SOLVE_USUAL_MOISTURE_H

#include "solve/checked_inputs.h"
#include "solve/relations.h"

/* The inputs must have passed check_independent. Returns the one that was rewritten, or PSYCHRO_NO_PROPERTY.
 * A measure that no air can have may come out as a relative humidity outside 0 to 1. */
psychro_property to_usual_moisture(physics rules, checked_inputs *inputs);

/* With the dry bulb and pressure given: rewrites a measure of moisture that is a little past saturation, as
 * sensors and rounded tables give, as saturation. Returns whether it did. */
bool clamp_overshoot(physics rules, checked_inputs *inputs);

#endif
