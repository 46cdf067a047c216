#include "table/grid/workbook.h"

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

enum { MAX_FORMATS = 1024 };

static void open_in_workbook(void *context, const char *name, const char **attributes) {
    workbook *book = context;
    if (strcmp(name, "workbookPr") == 0) {
        book->from_1904 = word_index(span_of(xml_attribute(attributes, "date1904")), "1 true") >= 0;
    } else if (strcmp(name, "sheet") == 0 && book->sheet_count < MAX_SHEETS) {
        sheet_entry *sheet = &book->sheets[book->sheet_count++];
        snprintf(sheet->name, sizeof sheet->name, "%s", xml_attribute(attributes, "name"));
        snprintf(sheet->id, sizeof sheet->id, "%s", xml_attribute(attributes, "id"));
    }
}

static void open_in_relations(void *context, const char *name, const char **attributes) {
    workbook *book = context;
    const char *target = xml_attribute(attributes, "Target");
    const char *id = xml_attribute(attributes, "Id");
    for (sheet_entry *sheet = book->sheets;
         sheet < book->sheets + book->sheet_count && strcmp(name, "Relationship") == 0; sheet++) {
        if (strcmp(sheet->id, id) == 0) {
            snprintf(sheet->part, sizeof sheet->part, "%s%s", *target == '/' ? "" : "xl/",
                     target + (*target == '/'));
        }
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

typedef struct {
    workbook *book;
    bool in_cell_styles;
    unsigned char formats[MAX_FORMATS]; /* by id */
} style_reader;

/* Text in quotes or brackets, and a character after a backslash, is no part of the pattern. */
static cell_format format_of_code(const char *code) {
    for (char closing = 0; *code; code++) {
        if (closing) {
            closing = (char)(*code == closing ? 0 : closing);
        } else if (*code == '"' || *code == '[') {
            closing = (char)(*code == '[' ? ']' : '"');
        } else if (strchr("\\_*", *code) && code[1]) {
            code++;
        } else if (strchr("%ydhs", lower(*code))) {
            return *code == '%' ? AS_PERCENT : AS_DATE;
        }
    }
    return AS_NUMBER;
}

static void open_in_styles(void *context, const char *name, const char **attributes) {
    style_reader *reader = context;
    const unsigned long id = strtoul(xml_attribute(attributes, "numFmtId"), NULL, 10);
    reader->in_cell_styles |= strcmp(name, "cellXfs") == 0;
    if (strcmp(name, "numFmt") == 0 && id < MAX_FORMATS) {
        reader->formats[id] = (unsigned char)format_of_code(xml_attribute(attributes, "formatCode"));
    } else if (strcmp(name, "xf") == 0 && reader->in_cell_styles && reader->book->style_count < MAX_STYLES) {
        reader->book->styles[reader->book->style_count++] = id < MAX_FORMATS ? reader->formats[id] : AS_NUMBER;
    }
}

static bool read_styles(workbook *book) {
    /* The built-in formats: two percentages, and three runs of dates and times. */
    style_reader reader = {.book = book, .formats = {[9] = AS_PERCENT, [10] = AS_PERCENT}};
    memset(reader.formats + 14, AS_DATE, 23 - 14);
    memset(reader.formats + 27, AS_DATE, 37 - 27);
    memset(reader.formats + 45, AS_DATE, 48 - 45);
    return archive_read(&book->package, "xl/styles.xml",
                        &(xml_reader){.open = open_in_styles, .context = &reader});
}

bool workbook_open(workbook *book, span bytes, size_t limit, problem *refusal) {
    string_reader strings = {.book = book};
    memset(book, 0, sizeof *book);
    if (!archive_open(&book->package, bytes, limit, refusal) ||
        !archive_read(&book->package, "xl/workbook.xml",
                      &(xml_reader){.open = open_in_workbook, .context = book})) {
        return false;
    }
    if (book->sheet_count == 0) {
        return fail(
            refusal, PROBLEM_UNREADABLE_TABLE, "file",
            "This is a zip archive or an OpenDocument workbook, not an .xlsx one. Open it and save it as CSV.");
    }
    if (!archive_read(&book->package, "xl/_rels/workbook.xml.rels",
                      &(xml_reader){.open = open_in_relations, .context = book}) ||
        !read_styles(book) ||
        !archive_read(&book->package, "xl/sharedStrings.xml",
                      &(xml_reader){open_in_strings, close_in_strings, text_in_strings, &strings})) {
        return false;
    }
    return (book->strings.state == BUFFER_GOOD && book->string_ends.state == BUFFER_GOOD) ||
           fail_no_memory(refusal);
}

void workbook_close(workbook *book) {
    archive_close(&book->package);
    buffer_free(&book->strings);
    buffer_free(&book->string_ends);
}
