/* The kernel on the plain formulas, for the whole range of their table. Define WIDTH, KERNEL and
 * MISFITS first. */
#ifndef CORE_FAST_EXACT_KERNEL_H
#define CORE_FAST_EXACT_KERNEL_H

#include "estimates/stencil.h"
#include "fast/exact/inverse.h"
#include "fast/kernel_body.h"

#define WETTEST 0.94 /* mole fraction: just short of the largest humidity ratio that is served */

static void begin_workspace(workspace *air, vec p, bool supercooled) {
    air->p = p;
    air->per_p = 1 / p;
    air->supercooled = supercooled;
    air->freezing = supercooled ? 0 : TRIPLE_POINT;
    air->steps = splat(0);
    air->t = air->saturated = splat(NAN);
}

static chart_line bulb_line(workspace *air, vec bulb) {
    return exact_bulb_line(bulb, air->p, ice_where(air, where(bulb < 0)));
}

APART void set_dry_bulb(workspace *air, vec t) {
    real_isotherm_at(t, air->p, ice_where(air, where(t < air->freezing)), splat(0), &air->dry);
    air->t = t;
    air->saturated = air->dry.saturated_fraction;
}

static vec fraction_on(const workspace *air, const chart_line *line) {
    return exact_fraction_on(air->t, air->p, line);
}

static void find_bulk(workspace *air, psychro_set wanted, vec value[PSYCHRO_PROPERTY_COUNT]) {
    const gas_terms *gas = &air->dry.terms.gas;
    const molar_gas mole = molar_gas_at(gas, air->p, air->x);
    const vec moles = 1 / ((1 - air->x) * AIR_MOLAR_MASS); /* of mixture per kg of dry air */
    air->w = MASS_RATIO * air->x / (1 - air->x);
    air->enthalpy = (mole.ideal_enthalpy + mole.residual_enthalpy) * moles;
    value[PSYCHRO_SPECIFIC_VOLUME] = mole.volume * moles;
    value[PSYCHRO_SATURATION_PRESSURE] = air->dry.terms.saturation_pressure;
    value[PSYCHRO_ENTROPY] = WANTS(ENTROPY)
                                 ? entropy_from_smooth(smooth_entropy_at(gas, air->p, air->x), air->p, air->x)
                                 : splat(NAN);
}

/* Saturation has a small step at freezing, which grows with the pressure. A root beside it may have a twin. */
static mask is_on_its_side(const workspace *air, vec t, mask is_cold) {
    const vec margin = 2 * TRIPLE_POINT * greater(splat(1), air->p * (1 / 2e5));
    return (is_cold & where(t < -margin)) | (~is_cold & where(t > margin));
}

static mask within_reach(const workspace *air, psychro_set given, const solution *found) {
    const wet_bulbs *bulbs = &found->bulbs;
    const psychro_range pressure = rp1485_model.info.pressure;

    mask inside = between(air->p, splat(pressure.low), splat(pressure.high)) & where(air->x < WETTEST) &
                  where(air->enthalpy < INFINITY) &
                  is_on_its_side(air, found->value[PSYCHRO_DEW_POINT], found->dew_is_cold) &
                  is_on_its_side(air, bulbs->t, bulbs->is_cold) &
                  (~where(bulbs->other < INFINITY) | is_on_its_side(air, bulbs->other, ~bulbs->is_cold));
    if (!(given & PSYCHRO_SET(PSYCHRO_DRY_BULB))) {
        inside &= is_on_its_side(air, air->t, where(air->t < 0));
    }
    return inside;
}

APART void isotherm_near(const workspace *air, vec t, mask is_ice, real_isotherm *near) {
    real_isotherm_at(t, air->p, is_ice, splat(0), near);
}

APART saturation_slopes point_slopes(const workspace *air, vec t, mask is_ice, water_phase cold) {
    real_isotherm point;
    real_isotherm_at(t, air->p, is_ice, splat(0), &point);
    return slopes_of_point(&point, cold);
}

static saturation_slopes frost_slopes(workspace *air, vec frost_point) {
    return point_slopes(air, frost_point, EVERYWHERE, ICE);
}

APART void linearise(workspace *air, const solution *found, bool with_entropy, slopes *local) {
    real_isotherm bulb;
    slopes_of_air(&air->dry, air->w, with_entropy, local);
    local->dew = point_slopes(air, found->value[PSYCHRO_DEW_POINT], ice_where(air, found->dew_is_cold),
                              air->supercooled ? LIQUID : ICE);
    isotherm_near(air, found->value[PSYCHRO_WET_BULB], ice_where(air, found->bulbs.is_cold), &bulb);
    slopes_of_bulb(&bulb, local);
}

/* How far the third input's line is from where the first two cross. A level line needs no dry bulb to be
 * compared with another, nor with the crossing of two lines of heat. */
APART vec misfit_of_third(const kernel_job *job, const kernel_group *group, size_t lane) {
    const psychro_set pair =
        PSYCHRO_SET(job->inputs[job->first].property) | PSYCHRO_SET(job->inputs[job->second].property);
    const vec first = load(group->given[job->first] + lane);
    const vec second = load(group->given[job->second] + lane);
    workspace air;
    begin_workspace(&air, load(group->given[TRIAL_PRESSURE] + lane), job->supercooled);
    const chart_line third =
        line_of(&air, job->inputs[job->third].property, load(group->given[job->third] + lane));
    if (!(pair & PSYCHRO_SET(PSYCHRO_DRY_BULB, PSYCHRO_RELATIVE_HUMIDITY)) && third.kind != HUMIDITY) {
        const vec x = line_of(&air, job->inputs[job->first].property, first).a;
        if (third.kind == LEVEL) {
            return x - third.a;
        }
        const chart_line heat = line_of(&air, job->inputs[job->second].property, second);
        return (heat.a - third.a) * (1 - x) + (heat.b - third.b) * x;
    }
    locate_lanes(&air, job, first, second);
    switch (third.kind) {
    case LEVEL: return air.x - third.a;
    case HUMIDITY: return air.x - third.a * air.saturated;
    default: return misfit_on(&air.dry.terms.gas, air.p, air.x, &third);
    }
}

void MISFITS(const kernel_job *job, kernel_group *group, size_t count) {
    for (size_t lane = 0; lane < count; lane += WIDTH) {
        store(group->misfit + lane, misfit_of_third(job, group, lane));
    }
}

#endif
