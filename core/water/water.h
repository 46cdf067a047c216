/* Pure water and ice. Temperatures are in degC, pressures in Pa. */
#ifndef CORE_WATER_H
#define CORE_WATER_H

#include "numeric/arithmetic.h"
#include "numeric/real.h"

#define TRIPLE_POINT 0.01             /* degC */
#define TRIPLE_POINT_PRESSURE 611.657 /* Pa: IAPWS 2011 */
#define WATER_CRITICAL_KELVIN 647.096
#define WATER_MOLAR_MASS 0.018015268 /* kg/mol */

typedef enum { LIQUID, ICE } water_phase;

/* A saturation formula. Its liquid branch is continued below freezing. */
typedef struct {
    const char *name, *relation;
    double lowest, highest; /* its range, degC */
    double lowest_liquid;   /* the liquid branch is an extrapolation below this */
    double freezing_point;  /* ice lies below this */
    double (*pressure)(double t, water_phase phase);
    double (*temperature)(double pressure, water_phase phase); /* NULL without a closed form */
} saturation_formula;

extern const saturation_formula iapws_formula, hyland_wexler_formula, perry_formula;

/* IAPWS-IF97 over liquid from 0 degC, Murphy and Koop below; IAPWS 2011 over ice. */
double iapws_pressure(double t, water_phase phase);
double if97_pressure_slope(double t); /* Pa/K, from 0 degC */

/* The relative uncertainty of iapws_pressure: IAPWS-95's own, and IF97's distance from it, which grows from 100
 * to 170 degC. docs/models.md gives each term's source. */
static inline real_t iapws_uncertainty(real_t t, water_phase phase) {
    const real_t hot = (t - 100) * (1 / 70.0);
    const real_t cold = pick(t < 0, t * -0.01, 0.0);
    const real_t capped = pick(hot < 1, hot, 1.0);
    const real_t over_either = 3.2e-4 + 1.1e-4 * pick(hot > 0, capped, 0.0) + 4.7e-3 * cold;
    if (phase == ICE) {
        return over_either;
    }
    return over_either + 0.05 * cold * cold + pick(t < -45, 0.003 * (-45 - t), 0.0);
}

double condensate_volume(double t, water_phase phase);             /* m3/kg */
double condensate_enthalpy(double t, double p, water_phase phase); /* J/kg; 0 for liquid at the triple point */
double air_solubility(double t);                                   /* in liquid: mole fraction per Pa of air */

#endif
