#include "solve/relations.h"

#include "numeric/arithmetic.h"
#include "numeric/root.h"

#define WETTEST_AIR 0.999
#define WETTEST_BULB (1 - 1e-9)

static void fill_isotherm(physics rules, double t, double p, water_phase phase, isotherm *air) {
    const model *chosen = rules.model;
    const bool borrowed = chosen->frost_saturation && (phase == ICE || t < chosen->saturation->freezing_point);
    air->model = chosen;
    air->supercooled = rules.supercooled;
    air->shift = rules.shift;
    air->t = t;
    air->p = p;
    air->phase = phase;
    air->saturation_pressure = (borrowed ? chosen->frost_saturation : chosen->saturation)->pressure(t, phase);
    air->saturated_fraction = air->saturation_pressure / p;
    if (chosen->real_gas) {
        chosen->real_gas(air);
    }
}

void isotherm_over(physics rules, double t, double p, water_phase phase, isotherm *air) {
    air->has_terms = false;
    fill_isotherm(rules, t, p, phase, air);
}

void isotherm_again(physics rules, double t, double p, water_phase phase, isotherm *air) {
    air->has_terms = air->model && air->model == rules.model && air->t == t && air->phase == phase;
    fill_isotherm(rules, t, p, phase, air);
}

void isotherm_at(physics rules, double t, double p, isotherm *air) {
    isotherm_over(rules, t, p, phase_at(rules.model->saturation, t, rules.supercooled), air);
}

bool line_is_balance(psychro_property property) {
    return property == PSYCHRO_WET_BULB || property == PSYCHRO_ENTHALPY || property == PSYCHRO_SPECIFIC_VOLUME;
}

static void move_bulb_line(physics rules, double t, double p, water_phase phase, line *on) {
    isotherm_again(rules, t, p, phase, &on->saturated);
    if (rules.model->condensate_enthalpy) {
        const double x = fmin(on->saturated.saturated_fraction, WETTEST_BULB);
        on->condensate = rules.model->condensate_enthalpy(t, p, phase);
        /* Above the boiling point there is no such vapour, and only the sign of the misfit counts. */
        const double enthalpy =
            x < WETTEST_BULB ? (1 - x) * rules.model->enthalpy(&on->saturated, x) : 2 * LATENT_SCALE;
        on->sigma = enthalpy - rules.model->mass_ratio * x * on->condensate;
    }
}

void wet_bulb_line(physics rules, double t, double p, water_phase phase, line *on) {
    on->property = PSYCHRO_WET_BULB;
    on->value = t;
    on->saturated.model = NULL;
    move_bulb_line(rules, t, p, phase, on);
}

void line_at_pressure(line *on, physics rules, double p) {
    if (on->property == PSYCHRO_WET_BULB) {
        move_bulb_line(rules, on->value, p, bulb_phase(on->value, rules.supercooled), on);
    } else if (on->property == PSYCHRO_DEW_POINT) {
        isotherm_again(rules, on->value, p, phase_at(rules.model->saturation, on->value, rules.supercooled),
                       &on->saturated);
    } else if (on->property == PSYCHRO_FROST_POINT) {
        isotherm_again(rules, on->value, p, ICE, &on->saturated);
    }
}

static double wettest(const isotherm *air) {
    return fmin(air->saturated_fraction * (1 + 2 * ROUNDING_SHARE) + 2 * ROUNDING_FRACTION, WETTEST_AIR);
}

/* Balances are multiplied by 1 - x, which makes them almost linear in x, and continued straight below 0. */
double balance_misfit(const line *on, const isotherm *air, double x) {
    const model *chosen = air->model;
    const double real = fmax(x, 0);
    if (on->property == PSYCHRO_SPECIFIC_VOLUME) {
        return (1 - real) * chosen->volume(air, real) / on->value - (1 - x);
    }
    if (on->property == PSYCHRO_WET_BULB && chosen->bulb_misfit) {
        return chosen->bulb_misfit(air, &on->saturated, x);
    }
    const double enthalpy = (1 - real) * chosen->enthalpy(air, real) + (x - real) * LATENT_SCALE;
    if (on->property == PSYCHRO_ENTHALPY) {
        return (enthalpy - (1 - x) * on->value) / LATENT_SCALE;
    }
    const double bulb_air = 1 - fmin(on->saturated.saturated_fraction, WETTEST_BULB);
    return (bulb_air * (enthalpy - chosen->mass_ratio * x * on->condensate) - (1 - x) * on->sigma) /
           LATENT_SCALE;
}

static double explicit_fraction(const line *on, const isotherm *air) {
    switch (on->property) {
    case PSYCHRO_HUMIDITY_RATIO: return fraction_from_ratio(air->model->mass_ratio, on->value);
    case PSYCHRO_VAPOR_PRESSURE: return on->value / air->p;
    case PSYCHRO_FROST_POINT:
    case PSYCHRO_DEW_POINT: return on->saturated.saturated_fraction;
    default: return on->value * air->saturated_fraction;
    }
}

double line_misfit(const line *on, const isotherm *air, double x) {
    if (line_is_balance(on->property)) {
        return balance_misfit(on, air, fmin(x, wettest(air)));
    }
    const double wanted = explicit_fraction(on, air);
    return x > 0 && wanted > 0 ? log(x / wanted) : x - wanted;
}

typedef struct {
    const line *on;
    const isotherm *air;
} line_on_isotherm;

static double misfit_at_fraction(double x, void *context) {
    const line_on_isotherm *both = context;
    return balance_misfit(both->on, both->air, x);
}

double line_fraction(const line *on, const isotherm *air, int *iterations) {
    if (!line_is_balance(on->property)) {
        return explicit_fraction(on, air);
    }
    line_on_isotherm both = {on, air};
    const sample dry = {0, misfit_at_fraction(0, &both)};
    const double far = dry.value > 0 ? -1 : wettest(air);
    const root found =
        root_between(misfit_at_fraction, &both, dry, (sample){far, misfit_at_fraction(far, &both)}, 1e-17);
    *iterations += found.iterations;
    return found.at;
}
