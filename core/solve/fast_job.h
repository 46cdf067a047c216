/* Which inputs the kernels take, and in what order. */
#ifndef CORE_SOLVE_FAST_JOB_H
#define CORE_SOLVE_FAST_JOB_H

#include "fast/fit.h"
#include "fast/kernel.h"

/* False where the kernels do not take these inputs. Their values are not looked at. */
bool fast_prepare(const psychro_input inputs[3], const psychro_options *options, kernel_job *job);

/* False where the fits would only find, after all their work, that the state is beyond them. */
static inline bool may_suit_fits(psychro_property first, double value, double pressure) {
    return pressure >= FIT_LOWEST_PRESSURE && pressure <= FIT_HIGHEST_PRESSURE &&
           !(first == PSYCHRO_DRY_BULB && value > FIT_HOTTEST);
}

#endif
