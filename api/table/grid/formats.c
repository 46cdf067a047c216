#include "table/grid/formats.h"

#include "base/arena.h"
#include "quantities/unit_names.h"

#include <stdint.h>
#include <stdlib.h>

enum { MAX_FORMAT_ID = 1 << 16, LONGEST_UNIT = 32 };

/* A cell_format in little room, as there may be tens of thousands. */
typedef struct {
    uint8_t kind;
    uint16_t unit; /* from 1, or 0 */
} packed_format;

typedef struct {
    packed_format *by_id;
    buffer *styles;
    bool in_formats, in_cell_styles;
} style_reader;

/* ECMA-376 part 1, 18.8.30. From 27 on they are those of east Asia and Thailand. */
static const struct {
    size_t first, last;
    format_kind kind;
} built_in[] = {{9, 10, AS_PERCENT},  {14, 17, AS_DATE},  {18, 21, AS_CLOCK},   {22, 22, AS_DATE},
                {27, 36, AS_DATE},    {45, 47, AS_CLOCK}, {46, 46, AS_ELAPSED}, {50, 58, AS_DATE},
                {67, 68, AS_PERCENT}, {71, 81, AS_DATE},  {79, 79, AS_ELAPSED}};

static bool is_elapsed(const char *bracket) {
    const size_t length = strcspn(bracket + 1, "]");
    return length > 0 && strspn(bracket + 1, "hHmMsS") == length;
}

/* Of the code's first section. Text in quotes, after a backslash or outside ASCII is written as it stands. */
static packed_format read_code(const char *code) {
    char literal[LONGEST_UNIT];
    size_t length = 0;
    format_kind kind = AS_NUMBER;
    for (bool in_quotes = false; *code && (in_quotes || *code != ';'); code++) {
        const bool is_escape = !in_quotes && strchr("\\_*", *code) && code[1];
        if (*code == '"') {
            in_quotes = !in_quotes;
        } else if (in_quotes || (*code & 0x80) || (is_escape && *code == '\\')) {
            code += is_escape;
            literal[length] = *code;
            length += length + 1 < LONGEST_UNIT;
        } else if (is_escape) {
            code++;
        } else if (*code == '[' && strchr(code, ']')) {
            kind = is_elapsed(code) ? AS_ELAPSED : kind;
            code = strchr(code, ']');
        } else if (strchr("yd", lower(*code))) {
            kind = AS_DATE;
        } else if (kind == AS_NUMBER && strchr("hs%", lower(*code))) {
            kind = *code == '%' ? AS_PERCENT : AS_CLOCK;
        }
    }
    const unit *in = kind == AS_NUMBER && length > 0 ? find_unit(trimmed((span){literal, length})) : NULL;
    const bool is_listed = in >= units && in < units + unit_count;
    return (packed_format){(uint8_t)kind, (uint16_t)(is_listed ? in - units + 1 : 0)};
}

static void open_element(void *context, const char *name, const char **attributes) {
    style_reader *reader = context;
    const unsigned long id = strtoul(xml_attribute(attributes, "numFmtId"), NULL, 10);
    reader->in_formats |= strcmp(name, "numFmts") == 0;
    reader->in_cell_styles |= strcmp(name, "cellXfs") == 0;
    if (reader->in_formats && strcmp(name, "numFmt") == 0 && id < MAX_FORMAT_ID) {
        reader->by_id[id] = read_code(xml_attribute(attributes, "formatCode"));
    } else if (reader->in_cell_styles && strcmp(name, "xf") == 0) {
        buffer_add(reader->styles, (const char *)&reader->by_id[id < MAX_FORMAT_ID ? id : 0],
                   sizeof(packed_format));
    }
}

static void close_element(void *context, const char *name) {
    style_reader *reader = context;
    reader->in_formats &= strcmp(name, "numFmts") != 0;
    reader->in_cell_styles &= strcmp(name, "cellXfs") != 0;
}

bool read_styles(archive *package, const char *part, buffer *styles) {
    style_reader reader = {.by_id = arena_allocate(MAX_FORMAT_ID * sizeof(packed_format)), .styles = styles};
    if (!reader.by_id) {
        return fail_arena(package->refusal);
    }
    memset(reader.by_id, 0, MAX_FORMAT_ID * sizeof(packed_format));
    for (size_t i = 0; i < COUNT_OF(built_in); i++) {
        for (size_t id = built_in[i].first; id <= built_in[i].last; id++) {
            reader.by_id[id].kind = (uint8_t)built_in[i].kind;
        }
    }
    return archive_read(package, part, &(xml_reader){open_element, close_element, NULL, &reader});
}

cell_format format_of_style(const buffer *styles, size_t style) {
    packed_format packed = {0};
    if (style < styles->length / sizeof packed) {
        memcpy(&packed, styles->data + style * sizeof packed, sizeof packed);
    }
    return (cell_format){(format_kind)packed.kind, packed.unit > 0 ? &units[packed.unit - 1] : NULL};
}
