/* The errors and uncertainties of a process. Each source is nudged in turn and the whole chain run again, so
 * that it reaches every result with its sign. Sizes are added only at the end. */
#ifndef CORE_PROCESS_ERRORS_H
#define CORE_PROCESS_ERRORS_H

#include "process/results.h"

/* `own` is the pass that gave the results their values. The inlet keeps the errors of `entering`, which is its
 * air as a lone state. */
void add_process_errors(results *all, const pass *own, const psychro_state *entering);

#endif
