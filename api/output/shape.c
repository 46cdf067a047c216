#include "output/shape.h"

#include "input/properties.h"
#include "output/json.h"

static void write_alternatives(buffer *out, span shape);

/* Like next_part, but brackets hide the separator. */
static bool next_outside(span *rest, char separator, span *part) {
    size_t length = 0;
    for (int depth = 0; length < rest->length && (depth > 0 || rest->at[length] != separator); length++) {
        depth += (strchr("([{", rest->at[length]) != NULL) - (strchr(")]}", rest->at[length]) != NULL);
    }
    *part = (span){rest->at, length};
    *rest = span_from(*rest, length + (length < rest->length));
    return length > 0;
}

static void write_nested(buffer *out, span key, span shape) {
    out_word(out, key.at, key.length, true);
    out_open(out, NULL, '{');
    write_alternatives(out, shape);
    out_close(out, '}');
}

static void write_members(buffer *out, span members) {
    span member;
    span name;
    out_open(out, "properties", '{');
    for (span rest = members; next_outside(&rest, ' ', &member) && next_part(&member, ':', &name);) {
        for (size_t i = 0; *name.at == '@' && i < PSYCHRO_PROPERTY_COUNT; i++) {
            out_open(out, property_specs[i].name, '{');
            write_alternatives(out, span_of("number?"));
            out_string(out, "title", property_specs[i].title);
            out_string(out, "description", property_specs[i].description);
            out_close(out, '}');
        }
        if (*name.at != '@') {
            write_nested(out, (span){name.at, name.length - (name.at[name.length - 1] == '?')}, member);
        }
    }
    out_close(out, '}');
    out_open(out, "required", '[');
    for (span rest = members; next_outside(&rest, ' ', &member) && next_part(&member, ':', &name);) {
        if (*name.at != '@' && name.at[name.length - 1] != '?') {
            out_span(out, NULL, name);
        }
    }
    out_close(out, ']');
}

static void write_single(buffer *out, span shape) {
    const span inside = {shape.at + 1, shape.length - 2};
    if (*shape.at == '#') {
        out_key(out, "$ref");
        buffer_printf(out, "\"#/components/schemas/%.*s\"", QUOTED(span_from(shape, 1)));
    } else if (*shape.at == '(') {
        out_string(out, "type", "object");
        write_members(out, inside);
    } else if (*shape.at == '[' || *shape.at == '{') {
        out_string(out, "type", *shape.at == '[' ? "array" : "object");
        write_nested(out, span_of(*shape.at == '[' ? "items" : "additionalProperties"), inside);
    } else if (shape.at[shape.length - 1] == '?') {
        out_key(out, "type");
        buffer_printf(out, "[\"%.*s\",\"null\"]", (int)shape.length - 1, shape.at);
    } else {
        out_span(out, "type", shape);
    }
}

static void write_alternatives(buffer *out, span shape) {
    span rest = shape;
    span part;
    next_outside(&rest, '|', &part);
    if (rest.length == 0) {
        write_single(out, shape);
        return;
    }
    out_open(out, "anyOf", '[');
    while (next_outside(&shape, '|', &part)) {
        out_open(out, NULL, '{');
        write_single(out, part);
        out_close(out, '}');
    }
    out_close(out, ']');
}

void write_shape(buffer *out, const char *shape) {
    write_alternatives(out, span_of(shape));
}
