#include "request/number_columns.h"

#include "base/arena.h"
#include "base/number_in.h"

#include <math.h>

enum { LEAST_ITEMS = 16, LONGEST_NUMBER = 40 };

static const char *skip_blanks(const char *at, const char *end) {
    while (at < end && (*at == ' ' || *at == '\n' || *at == '\r' || *at == '\t')) {
        at++;
    }
    return at;
}

/* NULL where there is no digit. */
static const char *skip_digits(const char *at, const char *end) {
    const char *start = at;
    while (at < end && is_digit(*at)) {
        at++;
    }
    return at > start ? at : NULL;
}

/* The end of a null or of a number in RFC 8259's grammar that cannot overflow; else NULL. */
static const char *skip_item(const char *at, const char *end) {
    const char *start = at;
    if (starts_with(span_between(at, end), "null")) {
        return at + 4;
    }
    at += at < end && *at == '-';
    at = at < end && *at == '0' ? at + 1 : skip_digits(at, end);
    at = at && at < end && *at == '.' ? skip_digits(at + 1, end) : at;
    if (at && end - at > 2 && lower(*at) == 'e') {
        const char *exponent = at + 1 + (at[1] == '+' || at[1] == '-');
        at = skip_digits(exponent, end);
        at = at && at - exponent <= 2 ? at : NULL;
    }
    return at && at - start <= LONGEST_NUMBER ? at : NULL;
}

static number_column measure_array(const char *items, const char *end) {
    size_t count = 0;
    for (const char *at = items;
         (at = skip_item(skip_blanks(at, end), end)) && (at = skip_blanks(at, end)) < end; at++) {
        count++;
        if (*at != ',') {
            return *at == ']' && count >= LEAST_ITEMS ? (number_column){span_between(items, at), count}
                                                      : (number_column){0};
        }
    }
    return (number_column){0};
}

static int slot_called(span name) {
    const param_spec *spec = match_name(name, &input_group);
    if (spec) {
        return (int)(spec - property_specs);
    }
    return match_name(name, &altitude_group) ? ALTITUDE_SLOT : -1;
}

/* Copies the text to `rest`, but for the items of the arrays that it lifts. */
static void lift(span text, number_column columns[SLOT_COUNT], buffer *rest) {
    const char *end = text.at + text.length;
    const char *copied = text.at;
    span last_string = span_of("");
    int depth = 0;
    for (const char *at = text.at; at < end; at++) {
        if (*at == '"') {
            const char *start = ++at;
            while (at < end && *at != '"') {
                at += *at == '\\' && at + 1 < end ? 2 : 1;
            }
            last_string = span_between(start, at);
            at -= at == end;
            continue;
        }
        const int slot = *at == '[' && depth == 1 ? slot_called(last_string) : -1;
        depth += (*at == '[' || *at == '{') - (*at == ']' || *at == '}');
        if (slot >= 0 && !columns[slot].items.at && (columns[slot] = measure_array(at + 1, end)).items.at) {
            buffer_add(rest, copied, (size_t)(at + 1 - copied));
            at += columns[slot].items.length;
            copied = at + 1;
        }
    }
    if (copied > text.at) {
        buffer_add(rest, copied, (size_t)(end - copied));
    }
}

json_t *parse_lifting_columns(span text, number_column columns[SLOT_COUNT], problem *refusal) {
    buffer rest = {0};
    memset(columns, 0, SLOT_COUNT * sizeof *columns);
    if (starts_with(text, "{")) {
        lift(text, columns, &rest);
    }
    json_t *json = rest.length > 0 ? parse_json((span){rest.data, rest.length}, NULL, refusal) : NULL;
    buffer_free(&rest);
    if (json) {
        return json;
    }
    memset(columns, 0, SLOT_COUNT * sizeof *columns);
    return parse_json(text, NULL, refusal); /* so that a fault is reported where it stands in the body */
}

double next_in_column(number_column *column) {
    span item = span_of("");
    next_part(&column->items, ',', &item);
    const char *end = item.at + item.length;
    const scanned_number number = scan_number(span_between(skip_blanks(item.at, end), end));
    return number.length > 0 ? number.value : NAN;
}
