/* An unknown pressure, from trial pressures that are worked out a vector at a time. */
#ifndef CORE_SOLVE_FAST_PRESSURE_H
#define CORE_SOLVE_FAST_PRESSURE_H

#include "fast/kernel.h"

/* `group` has the inputs in every lane, and gets the pressure as its trial one. False unless plainly one
 * pressure fits: the plain solver then searches, and warns of any other state. */
bool find_pressure(kernel_function *misfits, const kernel_job *job, kernel_group *group);

#endif
