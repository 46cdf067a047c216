#include "table/headers.h"

#include "base/arena.h"
#include "base/json.h"

static bool is_filler(span cell) {
    size_t i = 0;
    while (i < cell.length && strchr("-=_", cell.at[i])) {
        i++;
    }
    return i == cell.length;
}

static bool join_header(const table_layout *layout, size_t column, column_info *info) {
    size_t size = 1;
    for (size_t row = layout->header_row; row < layout->data_row; row++) {
        size += cell_at(&layout->rows[row], column).length + 1;
    }
    char *text = arena_allocate(size);
    size_t length = 0;
    for (size_t row = layout->header_row; text && row < layout->data_row; row++) {
        const span cell = cell_at(&layout->rows[row], column);
        if (!is_filler(cell)) {
            text[length] = ' ';
            length += length > 0;
            memcpy(text + length, cell.at, cell.length);
            length += cell.length;
        }
    }
    info->header = length > 0 ? (span){text, length} : info->name;
    return text != NULL;
}

/* The row of names says what a column is; the other rows can only qualify that, or fill a blank. */
static meaning read_column(const column_info *info) {
    const meaning named = read_header(info->name);
    const meaning joined = info->header.length == info->name.length ? named : read_header(info->header);
    const bool specific = joined.slot != NO_SLOT && joined.slot != PSYCHRO_RELATIVE_HUMIDITY &&
                          joined.slot != PSYCHRO_PRESSURE && !(joined.traits & WEAK);
    if (named.slot == NO_SLOT ||
        (named.slot != PSYCHRO_PRESSURE && specific && joined.slot != PSYCHRO_DRY_BULB)) {
        return joined;
    }
    return (meaning){named.slot, named.traits | (joined.traits & ~(uint32_t)WEAK)};
}

/* The results of an earlier pass end in "model" and "status", after columns such as "wet_bulb (degC)". */
static void ignore_own_results(table_layout *layout) {
    for (size_t end = 1; end < layout->width; end++) {
        if (!same_word(layout->columns[end].name, "status") ||
            !same_word(layout->columns[end - 1].name, "model")) {
            continue;
        }
        for (size_t i = end - 1; i-- > 1;) {
            const span name = layout->columns[i].name;
            const char *bracket = memchr(name.at, '(', name.length);
            const span stem = trimmed(span_between(name.at, bracket ? bracket : name.at));
            const bool is_error = stem.length > 6 && same_word(span_from(stem, stem.length - 6), "_error");
            if (!is_error &&
                !(stem.length > 12 && same_word(span_from(stem, stem.length - 12), "_uncertainty"))) {
                break;
            }
            layout->columns[i].says.slot = NO_SLOT;
            i -= is_error;
            layout->columns[i].says.slot = NO_SLOT;
        }
    }
}

static size_t usual_width(const table_layout *layout) {
    size_t seen[MAX_COLUMNS + 1] = {0};
    size_t usual = 0;
    for (size_t row = layout->data_row; row < layout->row_count; row++) {
        const size_t count = layout->rows[row].count;
        usual = ++seen[count] > seen[usual] ? count : usual;
    }
    return usual;
}

bool describe_columns(table_layout *layout, const sample_row *names, problem *refusal) {
    const size_t usual = usual_width(layout);
    layout->width = names->count > usual ? names->count : usual;
    layout->named_width = names->count > 0 ? names->count : layout->width;
    layout->columns = arena_allocate(layout->width * sizeof(column_info));
    for (size_t i = 0; layout->columns && i < layout->width; i++) {
        column_info *info = &layout->columns[i];
        info->name = cell_at(names, i);
        if (!join_header(layout, i, info)) {
            return fail_arena(refusal);
        }
        info->says = read_column(info);
        layout->traits |= info->says.traits;
    }
    if (!layout->columns) {
        return fail_arena(refusal);
    }
    ignore_own_results(layout);
    return true;
}

void write_headers(buffer *out, const table_layout *layout) {
    out_open(out, "headers", '[');
    for (size_t i = 0; i < layout->width; i++) {
        out_span(out, NULL, layout->columns[i].header);
    }
    out_close(out, ']');
}
