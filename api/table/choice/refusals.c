#include "table/choice/refusals.h"

#include "base/arena.h"
#include "base/json.h"
#include "table/layout/columns.h"

enum { SHOWN = 6 };

typedef struct {
    size_t count;
    size_t columns[MAX_COLUMNS];
} offer;

/* Adds the candidates and all headers to the problem, so that a client can offer them. It frees `extra`. */
static bool attach(const survey *table, const offer *offered, buffer *extra, problem *refusal) {
    out_open(extra, "candidates", '[');
    for (size_t i = 0; i < offered->count; i++) {
        out_count(extra, NULL, offered->columns[i] + 1);
    }
    out_close(extra, ']');
    out_open(extra, "samples", '[');
    for (size_t i = 0; i < offered->count; i++) {
        out_span(extra, NULL, table->profiles[offered->columns[i]].example);
    }
    out_close(extra, ']');
    write_headers(extra, table->layout);
    write_preview(extra, table->layout);
    char *kept = arena_allocate(extra->length + 1);
    if (kept && *buffer_string(extra)) {
        refusal->extra = memcpy(kept, extra->data, extra->length + 1);
    } else {
        fail_no_memory(refusal);
    }
    buffer_free(extra);
    return false;
}

static void list_columns(const survey *table, const offer *offered, problem *refusal) {
    for (size_t i = 0; i < offered->count && i < SHOWN; i++) {
        const size_t column = offered->columns[i];
        const span example = table->profiles[column].example;
        problem_append(refusal, "%s %zu \"%.*s\" (%.*s)", i > 0 ? "," : "", column + 1,
                       QUOTED(table->layout->columns[column].header),
                       QUOTED(example.length > 0 ? example : span_of("empty")));
    }
    problem_append(refusal, offered->count > SHOWN ? ", and more." : ".");
}

/* 3: it would be read; 2: only its name says so; 1: only its values allow it; else 0. */
static int plausibility(const survey *table, size_t column, psychro_property slot) {
    const evidence *own = &table->columns[column];
    if (own->values->count == 0 || is_named_by_user(own)) {
        return 0;
    }
    if (own->slot == slot && own->strength > 0) {
        return 3;
    }
    if (own->slot == slot && own->named == BY_NAME) {
        return 2;
    }
    const evidence tried = weigh_column(table, column, slot, UNNAMED);
    return own->named != BY_NAME && !tried.veto && (tried.strength > 0 || tried.scaling_count == 0) &&
           own->says->part == NO_PART;
}

static void find_plausible(const survey *table, psychro_property slot, offer *offered) {
    int top = 1;
    offered->count = 0;
    for (size_t i = 0; i < table->layout->width; i++) {
        const int points = plausibility(table, i, slot);
        offered->count = points > top ? 0 : offered->count;
        top = points > top ? points : top;
        offered->columns[offered->count] = i;
        offered->count += points == top;
    }
}

bool fail_columns(const survey *table, psychro_property slot, const char *trouble, problem *refusal) {
    char field[NAME_BYTES];
    offer offered;
    find_plausible(table, slot, &offered);
    fail(refusal, PROBLEM_UNREADABLE_TABLE, full_name(&column_group, &property_specs[slot], field), "%s ",
         trouble);
    if (offered.count == 0) {
        problem_append(refusal, "No column has numbers that could be one. Send a file that has them.");
    } else {
        problem_append(refusal, "Set %s to a header or a column number. Candidates:", field);
        list_columns(table, &offered, refusal);
    }
    const evidence *first = offered.count > 0 ? &table->columns[offered.columns[0]] : NULL;
    if (first && first->slot == slot && first->veto) {
        problem_append(refusal, " Column %zu was passed over because %s.", first->column + 1, first->veto);
    }
    return attach(table, &offered, &(buffer){0}, refusal);
}

bool fail_no_air(const survey *table, const pairing *found, problem *refusal) {
    if (found->torn) {
        return fail_columns(table, PSYCHRO_DRY_BULB, "Several columns could be the dry bulb.", refusal);
    }
    bool has_temperature = false;
    for (const evidence *column = table->columns; column < table->columns + table->layout->width; column++) {
        has_temperature |= column->slot == PSYCHRO_DRY_BULB && column->strength >= ENOUGH &&
                           (!(column->says->traits & EQUIPMENT) || is_named_by_user(column));
    }
    if (!has_temperature) {
        return fail_columns(table, PSYCHRO_DRY_BULB, "No column is plainly the air's temperature.", refusal);
    }
    return fail_columns(table, PSYCHRO_RELATIVE_HUMIDITY,
                        "No column is plainly the relative humidity, dew point or other moisture of the same "
                        "air as the temperature.",
                        refusal);
}

bool fail_several_airs(const survey *table, const pairing *found, const char *const *names, span unknown,
                       problem *refusal) {
    const bool shares_temperature =
        found->pairs[0].dry == found->pairs[found->count - 1].dry && found->count > 1;
    char field[NAME_BYTES];
    buffer extra = {0};
    offer offered = {.count = found->count};
    full_name(&column_group,
              &property_specs[shares_temperature ? found->pairs[0].moisture->slot : PSYCHRO_DRY_BULB], field);
    if (unknown.at) {
        fail(refusal, PROBLEM_UNREADABLE_TABLE, "stream", "The file has no air called \"%.*s\". ",
             QUOTED(unknown));
    } else {
        fail(refusal, PROBLEM_UNREADABLE_TABLE, field, "Several airs are in this file. ");
    }
    problem_append(refusal, "Set streams=all, or stream to one of");
    out_open(&extra, "streams", '[');
    for (size_t i = 0; i < found->count; i++) {
        offered.columns[i] =
            shares_temperature ? found->pairs[i].moisture->column : found->pairs[i].dry->column;
        out_string(&extra, NULL, names[i]);
        if (i < SHOWN) {
            problem_append(refusal, "%s \"%.*s\"", i > 0 ? "," : "", QUOTED(span_of(names[i])));
        }
    }
    out_close(&extra, ']');
    problem_append(refusal, "%s, or %s to one of", found->count > SHOWN ? " and more" : "", field);
    list_columns(table, &offered, refusal);
    return attach(table, &offered, &extra, refusal);
}

bool fail_unit_unknown(const survey *table, const evidence *column, problem *refusal) {
    const param_spec *spec = &property_specs[column->slot];
    char field[NAME_BYTES];
    char symbols[160];
    list_units(dimension_of(column->slot), symbols, sizeof symbols);
    full_name(&column_unit_group, spec, field);
    fail(refusal, PROBLEM_UNREADABLE_TABLE, field,
         "Column %zu \"%.*s\" (%.*s) states no unit, and its values do not show which it is. Set %s to one of "
         "%s",
         column->column + 1, QUOTED(table->layout->columns[column->column].header),
         QUOTED(column->values->example), field, symbols);
    if (dimension_of(column->slot) == DIM_TEMPERATURE) {
        problem_append(refusal, "; or set units to si or ip");
        problem_append(refusal, column->values->is_whole ? ". For tenths of a degree, add %s=0.1" : "%.0s",
                       full_name(&column_scale_group, spec, field));
    }
    problem_append(refusal, ".");
    return false;
}
