#include "table/layout.h"

#include "base/arena.h"
#include "request/value.h"
#include "table/cell.h"
#include "table/headers.h"

enum {

    SAMPLE_BYTES = 256 * 1024,
    HEADER_SEARCH_ROWS = 200,
    HEADER_SEARCH_CELLS = 4096,
    MAX_HEADER_ROWS = 6
};

/* The EnergyPlus weather format has no header row. */
static const char epw_names[] =
    "Year,Month,Day,Hour,Minute,Data Source and Uncertainty Flags,Dry Bulb Temperature (degC),Dew Point "
    "Temperature (degC),"
    "Relative Humidity (%),Atmospheric Station Pressure (Pa),Extraterrestrial Horizontal "
    "Radiation,Extraterrestrial Direct Normal Radiation,"
    "Horizontal Infrared Radiation,Global Horizontal Radiation,Direct Normal Radiation,Diffuse Horizontal "
    "Radiation,Global Horizontal Illuminance,"
    "Direct Normal Illuminance,Diffuse Horizontal Illuminance,Zenith Luminance,Wind Direction,Wind Speed,Total "
    "Sky Cover,Opaque Sky Cover,Visibility,"
    "Ceiling Height,Present Weather Observation,Present Weather Codes,Precipitable Water,Aerosol Optical "
    "Depth,Snow Depth,Days Since Last Snowfall,"
    "Albedo,Liquid Precipitation Depth,Liquid Precipitation Quantity";

typedef struct {
    table_layout layout;
    size_t name_row; /* row_count where the table has none */
    bool is_epw, cut_short;
    long score;
    problem reason; /* why it was cut short */
} candidate;

static bool keep_row(const record_reader *reader, sample_row *row) {
    size_t bytes = 0;
    for (size_t i = 0; i < reader->count; i++) {
        bytes += reader->cells[i].length;
    }
    *row = (sample_row){reader->raw, reader->line, reader->count,
                        arena_allocate(reader->count * sizeof(span) + bytes)};
    char *to = row->cells ? (char *)(row->cells + reader->count) : NULL;
    for (size_t i = 0; to && i < reader->count; to += reader->cells[i++].length) {
        memcpy(to, reader->cells[i].at, reader->cells[i].length);
        row->cells[i] = trimmed((span){to, reader->cells[i].length});
    }
    return row->cells != NULL;
}

static bool take_sample(span text, record_reader *reader, candidate *trial) {
    table_layout *layout = &trial->layout;
    layout->rows = arena_allocate(SAMPLE_ROWS * sizeof(sample_row));
    records_begin(reader, text, 1, layout->separator, &layout->alignment);
    size_t cells = 0;
    while (layout->rows && layout->row_count < SAMPLE_ROWS && cells < SAMPLE_BYTES &&
           reader->rest.at - text.at < SAMPLE_BYTES && records_next(reader, &trial->reason)) {
        if (!keep_row(reader, &layout->rows[layout->row_count++])) {
            return false;
        }
        cells += reader->count;
    }
    trial->cut_short = reader->failed;
    return layout->rows != NULL;
}

static size_t count_readings(const sample_row *row) {
    size_t count = 0;
    for (size_t i = 0; i < row->count; i++) {
        count += is_reading(row->cells[i]);
    }
    return count;
}

static size_t count_filled(const sample_row *row) {
    size_t count = 0;
    for (size_t i = 0; i < row->count; i++) {
        count += row->cells[i].length > 0;
    }
    return count;
}

static bool has_readings_below(const table_layout *layout, size_t row, size_t column) {
    while (++row < layout->row_count) {
        if (is_reading(cell_at(&layout->rows[row], column))) {
            return true;
        }
    }
    return false;
}

/* A row of names scores for each kind of property that it names above numbers, less if only by a unit. */
static long score_names(const table_layout *layout, size_t row, size_t *budget) {
    const sample_row *names = &layout->rows[row];
    properties named = 0;
    properties strongly = 0;
    properties filled = 0;
    for (size_t i = 0; i<names->count && * budget> 0; i++) {
        const span cell = names->cells[i];
        if (cell.length == 0 || (scan_number(cell).length > 0 && (cell.length < 6 || is_reading(cell) ||
                                                                  !is_letter(cell.at[cell.length / 2])))) {
            continue;
        }
        --*budget;
        const meaning says = read_header(cell);
        const properties bit = says.slot == NO_SLOT ? 0 : JUST(says.slot);
        named |= bit;
        filled |= bit & ~filled && has_readings_below(layout, row, i) ? bit : 0;
        strongly |= says.traits & WEAK ? 0 : bit;
    }
    return 100L * __builtin_popcountll(filled) + 10L * __builtin_popcountll(named) +
           __builtin_popcountll(strongly);
}

static bool same_text(span a, span b) {
    return a.length == b.length && memcmp(a.at, b.at, a.length) == 0;
}

/* Of two rows that name as much, the later one heads the data only if more rows follow it than lie between,
 * as after a summary. A header that is merely repeated changes nothing. */
static void find_names(candidate *trial) {
    const table_layout *layout = &trial->layout;
    size_t budget = HEADER_SEARCH_CELLS;
    trial->name_row = layout->row_count;
    for (size_t row = 0; row < layout->row_count && row < HEADER_SEARCH_ROWS && !trial->is_epw; row++) {
        trial->is_epw = same_word(layout->rows[0].cells[0], "LOCATION") &&
                        same_word(layout->rows[row].cells[0], "DATA PERIODS");
        const long score = trial->is_epw ? 1000 : score_names(layout, row, &budget);
        size_t between = 0;
        for (size_t k = trial->name_row + 1; score > 0 && score == trial->score && k < row; k++) {
            between += count_readings(&layout->rows[k]) > 0;
        }
        const bool supersedes = score > 0 && score == trial->score && between > 0 &&
                                between <= MAX_HEADER_ROWS && between < layout->row_count - row &&
                                !same_text(layout->rows[row].raw, layout->rows[trial->name_row].raw);
        if (score > trial->score || supersedes) {
            trial->score = score;
            trial->name_row = row;
        }
    }
}

/* With no known word, the header is the row above the first one with two numbers. */
static void find_numbers(candidate *trial) {
    table_layout *layout = &trial->layout;
    size_t first = 0;
    while (first < layout->row_count && count_readings(&layout->rows[first]) < 2) {
        first++;
    }
    trial->score = first == layout->row_count                                 ? 0
                   : count_readings(&layout->rows[layout->row_count - 1]) > 1 ? 2
                                                                              : 1;
    trial->name_row = first > 0 ? first - 1 : layout->row_count;
}

static bool is_rule(const sample_row *row) {
    size_t i = 0;
    while (i < row->raw.length && strchr("-=_ +|\u00a0", row->raw.at[i])) {
        i++;
    }
    return i == row->raw.length;
}

/* Under the names: a row of units, of words such as Avg, of more names, or a ruled line. */
static bool continues_header(const sample_row *row) {
    bool has_unit = false;
    bool has_word = row->cells[0].length == 0;
    size_t numbers = 0;
    for (size_t i = 0; i < row->count; i++) {
        const span cell = row->cells[i];
        const bool numeric = scan_number(cell).length > 0;
        numbers += numeric;
        has_unit |= !numeric && find_unit(cell) && (cell.length > 1 || *cell.at == '%');
        has_word |= !numeric && cell.length > 0 && read_header(cell).slot != NO_SLOT;
        if (cell.length > 0 && means_missing(cell) && i > 0 && *cell.at != '-') {
            return false;
        }
    }
    return is_rule(row) || (numbers == 0 && (has_unit || has_word)) ||
           (has_unit && numbers == 1 && is_reading(row->cells[0]));
}

/* Above the names: a row as wide, and about as full, that is no title and holds no readings. */
static bool precedes_header(const sample_row *row, const sample_row *names, bool aligned) {
    size_t decimals = 0;
    for (size_t i = 0; i < row->count; i++) {
        decimals += read_cell(row->cells[i]).number.mark != 0;
    }
    const bool key_and_value = count_filled(row) == 2 && row->cells[0].length > 0 && cell_at(row, 1).length > 0;
    return row->count == names->count && (aligned || !key_and_value) && count_filled(row) >= 2 &&
           2 * count_filled(row) >= count_filled(names) && decimals == 0 &&
           !memchr(row->raw.at, ':', row->raw.length) && !(read_header(row->cells[0]).traits & TITLE_ROW);
}

static void find_header_rows(table_layout *layout, size_t name_row) {
    const sample_row *rows = layout->rows;
    layout->header_row = name_row;
    layout->data_row = name_row + 1;
    while (layout->data_row < layout->row_count && layout->data_row < name_row + MAX_HEADER_ROWS &&
           continues_header(&rows[layout->data_row])) {
        layout->data_row++;
    }
    while (layout->header_row > 0 && layout->header_row + MAX_HEADER_ROWS > name_row &&
           rows[layout->header_row - 1].line + 1 == rows[layout->header_row].line &&
           precedes_header(&rows[layout->header_row - 1], &rows[name_row], layout->separator == ALIGNED)) {
        layout->header_row--;
    }
}

static bool settle_layout(candidate *best, span text, record_reader *reader, problem *refusal) {
    table_layout *layout = &best->layout;
    sample_row names = {0};
    if (best->is_epw) {
        layout->header_row = layout->data_row = best->name_row + 1;
        records_begin(reader, span_of(epw_names), 0, ',', NULL);
        if (!records_next(reader, refusal)) {
            return false;
        }
        if (!keep_row(reader, &names)) {
            return fail_arena(refusal);
        }
    } else if (best->name_row < layout->row_count) {
        names = layout->rows[best->name_row];
        find_header_rows(layout, best->name_row);
    }
    if (layout->data_row >= layout->row_count) {
        return fail(refusal, PROBLEM_UNREADABLE_TABLE, "file",
                    "No rows of readings were found. Send a table with a header row, and under it a "
                    "temperature and a humidity in each row.");
    }
    layout->data = span_between(layout->rows[layout->data_row].raw.at, text.at + text.length);
    layout->data_line = layout->rows[layout->data_row].line;
    return describe_columns(layout, &names, refusal);
}

table_layout *find_layout(span text, record_reader *reader, problem *refusal) {
    static const char separators[] = {'\t', ';', ',', '|', ALIGNED};
    candidate *best = NULL;
    const candidate *stopped = NULL;
    for (size_t i = 0; i < COUNT_OF(separators) && !(separators[i] == ALIGNED && best && best->score >= 200);
         i++) {
        if (separators[i] != ALIGNED &&
            !memchr(text.at, separators[i], text.length < SAMPLE_BYTES ? text.length : SAMPLE_BYTES)) {
            continue;
        }
        candidate *trial = arena_allocate(sizeof *trial);
        if (trial) {
            *trial = (candidate){.layout.separator = separators[i]};
            if (separators[i] == ALIGNED) {
                measure_alignment(text, &trial->layout.alignment);
            }
        }
        if (!trial || !take_sample(text, reader, trial)) {
            fail_arena(refusal);
            return NULL;
        }
        find_names(trial);
        if (trial->score == 0) {
            find_numbers(trial);
        }
        stopped = trial->cut_short && (!stopped || trial->score > stopped->score) ? trial : stopped;
        best = !best || trial->score > best->score ? trial : best;
    }
    if (stopped && (stopped == best || best->score < 200 || stopped->reason.code == PROBLEM_BUSY)) {
        *refusal = stopped->reason;
        return NULL;
    }
    return best && settle_layout(best, text, reader, refusal) ? &best->layout : NULL;
}
