/* What /table does besides reading a dialect; tests/files has the dialects. */
#include "base/embedded.h"
#include "support/ask.h"
#include "support/pack.h"

TEST(multipart_forms) {
    static const char form[] =
        "--b\r\nContent-Disposition: form-data; name=\"format\"\r\n\r\njson\r\n--b\r\nContent-Disposition: "
        "form-data; name=\"file\"; filename=\"a.csv\"\r\n"
        "Content-Type: text/csv\r\n\r\nTemp,RH\r\n25,50\r\n--b--\r\n";
    assert_int_equal(ask_bytes("/table", "multipart/form-data; boundary=b", form, strlen(form)), 200);
    assert_string_equal(string("warnings.0.code"), "unit_guessed");
    assert_int_equal(ask_bytes("/table", "multipart/form-data; boundary=b", form, strlen(form) - 9), 400);
}

static unsigned ask_with_part(const char *name, const char *content) {
    char form[400];
    const int length = snprintf(
        form, sizeof form,
        "--b\r\nContent-Disposition: form-data; name=\"file\"; filename=\"file\"\r\n\r\nT (C),RH\n25,50\n\r\n"
        "--b\r\nContent-Disposition: form-data; name=\"%s\"; filename=\"%s\"\r\n\r\n%s\r\n--b--\r\n",
        name, name, content);
    return ask_bytes("/table?format=json&fields=pressure", "multipart/form-data; boundary=b", form,
                     (size_t)length);
}

TEST(no_part_of_a_form_is_dropped) {
    assert_int_equal(ask_with_part("altitude", "1500"), 200);
    assert_near(number("columns.pressure.0"), 84556, 1); /* the Handbook's standard atmosphere */
    assert_int_equal(ask_with_part("altitud", "1500"), 400);
    assert_int_equal(ask_with_part("second", "T (C),RH\n25,50\n"), 400);
    assert_contains(string("detail"), "holds a file");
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

extern const embedded_file vocabulary_files[];

static unsigned post_packed(const char *target, buffer packed) {
    const unsigned status = ask_bytes(target, NULL, packed.data, packed.length);
    buffer_free(&packed);
    return status;
}

TEST(gzip_files) {
    assert_int_equal(post_packed("/table?format=json", pack_gzip(span_of("Temp (C),RH\n25,50\n"))), 200);
    assert_near(number("columns.wet_bulb.0"), 17.8835, 1e-3);
    buffer cut = pack_gzip(span_of("Temp (C),RH\n25,50\n"));
    cut.length -= 5;
    assert_int_equal(post_packed("/table", cut), 422);
    const size_t size = 64 * MIB + 1;
    char *blank = memset(malloc(size), '\n', size);
    assert_int_equal(post_packed("/table", pack_gzip((span){blank, size})), 413);
    blank[sprintf(blank, "<a>")] = ' ';
    const span parts[WORKBOOK_PARTS] = {{blank, size}};
    assert_int_equal(post_packed("/table", pack_workbook(parts)), 413);
    free(blank);
}

/* Day 45351 from 1900 is 29 February 2024. Excel's formats 9 and 22 are a percentage and a date. */
TEST(workbooks) {
    span parts[WORKBOOK_PARTS] = {
        span_of("<w><row><c t='str'><v>Site</v></c><c><v>4</v></c></row></w>"),
        span_of("<w><row r='2'><c r='A2' t='s'><v>0</v></c><c r='C2' t='s'><v>1</v></c><c r='D2' "
                "t='inlineStr'><is><t>RH</t></is></c></row>"
                "<row r='3'><c r='A3' s='2'><v>45351.5</v></c><c r='C3'><f>20+5</f><v>25</v></c><c r='D3' "
                "s='1'><v>0.5</v></c></row></w>"),
        span_of("<sst><si><t>Time</t></si><si><r><t>Temp </t></r><r><t>(&#176;C)</t></r></si></sst>"),
        span_of("<s><cellXfs><xf numFmtId='0'/><xf numFmtId='9'/><xf numFmtId='22'/></cellXfs></s>")};
    assert_int_equal(post_packed("/table?format=json", pack_workbook(parts)), 200);
    assert_string_equal(string("detected.sheet"), "Log");
    assert_string_equal(string("detected.time.first"), "2024-02-29T12:00:00");
    assert_near(number("detected.first_data_line"), 3, 0);
    assert_near(number("columns.wet_bulb.0"), 17.8835, 1e-3);
    assert_int_equal(post_packed("/table?sheet=2", pack_workbook(parts)), 200);
    assert_int_equal(post_packed("/table?sheet=notes", pack_workbook(parts)), 422);
    assert_int_equal(post_packed("/table?sheet=3", pack_workbook(parts)), 400);
    assert_contains(string("detail"), "2 \"Log\"");
    parts[SHARED_STRINGS] =
        span_of("<!DOCTYPE s [<!ENTITY t 'Temp'>]><sst><si><t>Time</t></si><si><t>&t;</t></si></sst>");
    assert_int_equal(post_packed("/table", pack_workbook(parts)), 422);
    assert_string_equal(string("field"), "file");
}

static api_interrupt count_turn(void *turns_left) {
    return --*(long *)turns_left < 0 ? OUT_OF_TIME : KEEP_WORKING;
}

static buffer repeated(const char *start, const char *middle, const char *end) {
    buffer text = {0};
    buffer_text(&text, start);
    while (text.length < 2 * MIB) {
        buffer_text(&text, middle);
    }
    buffer_text(&text, end);
    return text;
}

/* None of these has an air, so each is refused before the rows stage, whose turns would hide a lack of others.
 */
TEST(all_work_on_a_file_takes_turns_and_can_be_stopped) {
    buffer sheet = repeated("<w>", "<row><c><v>1</v></c><c><v>2</v></c></row>\n", "</w>");
    const span parts[WORKBOOK_PARTS] = {{sheet.data, sheet.length}};
    buffer files[] = {
        pack_workbook(parts), pack_gzip((span){sheet.data, sheet.length}),
        repeated("[", "{\"temp\":20},", "{}]"), repeated("", "Temp: 20\n", ""),
        repeated("time,point,value\n", "2024-01-01 08:00,den temp,20\n2024-01-01 08:00,lux,9\n", "")};
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        long turns_left = 20;
        assert_int_equal(ask_bytes("/table", NULL, files[i].data, files[i].length), 422);
        keep_turns_of_this_thread(count_turn, &turns_left);
        const unsigned status = post_packed("/table", files[i]);
        keep_turns_of_this_thread(NULL, NULL);
        assert_int_equal(status, 413);
        assert_contains(string("detail"), "takes longer");
    }
    buffer_free(&sheet);
}

TEST(json_has_limits) {
    refused("/table", "[{\"a\":[[[[[[[[[1]]]]]]]]]}]", "too_large", "file", "nested");
    buffer names = {0};
    for (int i = 0; i <= 1024; i++) {
        buffer_printf(&names, "{\"n%d\":1}\n", i);
    }
    assert_int_equal(post_packed("/table", names), 413);
    assert_int_equal(post_packed("/table", repeated("[{\"a\":\"", "long", "\"}]")), 413);
}

TEST(every_cure_for_several_airs_works) {
    static const char file[] = "T1,RH_1,T_out,RH_out\n25,50,10,80\n";
    refused("/table", file, "unreadable_table", "dry_bulb_column", "3 \"T_out\" (10)");
    assert_string_equal(string("streams.1"), "out");
    static const char *const cures[] = {"stream=out", "dry_bulb_column=3", "rh_column=RH_out"};
    for (size_t i = 0; i < COUNT_OF(cures); i++) {
        char target[100];
        snprintf(target, sizeof target, "/table?format=json&fields=t,rh&%s", cures[i]);
        answered(target, file);
        assert_near(number("columns.dry_bulb.0"), 10, 0);
        assert_near(number("columns.relative_humidity.0"), 80, 0);
    }
    refused("/table?stream=attic", file, "unreadable_table", "stream", "\"out\"");
    answered("/table?streams=all&fields=t", file);
    assert_contains(last.text, ",1: status,out: dry_bulb (degC),");
}

TEST(more_words) {
    problem refusal;
    refused("/table", "Hat,yIQ\n25,50\n", "unreadable_table", "dry_bulb_column", "Hat");
    assert_true(api_add_vocabulary((span){vocabulary_files[0].bytes, vocabulary_files[0].size}, &refusal));
    assert_true(api_add_vocabulary(span_of("# Klingon\ndry_bulb degC: hat\nrh: yiq\n"), &refusal));
    answered("/table?format=json", "Hat,yIQ\n25,50\n");
    assert_near(number("columns.wet_bulb.0"), 17.8835, 1e-3);
    assert_false(api_add_vocabulary(span_of("\nwarmth: tuj\n"), &refusal));
    assert_contains(refusal.detail, "2");
    assert_contains(refusal.detail, "warmth");
}

RUN_TESTS(T(multipart_forms), T(no_part_of_a_form_is_dropped), T(reply_headers), T(limits), T(gzip_files),
          T(workbooks), T(all_work_on_a_file_takes_turns_and_can_be_stopped), T(json_has_limits),
          T(every_cure_for_several_airs_works), T(more_words))
