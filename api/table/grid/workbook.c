#include "table/grid/workbook.h"

#include "table/grid/formats.h"

#include <stdint.h>
#include <stdio.h>

/* The parts that a part's relationships lead to (ECMA-376 part 2). */
typedef struct {
    workbook *book;
    char source[PART_BYTES];
    char document[PART_BYTES], styles[PART_BYTES], strings[PART_BYTES];
} relations;

static size_t folder_length(const char *part) {
    const char *slash = strrchr(part, '/');
    return slash ? (size_t)(slash - part) + 1 : 0;
}

/* A target is relative to its source's folder, and may hold "." and "..". */
static void resolve(const char *source, const char *target, char part[PART_BYTES]) {
    snprintf(part, PART_BYTES, "%.*s", *target == '/' ? 0 : (int)folder_length(source), source);
    span rest = span_of(target);
    for (span step; next_part(&rest, '/', &step);) {
        const size_t length = strlen(part);
        if (same_word(step, "..") && length > 0) {
            part[length - 1] = '\0';
            part[folder_length(part)] = '\0';
        } else if (step.length > 0 && word_index(step, ". ..") < 0) {
            snprintf(part + length, PART_BYTES - length, "%.*s%s", (int)step.length, step.at,
                     rest.length > 0 ? "/" : "");
        }
    }
}

static void open_in_relations(void *context, const char *name, const char **attributes) {
    relations *found = context;
    const char *target = xml_attribute(attributes, "Target");
    const char *type = xml_attribute(attributes, "Type");
    char *const parts[] = {found->document, found->styles, found->strings};
    const int kind = word_index(span_of(type + folder_length(type)), "officeDocument styles sharedStrings");
    if (strcmp(name, "Relationship") != 0) {
        return;
    }
    if (kind >= 0) {
        resolve(found->source, target, parts[kind]);
    }
    const char *id = xml_attribute(attributes, "Id");
    for (size_t i = 0; i < found->book->sheet_count; i++) {
        if (strcmp(found->book->sheets[i].id, id) == 0) {
            resolve(found->source, target, found->book->sheets[i].part);
        }
    }
}

/* Those of the package itself, where the source is "". */
static bool read_relations(relations *found, const char *source) {
    char part[2 * PART_BYTES];
    snprintf(part, sizeof part, "%.*s_rels/%s.rels", (int)folder_length(source), source,
             source + folder_length(source));
    snprintf(found->source, sizeof found->source, "%s", source);
    return archive_read(&found->book->package, part,
                        &(xml_reader){.open = open_in_relations, .context = found});
}

static bool is_true(const char **attributes, const char *name) {
    return word_index(span_of(xml_attribute(attributes, name)), "1 true") >= 0;
}

/* NULL past the limit. */
static sheet_entry *add_sheet(workbook *book, const char *name) {
    if (book->sheet_count++ >= MAX_SHEETS) {
        return NULL;
    }
    sheet_entry *sheet = &book->sheets[book->sheet_count - 1];
    snprintf(sheet->name, sizeof sheet->name, "%s", name);
    return sheet;
}

static void open_in_workbook(void *context, const char *name, const char **attributes) {
    workbook *book = context;
    sheet_entry *sheet = strcmp(name, "sheet") == 0 ? add_sheet(book, xml_attribute(attributes, "name")) : NULL;
    if (sheet) {
        snprintf(sheet->id, sizeof sheet->id, "%s", xml_relation(attributes));
        sheet->is_hidden = word_index(span_of(xml_attribute(attributes, "state")), "hidden veryHidden") >= 0;
    } else if (strcmp(name, "workbookPr") == 0) {
        book->from_1904 = is_true(attributes, "date1904");
    } else if (strcmp(name, "calcPr") == 0) {
        book->wants_calculation = is_true(attributes, "fullCalcOnLoad");
    }
}

typedef struct {
    workbook *book;
    bool in_text, in_phonetic;
} string_reader;

static void open_in_strings(void *context, const char *name, const char **attributes) {
    string_reader *reader = context;
    (void)attributes;
    reader->in_phonetic |= strcmp(name, "rPh") == 0;
    reader->in_text = strcmp(name, "t") == 0 && !reader->in_phonetic;
}

static void close_in_strings(void *context, const char *name) {
    string_reader *reader = context;
    const uint32_t end = (uint32_t)reader->book->strings.length;
    reader->in_text = false;
    reader->in_phonetic &= strcmp(name, "rPh") != 0;
    if (strcmp(name, "si") == 0) {
        buffer_add(&reader->book->string_ends, (const char *)&end, sizeof end);
    }
}

static void text_in_strings(void *context, span text) {
    const string_reader *reader = context;
    buffer_add(&reader->book->strings, text.at, reader->in_text ? text.length : 0);
}

span shared_string(const workbook *book, size_t index) {
    uint32_t ends[2] = {0, 0};
    if (index >= book->string_ends.length / sizeof(uint32_t) || book->strings.length == 0) {
        return span_of("");
    }
    memcpy(ends + (index == 0), book->string_ends.data + (index - (index > 0)) * sizeof(uint32_t),
           (index > 0 ? 2 : 1) * sizeof(uint32_t));
    return (span){book->strings.data + ends[0], ends[1] - ends[0]};
}

/* Without folders, and the hidden files that macOS adds. */
static void list_files(workbook *book) {
    book->is_plain_zip = true;
    const zip_int64_t count = zip_get_num_entries(book->package.zip, 0);
    for (zip_int64_t i = 0; i < count && book->sheet_count <= MAX_SHEETS; i++) {
        const char *name = zip_get_name(book->package.zip, (zip_uint64_t)i, 0);
        const char *file = name ? name + folder_length(name) : "";
        sheet_entry *sheet = *file && *file != '.' ? add_sheet(book, name) : NULL;
        if (sheet) {
            sheet->entry = (size_t)i;
        }
    }
}

static bool check_sheet_count(const workbook *book, problem *refusal) {
    if (book->sheet_count > MAX_SHEETS) {
        return fail(refusal, PROBLEM_TOO_LARGE, "file",
                    "This has over %d sheets or files. Send the one that you need.", MAX_SHEETS);
    }
    if (book->sheet_count == 0) {
        return fail(
            refusal, PROBLEM_UNREADABLE_TABLE, "file",
            "This is an empty archive, or another kind of workbook than .xlsx. Open it and save it as CSV.");
    }
    return true;
}

bool workbook_open(workbook *book, span bytes, size_t limit, problem *refusal) {
    archive *package = &book->package;
    relations found = {book, "", "xl/workbook.xml", "xl/styles.xml", "xl/sharedStrings.xml"};
    string_reader strings = {.book = book};
    memset(book, 0, sizeof *book);
    if (!archive_open(package, bytes, limit, refusal) || !read_relations(&found, "")) {
        return false;
    }
    char document[PART_BYTES];
    memcpy(document, found.document, sizeof document);
    const bool is_open_document = archive_has(package, "mimetype") && archive_has(package, "content.xml");
    if (!archive_has(package, document) && !is_open_document) {
        list_files(book);
        return check_sheet_count(book, refusal);
    }
    const xml_reader of_sheets = {.open = open_in_workbook, .context = book};
    if ((!strstr(document, ".bin") && !archive_read(package, document, &of_sheets)) ||
        !check_sheet_count(book, refusal) || !read_relations(&found, document) ||
        !read_styles(package, found.styles, &book->styles) ||
        !archive_read(package, found.strings,
                      &(xml_reader){open_in_strings, close_in_strings, text_in_strings, &strings})) {
        return false;
    }
    if (book->strings.state != BUFFER_GOOD || book->string_ends.state != BUFFER_GOOD ||
        book->styles.state != BUFFER_GOOD) {
        return fail_no_memory(refusal);
    }
    return true;
}

void workbook_close(workbook *book) {
    archive_close(&book->package);
    buffer_free(&book->strings);
    buffer_free(&book->string_ends);
    buffer_free(&book->styles);
}
