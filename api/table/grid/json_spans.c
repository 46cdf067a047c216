#include "table/grid/json_spans.h"

static span after_space(span text) {
    while (text.length > 0 && (unsigned char)*text.at <= ' ') {
        text = span_from(text, 1);
    }
    return text;
}

span json_value_at(span text) {
    text = after_space(text);
    if (!is_json_container(text) && !starts_with(text, "\"")) {
        size_t length = 0;
        while (length < text.length && (unsigned char)text.at[length] > ' ' &&
               !strchr(",:]}", text.at[length])) {
            length++;
        }
        return (span){text.at, length};
    }
    size_t depth = 0;
    bool in_string = false;
    for (size_t i = 0; i < text.length; i++) {
        const char byte = text.at[i];
        if (in_string) {
            in_string = byte != '"';
            i += byte == '\\';
        } else {
            in_string = byte == '"';
            depth += byte == '{' || byte == '[';
            depth -= byte == '}' || byte == ']';
        }
        if (depth == 0 && !in_string) {
            return (span){text.at, i + 1};
        }
    }
    return (span){text.at, 0};
}

json_cursor json_open(span container) {
    return (json_cursor){.rest = {container.at + 1, container.length - 2}, .is_object = *container.at == '{'};
}

/* The next value, and the mark after it unless the text ends there. */
static span take_value(json_cursor *cursor, char mark) {
    const span value = json_value_at(cursor->rest);
    cursor->rest = after_space(span_between(value.at + value.length, cursor->rest.at + cursor->rest.length));
    cursor->is_damaged |= value.length == 0 || (cursor->rest.length > 0 && *cursor->rest.at != mark);
    cursor->rest = span_from(cursor->rest, cursor->rest.length > 0);
    return value;
}

bool json_next(json_cursor *cursor) {
    if (after_space(cursor->rest).length == 0) {
        return false;
    }
    cursor->key = span_of("");
    if (cursor->is_object) {
        const span quoted = take_value(cursor, ':');
        cursor->is_damaged |= !starts_with(quoted, "\"");
        cursor->key = cursor->is_damaged ? cursor->key : (span){quoted.at + 1, quoted.length - 2};
    }
    cursor->value = take_value(cursor, ',');
    return !cursor->is_damaged;
}
