/* Error estimates and sensors' uncertainties, as the routes give them. */
#include "support/ask.h"

static double member(const char *before, const char *name) {
    char path[120];
    snprintf(path, sizeof path, "%s%s", before, name);
    return number(path);
}

TEST(other_formulations_lie_within_the_estimates) {
    char line[200];
    char cell[8][40];
    size_t count = 0;
    FILE *file = fopen(TEST_DATA "/independent.csv", "r");
    assert_true(file && fgets(line, sizeof line, file));
    for (; fgets(line, sizeof line, file); count++) {
        char target[400];
        assert_int_equal(sscanf(line, "%39[^,],%39[^,],%39[^,],%39[^,],%39[^,],%39[^,],%39[^,],%39s", cell[0],
                                cell[1], cell[2], cell[3], cell[4], cell[5], cell[6], cell[7]),
                         8);
        snprintf(target, sizeof target, "/state?digits=12&t=%s&p=%s+Pa&below_freezing=%s&%s=%s&fields=%s",
                 cell[1], cell[2], cell[3], cell[4], cell[5], cell[6]);
        answered(target, NULL);
        const double truth = strtod(cell[7], NULL);
        assert_near(number(cell[6]), truth, member("error_estimate.", cell[6]) + 1e-10 * fabs(truth));
    }
    fclose(file);
    assert_int_equal(count, 500);
}

TEST(dense_air_is_covered_by_its_own_equation_of_state) {
    answered("/fluid?name=air&t=30&p=10+MPa", NULL);
    const double density = number("density");
    const double capacity = number("specific_heat");
    answered("/state?t=30&w=0&p=10+MPa&fields=density,cp", NULL);
    assert_near(number("density"), density, number("error_estimate.density"));
    assert_near(number("specific_heat"), capacity, number("error_estimate.specific_heat"));
}

TEST(errors_cancel_along_the_saturation_curve) {
    answered("/state?t=25&rh=100", NULL);
    assert_true(number("error_estimate.dew_point") < 2e-6 && number("error_estimate.wet_bulb") < 2e-6);
    answered("/state?t=25&rh=90", NULL);
    assert_near(number("error_estimate.dew_point"), 0.0018, 2e-4);
    answered("/condensation?tdp=15&surface=15.1", NULL);
    assert_true(number("error_estimate.surface_relative_humidity") < 1e-3);
}

#define MIXING                                                                                                 \
    "{'inlet': {'t': 33, 'rh': 50, 'flow': '1 kg/s'%s}, 'steps': [{'type': 'mix', 'with': {'t': 24, 'rh': "    \
    "50, 'flow': '3 kg/s'%s}}, {'type': 'heat', 'to': {'t': 40%s}}]}"

static void mix(const char *target, const char *inlet, const char *other, const char *outlet) {
    char body[400];
    snprintf(body, sizeof body, MIXING, inlet, other, outlet);
    answered(target, body);
}

TEST(errors_cancel_along_a_process) {
    mix("/process?digits=12", "", "", "");
    const double real = number("steps.0.outlet.dry_bulb");
    assert_true(number("steps.0.outlet.error_estimate.dry_bulb") < 1e-3);
    assert_near(number("steps.1.outlet.error_estimate.dry_bulb"), 0, 0);
    assert_near(number("steps.1.error_estimate.heat") / number("steps.1.heat"), 7e-4,
                2.5e-4); /* the budget's 0.05 %, and the virials' */
    mix("/process?digits=12&model=ashrae", "", "", "");
    assert_near(number("steps.0.outlet.dry_bulb"), real, number("steps.0.outlet.error_estimate.dry_bulb"));
    assert_true(number("steps.0.outlet.error_estimate.dry_bulb") < 3e-3);
}

/* /state finds its estimates from derivatives, and a step by running a shifted model, in which a little more of
 * the saturation curve's error cancels. This step changes nothing. */
TEST(a_process_and_a_state_agree) {
    static const char *const airs[] = {"'t': 30, 'rh': 40", "'t': -20, 'tdp': -25", "'h': 50, 'w': 0.008",
                                       "'t': 150, 'twb': 60", "'t': 40, 'rh': 80, 'p': 5e6"};
    static const char *const names[] = {"dry_bulb",          "wet_bulb", "dew_point", "humidity_ratio",
                                        "relative_humidity", "enthalpy", "density",   "saturation_pressure"};
    for (size_t i = 0; i < COUNT_OF(airs); i++) {
        char body[200];
        double alone[COUNT_OF(names)];
        snprintf(body, sizeof body, "{%s}", airs[i]);
        answered("/state", body);
        for (size_t k = 0; k < COUNT_OF(names); k++) {
            alone[k] = member("error_estimate.", names[k]);
        }
        snprintf(body, sizeof body,
                 "{'inlet': {%s, 'flow': '1 kg/s'}, 'steps': [{'type': 'heat', 'power': 0}]}", airs[i]);
        answered("/process", body);
        for (size_t k = 0; k < COUNT_OF(names); k++) {
            assert_near(member("inlet.error_estimate.", names[k]), alone[k], 0);
            assert_near(member("steps.0.outlet.error_estimate.", names[k]), 0.75 * alone[k],
                        0.35 * alone[k] + (alone[k] == 0 ? 1e-5 : 0));
        }
    }
}

TEST(sensors_reach_processes_and_decisions) {
    mix("/process", ", 'u_t': 0.4", ", 'u_t': 0.4", "");
    assert_near(number("steps.0.outlet.uncertainty.dry_bulb"), hypot(0.1, 0.3), 0.01); /* by the lever rule */
    mix("/process", ", 'u_flow': '10 %'", "", ", 'u_t': 0.5");
    assert_near(number("steps.0.uncertainty.dry_air_flow"), 0.1, 1e-6);
    assert_near(number("steps.1.outlet.uncertainty.dry_bulb"), 0.5, 1e-6);
    assert_near(number("steps.1.uncertainty.heat"), hypot(4 * 1.027 * 0.5, 0.1 * 1.035 * 7), 0.02);
    answered("/economizer", "{'outdoor': {'t': 18, 'rh': 60, 'u_t': 0.3}, 'return': {'t': 24, 'rh': 50, 'u_t': "
                            "0.4}, 'control': 'differential_dry_bulb'}");
    assert_near(number("uncertainty.margin"), 0.5, 1e-9);
    answered("/condensation?tdp=10&u_tdp=0.3&surface=15&u_surface=0.4", NULL);
    assert_near(number("uncertainty.margin"), 0.5, 1e-9);
    assert_near(number("uncertainty.surface_relative_humidity"), 72 * hypot(0.3 * 0.067, 0.4 * 0.0644),
                0.02); /* by Clapeyron */
    refused("/process", "{'inlet': {'t': 9, 'rh': 5, 'u_twb': 1, 'flow': '1 kg/s'}, 'steps': []}",
            "invalid_value", "inlet.u_wet_bulb", NULL);
    refused("/process", "{'inlet': {'t': 9, 'rh': 5, 'u_flow': 1, 'flow': '1 kg/s'}, 'steps': []}",
            "invalid_value", "inlet.u_flow", "5 %");
}

RUN_TESTS(T(other_formulations_lie_within_the_estimates), T(dense_air_is_covered_by_its_own_equation_of_state),
          T(errors_cancel_along_the_saturation_curve), T(errors_cancel_along_a_process),
          T(a_process_and_a_state_agree), T(sensors_reach_processes_and_decisions))
