#include "table/detected.h"

#include "base/json.h"
#include "reply/wording.h"
#include "table/column_units.h"

#include <stdio.h>

static const char *separator_name(char separator) {
    return separator == ','    ? "comma"
           : separator == ';'  ? "semicolon"
           : separator == '\t' ? "tab"
           : separator == '|'  ? "bar"
                               : "spaces";
}

static const char *unit_symbol(const planned_column *column) {
    return column->in ? column->in->symbol : "%";
}

/* The slot of the constant pressure or altitude, with its value in SI; NO_SLOT where there is none. */
static int constant_site(const detection *found, double *value) {
    properties slots = found->plan->readings.slots & PRESSURE_SLOTS;
    for (size_t i = 0; i < found->plan->count; i++) {
        slots &= ~JUST(found->plan->columns[i].slot);
    }
    const int slot = slots ? __builtin_ctzll(slots) : NO_SLOT;
    *value = slots ? reading_to_si(found->plan->readings.slot[slot], property_specs[slot].measures,
                                   found->options->inch_pound)
                   : NAN;
    return slot;
}

void write_detected(buffer *out, const detection *found) {
    const table_layout *layout = found->layout;
    out_open(out, "detected", '{');
    out_string(out, "encoding", found->encoding);
    out_string(out, "separator", separator_name(layout->separator));
    out_span(out, "decimal_mark", (span){&found->plan->decimal_mark, 1});
    out_number(out, "header_line",
               layout->header_row < layout->data_row ? (double)layout->rows[layout->header_row].line : NAN, 12);
    out_count(out, "first_data_line", layout->data_line);
    out_count(out, "blank_rows", found->blank_rows);
    write_headers(out, layout);
    out_open(out, "columns", '{');
    for (const planned_column *column = found->plan->columns;
         column < found->plan->columns + found->plan->count; column++) {
        out_open(out, property_specs[column->slot].name, '{');
        out_count(out, "column", column->column + 1);
        out_span(out, "header", layout->columns[column->column].header);
        out_string(out, "unit", unit_symbol(column));
        out_string(out, "unit_source", column->unit_source);
        out_close(out, '}');
    }
    out_close(out, '}');
    out_string(out, "pressure_source", found->plan->pressure_source);
    double value = NAN;
    const int slot = constant_site(found, &value);
    if (slot != NO_SLOT) {
        out_number(out, property_specs[slot].name,
                   shown(property_specs[slot].measures, found->options->inch_pound, value), 7);
    }
    out_string(out, "below_freezing", found->options->core.supercooled ? "water" : "ice");
    out_close(out, '}');
}

void write_detected_line(buffer *out, const detection *found) {
    for (const planned_column *column = found->plan->columns;
         column < found->plan->columns + found->plan->count; column++) {
        buffer_printf(out, "%s=column %zu (%.*s) in %s from %s; ", property_specs[column->slot].name,
                      column->column + 1, QUOTED(found->layout->columns[column->column].header),
                      unit_symbol(column), column->unit_source);
    }
    double value = NAN;
    const int slot = constant_site(found, &value);
    if (slot != NO_SLOT) {
        buffer_printf(out, "%s=%s; ", property_specs[slot].name,
                      say_value(property_specs[slot].measures, found->options->inch_pound, value).text);
    }
    buffer_printf(out,
                  "pressure_source=%s; below_freezing=%s; encoding=%s; separator=%s; decimal_mark=%s; "
                  "first_data_line=%zu",
                  found->plan->pressure_source, found->options->core.supercooled ? "water" : "ice",
                  found->encoding, separator_name(found->layout->separator),
                  found->plan->decimal_mark == ',' ? "comma" : "point", found->layout->data_line);
}

static void warn(buffer *out, bool codes_only, const char *code, const char *field, const char *detail) {
    if (codes_only) {
        out_raw(out, code);
    } else {
        write_warning(out, code, field, detail);
    }
}

void write_table_warnings(buffer *out, const detection *found, bool codes_only) {
    bool listed = false;
    for (const planned_column *column = found->plan->columns;
         column < found->plan->columns + found->plan->count; column++) {
        if (strcmp(column->unit_source, "guess") == 0 && !(codes_only && listed)) {
            char field[NAME_BYTES];
            char detail[WARNING_BYTES];
            full_name(&column_unit_group, &property_specs[column->slot], field);
            snprintf(detail, sizeof detail,
                     "Column %zu \"%.*s\" states no unit, and was taken as %s. If that is wrong, set %s.",
                     column->column + 1, QUOTED(found->layout->columns[column->column].header),
                     unit_symbol(column), field);
            warn(out, codes_only, "unit_guessed", field, detail);
            listed = true;
        }
    }
    if (found->plan->skipped_sea_level) {
        warn(out, codes_only, "sea_level_pressure_ignored", "altitude",
             "The file's pressure is reduced to sea level, so it was not used. Check the altitude, or give "
             "one.");
    }
}
