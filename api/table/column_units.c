#include "table/column_units.h"

#include "table/cell.h"

#include <math.h>
#include <stdlib.h>

static const param_spec unit_spec = {.kind = PARAM_TEXT,
                                     .description = "The unit of this column, whatever its header says."};
const param_group column_unit_group = {property_specs, PROPERTY_KINDS, "", "_unit", &unit_spec, INPUT};

static dimension dimension_of(int slot) {
    return property_specs[slot].measures->si->measures;
}

static const param *unit_param(const params *args, int slot) {
    return find_param(args, &column_unit_group, (size_t)slot);
}

double number_in_file(scanned_number number, int slot, char decimal_mark) {
    return number.ambiguous && number.mark != decimal_mark && property_specs[slot].measures->large
               ? round(number.value * 1000)
               : number.value;
}

/* A number like 1,013 proves nothing, unless it stands where thousands cannot. */
char find_decimal_mark(const table_layout *layout) {
    long commas = 0;
    for (size_t row = layout->data_row; row < layout->row_count; row++) {
        for (size_t i = 0; i < layout->rows[row].count && i < layout->width; i++) {
            const scanned_number number = read_cell(layout->rows[row].cells[i]).number;
            const int slot = layout->columns[i].says.slot;
            const bool proves = !number.ambiguous || (slot != NO_SLOT && !property_specs[slot].measures->large);
            commas += proves ? (number.mark == ',') - (number.mark == '.') : 0;
        }
    }
    return commas > 0 || (commas == 0 && layout->separator == ';') ? ',' : '.';
}

static int by_size(const void *a, const void *b) {
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

double sample_median(const table_layout *layout, const table_plan *plan, size_t column, int slot,
                     const unit *in) {
    double values[SAMPLE_ROWS];
    size_t count = 0;
    for (size_t row = layout->data_row; row < layout->row_count; row++) {
        const scanned_number number = read_cell(cell_at(&layout->rows[row], column)).number;
        values[count] = number_in_file(number, slot, plan->decimal_mark);
        count += number.length > 0 && !is_missing_mark(values[count], slot, in, plan->weather_file) &&
                 (values[count] != 0 || slot != PSYCHRO_PRESSURE);
    }
    qsort(values, count, sizeof values[0], by_size);
    return count > 0 ? values[(count - 1) / 2] : NAN;
}

const unit *stated_unit(const table_layout *layout, size_t column, int slot, const char **source) {
    const dimension measures = dimension_of(slot);
    *source = "cells";
    for (size_t row = layout->data_row; row < layout->row_count; row++) {
        const unit *in = read_cell(cell_at(&layout->rows[row], column)).in;
        if (in && in->measures == measures) {
            return in;
        }
    }
    *source = "header";
    const unit *in = unit_in_header(layout->columns[column].name, measures);
    for (size_t row = layout->data_row; !in && row-- > layout->header_row;) {
        in = unit_in_header(cell_at(&layout->rows[row], column), measures);
    }
    return in;
}

/* Only a unit that the preamble is of one mind about. */
static const unit *preamble_unit(const table_layout *layout, int slot) {
    const unit *agreed = NULL;
    for (size_t row = 0; row < layout->header_row; row++) {
        const unit *in = unit_in_header(layout->rows[row].raw, dimension_of(slot));
        const bool relevant = dimension_of(slot) == DIM_TEMPERATURE ||
                              (read_header(layout->rows[row].raw).traits & NAMES_UNITS) ||
                              read_header(layout->rows[row].raw).slot == slot;
        if (in && relevant && agreed && in != agreed) {
            return NULL;
        }
        agreed = in && relevant ? in : agreed;
    }
    return agreed;
}

static const unit *other_columns_unit(const table_layout *layout) {
    const unit *agreed = NULL;
    for (size_t i = 0; i < layout->width; i++) {
        const int slot = layout->columns[i].says.slot;
        const char *source = NULL;
        const unit *in = slot != NO_SLOT && dimension_of(slot) == DIM_TEMPERATURE
                             ? stated_unit(layout, i, slot, &source)
                             : NULL;
        if (in && agreed && in != agreed) {
            return NULL;
        }
        agreed = in ? in : agreed;
    }
    return agreed;
}

/* 680 to 800 is mmHg near sea level, or hPa on a mountain. */
const unit *guess_pressure_unit(double typical) {
    static const struct {
        double low, high;
        const char *name;
    } sizes[] = {{8, 15.5, "psi"},  {18, 32.5, "inHg"}, {50, 112, "kPa"},
                 {500, 680, "hPa"}, {800, 1120, "hPa"}, {50e3, 112e3, "Pa"}};
    for (size_t i = 0; i < COUNT_OF(sizes); i++) {
        if (typical >= sizes[i].low && typical <= sizes[i].high) {
            return find_unit(span_of(sizes[i].name));
        }
    }
    return NULL;
}

static bool shows_inch_pound(const table_layout *layout, const table_plan *plan) {
    bool shown_so = layout->traits & INCH_POUND;
    for (size_t i = 0; i < layout->width && !shown_so; i++) {
        if (layout->columns[i].says.slot == PSYCHRO_PRESSURE) {
            const char *source = NULL;
            const unit *in = stated_unit(layout, i, PSYCHRO_PRESSURE, &source);
            in = in ? in : guess_pressure_unit(sample_median(layout, plan, i, PSYCHRO_PRESSURE, NULL));
            shown_so = in && in->inch_pound && !(layout->columns[i].says.traits & NOT_AIR);
        }
    }
    return shown_so;
}

bool fail_unit_unknown(const table_layout *layout, const planned_column *column, problem *refusal) {
    char field[NAME_BYTES];
    char symbols[160];
    list_units(dimension_of(column->slot), symbols, sizeof symbols);
    full_name(&column_unit_group, &property_specs[column->slot], field);
    return fail(
        refusal, PROBLEM_UNREADABLE_TABLE, field,
        "Column %zu \"%.*s\" states no unit, and its values do not show which it is. Set %s to one of %s%s.",
        column->column + 1, QUOTED(layout->columns[column->column].header), field, symbols,
        dimension_of(column->slot) == DIM_TEMPERATURE ? "; or set units to si or ip" : "");
}

static void guess_unit(const table_layout *layout, const table_plan *plan, const air_options *options,
                       planned_column *column) {
    const quantity *kind = property_specs[column->slot].measures;
    const double typical = sample_median(layout, plan, column->column, column->slot, NULL);
    column->unit_source = "guess";
    if (column->slot == PSYCHRO_PRESSURE) {
        column->in = guess_pressure_unit(typical);
    } else if (column->slot == PSYCHRO_HUMIDITY_RATIO) {
        column->in = typical < 0.1 ? kind->si : NULL; /* else g/kg or gr/lb */
    } else if (options->units_given) {
        column->in = unit_for(kind, options->inch_pound);
        column->unit_source = "units";
    } else if (kind == &temperature_quantity) {
        column->in = other_columns_unit(layout);
        column->under_45 = !column->in && !shows_inch_pound(layout, plan);
        column->in = column->in ? column->in : unit_for(kind, !column->under_45);
    } else if (column->slot == PSYCHRO_ALTITUDE) {
        column->in = kind->si;
    }
}

bool choose_units(const table_layout *layout, const params *args, const air_options *options,
                  table_plan *plan) {
    properties unused = 0;
    for (int slot = 0; slot < PROPERTY_KINDS; slot++) {
        unused |= unit_param(args, slot) ? JUST(slot) : 0;
    }
    for (planned_column *column = plan->columns; column < plan->columns + plan->count; column++) {
        const param *given = unit_param(args, column->slot);
        char field[NAME_BYTES];
        span name = span_of("");
        unused &= ~JUST(column->slot);
        column->unit_source = "parameter";
        if (given && !(param_text(given, &name, args->refusal) &&
                       read_unit(name, given->spec->measures, full_name(given->group, given->spec, field),
                                 &column->in, args->refusal))) {
            return false;
        }
        column->in =
            given ? column->in : stated_unit(layout, column->column, column->slot, &column->unit_source);
        if (!column->in && column->slot == PSYCHRO_RELATIVE_HUMIDITY) {
            column->unit_source = "usual";
            continue;
        }
        if (!column->in) {
            column->in = preamble_unit(layout, column->slot);
            column->unit_source = "preamble";
        }
        if (!column->in) {
            guess_unit(layout, plan, options, column);
        }
        if (!column->in) {
            return fail_unit_unknown(layout, column, args->refusal);
        }
    }
    char field[NAME_BYTES];
    return !unused ||
           fail(args->refusal, PROBLEM_INVALID_VALUE,
                full_name(&column_unit_group, &property_specs[__builtin_ctzll(unused)], field),
                "No column is read as %s, so its unit has no use. Name its column too, or leave the unit out.",
                property_specs[__builtin_ctzll(unused)].name);
}

/* A label and its number, in one cell or in two. */
static bool labelled_elevation(const sample_row *row, size_t column, reading *elevation) {
    const span cell = row->cells[column];
    size_t label = 0;
    while (label < cell.length && !is_digit(cell.at[label]) && cell.at[label] != '-') {
        label++;
    }
    const meaning says = read_header((span){cell.at, label});
    const cell_reading value =
        read_cell(label < cell.length ? span_from(cell, label) : cell_at(row, column + 1));
    if (says.slot != PSYCHRO_ALTITUDE || (says.traits & NOT_AIR) || value.number.length == 0) {
        return false;
    }
    const unit *in = value.in ? value.in : unit_in_header((span){cell.at, label}, DIM_LENGTH);
    in = in ? in : unit_in_header(cell_at(row, column + 2), DIM_LENGTH);
    *elevation = (reading){value.number.ambiguous && value.number.mark == ',' ? round(value.number.value * 1000)
                                                                              : value.number.value,
                           in ? in : length_quantity.si};
    return elevation->in->measures == DIM_LENGTH;
}

bool find_elevation(const table_layout *layout, reading *elevation) {
    if ((layout->traits & WEATHER_FILE) && layout->header_row > 0) {
        const scanned_number metres =
            read_cell(cell_at(&layout->rows[0], same_word(layout->rows[0].cells[0], "LOCATION") ? 9 : 6))
                .number;
        *elevation = (reading){metres.length > 0 ? metres.value : NAN, length_quantity.si};
        return metres.length > 0;
    }
    for (size_t row = 0; row < layout->header_row; row++) {
        const sample_row whole = {.count = 1, .cells = (span[]){trimmed(layout->rows[row].raw)}};
        const sample_row *cells = layout->separator == ALIGNED ? &whole : &layout->rows[row];
        for (size_t i = 0; i < cells->count && i < 16; i++) {
            if (labelled_elevation(cells, i, elevation)) {
                return true;
            }
        }
    }
    *elevation = (reading){NAN, NULL};
    return false;
}
