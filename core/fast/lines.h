/* From any two properties at a known pressure to the dry bulb and the mole fraction. */
#ifndef CORE_FAST_LINES_H
#define CORE_FAST_LINES_H

#include "fast/exact/lines.h"
#include "models/defined.h"

/* The measures that go only with a dry bulb need it to be set. */
static chart_line line_of(workspace *air, psychro_property property, vec value) {
    switch (property) {
    case PSYCHRO_HUMIDITY_RATIO: return level(value / (value + MASS_RATIO));
    case PSYCHRO_SPECIFIC_HUMIDITY: return level(value / (value + MASS_RATIO * (1 - value)));
    case PSYCHRO_VAPOR_PRESSURE: return level(value * air->per_p);
    case PSYCHRO_FROST_POINT:
    case PSYCHRO_DEW_POINT: return level(saturating_at(air, where(value < air->freezing), value));
    case PSYCHRO_VAPOR_PRESSURE_DEFICIT: return level(air->saturated - value * air->per_p);
    case PSYCHRO_DEGREE_OF_SATURATION:
        return level(
            pick(air->saturated < 1, air->saturated * (value / (1 - air->saturated * (1 - value))), NAN));
    case PSYCHRO_WET_BULB: return bulb_line(air, value);
    case PSYCHRO_WET_BULB_DEPRESSION: return bulb_line(air, air->t - value);
    case PSYCHRO_ENTHALPY: return (chart_line){HEAT, AIR_MOLAR_MASS * value, splat(0)};
    case PSYCHRO_SPECIFIC_VOLUME: return (chart_line){BULK, AIR_MOLAR_MASS * value, splat(0)};
    case PSYCHRO_ABSOLUTE_HUMIDITY: return (chart_line){BULK, splat(0), MASS_RATIO * AIR_MOLAR_MASS / value};
    default: return (chart_line){HUMIDITY, value, splat(0)};
    }
}

/* The lines of an enthalpy and of a wet bulb differ only by the heat of the bulb's water. They cross so flatly
 * that the bulb's line must be exact, and where that heat is under 500 J/kg the plain solver decides. */
static vec fraction_from_heats(const workspace *air, const chart_line *enthalpy, vec bulb, bool supercooled) {
    const mask is_ice = supercooled ? NOWHERE : where(bulb < 0);
    const chart_line line = exact_bulb_line(bulb, air->p, is_ice);
    const vec excess = enthalpy->a - line.a;
    const mask is_distinct = where(magnitude(line.b) > 500 * MASS_RATIO * AIR_MOLAR_MASS) &
                             (is_ice | where(magnitude(bulb) > SINGULAR_WET_BULB));
    return choose(is_distinct, excess / (excess + line.b), splat(NAN));
}

/* Sets the dry bulb and x. */
static void locate_lanes(workspace *air, const kernel_job *job, vec first, vec second) {
    const psychro_property kinds[2] = {job->inputs[job->first].property, job->inputs[job->second].property};
    chart_line line = level(splat(NAN));
    vec t = first;
    if (kinds[0] != PSYCHRO_DRY_BULB) {
        const chart_line other = line_of(air, kinds[1], second);
        line = kinds[0] == PSYCHRO_WET_BULB ? level(fraction_from_heats(air, &other, first, job->supercooled))
                                            : line_of(air, kinds[0], first);
        t = find_dry_bulb(air, &line, &other);
    }
    set_dry_bulb(air, t);
    if (kinds[0] == PSYCHRO_DRY_BULB) {
        line = line_of(air, kinds[1], second);
    }
    if (line.kind == LEVEL || line.kind == HUMIDITY) {
        air->x = line.kind == LEVEL ? line.a : line.a * air->saturated;
    } else if (kinds[1] == PSYCHRO_SPECIFIC_VOLUME) { /* which hardly depends on x, so no fit will do */
        air->x = exact_fraction_on(t, air->p, &line);
    } else {
        air->x = fraction_on(air, &line);
    }
}

#endif
