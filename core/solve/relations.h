/* The forward relations in the form that the solver needs, for any model.
 * Each input draws a line on the chart: at a given temperature and pressure it fixes the mole fraction x. */
#ifndef CORE_SOLVE_RELATIONS_H
#define CORE_SOLVE_RELATIONS_H

#include "models/model.h"

#define LOWEST_DEW_POINT (-143.15) /* degC: 130 K, where RP-1485 ends */
#define LOWEST_WET_BULB (-101.0)
#define MAX_HUMIDITY_RATIO 10.0
#define LATENT_SCALE 1.555e6 /* J/kg: about the slope of (1 - x) h with x. It scales the balances */

/* A model, and the phase it takes below freezing. */
typedef struct {
    const model *model;
    bool supercooled;
    const model_shift *shift; /* NULL for the model as it is */
} physics;

void isotherm_at(physics rules, double t, double p, isotherm *air);
void isotherm_over(physics rules, double t, double p, water_phase phase, isotherm *air);

/* The same, where `air` holds zeros or an earlier isotherm. At an unchanged temperature it saves most of the
 * work. */
void isotherm_again(physics rules, double t, double p, water_phase phase, isotherm *air);

static inline physics physics_of(const isotherm *air) {
    return (physics){air->model, air->supercooled, air->shift};
}

typedef struct {
    psychro_property property;
    double value;
    isotherm saturated; /* at the dew point, frost point or wet bulb */
    double condensate;  /* wet bulb: the enthalpy of its water or ice */
    double sigma;       /* wet bulb: (1 - x_s) (h_s - W_s h_c), which stays finite at the boiling point */
} line;

/* Prepares a line, whose property and value are set and whose rest is zeros or of an earlier call, for use at
 * the pressure p. */
void line_at_pressure(line *on, physics rules, double p);
void wet_bulb_line(physics rules, double t, double p, water_phase phase, line *on);

/* Enthalpy, volume and wet bulb fix x through a balance, which has rounding noise; the others are explicit. */
bool line_is_balance(psychro_property property);

/* Zero on the line, positive on its moist side. A balance sees supersaturated air as saturated. */
double line_misfit(const line *on, const isotherm *air, double x);

/* The same for a balance, which here takes supersaturated air as it comes. */
double balance_misfit(const line *on, const isotherm *air, double x);

/* Where the line crosses the isotherm; negative where the line has run past dry air. */
double line_fraction(const line *on, const isotherm *air, int *iterations);

/* Rounding an input to 7 digits can put x this far past saturation or, for a balance, past dry air. */
#define ROUNDING_SHARE 1e-5
#define ROUNDING_FRACTION 1e-7

#endif
