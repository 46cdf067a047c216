/* Writes down the working of a calculation, from the intermediate results that it produced. */
#ifndef CORE_SOLVE_WORKING_H
#define CORE_SOLVE_WORKING_H

#include "solve/locate.h"

void record_working(const located *found, const checked_inputs *inputs, const psychro_state *state,
                    psychro_trace *trace);

#endif
