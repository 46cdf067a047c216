/* Reads a chain of steps, for /process and for the chart. */
#ifndef API_REQUEST_PROCESS_H
#define API_REQUEST_PROCESS_H

#include "psychro/process.h"
#include "request/air.h"

enum { MAX_STEPS = 32 };

extern const param_group chain_group;
extern const param_group *const stream_groups[], *const step_groups[], *const process_groups[];

typedef struct {
    air_inputs inlet_inputs;
    psychro_stream inlet;
    size_t count;
    psychro_step steps[MAX_STEPS];
    uint32_t reading_warnings[MAX_STEPS + 1];
    psychro_stage stages[MAX_STEPS + 1];
} process_run;

/* Fills all of `run` but its stages. `site` gives the pressure where `args` have none, and may be NULL. */
bool read_process(const params *args, const air_readings *site, const air_options *options, process_run *run);

/* Says that a refusal concerns this step. Returns false. */
bool within_step(problem *refusal, size_t index);

span step_type_name(psychro_step_type type);

#endif
