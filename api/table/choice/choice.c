#include "table/choice/choice.h"

#include "base/arena.h"
#include "table/choice/barometer.h"
#include "table/choice/column_units.h"
#include "table/choice/refusals.h"
#include "table/choice/stream_names.h"
#include "table/choice/unnamed.h"
#include "table/layout/columns.h"

#include <math.h>
#include <stdio.h>

enum { MOST_TRIALS = 100000 }; /* bounds the time that a crafted file can take */

typedef struct {
    survey *table;
    problem *refusal;
    size_t named_count;
    const evidence *named[MOST_INPUTS]; /* by the user, in the order of their properties */
    properties named_slots;
    double pressure; /* Pa: the file's usual one */
} chooser;

static bool weigh_columns(survey *table) {
    table->trials_left = MOST_TRIALS;
    table->columns = arena_allocate(table->layout->width * sizeof(evidence));
    for (size_t i = 0; table->columns && i < table->layout->width; i++) {
        const meaning *says = &table->layout->columns[i].says;
        const unit *in = table->profiles[i].in;
        const psychro_property by_cells = in ? slot_for_unit(in) : PSYCHRO_NO_PROPERTY;
        const bool has_only_cells = says->named == UNNAMED && by_cells != PSYCHRO_NO_PROPERTY;
        table->columns[i] = has_only_cells ? weigh_column(table, i, by_cells, BY_UNIT)
                                           : weigh_column(table, i, says->slot, says->named);
    }
    return table->columns != NULL;
}

static bool take_named_column(chooser *c, psychro_property slot) {
    survey *table = c->table;
    const span wanted = table->asked->column[slot];
    const size_t column = column_called(table->layout, wanted);
    if (column == NO_COLUMN || is_named_by_user(&table->columns[column])) {
        char trouble[160];
        snprintf(trouble, sizeof trouble, "\"%.*s\" is not exactly one unused column of this table.",
                 QUOTED(wanted));
        return fail_columns(table, slot, trouble, c->refusal);
    }
    if (c->named_count == MOST_INPUTS || (table->asked->constants.slots & JUST(slot))) {
        return fail(c->refusal, PROBLEM_WRONG_INPUT_COUNT, NULL,
                    "Name at most three columns, and give the pressure or altitude either as a column or as a "
                    "constant.");
    }
    if (!take_profile(table->layout, column, slot, &table->profiles[column])) {
        return fail_arena(c->refusal);
    }
    table->columns[column] = weigh_column(table, column, slot, BY_NAME);
    table->columns[column].strength = FOR_USER;
    c->named[c->named_count++] = &table->columns[column];
    c->named_slots |= JUST(slot);
    return true;
}

/* Where most rows run past the header, or words were split that belong together, the names cannot be trusted to
 * stand over their numbers. */
static bool check_in_step(const chooser *c) {
    const table_layout *layout = c->table->layout;
    size_t overlong = 0;
    size_t decimals = 0;
    for (const sample_row *row = layout->body.rows; row < layout->body.rows + layout->body.count; row++) {
        overlong += used_width(row->cells, row->count) > layout->named_width;
        decimals += row->decimals;
    }
    /* Empty columns at the end can hide it, but the rows are still too long, and no number has a fraction. */
    const bool hides_commas =
        layout->separator == ',' && layout->usual_width > layout->named_width + 1 && decimals == 0;
    if (2 * overlong > layout->body.count || hides_commas) {
        return fail(
            c->refusal, PROBLEM_UNREADABLE_TABLE, "file",
            "The rows have more cells than the header's %zu, as when decimal commas meet a comma separator or "
            "a name is missing. Give each column a header, or save the file with semicolons.",
            layout->named_width);
    }
    const bool is_split =
        layout->separator == ALIGNED && layout->usual_width > 0 && layout->named_width > layout->usual_width;
    return !is_split || c->named_count >= 2 ||
           fail(c->refusal, PROBLEM_UNREADABLE_TABLE, "dry_bulb_column",
                "Split at its spaces, the header has %zu names for %zu columns. Set dry_bulb_column and "
                "relative_humidity_column to column numbers.",
                layout->named_width, layout->usual_width);
}

static bool uses_named_column(const air_pair *pair) {
    return is_named_by_user(pair->dry) || is_named_by_user(pair->moisture);
}

static bool has_readings(const air_pair *pair) {
    return pair->dry->values->count > 0 && pair->moisture->values->count > 0;
}

static bool is_not_daily(const air_pair *pair) {
    return !(pair->dry->says->traits & DAILY);
}

static bool is_major(const air_pair *pair) {
    return !pair->is_minor;
}

/* Keeps the pairs that pass, unless none does. Their names go with them. */
static bool prefer(pairing *found, bool (*passes)(const air_pair *pair), const char **names) {
    size_t kept = 0;
    for (size_t i = 0; i < found->count; i++) {
        if (passes(&found->pairs[i])) {
            if (names) {
                names[kept] = names[i];
            }
            found->pairs[kept++] = found->pairs[i];
        }
    }
    found->count = kept > 0 ? kept : found->count;
    return kept > 0;
}

/* The user's one column has no partner of its own, so it takes the likeliest of the others'. */
static bool pair_without_rivals(chooser *c, psychro_property slot, pairing *found) {
    survey *table = c->table;
    for (evidence *column = table->columns; column < table->columns + table->layout->width; column++) {
        const bool is_rival = slot == PSYCHRO_DRY_BULB ? column->slot == slot : is_moisture(column->slot);
        column->strength = is_rival && !is_named_by_user(column) ? 0 : column->strength;
        column->takes_any_air = is_named_by_user(column);
    }
    return pair_columns(table, c->pressure, found);
}

static bool is_wished_for(const survey *table, const evidence *column) {
    const span wanted = table->asked->column[column->slot];
    return wanted.at && column_called(table->layout, wanted) == column->column;
}

/* A column that the user names weighs so much that it could draw another air's partner. So where it is part of
 * an air anyway, the other airs step aside before it is weighed anew. */
static bool set_other_airs_aside(chooser *c) {
    survey *table = c->table;
    pairing found;
    if (!pair_columns(table, c->pressure, &found)) {
        return fail_arena(c->refusal);
    }
    const air_pair *own = NULL;
    size_t count = 0;
    for (const air_pair *pair = found.pairs; pair < found.pairs + found.count; pair++) {
        if (is_wished_for(table, pair->dry) || is_wished_for(table, pair->moisture)) {
            own = pair;
            count++;
        }
    }
    for (const air_pair *pair = found.pairs; pair < found.pairs + found.count && count == 1; pair++) {
        table->columns[pair->dry->column].strength *= pair->dry == own->dry;
        table->columns[pair->moisture->column].strength *= pair == own;
    }
    return true;
}

/* `named` are the user's columns of the air itself. */
static bool find_pairs(chooser *c, properties named, pairing *found) {
    survey *table = c->table;
    bool has_memory = pair_columns(table, c->pressure, found);
    if (has_memory && named && !prefer(found, uses_named_column, NULL)) {
        has_memory = pair_without_rivals(c, first_of(named), found);
    } else if (has_memory && found->count == 0 && name_by_physics(table, c->pressure)) {
        has_memory = pair_columns(table, c->pressure, found);
    }
    if (!has_memory) {
        return fail_arena(c->refusal);
    }
    prefer(found, has_readings, NULL);
    prefer(found, is_not_daily, NULL);
    return found->count > 0 || fail_no_air(table, found, c->refusal);
}

/* The user has named the columns. A witness is one that pairs with their temperature. */
static bool take_named_pair(chooser *c, pairing *found) {
    if (!pair_columns(c->table, c->pressure, found)) {
        return fail_arena(c->refusal);
    }
    air_pair own = {.dry = c->named[0], .moisture = c->named[1], .reason = "the request names them"};
    for (size_t i = 0; i < found->count; i++) {
        own.witness = found->pairs[i].dry == own.dry && found->pairs[i].moisture == own.moisture
                          ? found->pairs[i].witness
                          : own.witness;
    }
    found->pairs[0] = own;
    found->count = 1;
    return true;
}

static bool select_pairs(const chooser *c, pairing *found, const char **names) {
    const file_options *asked = c->table->asked;
    if (asked->all_streams) {
        return found->count <= MAX_STREAMS ||
               fail(c->refusal, PROBLEM_TOO_LARGE, "streams",
                    "The file has over %d airs. Read them one at a time, with stream.", MAX_STREAMS);
    }
    if (!asked->stream.at) {
        prefer(found, is_major, names);
        return found->count == 1 || fail_several_airs(c->table, found, names, asked->stream, c->refusal);
    }
    for (size_t i = 0; i < found->count; i++) {
        if (same_word(asked->stream, names[i])) {
            found->pairs[0] = found->pairs[i];
            names[0] = names[i];
            found->count = 1;
            return true;
        }
    }
    return fail_several_airs(c->table, found, names, asked->stream, c->refusal);
}

static void add_column(stream_plan *stream, planned_column column) {
    stream->columns[stream->count++] = column;
    stream->readings.slots |= JUST(column.source->slot);
}

/* Tests the stream, in the units that it is read in, against its witness. */
static void check_against_witness(survey *table, stream_plan *stream) {
    evidence settled[2] = {*stream->columns[0].source, *stream->columns[1].source};
    for (int i = 0; i < 2; i++) {
        settled[i].scaling_count = 1;
        settled[i].scalings[0] = stream->columns[i].as;
    }
    const trio columns = {&settled[0], &settled[1], stream->witness, stream->site.usual};
    table->trials_left = MOST_TRIALS;
    stream->agreement = cross_check(table, &columns);
    if (stream->agreement.rows == 0) {
        stream->witness = NULL;
    } else if (stream->agreement.miss <= POOR_FIT && !stream->options.freezing_given) {
        stream->options.core.supercooled |= fits_over_water(table, &columns, &stream->agreement);
    }
}

static bool plan_stream(const chooser *c, const air_pair *pair, stream_plan *stream) {
    survey *table = c->table;
    const file_options *asked = table->asked;
    *stream = (stream_plan){.readings = asked->constants,
                            .site.source = "solved",
                            .reason = pair->reason,
                            .is_guess = pair->is_guess,
                            .witness = pair->witness,
                            .options = *asked->options};
    stream->options.core.supercooled |=
        (table->layout->traits & WEATHER_FILE) && !stream->options.freezing_given;
    add_column(stream, (planned_column){.source = pair->dry});
    add_column(stream, (planned_column){.source = pair->moisture});
    for (size_t i = 0; i < c->named_count && stream->count + 1 < MOST_INPUTS; i++) {
        if (!(JUST(c->named[i]->slot) & (stream->readings.slots | PRESSURE_SLOTS))) {
            add_column(stream, (planned_column){.source = c->named[i]});
        }
    }
    const properties all = stream->readings.slots | c->named_slots;
    const bool solves_pressure =
        size_of_set(all & ~with_role(all, SITE | COMPANION)) >= 3 && !(all & PRESSURE_SLOTS);
    if (!solves_pressure && !choose_site(table, pair->dry, &stream->site, c->refusal)) {
        return false;
    }
    stream->witness = solves_pressure ? NULL : stream->witness;
    if (stream->witness) {
        table->trials_left = MOST_TRIALS;
        stream->agreement =
            cross_check(table, &(trio){pair->dry, pair->moisture, pair->witness, stream->site.usual});
    }
    if (!choose_units(table, stream, c->refusal)) {
        return false;
    }
    if (stream->witness) {
        check_against_witness(table, stream);
    }
    if (stream->site.column.source) {
        add_column(stream, stream->site.column);
    } else if (strcmp(stream->site.source, "elevation") == 0) {
        stream->readings.slots |= JUST(PSYCHRO_ALTITUDE);
        stream->readings.slot[PSYCHRO_ALTITUDE] = stream->site.elevation;
    }
    bool assumed = false;
    return check_slots(stream->readings.slots | c->named_slots, &stream->options, &assumed, c->refusal);
}

static bool check_wishes_used(const file_options *asked, const table_plan *plan, problem *refusal) {
    properties used = 0;
    for (const stream_plan *stream = plan->streams; stream < plan->streams + plan->count; stream++) {
        for (size_t i = 0; i < stream->count; i++) {
            used |= JUST(stream->columns[i].source->slot);
        }
    }
    for (size_t slot = 0; slot < PROPERTY_KINDS; slot++) {
        char field[NAME_BYTES];
        const char *what = asked->in[slot] ? "unit" : "scale";
        if ((asked->in[slot] || asked->scale[slot] > 0) && !(used & JUST(slot))) {
            return fail(
                refusal, PROBLEM_INVALID_VALUE,
                full_name(asked->in[slot] ? &column_unit_group : &column_scale_group, &property_specs[slot],
                          field),
                "No column is read as %s, so its %s has no use. Name its column too, or leave the %s out.",
                property_specs[slot].name, what, what);
        }
    }
    return true;
}

static bool find_airs(chooser *c, pairing *found) {
    bool names_columns = false;
    for (size_t slot = 0; slot < PROPERTY_KINDS; slot++) {
        names_columns |= c->table->asked->column[slot].at != NULL;
    }
    if (names_columns && !set_other_airs_aside(c)) {
        return false;
    }
    for (psychro_property slot = 0; slot < (psychro_property)PROPERTY_KINDS; slot++) {
        if (c->table->asked->column[slot].at && !take_named_column(c, slot)) {
            return false;
        }
    }
    if (!check_in_step(c)) {
        return false;
    }
    site_plan site;
    problem later; /* each stream meets it again, unless its own words settle it */
    choose_site(c->table, NULL, &site, &later);
    c->pressure = site.usual;
    const properties of_air = c->named_slots & ~with_role(c->named_slots, SITE | COMPANION);
    if (size_of_set(of_air) < 2) {
        return find_pairs(c, of_air, found);
    }
    for (size_t i = 0, front = 0; i < c->named_count; i++) { /* the air's own columns come first */
        if (JUST(c->named[i]->slot) & of_air) {
            const evidence *moved = c->named[i];
            c->named[i] = c->named[front];
            c->named[front++] = moved;
        }
    }
    return take_named_pair(c, found);
}

bool choose_streams(survey *table, table_plan *plan, problem *refusal) {
    chooser c = {.table = table, .refusal = refusal, .pressure = PSYCHRO_STANDARD_PRESSURE};
    pairing found = {0};
    if (!weigh_columns(table)) {
        return fail_arena(refusal);
    }
    if (!find_airs(&c, &found)) {
        return false;
    }
    const char **names = name_streams(&found);
    if (!names) {
        return fail_arena(refusal);
    }
    const size_t all_airs = found.count;
    if (!select_pairs(&c, &found, names)) {
        return false;
    }
    *plan = (table_plan){found.count, arena_allocate(found.count * sizeof(stream_plan)),
                         table->asked->stream.at ? 0 : all_airs - found.count};
    if (!plan->streams) {
        return fail_arena(refusal);
    }
    for (size_t i = 0; i < plan->count; i++) {
        if (!plan_stream(&c, &found.pairs[i], &plan->streams[i])) {
            return false;
        }
        snprintf(plan->streams[i].name, STREAM_NAME_BYTES, "%s", names[i]);
    }
    return check_wishes_used(table->asked, plan, refusal);
}
