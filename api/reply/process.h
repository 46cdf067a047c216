/* Runs a chain of steps, for /process and for the chart, and words its faults. */
#ifndef API_REPLY_PROCESS_H
#define API_REPLY_PROCESS_H

#include "request/process.h"

/* `site` is as for read_process. The result lives in the arena; NULL after a refusal. */
process_run *run_process(const params *args, const air_readings *site, const air_options *options);

#endif
