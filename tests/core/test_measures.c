/* Lists of readings in, lists of properties out. */
#include "psychro/measures.h"
#include "support/air.h"

#define READINGS(...) (const psychro_input[]){__VA_ARGS__}, COUNT_OF(((const psychro_input[]){__VA_ARGS__}))

static psychro_state state;

static psychro_output one(psychro_property wanted, const psychro_input *readings, size_t count) {
    psychro_output output = {.property = wanted};
    assert_int_equal(psychro_evaluate(readings, count, NULL, &output, 1, &state), PSYCHRO_OK);
    return output;
}

TEST(further_properties_match_other_programs_within_their_estimates) {
    static const struct {
        psychro_property property;
        double scale, absolute, relative;
    } columns[] = {{PSYCHRO_SPECIFIC_HEAT, 1e3, 0, 2e-3}, {PSYCHRO_SPEED_OF_SOUND, 1, 0, 3e-4},
                   {PSYCHRO_VISCOSITY, 1, 0, 1e-4},       {PSYCHRO_THERMAL_CONDUCTIVITY, 1, 0, 1e-4},
                   {PSYCHRO_HEAT_INDEX, 1, 1e-3, 0},      {PSYCHRO_HUMIDEX, 1, 0.01, 0}};
    static data_row rows[300];
    for (size_t i = read_data("measures.csv", rows, COUNT_OF(rows)); i-- > 0;) {
        const double *cell = rows[i].cell;
        for (size_t k = 0; k < COUNT_OF(columns); k++) {
            const double truth = cell[3 + k] * columns[k].scale;
            const psychro_output got =
                one(columns[k].property, READINGS({TDB, cell[0], 0}, {RH, cell[1] / 100, 0}, {P, cell[2], 0}));
            if (!isnan(truth)) {
                assert_near(got.value, truth, columns[k].absolute + columns[k].relative * truth);
                assert_near(got.value, truth, got.error + columns[k].absolute);
            }
        }
    }
}

/* From MetPy's tests, and an instrument maker's frost-point table, which leaves out the enhancement of 0.5 %.
 */
TEST(published_check_values) {
    assert_near(one(PSYCHRO_VIRTUAL_TEMPERATURE, READINGS({TDB, 14.85, 0}, {W, 0.0016, 0}, {P, ATM, 0})).value,
                288.2796 - 273.15, 1e-4);
    assert_near(one(PSYCHRO_HEAT_INDEX, READINGS({TDB, 35, 0}, {RH, 0.7, 0}, {P, ATM, 0})).value, 50.3406,
                1e-4);
    assert_near(one(P, READINGS({PSYCHRO_ALTIMETER, 1e5, 0}, {PSYCHRO_ALTITUDE, 2000, 0})).value, 78426.3, 2.5);
    assert_near(one(PSYCHRO_PPMV, READINGS({PSYCHRO_FROST_POINT, -40, 0}, {P, ATM, 0})).value, 126.8e-6 * 1.005,
                0.1e-6);
    assert_near(one(PSYCHRO_HUMIDEX, READINGS({TDB, 30, 0}, {TDP, 25, 0}, {P, ATM, 0})).value, 42, 0.5);
    /* PsychroLib's station pressure; then FAO-56's psychrometer equation. */
    const psychro_output station =
        one(P, READINGS({PSYCHRO_SEA_LEVEL_PRESSURE, ATM, 0}, {PSYCHRO_ALTITUDE, 1000, 0}, {TDB, -20, 0}));
    assert_near(station.value, 88684.7, 0.1);
    assert_true(station.error > 190); /* the reduction missed NOAA's reports by that much at 315 m */
    const psychro_output screen =
        one(RH, READINGS({TDB, 35, 0}, {TWB, 20, 0}, {P, ATM, 0}, {PSYCHRO_PSYCHROMETER, PSYCHRO_SCREEN, 0}));
    assert_near(screen.value, 0.200, 5e-4);
    assert_near(screen.error, 0.25 * 8e-4 * 15 * ATM / 5629, 1e-3);
}

TEST(every_measure_of_moisture_gives_the_state_back) {
    static const psychro_property measures[] = {PSYCHRO_SPECIFIC_HUMIDITY,
                                                PSYCHRO_PPMV,
                                                PSYCHRO_PPMW,
                                                PSYCHRO_FROST_POINT,
                                                PSYCHRO_ABSOLUTE_HUMIDITY,
                                                PSYCHRO_VAPOR_PRESSURE_DEFICIT,
                                                PSYCHRO_WET_BULB_DEPRESSION,
                                                PSYCHRO_DEGREE_OF_SATURATION};
    uint64_t seed = 1;
    size_t tried = 0;
    for (int i = 0; i < 6000; i++) {
        const psychro_options options = {.model = i % 3 ? PSYCHRO_RP1485 : PSYCHRO_ASHRAE,
                                         .supercooled = i % 5 == 0};
        const psychro_state air = draw_state(&seed, &options);
        psychro_output measure = {.property = measures[i % 8]};
        psychro_evaluate(READINGS({TDB, air.value[TDB], 0}, {RH, air.value[RH], 0}, {P, air.value[P], 0}),
                         &options, &measure, 1, &state);
        if (isnan(measure.value)) {
            continue;
        }
        /* Those that stand for a humidity ratio or a dew point go with the enthalpy too. */
        const psychro_property other = i % 8 < 4 && i % 16 < 8 && air.value[RH] < 1 ? H : TDB;
        psychro_output back[] = {{.property = RH}, {.property = TDB}, {.property = measure.property}};
        if (psychro_evaluate(READINGS({other, air.value[other], 0}, {measure.property, measure.value, 0},
                                      {P, air.value[P], 0}),
                             &options, back, 3, &state) != PSYCHRO_OK) {
            FAIL("draw %d: %g degC, RH %g, %g Pa", i, air.value[TDB], air.value[RH], air.value[P]);
        }
        assert_near(back[0].value, air.value[RH], 1e-6);
        assert_near(back[1].value, air.value[TDB], 1e-5);
        assert_near(back[2].error, 0, 0);
        tried++;
    }
    assert_true(tried > 5000);
}

TEST(any_measure_a_little_past_saturation_is_saturation) {
    static const psychro_property measures[] = {W,
                                                H,
                                                V,
                                                TDP,
                                                TWB,
                                                PSYCHRO_VAPOR_PRESSURE,
                                                PSYCHRO_SPECIFIC_HUMIDITY,
                                                PSYCHRO_ABSOLUTE_HUMIDITY,
                                                PSYCHRO_VAPOR_PRESSURE_DEFICIT,
                                                PSYCHRO_DEGREE_OF_SATURATION,
                                                PSYCHRO_WET_BULB_DEPRESSION};
    const psychro_state full = solved(INPUTS(TDB, 30, RH, 1, P, ATM), NULL);
    const psychro_state short_of = solved(INPUTS(TDB, 30, RH, 0.99, P, ATM), NULL);
    for (size_t i = 0; i < COUNT_OF(measures); i++) {
        const double per_percent = full.value[measures[i]] - short_of.value[measures[i]];
        const psychro_state near =
            solved(INPUTS(TDB, 30, measures[i], full.value[measures[i]] + 4.5 * per_percent, P, ATM), NULL);
        assert_true(near.warnings == PSYCHRO_CLAMPED_TO_SATURATION && near.clamped == measures[i]);
        assert_near(near.value[measures[i]], full.value[measures[i]],
                    1e-7 * (1e-3 + fabs(full.value[measures[i]])));
        assert_int_equal(
            psychro_solve(INPUTS(TDB, 30, measures[i], full.value[measures[i]] + 5.5 * per_percent, P, ATM),
                          NULL, &state),
            PSYCHRO_IMPOSSIBLE_STATE);
        assert_int_equal(state.fault.property, measures[i]);
    }
}

/* ISO 8573-1's class 2 at 800 kPa, as suppliers print it. */
TEST(inputs_that_do_not_matter_may_be_left_out) {
    assert_near(one(PSYCHRO_PPMV, READINGS({TDP, -40, 0}, {P, 8e5, 0})).value, 16.8e-6, 0.1e-6);
    assert_true(isnan(state.value[TDB]) && isnan(state.value[RH]) && state.warnings == 0);
    const psychro_state hot = solved(INPUTS(TDB, 300, W, 0.3, P, 4e6), NULL);
    assert_near(one(TDP, READINGS({W, 0.3, 0}, {P, 4e6, 0})).value, hot.value[TDP], 1e-9);
    assert_near(one(P, READINGS({W, 0.3, 0}, {TDP, hot.value[TDP], 0})).value, 4e6, 1);
    psychro_fault fault;
    assert_int_equal(psychro_check_inputs((psychro_property[]){W, P}, 2, (psychro_property[]){RH}, 1, &fault),
                     PSYCHRO_INVALID_INPUT);
    assert_int_equal(psychro_check_inputs((psychro_property[]){W, P, TDB}, 3,
                                          (psychro_property[]){(psychro_property)999}, 1, &fault),
                     PSYCHRO_INVALID_INPUT);
}

/* The dry bulb enters the reduction of the pressure, the psychrometer's equation and the leaf, all at once. */
TEST(a_sensors_uncertainty_is_what_its_error_would_do) {
    psychro_input readings[] = {{TDB, 28, 0},
                                {TWB, 19, 0},
                                {PSYCHRO_ALTITUDE, 900, 0},
                                {PSYCHRO_SEA_LEVEL_PRESSURE, 101800, 0},
                                {PSYCHRO_PSYCHROMETER, 7e-4, 0},
                                {PSYCHRO_LEAF_OFFSET, -2, 0}};
    for (size_t sensor = 0; sensor < COUNT_OF(readings); sensor++) {
        const psychro_input exact = readings[sensor];
        const double error = 1e-3 * fabs(exact.value);
        for (psychro_property wanted = 0; wanted <= PSYCHRO_LEAF_VAPOR_PRESSURE_DEFICIT; wanted++) {
            readings[sensor] = (psychro_input){exact.property, exact.value, error};
            const psychro_output said = one(wanted, readings, COUNT_OF(readings));
            readings[sensor] = (psychro_input){exact.property, exact.value + error, 0};
            const double moved = fabs(one(wanted, readings, COUNT_OF(readings)).value - said.value);
            if (!isnan(said.value)) {
                assert_near(said.uncertainty, moved, 0.03 * moved + 3e-6 * fabs(said.value));
            }
        }
        readings[sensor] = exact;
    }
}

TEST(arrays_equal_single_states) {
    enum { ROWS = 300 };
    static double given[3][ROWS];
    static double found[2][2][ROWS];
    psychro_status status[ROWS];
    uint64_t seed = 2;
    for (size_t i = 0; i < ROWS; i++) {
        given[0][i] = uniform(&seed, -10, 40);
        given[1][i] = uniform(&seed, -1e-3, 0.02);
        given[2][i] = uniform(&seed, 0, 12000);
    }
    const psychro_input_column inputs[] = {
        {TDB, given[0], 0}, {PSYCHRO_PPMV, given[1], 0}, {PSYCHRO_ALTITUDE, given[2], 0}};
    const psychro_output_column outputs[] = {{TWB, found[0][0], found[0][1], NULL},
                                             {PSYCHRO_VISCOSITY, found[1][0], found[1][1], NULL}};
    for (size_t count = 1; count <= 2; count++) {
        const size_t failed = psychro_evaluate_array(ROWS, inputs, 3, NULL, outputs, count,
                                                     &(psychro_row_columns){.status = status});
        size_t refused = 0;
        for (size_t i = 0; i < ROWS; i++) {
            psychro_output single = {.property = outputs[count - 1].property};
            assert_int_equal(status[i],
                             psychro_evaluate(READINGS({TDB, given[0][i], 0}, {PSYCHRO_PPMV, given[1][i], 0},
                                                       {PSYCHRO_ALTITUDE, given[2][i], 0}),
                                              NULL, &single, 1, &state));
            refused += status[i] != PSYCHRO_OK;
            assert_true(status[i] == PSYCHRO_OK
                            ? found[count - 1][0][i] == single.value && found[count - 1][1][i] == single.error
                            : isnan(found[count - 1][0][i]));
        }
        assert_true(failed == refused && failed > 30 && failed < ROWS - 30);
    }
}

TEST(a_depression_just_under_zero_keeps_the_wet_bulb_in_order) {
    const psychro_state air = solved(INPUTS(TDB, 20, P, 1e6, PSYCHRO_WET_BULB_DEPRESSION, -1e-12), NULL);
    assert_true(air.value[TWB] == 20);
}

RUN_TESTS(T(a_depression_just_under_zero_keeps_the_wet_bulb_in_order),
          T(further_properties_match_other_programs_within_their_estimates), T(published_check_values),
          T(every_measure_of_moisture_gives_the_state_back),
          T(any_measure_a_little_past_saturation_is_saturation), T(inputs_that_do_not_matter_may_be_left_out),
          T(a_sensors_uncertainty_is_what_its_error_would_do), T(arrays_equal_single_states))
