/* The dry bulb where two lines cross, by the plain formulas. */
#ifndef CORE_FAST_EXACT_INVERSE_H
#define CORE_FAST_EXACT_INVERSE_H

#include "fast/exact/temperatures.h"

/* K^2, for secant_root. The other properties rest on the dry bulb, so it is found to the last digits. */
#define DRY_BULB_SETTLED 1e-10

typedef struct {
    workspace *air;
    const chart_line *along, *toward;
} crossing;

APART vec misfit_at_dry_bulb(const void *context, vec t) {
    const crossing *lines = context;
    vec x = lines->along->a;
    if (lines->along->kind == HUMIDITY) {
        x *= saturating_at(lines->air, where(t < lines->air->freezing), t);
    }
    gas_terms gas;
    tabled_gas(t, &gas);
    return misfit_on(&gas, lines->air->p, x, lines->toward);
}

/* Where an ideal gas of this mole fraction is on a line of HEAT or BULK. */
static guess guess_on_line(vec x, vec p, const chart_line *line) {
    const vec wanted = line->a * (1 - x) + line->b * x;
    if (line->kind == BULK) {
        return (guess){wanted * p * (1 / GAS_CONSTANT) - PSYCHRO_ZERO_CELSIUS, GAS_CONSTANT / p};
    }
    const vec heat_capacity =
        AIR_MOLAR_MASS * AIR_HEAT_CAPACITY * (1 - x) + WATER_MOLAR_MASS * VAPOR_HEAT_CAPACITY * x;
    return (guess){(wanted - WATER_MOLAR_MASS * VAPOR_ENTHALPY * x) / heat_capacity, heat_capacity};
}

/* Where an ideal gas of this relative humidity is on a line of HEAT: Newton steps in ln x, from the wettest air
 * that the line can have. The line is straight in x and its dry bulb nearly so, so each step falls short. */
static guess guess_at_humidity(const workspace *air, vec humidity, const chart_line *line) {
    enum { STEPS = 5 };
    const vec by_x = WATER_MOLAR_MASS * VAPOR_ENTHALPY + line->a - line->b;
    vec x = (line->a - AIR_MOLAR_MASS * AIR_HEAT_CAPACITY * TABLE_COLDEST) / by_x;
    guess found = {splat(0), splat(0)};
    for (int i = 0; i < STEPS; i++) {
        const vec pure_pressure = x * air->p / humidity;
        const guess wet =
            guess_saturation(pure_pressure, ice_where(air, where(pure_pressure < TRIPLE_POINT_PRESSURE)));
        const guess hot = guess_on_line(x, air->p, line);
        found.slope = hot.slope + by_x * x * wet.slope;
        const vec step = (hot.t - wet.t) * hot.slope / found.slope;
        found.t = wet.t + step;
        x *= exponential(step * wet.slope);
    }
    return found;
}

/* The phase is guessed, and a lane whose root is on the other side of freezing tries the other. */
static vec dry_bulb_from_humidities(const workspace *air, vec saturated) {
    const mask is_ice = ice_where(air, where(saturated * air->p < TRIPLE_POINT_PRESSURE));
    const vec t = saturation_temperature(air, saturated, air->p, is_ice, 100 * DRY_BULB_SETTLED);
    const mask is_wrong = is_ice ^ ice_where(air, where(t < air->freezing));
    if (!any(is_wrong)) {
        return t;
    }
    return choose(is_wrong, saturation_temperature(air, saturated, air->p, ~is_ice, 100 * DRY_BULB_SETTLED), t);
}

static vec find_dry_bulb(workspace *air, const chart_line *first, const chart_line *second) {
    if (second->kind == HUMIDITY) {
        return dry_bulb_from_humidities(air, first->a / second->a);
    }
    const guess start = first->kind == LEVEL ? guess_on_line(first->a, air->p, second)
                                             : guess_at_humidity(air, first->a, second);
    vec steps = splat(0);
    return secant_root(misfit_at_dry_bulb, &(crossing){air, first, second}, start, DRY_BULB_SETTLED, &steps);
}

#endif
