/* What /table does besides reading a dialect; tests/files has the dialects. */
#include "support/ask.h"

TEST(multipart_forms) {
    static const char form[] =
        "--b\r\nContent-Disposition: form-data; name=\"format\"\r\n\r\njson\r\n--b\r\nContent-Disposition: "
        "form-data; name=\"file\"; filename=\"a.csv\"\r\n"
        "Content-Type: text/csv\r\n\r\nTemp,RH\r\n25,50\r\n--b--\r\n";
    assert_int_equal(ask_bytes("/table", "multipart/form-data; boundary=b", form, strlen(form)), 200);
    assert_string_equal(string("warnings.0.code"), "unit_guessed");
    assert_int_equal(ask_bytes("/table", "multipart/form-data; boundary=b", form, strlen(form) - 9), 400);
}

TEST(reply_headers) {
    answered("/table", "Temp,RH\n25,50\n25,\n");
    assert_string_equal(header("Psychro-Failed-Rows"), "1");
    answered("/table?t_column=1", "\"Temp\r\nSet-Cookie: x\",RH\n25,50\n");
    assert_contains(header("Psychro-Detected"), "Temp%0D%0ASet-Cookie");
}

TEST(limits) {
    static const struct {
        const char *piece;
        size_t count;
        const char *hint;
    } cases[] = {
        {",1", 1100, "columns"}, {"x", 40000, "cell"}, {",xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx", 9000, "long"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        buffer file = {0};
        buffer_text(&file, "Temp,RH\n25,50\n25,");
        for (size_t k = 0; k < cases[i].count; k++) {
            buffer_text(&file, cases[i].piece);
        }
        refused("/table", buffer_string(&file), "too_large", "file", cases[i].hint);
        buffer_free(&file);
    }
}

RUN_TESTS(T(multipart_forms), T(reply_headers), T(limits))
