/* A fluid's state with its errors. The published figures hold at a given temperature, with the pressure or the
 * quality. Where the inputs are others, the error of each moves the state, and that is added. */
#include "fluids/flash.h"
#include "fluids/fluid.h"
#include "fluids/published.h"
#include "numeric/arithmetic.h"
#include "numeric/probe.h"

#define TEMPERATURE PSYCHRO_FLUID_TEMPERATURE
#define PRESSURE PSYCHRO_FLUID_PRESSURE
#define QUALITY PSYCHRO_FLUID_QUALITY
#define ENTHALPY PSYCHRO_FLUID_ENTHALPY
#define ENTROPY PSYCHRO_FLUID_ENTROPY
#define DENSITY PSYCHRO_FLUID_DENSITY
#define VOLUME PSYCHRO_FLUID_SPECIFIC_VOLUME

#define NUMERIC_SHARE 1e-7

/* The project's assumptions, where the papers say only that their figures do not hold. */
#define CRITICAL_REACH 0.05    /* in T / Tc, either way */
#define CRITICAL_WIDENING 20.0 /* at the critical point itself */
#define BEYOND_WIDENING 5.0

/* Clapeyron's equation gives the latent heat the error of the vapour's volume, and that of the vapour
 * pressure's slope. The slope's is about this multiple of the pressure's own, if that changes sign over 20 K.
 */
#define SLOPE_MULTIPLE 3.0

/* 1 at the critical point, and 0 from CRITICAL_REACH in temperature or from thin vapour and dense liquid. */
static double nearness_to_critical(const fluid_equation *equation, const double *value) {
    const double by_temperature =
        1 - fabs(kelvin(value[TEMPERATURE]) / equation->reducing_temperature - 1) / CRITICAL_REACH;
    const double delta = value[DENSITY] / (equation->reducing_density * equation->molar_mass);
    const double by_density = isnan(value[QUALITY]) ? 1 - (delta - 1) * (delta - 1) : 1;
    return fmax(0, by_temperature) * fmax(0, by_density);
}

/* Enthalpy and entropy count from the reference state at 0 degC. The part that heating explains has the heat
 * capacity's error, and the rest the latent heat's. */
static void fill_caloric(psychro_fluid fluid, const published_figures *figures, const double *value,
                         double *own) {
    const fluid_entry *entry = &fluid_entries[fluid];
    const fluid_anchors *anchors = &derived_anchors[fluid];
    const double start = kelvin(entry->datum == DATUM_TRIPLE_POINT ? 0.01 : 0);
    const double delta =
        has_liquid(entry) ? interpolate_coexistence(entry->equation, anchors, start).liquid : 1e-3;
    const double capacity = fluid_point_at(entry->equation, anchors, start, delta).heat_capacity;
    const double T = kelvin(value[TEMPERATURE]);
    const double heated[2] = {capacity * (T - start), capacity * log(T / start)};
    const double zero[2] = {entry->datum == DATUM_IIR ? 200e3 : 0, entry->datum == DATUM_IIR ? 1e3 : 0};
    const double latent_share = figures->vapor_density + SLOPE_MULTIPLE * figures->vapor_pressure;
    for (int i = 0; i < 2; i++) {
        own[ENTHALPY + i] = figures->heat_capacity * fabs(heated[i]) +
                            latent_share * fabs(value[ENTHALPY + i] - zero[i] - heated[i]);
    }
}

static double density_share(const published_figures *figures, const psychro_fluid_state *state) {
    if (state->phase == PSYCHRO_COMPRESSED_LIQUID || state->phase == PSYCHRO_SATURATED_LIQUID) {
        return figures->liquid_density;
    }
    /* A saturated vapour's density goes with its pressure. */
    return figures->vapor_density + (isnan(state->value[QUALITY]) ? 0 : figures->vapor_pressure);
}

static void fill_own_errors(psychro_fluid fluid, psychro_fluid_state *state, double *own) {
    const double *value = state->value;
    const bool is_saturated = !isnan(value[QUALITY]);
    const bool is_liquid =
        state->phase == PSYCHRO_COMPRESSED_LIQUID || state->phase == PSYCHRO_SATURATED_LIQUID;
    const published_figures figures =
        figures_for(fluid, kelvin(value[TEMPERATURE]), value[PRESSURE], is_saturated, is_liquid);
    const double near = nearness_to_critical(fluid_entries[fluid].equation, value);
    const double far = figures.beyond ? BEYOND_WIDENING : 1;
    const double widening = far * (1 + (CRITICAL_WIDENING - 1) * near * near);
    /* No density is known better than the vapour's where the two phases become one. */
    const double density = fmax(density_share(&figures, state), near * figures.vapor_density) * widening;
    fill_caloric(fluid, &figures, value, own);
    own[ENTHALPY] *= far * (1 + near);
    own[ENTROPY] *= far * (1 + near);
    own[PRESSURE] = is_saturated ? figures.vapor_pressure * value[PRESSURE] * (1 + near) : 0;
    own[DENSITY] = density * value[DENSITY];
    own[VOLUME] = density * value[VOLUME];
    own[PSYCHRO_FLUID_INTERNAL_ENERGY] = own[ENTHALPY] + value[PRESSURE] * own[VOLUME];
    own[PSYCHRO_FLUID_SPECIFIC_HEAT] = figures.heat_capacity * widening * value[PSYCHRO_FLUID_SPECIFIC_HEAT];
    state->info.error_basis = figures.basis[widening > 1];
}

typedef struct {
    psychro_fluid fluid;
    const psychro_fluid_input *inputs;
    int which;
    double error; /* of that input */
    int property; /* the result that is asked for */
    bool is_tried[PROBE_POINTS], is_found[PROBE_POINTS];
    psychro_fluid_state moved[PROBE_POINTS];
} moved_input;

static double property_after_move(probe_point point, void *context) {
    moved_input *move = context;
    if (!move->is_tried[point]) {
        psychro_fluid_input nudged[2] = {move->inputs[0], move->inputs[1]};
        nudged[move->which].value += probe_share(point) * move->error;
        move->is_found[point] = flash_fluid(move->fluid, nudged, &move->moved[point]) == PSYCHRO_OK;
        move->is_tried[point] = true;
    }
    return move->is_found[point] ? move->moved[point].value[move->property] : NAN;
}

/* Adds how far each property moves with one input's error. */
static void carry(psychro_fluid fluid, const psychro_fluid_input inputs[2], int which, double error,
                  psychro_fluid_state *state) {
    moved_input move = {.fluid = fluid, .inputs = inputs, .which = which, .error = error};
    for (; move.property < PSYCHRO_FLUID_PROPERTY_COUNT; move.property++) {
        const double shift = probe_shift(property_after_move, &move, state->value[move.property]);
        state->error[move.property] += isnan(shift) ? 0 : fabs(shift);
    }
}

psychro_status psychro_solve_fluid(psychro_fluid fluid, const psychro_fluid_input inputs[2],
                                   psychro_fluid_state *state) {
    /* What "small" is for a property that passes through zero. */
    static const double scale[PSYCHRO_FLUID_PROPERTY_COUNT] = {[TEMPERATURE] = PSYCHRO_ZERO_CELSIUS,
                                                               [QUALITY] = 1,
                                                               [ENTHALPY] = 1e5,
                                                               [ENTROPY] = 1e3,
                                                               [PSYCHRO_FLUID_INTERNAL_ENERGY] = 1e5};
    double own[PSYCHRO_FLUID_PROPERTY_COUNT] = {0};
    const psychro_status status = flash_fluid(fluid, inputs, state);
    if (status != PSYCHRO_OK) {
        return status;
    }
    fill_own_errors(fluid, state, own);
    for (int i = 0; i < PSYCHRO_FLUID_PROPERTY_COUNT; i++) {
        state->error[i] = own[i] + NUMERIC_SHARE * (fabs(state->value[i]) + scale[i]);
    }
    for (int which = 0; which < 2; which++) {
        if (own[inputs[which].property] > 0) {
            carry(fluid, inputs, which, own[inputs[which].property], state);
        }
    }
    state->error[inputs[0].property] = state->error[inputs[1].property] = 0;
    return PSYCHRO_OK;
}
