/* Times each kind of input set against a baseline, in turns. */
#ifndef TESTS_BENCH_SETS_H
#define TESTS_BENCH_SETS_H

#include "bench/clock.h"
#include "numeric/random.h"
#include "psychro/air.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { SET_STATES = 8000, SET_ROUNDS = 15, SET_OUTPUTS = 5 };

typedef struct {
    const char *name;
    psychro_property inputs[3];
    size_t count;
    bool values_only;
    psychro_range t, p; /* all zeros: everyday air */
    double given[3][SET_STATES];
    double best[2]; /* ns a state: single, array */
} input_set;

static const psychro_property set_outputs[SET_OUTPUTS] = {
    PSYCHRO_WET_BULB, PSYCHRO_DEW_POINT, PSYCHRO_HUMIDITY_RATIO, PSYCHRO_ENTHALPY, PSYCHRO_SPECIFIC_VOLUME};

static void draw_states(input_set *set) {
    const psychro_range t = set->t.high > 0 ? set->t : (psychro_range){-20, 50};
    const psychro_range p = set->p.high > 0 ? set->p : (psychro_range){70e3, 110e3};
    uint64_t seed = 1;
    for (size_t i = 0; i < set->count;) {
        const psychro_input inputs[3] = {{PSYCHRO_DRY_BULB, uniform(&seed, t.low, t.high), 0},
                                         {PSYCHRO_RELATIVE_HUMIDITY, uniform(&seed, 0.05, 1), 0},
                                         {PSYCHRO_PRESSURE, uniform(&seed, p.low, p.high), 0}};
        psychro_state state;
        const bool exists = psychro_solve(inputs, NULL, &state) == PSYCHRO_OK;
        for (int k = 0; k < 3; k++) {
            set->given[k][i] = state.value[set->inputs[k]];
        }
        i += exists;
    }
}

/* The five outputs of the baseline, and the dry bulb where it is no input. */
static void solve_set(const input_set *set, bool as_array) {
    static double out[2][SET_OUTPUTS + 1][SET_STATES];
    static psychro_status status[SET_STATES];
    psychro_options options = {.values_only = set->values_only};
    psychro_output_columns outputs = {.status = status};
    for (int k = 0; k < SET_OUTPUTS + (set->inputs[0] != PSYCHRO_DRY_BULB); k++) {
        const psychro_property output = k < SET_OUTPUTS ? set_outputs[k] : PSYCHRO_DRY_BULB;
        options.fields |= PSYCHRO_BIT(output);
        outputs.value[output] = out[0][k];
        outputs.error[output] = set->values_only ? NULL : out[1][k];
    }
    const psychro_property *kinds = set->inputs;
    if (as_array) {
        psychro_solve_array(set->count,
                            (psychro_input_column[]){{kinds[0], set->given[0], 0},
                                                     {kinds[1], set->given[1], 0},
                                                     {kinds[2], set->given[2], 0}},
                            NULL, &outputs);
    }
    for (size_t i = 0; i < set->count && !as_array; i++) {
        psychro_state state;
        status[i] = psychro_solve((psychro_input[]){{kinds[0], set->given[0][i], 0},
                                                    {kinds[1], set->given[1][i], 0},
                                                    {kinds[2], set->given[2][i], 0}},
                                  &options, &state);
    }
}

/* `baseline` runs once, and returns its ns a state. */
static void time_sets(double (*baseline)(void)) {
#define SET(a, b, c)                                                                                           \
    { PSYCHRO_##a, PSYCHRO_##b, PSYCHRO_##c }
    static input_set sets[] = {
        {"dry bulb, RH, values only", SET(DRY_BULB, RELATIVE_HUMIDITY, PRESSURE), .count = SET_STATES,
         .values_only = true},
        {"dry bulb, RH", SET(DRY_BULB, RELATIVE_HUMIDITY, PRESSURE), .count = SET_STATES},
        {"dry bulb, dew point", SET(DRY_BULB, DEW_POINT, PRESSURE), .count = SET_STATES},
        {"dry bulb, wet bulb", SET(DRY_BULB, WET_BULB, PRESSURE), .count = SET_STATES},
        {"dry bulb, enthalpy", SET(DRY_BULB, ENTHALPY, PRESSURE), .count = SET_STATES},
        {"humidity ratio, enthalpy", SET(HUMIDITY_RATIO, ENTHALPY, PRESSURE), .count = SET_STATES},
        {"dew point, wet bulb", SET(DEW_POINT, WET_BULB, PRESSURE), .count = SET_STATES},
        {"dew point, RH", SET(DEW_POINT, RELATIVE_HUMIDITY, PRESSURE), .count = SET_STATES},
        {"RH, enthalpy", SET(RELATIVE_HUMIDITY, ENTHALPY, PRESSURE), .count = SET_STATES},
        {"RH, wet bulb", SET(RELATIVE_HUMIDITY, WET_BULB, PRESSURE), .count = SET_STATES},
        {"dry bulb, volume", SET(DRY_BULB, SPECIFIC_VOLUME, PRESSURE), .count = 2000},
        {"enthalpy, wet bulb", SET(ENTHALPY, WET_BULB, PRESSURE), .count = 2000},
        {"dry bulb, RH, 70 to 200 degC", SET(DRY_BULB, RELATIVE_HUMIDITY, PRESSURE), .count = 2000,
         .t = {70, 200}},
        {"dry bulb, RH, 3 to 16 bar", SET(DRY_BULB, RELATIVE_HUMIDITY, PRESSURE), .count = 2000,
         .p = {3e5, 16e5}},
        {"dry bulb, wet bulb, RH; no pressure", SET(DRY_BULB, WET_BULB, RELATIVE_HUMIDITY), .count = 1000},
        {"W, enthalpy, RH; no pressure", SET(HUMIDITY_RATIO, ENTHALPY, RELATIVE_HUMIDITY), .count = 1000},
    };
#undef SET
    const size_t count = sizeof sets / sizeof sets[0];
    double base = INFINITY;
    for (size_t i = 0; i < count; i++) {
        draw_states(&sets[i]);
        sets[i].best[0] = sets[i].best[1] = INFINITY;
    }
    for (size_t turn = 0; turn < SET_ROUNDS * count * 2; turn++) {
        input_set *set = &sets[turn / 2 % count];
        base = turn % (count * 2) == 0 ? fmin(base, baseline()) : base;
        const double start = seconds();
        solve_set(set, turn % 2);
        set->best[turn % 2] = fmin(set->best[turn % 2], (seconds() - start) * 1e9 / (double)set->count);
    }
    printf("\n%-42s %10s %10s %10s %10s\n", "with pressure and estimates, unless said", "ns single", "ns array",
           "x single", "x array");
    for (const input_set *set = sets; set < sets + count; set++) {
        printf("%-42s %10.0f %10.0f %10.3g %10.3g\n", set->name, set->best[0], set->best[1],
               base / set->best[0], base / set->best[1]);
    }
}

#endif
