#include "table/grid/json_table.h"

#include "base/arena.h"
#include "base/number_out.h"
#include "base/turns.h"
#include "table/grid/builder.h"
#include "table/grid/json_spans.h"

#include <stdio.h>

enum { DEEPEST = 8, MOST_NOTES = 200, LONGEST_PREFIX = 120, DIGITS = 16, RECORD_ROOM = 64 * 1024 };

typedef struct {
    table_builder *table;
    buffer *out;
    problem *refusal;
    span whole;
    size_t records, notes;
} converter;

/* Whether the text starts as an object with a member does, or as an array of objects or arrays. */
static bool opens_record(span text) {
    const span inside = trimmed(span_from(text, text.length > 0));
    return starts_with(text, "{") ? starts_with(inside, "\"")
                                  : starts_with(text, "[") && is_json_container(inside);
}

/* A logger may put its time in front of each object. */
static span record_in_line(span line) {
    const char *brace = memchr(line.at, '{', line.length < LONGEST_PREFIX ? line.length : LONGEST_PREFIX);
    const span rest = brace ? span_between(brace, line.at + line.length) : span_of("");
    return opens_record(rest) && json_value_at(rest).length == rest.length ? rest : span_of("");
}

/* One of its first lines is a whole object, and more follows. The very first may be cut short, or a greeting.
 */
static bool is_json_lines(span text) {
    enum { LINES_TRIED = 5 };
    size_t whole = 0;
    span line;
    for (size_t i = 0; i < LINES_TRIED && next_line(&text, &line); i++) {
        whole += record_in_line(trimmed(line)).length > 0;
    }
    return whole >= 2;
}

/* Without the comments above it, or the fence that it has when copied from Markdown. */
static span unwrapped(span text) {
    span line;
    text = trimmed(text);
    while (starts_with(text, "#") || starts_with(text, "//") || starts_with(text, "```")) {
        next_line(&text, &line);
        text = trimmed(text);
    }
    const bool has_fence = text.length >= 3 && starts_with(span_from(text, text.length - 3), "```");
    return trimmed((span){text.at, has_fence ? text.length - 3 : text.length});
}

/* A CSV may have a line of JSON above it, for its metadata. */
bool looks_like_json(span text) {
    text = unwrapped(text);
    if (!opens_record(text)) {
        return is_json_lines(text);
    }
    const span first = json_value_at(text);
    const span rest = trimmed(span_from(text, first.length));
    return first.length == 0 || rest.length == 0 || is_json_container(rest) || *rest.at == ',';
}

static bool fail_damaged(const converter *all, const char *at) {
    size_t line = 1;
    for (const char *byte = all->whole.at; byte < at; byte++) {
        line += *byte == '\n';
    }
    return fail(
        all->refusal, PROBLEM_UNREADABLE_TABLE, "file",
        "The JSON from line %zu on is damaged or cut short, or a record has one name twice. Mend it, or "
        "export it again.",
        line);
}

static bool fail_too_deep(const converter *all) {
    return fail(all->refusal, PROBLEM_TOO_LARGE, "file",
                "The JSON is nested more than %d deep. Send its records alone.", DEEPEST);
}

static bool set_values(converter *all, span name, json_t *value, int depth) {
    char digits[NUMBER_BYTES];
    if (json_is_number(value)) {
        return builder_set(all->table, name,
                           (span){digits, write_number(digits, json_number_value(value), DIGITS)});
    }
    if (json_is_string(value)) {
        return builder_set(all->table, name, (span){json_string_value(value), json_string_length(value)});
    }
    if (!json_is_object(value) && !json_is_array(value)) {
        return builder_set(all->table, name,
                           span_of(json_is_null(value)   ? ""
                                   : json_is_true(value) ? "true"
                                                         : "false"));
    }
    if (depth == DEEPEST) {
        return fail_too_deep(all);
    }
    char path[LONGEST_NAME + 2 * NUMBER_BYTES];
    const char *dot = name.length > 0 ? "." : "";
    bool is_set = true;
    for (void *member = json_object_iter(value); member && is_set;
         member = json_object_iter_next(value, member)) {
        snprintf(path, sizeof path, "%.*s%s%s", (int)name.length, name.at, dot, json_object_iter_key(member));
        is_set = set_values(all, span_of(path), json_object_iter_value(member), depth + 1);
    }
    for (size_t i = 0; i < json_array_size(value) && is_set; i++) {
        snprintf(path, sizeof path, "%.*s%s%zu", (int)name.length, name.at, dot, i);
        is_set = set_values(all, span_of(path), json_array_get(value, i), depth + 1);
    }
    return is_set;
}

typedef enum { TAKEN, DAMAGED, REFUSED } outcome;

/* Parses one value into the current row, and frees its JSON again. */
static outcome take_values(converter *all, span name, span text) {
    if (text.length > MAX_RECORD_BYTES) {
        fail(all->refusal, PROBLEM_TOO_LARGE, "file",
             "A record of the JSON is over %d KiB. Send the records alone.", MAX_RECORD_BYTES / 1024);
        return REFUSED;
    }
    const arena_place before = arena_mark(RECORD_ROOM);
    json_t *value = parse_json_value(text, all->refusal);
    outcome result = all->refusal->code == PROBLEM_MALFORMED_BODY ? DAMAGED : REFUSED;
    if (value) {
        result =
            set_values(all, name, value, 0) && take_turn_at(++all->records, all->refusal) ? TAKEN : REFUSED;
    }
    arena_rewind(before);
    return result;
}

static bool take_or_refuse(converter *all, span name, span text) {
    const outcome result = take_values(all, name, text);
    return result == DAMAGED ? fail_damaged(all, text.at) : result == TAKEN;
}

/* A line that is no object, as a logger leaves when its power fails, becomes a row of text. */
static bool take_lines(converter *all) {
    span rest = all->whole;
    for (span line; next_line(&rest, &line);) {
        line = trimmed(line);
        const span record = record_in_line(line);
        const span prefix = record.length > 0 ? trimmed(span_between(line.at, record.at)) : span_of("");
        if (prefix.length > 0 && !builder_set(all->table, span_of("logged time"), prefix)) {
            return false;
        }
        const outcome result = record.length > 0 ? take_values(all, span_of(""), record) : DAMAGED;
        const bool is_kept = result == DAMAGED && line.length > 0
                                 ? builder_set(all->table, span_of("unread line"), span_of("not JSON"))
                                 : result != REFUSED;
        if (!is_kept || !builder_end_row(all->table) || !take_turn_at(++all->records, all->refusal)) {
            return false;
        }
    }
    return true;
}

static span first_item(span container) {
    json_cursor cursor = json_open(container);
    return json_next(&cursor) ? cursor.value : span_of("");
}

/* Each item is a record, or a list of them, as a history has one for each sensor. An array of plain values is a
 * row as it stands. */
static bool take_records(converter *all, span container, int depth) {
    json_cursor items = json_open(container);
    while (json_next(&items)) {
        const bool is_list = starts_with(items.value, "[") && starts_with(first_item(items.value), "{");
        if (is_list && depth == DEEPEST) {
            return fail_too_deep(all);
        }
        if (is_list ? !take_records(all, items.value, depth + 1)
                    : !take_or_refuse(all, span_of(""), items.value) || !builder_end_row(all->table)) {
            return false;
        }
    }
    return !items.is_damaged || fail_damaged(all, items.rest.at);
}

/* Each member that is an array is a column. */
static bool take_columns(converter *all, span object) {
    struct {
        span name;
        json_cursor items;
    } *columns = arena_allocate(MAX_COLUMNS * sizeof *columns);
    if (!columns) {
        return fail_arena(all->refusal);
    }
    size_t count = 0;
    for (json_cursor members = json_open(object); json_next(&members);) {
        if (starts_with(members.value, "[") && count == MAX_COLUMNS) {
            return fail(all->refusal, PROBLEM_TOO_LARGE, "file", "The JSON has over %d columns. Remove some.",
                        MAX_COLUMNS);
        }
        if (starts_with(members.value, "[")) {
            columns[count].name = members.key;
            columns[count++].items = json_open(members.value);
        }
    }
    for (bool has_more = true; has_more;) {
        has_more = false;
        for (size_t i = 0; i < count; i++) {
            const bool has_item = json_next(&columns[i].items);
            if (columns[i].items.is_damaged) {
                return fail_damaged(all, columns[i].items.rest.at);
            }
            if (has_item && !take_or_refuse(all, columns[i].name, columns[i].items.value)) {
                return false;
            }
            has_more |= has_item;
        }
        if (!builder_end_row(all->table)) {
            return false;
        }
    }
    return true;
}

/* A member beside the table, such as "elevation" or a column's unit, as a line "# name: value". */
static void write_notes(converter *all, span object, span table, int depth) {
    for (json_cursor members = json_open(object); all->notes < MOST_NOTES && json_next(&members);) {
        const span value = members.value;
        if (starts_with(value, "{") && value.at != table.at && depth < 2) {
            write_notes(all, value, table, depth + 1);
        } else if (!is_json_container(value) && value.length + members.key.length < LONGEST_NAME) {
            const size_t quote = *value.at == '"';
            const arena_place before = arena_mark(RECORD_ROOM);
            const json_t *text = quote ? parse_json_value(value, all->refusal) : NULL;
            char line[2 * LONGEST_NAME];
            snprintf(line, sizeof line, "# %.*s: %.*s", (int)members.key.length, members.key.at,
                     (int)(text ? json_string_length(text) : value.length),
                     text ? json_string_value(text) : value.at);
            arena_rewind(before);
            write_quoted(all->out, span_of(line));
            buffer_char(all->out, '\n');
            all->notes++;
        }
    }
}

/* What an object's members are. */
typedef struct {
    size_t count, objects, columns;
    span largest;
    json_cursor cursor;
} members_seen;

static members_seen look_at_members(span object) {
    members_seen seen = {.largest = span_of(""), .cursor = json_open(object)};
    while (json_next(&seen.cursor)) {
        const span value = seen.cursor.value;
        seen.count++;
        seen.objects += starts_with(value, "{");
        seen.columns +=
            starts_with(value, "[") && first_item(value).length > 0 && !is_json_container(first_item(value));
        seen.largest = value.length > seen.largest.length ? value : seen.largest;
    }
    return seen;
}

/* Goes down into the member that is most of the text, until it meets records or columns. */
static bool take_document(converter *all, span value, int depth) {
    if (starts_with(value, "[")) {
        return take_records(all, value, depth);
    }
    const members_seen seen = look_at_members(value);
    if (seen.cursor.is_damaged) {
        return fail_damaged(all, seen.cursor.rest.at);
    }
    if (!take_turn(all->refusal)) {
        return false;
    }
    const bool is_list = starts_with(seen.largest, "[") && is_json_container(first_item(seen.largest));
    const bool is_keyed =
        seen.objects == seen.count && seen.count > 2 && 2 * seen.largest.length < value.length;
    if (seen.columns >= 2 && starts_with(seen.largest, "[") && !is_list) {
        write_notes(all, value, value, 0);
        return take_columns(all, value);
    }
    if (is_keyed) {
        return take_records(all, value, depth);
    }
    const bool holds_table =
        starts_with(seen.largest, "{") && memchr(seen.largest.at + 1, '[', seen.largest.length - 1);
    if (is_json_container(seen.largest) && (2 * seen.largest.length > value.length || holds_table)) {
        write_notes(all, value, seen.largest, 0);
        return depth < DEEPEST ? take_document(all, seen.largest, depth + 1) : fail_too_deep(all);
    }
    return take_or_refuse(all, span_of(""), value);
}

/* One document, or several objects one after the other. */
static bool take_documents(converter *all) {
    const char *const end = all->whole.at + all->whole.length;
    for (span rest = all->whole; rest.length > 0;) {
        const span value = json_value_at(rest);
        if (!is_json_container(value)) {
            return fail_damaged(all, value.at);
        }
        const bool is_all = value.length == all->whole.length || *value.at == '[';
        if (is_all ? !take_document(all, value, 0)
                   : !take_or_refuse(all, span_of(""), value) || !builder_end_row(all->table)) {
            return false;
        }
        rest = trimmed(span_between(value.at + value.length, end));
        rest = span_from(rest, starts_with(rest, ","));
    }
    return true;
}

bool json_as_csv(span text, size_t limit, buffer *out, problem *refusal) {
    converter all = {builder_create(limit, refusal), out, refusal, unwrapped(text), 0, 0};
    if (!all.table) {
        return false;
    }
    const bool has_lines = is_json_lines(all.whole) && json_value_at(all.whole).length < all.whole.length;
    return builder_finish(all.table, has_lines ? take_lines(&all) : take_documents(&all), out);
}
