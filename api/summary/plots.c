#include "summary/plots.h"

#include "base/json.h"

enum {
    MOST_BINS = 64,     /* along each axis */
    USUAL_SLICES = 600, /* for each of a few airs */
    SLICES_IN_ALL = 9600,
    PLOT_DIGITS = 5
};

typedef struct {
    double step, first; /* the first bin starts at first * step */
} axis;

static size_t bin_of(axis along, double value) {
    return (size_t)(floor(value / along.step + 1e-9) - along.first);
}

/* The finest of `least`, twice, four and ten times that, and so on, whose bins span the values. */
static axis axis_for(psychro_range values, double least) {
    static const double leading[] = {1, 2, 4};
    axis along = {least, 0};
    for (int i = 0; i == 0 || bin_of(along, values.high) >= MOST_BINS; i++) {
        along.step = least * leading[i % 3] * pow(10, floor(i / 3.0));
        along.first = floor(values.low / along.step + 1e-9);
    }
    return along;
}

static psychro_range range_over(const double *values, const spell *first, const spell *end) {
    psychro_range range = {INFINITY, -INFINITY};
    for (const spell *at = first; at < end; at++) {
        const double value = values[at->row];
        range = (psychro_range){value < range.low ? value : range.low, value > range.high ? value : range.high};
    }
    return range;
}

/* In the units of `units`, whatever the fields say, so that /chart.svg can take them. */
bool write_bins(buffer *out, const air_record *record, const spells *time) {
    static const char *const keys[] = {"dry_bulb", "humidity_ratio", "hours"};
    const bool inch_pound = record->options->inch_pound;
    const double *dry_bulbs = values_of(record, PSYCHRO_DRY_BULB);
    const double *ratios = values_of(record, PSYCHRO_HUMIDITY_RATIO);
    const spell *const end = time->each + time->count;
    const psychro_range t = time->count > 0 ? range_over(dry_bulbs, time->each, end) : (psychro_range){0, 0};
    const psychro_range w = time->count > 0 ? range_over(ratios, time->each, end) : (psychro_range){0, 0};
    const axis across = axis_for((psychro_range){shown(&temperature_quantity, inch_pound, t.low),
                                                 shown(&temperature_quantity, inch_pound, t.high)},
                                 0.5);
    const axis up = axis_for(w, inch_pound ? 2.5 / 7000 : 0.00025);
    buffer store = {0};
    double *hours = as_array(&store, (size_t)MOST_BINS * MOST_BINS, sizeof *hours);
    if (!hours) {
        return false;
    }
    memset(hours, 0, sizeof *hours * MOST_BINS * MOST_BINS);
    for (const spell *at = time->each; at < end; at++) {
        hours[bin_of(across, shown(&temperature_quantity, inch_pound, dry_bulbs[at->row])) * MOST_BINS +
              bin_of(up, ratios[at->row])] += at->hours;
    }
    out_open(out, "bins", '{');
    out_number(out, "dry_bulb_step", across.step, 7);
    out_number(out, "humidity_ratio_step", up.step, 7);
    for (size_t key = 0; key < COUNT_OF(keys); key++) {
        out_open(out, keys[key], '[');
        for (int i = 0; i < MOST_BINS * MOST_BINS; i++) {
            const int column = i / MOST_BINS;
            const double members[] = {(across.first + column) * across.step,
                                      (up.first + i % MOST_BINS) * up.step, hours[i]};
            if (hours[i] > 0) {
                out_number(out, NULL, members[key], 7);
            }
        }
        out_close(out, ']');
    }
    out_close(out, '}');
    buffer_free(&store);
    return true;
}

/* Cuts the record into slices of about equal hours, and at each gap that is as long as one. Fills the index of
 * each slice's first spell, and of the end. Returns how many slices there are: at most twice `wanted`, and one.
 */
static size_t cut_slices(const spells *time, size_t wanted, size_t *starts) {
    const double size = time->hours / (double)wanted;
    size_t count = 0;
    size_t cut_at_gaps = 0;
    double hours = INFINITY;
    for (size_t i = 0; i < time->count; i++) {
        const spell *at = &time->each[i];
        const bool after_gap =
            i > 0 && at[-1].ends_run && at->start - end_of(at - 1) >= 3600 * size && cut_at_gaps < wanted;
        if (hours >= size || after_gap) {
            starts[count++] = i;
            cut_at_gaps += after_gap;
            hours = 0;
        }
        hours += at->hours;
    }
    starts[count] = time->count;
    return count;
}

typedef struct {
    const air_record *record;
    const spells *time;
    const size_t *starts;
    size_t count;
} slices;

static void write_times(buffer *out, const slices *cut) {
    const spell *each = cut->time->each;
    out_open(out, "from", '[');
    for (size_t i = 0; i < cut->count; i++) {
        out_number(out, NULL, (each[cut->starts[i]].start - each->start) / 3600, 10);
    }
    out_close(out, ']');
    out_open(out, "to", '[');
    for (size_t i = 0; i < cut->count; i++) {
        out_number(out, NULL, (end_of(&each[cut->starts[i + 1] - 1]) - each->start) / 3600, 10);
    }
    out_close(out, ']');
}

static void write_extremes(buffer *out, const slices *cut, psychro_property property) {
    const double *values = values_of(cut->record, property);
    out_open(out, property_name(property), '{');
    for (int is_max = 0; is_max <= 1; is_max++) {
        out_open(out, is_max ? "max" : "min", '[');
        for (size_t i = 0; i < cut->count; i++) {
            const psychro_range range =
                range_over(values, cut->time->each + cut->starts[i], cut->time->each + cut->starts[i + 1]);
            out_number(out, NULL, in_field_unit(cut->record, property, is_max ? range.high : range.low),
                       PLOT_DIGITS);
        }
        out_close(out, ']');
    }
    out_close(out, '}');
}

static void write_mold_extremes(buffer *out, const slices *cut, const double *by_spell) {
    out_open(out, "mold_index", '{');
    for (int is_max = 0; is_max <= 1; is_max++) {
        out_open(out, is_max ? "max" : "min", '[');
        for (size_t i = 0; i < cut->count; i++) {
            double extreme = by_spell[cut->starts[i]];
            for (size_t k = cut->starts[i]; k < cut->starts[i + 1]; k++) {
                extreme = is_max ? fmax(extreme, by_spell[k]) : fmin(extreme, by_spell[k]);
            }
            out_number(out, NULL, extreme, PLOT_DIGITS);
        }
        out_close(out, ']');
    }
    out_close(out, '}');
}

static void write_shares_outside(buffer *out, const slices *cut, size_t zone) {
    out_open(out, cut->record->questions->zones.zones[zone]->name, '[');
    for (size_t i = 0; i < cut->count; i++) {
        double outside = 0;
        double hours = 0;
        for (const spell *at = cut->time->each + cut->starts[i]; at < cut->time->each + cut->starts[i + 1];
             at++) {
            outside += verdict_of(cut->record, at->row).inside >> zone & 1 ? 0 : at->hours;
            hours += at->hours;
        }
        out_number(out, NULL, outside / hours, 3);
    }
    out_close(out, ']');
}

bool write_series(buffer *out, const air_record *record, const spells *time, const double *mold_by_spell,
                  size_t stream_count) {
    const size_t wanted =
        SLICES_IN_ALL / stream_count < USUAL_SLICES ? SLICES_IN_ALL / stream_count : USUAL_SLICES;
    buffer store = {0};
    size_t *starts = as_array(&store, 2 * wanted + 3, sizeof *starts);
    if (!starts) {
        return false;
    }
    const slices cut = {record, time, starts, cut_slices(time, wanted, starts)};
    out_open(out, "series", '{');
    write_times(out, &cut);
    out_open(out, "values", '{');
    EACH_PROPERTY (each, record->options->wanted) {
        write_extremes(out, &cut, each);
    }
    if (mold_by_spell) {
        write_mold_extremes(out, &cut, mold_by_spell);
    }
    out_close(out, '}');
    out_open(out, "outside", '{');
    for (size_t zone = 0; zone < record->questions->zones.count; zone++) {
        write_shares_outside(out, &cut, zone);
    }
    buffer_text(out, "}}");
    buffer_free(&store);
    return true;
}
