#include "table/report/warnings.h"

#include "base/json.h"
#include "reply/wording.h"

#include <stdarg.h>
#include <stdio.h>

typedef enum {
    UNIT_GUESSED,
    FRACTIONS,
    SEA_LEVEL_IGNORED,
    PRESSURE_UNUSED,
    COLUMN_GUESSED,
    COLUMNS_DISAGREE,
    OTHER_AIRS,
    ROWS_ABOVE,
    ROWS_UNTIMED,
    ORDER_GUESSED,
    DOUBTS
} doubt;

static const char *const codes[DOUBTS] = {
    "unit_guessed",           "looks_like_fraction", "sea_level_pressure_ignored",
    "pressure_column_unused", "column_guessed",      "columns_disagree",
    "other_streams",          "rows_above_header",   "readings_without_time",
    "date_order_guessed"};

typedef struct {
    buffer *out; /* NULL where only the codes are wanted */
    uint32_t raised;
} doubter;

static void raise_doubt(doubter *all, doubt kind, const char *field, const char *format, ...) PRINTF_LIKE(4);
static void raise_doubt(doubter *all, doubt kind, const char *field, const char *format, ...) {
    char detail[WARNING_BYTES];
    va_list values;
    va_start(values, format);
    vsnprintf(detail, sizeof detail, format, values);
    va_end(values);
    all->raised |= 1U << kind;
    if (all->out) {
        write_warning(all->out, codes[kind], field, detail);
    }
}

/* For "%zu \"%.*s\"". */
#define CITED(own) (own)->column + 1, QUOTED(layout->columns[(own)->column].header)

static void doubt_columns(doubter *all, const table_layout *layout, const stream_plan *stream) {
    const evidence *moisture = stream->columns[1].source;
    char field[NAME_BYTES];
    for (const planned_column *column = stream->columns; column < stream->columns + stream->count; column++) {
        const bool is_scaled = column->as.scale != 1;
        if (strcmp(column->unit_source, "guess") == 0 || strcmp(column->unit_source, "cross_check") == 0) {
            full_name(&column_unit_group, &property_specs[column->source->slot], field);
            char factor[NAME_BYTES] = "";
            snprintf(factor, is_scaled ? sizeof factor : 1, ", once multiplied by %g", column->as.scale);
            raise_doubt(all, UNIT_GUESSED, field,
                        "Column %zu \"%.*s\" states no unit that fits, and was taken as %s%s. If that is "
                        "wrong, set %s.",
                        CITED(column->source), symbol_of(column->as), factor, field);
        }
    }
    const scaling as = stream->columns[1].as;
    if (moisture->slot == PSYCHRO_RELATIVE_HUMIDITY && as.in == percent_quantity.si && as.scale == 1 &&
        moisture->values->high <= 1 && !(stream->witness && stream->agreement.miss <= POOR_FIT)) {
        raise_doubt(all, FRACTIONS, "relative_humidity_scale",
                    "Column %zu \"%.*s\" says %%, and was taken so, but stays under 1. If it holds fractions, "
                    "set relative_humidity_scale=100.",
                    CITED(moisture));
    }
    full_name(&column_group, &property_specs[moisture->slot], field);
    if (stream->is_guess && !(stream->witness && stream->agreement.miss <= CLOSE_FIT)) {
        raise_doubt(all, COLUMN_GUESSED, field,
                    "Column %zu \"%.*s\" was taken as the %s of the air of column %zu \"%.*s\", though its "
                    "header does not say so. If that is wrong, set %s.",
                    CITED(moisture), property_name(moisture->slot), CITED(stream->columns[0].source), field);
    }
    if (stream->witness && stream->agreement.miss > POOR_FIT) {
        raise_doubt(
            all, COLUMNS_DISAGREE, field,
            "Column %zu \"%.*s\" does not agree with column %zu \"%.*s\", which was used. One of them may be "
            "of another air, in another unit or at another pressure. Check them, or choose with %s_column.",
            CITED(stream->witness), CITED(moisture), property_name(stream->witness->slot));
    }
}

static size_t count_rows_above(const table_layout *layout) {
    size_t count = 0;
    for (const sample_row *row = layout->head.rows; row < layout->head.rows + layout->header_row; row++) {
        count += row->is_data && row->stamps > 0 && row->readings > 1;
    }
    return count;
}

static void raise_doubts(doubter *all, const table_file *file, const stream_plan *stream) {
    const table_layout *layout = file->table.layout;
    doubt_columns(all, layout, stream);
    if (stream->site.skipped_sea_level) {
        raise_doubt(all, SEA_LEVEL_IGNORED, "altitude",
                    "The file's pressure is reduced to sea level, so it was not used. Check the altitude, or "
                    "give one.");
    }
    const evidence *barometer = stream->site.column.source;
    if (barometer && barometer->named == BY_UNIT) {
        raise_doubt(all, COLUMN_GUESSED, "pressure_column",
                    "Column %zu \"%.*s\" was taken as the station's barometer by its unit and values. If it is "
                    "reduced to sea level, give altitude.",
                    CITED(barometer));
    }
    if (stream->site.unused) {
        raise_doubt(
            all, PRESSURE_UNUSED, "pressure_column",
            "Column %zu \"%.*s\" (%.*s) may be a barometer, but its name, unit or values leave doubt, so it "
            "was not used. If it is one, set pressure_column, with pressure_unit and pressure_scale as needed.",
            CITED(stream->site.unused), QUOTED(stream->site.unused->values->example));
    }
    if (file->plan.minor_airs > 0) {
        raise_doubt(all, OTHER_AIRS, "streams",
                    "The file also has %zu lesser air%s, such as that inside a logger. Set streams=all to read "
                    "them too.",
                    file->plan.minor_airs, file->plan.minor_airs > 1 ? "s" : "");
    }
    const size_t above = count_rows_above(file->as_sent);
    if (above > 1) {
        raise_doubt(all, ROWS_ABOVE, "file",
                    "%zu rows of readings stand above the header, and were left out. If they are a table of "
                    "their own, send it by itself.",
                    above);
    }
    if (file->readings.untimed > 0) {
        raise_doubt(all, ROWS_UNTIMED, "time_column",
                    "%zu readings have no time, or more cells than the header, and were left out.",
                    file->readings.untimed);
    }
    if (file->time_as_sent.order_in_doubt) {
        raise_doubt(all, ORDER_GUESSED, "date_order",
                    "The dates do not show which number is the day. They were taken as %s. If that is wrong, "
                    "set date_order.",
                    date_order_name((int)file->time_as_sent.order));
    }
}

void write_doubts(buffer *out, const table_file *file, const stream_plan *stream) {
    raise_doubts(&(doubter){out, 0}, file, stream);
}

void write_doubt_codes(buffer *out, const table_file *file) {
    doubter all = {NULL, 0};
    for (size_t i = 0; i < file->plan.count; i++) {
        raise_doubts(&all, file, &file->plan.streams[i]);
    }
    for (doubt kind = 0; kind < DOUBTS; kind++) {
        if (all.raised & (1U << kind)) {
            out_raw(out, codes[kind]);
        }
    }
}
