/* Runs a chain of steps, for /process, /supply and the chart, and words its faults. */
#ifndef API_REPLY_PROCESS_H
#define API_REPLY_PROCESS_H

#include "request/process.h"

/* All zeros, in the arena; NULL after a refusal. */
process_run *new_process(problem *refusal);

/* Solves a process that has been read. After a refusal, whose field is that within the stage, *stage says
 * which. */
bool solve_process(process_run *run, const air_options *options, size_t *stage, problem *refusal);

/* All three steps. `site` is as for read_process. */
process_run *run_process(const params *args, const air_readings *site, const air_options *options);

#endif
