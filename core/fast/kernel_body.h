/* The fast path's arithmetic, written once for every vector width. */
#ifndef CORE_FAST_KERNEL_BODY_H
#define CORE_FAST_KERNEL_BODY_H

#include "estimates/propagate.h"
#include "fast/inverse.h"
#include "fast/linearise.h"
#include "models/defined.h"

#define FOUND_DIRECTLY                                                                                         \
    ((PSYCHRO_SET(PSYCHRO_SPECIFIC_VOLUME) * 2 - 1) & ~PSYCHRO_SET(PSYCHRO_RELATIVE_HUMIDITY))

/* A result that is a small difference of large terms magnifies the fits' errors. Past these mole fractions it
 * could be 1e-6 K off: they are where random states begin to be, with a margin. */
#define DRIEST 1e-6
#define DRIEST_FROM_HEAT(saturated) (4.5e-5 + 2e-3 * (saturated))
#define DRIEST_FROM_DEFICIT(saturated) (0.02 * (saturated))
#define DRIEST_FROM_VOLUME(saturated) (0.015 + 0.1 * (saturated))
#define WETTEST_FROM_HEAT 0.18 /* where the dry bulb is unknown, as for the next */
#define WETTEST_FROM_VOLUME 0.08

#define NEAR_SATURATION                                                                                        \
    (1 - 1e-6) /* between it and saturation, only the plain formulas can say whether to warn or refuse */
#define NEAR_FREEZING 0.01 /* K: saturation has a small step there, so a dry bulb may have a twin */

typedef struct {
    vec value[PSYCHRO_PROPERTY_COUNT];
    vec saturated, residual_enthalpy;
    mask dew_is_cold, solved;
    wet_bulbs bulbs;
} solution;

static psychro_set given_by(const kernel_job *job) {
    return PSYCHRO_SET(job->inputs[job->first].property) | PSYCHRO_SET(job->inputs[job->second].property);
}

static void find_bulk(workspace *air, bool with_entropy, solution *found) {
    const vec u = air->t * (1 / FIT_SCALE);
    const vec qx = air->q * air->x;
    const vec basis[GAS_BASES] = GAS_BASIS(air->q, air->x, qx);
    const vec mixture[2] = {splat(1), air->x};
    const vec moles = 1 / ((1 - air->x) * AIR_MOLAR_MASS); /* of mixture per kg of dry air */
    const vec compressibility = 1 + SURFACE(moist_gas_fit.excess_compressibility, basis, u);
    found->residual_enthalpy = residual_enthalpy(air->q, air->x, u) * moles;
    air->w = air->x * moles * (MASS_RATIO * AIR_MOLAR_MASS);
    air->enthalpy = SURFACE(moist_gas_fit.ideal_enthalpy, mixture, u) * moles + found->residual_enthalpy;
    found->value[PSYCHRO_DRY_BULB] = air->t;
    found->value[PSYCHRO_PRESSURE] = air->p;
    found->value[PSYCHRO_HUMIDITY_RATIO] = air->w;
    found->value[PSYCHRO_ENTHALPY] = air->enthalpy;
    found->value[PSYCHRO_SPECIFIC_VOLUME] =
        compressibility * (air->t + PSYCHRO_ZERO_CELSIUS) * air->per_p * moles * GAS_CONSTANT;
    found->value[PSYCHRO_ENTROPY] = splat(NAN);
    if (with_entropy) {
        const vec smooth = SURFACE(moist_gas_fit.ideal_entropy, mixture, u) +
                           SURFACE(moist_gas_fit.residual_entropy, basis, u);
        found->value[PSYCHRO_ENTROPY] = entropy_from_smooth(smooth, air->p, air->x);
    }
}

/* `dew` and `bulb` are the given ones, or NULL. */
static void find_temperatures(workspace *air, bool supercooled, const vec *dew, const vec *bulb,
                              solution *found) {
    const mask at_saturation = (mask)(air->x == found->saturated);
    vec *value = found->value;
    found->dew_is_cold = (mask)((dew ? *dew : air->t) < air->freezing);
    value[PSYCHRO_DEW_POINT] =
        dew ? *dew
            : choose(at_saturation, air->t,
                     lesser(air->t, saturation_temperature(air, air->x, &found->dew_is_cold)));
    found->bulbs = find_wet_bulbs(air, supercooled, bulb);
    value[PSYCHRO_WET_BULB] =
        bulb ? found->bulbs.t
             : choose(at_saturation, air->t, lesser(air->t, greater(value[PSYCHRO_DEW_POINT], found->bulbs.t)));
    found->solved &= between(value[PSYCHRO_DEW_POINT], splat(air->coldest), value[PSYCHRO_WET_BULB]) &
                     (mask)(value[PSYCHRO_WET_BULB] <= air->t);
}

/* The lanes whose state the fits give within 1e-6 K, and that need no warning or refusal. */
static mask within_fits(const workspace *air, psychro_set given, vec saturated) {
    const bool can_say_saturated =
        !(given & PSYCHRO_SET(PSYCHRO_HUMIDITY_RATIO, PSYCHRO_SPECIFIC_HUMIDITY, PSYCHRO_VAPOR_PRESSURE,
                              PSYCHRO_ENTHALPY, PSYCHRO_SPECIFIC_VOLUME, PSYCHRO_ABSOLUTE_HUMIDITY));
    const mask inside = between(air->t, splat(air->coldest), splat(FIT_HOTTEST)) &
                        between(air->p, splat(FIT_LOWEST_PRESSURE), splat(FIT_HIGHEST_PRESSURE)) &
                        (between(air->x, splat(DRIEST), saturated * NEAR_SATURATION) |
                         (can_say_saturated ? (mask)(air->x == saturated) : (mask){0}));
    if (!(given & PSYCHRO_SET(PSYCHRO_DRY_BULB))) {
        const double wettest =
            given & PSYCHRO_SET(PSYCHRO_SPECIFIC_VOLUME) ? WETTEST_FROM_VOLUME : WETTEST_FROM_HEAT;
        return inside & (mask)(magnitude(air->t - air->freezing) > NEAR_FREEZING) & (mask)(air->x < saturated) &
               (mask)(air->x < (given & PSYCHRO_SET(PSYCHRO_RELATIVE_HUMIDITY) ? 1 : wettest));
    }
    if (given & PSYCHRO_SET(PSYCHRO_WET_BULB, PSYCHRO_WET_BULB_DEPRESSION, PSYCHRO_ENTHALPY)) {
        return inside & (mask)(air->x > DRIEST_FROM_HEAT(saturated));
    }
    if (given & PSYCHRO_SET(PSYCHRO_VAPOR_PRESSURE_DEFICIT)) {
        return inside & (mask)(air->x > DRIEST_FROM_DEFICIT(saturated));
    }
    return given & PSYCHRO_SET(PSYCHRO_SPECIFIC_VOLUME)
               ? inside & (mask)(air->x > DRIEST_FROM_VOLUME(saturated))
               : inside;
}

static void find_state(workspace *air, const kernel_job *job, vec first, vec second, solution *found) {
    const psychro_set given = given_by(job);
    const bool has_bulb = given & PSYCHRO_SET(PSYCHRO_WET_BULB, PSYCHRO_WET_BULB_DEPRESSION);
    const bool has_dew = given & PSYCHRO_SET(PSYCHRO_DEW_POINT, PSYCHRO_FROST_POINT);
    const vec dew = given & PSYCHRO_SET(PSYCHRO_DRY_BULB) ? second : first;
    const vec bulb = given & PSYCHRO_SET(PSYCHRO_WET_BULB_DEPRESSION) ? first - second : second;
    found->saturated = locate_lanes(air, job, first, second);
    if (has_bulb && (given & PSYCHRO_SET(PSYCHRO_DRY_BULB))) {
        air->x = choose((mask)(bulb == air->t), found->saturated, air->x);
    }
    found->solved = within_fits(air, given, found->saturated);
    if (has_bulb) { /* a wet bulb in air that is saturated over ice is a case of its own */
        found->solved &= (mask)(bulb < 0) | (mask)(air->t >= air->freezing);
    }
    if (given & PSYCHRO_SET(PSYCHRO_FROST_POINT)) {
        found->solved &= (mask)(dew < air->freezing);
    }
    find_bulk(air, job->wanted & PSYCHRO_SET(PSYCHRO_ENTROPY), found);
    find_temperatures(air, job->supercooled, has_dew ? &dew : NULL, has_bulb ? &bulb : NULL, found);
    found->value[PSYCHRO_SATURATION_PRESSURE] = job->wanted & PSYCHRO_SET(PSYCHRO_SATURATION_PRESSURE)
                                                    ? pure_pressure(air, (mask)(air->t < air->freezing), air->t)
                                                    : splat(NAN);
    found->value[PSYCHRO_FROST_POINT] = choose((mask)(found->value[PSYCHRO_DEW_POINT] <= TRIPLE_POINT),
                                               found->value[PSYCHRO_DEW_POINT], splat(NAN));
    if (!job->values_only || (job->wanted & ~FOUND_DIRECTLY)) {
        fill_defined(found->value, air->x, found->saturated);
    }
    found->value[job->inputs[job->first].property] = first;
    found->value[job->inputs[job->second].property] = second;
}

/* Over supercooled water the frost point is a third root. It turns the cold phase into ice, so it comes last.
 */
APART void find_frost_point(workspace *air, solution *found) {
    air->cold.fit = &ice_fit;
    air->cold.has_saturation = false;
    const mask exists =
        (mask)(air->x <= air->per_p * saturation_over(air, &air->cold, splat(TRIPLE_POINT / FIT_SCALE)));
    const vec frost =
        any(exists) ? choose(exists, dew_point_over(air, &air->cold, air->x), splat(NAN)) : splat(NAN);
    found->value[PSYCHRO_FROST_POINT] = frost;
    found->solved &= ~exists | (mask)(frost < INFINITY);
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

/* Returns the lanes that are ill-conditioned. The slopes are good to a few percent, so the plain formulas
 * decide a close case. */
APART mask find_estimates(workspace *air, const kernel_job *job, solution *found, kernel_group *group,
                          size_t lane) {
    const double close = 0.03;
    slopes local;
    propagated estimates;
    local.supercooled = job->supercooled;
    linearise_air(air, found->value[PSYCHRO_SPECIFIC_VOLUME], found->residual_enthalpy,
                  job->wanted & PSYCHRO_SET(PSYCHRO_ENTROPY), &local);
    linearise_bulb(air, found->bulbs.is_cold, found->value[PSYCHRO_WET_BULB], &local);
    local.frost = local.dew = saturation_at(air, found->dew_is_cold, found->value[PSYCHRO_DEW_POINT]);
    if (job->supercooled && (job->wanted & PSYCHRO_SET(PSYCHRO_FROST_POINT))) {
        find_frost_point(air, found);
        local.frost = saturation_at(air, ~(mask){0}, found->value[PSYCHRO_FROST_POINT]);
    }
    propagate(job->inputs, found->value, &local, job->wanted, &estimates);
    store_estimates(job, &estimates, group, lane);
    found->solved &= (mask)(magnitude(estimates.determinant) > 0) &
                     (mask)(magnitude(estimates.weakest.share_of_limit - 1) > close);
    return (mask)(estimates.weakest.share_of_limit > 1);
}

/* As one function, the chains of the dew point and the wet bulb overlap. Inside its caller's loop, every
 * coefficient would first be copied to the stack. */
APART void solve_lanes(const kernel_job *job, kernel_group *group, size_t lane) {
    workspace air;
    solution found;
    mask warnings = {0};
    begin_workspace(&air, load(group->given[job->pressure] + lane), job->supercooled);
    find_state(&air, job, load(group->given[job->first] + lane), load(group->given[job->second] + lane),
               &found);
    if (!job->values_only) {
        warnings = find_estimates(&air, job, &found, group, lane) & PSYCHRO_ILL_CONDITIONED;
    } else if (job->supercooled && (job->wanted & PSYCHRO_SET(PSYCHRO_FROST_POINT))) {
        find_frost_point(&air, &found);
    }
    for (psychro_set left = job->wanted; left != 0; left &= left - 1) {
        store(group->value[__builtin_ctzll(left)] + lane, found.value[__builtin_ctzll(left)]);
    }
    const mask has_two =
        (mask)(magnitude(found.bulbs.other - found.value[PSYCHRO_WET_BULB]) > DISTINCT_WET_BULBS);
    warnings |= has_two & PSYCHRO_TWO_WET_BULBS;
    store(group->other_bulb + lane, choose(has_two, found.bulbs.other, splat(NAN)));
    memcpy(group->solved + lane, &found.solved, sizeof found.solved);
    memcpy(group->warnings + lane, &warnings, sizeof warnings);
}

#endif
