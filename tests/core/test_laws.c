/* Seeded sweeps of what physics demands, and the edges of the range. */
#include "support/air.h"

TEST(temperatures_are_in_order_and_errors_are_finite) {
    uint64_t seed = 1;
    for (int i = 0; i < 12000; i++) {
        const psychro_options options = {.model = (psychro_model)(1 + i % 6), .supercooled = i / 6 % 2};
        const psychro_state state = draw_state(&seed, &options);
        const double *value = state.value;
        bool good = !(value[TDP] > value[TWB]) && value[TWB] <= value[TDB] && value[V] > 0 &&
                    value[PSYCHRO_VAPOR_PRESSURE_DEFICIT] >= 0;
        for (int k = 0; k < PSYCHRO_PROPERTY_COUNT; k++) {
            const bool may_be_null = k == TDP || k == PSYCHRO_FROST_POINT || k == PSYCHRO_DEGREE_OF_SATURATION;
            good &= isnan(value[k]) ? may_be_null && isnan(state.error[k])
                                    : isfinite(value[k]) && isfinite(state.error[k]) && state.error[k] >= 0;
        }
        if (!good) {
            FAIL("model %d, supercooled %d: %.17g degC, %.17g Pa, %.17g", options.model, options.supercooled,
                 value[TDB], value[P], value[RH]);
        }
    }
}

TEST(wetter_air_has_more_of_every_humidity) {
    static const psychro_property rising[] = {
        TWB, TDP, W, H, PSYCHRO_VAPOR_PRESSURE, PSYCHRO_ABSOLUTE_HUMIDITY};
    uint64_t seed = 2;
    for (int i = 0; i < 3000; i++) {
        const psychro_state wet = draw_state(&seed, MODEL(PSYCHRO_RP1485));
        const psychro_state dry =
            solved(INPUTS(TDB, wet.value[TDB], P, wet.value[P], RH, 0.9 * wet.value[RH]), NULL);
        for (size_t k = 0; k < COUNT_OF(rising) && !isnan(dry.value[TDP]); k++) {
            assert_true(dry.value[rising[k]] < wet.value[rising[k]]);
        }
    }
}

TEST(entropy_is_consistent_with_enthalpy_and_volume) {
    uint64_t seed = 3;
    for (int i = 0; i < 2000; i++) {
        const psychro_state at = draw_state(&seed, MODEL(PSYCHRO_RP1485));
        const double t = fmin(at.value[TDB], 349.9);
        const double p = fmax(at.value[P], 1010);
        const double w = 0.98 * at.value[W];
        const psychro_state base = solved(INPUTS(TDB, t, P, p, W, w), NULL);
        const psychro_state warmer = solved(INPUTS(TDB, t + 0.02, P, p, W, w), NULL);
        const psychro_state thinner = solved(INPUTS(TDB, t, P, p * 0.999, W, w), NULL);
        assert_near((t + 273.16) * (warmer.value[S] - base.value[S]) / (warmer.value[H] - base.value[H]), 1,
                    1e-4); /* T ds = dh */
        const double work = (base.value[V] + thinner.value[V]) / 2 * p * -0.001;
        assert_near((thinner.value[H] - base.value[H] - (t + 273.15) * (thinner.value[S] - base.value[S])) /
                        work,
                    1, 1e-3); /* dh = T ds + v dp */
    }
}

/* Values from the real-gas equations, worked out apart from this code. */
TEST(edges_of_the_range) {
    assert_near(solved(INPUTS(TDB, 150, W, 1, P, ATM), NULL).value[TWB], 87.6061374, 1e-3);
    assert_near(solved(INPUTS(TDB, 200, W, 0.2, P, 1e6), NULL).value[TWB], 130.610511, 1e-3);
    assert_near(solved(INPUTS(TDB, -3.5, TWB, -4, P, ATM), NULL).value[RH], 0.895706962, 1e-5);
    const psychro_state dry = solved(INPUTS(TDB, 20, RH, 0, P, ATM), NULL);
    assert_near(dry.value[TWB], 5.80984933, 1e-3);
    assert_true(isnan(dry.value[TDP]) && isnan(dry.error[TDP]) && dry.warnings == 0);
    const psychro_state weather =
        solved(INPUTS(TDB, -10, RH, 0.8, P, ATM), &(psychro_options){.supercooled = true});
    assert_near(weather.value[TDP], -12.7912462, 1e-3);
    assert_near(weather.value[TWB], -10.6618327, 1e-3);
    assert_near(weather.value[PSYCHRO_FROST_POINT],
                solved(INPUTS(TDB, -10, W, weather.value[W], P, ATM), NULL).value[TDP], 1e-6);
    assert_true(isnan(solved(INPUTS(TDB, 350, W, 10, P, 1e7), NULL).value[PSYCHRO_DEGREE_OF_SATURATION]));
    assert_near(solved(INPUTS(TDB, -100, RH, 1, P, 1e7), NULL).value[TDP], -100, 0);
}

TEST(both_wet_bulbs_describe_the_same_air) {
    const psychro_state water = solved(INPUTS(TDB, 5, RH, 0.35, P, ATM), NULL);
    assert_near(water.value[TWB], 0.171493171, 1e-3);
    assert_int_equal(water.warnings, PSYCHRO_TWO_WET_BULBS);
    const psychro_state ice = solved(INPUTS(TDB, 5, TWB, water.other_wet_bulb, P, ATM), NULL);
    assert_true(ice.value[TWB] < 0);
    assert_near(ice.value[RH], 0.35, 1e-7);
    assert_near(ice.other_wet_bulb, water.value[TWB], 1e-6);
}

TEST(temperatures_given_a_hair_out_of_order_come_back_in_order) {
    const psychro_state state = solved(INPUTS(TDP, 1e-300, H, 9e3, TWB, 0), NULL);
    assert_true(state.value[TDP] <= state.value[TWB] && state.value[TWB] <= state.value[TDB]);
}

TEST(a_vanishing_humidity_is_judged_alike_with_and_without_estimates) {
    static const psychro_property others[] = {TDB, TWB, TDP, P, W, RH, H, PSYCHRO_VAPOR_PRESSURE};
    const psychro_state air = solved(INPUTS(TDB, 20, RH, 1e-3, P, ATM), NULL);
    size_t refused = 0;
    for (int exponent = -325; exponent < -80; exponent += exponent < -300 ? 3 : 25) {
        for (size_t i = 0; i < 3 * COUNT_OF(others) * COUNT_OF(others); i++) {
            const psychro_property kinds[3] = {(psychro_property[]){W, RH, PSYCHRO_VAPOR_PRESSURE}[i % 3],
                                               others[i / 3 % 8], others[i / 24]};
            psychro_input inputs[3];
            psychro_state state;
            for (int k = 0; k < 3; k++) {
                const bool is_humidity = kinds[k] == W || kinds[k] == RH || kinds[k] == PSYCHRO_VAPOR_PRESSURE;
                inputs[k] = (psychro_input){kinds[k],
                                            air.value[kinds[k]] * (is_humidity ? pow(10, exponent + 6) : 1), 0};
            }
            const psychro_status status = psychro_solve(inputs, NULL, &state);
            if (psychro_solve(inputs, &(psychro_options){.values_only = true}, &state) != status) {
                FAIL("1e%d, with properties %d, %d and %d", exponent, kinds[0], kinds[1], kinds[2]);
            }
            refused += status == PSYCHRO_DEPENDENT_INPUTS;
        }
    }
    assert_true(refused > 0);
}

TEST(refusals) {
    static const struct {
        psychro_input inputs[3];
        psychro_status status;
    } cases[] = {
        {{{TDB, 101, 0}, {RH, 1, 0}, {P, ATM, 0}}, PSYCHRO_IMPOSSIBLE_STATE},
        {{{TDB, 15, 0}, {TDP, 15.8, 0}, {P, ATM, 0}}, PSYCHRO_IMPOSSIBLE_STATE},
        {{{TDB, 40, 0}, {TWB, 5, 0}, {P, ATM, 0}}, PSYCHRO_IMPOSSIBLE_STATE},
        {{{TDB, 20, 0}, {RH, 1.06, 0}, {P, ATM, 0}}, PSYCHRO_IMPOSSIBLE_STATE},
        {{{TDB, 20, 0}, {W, 0.0156, 0}, {P, ATM, 0}}, PSYCHRO_IMPOSSIBLE_STATE},
        {{{TDB, 20, 0}, {W, -1e-9, 0}, {P, ATM, 0}}, PSYCHRO_IMPOSSIBLE_STATE},
        {{{TDP, 20, 0}, {TWB, 19, 0}, {P, ATM, 0}}, PSYCHRO_IMPOSSIBLE_STATE},
        {{{TDP, 5, 0}, {W, 0, 0}, {TDB, 20, 0}}, PSYCHRO_IMPOSSIBLE_STATE},
        {{{TDB, 351, 0}, {W, 0, 0}, {P, ATM, 0}}, PSYCHRO_OUT_OF_RANGE},
        {{{TDB, 100, 0}, {RH, 0.97, 0}, {P, ATM, 0}}, PSYCHRO_OUT_OF_RANGE},
        {{{TDB, NAN, 0}, {RH, 0.5, 0}, {P, ATM, 0}}, PSYCHRO_INVALID_INPUT},
        {{{TDB, 20, 0}, {TDB, 20, 0}, {P, ATM, 0}}, PSYCHRO_INVALID_INPUT},
        {{{TDB, 20, -1}, {RH, 0.5, 0}, {P, ATM, 0}}, PSYCHRO_INVALID_INPUT},
        {{{V, 0.85, 0}, {RH, 0.5, 0}, {P, ATM, 0}}, PSYCHRO_UNSUPPORTED_INPUTS},
        {{{TDB, 20, 0}, {TWB, 20, 0}, {RH, 1, 0}}, PSYCHRO_DEPENDENT_INPUTS},
        {{{TWB, 0, 0}, {H, 9.4e3, 0}, {P, ATM, 0}}, PSYCHRO_DEPENDENT_INPUTS},
        {{{W, 0, 0}, {RH, 0, 0}, {P, ATM, 0}}, PSYCHRO_DEPENDENT_INPUTS},
        {{{TDP, 5, 0}, {PSYCHRO_VAPOR_PRESSURE, 900, 0}, {TDB, 20, 0}}, PSYCHRO_DEPENDENT_INPUTS},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        psychro_state state;
        const psychro_status status = psychro_solve(cases[i].inputs, NULL, &state);
        if (status != cases[i].status) {
            FAIL("case %zu gave status %d", i, status);
        }
    }
}

TEST(an_impossible_state_gives_the_possible_range) {
    psychro_state state;
    assert_int_equal(psychro_solve(INPUTS(TWB, 11, H, 18588, P, ATM), NULL, &state), PSYCHRO_IMPOSSIBLE_STATE);
    assert_int_equal(state.fault.property, H);
    assert_near(state.fault.possible.low, 31.3e3, 50);
    assert_near(state.fault.possible.high, 31.7e3, 50);
}

TEST(a_reading_just_past_saturation_is_clamped_with_a_warning) {
    const psychro_input *cases[] = {INPUTS(TDB, 12, RH, 1.04, P, ATM), INPUTS(TDB, 12, TDP, 12.5, P, ATM),
                                    INPUTS(TDB, 12, TWB, 12.2, P, ATM)};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const psychro_state state = solved(cases[i], NULL);
        assert_int_equal(state.warnings, PSYCHRO_CLAMPED_TO_SATURATION);
        assert_int_equal(state.clamped, cases[i][1].property);
        assert_true(state.value[RH] == 1 && state.value[TDP] == 12 && state.value[TWB] == 12);
    }
}

/* The sensitivities come from one linearisation; here each is measured by solving again. */
TEST(sensor_uncertainty_matches_a_second_solution) {
    static const psychro_property sets[][3] = {
        {TDB, RH, P}, {TDB, TWB, P}, {TWB, TDP, W}, {H, RH, P}, {TDB, V, P}};
    const psychro_state truth = solved(INPUTS(TDB, 31, RH, 0.4, P, 90e3), NULL);
    for (size_t i = 0; i < 3 * COUNT_OF(sets); i++) {
        psychro_input inputs[3];
        for (int k = 0; k < 3; k++) {
            inputs[k] = (psychro_input){sets[i / 3][k], truth.value[sets[i / 3][k]], 0};
        }
        inputs[i % 3].uncertainty = 1e-4 * inputs[i % 3].value;
        const psychro_state first = solved(inputs, NULL);
        inputs[i % 3].value += inputs[i % 3].uncertainty;
        const psychro_state moved = solved(inputs, NULL);
        for (int k = 0; k < PSYCHRO_PROPERTY_COUNT; k++) {
            const double shift = fabs(moved.value[k] - first.value[k]);
            if (k != PSYCHRO_FROST_POINT) {
                assert_near(first.uncertainty[k], shift, 0.02 * shift + 5e-7 * fabs(first.value[k]));
            }
        }
    }
}

TEST(no_answer_comes_without_an_error_estimate) {
    psychro_state state;
    assert_int_equal(psychro_solve(INPUTS(PSYCHRO_VAPOR_PRESSURE, 7.6453230468698093e-298, P, 409000, RH,
                                          6.3240402667679558e-318),
                                   &(psychro_options){.supercooled = true}, &state),
                     PSYCHRO_DEPENDENT_INPUTS);
}

TEST(ill_conditioned_inputs_are_flagged) {
    const psychro_state truth = solved(INPUTS(TDB, 25, RH, 0.5, P, ATM), NULL);
    const psychro_state state = solved(INPUTS(TWB, truth.value[TWB], H, truth.value[H], P, ATM), NULL);
    assert_int_equal(truth.warnings, 0);
    assert_int_equal(state.warnings, PSYCHRO_ILL_CONDITIONED);
    assert_true(state.weakest.shift > 3 && state.error[TDB] > 0.5);
}

TEST(the_working_holds_the_results) {
    psychro_trace trace;
    const psychro_state state = solved(INPUTS(TWB, 18, TDP, 12, W, 0.01), &(psychro_options){.trace = &trace});
    uint32_t shown = 0;
    for (size_t i = 0; i < trace.count; i++) {
        assert_true(trace.steps[i].title && trace.steps[i].relation && trace.steps[i].terms[0].symbol);
        if (trace.steps[i].property != PSYCHRO_NO_PROPERTY) {
            assert_near(trace.steps[i].result, state.value[trace.steps[i].property], 0);
            shown |= PSYCHRO_BIT(trace.steps[i].property);
        }
    }
    assert_int_equal(trace.steps[0].property, P);
    assert_true((shown & PSYCHRO_BIT(TDB)) && (shown & PSYCHRO_BIT(H)) && !(shown & PSYCHRO_BIT(TWB)));
}

RUN_TESTS(T(a_vanishing_humidity_is_judged_alike_with_and_without_estimates),
          T(temperatures_are_in_order_and_errors_are_finite), T(wetter_air_has_more_of_every_humidity),
          T(entropy_is_consistent_with_enthalpy_and_volume), T(edges_of_the_range),
          T(both_wet_bulbs_describe_the_same_air), T(temperatures_given_a_hair_out_of_order_come_back_in_order),
          T(refusals), T(an_impossible_state_gives_the_possible_range),
          T(a_reading_just_past_saturation_is_clamped_with_a_warning),
          T(sensor_uncertainty_matches_a_second_solution), T(no_answer_comes_without_an_error_estimate),
          T(ill_conditioned_inputs_are_flagged), T(the_working_holds_the_results))
