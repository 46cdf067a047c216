/* The models against values computed elsewhere, and their error estimates against the same. */
#include "psychro/saturation.h"
#include "support/air.h"

static const psychro_property columns[] = {TDB, TWB, TDP, P, W, RH, H, V, S};
static const double to_si[] = {1, 1, 1, 1, 1, 0.01, 1e3, 1, 1e3};

static psychro_status solve_row(const data_row *row, psychro_model model, psychro_state *state) {
    return psychro_solve(INPUTS(TDB, row->cell[0], P, row->cell[3], RH, row->cell[5] / 100), MODEL(model),
                         state);
}

/* Each limit is {absolute, relative}, in the file's units. */
static void against(const char *name, psychro_model model, const double (*limits)[2], size_t count) {
    static data_row rows[400];
    double worst[COUNT_OF(columns)] = {0};
    for (size_t i = read_data(name, rows, COUNT_OF(rows)); i-- > 0;) {
        psychro_state state;
        assert_int_equal(solve_row(&rows[i], model, &state), PSYCHRO_OK);
        for (size_t k = 0; k < count; k++) {
            worst[k] = fmax(worst[k], fabs(state.value[columns[k]] / to_si[k] - rows[i].cell[k]));
            assert_near(state.value[columns[k]] / to_si[k], rows[i].cell[k],
                        1e-12 + limits[k][0] + limits[k][1] * fabs(rows[i].cell[k]));
        }
    }
    print_message("%s: wet bulb within %.2g K, dew point within %.2g K\n", name, worst[1], worst[2]);
}

TEST(everyday_air_agrees_with_coolprop) {
    against(
        "real_gas_everyday.csv", PSYCHRO_AUTO,
        (const double[][2]){{0}, {1e-3}, {1e-3}, {0}, {0, 2e-5}, {0}, {2e-3, 1e-4}, {0, 2e-5}, {4e-4, 2e-3}},
        9);
}

TEST(hot_and_compressed_air_agrees_with_coolprop) {
    against(
        "real_gas_wide.csv", PSYCHRO_RP1485,
        (const double[][2]){{0}, {3e-3}, {3e-3}, {0}, {0, 2e-4}, {0}, {4e-3, 2e-4}, {0, 2e-4}, {3e-3, 1.5e-2}},
        9);
}

TEST(ideal_gas_agrees_with_psychrolib) {
    against("ideal_gas.csv", PSYCHRO_ASHRAE,
            (const double[][2]){{0}, {2e-3}, {2e-3}, {0}, {0, 1e-6}, {0}, {1e-4, 1e-6}, {0, 1e-6}}, 8);
}

TEST(saturation_meets_the_iapws_check_values) {
    static const double points[][3] = {{300, 3536.58941, 1e-5}, {500, 2638897.76, 1e-2}, {230, 8.94735, 1e-5}};
    for (size_t i = 0; i < COUNT_OF(points); i++) {
        psychro_saturation result;
        assert_int_equal(
            psychro_saturation_from_temperature(PSYCHRO_FORMULA_IAPWS, points[i][0] - 273.15, false, &result),
            PSYCHRO_OK);
        assert_near(result.pressure, points[i][1], points[i][2]);
        assert_int_equal(psychro_saturation_from_pressure(PSYCHRO_FORMULA_IAPWS, points[i][1], false, &result),
                         PSYCHRO_OK);
        assert_near(result.temperature, points[i][0] - 273.15, 1e-5);
    }
}

TEST(dry_air_is_the_zero_of_enthalpy_and_entropy) {
    const psychro_state state = solved(INPUTS(TDB, 0, P, ATM, W, 0), NULL);
    assert_near(state.value[H], 0, 1e-8);
    assert_near(state.value[S], 0, 1e-9);
}

/* The properties that the file lacks follow from its columns by definition. */
static void truths_of(const data_row *row, double truth[PSYCHRO_PROPERTY_COUNT]) {
    for (size_t k = 0; k < COUNT_OF(columns); k++) {
        truth[columns[k]] = row->cell[k] * to_si[k];
    }
    const double x = truth[W] / (0.621945 + truth[W]);
    const double x_s = x / truth[RH];
    psychro_saturation pure;
    psychro_saturation_from_temperature(PSYCHRO_FORMULA_IAPWS, truth[TDB], false, &pure);
    truth[S] = NAN; /* CoolProp's entropy is not consistent with its enthalpy */
    truth[PSYCHRO_VAPOR_PRESSURE] = x * truth[P];
    truth[PSYCHRO_DENSITY] = (1 + truth[W]) / truth[V];
    truth[PSYCHRO_SATURATION_PRESSURE] = pure.pressure;
    truth[PSYCHRO_VAPOR_PRESSURE_DEFICIT] = (x_s - x) * truth[P];
    truth[PSYCHRO_DEGREE_OF_SATURATION] = x_s < 0.99 ? truth[W] * (1 - x_s) / (0.621945 * x_s) : NAN;
    truth[PSYCHRO_ABSOLUTE_HUMIDITY] = truth[W] / truth[V];
    truth[PSYCHRO_SPECIFIC_HUMIDITY] = truth[W] / (1 + truth[W]);
    truth[PSYCHRO_FROST_POINT] = truth[TDP] < -0.1 ? truth[TDP] : NAN;
    truth[PSYCHRO_WET_BULB_DEPRESSION] = truth[TDB] - truth[TWB];
}

static void check_estimates(const psychro_state *state, const psychro_state *floor,
                            double truth[PSYCHRO_PROPERTY_COUNT]) {
    truth[S] = floor->value[S];
    for (int i = 0; i < PSYCHRO_PROPERTY_COUNT; i++) {
        const double distance = fabs(state->value[i] - truth[i]);
        if (!isnan(truth[i]) &&
            !(distance <= state->error[i] + 1e-9 * fabs(truth[i]) &&
              state->error[i] <= distance + 2.01 * floor->error[i] + 1e-9 * fabs(truth[i]))) {
            FAIL("model %d, property %d at %g degC: off by %g, estimate %g, floor %g", state->model, i,
                 truth[TDB], distance, state->error[i], floor->error[i]);
        }
    }
}

TEST(every_estimate_covers_the_error_and_is_not_padded) {
    static data_row rows[400];
    static const psychro_property moistures[] = {RH, W, TDP};
    const size_t count = read_data("real_gas_everyday.csv", rows, COUNT_OF(rows));
    uint64_t seed = 3;
    for (psychro_model model = PSYCHRO_RP1485; model < PSYCHRO_MODEL_COUNT; model++) {
        size_t answered = 0;
        for (size_t i = 0; i < count; i++) {
            double truth[PSYCHRO_PROPERTY_COUNT];
            truths_of(&rows[i], truth);
            const psychro_property moisture = moistures[(int)uniform(&seed, 0, 3)];
            const psychro_input *inputs = INPUTS(TDB, truth[TDB], P, truth[P], moisture, truth[moisture]);
            const psychro_state floor = solved(inputs, NULL);
            psychro_state state;
            if (psychro_solve(inputs, MODEL(model), &state) == PSYCHRO_OK) {
                check_estimates(&state, &floor, truth);
                answered++;
            }
        }
        assert_true(answered >= count / 4);
    }
}

TEST(the_reference_estimate_is_small_in_everyday_air) {
    const psychro_state state = solved(INPUTS(TDB, 25, P, ATM, RH, 0.5), NULL);
    assert_near(state.error[TWB], 0.01, 0.009);
    assert_near(state.error[W] / state.value[W], (3.2e-4 + 0.06 * 0.0043) / (1 - 0.0157),
                2e-6); /* the budget over 1 - x; f = 1.0043 */
    assert_near(state.error[TDB] + state.error[P] + state.error[RH], 0, 0);
}

TEST(a_tolerance_picks_the_simplest_model_that_meets_it) {
    psychro_state state = solved(INPUTS(TDB, 20, P, ATM, RH, 0.8), &(psychro_options){.tolerance = 0.5});
    assert_int_equal(state.model, PSYCHRO_SINGH2019);
    state = solved(INPUTS(TDB, 30, P, ATM, RH, 0.05), &(psychro_options){.tolerance = 0.5});
    assert_int_equal(state.model, PSYCHRO_ROGDAKIS2014);
    assert_int_equal(state.considered[0].status, PSYCHRO_TOLERANCE_NOT_MET);
    assert_near(state.considered[0].error, 2.8, 0.15);
    state = solved(INPUTS(TDB, 300, P, ATM, W, 0.1), &(psychro_options){.tolerance = 0.5});
    assert_int_equal(state.model, PSYCHRO_RP1485);
    assert_int_equal(state.considered[4].status, PSYCHRO_OUTSIDE_MODEL_RANGE);
    assert_int_equal(
        psychro_solve(INPUTS(TDB, 20, P, ATM, RH, 0.5), &(psychro_options){.tolerance = 1e-4}, &state),
        PSYCHRO_TOLERANCE_NOT_MET);
}

RUN_TESTS(T(everyday_air_agrees_with_coolprop), T(hot_and_compressed_air_agrees_with_coolprop),
          T(ideal_gas_agrees_with_psychrolib), T(saturation_meets_the_iapws_check_values),
          T(dry_air_is_the_zero_of_enthalpy_and_entropy), T(every_estimate_covers_the_error_and_is_not_padded),
          T(the_reference_estimate_is_small_in_everyday_air),
          T(a_tolerance_picks_the_simplest_model_that_meets_it))
