#include "fluids/uncertainty.h"

#include "fluids/fluid.h"
#include "numeric/arithmetic.h"

#define NUMERIC_SHARE 1e-7
#define NEAR_CRITICAL 5.0 /* K: the project's reading of "except near the critical point" */

/* Relative uncertainties, from the abstracts of the equations' papers. */
static const struct {
    psychro_fluid fluid;
    double density, heat_capacity, saturation;
    double max_temperature, max_pressure; /* K, Pa: where the figures end */
    const char *basis;
} published[] = {
    {PSYCHRO_AIR, 0.001, 0.01, 0, 873, 70e6,
     "the published uncertainty for density, volume and specific heat; for the rest, the numerics only"},
    {PSYCHRO_R23, 0.001, 0.005, 0.002, 475, 120e6,
     "the published uncertainty for density, volume, specific heat and saturation; for the rest, the numerics "
     "only"},
};

static double saturation_log_slope(psychro_fluid fluid, double T) {
    const fluid_equation *equation = fluid_entries[fluid].equation;
    const fluid_anchors *anchors = &derived_anchors[fluid];
    return (interpolate_coexistence(equation, anchors, T).ln_pressure -
            interpolate_coexistence(equation, anchors, T - 0.01).ln_pressure) /
           0.01;
}

void fill_fluid_errors(psychro_fluid fluid, const psychro_fluid_input inputs[2], psychro_fluid_state *state) {
    /* What "small" is for a property that passes through zero. */
    static const double scale[PSYCHRO_FLUID_PROPERTY_COUNT] = {[PSYCHRO_FLUID_TEMPERATURE] =
                                                                   PSYCHRO_ZERO_CELSIUS,
                                                               [PSYCHRO_FLUID_QUALITY] = 1,
                                                               [PSYCHRO_FLUID_ENTHALPY] = 1e5,
                                                               [PSYCHRO_FLUID_ENTROPY] = 1e3,
                                                               [PSYCHRO_FLUID_INTERNAL_ENERGY] = 1e5};
    const double *value = state->value;
    double *error = state->error;
    const double T = kelvin(value[PSYCHRO_FLUID_TEMPERATURE]);
    const bool saturated = !isnan(value[PSYCHRO_FLUID_QUALITY]);
    const bool near_critical = has_liquid(&fluid_entries[fluid]) &&
                               fabs(T - fluid_entries[fluid].equation->reducing_temperature) < NEAR_CRITICAL;
    for (int i = 0; i < PSYCHRO_FLUID_PROPERTY_COUNT; i++) {
        error[i] = (near_critical ? 1000 : 1) * NUMERIC_SHARE * (fabs(value[i]) + scale[i]);
    }
    state->info.error_basis = "the numerics only: the equation's own uncertainty is not included";
    for (size_t i = 0; i < COUNT_OF(published); i++) {
        if (published[i].fluid != fluid || near_critical || T > published[i].max_temperature ||
            value[PSYCHRO_FLUID_PRESSURE] > published[i].max_pressure) {
            continue;
        }
        const double density = saturated ? published[i].saturation : published[i].density;
        error[PSYCHRO_FLUID_DENSITY] += density * value[PSYCHRO_FLUID_DENSITY];
        error[PSYCHRO_FLUID_SPECIFIC_VOLUME] += density * value[PSYCHRO_FLUID_SPECIFIC_VOLUME];
        error[PSYCHRO_FLUID_SPECIFIC_HEAT] += published[i].heat_capacity * value[PSYCHRO_FLUID_SPECIFIC_HEAT];
        error[PSYCHRO_FLUID_PRESSURE] +=
            saturated ? published[i].saturation * value[PSYCHRO_FLUID_PRESSURE] : 0;
        error[PSYCHRO_FLUID_TEMPERATURE] +=
            saturated ? published[i].saturation / saturation_log_slope(fluid, T) : 0;
        state->info.error_basis = published[i].basis;
    }
    error[inputs[0].property] = error[inputs[1].property] = 0;
}
