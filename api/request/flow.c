#include "request/flow.h"

#include <math.h>

enum { FLOW, FLOW_UNCERTAINTY };
static const param_spec flow_specs[] = {
    {.name = "flow",
     .title = "Flow",
     .description = "Needs a unit: actual volume (m3/s, m3/h, L/s, cfm), standard volume (scfm) or dry-air "
                    "mass (kg/s, lb/h)."},
    {.name = "u_flow",
     .description = "The uncertainty of the flow's sensor: in % of the flow, or in a unit of its kind."},
};
const param_group flow_group = GROUP_OF(flow_specs);

const param_group *const stream_groups[] = {&input_group, &uncertainty_group, &flow_group, NULL};

/* `flow_unit` is NULL where there is no flow to be uncertain of. */
static bool read_uncertainty(const params *args, const unit *flow_unit, given_flow *found) {
    const param *given = find_param(args, &flow_group, FLOW_UNCERTAINTY);
    reading value = {0, flow_unit};
    if (!given || !param_reading(given, NULL, &value, args->refusal)) {
        return !given;
    }
    const bool is_share = value.in && value.in->measures == DIM_FRACTION;
    if (!flow_unit || !value.in || !(is_share || value.in->measures == flow_unit->measures) ||
        !(value.number >= 0 && value.number < 1e12)) {
        return fail(args->refusal, PROBLEM_INVALID_VALUE, "u_flow",
                    "Give u_flow beside a flow, as \"5 %%\" or in a unit of the flow's kind.");
    }
    found->flow.uncertainty = span_to_si(value.in, value.number) * (is_share ? found->flow.value : 1);
    found->is_uncertain = true;
    return true;
}

bool read_given_flow(const params *args, given_flow *found) {
    static const dimension kinds[] = {[PSYCHRO_FLOW_MASS] = DIM_MASS_FLOW,
                                      [PSYCHRO_FLOW_VOLUME] = DIM_VOLUME_FLOW,
                                      [PSYCHRO_FLOW_STANDARD] = DIM_STANDARD_FLOW};
    const param *given = find_param(args, &flow_group, FLOW);
    reading value = {NAN, NULL};
    *found = (given_flow){.flow.value = given ? 0 : NAN};
    if (!param_reading(given, NULL, &value, args->refusal)) {
        return false;
    }
    for (psychro_flow_kind kind = 0; kind < COUNT_OF(kinds) && value.in; kind++) {
        if (value.in->measures == kinds[kind]) {
            found->flow = (psychro_flow){kind, span_to_si(value.in, value.number), 0};
            found->evidence = unit_evidence(value, NULL);
            return read_uncertainty(args, value.in, found);
        }
    }
    if (!given || (value.number == 0 && !value.in)) { /* 0 needs no unit */
        return read_uncertainty(args, NULL, found);
    }
    return fail(args->refusal, PROBLEM_INVALID_VALUE, "flow", "Give a flow such as \"5 m3/s\". %s",
                flow_specs[FLOW].description);
}
