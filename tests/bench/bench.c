/* psychro-bench [--psychrolib LIB] [--coolprop LIB]: times the models on one core.
 * Each gives humidity ratio, wet bulb, dew point, enthalpy and volume from dry bulb, humidity and pressure. */
#include "bench/handbook.h"
#include "bench/sets.h"
#include "numeric/random.h"
#include "psychro/air.h"
#include "psychro/fluids.h"

#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { STATES = 20000, ROUNDS = 9, OUTPUTS = 5 };

static const psychro_property wanted[OUTPUTS] = {PSYCHRO_WET_BULB, PSYCHRO_DEW_POINT, PSYCHRO_HUMIDITY_RATIO,
                                                 PSYCHRO_ENTHALPY, PSYCHRO_SPECIFIC_VOLUME};
static double t[STATES], rh[STATES], p[STATES], out[OUTPUTS][STATES], errors[OUTPUTS][STATES], truth[STATES];
static psychro_status status[STATES];

static void (*psychrolib)(double, double, double, double *, double *, double *, double *, double *, double *,
                          double *);
static double (*coolprop)(const char *, const char *, double, const char *, double, const char *, double);

typedef struct contender {
    const char *name;
    void (*run)(const struct contender *self);
    size_t count;
    psychro_model model;
    bool estimates;
    double best, worst_wet_bulb; /* ns a state; K from rp1485, away from freezing */
} contender;

static void run_single(const contender *self) {
    psychro_options options = {.model = self->model, .values_only = !self->estimates};
    for (int k = 0; k < OUTPUTS && !self->estimates; k++) {
        options.fields |= PSYCHRO_BIT(wanted[k]);
    }
    const psychro_model_info *info = psychro_describe_model(self->model);
    const bool narrow =
        info->pressure.low > 70e3; /* such a model is timed at sea level, and above its lowest dry bulb */
    for (size_t i = 0; i < self->count; i++) {
        const double dry_bulb = t[i] < info->dry_bulb.low ? -t[i] : t[i];
        const psychro_input inputs[3] = {{PSYCHRO_DRY_BULB, dry_bulb, 0},
                                         {PSYCHRO_RELATIVE_HUMIDITY, rh[i], 0},
                                         {PSYCHRO_PRESSURE, narrow ? 101325 : p[i], 0}};
        psychro_state state;
        if (psychro_solve(inputs, &options, &state) != PSYCHRO_OK) {
            abort();
        }
        for (int k = 0; k < OUTPUTS; k++) {
            out[k][i] = narrow ? NAN : state.value[wanted[k]];
        }
    }
}

static void run_array(const contender *self) {
    psychro_output_columns outputs = {.status = status};
    for (int k = 0; k < OUTPUTS; k++) {
        outputs.value[wanted[k]] = out[k];
        outputs.error[wanted[k]] = self->estimates ? errors[k] : NULL;
    }
    const psychro_input_column inputs[3] = {
        {PSYCHRO_DRY_BULB, t, 0}, {PSYCHRO_RELATIVE_HUMIDITY, rh, 0}, {PSYCHRO_PRESSURE, p, 0}};
    if (psychro_solve_array(self->count, inputs, NULL, &outputs) != 0) {
        abort();
    }
}

static void run_plain(const contender *self) {
    static psychro_trace trace; /* asking for the working keeps a state off the fast path */
    for (size_t i = 0; i < self->count; i++) {
        psychro_state state;
        psychro_solve((psychro_input[]){{PSYCHRO_DRY_BULB, t[i], 0},
                                        {PSYCHRO_RELATIVE_HUMIDITY, rh[i], 0},
                                        {PSYCHRO_PRESSURE, p[i], 0}},
                      &(psychro_options){.values_only = true, .trace = &trace}, &state);
        out[0][i] = state.value[PSYCHRO_WET_BULB];
    }
}

static void run_handbook(const contender *self) {
    for (size_t i = 0; i < self->count; i++) {
        const double vapor_pressure = rh[i] * handbook_pressure(t[i]);
        const double w = out[2][i] = handbook_ratio(vapor_pressure, p[i]);
        out[1][i] = handbook_dew_point(t[i], vapor_pressure);
        out[0][i] = handbook_wet_bulb(t[i], w, p[i]);
        out[3][i] = 1006 * t[i] + w * (2501e3 + 1860 * t[i]);
        out[4][i] = 287.042 * (t[i] + 273.15) * (1 + 1.607858 * w) / p[i];
    }
}

static void run_psychrolib(const contender *self) {
    for (size_t i = 0; i < self->count; i++) {
        double unused = 0;
        psychrolib(t[i], rh[i], p[i], &out[2][i], &out[0][i], &out[1][i], &unused, &out[3][i], &out[4][i],
                   &unused);
    }
}

static void run_coolprop(const contender *self) {
    static const char *const names[OUTPUTS] = {"B", "D", "W", "H", "V"};
    for (size_t i = 0; i < self->count; i++) {
        for (int k = 0; k < OUTPUTS; k++) {
            out[k][i] = coolprop(names[k], "T", t[i] + 273.15, "R", rh[i], "P", p[i]) - (k < 2 ? 273.15 : 0);
        }
    }
}

/* The slowest kind of fluid state: water from pressure and enthalpy. */
static void run_fluid(const contender *self) {
    for (size_t i = 0; i < self->count; i++) {
        psychro_fluid_state state;
        const psychro_fluid_input inputs[2] = {{PSYCHRO_FLUID_PRESSURE, 250 * (t[i] + 21) / 71 * p[i]},
                                               {PSYCHRO_FLUID_ENTHALPY, 3.6e6 * rh[i]}};
        status[i] = psychro_solve_fluid(PSYCHRO_WATER, inputs, &state);
        out[0][i] = NAN;
    }
}

static void time_once(contender *one) {
    const double start = seconds();
    one->run(one);
    const double each = (seconds() - start) * 1e9 / (double)one->count;
    one->best = one->best > 0 ? fmin(one->best, each) : each;
    one->worst_wet_bulb = NAN;
    for (size_t i = 0; i < one->count; i++) {
        one->worst_wet_bulb =
            fmax(one->worst_wet_bulb, fabs(truth[i]) > 1.5 ? fabs(out[0][i] - truth[i]) : NAN);
    }
}

static double time_baseline(void) {
    contender baseline = {.run = psychrolib ? run_psychrolib : run_handbook, .count = STATES};
    time_once(&baseline);
    return baseline.best;
}

static void load(const char *path, const char *name, void *function) {
    void *library = dlopen(path, RTLD_NOW);
    void *symbol = library ? dlsym(library, name) : NULL;
    if (!symbol) {
        fprintf(stderr, "psychro-bench: %s\n", dlerror());
        exit(2);
    }
    memcpy(function, &symbol, sizeof symbol);
}

static void read_arguments(int argc, char **argv) {
    for (int i = 1; i < argc; i += 2) {
        if (i + 1 < argc && strcmp(argv[i], "--psychrolib") == 0) {
            void (*set_units)(int) = NULL;
            load(argv[i + 1], "SetUnitSystem", (void *)&set_units);
            load(argv[i + 1], "CalcPsychrometricsFromRelHum", (void *)&psychrolib);
            set_units(2); /* SI */
        } else if (i + 1 < argc && strcmp(argv[i], "--coolprop") == 0) {
            load(argv[i + 1], "HAPropsSI", (void *)&coolprop);
        } else {
            fprintf(stderr, "usage: psychro-bench [--psychrolib LIB] [--coolprop LIB]\n");
            exit(2);
        }
    }
}

int main(int argc, char **argv) {
    read_arguments(argc, argv);
    uint64_t seed = 1;
    for (size_t i = 0; i < STATES; i++) {
        t[i] = uniform(&seed, -20, 50);
        rh[i] = uniform(&seed, 0.05, 1);
        p[i] = uniform(&seed, 70e3, 110e3);
    }
    contender all[20] = {
        {.name = psychrolib ? "PsychroLib (baseline)" : "Handbook method, bisection (baseline)",
         .run = psychrolib ? run_psychrolib : run_handbook,
         .count = STATES},
        {.name = "rp1485, one at a time", .run = run_single, .count = STATES, .model = PSYCHRO_RP1485},
        {.name = "rp1485, array", .run = run_array, .count = STATES},
        {.name = "rp1485, all 18 properties and estimates",
         .run = run_single,
         .count = STATES,
         .model = PSYCHRO_RP1485,
         .estimates = true},
        {.name = "rp1485, array with estimates", .run = run_array, .count = STATES, .estimates = true},
        {.name = "rp1485, plain formulas", .run = run_plain, .count = STATES / 10},
        {.name = "water from p and h", .run = run_fluid, .count = STATES / 20},
    };
    size_t count = 7;
    for (psychro_model id = PSYCHRO_ASHRAE; id < PSYCHRO_MODEL_COUNT; id++) {
        all[count++] = (contender){
            .name = psychro_describe_model(id)->name, .run = run_single, .count = STATES / 4, .model = id};
    }
    if (psychrolib) {
        all[count++] = (contender){.name = "Handbook method, bisection", .run = run_handbook, .count = STATES};
    }
    if (coolprop) {
        all[count++] = (contender){.name = "CoolProp", .run = run_coolprop, .count = STATES / 100};
    }
    run_array(&all[2]);
    memcpy(truth, out[0], sizeof truth);
    for (size_t turn = 0; turn < ROUNDS * count; turn++) {
        time_once(&all[turn % count]);
    }
    printf("%-42s %12s %12s %20s\n", "best of 9 interleaved rounds", "ns a state", "x baseline",
           "worst wet bulb, K");
    for (size_t i = 0; i < count; i++) {
        printf("%-42s %12.1f %12.3g", all[i].name, all[i].best, all[0].best / all[i].best);
        printf(isnan(all[i].worst_wet_bulb) ? "\n" : " %20.2g\n", all[i].worst_wet_bulb);
    }
    time_sets(time_baseline);
    printf("speedup single %.2f array %.2f\n", all[0].best / all[1].best, all[0].best / all[2].best);
    return 0;
}
