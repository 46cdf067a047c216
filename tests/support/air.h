/* Shorthand for tests of the core. */
#ifndef TESTS_AIR_H
#define TESTS_AIR_H

#include "numeric/random.h"
#include "psychro/air.h"
#include "support/check.h"

#define TDB PSYCHRO_DRY_BULB
#define TWB PSYCHRO_WET_BULB
#define TDP PSYCHRO_DEW_POINT
#define P PSYCHRO_PRESSURE
#define W PSYCHRO_HUMIDITY_RATIO
#define RH PSYCHRO_RELATIVE_HUMIDITY
#define H PSYCHRO_ENTHALPY
#define V PSYCHRO_SPECIFIC_VOLUME
#define S PSYCHRO_ENTROPY
#define ATM PSYCHRO_STANDARD_PRESSURE

#define INPUTS(a, x, b, y, c, z) ((psychro_input[]){{a, x, 0}, {b, y, 0}, {c, z, 0}})
#define MODEL(id) (&(psychro_options){.model = (id)})

static inline psychro_state solved(const psychro_input inputs[3], const psychro_options *options) {
    psychro_state state;
    const psychro_status status = psychro_solve(inputs, options, &state);
    if (status != PSYCHRO_OK) {
        FAIL("status %d for %d=%.17g %d=%.17g %d=%.17g", status, inputs[0].property, inputs[0].value,
             inputs[1].property, inputs[1].value, inputs[2].property, inputs[2].value);
    }
    return state;
}

/* Draws air from a model's whole range: ice, both sides of freezing, dry, near saturation, above boiling. */
static inline psychro_state draw_state(uint64_t *seed, const psychro_options *options) {
    const psychro_model_info *info = psychro_describe_model(options->model ? options->model : PSYCHRO_RP1485);
    for (;;) {
        const double where = uniform(seed, 0, 1);
        const double how_wet = uniform(seed, 0, 1);
        const double t = where < 0.15   ? uniform(seed, -2, 10)
                         : where < 0.45 ? uniform(seed, -30, 60)
                                        : uniform(seed, info->dry_bulb.low, info->dry_bulb.high);
        const double p = uniform(seed, 0, 1) < 0.3 ? uniform(seed, 60e3, 110e3)
                                                   : log_uniform(seed, info->pressure.low, info->pressure.high);
        const double rh = how_wet < 0.02   ? 0
                          : how_wet < 0.04 ? 1
                          : how_wet < 0.2  ? log_uniform(seed, 1e-4, 0.1)
                          : how_wet < 0.3  ? 1 - log_uniform(seed, 1e-4, 0.02)
                                           : uniform(seed, 0, 1);
        psychro_state state;
        if (psychro_solve(INPUTS(TDB, t, P, p, RH, rh), options, &state) == PSYCHRO_OK) {
            return state;
        }
    }
}

#endif
