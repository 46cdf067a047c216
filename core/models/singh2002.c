/* Singh, Singh, Singh and Sawhney (2002): invertible saturation formulas, and a wet bulb by fixed-point
 * iteration. */
#include "models/magnus.h"
#include "models/model.h"
#include "numeric/root.h"

#define PAPER_ZERO_CELSIUS 273.16 /* as in Eqs. 4 and 10 */
#define CONVERGED 1e-6            /* K */
#define MAX_STEPS 100

/* Eqs. 1c, 1a and 1b. */
static const magnus_formula curve = {
    .ice = {610.78, 21.874, 265, 0.9615},
    .mild = {610.78, 17.269, 237.3, 1},
    .hot = {610.78, 17.269, 236.3, 1.01585},
    .mild_up_to_t = 63,
    .mild_up_to_p = 22870.52,
};

static double saturation_pressure(double t, water_phase phase) {
    return magnus_pressure(&curve, t, phase);
}

static double saturation_temperature(double pressure, water_phase phase) {
    return magnus_temperature(&curve, pressure, phase);
}

/* Eq. 13. */
static double enthalpy(const isotherm *air, double x) {
    return 1006 * air->t + humidity_ratio_of(air, x) * (2501e3 + 1770 * air->t);
}

/* Eq. 4a. */
static double volume(const isotherm *air, double x) {
    return 287.05 * (air->t + PAPER_ZERO_CELSIUS) / (air->p * (1 - x));
}

/* Eqs. 9 and 10, Pa/K. The heat of vaporisation is used over ice too: that is what gives Table 1. */
static double psychrometric_constant(double p, double x, double bulb, double bulb_pressure) {
    const double latent = 1000 * (3161.36 - 2.406 * (bulb + PAPER_ZERO_CELSIUS));
    return 1006.925 * (p - bulb_pressure) * (1 + 0.15557 * x) / (0.62194 * latent);
}

/* Eq. 6, divided by the pressure. */
static double psychrometer_misfit(const isotherm *air, double x, double bulb, double bulb_pressure) {
    return x -
           (bulb_pressure - psychrometric_constant(air->p, x, bulb, bulb_pressure) * (air->t - bulb)) / air->p;
}

static double bulb_misfit(const isotherm *air, const isotherm *bulb, double x) {
    return psychrometer_misfit(air, x, bulb->t, bulb->saturation_pressure);
}

typedef struct {
    const isotherm *air;
    double x;
} moist_air;

static double pressure_at(const isotherm *air, double t) {
    return saturation_pressure(t, phase_at(&singh2002_formula, t, air->supercooled));
}

static double misfit_at(double bulb, void *context) {
    const moist_air *moist = context;
    return psychrometer_misfit(moist->air, moist->x, bulb, pressure_at(moist->air, bulb));
}

/* Eqs. 11a (up to 30 degC) and 11b. */
static double first_guess(const isotherm *air, double x, double dew_point) {
    const double slope = air->t <= 30 ? 0.1533 : 0.4355;
    const double guess = air->t - (slope * air->t + 5.1) / 0.9 * (1 - x / air->saturated_fraction);
    return guess <= dew_point ? dew_point + 0.5 : guess;
}

/* Eqs. 12, 9 and 8 in turn. Where that does not settle (it divides by zero at saturation, needs a dew point
 * and overshoots in very hot air), Eq. 6, which is its fixed point, is solved between brackets. */
static bulb_result wet_bulb(const isotherm *air, double x, double dew_point) {
    double bulb = first_guess(air, x, dew_point);
    for (int step = 1; step <= MAX_STEPS && air->t - dew_point > CONVERGED; step++) {
        const double bulb_pressure = pressure_at(air, bulb);
        const double delta = (bulb_pressure - x * air->p) / (bulb - dew_point);
        const double constant = psychrometric_constant(air->p, x, bulb, bulb_pressure);
        const double next = (constant * air->t + delta * dew_point) / (constant + delta);
        if (!(next > dew_point && next < air->t + 1)) {
            break;
        }
        if (fabs(next - bulb) < CONVERGED) {
            return (bulb_result){next, "fixed_point", step};
        }
        bulb = next;
    }
    moist_air moist = {air, x};
    const root found =
        root_or_nearest_end(misfit_at, &moist, (psychro_range){-100, air->t}, TEMPERATURE_TOLERANCE);
    return (bulb_result){found.at, ROOT_METHOD, found.iterations};
}

const saturation_formula singh2002_formula = {
    .name = "singh2002",
    .relation = "p_ws = 610.78 exp(a t / (b + c t)) (Eqs. 1a to 1c)",
    .lowest = -40,
    .highest = 110,
    .pressure = saturation_pressure,
    .temperature = saturation_temperature,
};

const model singh2002_model = {
    .info =
        {
            .name = "singh2002",
            .source = "Singh, Singh, Singh and Sawhney, Building and Environment 37 (2002) 415",
            .summary = "Closed-form dew point, and a wet bulb by a short iteration",
            .dry_bulb = {-40, 110},
            .pressure = {1e3, 1e7},
            .borrowed = PSYCHRO_SET(PSYCHRO_ENTROPY),
        },
    .saturation = &singh2002_formula,
    .mass_ratio = 0.62198,
    .relations = {.enthalpy = "h = 1006 t + W (2501000 + 1770 t)",
                  .volume = "v = 287.05 (t + 273.16) / (p - p_w)",
                  .wet_bulb =
                      "p_w = p_ws(t*) - B (t - t*), iterated as t* = (B t + D t_d) / (B + D) (Eqs. 6 to 12)"},
    .enthalpy = enthalpy,
    .volume = volume,
    .wet_bulb = wet_bulb,
    .bulb_misfit = bulb_misfit,
};
