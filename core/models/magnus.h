/* The invertible saturation formula of both Singh papers: p = p0 exp(a t / (b + c t)), in three ranges. */
#ifndef CORE_MODELS_MAGNUS_H
#define CORE_MODELS_MAGNUS_H

#include "water/water.h"

#include <math.h>

typedef struct {
    double p0, a, b, c;
} magnus_range;

typedef struct {
    magnus_range ice, mild, hot;
    double mild_up_to_t, mild_up_to_p;
} magnus_formula;

static inline double magnus_pressure(const magnus_formula *formula, double t, water_phase phase) {
    const magnus_range *liquid = t <= formula->mild_up_to_t ? &formula->mild : &formula->hot;
    const magnus_range *range = phase == ICE ? &formula->ice : liquid;
    return range->p0 * exp(range->a * t / (range->b + range->c * t));
}

static inline double magnus_temperature(const magnus_formula *formula, double pressure, water_phase phase) {
    const magnus_range *liquid = pressure <= formula->mild_up_to_p ? &formula->mild : &formula->hot;
    const magnus_range *range = phase == ICE ? &formula->ice : liquid;
    const double ln_ratio = log(pressure / range->p0);
    return range->b * ln_ratio / (range->a - range->c * ln_ratio);
}

#endif
