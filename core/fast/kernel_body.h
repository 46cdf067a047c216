/* The steps of a kernel, written once for every vector width and for both sources of formulas. */
#ifndef CORE_FAST_KERNEL_BODY_H
#define CORE_FAST_KERNEL_BODY_H

#include "estimates/propagate.h"
#include "fast/lines.h"

#define FOUND_DIRECTLY                                                                                         \
    ((PSYCHRO_SET(PSYCHRO_SPECIFIC_VOLUME) * 2 - 1) & ~PSYCHRO_SET(PSYCHRO_RELATIVE_HUMIDITY))

/* Between this share and saturation, only the plain solver can say whether to warn or refuse. With no
 * pressure given, the estimates are lost in rounding sooner. */
#define NEAR_SATURATION (1 - 1e-6)
#define NEAR_SATURATION_WITHOUT_PRESSURE (1 - 1e-3)

/* From a balance, drier air than this mole fraction is lost in the rounding of its terms. */
#define DRIEST_FROM_BALANCE 1e-6
#define DRIEST_FROM_TWO_HEATS 1e-4

/* The reported one is the given one, else the one over water, else the one over ice. `given` may be NULL. */
static wet_bulbs find_wet_bulbs(workspace *air, bool supercooled, vec dew_point, const vec *given) {
    mask has_warm;
    mask has_cold;
    find_phases(air, supercooled, &has_warm, &has_cold);
    const mask is_cold = given ? (mask)(*given < 0) : ~has_warm;
    has_warm |= ~is_cold; /* a given bulb is wet from 0 degC, a little below the triple point */
    const mask has_other = has_warm & has_cold;
    const mask needs_warm = given ? has_other & is_cold : has_warm;
    const mask needs_cold = given ? has_other & ~is_cold : has_cold;
    const vec warm = any(needs_warm) ? find_wet_bulb(air, false, dew_point) : splat(NAN);
    const vec cold = any(needs_cold) ? find_wet_bulb(air, true, dew_point) : splat(NAN);
    const vec other = choose(has_other, choose(is_cold, warm, cold), splat(NAN));
    const mask settled = ~has_other | (mask)(other < INFINITY);
    return (wet_bulbs){choose(settled, given ? *given : choose(is_cold, cold, warm), splat(NAN)), other,
                       is_cold};
}

/* `dew` and `bulb` are the given ones, or NULL. */
static void find_temperatures(workspace *air, bool supercooled, const vec *dew, const vec *bulb,
                              solution *found) {
    const mask at_saturation = where(air->x == air->saturated);
    vec *value = found->value;
    found->dew_is_cold = where((dew ? *dew : air->t) < air->freezing);
    value[PSYCHRO_DEW_POINT] =
        dew ? *dew : choose(at_saturation, air->t, lesser(air->t, find_dew_point(air, &found->dew_is_cold)));
    found->bulbs = find_wet_bulbs(air, supercooled, value[PSYCHRO_DEW_POINT], bulb);
    value[PSYCHRO_WET_BULB] =
        bulb ? found->bulbs.t
             : choose(at_saturation, air->t, lesser(air->t, greater(value[PSYCHRO_DEW_POINT], found->bulbs.t)));
    value[PSYCHRO_FROST_POINT] = pick(value[PSYCHRO_DEW_POINT] <= TRIPLE_POINT, value[PSYCHRO_DEW_POINT], NAN);
}

/* The lanes that need no refusal, and no warning but the two that a kernel gives. */
static mask is_ordinary(const workspace *air, psychro_set given, const vec *value) {
    const psychro_set site = PSYCHRO_SET(PSYCHRO_DRY_BULB, PSYCHRO_PRESSURE);

    const bool can_say_saturated =
        (given & site) == site &&
        !(given & PSYCHRO_SET(PSYCHRO_HUMIDITY_RATIO, PSYCHRO_SPECIFIC_HUMIDITY, PSYCHRO_VAPOR_PRESSURE,
                              PSYCHRO_ENTHALPY, PSYCHRO_SPECIFIC_VOLUME, PSYCHRO_ABSOLUTE_HUMIDITY));
    const double driest = (given & HEATS) == HEATS ? DRIEST_FROM_TWO_HEATS : DRIEST_FROM_BALANCE;
    const double wettest =
        given & PSYCHRO_SET(PSYCHRO_PRESSURE) ? NEAR_SATURATION : NEAR_SATURATION_WITHOUT_PRESSURE;
    mask ordinary = between(air->x, splat(driest), air->saturated * wettest);
    if (can_say_saturated) {
        ordinary |= where(air->x == air->saturated);
    }
    if (given & PSYCHRO_SET(PSYCHRO_WET_BULB, PSYCHRO_WET_BULB_DEPRESSION)) {
        /* A wet bulb in air that is saturated over ice is a case of its own. */
        ordinary &= where(value[PSYCHRO_WET_BULB] < 0) | where(air->t >= air->freezing);
    }
    if (given & PSYCHRO_SET(PSYCHRO_FROST_POINT)) {
        ordinary &= where(value[PSYCHRO_DEW_POINT] < air->freezing);
    }
    return ordinary & between(value[PSYCHRO_WET_BULB], value[PSYCHRO_DEW_POINT], air->t);
}

static void find_state(workspace *air, const kernel_job *job, const vec inputs[3], solution *found) {
    vec *value = found->value;
    vec dew = splat(NAN);
    vec bulb = splat(NAN);
    psychro_set given = 0;
    locate_lanes(air, job, inputs[job->first], inputs[job->second]);
    for (int i = 0; i < 3; i++) {
        const psychro_property property = job->inputs[i].property;
        given |= PSYCHRO_SET(property);
        if (property == PSYCHRO_DEW_POINT || property == PSYCHRO_FROST_POINT) {
            dew = inputs[i];
        } else if (property == PSYCHRO_WET_BULB || property == PSYCHRO_WET_BULB_DEPRESSION) {
            bulb = property == PSYCHRO_WET_BULB ? inputs[i] : air->t - inputs[i];
        }
    }
    const bool has_bulb = given & PSYCHRO_SET(PSYCHRO_WET_BULB, PSYCHRO_WET_BULB_DEPRESSION);
    const bool has_dew = given & PSYCHRO_SET(PSYCHRO_DEW_POINT, PSYCHRO_FROST_POINT);
    if (has_bulb) {
        air->x = choose(where(bulb == air->t), air->saturated, air->x);
    }
    find_bulk(air, job->wanted, value);
    value[PSYCHRO_DRY_BULB] = air->t;
    value[PSYCHRO_PRESSURE] = air->p;
    value[PSYCHRO_HUMIDITY_RATIO] = air->w;
    value[PSYCHRO_ENTHALPY] = air->enthalpy;
    find_temperatures(air, job->supercooled, has_dew ? &dew : NULL, has_bulb ? &bulb : NULL, found);
    found->solved = is_ordinary(air, given, value) & within_reach(air, given, found);
    if (!job->values_only || (job->wanted & ~FOUND_DIRECTLY)) {
        fill_defined(value, air->x, air->saturated);
    }
    for (int i = 0; i < 3; i++) {
        value[job->inputs[i].property] = inputs[i];
    }
}

static void add_frost_point(workspace *air, solution *found) {
    mask exists;
    const vec frost = find_frost_point(air, &exists);
    found->value[PSYCHRO_FROST_POINT] = choose(exists, frost, splat(NAN));
    found->solved &= ~exists | where(frost < INFINITY);
}

static void store_estimates(const kernel_job *job, const propagated *estimates, kernel_group *group,
                            size_t lane) {
    for (psychro_set left = job->wanted; left != 0; left &= left - 1) {
        const int each = __builtin_ctzll(left);
        store(group->error[each] + lane, estimates->error[each]);
        store(group->uncertainty[each] + lane, estimates->uncertainty[each]);
        for (int i = 0; i < 3 && job->with_moves; i++) {
            store(group->by[each][i] + lane, estimates->by[each][i]);
        }
    }
    store(group->weakest.input + lane, estimates->weakest.input);
    store(group->weakest.output + lane, estimates->weakest.output);
    store(group->weakest.reading_error + lane, estimates->weakest.reading_error);
    store(group->weakest.shift + lane, estimates->weakest.shift);
    store(group->weakest.share_of_limit + lane, estimates->weakest.share_of_limit);
}

/* Returns the lanes that are ill-conditioned. The fits' slopes are good to a few percent, so the plain solver
 * decides a close case. */
APART mask find_estimates(workspace *air, const kernel_job *job, solution *found, kernel_group *group,
                          size_t lane) {
    const double close = 0.03;
    slopes local;
    propagated estimates;
    local.supercooled = job->supercooled;
    linearise(air, found, job->wanted & PSYCHRO_SET(PSYCHRO_ENTROPY), &local);
    local.frost = local.dew;
    if (job->supercooled && (job->wanted & PSYCHRO_SET(PSYCHRO_FROST_POINT))) {
        add_frost_point(air, found);
        local.frost = frost_slopes(air, found->value[PSYCHRO_FROST_POINT]);
    }
    propagate(job->inputs, found->value, &local, job->wanted, &estimates);
    store_estimates(job, &estimates, group, lane);
    found->solved &= where(magnitude(estimates.determinant) > 0) &
                     where(magnitude(estimates.weakest.share_of_limit - 1) > close);
    return where(estimates.weakest.share_of_limit > 1);
}

/* As one function, the chains of the dew point and the wet bulb overlap. Inside its caller's loop, every
 * coefficient would first be copied to the stack. */
APART void solve_lanes(const kernel_job *job, kernel_group *group, size_t lane) {
    const vec inputs[3] = {load(group->given[0] + lane), load(group->given[1] + lane),
                           load(group->given[2] + lane)};
    workspace air;
    solution found;
    mask warnings = {0};
    begin_workspace(&air, load(group->given[job->pressure] + lane), job->supercooled);
    find_state(&air, job, inputs, &found);
    if (!job->values_only) {
        warnings = find_estimates(&air, job, &found, group, lane) & PSYCHRO_ILL_CONDITIONED;
    } else if (job->supercooled && (job->wanted & PSYCHRO_SET(PSYCHRO_FROST_POINT))) {
        add_frost_point(&air, &found);
    }
    for (psychro_set left = job->wanted; left != 0; left &= left - 1) {
        store(group->value[__builtin_ctzll(left)] + lane, found.value[__builtin_ctzll(left)]);
    }
    const mask has_two =
        where(magnitude(found.bulbs.other - found.value[PSYCHRO_WET_BULB]) > DISTINCT_WET_BULBS);
    warnings |= has_two & PSYCHRO_TWO_WET_BULBS;
    store(group->other_bulb + lane, choose(has_two, found.bulbs.other, splat(NAN)));
    store(group->steps + lane, air.steps);
    memcpy(group->solved + lane, &found.solved, sizeof found.solved);
    memcpy(group->warnings + lane, &warnings, sizeof warnings);
}

void KERNEL(const kernel_job *job, kernel_group *group, size_t count) {
    for (size_t lane = 0; lane < count; lane += WIDTH) {
        solve_lanes(job, group, lane);
    }
}

#endif
