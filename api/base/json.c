#include "base/json.h"

static bool is_plain(char byte) {
    return byte >= ' ' && byte <= '~' && byte != '"' && byte != '\\';
}

void out_span(buffer *out, const char *key, span text) {
    if (key) {
        out_key(out, key);
    }
    out_raw(out, "\"");
    while (text.length > 0) {
        size_t length = 0;
        while (length < text.length && is_plain(text.at[length])) {
            length++;
        }
        const size_t wide = length > 0 ? 0 : utf8_length(text.at, text.at + text.length);
        if (length > 0 || wide > 1) {
            buffer_add(out, text.at, length + wide);
        } else if (*text.at == '"' || *text.at == '\\') {
            buffer_printf(out, "\\%c", *text.at);
        } else {
            buffer_printf(out, "\\u%04x", wide == 1 ? (unsigned)*text.at : 0xfffd);
        }
        text = span_from(text, length + wide > 0 ? length + wide : 1);
    }
    buffer_char(out, '"');
}

void out_string(buffer *out, const char *key, const char *text) {
    if (text) {
        out_span(out, key, span_of(text));
    } else {
        out_number(out, key, NAN, 1);
    }
}
