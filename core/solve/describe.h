/* Every property of a located state. */
#ifndef CORE_SOLVE_DESCRIBE_H
#define CORE_SOLVE_DESCRIBE_H

#include "models/defined.h"
#include "solve/locate.h"

#include <math.h>

/* Fills the values, the method and the warnings that follow from them. Given values are kept as given. */
void describe(const located *found, const checked_inputs *all_inputs, psychro_state *state);

/* Names the input that cannot go with the other two, and the range in which it could. */
void explain_impossible(physics rules, const checked_inputs *inputs, psychro_fault *fault);

#endif
