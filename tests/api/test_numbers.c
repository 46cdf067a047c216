/* The number writer and reader against the C library, and the unit table against its definitions. */
#include "base/number_in.h"
#include "base/number_out.h"
#include "numeric/random.h"
#include "psychro/air.h"
#include "quantities/unit_names.h"
#include "support/ask.h"

static double draw_number(uint64_t *seed, int i) {
    const double value = i % 4 == 0 ? log_uniform(seed, 1e-300, 1e300) : log_uniform(seed, 1e-9, 1e16);
    const double near_power =
        pow(10, round(log10(value))) * (1 + copysign(log_uniform(seed, 1e-17, 1e-3), uniform(seed, -1, 1)));
    return (i % 2 ? 1 : -1) * (i % 5 == 0 ? round(uniform(seed, 0, 1e6)) / 8 : i % 7 == 0 ? near_power : value);
}

TEST(numbers_are_rounded_as_printf_rounds_them) {
    uint64_t seed = 1;
    for (int i = 0; i < 300000; i++) {
        const double value = draw_number(&seed, i);
        const int digits = 1 + i % 17;
        char ours[NUMBER_BYTES];
        char theirs[40];
        const size_t length = write_number(ours, value, digits);
        ours[length] = '\0';
        snprintf(theirs, sizeof theirs, "%.*g", digits, value);
        char *end = NULL;
        if (strtod(ours, &end) != strtod(theirs, NULL) || *end || length > 26 ||
            (strchr(ours, '.') && !strchr(ours, 'e') && strchr("0.", ours[length - 1]))) {
            FAIL("%s is not %s", ours, theirs);
        }
        assert_true(scan_number(span_of(ours)).value == strtod(ours, NULL));
    }
    char text[NUMBER_BYTES];
    assert_int_equal(write_number(text, 0.1, 17), 3);
}

TEST(bounds_are_rounded_up_to_two_digits) {
    uint64_t seed = 2;
    for (int i = 0; i < 100000; i++) {
        const double bound = fabs(draw_number(&seed, i));
        char text[NUMBER_BYTES];
        char two_digits[40];
        text[write_bound(text, bound)] = '\0';
        const double written = strtod(text, NULL);
        snprintf(two_digits, sizeof two_digits, "%.2g", written);
        if (written < bound * (1 - 1e-9) || written > bound * 1.1 || strtod(two_digits, NULL) != written) {
            FAIL("%s for %.17g", text, bound);
        }
    }
}

TEST(numbers_as_people_write_them) {
    static const struct {
        const char *text;
        double value;
        size_t left;
    } cases[] = {{"21,5", 21.5, 0},      {"1e 5", 1e5, 0},          {"1E+5", 1e5, 0},
                 {"\u22123.5", -3.5, 0}, {"1,013.25", 1013.25, 0},  {"1.013,25", 1013.25, 0},
                 {"101 325", 101325, 0}, {"1,234,567", 1234567, 0}, {"+.5", 0.5, 0},
                 {"5.", 5, 0},           {"12 g/kg", 12, 5},        {"1,2,3", 1.2, 2},
                 {"0x10", 0, 3},         {"09.10.2023", 9.1, 5},    {"1e999", INFINITY, 5},
                 {"inf", 0, 3}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const scanned_number got = scan_number(span_of(cases[i].text));
        if (got.value != cases[i].value || strlen(cases[i].text) - got.length != cases[i].left) {
            FAIL("%s gave %g, using %zu bytes", cases[i].text, got.value, got.length);
        }
    }
}

TEST(every_unit_is_found_by_its_symbol_and_each_alias) {
    for (const unit *each = units; each < units + unit_count; each++) {
        const quantity kind = {.si = each, .ip = each};
        const unit *found = find_unit_for(span_of(each->symbol), &kind);
        span aliases = span_of(each->aliases ? each->aliases : "");
        if (!found || (found != each && !(each->traits & ABSOLUTE))) {
            FAIL("%s", each->symbol);
        }
        for (span alias; next_part(&aliases, ' ', &alias);) {
            if (find_unit_for(alias, &kind) != each) {
                FAIL("%.*s", QUOTED(alias));
            }
        }
    }
    static const char *const spelled[][2] = {{"degrees-fahrenheit", "degF"},
                                             {"btu/lb_dry", "Btu/lb"},
                                             {"kilojoules-per-kilogram-dry-air", "kJ/kg"},
                                             {"Grad C", "degC"},
                                             {"grams-of-water-per-kilogram-dry-air", "g/kg"},
                                             {"percent-relative-humidity", "%"},
                                             {"gH\u2082O/kgAir", "g/kg"},
                                             {"m\u00b3/h", "m3/h"},
                                             {"\u0394\u00b0F", "delta_degF"},
                                             {"kJ/kg_dry", "kJ/kg"},
                                             {"kilograms-per-minute", "kg/min"},
                                             {"litersPerMinute", "L/min"},
                                             {"cubic_feet_per_hour", "cfh"},
                                             {"in/wc", "inH2O"},
                                             {"mega-btus-per-hour", "MMBtu/h"},
                                             {"kilowatt_hour", "kWh"},
                                             {"imperial-gallons-per-day", "galUK/d"},
                                             {"celsius_degrees", "delta_degC"},
                                             {"joules_per_kilogram_degree_kelvin", "J/(kg K)"},
                                             {"milliwatts", "mW"},
                                             {"mpa", "MPa"},
                                             {"MPA", "MPa"}};
    for (size_t i = 0; i < COUNT_OF(spelled); i++) {
        assert_non_null(find_unit(span_of(spelled[i][1])));
        assert_ptr_equal(find_unit(span_of(spelled[i][0])), find_unit(span_of(spelled[i][1])));
    }
}

/* Factors from NIST Special Publication 811. */
TEST(conversions) {
    static const struct {
        const char *query;
        double value;
    } cases[] = {{"value=1&from=psi&to=Pa", 6894.757},
                 {"value=1&from=inHg&to=Pa", 3386.389},
                 {"value=1&from=cfm&to=L/s", 0.4719474},
                 {"value=1&from=ton&to=W", 3516.853},
                 {"value=1&from=lb/ft3&to=kg/m3", 16.01846},
                 {"value=1&from=gr/ft3&to=g/m3", 2.288352},
                 {"value=1&from=mPa&to=MPa", 1e-9},
                 {"value=1&from=MW&to=mW", 1e9},
                 {"value=1&from=cfh&to=L/min", 0.4719474},
                 {"value=1&from=hp&to=W", 745.6999},
                 {"value=1&from=lb/(ft h)&to=cP", 0.4133789},
                 {"value=1&from=Btu/(h ft F)&to=W/mK", 1.730735},
                 {"value=-40+F&to=C", -40},
                 {"value=9&from=delta_degF&to=K", 5},
                 {"value=0&from=K&to=degR", 0},
                 {"value=0&from=psig&to=bar", 1.01325},
                 {"value=1&from=Btu/(lb R)&to=J/kgK", 4186.8},
                 {"value=28&from=Btu/lb&to=kJ/kg", 65.128}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char target[80];
        snprintf(target, sizeof target, "/convert?%s", cases[i].query);
        answered(target, NULL);
        assert_near(number("value"), cases[i].value, 1e-6 * fabs(cases[i].value) + 1e-12);
    }
    assert_string_equal(string("warnings.0.code"), "converted_as_difference");
    refused("/convert?value=1&from=kg&to=m", NULL, "invalid_value", "to", "kg, g, lb");
}

TEST(inch_pound_air_is_zero_at_0_degF) {
    answered("/state?t=0&w=0&units=ip", NULL);
    assert_near(number("enthalpy"), 0, 1e-6);
    assert_near(number("entropy"), 0, 1e-8);
}

RUN_TESTS(T(numbers_are_rounded_as_printf_rounds_them), T(bounds_are_rounded_up_to_two_digits),
          T(numbers_as_people_write_them), T(every_unit_is_found_by_its_symbol_and_each_alias), T(conversions),
          T(inch_pound_air_is_zero_at_0_degF))
