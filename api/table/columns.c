#include "table/columns.h"

#include "base/arena.h"
#include "base/json.h"
#include "table/column_units.h"

#include <stdio.h>

#define NO_COLUMN SIZE_MAX
#define SHOWN_CANDIDATES 8

static const param_spec column_spec = {
    .kind = PARAM_TEXT, .description = "The column that holds this: its header, or its number from 1."};
const param_group column_group = {property_specs, PROPERTY_KINDS, "", "_column", &column_spec, INPUT};

typedef struct {
    const table_layout *layout;
    table_plan *plan;
    problem *refusal;
    uint32_t dry_traits; /* of the dry bulb's column, once chosen */
} chooser;

static bool is_planned(const table_plan *plan, size_t column) {
    bool found = false;
    for (size_t i = 0; i < plan->count; i++) {
        found |= plan->columns[i].column == column;
    }
    return found;
}

/* 0 rules a column out. Of the rest, a plain name beats a letter, an average, a daily value or an empty column.
 */
static int score(const chooser *c, size_t column, int slot) {
    const meaning says = c->layout->columns[column].says;
    const bool console =
        (c->layout->traits & WEATHER_STATION) && (says.traits & INDOOR) && !(c->dry_traits & INDOOR);
    if (says.slot != slot || (says.traits & (NOT_AIR | SEA_LEVEL)) || console || is_planned(c->plan, column)) {
        return 0;
    }
    if ((says.traits & WEAK) && (says.traits & UNKNOWN_WORD) && !(says.traits & PLACES) &&
        slot != PSYCHRO_DRY_BULB) {
        return 0;
    }
    if (slot != PSYCHRO_DRY_BULB && (says.traits & DAILY) != (c->dry_traits & DAILY) &&
        slot != PSYCHRO_ALTITUDE) {
        return 0;
    }
    const bool empty = isnan(sample_median(c->layout, c->plan, column, slot, NULL));
    return 32 - (empty ? 16 : 0) - (says.traits & DAILY ? 8 : 0) -
           (says.traits & WEAK && !(says.traits & PLACES) ? 4 : 0) - (says.traits & AVERAGED ? 2 : 0) +
           (slot == PSYCHRO_PRESSURE && (says.traits & AT_STATION) ? 1 : 0);
}

/* Adds the headers to the problem, so that a client can offer them. */
static bool attach_headers(const chooser *c, int slot) {
    buffer extra = {0};
    out_open(&extra, "candidates", '[');
    for (size_t i = 0; i < c->layout->width; i++) {
        if (c->layout->columns[i].says.slot == slot) {
            out_count(&extra, NULL, i + 1);
        }
    }
    out_close(&extra, ']');
    write_headers(&extra, c->layout);
    char *kept = arena_allocate(extra.length + 1);
    if (kept && *buffer_string(&extra)) {
        c->refusal->extra = memcpy(kept, extra.data, extra.length + 1);
    } else {
        fail_no_memory(c->refusal);
    }
    buffer_free(&extra);
    return false;
}

/* Lists the columns that name the slot, or else the first few of all. */
static bool fail_columns(const chooser *c, int slot, const char *trouble) {
    char field[NAME_BYTES];
    size_t named = 0;
    for (size_t i = 0; i < c->layout->width; i++) {
        named += c->layout->columns[i].says.slot == slot;
    }
    fail(c->refusal, PROBLEM_UNREADABLE_TABLE, full_name(&column_group, &property_specs[slot], field),
         "%s Set %s to a header or a column number. %s", trouble, field,
         named ? "Candidates:" : "The columns:");
    size_t listed = 0;
    for (size_t i = 0; i < c->layout->width && listed <= SHOWN_CANDIDATES; i++) {
        if (named == 0 || c->layout->columns[i].says.slot == slot) {
            listed++;
            problem_append(c->refusal, listed > SHOWN_CANDIDATES ? "%s ..." : "%s %zu \"%.*s\"",
                           listed > 1 ? "," : "", i + 1, QUOTED(c->layout->columns[i].header));
        }
    }
    problem_append(c->refusal, ".");
    return attach_headers(c, slot);
}

static void plan_column(chooser *c, int slot, size_t column) {
    c->plan->columns[c->plan->count++] = (planned_column){.slot = slot, .column = column};
    c->plan->readings.slots |= JUST(slot);
    c->dry_traits = slot == PSYCHRO_DRY_BULB ? c->layout->columns[column].says.traits : c->dry_traits;
}

/* The best column for a slot, or NO_COLUMN. Two that tie, or that belong to different air, are a doubt. */
static size_t best_column(const chooser *c, int slot, bool *doubt) {
    const bool follows_dry = slot != PSYCHRO_DRY_BULB && slot != PSYCHRO_PRESSURE && slot != PSYCHRO_ALTITUDE;
    const uint32_t place = follows_dry ? c->dry_traits & PLACES : 0;
    size_t best = NO_COLUMN;
    int top = 0;
    uint32_t places = 0;
    bool tied = false;
    bool several_places = false;
    for (size_t i = 0; i < c->layout->width; i++) {
        const uint32_t own = c->layout->columns[i].says.traits & PLACES;
        const int points = place && own && own != place ? 0 : score(c, i, slot);
        tied = points > 0 && points >= top ? points == top : tied;
        several_places |= points > 0 && own && places && own != places;
        places = points > 0 && own ? own : places;
        best = points > top ? i : best;
        top = points > top ? points : top;
    }
    *doubt = tied || several_places;
    return best;
}

static bool choose_dry_bulb(chooser *c) {
    bool doubt = false;
    const size_t column = best_column(c, PSYCHRO_DRY_BULB, &doubt);
    if (column == NO_COLUMN || doubt) {
        return fail_columns(c, PSYCHRO_DRY_BULB,
                            doubt ? "Several columns could be the dry bulb."
                                  : "No column is plainly the air's temperature.");
    }
    plan_column(c, PSYCHRO_DRY_BULB, column);
    return true;
}

static bool choose_moisture(chooser *c) {
    static const int preferred[] = {PSYCHRO_RELATIVE_HUMIDITY, PSYCHRO_DEW_POINT, PSYCHRO_WET_BULB,
                                    PSYCHRO_HUMIDITY_RATIO};
    for (int empty_too = 0; empty_too < 2; empty_too++) {
        for (size_t i = 0; i < COUNT_OF(preferred); i++) {
            bool doubt = false;
            const size_t column = best_column(c, preferred[i], &doubt);
            if (column == NO_COLUMN ||
                (!empty_too && isnan(sample_median(c->layout, c->plan, column, preferred[i], NULL)))) {
                continue;
            }
            if (doubt) {
                return fail_columns(c, preferred[i], "Several columns could be the humidity.");
            }
            plan_column(c, preferred[i], column);
            return true;
        }
    }
    return fail_columns(c, PSYCHRO_RELATIVE_HUMIDITY,
                        "No column is plainly the relative humidity, dew point, wet bulb or humidity ratio of "
                        "the same air as the temperature.");
}

/* The column's median in Pa, or NaN where its unit cannot be told. */
static double typical_pressure(const chooser *c, size_t column) {
    const char *source = NULL;
    const unit *in = stated_unit(c->layout, column, PSYCHRO_PRESSURE, &source);
    const double median = sample_median(c->layout, c->plan, column, PSYCHRO_PRESSURE, in);
    in = in ? in : guess_pressure_unit(median);
    return in ? to_si(&pressure_quantity, in, median) : NAN;
}

/* A column called just "pressure" that reads like sea level at a high site has been reduced. */
static bool reads_like_sea_level(const chooser *c, size_t column, reading elevation) {
    double expected = NAN;
    if (isnan(elevation.number) || (c->layout->columns[column].says.traits & AT_STATION) ||
        psychro_pressure_from_altitude(reading_to_si(elevation, &length_quantity, false), &expected) !=
            PSYCHRO_OK) {
        return false;
    }
    const double typical = typical_pressure(c, column);
    return typical > 1.025 * expected && fabs(typical - PSYCHRO_STANDARD_PRESSURE) < typical - expected;
}

static bool choose_pressure(chooser *c) {
    table_plan *plan = c->plan;
    reading elevation = {NAN, NULL};
    bool doubt = false;
    find_elevation(c->layout, &elevation);
    size_t column = best_column(c, PSYCHRO_PRESSURE, &doubt);
    if (column != NO_COLUMN && !isnan(sample_median(c->layout, plan, column, PSYCHRO_PRESSURE, NULL))) {
        const double typical = typical_pressure(c, column);
        if (doubt || typical < 40e3 || typical > 115e3) {
            return fail_columns(
                c, PSYCHRO_PRESSURE,
                doubt ? "Several columns could be the pressure. Give pressure or altitude, or choose one."
                      : "The pressure column does not read like a barometer. Give pressure or altitude, or "
                        "confirm it.");
        }
        plan->skipped_sea_level = reads_like_sea_level(c, column, elevation);
        if (!plan->skipped_sea_level) {
            plan_column(c, PSYCHRO_PRESSURE, column);
            plan->pressure_source = "column";
            return true;
        }
    }
    plan->skipped_sea_level |= (c->layout->traits & SEA_LEVEL) != 0;
    plan->pressure_source = "elevation";
    column = best_column(c, PSYCHRO_ALTITUDE, &doubt);
    if (column != NO_COLUMN && !doubt &&
        !isnan(sample_median(c->layout, plan, column, PSYCHRO_ALTITUDE, NULL))) {
        plan_column(c, PSYCHRO_ALTITUDE, column);
    } else if (!isnan(elevation.number)) {
        plan->readings.slots |= JUST(PSYCHRO_ALTITUDE);
        plan->readings.slot[PSYCHRO_ALTITUDE] = elevation;
    } else {
        plan->pressure_source = "standard";
    }
    return true;
}

static bool same_start(span text, span start) {
    size_t i = 0;
    while (i < start.length && i < text.length && lower(text.at[i]) == lower(start.at[i])) {
        i++;
    }
    return i == start.length;
}

/* By number, else by the whole header, else by the start of only one. */
static size_t column_called(const table_layout *layout, span wanted) {
    const scanned_number number = scan_number(wanted);
    if (number.length == wanted.length) {
        return number.value >= 1 && number.value <= (double)layout->width && !number.mark
                   ? (size_t)number.value - 1
                   : NO_COLUMN;
    }
    for (int whole = 1; whole >= 0; whole--) {
        size_t found = NO_COLUMN;
        size_t matches = 0;
        for (size_t i = 0; i < layout->width; i++) {
            const column_info *info = &layout->columns[i];
            if ((same_start(info->name, wanted) && (!whole || info->name.length == wanted.length)) ||
                (same_start(info->header, wanted) && (!whole || info->header.length == wanted.length))) {
                found = i;
                matches++;
            }
        }
        if (matches > 0) {
            return matches == 1 ? found : NO_COLUMN;
        }
    }
    return NO_COLUMN;
}

static bool take_named_columns(chooser *c, const params *args) {
    for (int slot = 0; slot < PROPERTY_KINDS; slot++) {
        const param *given = find_param(args, &column_group, (size_t)slot);
        span wanted = span_of("");
        if (!given) {
            continue;
        }
        if (!param_text(given, &wanted, c->refusal)) {
            return false;
        }
        const size_t column = column_called(c->layout, wanted);
        char trouble[160];
        snprintf(trouble, sizeof trouble, "\"%.*s\" is not exactly one unused column of this table.",
                 QUOTED(wanted));
        if (column == NO_COLUMN || is_planned(c->plan, column)) {
            return fail_columns(c, slot, trouble);
        }
        if (c->plan->count == MOST_INPUTS || (c->plan->readings.slots & JUST(slot))) {
            return fail(c->refusal, PROBLEM_WRONG_INPUT_COUNT, NULL,
                        "Name at most three columns, and give the pressure or altitude either as a column or "
                        "as a constant.");
        }
        plan_column(c, slot, column);
    }
    return true;
}

/* Where most rows run past the header, the names cannot be trusted to stand over their numbers. */
static bool check_in_step(const table_layout *layout, problem *refusal) {
    size_t overlong = 0;
    for (size_t row = layout->data_row; row < layout->row_count; row++) {
        overlong += runs_past(layout->rows[row].cells, layout->rows[row].count, layout->named_width);
    }
    return 2 * overlong <= layout->row_count - layout->data_row ||
           fail(refusal, PROBLEM_UNREADABLE_TABLE, "file",
                "The rows have more cells than the header's %zu, as when decimal commas meet a comma separator "
                "or a name is missing. "
                "Give each column a header, or save the file with semicolons.",
                layout->named_width);
}

bool choose_columns(const table_layout *layout, const params *args, const air_options *options,
                    table_plan *plan) {
    *plan = (table_plan){.pressure_source = "parameter",
                         .decimal_mark = find_decimal_mark(layout),
                         .weather_file = layout->traits & WEATHER_FILE};
    chooser c = {layout, plan, args->refusal, 0};
    bool assumed = false;
    if (!read_readings(args, &plan->readings) ||

        !check_in_step(layout, c.refusal) || !take_named_columns(&c, args)) {
        return false;
    }
    const properties named = plan->readings.slots & ~with_role(plan->readings.slots, SITE | COMPANION);
    const int count = __builtin_popcountll(named);
    if (count < 2 && !(named & JUST(PSYCHRO_DRY_BULB)) && !choose_dry_bulb(&c)) {
        return false;
    }
    if (count < 2 && !(named & ~JUST(PSYCHRO_DRY_BULB)) && !choose_moisture(&c)) {
        return false;
    }
    if (!(plan->readings.slots & PRESSURE_SLOTS)) {
        plan->pressure_source = "solved";
        if (count < 3 && !choose_pressure(&c)) {
            return false;
        }
    } else if (plan->count > (size_t)__builtin_popcountll(plan->readings.slots & ~PRESSURE_SLOTS)) {
        plan->pressure_source = "column";
    }
    return check_slots(plan->readings.slots, options, &assumed, c.refusal);
}
