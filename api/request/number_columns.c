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

/* The end of a null, a NaN or a number in RFC 8259's grammar that cannot overflow; else NULL. */
static const char *skip_item(const char *at, const char *end) {
    const char *start = at;
    if (starts_with(span_between(at, end), "null")) {
        return at + 4;
    }
    if (starts_with(span_between(at, end), "NaN")) {
        return at + 3;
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

static psychro_property input_called(span name) {
    const param_spec *spec = match_name(name, &input_group);
    return spec ? property_of(spec) : PSYCHRO_NO_PROPERTY;
}

/* Copies the text to `rest`, but for the items of the arrays that it lifts. */
static void lift(span text, number_column columns[PROPERTY_KINDS], buffer *rest) {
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
        const int slot = *at == '[' && depth == 1 ? input_called(last_string) : -1;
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

json_t *parse_lifting_columns(span text, number_column columns[PROPERTY_KINDS], problem *refusal) {
    buffer rest = {0};
    memset(columns, 0, PROPERTY_KINDS * sizeof *columns);
    if (starts_with(text, "{")) {
        lift(text, columns, &rest);
    }
    json_t *json = rest.length > 0 ? parse_json((span){rest.data, rest.length}, NULL, refusal) : NULL;
    buffer_free(&rest);
    if (json) {
        return json;
    }
    memset(columns, 0, PROPERTY_KINDS * sizeof *columns);
    return parse_json(text, NULL, refusal); /* so that a fault is reported where it stands in the body */
}

double next_in_column(number_column *column) {
    span item = span_of("");
    next_part(&column->items, ',', &item);
    const char *end = item.at + item.length;
    const scanned_number number = scan_number(span_between(skip_blanks(item.at, end), end));
    return number.length > 0 ? number.value : NAN;
}
