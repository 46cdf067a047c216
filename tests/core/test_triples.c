/* Takes states round all 35 sets of three. ROUND_TRIPS sets how many, and prints the table in docs/solver.md.
 */
#include "numeric/root.h"
#include "solve/relations.h"
#include "support/air.h"

static const char *const symbols[] = {"t", "t*", "t_d", "p", "W", "φ", "h"};

typedef struct {
    size_t trips, exact, other_state, singular, failed;
} tally;

static bool is_dependent(uint32_t set) {
    return set == (PSYCHRO_BIT(TDB) | PSYCHRO_BIT(W) | PSYCHRO_BIT(H)) ||
           set == (PSYCHRO_BIT(TDB) | PSYCHRO_BIT(TDP) | PSYCHRO_BIT(RH)) ||
           set == (PSYCHRO_BIT(TDP) | PSYCHRO_BIT(P) | PSYCHRO_BIT(W));
}

static bool is_singular(uint32_t set, const double *truth, bool supercooled) {
    const bool has_scale = set & (PSYCHRO_BIT(P) | PSYCHRO_BIT(W) | PSYCHRO_BIT(H));
    const uint32_t as_dry = set & PSYCHRO_BIT(RH) ? (set ^ PSYCHRO_BIT(RH)) | PSYCHRO_BIT(W) : set;
    return (!has_scale && truth[TDB] - truth[TWB] < 1e-10) ||
           (truth[W] == 0 && (__builtin_popcount(as_dry) < 3 || is_dependent(as_dry))) ||
           (set == (PSYCHRO_BIT(TWB) | PSYCHRO_BIT(P) | PSYCHRO_BIT(H)) && fabs(truth[TWB]) <= 0.05 &&
            (supercooled || truth[TWB] >= 0));
}

static size_t inputs_for(uint32_t set, const double *truth, psychro_input inputs[3]) {
    size_t count = 0;
    for (psychro_property i = 0; i <= H; i++) {
        if ((set & PSYCHRO_BIT(i)) && !isnan(truth[i])) {
            inputs[count++] = (psychro_input){i, truth[i], 0};
        }
    }
    return count;
}

/* Whether the answer, solved forward from its dry bulb, pressure and humidity ratio, has the inputs. */
static bool reproduces(const psychro_state *answer, const psychro_input inputs[3],
                       const psychro_options *options) {
    psychro_state forward;
    bool same = psychro_solve(INPUTS(TDB, answer->value[TDB], P, answer->value[P], W, answer->value[W]),
                              options, &forward) == PSYCHRO_OK;
    for (int k = 0; k < 3; k++) {
        const psychro_property property = inputs[k].property;
        /* Where two roots lie within the step at freezing, or a model's inverse is a fit, the dew point is
         * looser. */
        const double slack =
            property > TDP ? 1e-6 * fabs(inputs[k].value) + (property == H ? 1e-3 : 1e-12)
            : property == TDP && (fabs(inputs[k].value) < 0.2 || options->model == PSYCHRO_DEVRES2000) ? 0.2
            : fabs(inputs[k].value) < 0.02                                                             ? 2e-3
                                                                                                       : 1e-5;
        same &= fabs(forward.value[property] - inputs[k].value) <= slack ||
                (property == TWB && fabs(forward.other_wet_bulb - inputs[k].value) <= slack);
    }
    return same;
}

static void round_trip(uint32_t set, const double *truth, const psychro_options *options, tally *count) {
    psychro_input inputs[3];
    psychro_state answer;
    if (inputs_for(set, truth, inputs) < 3) {
        return;
    }
    const psychro_status status = psychro_solve(inputs, options, &answer);
    if (is_dependent(set)) {
        assert_int_equal(status, PSYCHRO_DEPENDENT_INPUTS);
        return;
    }
    const bool good = status == PSYCHRO_OK && reproduces(&answer, inputs, options);
    const bool same =
        good && fabs(answer.value[TDB] - truth[TDB]) < 1e-3 && fabs(answer.value[P] / truth[P] - 1) < 1e-3;
    const bool nearer = good && (answer.warnings & PSYCHRO_SEVERAL_STATES) &&
                        fabs(answer.value[P] - ATM) <= fabs(truth[P] - ATM) + 1e-3 * truth[P];
    size_t *outcome = same     ? &count->exact
                      : nearer ? &count->other_state
                      : status == PSYCHRO_DEPENDENT_INPUTS && is_singular(set, truth, options->supercooled)
                          ? &count->singular
                          : &count->failed;
    count->trips++;
    if (++*outcome <= 12 && outcome == &count->failed) {
        print_error("model %d water %d set %s %s %s of %.17g degC, %.17g Pa, %.17g (t* %g): status %d, good "
                    "%d, warnings %u, %.9g degC, %.9g Pa\n",
                    options->model, options->supercooled, symbols[inputs[0].property],
                    symbols[inputs[1].property], symbols[inputs[2].property], truth[TDB], truth[P], truth[RH],
                    truth[TWB], status, good, answer.warnings, answer.value[TDB], answer.value[P]);
    }
}

static void all_sets(const double *truth, const psychro_options *options, tally *count) {
    for (uint32_t set = 0; set < 128; set++) {
        if (__builtin_popcount(set) == 3) {
            round_trip(set, truth, options, count);
        }
    }
}

static double dew_misfit(double t, void *context) {
    const double *truth = context;
    return log(devres2000_formula.pressure(t, truth[PSYCHRO_FROST_POINT] <= 0 ? ICE : LIQUID) /
               truth[PSYCHRO_VAPOR_PRESSURE]);
}

/* The truth comes from the plain formulas. Devres reads a dew point by its Table 2 but reports one by its
 * Table 3. */
static psychro_state draw_truth(uint64_t *seed, const psychro_options *options) {
    psychro_trace trace;
    psychro_options plain = *options;
    plain.trace = &trace;
    psychro_state truth = draw_state(seed, &plain);
    double *value = truth.value;
    if (options->model == PSYCHRO_DEVRES2000 && value[TDP] < value[TDB] - 1e-9) {
        value[PSYCHRO_FROST_POINT] = options->supercooled || value[PSYCHRO_VAPOR_PRESSURE] > 611.2 ? NAN : -1;
        value[TDP] =
            root_or_nearest_end(dew_misfit, value, (psychro_range){value[TDP] - 1, value[TDB]}, 1e-13).at;
    }
    return truth;
}

static void print_conditioning(void) {
    for (uint32_t set = 0; set < 128; set++) {
        uint64_t seed = 9;
        size_t ill = 0;
        psychro_input inputs[3];
        psychro_state state;
        if (__builtin_popcount(set) != 3) {
            continue;
        }
        for (int i = 0; i < 1000; i++) {
            const double t = uniform(&seed, -10, 50);
            inputs_for(set, solved(INPUTS(TDB, t, P, ATM, RH, uniform(&seed, 0.05, 1)), NULL).value, inputs);
            ill +=
                psychro_solve(inputs, NULL, &state) != PSYCHRO_OK || (state.warnings & PSYCHRO_ILL_CONDITIONED);
        }
        inputs_for(set, solved(INPUTS(TDB, 25, P, ATM, RH, 0.5), NULL).value, inputs);
        printf("| %s, %s, %s | ", symbols[inputs[0].property], symbols[inputs[1].property],
               symbols[inputs[2].property]);
        if (psychro_solve(inputs, NULL, &state) != PSYCHRO_OK) {
            printf("dependent | |\n");
        } else {
            const bool pressure = state.weakest.output == P;
            printf("%s moves %s by %.2g %s | %.0f %% |\n", symbols[state.weakest.input],
                   symbols[state.weakest.output], state.weakest.shift * (pressure ? 100 / ATM : 1),
                   pressure ? "%" : "K", (double)ill / 10);
        }
    }
}

TEST(any_three_properties_give_the_state_back) {
    const char *asked = getenv("ROUND_TRIPS");
    const size_t wanted = asked ? strtoul(asked, NULL, 10) : 10000;
    uint64_t seed = 4;
    tally count = {0};
    for (int i = 0; count.trips < wanted; i++) {
        const psychro_options options = {
            .model = (psychro_model)(1 + i % 3), .supercooled = i % 12 >= 9, .values_only = true};
        const psychro_state truth = draw_truth(&seed, &options);
        all_sets(truth.value, &options, &count);
    }
    printf("%zu round trips: %zu gave the state back, %zu another that fits and is nearer 1 atm, %zu were "
           "singular, %zu failed\n",
           count.trips, count.exact, count.other_state, count.singular, count.failed);
    if (asked) {
        print_conditioning();
    }
    assert_int_equal(count.failed, 0);
}

/* States that long runs have found hard: a wavering misfit near boiling, a root at saturation, the step at
 * freezing, and clusters of roots. */
TEST(hard_cases) {
    static const double states[][4] = {{139.10521597253359, 333251.94380142615, 0.81525830246628894, 0},
                                       {-89.85340802382045, 1259166.0748593099, 1, 1},
                                       {-86.107612831958136, 9388137.772821743, 0.99956290778959145, 0},
                                       {-0.040952569292979302, 5917384.2961667376, 0.98181528922168904, 0},
                                       {0.66928124745824391, 5119066.625468459, 0.57282502893013232, 0},
                                       {194.12292631675507, 1146358.7249993552, 0.00062666572529177303, 0}};
    tally count = {0};
    for (size_t i = 0; i < COUNT_OF(states); i++) {
        const psychro_options options = {.model = PSYCHRO_RP1485, .supercooled = states[i][3] != 0};
        all_sets(solved(INPUTS(TDB, states[i][0], P, states[i][1], RH, states[i][2]), &options).value, &options,
                 &count);
    }
    assert_true(count.failed == 0 && count.other_state > 0);
}

/* Ice holds 333 kJ/kg less than water, so its line crosses those of enthalpy clearly. */
TEST(an_iced_bulb_just_under_freezing_goes_with_an_enthalpy) {
    const psychro_state air = solved(INPUTS(TDB, 4, TWB, -0.02, P, ATM), NULL);
    psychro_state state;
    assert_near(solved(INPUTS(H, air.value[H], TWB, -0.02, P, ATM), NULL).value[TDB], 4, 1e-4);
    assert_int_equal(psychro_solve(INPUTS(H, air.value[H], TWB, -0.02, P, ATM),
                                   &(psychro_options){.supercooled = true}, &state),
                     PSYCHRO_DEPENDENT_INPUTS);
}

TEST(volume_and_vapor_pressure_are_inputs_too) {
    uint64_t seed = 5;
    for (int i = 0; i < 600; i++) {
        const psychro_options options = {.model = (psychro_model)(1 + i % 6), .values_only = true};
        const psychro_state truth = draw_state(&seed, &options);
        const double *value = truth.value;
        assert_near(solved(INPUTS(TDB, value[TDB], P, value[P], V, value[V]), &options).value[W], value[W],
                    1e-8 + 1e-6 * value[W]);
        if (options.model == PSYCHRO_RP1485 && value[W] > 0) {
            assert_near(
                solved(INPUTS(H, value[H], P, value[P], PSYCHRO_VAPOR_PRESSURE, value[PSYCHRO_VAPOR_PRESSURE]),
                       &options)
                    .value[TDB],
                value[TDB], 1e-5);
        }
    }
}

RUN_TESTS(T(any_three_properties_give_the_state_back), T(hard_cases),
          T(an_iced_bulb_just_under_freezing_goes_with_an_enthalpy),
          T(volume_and_vapor_pressure_are_inputs_too))
