/* The shape of the fits that stand in for rp1485 in everyday air. core/fast/generate/fit_fast_path.c makes
 * them. Each is a sum over a few basis functions, each times a polynomial in u = t / FIT_SCALE (constant
 * first). q is the pressure in bar and x the mole fraction. */
#ifndef CORE_FAST_FIT_H
#define CORE_FAST_FIT_H

#define FIT_SCALE 64.0
#define FIT_COLDEST_ICE (-60.0)         /* degC, for the dew point as for the dry bulb */
#define FIT_COLDEST_SUPERCOOLED (-40.0) /* the plain formulas have a kink there */
#define FIT_HOTTEST 70.0
#define FIT_LOWEST_PRESSURE 55e3
#define FIT_HIGHEST_PRESSURE 115e3

enum { CURVE_TERMS = 12, SHORT_TERMS = 10, GUESS_TERMS = 7 };

enum { PRESSURE_BASES = 5, GAS_BASES = 10, GUESS_BASES = 4 };
#define PRESSURE_BASIS(one, q, per_q)                                                                          \
    { one, q, per_q, (q) * (q), (per_q) * (per_q) }
#define GAS_BASIS(q, x, qx)                                                                                    \
    {                                                                                                          \
        q, qx, (qx) * (x), (q) * (q), (q) * (qx), (qx) * (qx), (qx) * (qx) * (x), (qx) * (qx) * ((x) * (x)),   \
            (qx) * (qx) * (qx) * ((x) * (x)), (q) * (q) * (q)                                                  \
    }

/* The first guesses are polynomials in ln(p_w / 611 Pa) for the dew point and ln(heat) for the wet bulb. */
#define GUESS_HEAT(h) (((h) + 1e5) * 1e-5)
#define GUESS_BASIS(one, q, w, heat)                                                                           \
    { one, q, (q) * (q), (w) / (heat) }

typedef struct {
    double saturation[PRESSURE_BASES][CURVE_TERMS]; /* x_s p, Pa */
    double sigma[PRESSURE_BASES][CURVE_TERMS];      /* (1 - x_s) (h_s - W_s h_c), J/kg */
    double condensate[2][SHORT_TERMS];              /* h_c, J/kg, on the basis 1, q */
    double pure[1][CURVE_TERMS];                    /* p_ws, Pa */
    double dew_guess[3][GUESS_TERMS];               /* u, on the basis 1, q, 1/q */
    double bulb_guess[GUESS_BASES][GUESS_TERMS];    /* u */
} phase_fit;

/* Per mole of mixture. The ideal parts are on the basis 1, x. */
typedef struct {
    double ideal_enthalpy[2][SHORT_TERMS], residual_enthalpy[GAS_BASES][SHORT_TERMS];
    double ideal_entropy[2][SHORT_TERMS], residual_entropy[GAS_BASES][SHORT_TERMS];
    double excess_compressibility[GAS_BASES][SHORT_TERMS]; /* Z - 1 */
} gas_fit;

extern const phase_fit liquid_fit, ice_fit, supercooled_fit;
extern const gas_fit moist_gas_fit;

#endif
