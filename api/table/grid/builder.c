#include "table/grid/builder.h"

#include "base/arena.h"
#include "base/turns.h"

table_builder *builder_create(size_t limit, problem *refusal) {
    table_builder *table = arena_allocate(sizeof *table);
    if (!table) {
        fail_arena(refusal);
        return NULL;
    }
    memset(table, 0, sizeof *table);
    table->limit = limit;
    table->refusal = refusal;
    return table;
}

void write_quoted(buffer *out, span text) {
    bool is_plain = true;
    for (size_t i = 0; i < text.length && is_plain; i++) {
        is_plain = (unsigned char)text.at[i] >= ' ' && text.at[i] != ',' && text.at[i] != '"';
    }
    if (is_plain) {
        buffer_add(out, text.at, text.length);
        return;
    }
    buffer_char(out, '"');
    for (size_t i = 0; i < text.length; i++) {
        buffer_text(out, text.at[i] == '"' ? "\"" : "");
        buffer_char(out, (char)((unsigned char)text.at[i] < ' ' ? ' ' : text.at[i]));
    }
    buffer_char(out, '"');
}

static span shortened(span name) {
    size_t length = name.length < LONGEST_NAME ? name.length : LONGEST_NAME;
    while (length > 0 && length < name.length && (name.at[length] & 0xc0) == 0x80) {
        length--;
    }
    return (span){name.at, length};
}

/* table->width where there is none. Records mostly keep one order, so the search starts after the last column.
 */
static size_t find_column(const table_builder *table, span name) {
    for (size_t step = 0; step < table->width; step++) {
        const size_t i = (table->next + step) % table->width;
        if (table->columns[i].length == name.length &&
            memcmp(table->columns[i].name, name.at, name.length) == 0) {
            return i;
        }
    }
    return table->width;
}

bool builder_has(table_builder *table, span name) {
    const size_t i = find_column(table, shortened(name));
    return i < table->width && table->columns[i].end > table->columns[i].start;
}

bool builder_set(table_builder *table, span name, span value) {
    name = shortened(name);
    const size_t i = find_column(table, name);
    if (i == MAX_COLUMNS) {
        return fail(table->refusal, PROBLEM_TOO_LARGE, "file",
                    "The records have over %d different names. Remove those that are not needed.", MAX_COLUMNS);
    }
    if (i == table->width) {
        memcpy(table->columns[i].name, name.at, name.length);
        table->columns[i].length = name.length;
        table->columns[i].first_row = table->row_count;
        table->width++;
    }
    table->columns[i].start = table->cells.length;
    write_quoted(&table->cells, value);
    table->columns[i].end = table->cells.length;
    table->next = i + 1;
    return true;
}

static bool check_size(const table_builder *table, const buffer *text) {
    if (text->length > table->limit) {
        return fail(table->refusal, PROBLEM_TOO_LARGE, "file", "As a table, this is over %zu MiB. Split it.",
                    table->limit / MIB);
    }
    if (text->state != BUFFER_GOOD || table->cells.state != BUFFER_GOOD) {
        return fail_no_memory(table->refusal);
    }
    return true;
}

bool builder_end_row(table_builder *table) {
    if (table->cells.length == 0) {
        return true;
    }
    for (size_t i = 0; i < table->width; i++) {
        buffer_add(&table->rows, table->cells.data + table->columns[i].start,
                   table->columns[i].end - table->columns[i].start);
        buffer_char(&table->rows, i + 1 < table->width ? ',' : '\n');
        table->columns[i].start = table->columns[i].end = 0;
    }
    table->cells.length = 0;
    table->row_count++;
    return check_size(table, &table->rows);
}

/* A row from before a column's first value is filled out to the full width. */
static bool write_table(table_builder *table, buffer *out) {
    for (size_t i = 0; i < table->width; i++) {
        write_quoted(out, (span){table->columns[i].name, table->columns[i].length});
        buffer_char(out, i + 1 < table->width ? ',' : '\n');
    }
    span rest = {buffer_string(&table->rows), table->rows.length};
    span line;
    size_t present = 0;
    for (size_t row = 0; out->length <= table->limit && next_line(&rest, &line); row++) {
        while (present < table->width && table->columns[present].first_row <= row) {
            present++;
        }
        buffer_add(out, line.at, line.length);
        for (size_t i = present; i < table->width; i++) {
            buffer_char(out, ',');
        }
        buffer_char(out, '\n');
        if (!take_turn_at(row, table->refusal)) {
            return false;
        }
    }
    return check_size(table, out);
}

bool builder_finish(table_builder *table, bool is_wanted, buffer *out) {
    const bool is_written = is_wanted && builder_end_row(table) && write_table(table, out);
    buffer_free(&table->cells);
    buffer_free(&table->rows);
    return is_written;
}
