#include "table/rows/rows.h"

#include "table/words/cell.h"

#include <math.h>

enum { MOST_WORDS = 20000 };

void rows_begin(row_reader *rows, table_file *file) {
    const table_layout *layout = file->table.layout;
    records_begin(file->reader, layout->data, layout->data_line, layout->separator, &layout->alignment);
    *rows = (row_reader){.file = file, .words_left = MOST_WORDS};
    for (size_t i = 0; i < file->plan.count; i++) {
        rows->tallies[i].recent[0] = first_readings(layout, &file->plan.streams[i].columns[0]);
        rows->tallies[i].recent[1] = first_readings(layout, &file->plan.streams[i].columns[1]);
    }
}

static span cell_of(const record_reader *record, size_t column) {
    return column < record->count ? record->cells[column] : span_of("");
}

static bool has_whole_air(const row_reader *rows) {
    const table_plan *plan = &rows->file->plan;
    for (const stream_plan *stream = plan->streams; stream < plan->streams + plan->count; stream++) {
        if (is_reading(cell_of(rows->file->reader, stream->columns[0].source->column)) &&
            is_reading(cell_of(rows->file->reader, stream->columns[1].source->column))) {
            return true;
        }
    }
    return false;
}

static bool is_all_text(const record_reader *record) {
    bool has_word = false;
    for (size_t i = 0; i < record->count; i++) {
        const span cell = trimmed(record->cells[i]);
        if (is_reading(cell) || is_stamp(cell)) {
            return false;
        }
        has_word |= is_word(cell);
    }
    return has_word;
}

/* In a table with no time, a full row of unknown words, such as "Err,Err", stands for readings. */
static bool reports_a_fault(row_reader *rows, span dry) {
    const record_reader *record = rows->file->reader;
    if (rows->file->table.time.found || record->count != rows->file->table.layout->usual_width ||
        dry.length == 0 || starts_with(record->raw, "#")) {
        return false;
    }
    rows->words_left -= rows->words_left > 0;
    return rows->words_left == 0 || read_header(record->raw).named < BY_CODE;
}

/* A row with a time or a number in front is data, whatever it lacks, unless it numbers the columns again. */
static bool is_note(row_reader *rows) {
    const record_reader *record = rows->file->reader;
    const table_layout *layout = rows->file->table.layout;
    const span first = trimmed(record->cells[0]);
    if (first.length > 0 && is_digit(*first.at) && record->count > 1) {
        return same_text(record->raw, layout->numbering);
    }
    if (!layout->starts_with_figures || layout->columns[0].says.slot != PSYCHRO_NO_PROPERTY ||
        !is_word(first)) {
        const span dry = trimmed(cell_of(record, rows->file->plan.streams->columns[0].source->column));
        return !has_whole_air(rows) && (dry.length == 0 || is_word(dry)) && is_all_text(record) &&
               !reports_a_fault(rows, dry);
    }
    if (!has_whole_air(rows) || *first.at == '#') {
        return true;
    }
    rows->words_left -= rows->words_left > 0;
    return rows->words_left > 0 && labels_no_reading(first);
}

/* Under another header, the columns may hold other things, until the first header comes again. */
static void watch_for_header(row_reader *rows) {
    const record_reader *record = rows->file->reader;
    const table_layout *layout = rows->file->table.layout;
    for (size_t row = layout->header_row; row < layout->data_row; row++) {
        if (same_text(trimmed(without_bom(record->raw)), trimmed(layout->head.rows[row].raw))) {
            rows->other_table = row == layout->name_row ? 0 : rows->other_table;
            return;
        }
    }
    const stream_plan *stream = rows->file->plan.streams;
    size_t names = 0;
    size_t kept = 0;
    for (size_t i = 0; i < record->count && rows->words_left > 0 && 2 * record->count > layout->usual_width;
         i++, rows->words_left--) {
        const meaning says = read_header(record->cells[i]);
        names += says.named >= BY_CODE && !(says.traits & NEVER);
        for (size_t k = 0; k < 2; k++) {
            const evidence *own = stream->columns[k].source;
            kept += own->column == i && says.slot == own->slot &&
                    says.units[0] == read_header(layout->columns[i].name).units[0] &&
                    rows->file->plan.count == 1;
        }
    }
    if (names >= 2) {
        rows->other_table = kept == 2 ? 0 : record->line;
    }
}

bool rows_next(row_reader *rows, problem *refusal) {
    while (records_next(rows->file->reader, refusal)) {
        if (!is_note(rows)) {
            rows->has_begun = true;
            return true;
        }
        rows->skipped++;
        if (rows->has_begun) {
            watch_for_header(rows);
        }
    }
    return false;
}

static bool read_column(const row_reader *rows, const planned_column *column, reading *value,
                        uint32_t *warnings, problem *refusal) {
    const record_reader *record = rows->file->reader;
    const table_layout *layout = rows->file->table.layout;
    const psychro_property slot = column->source->slot;
    const span text = cell_of(record, column->source->column);
    const cell_reading cell = read_cell(text);
    const unit *in = cell.in ? as_unit_of(cell.in, slot) : column->as.in;
    const double number = number_in_file(cell.number, slot, layout->decimal_mark);
    if (cell.number.length == 0 || is_missing_mark(number, slot, in, layout->traits & WEATHER_FILE)) {
        return fail(refusal, PROBLEM_MISSING_VALUE, property_name(slot),
                    text.length ? "Line %zu has no reading for %s: the cell holds \"%.*s\"."
                                : "Line %zu has no reading for %s.%.*s",
                    record->line, property_name(slot), QUOTED(text));
    }
    if (cell.in && (in->measures != dimension_of(slot) || in->difference)) {
        return fail(refusal, PROBLEM_INVALID_VALUE, property_name(slot),
                    "Line %zu has \"%.*s\", whose unit does not fit %s.", record->line, QUOTED(text),
                    property_name(slot));
    }
    *value = (reading){column->as.scale < 1 ? number / (1 / column->as.scale) : number * column->as.scale,
                       in}; /* 165 / 10 is exact */
    *warnings |= cell.suspect ? SUSPECT_READING : 0;
    return true;
}

static bool is_sound(const site_plan *site, reading pressure) {
    const double pascals = to_si(&pressure_quantity, pressure.in, pressure.number);
    return pascals > site->sound.low && pascals <= site->sound.high;
}

static reading stand_in_pressure(const site_plan *site) {
    double pressure = site->usual;
    if (!isnan(site->elevation.number) && isfinite(site->sound.high) &&
        psychro_pressure_from_altitude(reading_to_si(site->elevation, &length_quantity, false), &pressure) !=
            PSYCHRO_OK) {
        pressure = site->usual;
    }
    return (reading){pressure, pressure_quantity.si};
}

static row_order order_of(const table_file *file) {
    if (is_pooled(&file->plan)) {
        return POOLED_ROWS;
    }
    return file->table.time.found ? TIMED_ROWS : UNTIMED_ROWS;
}

static bool check_alive(row_reader *rows, size_t index, problem *refusal) {
    const stream_plan *stream = &rows->file->plan.streams[index];
    row_tally *tally = &rows->tallies[index];
    double numbers[2];
    for (size_t i = 0; i < 2; i++) {
        numbers[i] = stream->readings.slot[stream->columns[i].source->slot].number;
    }
    const planned_column *dead = numbers[0] == 0 || numbers[1] == 0
                                     ? dead_column(stream, tally->recent, numbers, order_of(rows->file))
                                     : NULL;
    if (dead) {
        tally->first_dropout = tally->dropouts++ == 0 ? rows->file->reader->line : tally->first_dropout;
        return fail(refusal, PROBLEM_MISSING_VALUE, property_name(dead->source->slot),
                    "Line %zu has no reading for %s: it jumps to 0, as a dead sensor does.",
                    rows->file->reader->line, property_name(dead->source->slot));
    }
    note_reading(&tally->recent[0], numbers[0]);
    note_reading(&tally->recent[1], numbers[1]);
    return true;
}

static bool is_below_zero(reading temperature) {
    const double coldest = -100; /* degC; below it is some logger's mark for no reading */
    const double celsius = reading_to_si(temperature, &temperature_quantity, false);
    return celsius < 0 && celsius > coldest;
}

/* A humidity is a part of saturation at the dry bulb, and a dew point or a wet bulb is saturated itself. */
static bool is_frozen(const stream_plan *stream) {
    const psychro_property slot = stream->pair.moisture->slot;
    if (slot == PSYCHRO_DEW_POINT || slot == PSYCHRO_WET_BULB) {
        return is_below_zero(stream->readings.slot[slot]);
    }
    const bool is_relative = slot == PSYCHRO_RELATIVE_HUMIDITY || slot == PSYCHRO_VAPOR_PRESSURE_DEFICIT ||
                             slot == PSYCHRO_DEGREE_OF_SATURATION || slot == PSYCHRO_WET_BULB_DEPRESSION;
    return is_relative && stream->pair.dry->slot == PSYCHRO_DRY_BULB &&
           is_below_zero(stream->readings.slot[PSYCHRO_DRY_BULB]);
}

bool read_row(row_reader *rows, size_t index, uint32_t *warnings, problem *refusal) {
    const record_reader *record = rows->file->reader;
    stream_plan *stream = &rows->file->plan.streams[index];
    if (rows->other_table) {
        return fail(refusal, PROBLEM_INVALID_VALUE, NULL,
                    "Line %zu stands under another header, on line %zu. Send that table by itself.",
                    record->line, rows->other_table);
    }
    if (used_width(record->cells, record->count) > rows->file->table.layout->named_width) {
        return fail(refusal, PROBLEM_INVALID_VALUE, NULL,
                    "Line %zu has more cells than the header, so its values may be out of place.",
                    record->line);
    }
    for (const planned_column *column = stream->columns; column < stream->columns + stream->count; column++) {
        reading *value = &stream->readings.slot[column->source->slot];
        const bool is_read = read_column(rows, column, value, warnings, refusal);
        if (column->source->slot == PSYCHRO_PRESSURE && column->source->values->count > 0 &&
            !(is_read && is_sound(&stream->site, *value))) {
            *value = stand_in_pressure(&stream->site);
            *warnings |= PRESSURE_FILLED_IN;
        } else if (!is_read) {
            return false;
        }
    }
    if (!check_alive(rows, index, refusal)) {
        return false;
    }
    rows->tallies[index].has_frozen |= is_frozen(stream);
    return true;
}
