#include "table/grid/sheet.h"

#include "base/number_in.h"
#include "base/number_out.h"
#include "table/grid/aligned.h"
#include "table/words/stamp.h"

#include <math.h>
#include <stdlib.h>

enum {
    LAST_ROW = 1 << 20,
    EXCEL_DIGITS = 15,
    DAYS_FROM_1900 = 25569,
    DAYS_FROM_1904 = 24107,
    LATEST_SERIAL = 200000
};

typedef struct {
    const workbook *book;
    buffer *out;
    size_t lines, commas; /* written so far: in all, and in this row */
    size_t width;         /* of the widest row so far, to which the others are filled */
    size_t column;        /* of the cell being read, from 0 */
    char type;
    cell_format format;
    bool in_value, in_phonetic;
    buffer value;
} sheet_reader;

static bool is_full(const sheet_reader *reader) {
    return reader->out->length > reader->book->package.limit;
}

static void fill_to(sheet_reader *reader, size_t commas) {
    for (; reader->commas < commas; reader->commas++) {
        buffer_char(reader->out, ',');
    }
}

/* "C7" is column 2. */
static size_t column_of(const char *reference, size_t otherwise) {
    size_t column = 0;
    for (; is_letter(*reference) && column <= MAX_COLUMNS; reference++) {
        column = column * 26 + (size_t)(lower(*reference) - 'a' + 1);
    }
    return column > 0 ? column - 1 : otherwise;
}

static void open_element(void *context, const char *name, const char **attributes) {
    sheet_reader *reader = context;
    reader->in_phonetic |= strcmp(name, "rPh") == 0;
    reader->in_value = strcmp(name, "v") == 0 || (strcmp(name, "t") == 0 && !reader->in_phonetic);
    if (strcmp(name, "c") == 0) {
        const char *type = xml_attribute(attributes, "t");
        const size_t style = strtoul(xml_attribute(attributes, "s"), NULL, 10);
        reader->column = column_of(xml_attribute(attributes, "r"), reader->column);
        reader->type = (char)(strcmp(type, "str") == 0 ? 'i' : *type);
        reader->format =
            style < reader->book->style_count ? (cell_format)reader->book->styles[style] : AS_NUMBER;
        reader->value.length = 0;
    } else if (strcmp(name, "row") == 0) {
        const size_t row = strtoul(xml_attribute(attributes, "r"), NULL, 10);
        for (; reader->lines + 1 < row && row <= LAST_ROW; reader->lines++) {
            buffer_char(reader->out, '\n');
        }
        reader->column = reader->commas = 0;
    }
}

static void write_text(buffer *out, span text) {
    buffer_char(out, '"');
    for (size_t i = 0; i < text.length; i++) {
        buffer_text(out, text.at[i] == '"' ? "\"" : "");
        buffer_char(out, (char)(text.at[i] == '\n' || text.at[i] == '\r' ? ' ' : text.at[i]));
    }
    buffer_char(out, '"');
}

/* A serial under 1 is a time of day, and a whole one a date. */
static void write_serial(const sheet_reader *reader, double days) {
    char room[STAMP_BYTES];
    const span text = write_stamp(
        round((days - (reader->book->from_1904 ? DAYS_FROM_1904 : DAYS_FROM_1900)) * SECONDS_A_DAY), room);
    const size_t date = strlen("2024-02-29");
    room[date] = ' ';
    if (days < 1) {
        buffer_add(reader->out, room + date + 1, text.length - date - 1);
    } else {
        buffer_add(reader->out, room, days == floor(days) ? date : text.length);
    }
}

static void write_value(sheet_reader *reader) {
    const span text = {buffer_string(&reader->value), reader->value.length};
    const scanned_number number = scan_number(text);
    char digits[NUMBER_BYTES];
    if (reader->type == 's') {
        write_text(reader->out, shared_string(reader->book, strtoul(text.at, NULL, 10)));
    } else if ((reader->type != 0 && reader->type != 'n') || number.length != text.length ||
               !(fabs(number.value) < 1e300)) {
        write_text(reader->out, text);
    } else if (reader->format == AS_DATE && number.value >= 0 && number.value < LATEST_SERIAL) {
        write_serial(reader, number.value);
    } else {
        buffer_add(reader->out, digits,
                   write_number(digits, number.value * (reader->format == AS_PERCENT ? 100 : 1), EXCEL_DIGITS));
        buffer_text(reader->out, reader->format == AS_PERCENT ? "%" : "");
    }
}

static void close_element(void *context, const char *name) {
    sheet_reader *reader = context;
    reader->in_value = false;
    reader->in_phonetic &= strcmp(name, "rPh") != 0;
    if (is_full(reader)) {
        return;
    }
    if (strcmp(name, "c") == 0) {
        if (reader->value.length > 0 && reader->column >= reader->commas) {
            fill_to(reader, reader->column <= MAX_COLUMNS ? reader->column
                                                          : MAX_COLUMNS); /* a wider row is refused later */
            write_value(reader);
        }
        reader->column++;
    } else if (strcmp(name, "row") == 0) {
        reader->width = reader->commas > reader->width ? reader->commas : reader->width;
        fill_to(reader, reader->commas > 0 ? reader->width : 0);
        buffer_char(reader->out, '\n');
        reader->lines++;
    }
}

static void take_text(void *context, span text) {
    sheet_reader *reader = context;
    buffer_add(&reader->value, text.at, reader->in_value ? text.length : 0);
}

bool sheet_as_text(workbook *book, size_t index, buffer *out) {
    sheet_reader reader = {.book = book, .out = out};
    const bool read = archive_read(&book->package, book->sheets[index].part,
                                   &(xml_reader){open_element, close_element, take_text, &reader});
    reader.value.length = 0;
    buffer_absorb(out, &reader.value);
    if (read && (is_full(&reader) || out->state == BUFFER_TOO_LARGE)) {
        return fail(book->package.refusal, PROBLEM_TOO_LARGE, "file",
                    "As text, this sheet is over %zu MiB. Split it.", book->package.limit / MIB);
    }
    return read && (out->state == BUFFER_GOOD || fail_no_memory(book->package.refusal));
}
