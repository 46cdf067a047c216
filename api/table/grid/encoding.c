#include "table/grid/encoding.h"

#include "base/decode.h"
#include "table/words/phrase.h"

enum { JUDGED_BYTES = 16 * 1024, PHRASE_BYTES = 120 };

const char *legacy_encoding(int index) {
    static const char *const names[] = {USUAL_LEGACY, "Windows-1250", "Windows-1251", "CP932",
                                        "GB18030",    "BIG5",         "CP949",        "EUC-JP",
                                        "KOI8-R",     "Windows-1253", "Windows-1254", "ISO-8859-2"};
    return index >= 0 && (size_t)index < COUNT_OF(names) ? names[index] : NULL;
}

static bool is_ascii(span text) {
    size_t i = 0;
    while (i < text.length && (unsigned char)text.at[i] < 0x80) {
        i++;
    }
    return i == text.length;
}

/* Known words count for it, and bytes that it has no character for against it. */
static long score_of(span text) {
    long score = 0;
    for (size_t start = 0, i = 0; i <= text.length; i++) {
        if (i < text.length && !strchr(",;\t\r\n\"", text.at[i]) &&
            (i - start < PHRASE_BYTES || (text.at[i] & 0xc0) == 0x80)) {
            score -= starts_with(span_from(text, i), "\ufffd") ? 2 : 0;
            continue;
        }
        const span phrase = {text.at + start, i - start};
        score += is_ascii(phrase) ? 0 : (long)read_header(phrase).known_bytes;
        start = i;
    }
    return score;
}

const char *likeliest_encoding(span bytes) {
    const char *best = USUAL_LEGACY;
    long top = 0;
    bytes.length = bytes.length < JUDGED_BYTES ? bytes.length : JUDGED_BYTES;
    for (int i = 0; legacy_encoding(i) && !is_utf8(bytes); i++) {
        decoded trial;
        problem refusal;
        const bool is_text = decode_text(bytes, legacy_encoding(i), PROBLEM_UNREADABLE_TABLE, &trial, &refusal);
        const long score = is_text ? score_of(trial.text) : 0;
        buffer_free(&trial.storage);
        if (!is_text && refusal.code == PROBLEM_BUSY) {
            return NULL;
        }
        if (i == 0 || (score > top && score > 0)) {
            best = legacy_encoding(i);
            top = score;
        }
    }
    return best;
}
