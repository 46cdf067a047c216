#include "fuzz/fuzz.h"
#include "psychro/fluids.h"
#include "psychro/measures.h"

#include <math.h>

typedef struct {
    uint8_t model, flags, property[3];
    struct {
        uint8_t raw;
        int32_t step;
        double any;
    } value[3];
} choices;

/* Any bits at all, or a number of the property's own size, so that states get solved too. */
static double value_of(const choices *chosen, int i, psychro_property property) {
    static const double steps[PSYCHRO_PROPERTY_COUNT] = {1e-2, 1e-2, 1e-2, 100, 1e-5, 1e-4, 100,  1e-4, 1,
                                                         1,    1,    1,    1,   1e-4, 1e-5, 1e-5, 1e-2, 1e-2};
    return chosen->value[i].raw % 4 == 0
               ? chosen->value[i].any
               : (chosen->value[i].step % (chosen->value[i].raw % 4 == 1 ? 100001 : 10001)) * steps[property];
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    choices chosen = {0};
    psychro_input inputs[3];
    psychro_state state;
    memcpy(&chosen, data, size < sizeof chosen ? size : sizeof chosen);
    for (int i = 0; i < 3; i++) {
        const psychro_property property = (psychro_property)(chosen.property[i] % PSYCHRO_PROPERTY_COUNT);
        inputs[i] = (psychro_input){property, value_of(&chosen, i, property), 0};
    }
    const psychro_options options = {.model = (psychro_model)(chosen.model % PSYCHRO_MODEL_COUNT),
                                     .supercooled = chosen.flags & 1,
                                     .tolerance = chosen.flags & 2 ? 0.1 : 0};
    if (psychro_solve(inputs, &options, &state) == PSYCHRO_OK) {
        const double *value = state.value;
        REQUIRE(!(value[PSYCHRO_DEW_POINT] > value[PSYCHRO_WET_BULB]) &&
                value[PSYCHRO_WET_BULB] <= value[PSYCHRO_DRY_BULB]);
        REQUIRE(value[PSYCHRO_RELATIVE_HUMIDITY] >= 0 && value[PSYCHRO_RELATIVE_HUMIDITY] <= 1 &&
                value[PSYCHRO_HUMIDITY_RATIO] <= 10.001);
        for (int i = 0; i < PSYCHRO_PROPERTY_COUNT; i++) {
            REQUIRE(isfinite(value[i]) ? state.error[i] >= 0 && isfinite(state.error[i]) : isnan(value[i]));
        }
        psychro_output more = {.property = PSYCHRO_SPECIFIC_HEAT +
                                           chosen.flags / 4 % (PSYCHRO_HUMIDEX - PSYCHRO_SPECIFIC_HEAT + 1)};
        REQUIRE(psychro_evaluate(inputs, 3, &options, &more, 1, &state) == PSYCHRO_OK);
        REQUIRE(isfinite(more.value) && more.error >= 0 && isfinite(more.error));
    }
    psychro_fluid_state fluid;
    const psychro_fluid_input pair[2] = {{(psychro_fluid_property)(chosen.property[0] % 5), inputs[0].value},
                                         {(psychro_fluid_property)(chosen.property[1] % 5), inputs[1].value}};
    if (psychro_solve_fluid((psychro_fluid)(chosen.model % PSYCHRO_FLUID_COUNT), pair, &fluid) == PSYCHRO_OK) {
        REQUIRE(fluid.value[PSYCHRO_FLUID_DENSITY] > 0 && isfinite(fluid.value[PSYCHRO_FLUID_ENTROPY]) &&
                !(fluid.value[PSYCHRO_FLUID_SPECIFIC_HEAT] <= 0));
    }
    return 0;
}
