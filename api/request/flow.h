/* A flow of air, with its sensor's uncertainty. */
#ifndef API_REQUEST_FLOW_H
#define API_REQUEST_FLOW_H

#include "psychro/commissioning.h"
#include "request/air.h"

extern const param_group flow_group;

/* The parameters of a nested state with a flow. */
extern const param_group *const stream_groups[];

typedef struct {
    psychro_flow flow; /* its value is NaN where none is given */
    bool is_uncertain;
    uint32_t evidence; /* of its unit */
} given_flow;

bool read_given_flow(const params *args, given_flow *found);

#endif
