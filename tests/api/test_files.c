/* Posts every sample in tests/files to /table, and holds the reply to the cases beside it. */
#include "support/ask.h"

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

static void check_members(json_t *expected, bool results_only) {
    const char *path = NULL;
    json_t *want = NULL;
    assert_true(json_object_size(expected) > 0);
    if ((last.reply.status == 200) == (json_object_get(expected, "code") != NULL)) {
        FAIL("status %u: %.1500s", last.reply.status, last.text);
    }
    json_object_foreach (expected, path, want) {
        const bool is_result = strstr(path, "columns.") && !strstr(path, "detected.");
        if ((is_result || !results_only) && !fits(dig(last.json, path), want)) {
            FAIL("%s is wrong%s: %.2500s", path, results_only ? " the second time" : "", last.text);
        }
    }
}

static void check_case(json_t *wanted, buffer *file) {
    const char *returns = json_string_value(json_object_get(wanted, "returns"));
    post("json", wanted, file);
    check_members(json_object_get(wanted, "expect"), false);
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
        check_members(json_object_get(wanted, "expect"), true);
        buffer_free(&returned);
    }
}

static void check_sample(void **state) {
    const char *sample = *state;
    char path[400];
    snprintf(path, sizeof path, "%.*s.json", (int)(strrchr(sample, '.') - sample), sample);
    json_t *cases = json_load_file(path, JSON_REJECT_DUPLICATES | JSON_DECODE_INT_AS_REAL, NULL);
    buffer file = read_file(sample);
    assert_true(json_array_size(cases) > 0);
    for (size_t i = 0; i < json_array_size(cases); i++) {
        check_case(json_array_get(cases, i), &file);
    }
    buffer_free(&file);
    json_decref(cases);
}

int main(void) {
    static struct CMUnitTest tests[1000];
    glob_t found;
    size_t count = 0;
    if (glob(TEST_FILES "/*", 0, NULL, &found) != 0) {
        return 1;
    }
    for (size_t i = 0; i < found.gl_pathc && count < COUNT_OF(tests); i++) {
        char *path = found.gl_pathv[i];
        if (word_index(span_of(strrchr(path, '.')), ".json .returned .md") < 0) {
            tests[count++] = (struct CMUnitTest){strrchr(path, '/') + 1, check_sample, NULL, NULL, path};
        }
    }
    const int failed = _cmocka_run_group_tests("files", tests, count, NULL, NULL);
    globfree(&found);
    return failed > 0 || count == 0;
}
