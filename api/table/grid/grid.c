#include "table/grid/grid.h"

#include "base/arena.h"
#include "base/gzip.h"
#include "base/number_in.h"
#include "table/grid/encoding.h"

enum { TELLING_BYTES = 64 * 1024 };

static const char *encoding_by_words(span bytes) {
    span start = {bytes.at, bytes.length < TELLING_BYTES ? bytes.length : TELLING_BYTES};
    while (start.length < bytes.length && start.length > 0 && (start.at[start.length - 1] & 0x80)) {
        start.length--; /* so as not to cut a character */
    }
    return is_utf8(start) || has_wide_bom(bytes) ? USUAL_LEGACY : likeliest_encoding(bytes);
}

/* A logger that loses power leaves runs of NUL in its text. As question marks they spoil only the cell that
 * they touch. */
static span without_nuls(span bytes, buffer *copy) {
    enum { TEXT_FIRST = 256 };
    const char *first = memchr(bytes.at, 0, bytes.length);
    if (!first || first - bytes.at < TEXT_FIRST || has_wide_bom(bytes)) {
        return bytes;
    }
    for (size_t i = 0; i < bytes.length; i++) {
        if (bytes.at[i] || bytes.at[i - 1]) {
            buffer_char(copy, (char)(bytes.at[i] ? bytes.at[i] : '?'));
        }
    }
    return (span){buffer_string(copy), copy->length};
}

bool grid_open(grid *source, span bytes, const char *legacy, problem *refusal) {
    *source = (grid){.file.encoding = "UTF-8"};
    if (is_gzip(bytes)) {
        if (!unpack_gzip(bytes, MAX_TABLE_BYTES, PROBLEM_UNREADABLE_TABLE, &source->unpacked, refusal)) {
            return false;
        }
        bytes = source->unpacked.data ? (span){source->unpacked.data, source->unpacked.length} : span_of("");
    }
    if (!is_zip(bytes)) {
        bytes = without_nuls(bytes, &source->mended);
        if (source->mended.data) {
            buffer_free(&source->unpacked);
        }
        if (source->mended.state != BUFFER_GOOD) {
            return fail_no_memory(refusal);
        }
        legacy = legacy ? legacy : encoding_by_words(bytes);
        return legacy ? decode_text(bytes, legacy, PROBLEM_UNREADABLE_TABLE, &source->file, refusal)
                      : fail_no_memory(refusal);
    }
    source->book = arena_allocate(sizeof(workbook));
    return source->book ? workbook_open(source->book, bytes, MAX_TABLE_BYTES, refusal) : fail_arena(refusal);
}

void grid_close(grid *source) {
    if (source->book) {
        workbook_close(source->book);
    }
    buffer_free(&source->file.storage);
    buffer_free(&source->mended);
    buffer_free(&source->unpacked);
}

bool find_sheet(const grid *source, span wanted, size_t *index, problem *refusal) {
    const workbook *book = source->book;
    if (!book) {
        return fail(refusal, PROBLEM_INVALID_VALUE, "sheet", "The file is no .xlsx workbook. Leave out sheet.");
    }
    for (*index = 0; *index < book->sheet_count; ++*index) {
        if (same_word(wanted, book->sheets[*index].name)) {
            return true;
        }
    }
    const scanned_number number = scan_number(wanted);
    if (number.length == wanted.length && !number.mark && number.value >= 1 &&
        number.value <= (double)book->sheet_count) {
        *index = (size_t)number.value - 1;
        return true;
    }
    fail(refusal, PROBLEM_INVALID_VALUE, "sheet",
         "The workbook has no sheet \"%.*s\". Give a name or a number:", QUOTED(wanted));
    for (size_t i = 0; i < book->sheet_count; i++) {
        problem_append(refusal, " %zu \"%s\"%s", i + 1, book->sheets[i].name,
                       i + 1 < book->sheet_count ? "," : ".");
    }
    return false;
}
