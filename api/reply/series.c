#include "reply/series.h"

#include "base/blocks.h"
#include "base/json.h"

#include <stdlib.h>

series *series_create(const air_options *options, series_keeping keeping) {
    static const size_t most_problems[] = {
        [KEEP_SOME_PROBLEMS] = SOME_PROBLEMS, [KEEP_ALL] = MAX_LISTED_PROBLEMS};
    announce_memory(sizeof(series));
    series *all = calloc(1, sizeof *all);
    if (all) {
        all->options = options;
        all->keeps_columns = keeping == KEEP_ALL;
        all->most_problems = most_problems[keeping];
    }
    return all;
}

void series_destroy(series *all) {
    if (!all) {
        return;
    }
    for (int kind = 0; kind < COLUMN_KINDS; kind++) {
        for (int i = 0; i < PROPERTY_KINDS; i++) {
            buffer_free(&all->columns[kind][i]);
        }
    }
    buffer_free(&all->model_column);
    buffer_free(&all->problems);
    free(all);
}

static bool take_inputs(series *all, const air_readings *readings) {
    problem *refusal = series_next_refusal(all);
    if (readings->slots != all->checked) {
        all->checked = 0;
        if (!check_slots(readings->slots, all->options, &all->assume_pressure, refusal)) {
            return false;
        }
        all->checked = readings->slots;
    }
    return convert_readings(readings, all->assume_pressure, all->options, &all->given[all->rows], refusal);
}

bool series_add(series *all, const air_readings *readings, uint32_t warnings) {
    air_inputs *given = &all->given[all->rows];
    const bool good = readings && take_inputs(all, readings);
    given->warnings = weigh_units(given->warnings | warnings, all->options);
    all->assumed.pressure |= good && given->assumed_pressure;
    all->assumed.surroundings |= good && lacks_globe(given, all->options->wanted);
    all->good[all->rows++] = good;
    return all->rows == CHUNK_ROWS;
}

/* The search for the possible range is slow, so only the first failures get one. */
static void explain_failure(series *all, size_t row, psychro_status status) {
    air_answer answer = {.given = all->given[row]};
    all->good[row] = false;
    if (all->diagnosed < all->most_problems && all->diagnosed++ < MAX_DIAGNOSED &&
        !solve_air(&answer, all->options, &all->refusals[row])) {
        return;
    }
    const problem_code code = problem_for_status(status);
    fail(&all->refusals[row], code, NULL, "%s. Send this row to /state for the details.",
         problem_kinds[code].title);
}

static bool same_kinds(const air_inputs *a, const air_inputs *b) {
    bool same = a->count == b->count;
    for (size_t k = 0; k < a->count && same; k++) {
        same = a->inputs[k].property == b->inputs[k].property;
    }
    return same;
}

/* Solves the good rows from `first` on that can share one call, and returns the row after them. */
static size_t solve_run(series *all, size_t first) {
    const air_inputs *lead = &all->given[first];
    const air_options *options = all->options;
    double values[MOST_INPUTS][CHUNK_ROWS];
    psychro_status status[CHUNK_ROWS];
    size_t count = 0;
    for (; first + count < all->rows && all->good[first + count] && same_kinds(lead, lead + count); count++) {
        for (size_t k = 0; k < lead->count; k++) {
            values[k][count] = lead[count].inputs[k].value;
        }
    }
    psychro_input_column inputs[MOST_INPUTS];
    for (size_t k = 0; k < lead->count; k++) {
        inputs[k] = (psychro_input_column){lead->inputs[k].property, values[k], lead->inputs[k].uncertainty};
    }
    psychro_output_column outputs[PROPERTY_KINDS];
    for (size_t i = 0; i < options->field_count; i++) {
        outputs[i] = (psychro_output_column){
            options->fields[i].property, all->results[VALUES][i] + first, all->results[ERRORS][i] + first,
            options->uncertain ? all->results[UNCERTAINTIES][i] + first : NULL};
    }
    const psychro_row_columns rows = {status, all->warnings + first, all->model + first};
    const size_t failed = psychro_evaluate_array(count, inputs, lead->count, &options->core, outputs,
                                                 options->field_count, &rows);
    if (!all->assumed.over_ice && !options->freezing_given) {
        const solved_run run = {count, lead->count, options->field_count, inputs, outputs, status};
        all->assumed.over_ice = run_rests_on_ice(&run, options);
    }
    for (size_t i = 0; i < count && failed > 0; i++) {
        if (status[i] != PSYCHRO_OK) {
            explain_failure(all, first + i, status[i]);
        }
    }
    return first + count;
}

static air_answer solved_again(const series *all, size_t row) {
    air_answer answer = {.given = all->given[row]};
    problem unused;
    solve_air(&answer, all->options, &unused);
    return answer;
}

static void tally_warnings(series *all, size_t row) {
    for (uint32_t left = all->warnings[row]; left; left &= left - 1) {
        warning_tally *tally = &all->tallies[__builtin_ctz(left)];
        if (tally->count == 0) {
            const air_answer answer = solved_again(all, row);
            warning_detail(__builtin_ctz(left), solved_of(&answer), all->options, tally->detail);
        }
        if (tally->count < FIRST_ROWS) {
            tally->rows[tally->count] = all->count + row;
        }
        tally->count++;
    }
}

void series_solve(series *all) {
    for (size_t row = 0; row < all->rows;) {
        row = all->good[row] ? solve_run(all, row) : row + 1;
    }
    for (size_t row = 0; row < all->rows; row++) {
        all->warnings[row] = all->good[row] ? all->warnings[row] | all->given[row].warnings : 0;
        if (all->good[row] && !(all->models & PSYCHRO_BIT(all->model[row])) &&
            all->model[row] != PSYCHRO_RP1485) {
            const air_answer answer = solved_again(all, row);
            all->borrowed =
                notes_on(solved_of(&answer), all->options).borrowed & ~(psychro_set)PSYCHRO_ALL_PROPERTIES;
        }
        all->models |= all->good[row] ? PSYCHRO_BIT(all->model[row]) : 0;
        tally_warnings(all, row);
        for (size_t i = 0; i < all->options->field_count && !all->good[row]; i++) {
            all->results[VALUES][i][row] = NAN;
        }
    }
}

size_t series_write_cell(const series *all, column_kind kind, size_t field, size_t row, char *to) {
    return all->good[row]
               ? write_field(to, all->options, field, kind, all->results[kind][field][row], &all->given[row])
               : 0;
}

static void gather_column(series *all, column_kind kind, size_t field) {
    buffer *column = &all->columns[kind][field];
    char *to = buffer_room(column, (all->rows + 1) * NUMBER_BYTES);
    for (size_t row = 0; to && row < all->rows; row++) {
        *to = ',';
        to += all->count + row > 0;
        const size_t length = series_write_cell(all, kind, field, row, to);
        to += length ? length : strlen(memcpy(to, "null", 5));
        column->length = (size_t)(to - column->data);
    }
}

static void gather_problem(series *all, size_t row) {
    const problem *refusal = &all->refusals[row];
    out_open(&all->problems, NULL, '{');
    out_count(&all->problems, "row", all->count + row);
    out_string(&all->problems, "code", problem_kinds[refusal->code].code);
    if (refusal->field[0]) {
        out_string(&all->problems, "field", refusal->field);
    }
    out_string(&all->problems, "detail", refusal->detail);
    out_close(&all->problems, '}');
}

void series_finish_chunk(series *all) {
    for (size_t i = 0; i < all->options->field_count && all->keeps_columns; i++) {
        for (column_kind kind = 0; kind < series_kinds(all); kind++) {
            gather_column(all, kind, i);
        }
    }
    for (size_t row = 0; row < all->rows; row++) {
        if (!all->good[row] && all->failed < all->most_problems) {
            gather_problem(all, row);
        }
        if (all->keeps_columns && all->options->core.tolerance > 0) {
            out_string(&all->model_column, NULL, all->good[row] ? model_name((int)all->model[row]) : NULL);
        }
        all->failed += !all->good[row];
    }
    all->count += all->rows;
    all->rows = 0;
}

size_t series_gathered_bytes(const series *all) {
    size_t bytes = all->problems.length + all->model_column.length;
    for (size_t i = 0; i < all->options->field_count; i++) {
        for (int kind = 0; kind < COLUMN_KINDS; kind++) {
            bytes += all->columns[kind][i].length;
        }
    }
    return bytes;
}

psychro_model series_model(const series *all) {
    const psychro_options *core = &all->options->core;
    if (core->tolerance == 0) {
        return core->model == PSYCHRO_AUTO ? PSYCHRO_RP1485 : core->model;
    }
    return all->models && !(all->models & (all->models - 1)) ? (psychro_model)__builtin_ctz(all->models)
                                                             : PSYCHRO_AUTO;
}

static void write_array(buffer *out, const char *key, buffer *items) {
    out_open(out, key, '[');
    buffer_absorb(out, items);
    out_close(out, ']');
}

static void write_tallies(const series *all, buffer *out) {
    for (int bit = 0; bit < WARNING_BITS; bit++) {
        const warning_tally *tally = &all->tallies[bit];
        if (tally->count == 0) {
            continue;
        }
        out_open(out, NULL, '{');
        out_string(out, "code", warning_code(bit));
        out_string(out, "detail", tally->detail);
        out_count(out, "count", tally->count);
        out_open(out, "rows", '[');
        for (size_t i = 0; i < tally->count && i < FIRST_ROWS; i++) {
            out_count(out, NULL, tally->rows[i]);
        }
        buffer_text(out, "]}");
    }
    if (all->keeps_columns && all->failed > all->most_problems) {
        write_warning(out, "problems_cut_short", NULL,
                      "Only the first 100000 failed rows are listed. The others are null in every column.");
    }
}

void series_write_counts(const series *all, buffer *out) {
    const psychro_model used = series_model(all);
    out_count(out, "count", all->count);
    out_count(out, "failed", all->failed);
    out_open(out, "model", '{');
    write_model_members(out, used, all->options);
    if (used > PSYCHRO_RP1485) {
        write_borrowed(out, psychro_describe_model(used)->borrowed | all->borrowed);
    }
    out_close(out, '}');
}

void series_write_notes(series *all, buffer *out) {
    write_array(out, "problems", &all->problems);
    out_open(out, "warnings", '[');
    write_tallies(all, out);
}

void series_write_members(series *all, buffer *out) {
    static const char *const keys[COLUMN_KINDS] = {"columns", "error_estimate", "uncertainty"};
    const air_options *options = all->options;
    series_write_counts(all, out);
    out_open(out, "units", '{');
    write_unit_members(out, options);
    out_close(out, '}');
    write_assumed(out, all->assumed, options);
    for (column_kind kind = 0; kind < series_kinds(all); kind++) {
        out_open(out, keys[kind], '{');
        for (size_t i = 0; i < options->field_count; i++) {
            write_array(out, property_name(options->fields[i].property), &all->columns[kind][i]);
        }
        out_close(out, '}');
    }
    if (options->core.tolerance > 0) {
        write_array(out, "models", &all->model_column);
    }
    series_write_notes(all, out);
}
