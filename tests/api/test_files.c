/* Posts every sample in tests/files to /table, and holds the reply to the cases beside it. */
#include "support/ask.h"
#include "table/rules/rules.h"

#include <glob.h>

static buffer read_file(const char *path) {
    buffer bytes = {0};
    char block[4096];
    FILE *file = fopen(path, "rb");
    if (!file) {
        FAIL("cannot read %s", path);
    }
    for (size_t length = 0; (length = fread(block, 1, sizeof block, file)) > 0;) {
        buffer_add(&bytes, block, length);
    }
    fclose(file);
    return bytes;
}

static bool fits(const json_t *got, const json_t *want) {
    if (json_is_array(want)) {
        return json_is_number(got) &&
               fabs(json_number_value(got) - json_number_value(json_array_get(want, 0))) <=
                   json_number_value(json_array_get(want, 1));
    }
    if (json_is_object(want)) {
        char *text = json_dumps(got, JSON_ENCODE_ANY);
        const char *within = json_is_string(got) ? json_string_value(got) : text;
        const bool found = within && strstr(within, json_string_value(json_object_get(want, "has")));
        free(text);
        return found;
    }
    return json_equal(got, want);
}

static void post(const char *format, json_t *wanted, buffer *file) {
    char target[400];
    const char *query = json_string_value(json_object_get(wanted, "query"));
    snprintf(target, sizeof target, "/table?format=%s&%s", format, query ? query : "");
    ask_bytes(target, NULL, buffer_string(file), file->length);
}

static char complaint[3000];

static bool has_members(json_t *expected, bool results_only) {
    const char *path = NULL;
    json_t *want = NULL;
    assert_true(json_object_size(expected) > 0);
    if ((last.reply.status == 200) == (json_object_get(expected, "code") != NULL)) {
        snprintf(complaint, sizeof complaint, "status %u: %.1500s", last.reply.status, last.text);
        return false;
    }
    json_object_foreach (expected, path, want) {
        const bool is_result = strstr(path, "columns.") && !strstr(path, "detected.");
        if ((is_result || !results_only) && !fits(dig(last.json, path), want)) {
            snprintf(complaint, sizeof complaint, "%s is wrong%s: %.2500s", path,
                     results_only ? " the second time" : "", last.text);
            return false;
        }
    }
    return true;
}

static void check_returned_csv(json_t *wanted, buffer *file) {
    const char *returns = json_string_value(json_object_get(wanted, "returns"));
    post("csv", wanted, file);
    if (returns) {
        char path[400];
        snprintf(path, sizeof path, "%s/%s", TEST_FILES, returns);
        buffer expected = read_file(path);
        assert_string_equal(last.text, buffer_string(&expected));
        buffer_free(&expected);
    }
    if (json_is_true(json_object_get(wanted, "twice"))) {
        buffer returned = {0};
        buffer_text(&returned, last.text);
        post("json", wanted, &returned);
        if (!has_members(json_object_get(wanted, "expect"), true)) {
            FAIL("%s", complaint);
        }
        buffer_free(&returned);
    }
}

static bool holds(const char *sample) {
    char path[400];
    snprintf(path, sizeof path, "%.*s.json", (int)(strrchr(sample, '.') - sample), sample);
    json_t *cases = json_load_file(path, JSON_REJECT_DUPLICATES | JSON_DECODE_INT_AS_REAL, NULL);
    buffer file = read_file(sample);
    bool is_right = true;
    assert_true(json_array_size(cases) > 0);
    for (size_t i = 0; i < json_array_size(cases) && is_right; i++) {
        json_t *wanted = json_array_get(cases, i);
        post("json", wanted, &file);
        is_right = has_members(json_object_get(wanted, "expect"), false);
        if (is_right && switched_off_rule == NO_RULE) {
            check_returned_csv(wanted, &file);
        }
    }
    buffer_free(&file);
    json_decref(cases);
    return is_right;
}

static void check_sample(void **state) {
    if (!holds(*state)) {
        FAIL("%s", complaint);
    }
}

static struct CMUnitTest tests[1000];
static size_t sample_count;

static void each_rule_is_needed_by_some_sample(void **state) {
    (void)state;
    size_t unpinned = 0;
    for (switched_off_rule = NO_RULE + 1; switched_off_rule < RULE_COUNT; switched_off_rule++) {
        size_t sample = 0;
        while (sample < sample_count && holds(tests[sample].initial_state)) {
            sample++;
        }
        if (sample == sample_count) {
            print_error("No sample needs %s.\n", rule_names[switched_off_rule]);
            unpinned++;
        }
    }
    switched_off_rule = NO_RULE;
    assert_int_equal(unpinned, 0);
}

int main(void) {
    glob_t found;
    if (glob(TEST_FILES "/*", 0, NULL, &found) != 0) {
        return 1;
    }
    for (size_t i = 0; i < found.gl_pathc && sample_count + 1 < COUNT_OF(tests); i++) {
        char *path = found.gl_pathv[i];
        if (word_index(span_of(strrchr(path, '.')), ".json .returned .md") < 0) {
            tests[sample_count++] = (struct CMUnitTest){strrchr(path, '/') + 1, check_sample, NULL, NULL, path};
        }
    }
    tests[sample_count] = (struct CMUnitTest)cmocka_unit_test(each_rule_is_needed_by_some_sample);
    const int failed = _cmocka_run_group_tests("files", tests, sample_count + 1, NULL, NULL);
    globfree(&found);
    return failed > 0 || sample_count == 0;
}
