/* Pure fluids against CoolProp, and round trips over each equation's whole range. */
#include "fluids/fluid.h"
#include "numeric/random.h"
#include "support/check.h"

enum { TEMPERATURE, PRESSURE, QUALITY, ENTHALPY, ENTROPY, DENSITY };

static psychro_status try_fluid(psychro_fluid fluid, int a, double x, int b, double y,
                                psychro_fluid_state *state) {
    return psychro_solve_fluid(
        fluid, (psychro_fluid_input[]){{(psychro_fluid_property)a, x}, {(psychro_fluid_property)b, y}}, state);
}

static psychro_fluid_state fluid_at(psychro_fluid fluid, int a, double x, int b, double y) {
    psychro_fluid_state state;
    if (try_fluid(fluid, a, x, b, y, &state) != PSYCHRO_OK) {
        FAIL("%s with %d=%.17g, %d=%.17g: %s", psychro_fluid_name(fluid), a, x, b, y,
             state.fault.reason ? state.fault.reason : "out of range");
    }
    return state;
}

TEST(every_fluid_agrees_with_coolprop) {
    static data_row rows[400];
    static const int pairs[2][3][2] = {{{PRESSURE, TEMPERATURE}, {PRESSURE, ENTHALPY}, {PRESSURE, ENTROPY}},
                                       {{TEMPERATURE, QUALITY}, {PRESSURE, QUALITY}, {TEMPERATURE, QUALITY}}};
    for (size_t i = read_data("fluids.csv", rows, COUNT_OF(rows)); i-- > 0;) {
        const double *cell = rows[i].cell;
        const double truth[] = {cell[0], cell[1], cell[2], cell[4] * 1e3, cell[5] * 1e3, cell[3]};
        psychro_fluid fluid = 0;
        while (strcmp(psychro_fluid_name(fluid), rows[i].name) != 0) {
            fluid++;
        }
        for (int k = 0; k < 3; k++) {
            const int *pair = pairs[cell[2] >= 0][k];
            const psychro_fluid_state state = fluid_at(fluid, pair[0], truth[pair[0]], pair[1], truth[pair[1]]);
            assert_near(state.value[TEMPERATURE], truth[TEMPERATURE], 0.005);
            assert_near(state.value[PRESSURE] / truth[PRESSURE], 1, 1e-4);
            assert_near(state.value[DENSITY] / truth[DENSITY], 1, 2e-4);
            assert_near(state.value[ENTHALPY], truth[ENTHALPY], 20 + 1e-5 * fabs(truth[ENTHALPY]));
            assert_near(state.value[ENTROPY], truth[ENTROPY], 0.1 + 1e-5 * fabs(truth[ENTROPY]));
        }
    }
}

TEST(reference_states) {
    assert_near(derived_anchors[PSYCHRO_WATER].a1, -8.3204464837497, 1e-10); /* IAPWS-95 */
    assert_near(derived_anchors[PSYCHRO_WATER].a2, 6.6832105275932, 1e-10);
    assert_near(fluid_at(PSYCHRO_AIR, TEMPERATURE, 0, PRESSURE, 101325).value[ENTROPY], 0, 1e-8);
    for (psychro_fluid fluid = PSYCHRO_AMMONIA; fluid < PSYCHRO_FLUID_COUNT; fluid++) {
        const psychro_fluid_state liquid = fluid_at(fluid, TEMPERATURE, 0, QUALITY, 0);
        assert_near(liquid.value[ENTHALPY], 200e3, 1e-5);
        assert_near(liquid.value[ENTROPY], 1e3, 1e-7);
    }
}

TEST(the_phases_are_in_equilibrium_up_to_the_critical_margin) {
    uint64_t seed = 1;
    for (int i = 0; i < 3000; i++) {
        const psychro_fluid fluid = (psychro_fluid)(i % 10 == PSYCHRO_AIR ? 0 : i % 10);
        const fluid_equation *equation = fluid_entries[fluid].equation;
        const double span = equation->reducing_temperature - equation->triple_temperature;
        const double T =
            equation->reducing_temperature - (i < 10        ? span
                                              : i < 20      ? CRITICAL_MARGIN
                                              : i % 20 < 10 ? log_uniform(&seed, CRITICAL_MARGIN, span)
                                                            : uniform(&seed, 1, span));
        const psychro_fluid_state liquid = fluid_at(fluid, TEMPERATURE, T - 273.15, QUALITY, 0);
        const psychro_fluid_state vapor = fluid_at(fluid, PRESSURE, liquid.value[PRESSURE], QUALITY, 1);
        assert_near(vapor.value[TEMPERATURE], T - 273.15, 1e-6);
        assert_near(T * (vapor.value[ENTROPY] - liquid.value[ENTROPY]) /
                        (vapor.value[ENTHALPY] - liquid.value[ENTHALPY]),
                    1, 1e-6);
        if (i >= 20) { /* the stable phase lies on either side */
            assert_int_equal(
                fluid_at(fluid, TEMPERATURE, T - 273.15, PRESSURE, liquid.value[PRESSURE] * (1 + 1e-6)).phase,
                PSYCHRO_COMPRESSED_LIQUID);
            assert_int_equal(
                fluid_at(fluid, TEMPERATURE, T - 273.15, PRESSURE, liquid.value[PRESSURE] * (1 - 1e-6)).phase,
                PSYCHRO_SUPERHEATED_VAPOR);
        }
    }
}

TEST(single_phase_states_come_back_from_enthalpy_and_entropy) {
    uint64_t seed = 2;
    for (int i = 0; i < 12000; i++) {
        const psychro_fluid fluid = (psychro_fluid)(i % 10);
        const fluid_equation *equation = fluid_entries[fluid].equation;
        const bool near_critical = i % 30 < 10 && fluid != PSYCHRO_AIR;
        const double T = near_critical
                             ? equation->reducing_temperature + uniform(&seed, -6, 6)
                             : log_uniform(&seed, equation->triple_temperature, equation->max_temperature);
        const double p = near_critical
                             ? exp(derived_anchors[fluid].nodes[0].ln_pressure) * uniform(&seed, 0.9, 1.1)
                             : log_uniform(&seed, i % 20 < 10 ? 1 : 1e5, equation->max_pressure);
        psychro_fluid_state state;
        if (try_fluid(fluid, TEMPERATURE, T - 273.15, PRESSURE, p, &state) != PSYCHRO_OK) {
            if (!(T - 273.15 < state.fault.possible.low ||
                  fabs(T - equation->reducing_temperature) < CRITICAL_MARGIN)) {
                FAIL("%s at %.17g K, %.17g Pa", psychro_fluid_name(fluid), T, p);
            }
            continue;
        }
        assert_true(state.value[PSYCHRO_FLUID_SPECIFIC_HEAT] > 0);
        for (int caloric = ENTHALPY; caloric <= ENTROPY; caloric++) {
            const psychro_fluid_state back = fluid_at(fluid, PRESSURE, p, caloric, state.value[caloric]);
            const double share = fabs(T - equation->reducing_temperature) < 5 ? 1e-4 : 1e-7; /* the numerics */
            assert_near(back.value[TEMPERATURE], T - 273.15, share * (fabs(T - 273.15) + 273.15));
            assert_near(back.value[DENSITY], state.value[DENSITY], share * state.value[DENSITY]);
            assert_true(back.error[TEMPERATURE] > 0 && back.error[DENSITY] >= 0.99 * state.error[DENSITY]);
        }
    }
}

TEST(specific_heat_is_the_slope_of_enthalpy) {
    for (psychro_fluid fluid = 0; fluid < PSYCHRO_FLUID_COUNT; fluid++) {
        const double t = fluid_entries[fluid].equation->reducing_temperature * 1.01 - 273.15;
        const double p = fluid == PSYCHRO_AIR ? 4e6 : 1.08 * exp(derived_anchors[fluid].nodes[0].ln_pressure);
        const double rise = fluid_at(fluid, TEMPERATURE, t + 1e-3, PRESSURE, p).value[ENTHALPY] -
                            fluid_at(fluid, TEMPERATURE, t - 1e-3, PRESSURE, p).value[ENTHALPY];
        assert_near(fluid_at(fluid, TEMPERATURE, t, PRESSURE, p).value[PSYCHRO_FLUID_SPECIFIC_HEAT] * 2e-3 /
                        rise,
                    1, 1e-5);
    }
}

TEST(refusals) {
    psychro_fluid_state state;
    assert_int_equal(try_fluid(PSYCHRO_WATER, TEMPERATURE, 380, QUALITY, 1, &state), PSYCHRO_OUT_OF_RANGE);
    assert_int_equal(try_fluid(PSYCHRO_WATER, TEMPERATURE, -5, PRESSURE, 1e5, &state), PSYCHRO_OUT_OF_RANGE);
    assert_int_equal(try_fluid(PSYCHRO_WATER, TEMPERATURE, 10, PRESSURE, 9e8, &state),
                     PSYCHRO_OUT_OF_RANGE); /* ice VI */
    assert_int_equal(try_fluid(PSYCHRO_R134A, ENTHALPY, 9e5, PRESSURE, 1e5, &state), PSYCHRO_OUT_OF_RANGE);
    assert_true(state.fault.possible.high > 5e5 && state.fault.possible.high < 6.5e5);
    assert_int_equal(try_fluid(PSYCHRO_R32, TEMPERATURE, 0, QUALITY, 1.1, &state), PSYCHRO_IMPOSSIBLE_STATE);
    assert_int_equal(try_fluid(PSYCHRO_AIR, TEMPERATURE, -170, QUALITY, 1, &state), PSYCHRO_UNSUPPORTED_INPUTS);
    assert_int_equal(try_fluid(PSYCHRO_R22, TEMPERATURE, 0, ENTHALPY, 3e5, &state), PSYCHRO_UNSUPPORTED_INPUTS);
}

TEST(the_published_uncertainty_reaches_every_property) {
    const psychro_fluid_state card = fluid_at(PSYCHRO_R134A, TEMPERATURE, 5, QUALITY, 1);
    assert_near(card.error[PRESSURE], 70, 0.5); /* the paper's 0.02 % */
    assert_contains(card.info.error_basis, "confirmed in the paper");
    /* By Clapeyron, the pressure rises by 12.2 kPa a kelvin there. */
    assert_near(fluid_at(PSYCHRO_R134A, PRESSURE, card.value[PRESSURE], QUALITY, 1).error[TEMPERATURE],
                70 / 12.2e3, 2e-4);
    const psychro_fluid_state warm = fluid_at(PSYCHRO_WATER, PRESSURE, 1e5, TEMPERATURE, 50);
    assert_near(warm.error[DENSITY] / warm.value[DENSITY], 1e-5, 2e-7);
    assert_near(fluid_at(PSYCHRO_WATER, PRESSURE, 1e5, ENTHALPY, warm.value[ENTHALPY]).error[TEMPERATURE],
                0.001 * 50, 0.002);
    const psychro_fluid_state critical = fluid_at(PSYCHRO_R134A, TEMPERATURE, 100.5, QUALITY, 1);
    assert_true(critical.error[DENSITY] / critical.value[DENSITY] >
                10 * card.error[DENSITY] / card.value[DENSITY]);
    assert_contains(critical.info.error_basis, "widened");
    for (psychro_fluid fluid = 0; fluid < PSYCHRO_FLUID_COUNT; fluid++) {
        const psychro_fluid_state gas = fluid_at(fluid, PRESSURE, 1e5, TEMPERATURE, 130);
        assert_true(gas.error[DENSITY] >= 5e-4 * gas.value[DENSITY] && gas.error[ENTHALPY] > 100 &&
                    gas.error[ENTROPY] > 0.3);
    }
}

RUN_TESTS(T(the_published_uncertainty_reaches_every_property), T(every_fluid_agrees_with_coolprop),
          T(reference_states), T(the_phases_are_in_equilibrium_up_to_the_critical_margin),
          T(single_phase_states_come_back_from_enthalpy_and_entropy), T(specific_heat_is_the_slope_of_enthalpy),
          T(refusals))
