/* The dew point, frost point and wet bulb of known air. */
#ifndef CORE_SOLVE_TEMPERATURES_H
#define CORE_SOLVE_TEMPERATURES_H

#include "solve/relations.h"

/* Both are NaN for dry air and below LOWEST_DEW_POINT; the frost point also above the triple point. */
double dew_point_of(const isotherm *air, double x);
double frost_point_of(const isotherm *air, double x);

/* The adiabatic saturation temperature over one phase; NaN where that phase has none. */
bulb_result wet_bulb_over(const isotherm *air, double x, double dew_point, water_phase phase);

#endif
