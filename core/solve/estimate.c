#include "solve/estimate.h"

#include "numeric/arithmetic.h"
#include "solve/jacobian.h"

#define SOLVER_KELVIN 1e-6 /* the fast path's distance from the plain formulas */
#define SOLVER_SHARE 1e-7
#define ILL_KELVIN 3.0
#define ILL_PRESSURE_SHARE 0.1

#define WATCHED (PSYCHRO_BIT(PSYCHRO_DRY_BULB) | PSYCHRO_BIT(PSYCHRO_DEW_POINT) | PSYCHRO_BIT(PSYCHRO_PRESSURE))
#define IN_KELVIN                                                                                              \
    (PSYCHRO_BIT(PSYCHRO_DRY_BULB) | PSYCHRO_BIT(PSYCHRO_WET_BULB) | PSYCHRO_BIT(PSYCHRO_DEW_POINT) |          \
     PSYCHRO_BIT(PSYCHRO_FROST_POINT) | PSYCHRO_BIT(PSYCHRO_WET_BULB_DEPRESSION))

double solver_tolerance(psychro_property property, double value) {
    return (IN_KELVIN & PSYCHRO_BIT(property)) ? SOLVER_KELVIN : SOLVER_SHARE * fabs(value);
}

static gradient cross(gradient a, gradient b) {
    return (gradient){a.p * b.w - a.w * b.p, a.w * b.t - a.t * b.w, a.t * b.p - a.p * b.t};
}

static double dot(gradient a, gradient b) {
    return a.t * b.t + a.p * b.p + a.w * b.w;
}

/* moves[i]: how the state moves with input i. */
static bool invert(const jacobian_row *const given[3], gradient moves[3]) {
    moves[0] = cross(given[1]->state, given[2]->state);
    moves[1] = cross(given[2]->state, given[0]->state);
    moves[2] = cross(given[0]->state, given[1]->state);
    const double scale = 1 / dot(given[0]->state, moves[0]);
    for (int i = 0; i < 3; i++) {
        moves[i] = (gradient){moves[i].t * scale, moves[i].p * scale, moves[i].w * scale};
    }
    return isfinite(scale);
}

static double ordinary_reading_error(psychro_input input) {
    switch (input.property) {
    case PSYCHRO_PRESSURE:
    case PSYCHRO_ENTHALPY: return 100;
    case PSYCHRO_DEGREE_OF_SATURATION:
    case PSYCHRO_RELATIVE_HUMIDITY: return 0.005;
    case PSYCHRO_HUMIDITY_RATIO:
    case PSYCHRO_SPECIFIC_HUMIDITY:
    case PSYCHRO_ABSOLUTE_HUMIDITY:
    case PSYCHRO_VAPOR_PRESSURE_DEFICIT:
    case PSYCHRO_VAPOR_PRESSURE: return 0.005 * input.value;
    case PSYCHRO_SPECIFIC_VOLUME: return 0.0005 * input.value;
    default: return 0.1;
    }
}

static void check_conditioning(const psychro_input inputs[3], const sensitivities *moves,
                               psychro_state *state) {
    static const psychro_property watched[] = {PSYCHRO_DRY_BULB, PSYCHRO_DEW_POINT, PSYCHRO_PRESSURE};
    const double per_limit[] = {1 / ILL_KELVIN, 1 / ILL_KELVIN,
                                1 / (ILL_PRESSURE_SHARE * state->value[PSYCHRO_PRESSURE])};
    double worst = -1;
    for (int i = 0; i < 3; i++) {
        const double reading_error = ordinary_reading_error(inputs[i]);
        for (size_t k = 0; k < COUNT_OF(watched); k++) {
            const double shift = fabs(moves->by[watched[k]][i]) * reading_error;
            if (shift * per_limit[k] > worst) {
                worst = shift * per_limit[k];
                state->weakest.input = inputs[i].property;
                state->weakest.output = watched[k];
                state->weakest.reading_error = reading_error;
                state->weakest.shift = shift;
            }
        }
    }
    state->warnings |= worst > 1 ? PSYCHRO_ILL_CONDITIONED : 0;
}

/* The inputs stay as given, so an error in an input's own relation moves the state the opposite way. The errors
 * of the saturation curve cancel where its three points are close: `apart` is 0 there, and 1 for strangers. */
static double budget(const jacobian_row *row, const jacobian_row *const given[3], const double by[3],
                     double apart) {
    double shift[ERROR_SOURCES];
    for (int k = 0; k < ERROR_SOURCES; k++) {
        shift[k] = row->error[k] - by[0] * given[0]->error[k] - by[1] * given[1]->error[k] -
                   by[2] * given[2]->error[k];
    }
    double together = 0;
    double separate = 0;
    double others = 0;
    for (int k = 0; k <= ERROR_BULB_SATURATION; k++) {
        together += shift[k];
        separate += fabs(shift[k]);
    }
    for (int k = ERROR_BULB_SATURATION + 1; k < ERROR_SOURCES; k++) {
        others += fabs(shift[k]);
    }
    return (1 - apart) * fabs(together) + apart * separate + others;
}

bool estimate(const psychro_input inputs[3], const slopes *local, uint32_t wanted, psychro_state *state,
              sensitivities *moves) {
    const uint32_t given_mask =
        PSYCHRO_BIT(inputs[0].property) | PSYCHRO_BIT(inputs[1].property) | PSYCHRO_BIT(inputs[2].property);
    const bool uncertain = inputs[0].uncertainty > 0 || inputs[1].uncertainty > 0 || inputs[2].uncertainty > 0;
    jacobian_row rows[PSYCHRO_PROPERTY_COUNT];
    fill_jacobian(state->value, local, wanted | given_mask, rows);
    const jacobian_row *const given[3] = {&rows[inputs[0].property], &rows[inputs[1].property],
                                          &rows[inputs[2].property]};
    const double spread_of_points =
        (state->value[PSYCHRO_DRY_BULB] - state->value[PSYCHRO_DEW_POINT]) / SATURATION_REACH;
    const double apart = spread_of_points < 1 ? spread_of_points : 1; /* 1 with no dew point */
    gradient state_moves[3];
    if (!invert(given, state_moves)) {
        return false;
    }
    for (uint32_t left = (wanted | WATCHED) & PSYCHRO_ALL_PROPERTIES; left != 0; left &= left - 1) {
        const int output = __builtin_ctz(left);
        const double value = state->value[output];
        double *by = moves->by[output];
        if (given_mask & PSYCHRO_BIT(output)) {
            for (int i = 0; i < 3; i++) {
                by[i] = inputs[i].property == output;
            }
            state->error[output] = 0;
        } else {
            for (int i = 0; i < 3; i++) {
                by[i] = dot(rows[output].state, state_moves[i]);
            }

            state->error[output] =
                isnan(value) ? NAN : budget(&rows[output], given, by, apart) + solver_tolerance(output, value);
        }
        double squares = 0;
        for (int i = 0; i < 3 && uncertain; i++) {
            squares += by[i] * inputs[i].uncertainty * by[i] * inputs[i].uncertainty;
        }
        const double spread = uncertain ? sqrt(squares) : 0;
        state->uncertainty[output] = isnan(value) ? NAN : spread;
    }
    check_conditioning(inputs, moves, state);
    return true;
}
