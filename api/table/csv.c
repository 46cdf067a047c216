#include "table/csv.h"

#include "base/number_out.h"

/* What a spreadsheet would run as a formula. Numbers and a run of dashes are not. */
static bool is_formula(span cell) {
    if (cell.length == 0 || (*cell.at > '-' && *cell.at != '=' && *cell.at != '@')) {
        return false;
    }
    const span text = trimmed(cell);
    size_t dashes = 0;
    while (dashes < text.length && text.at[dashes] == '-') {
        dashes++;
    }
    return dashes < text.length && strchr("=+-@", *text.at) && scan_number(text).length != text.length;
}

static void write_cell(buffer *out, span cell, char separator) {
    bool quoted = cell.length > 0 && (*cell.at == ' ' || cell.at[cell.length - 1] == ' ');
    for (size_t i = 0; i < cell.length; i++) {
        quoted |= cell.at[i] == separator || cell.at[i] == '"' || cell.at[i] == '\n' || cell.at[i] == '\r';
    }
    buffer_text(out, quoted ? "\"" : "");
    buffer_text(out, is_formula(cell) ? "'" : "");
    for (size_t i = 0; i < cell.length; i++) {
        buffer_add(out, cell.at[i] == '"' ? "\"\"" : cell.at + i, cell.at[i] == '"' ? 2 : 1);
    }
    buffer_text(out, quoted ? "\"" : "");
}

/* Whether every quote opens or closes a cell or is doubled inside one, so that all programs split it alike. */
static bool is_well_quoted(span raw, char separator) {
    bool inside = false;
    for (const char *quote = raw.at, *end = raw.at + raw.length;
         (quote = memchr(quote, '"', (size_t)(end - quote))); quote++) {
        const char neighbour = (char)(inside ? (quote + 1 < end ? quote[1] : separator)
                                             : (quote > raw.at ? quote[-1] : separator));
        if (neighbour != separator && neighbour != '"') {
            return false;
        }
        inside = !inside;
    }
    return !inside;
}

void csv_begin(csv_writer *writer, const table_layout *layout, const table_plan *plan, const series *all,
               buffer *out) {
    static const char *const endings[COLUMN_KINDS] = {"", "_error", "_uncertainty"};
    const air_options *options = all->options;
    writer->layout = layout;
    writer->decimal_mark = plan->decimal_mark;
    writer->separator = (char)(layout->separator != ALIGNED ? layout->separator
                               : plan->decimal_mark == ','  ? ';'
                                                            : ',');
    buffer_text(out, "\ufeff"); /* without it, Excel takes UTF-8 for the local code page */
    for (size_t i = 0; i < layout->width; i++) {
        write_cell(out, layout->columns[i].header, writer->separator);
        for (const planned_column *column = plan->columns; column < plan->columns + plan->count; column++) {
            if (column->column == i && strcmp(column->unit_source, "preamble") == 0 && out->length > 0 &&
                out->data[out->length - 1] != '"') {
                buffer_printf(out, " (%s)", column->in->symbol); /* the preamble does not come back */
            }
        }
        buffer_char(out, writer->separator);
    }
    for (size_t i = 0; i < options->field_count; i++) {
        const psychro_property field = options->fields[i].property;
        for (column_kind kind = 0; kind < series_kinds(all); kind++) {
            buffer_printf(out, "%s%s (%s)%c", property_specs[field].name, endings[kind],
                          field_unit(options, i)->symbol, writer->separator);
        }
    }
    buffer_printf(out, "model%cstatus\r\n", writer->separator);
}

/* A row goes back byte for byte where that is safe. Cells past the table's width follow the results. */
void csv_hold_row(csv_writer *writer, const record_reader *record, size_t row) {
    buffer *held = &writer->held;
    const size_t width = writer->layout->width;
    bool as_it_is = record->separator == writer->separator && record->count <= width &&
                    is_well_quoted(record->raw, writer->separator);
    for (size_t i = 0; i < record->count && as_it_is; i++) {
        as_it_is = !is_formula(record->cells[i]);
    }
    if (as_it_is) {
        buffer_add(held, record->raw.at, record->raw.length);
    }
    for (size_t i = as_it_is ? record->count : 0; i < width || i < record->count; i++) {
        writer->rows[row].cells_end = i == width ? held->length : writer->rows[row].cells_end;
        if (i > 0) {
            buffer_char(held, writer->separator);
        }
        if (i < record->count) {
            write_cell(held, record->cells[i], writer->separator);
        }
    }
    writer->rows[row].cells_end = record->count > width ? writer->rows[row].cells_end : held->length;
    writer->rows[row].overflow_end = held->length;
}

static void write_results(const csv_writer *writer, const series *all, size_t row, buffer *out) {
    const bool quoted = writer->decimal_mark == writer->separator;
    const size_t fields = all->options->field_count;
    char *const start = buffer_room(out, (fields * COLUMN_KINDS + 1) * NUMBER_BYTES);
    char *to = start;
    for (size_t i = 0; start && i < fields; i++) {
        for (column_kind kind = 0; kind < series_kinds(all); kind++) {
            *to++ = writer->separator;
            *to = '"';
            to += quoted;
            const size_t length = series_write_cell(all, kind, i, row, to);
            char *point = writer->decimal_mark == '.' ? NULL : memchr(to, '.', length);
            if (point) {
                *point = writer->decimal_mark;
            }
            to += length;
            *to = '"';
            to += quoted;
        }
    }
    out->length += start ? (size_t)(to - start) : 0;
}

static void write_status(const series *all, size_t row, buffer *out) {
    if (!all->good[row]) {
        const problem *refusal = &all->refusals[row];
        buffer_printf(out, refusal->field[0] ? "%s: %s" : "%s%s", problem_kinds[refusal->code].code,
                      refusal->field);
        return;
    }
    buffer_text(out, "ok");
    for (uint32_t left = all->warnings[row]; left; left &= left - 1) {
        buffer_text(out, left == all->warnings[row] ? ": " : " ");
        buffer_text(out, warning_code(__builtin_ctzll(left)));
    }
}

void csv_write_chunk(csv_writer *writer, const series *all, buffer *out) {
    const char *held = writer->held.data;
    size_t start = 0;
    for (size_t row = 0; row < all->rows && writer->held.state == BUFFER_GOOD; row++) {
        const size_t cells_end = writer->rows[row].cells_end;
        buffer_add(out, held + start, cells_end - start);
        write_results(writer, all, row, out);
        buffer_char(out, writer->separator);
        buffer_text(out, all->good[row] ? model_name((int)all->model[row]) : "");
        buffer_char(out, writer->separator);
        write_status(all, row, out);
        start = writer->rows[row].overflow_end;
        buffer_add(out, held + cells_end, start - cells_end);
        buffer_text(out, "\r\n");
    }
    if (writer->held.state != BUFFER_GOOD) {
        buffer_absorb(out, &writer->held);
    }
    writer->held.length = 0;
}
