/* /state and its kin, and /batch. */
#include "numeric/random.h"
#include "support/ask.h"

TEST(every_way_to_say_room_air) {
    static const char *const requests[][2] = {
        {"/state?dry_bulb=25&rh=50", NULL},
        {"/wetbulb/?TDB=77%C2%B0F&Humidity=50%&_=1", NULL},
        {"/state?t=+25,0+&rh=50+%25RH&p=1.01325e+5", NULL},
        {"/state?t=298.15K&rh=50&p=29.9213+inHg", NULL},
        {"/state?t=25&rh=50&altitude=0+ft", NULL},
        {"/state?rh=50", "temperature=25%2C0"},
        {"/state", "\ufeff {\"t\": 25, \"rh\": \"50\"}"},
        {"/state", "{'t': {'val': 77, 'unit': 'degrees-fahrenheit'}, 'rh': 'n:50 %RH'}"},
        {"/state?t=25&w=9.925738+g/kg", NULL},
        {"/state?tdp=13.86689&h=50.42315", NULL},
        {"/state?t=25&rh=50&p=101325&twb=unavailable", NULL},
    };
    for (size_t i = 0; i < COUNT_OF(requests); i++) {
        answered(requests[i][0], requests[i][1]);
        assert_near(number("wet_bulb"), ROOM_WET_BULB, 1e-4);
    }
    assert_string_equal(string("warnings.0.code"), "ignored_missing");
    static const char wide[] = "\xff\xfe{\0\"\0t\0\"\0:\0002\0005\0}\0";
    assert_int_equal(ask_bytes("/state?rh=50", NULL, wide, sizeof wide - 1), 200);
    assert_near(number("wet_bulb"), ROOM_WET_BULB, 1e-4);
}

TEST(the_reply_follows_the_options) {
    answered("/dewpoint?t=77&rh=50&units=ip&digits=4", NULL);
    assert_contains(last.text, "{\"dew_point\":56.96,\"units\":{\"dew_point\":\"degF\"}");
    assert_near(number("assumed.pressure"), 14.696, 1e-3);
    answered("/state?t=0.1&rh=40.06&units=ip&digits=17&fields=t,rh", NULL);
    assert_contains(last.text, "{\"dry_bulb\":0.1,\"relative_humidity\":40.06,");
    answered("/state?t=25&rh=0&fields=tdp,w&format=text", NULL);
    assert_string_equal(last.text, "null\n0");
    assert_string_equal(header("Psychro-Error-Estimate"), "null,0");
    answered("/state?t=68&rh=50&units=ip&u_t=0.36&u_rh=2", NULL);
    assert_near(number("uncertainty.dew_point"), 0.621 * 1.8, 0.02);
    answered("/state?t=20&rh=50&altitude=100&u_altitude=10", NULL);
    assert_near(number("uncertainty.pressure"), 119, 1); /* the weight of 10 m of air */
    answered("/wetbulb?t=30&rh=5&tolerance=0.5&explain", NULL);
    assert_string_equal(string("model.considered.0.verdict"), "tolerance_not_met");
    assert_contains(last.text, "36 terms");
    answered("/compare?t=-10&rh=50", NULL);
    assert_string_equal(string("models.rogdakis2014.problem.code"), "outside_model_range");
    assert_string_equal(string("models.singh2019.model.borrowed.0"), "humidity_ratio");
    answered("/models", NULL);
    assert_near(number("models.5.everyday_accuracy.wet_bulb.max"), 2.8, 0.15);
    answered("/saturation?pressure=2339.215", NULL);
    assert_near(number("temperature"), 20, 1e-4);
}

TEST(warnings) {
    static const char *const cases[][2] = {{"/state?t=12&rh=101", "clamped_to_saturation"},
                                           {"/state?t=-5&rh=0.9&fields=twb", "looks_like_fraction"},
                                           {"/state?t=70&rh=50&p=29.92&units=ip", "looks_like_inhg"},
                                           {"/state?t=5&rh=35", "two_wet_bulbs"},
                                           {"/state?t=-35&rh=20&model=singh2002", "extrapolated"},
                                           {"/state?twb=17.8835&h=50.423", "ill_conditioned"},
                                           {"/state?t=20&rh=100&model=rogdakis2014", "held_in_order"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        answered(cases[i][0], NULL);
        assert_contains(last.text, cases[i][1]);
    }
    char just_too_dry[80];
    answered("/state?t=20&w=0&fields=h&digits=17", NULL);
    snprintf(just_too_dry, sizeof just_too_dry, "/state?t=20&h=%.9f", number("enthalpy") - 5e-6);
    answered(just_too_dry, NULL);
    assert_string_equal(string("warnings.0.code"), "clamped_to_dry");
    answered("/state?t=25&rh=50", NULL);
    assert_contains(last.text, "\"warnings\":[]");
}

TEST(refusals_name_the_field_and_the_cure) {
    static const char *const cases[][5] = {
        {"/state?drybulb_temp=20&rh=50", NULL, "unknown_parameter", "drybulb_temp", "\"dry_bulb\""},
        {"/state?t=20&tdb=21&rh=5", NULL, "invalid_value", "dry_bulb", "twice"},
        {"/state?t=20+kPa&rh=50", NULL, "invalid_value", "dry_bulb", "degC, degF, K"},
        {"/state?t=2%000&rh=50", NULL, "invalid_value", "t", "NUL"},
        {"/state?%ff=1", NULL, "invalid_value", NULL, "UTF-8"},
        {"/state?t=20&rh=50&altitude=5,280+ft", NULL, "invalid_value", "altitude", "5280"},
        {"/state?t=20&rh=50&digits=18", NULL, "invalid_value", "digits", "1 to 17"},
        {"/state?t=20&rh=50&fields=wetbulb", NULL, "invalid_value", "fields", "wet_bulb"},
        {"/state?t=20&rh=50&model=best", NULL, "invalid_value", "model", "singh2019"},
        {"/state?t=20&rh=50&u_twb=1", NULL, "invalid_value", "u_wet_bulb", NULL},
        {"/state?t=20&rh=50&model=ashrae&tolerance=1", NULL, "invalid_value", "tolerance", NULL},
        {"/state", "{'t': true, 'rh': 50}", "invalid_value", "dry_bulb", NULL},
        {"/state", "{'t': {'val': 77, 'units': 'F'}, 'rh': 50}", "invalid_value", "dry_bulb", NULL},
        {"/state", "{'t': 20, 't': 21}", "malformed_body", NULL, "duplicate"},
        {"/state", "{'t': '\xb0', 'rh': 5}", "malformed_body", NULL, "0xb0"},
        {"/state", "[1]", "malformed_body", NULL, "/batch"},
        {"/state?t=20&p=101325", NULL, "wrong_input_count", NULL, "only dry_bulb, pressure"},
        {"/state?t=20&p=101325&altitude=3", NULL, "wrong_input_count", "altitude", NULL},
        {"/state?t=20&rh=unavailable", NULL, "missing_value", "relative_humidity", NULL},
        {"/state?t=20&rh=50&p=", NULL, "missing_value", "pressure", NULL},
        {"/state?t=20&rh=50&p=1013", NULL, "ambiguous_unit", "pressure", "1013 hPa"},
        {"/state?t=700&rh=1&units=ip", NULL, "out_of_range", "dry_bulb", "-148 to 662 degF"},
        {"/state?t=20&rh=50&altitude=20000", NULL, "out_of_range", "altitude", "11000"},
        {"/state?t=59&tdp=68&units=ip", NULL, "impossible_state", "dew_point", "to 59 degF"},
        {"/state?t=20&w=0.01&h=45", NULL, "dependent_inputs", NULL, "Give pressure"},
        {"/state?t=-10&rh=50&model=rogdakis2014", NULL, "outside_model_range", "dry_bulb", "rp1485"},
        {"/state?t=20&rh=50&tolerance=1e-9", NULL, "tolerance_not_met", "tolerance", NULL},
        {"/saturation?formula=rogdakis2014&t=90", NULL, "outside_model_range", "temperature", "0 to 80"},
        {"/wetbulbs", NULL, "not_found", NULL, "Use /wetbulb."},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        refused(cases[i][0], cases[i][1], cases[i][2], cases[i][3], cases[i][4]);
    }
}

static void assert_row_equals_state(json_t *batch, size_t row, const char *target) {
    char path[64];
    const unsigned status = ask(target, NULL);
    const char *name = NULL;
    json_t *column = NULL;
    json_object_foreach (dig(batch, "columns"), name, column) {
        snprintf(path, sizeof path, "error_estimate.%s", name);
        assert_true(
            json_equal(json_array_get(column, row), status == 200 ? dig(last.json, name) : json_null()));
        assert_true(json_equal(json_array_get(dig(batch, path), row),
                               status == 200 ? dig(last.json, path) : json_null()));
    }
}

TEST(batch_columns_equal_state) {
    static const char *const options[] = {"digits=17", "units=ip&below_freezing=water", "tolerance=0.1"};
    enum { ROWS = 300 };
    for (size_t k = 0; k < COUNT_OF(options); k++) {
        uint64_t seed = k;
        buffer t = {0};
        buffer rh = {0};
        char targets[ROWS][100];
        for (size_t i = 0; i < ROWS; i++) {
            const double values[] = {uniform(&seed, -70, 120), uniform(&seed, -3, 108)};
            buffer_printf(&t, "%s%.3e", i ? " ,\n" : "{\"t\": [", values[0]);
            buffer_printf(&rh, k ? "%s\"%.2f\"" : "%s%.2f", i ? "," : "], \"rh\": [", values[1]);
            snprintf(targets[i], sizeof targets[i], "/state?%s&altitude=500&t=%.3e&rh=%.2f", options[k],
                     values[0], values[1]);
        }
        buffer_printf(&t, "%s], \"altitude\": 500}", buffer_string(&rh));
        char target[64];
        snprintf(target, sizeof target, "/batch?%s", options[k]);
        answered(target, buffer_string(&t));
        json_t *batch = json_incref(last.json);
        assert_true(number("failed") > 5 &&
                    number("failed") == (double)json_array_size(dig(batch, "problems")));
        assert_int_equal(json_object_size(dig(batch, "columns")), 18);
        for (size_t i = 0; i < ROWS; i++) {
            assert_row_equals_state(batch, i, targets[i]);
        }
        json_decref(batch);
        buffer_free(&t);
        buffer_free(&rh);
    }
}

#define SIXTEEN "1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16"

TEST(a_bad_row_fails_alone) {
    answered(
        "/batch",
        "{'t': [25, null, 'warm', 12, 12, [], 25], 'rh': [50, 50, 50, 101, 102, 5, 50], 'fields': ['twb']}");
    assert_true(number("failed") == 3 && number("problems.1.row") == 2 && number("warnings.0.count") == 2 &&
                number("warnings.0.rows.1") == 4);
    assert_near(number("columns.wet_bulb.6"), ROOM_WET_BULB, 1e-4);
    answered("/batch", "{'t': [null," SIXTEEN ",25], 'rh': [50," SIXTEEN ",50]}");
    assert_string_equal(string("problems.0.code"), "missing_value");
    assert_near(number("columns.wet_bulb.17"), ROOM_WET_BULB, 1e-4);
    answered("/batch", "{'rh': 50, 'altitude': 1000, 'rows': [7, {'t': 25, 'p': 101325}, {'tt': 1}, {'t': 77, "
                       "'units': 'ip'}]}");
    assert_near(number("rows.1.wet_bulb"), ROOM_WET_BULB, 1e-4);
    assert_string_equal(string("rows.2.problem.code"), "unknown_parameter");
    assert_near(number("rows.3.pressure"), 13.035, 1e-3); /* 89875 Pa: the shared altitude stays in metres */
    assert_near(number("failed"), 2, 0);
}

TEST(a_bad_batch_is_refused) {
    refused("/batch", "{'t': [1, 2], 'rh': [" SIXTEEN "]}", "invalid_value", "relative_humidity",
            "same length");
    refused("/batch", "{'t': [1, 2], 'rh': 50, 'p': 1013}", "ambiguous_unit", "pressure", NULL);
    static const char *const not_json[] = {
        "{'rh': 5, 't': [" SIXTEEN ",]}",   "{'rh': 5, 't': [" SIXTEEN ",01]}",
        "{'rh': 5, 't': [" SIXTEEN ",1.]}", "{'rh': 5, 't': [" SIXTEEN ",1e999]}",
        "{'rh': 5, 't': [" SIXTEEN "]",     "{'t': [" SIXTEEN "], 't': [" SIXTEEN "]}"};
    for (size_t i = 0; i < COUNT_OF(not_json); i++) {
        refused("/batch", not_json[i], "malformed_body", NULL, "column");
    }
    buffer body = {0};
    for (int i = 0; i <= 100000; i++) {
        buffer_text(&body, i ? ",1" : "{\"rh\":50,\"t\":[1");
    }
    buffer_text(&body, "]}");
    refused("/batch", buffer_string(&body), "too_large", NULL, "100000");
    body.length = 0;
    for (int i = 0; i < 2000000; i++) {
        buffer_text(&body, i ? ",{}" : "[{}");
    }
    refused("/batch", buffer_string(&body), "too_large", NULL, "160 MiB");
    buffer_free(&body);
}

RUN_TESTS(T(every_way_to_say_room_air), T(the_reply_follows_the_options), T(warnings),
          T(refusals_name_the_field_and_the_cure), T(batch_columns_equal_state), T(a_bad_row_fails_alone),
          T(a_bad_batch_is_refused))
