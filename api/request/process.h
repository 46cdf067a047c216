/* Reads a chain of steps, for /process and for the chart. */
#ifndef API_REQUEST_PROCESS_H
#define API_REQUEST_PROCESS_H

#include "request/flow.h"

enum {
    MAX_STEPS = 32,
    STAGE_FIGURES = PSYCHRO_SUPPLY_CONDENSATE + 1,
    STEP_SETTINGS = PSYCHRO_FAN_EFFICIENCY + 1
};

#define USUAL_FLOW 1.0    /* kg/s, where none is given */
#define USUAL_STEAM 100.0 /* degC, likewise */

extern const param_group chain_group;
extern const param_group *const step_groups[], *const process_groups[];

typedef struct {
    psychro_stream inlet;
    size_t count;
    psychro_step steps[MAX_STEPS];
    bool uncertain; /* some reading has a u_ parameter */
    bool assumed_flow, assumed_steam;
    psychro_setting settings[MAX_STEPS][STEP_SETTINGS];

    /* By stage: the inlet, then each step. */
    air_inputs
        streams[MAX_STEPS + 1]; /* the air that enters, and the warnings about all of the stage's values */
    psychro_stage_lists lists[MAX_STEPS + 1];
    psychro_stage stages[MAX_STEPS + 1];
    psychro_output outputs[MAX_STEPS + 1][PROPERTY_KINDS];
    psychro_output exhaust_outputs[MAX_STEPS + 1][PROPERTY_KINDS];
    psychro_figure figures[MAX_STEPS + 1][STAGE_FIGURES];
} process_run;

/* Fills the inlet, the steps and the streams of `run`. `site` gives the pressure where `args` have none, and
 * may be NULL. */
bool read_process(const params *args, const air_readings *site, const air_options *options, process_run *run);

/* Parts of that: the air that enters, from the nested parameter `given`; and the flow that enters at a stage,
 * if `args` have one. */
bool read_entering_air(const params *args, const param *given, const param_group *const *groups,
                       const air_readings *site, const air_options *options, params *nested, process_run *run);
bool read_flow(const params *args, process_run *run, size_t stage);

/* Says that a refusal concerns this step. Returns false. */
bool within_step(problem *refusal, size_t index);

span step_type_name(psychro_step_type type);

#endif
