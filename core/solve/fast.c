#include "solve/fast.h"

#include "numeric/arithmetic.h"
#include "solve/describe.h"
#include "solve/solve.h"

#define MOISTURE_INPUTS                                                                                        \
    (PSYCHRO_BIT(PSYCHRO_RELATIVE_HUMIDITY) | PSYCHRO_BIT(PSYCHRO_HUMIDITY_RATIO) |                            \
     PSYCHRO_BIT(PSYCHRO_DEW_POINT) | PSYCHRO_BIT(PSYCHRO_VAPOR_PRESSURE))

#define FROM_KERNEL ((PSYCHRO_BIT(PSYCHRO_SPECIFIC_VOLUME + 1) - 1) & ~PSYCHRO_BIT(PSYCHRO_RELATIVE_HUMIDITY))

/* Water near 0 degC, rounded from IAPWS-95 and IAPWS-06. They enter only slopes, which need two digits. */
#define LIQUID_HEAT_CAPACITY 4190.0 /* J/(kg K) */
#define ICE_HEAT_CAPACITY 2090.0    /* J/(kg K) */
#define CONDENSATE_VOLUME 1e-3      /* m3/kg */
#define VAPOR_ENTROPY 9157.0        /* J/(kg K), of the ideal gas at the triple point, as in models/virial.c */
#define VAPOR_GAS_CONSTANT (GAS_CONSTANT / WATER_MOLAR_MASS)

bool fast_prepare(const psychro_input inputs[3], const psychro_options *options, fast_plan *plan) {
    plan->dry_bulb = plan->pressure = plan->moisture = 3;
    for (size_t i = 0; i < 3; i++) {
        const psychro_property property = inputs[i].property;
        if ((unsigned)property >= PSYCHRO_PROPERTY_COUNT ||
            !(inputs[i].uncertainty >= 0 && inputs[i].uncertainty < INFINITY)) {
            return false;
        }
        plan->dry_bulb = property == PSYCHRO_DRY_BULB ? i : plan->dry_bulb;
        plan->pressure = property == PSYCHRO_PRESSURE ? i : plan->pressure;
        plan->moisture = PSYCHRO_BIT(property) & MOISTURE_INPUTS ? i : plan->moisture;
    }
    if (plan->dry_bulb == 3 || plan->pressure == 3 || plan->moisture == 3) {
        return false;
    }
    plan->wanted = options->fields ? options->fields : PSYCHRO_ALL_PROPERTIES;
    plan->values_only = options->values_only;
    plan->kernel = kernel_avx2_available() ? kernel_avx2 : kernel_portable;
    plan->job = (kernel_job){
        .moisture = inputs[plan->moisture].property,
        .supercooled = options->supercooled,
        .with_slopes = !options->values_only,
        .with_pure = plan->wanted & PSYCHRO_BIT(PSYCHRO_SATURATION_PRESSURE),
        .with_entropy = plan->wanted & PSYCHRO_BIT(PSYCHRO_ENTROPY),
        .with_frost = plan->wanted & PSYCHRO_BIT(PSYCHRO_FROST_POINT),
    };
    return true;
}

static saturation_slopes saturation_of(const saturation_lanes *point, size_t lane, double p, bool supercooled) {
    const double enhancement = point->fraction[lane] * p / point->pure[lane];
    const water_phase phase = supercooled || point->t[lane] >= TRIPLE_POINT ? LIQUID : ICE;
    return (saturation_slopes){point->fraction[lane], point->log_slope[lane], -1,
                               saturation_uncertainty(point->t[lane], phase, enhancement)};
}

static enthalpy_slopes enthalpy_of(double t, double w, double residual) {
    return (enthalpy_slopes){
        {AIR_HEAT_CAPACITY + VAPOR_HEAT_CAPACITY * w, residual, VAPOR_ENTHALPY + VAPOR_HEAT_CAPACITY * t},
        residual};
}

static void fill_slopes(const kernel_job *job, const kernel_group *group, size_t lane, slopes *local) {
    const double t = group->dry.t[lane];
    const double p = group->p[lane];
    const double w = group->w[lane];
    const double v = group->volume[lane];
    const double bulb = group->bulb.t[lane];
    local->supercooled = job->supercooled;
    local->dry = saturation_of(&group->dry, lane, p, job->supercooled);
    local->dew = saturation_of(&group->dew, lane, p, job->supercooled);
    local->bulb = saturation_of(&group->bulb, lane, p, job->supercooled);
    local->frost =
        job->supercooled && job->with_frost ? saturation_of(&group->frost, lane, p, false) : local->dew;
    local->air = enthalpy_of(t, w, group->residual_enthalpy[lane]);
    local->bulb_air = enthalpy_of(bulb, ratio_from_fraction(MASS_RATIO, local->bulb.fraction),
                                  group->bulb_residual_enthalpy[lane]);
    local->volume = (gradient){v / kelvin(t), -v, v / (MASS_RATIO + w)};
    local->condensate = group->condensate[lane];
    local->condensate_by_t =
        job->supercooled || bulb >= TRIPLE_POINT ? LIQUID_HEAT_CAPACITY : ICE_HEAT_CAPACITY;
    local->condensate_by_p = CONDENSATE_VOLUME * p;
    local->pure_by_t = local->dry.by_t;
    local->pure_uncertainty = iapws_uncertainty(t, job->supercooled ? LIQUID : ICE);
    if (job->with_entropy) {
        const double vapor = VAPOR_ENTROPY + VAPOR_HEAT_CAPACITY * log(kelvin(t) / kelvin(TRIPLE_POINT)) -
                             VAPOR_GAS_CONSTANT * log(group->x[lane] * p / TRIPLE_POINT_PRESSURE);
        local->entropy =
            (gradient){local->air.enthalpy.t / kelvin(t), -VAPOR_GAS_CONSTANT * (MASS_RATIO + w), vapor};
    }
}

static double frost_point_in(const kernel_job *job, const kernel_group *group, size_t lane) {
    if (job->supercooled) {
        return group->frost.t[lane];
    }
    return group->dew.t[lane] <= TRIPLE_POINT ? group->dew.t[lane] : NAN;
}

bool fast_finish(const fast_plan *plan, const kernel_group *group, size_t lane, const psychro_input inputs[3],
                 psychro_state *state, sensitivities *moves) {
    if (!group->solved[lane]) {
        return false;
    }
    const kernel_job *job = &plan->job;
    double *value = state->value;
    const double dew_point = group->dew.t[lane];
    begin_state(state, PSYCHRO_RP1485);
    state->method = "newton";
    state->iterations = NEWTON_STEPS;
    value[PSYCHRO_DRY_BULB] = group->dry.t[lane];
    value[PSYCHRO_WET_BULB] = group->bulb.t[lane];
    value[PSYCHRO_DEW_POINT] = dew_point;
    value[PSYCHRO_PRESSURE] = group->p[lane];
    value[PSYCHRO_HUMIDITY_RATIO] = group->w[lane];
    value[PSYCHRO_ENTHALPY] = group->enthalpy[lane];
    value[PSYCHRO_SPECIFIC_VOLUME] = group->volume[lane];
    value[PSYCHRO_ENTROPY] =
        job->with_entropy ? entropy_from_smooth(group->smooth_entropy[lane], group->p[lane], group->x[lane])
                          : NAN;
    value[PSYCHRO_SATURATION_PRESSURE] = job->with_pure ? group->dry.pure[lane] : NAN;
    value[PSYCHRO_FROST_POINT] = job->with_frost ? frost_point_in(job, group, lane) : NAN;
    if (!plan->values_only || (plan->wanted & ~FROM_KERNEL)) {
        fill_defined(value, group->x[lane], group->dry.fraction[lane]);
    }
    value[job->moisture] = group->moisture[lane];
    if (fabs(group->other_bulb[lane] - group->bulb.t[lane]) > DISTINCT_WET_BULBS) {
        state->other_wet_bulb = group->other_bulb[lane];
        state->warnings |= PSYCHRO_TWO_WET_BULBS;
    }
    if (plan->values_only) {
        return true;
    }
    slopes local;
    sensitivities unused;
    fill_slopes(job, group, lane, &local);
    return estimate(inputs, &local, plan->wanted, state, moves ? moves : &unused);
}

bool fast_solve(const psychro_input inputs[3], const psychro_options *options, psychro_state *state,
                sensitivities *moves) {
    fast_plan plan;
    if (!fast_prepare(inputs, options, &plan)) {
        return false;
    }
    kernel_group group;
    for (size_t lane = 0; lane < GROUP_SIZE; lane++) {
        group.dry.t[lane] = inputs[plan.dry_bulb].value;
        group.p[lane] = inputs[plan.pressure].value;
        group.moisture[lane] = inputs[plan.moisture].value;
    }
    for (int i = 0; i < PSYCHRO_PROPERTY_COUNT; i++) {
        state->value[i] = state->error[i] = state->uncertainty[i] = NAN;
    }
    plan.kernel(&plan.job, &group);
    return fast_finish(&plan, &group, 0, inputs, state, moves);
}
