/* Many states at once: the kernels take a group at a time, first the fits and then the plain formulas. The
 * plain solver takes whatever both leave. */
#include "solve/air_kind.h"
#include "solve/choose.h"
#include "solve/fast.h"
#include "solve/solve.h"

/* A column, and the members of `state` and of `group` that feed it. */
typedef struct {
    double *column;
    const double *source, *lanes;
} output_link;

typedef struct {
    const psychro_input_column *columns;
    const psychro_output_columns *outputs;
    psychro_options options;
    psychro_input inputs[3];
    psychro_state state;
    kernel_job job;
    const kernel_set *kernels;
    kernel_group group;
    output_link links[3 * PSYCHRO_PROPERTY_COUNT];
    size_t link_count, failed;
} array_run;

static bool link_columns(array_run *run, double *const columns[PSYCHRO_PROPERTY_COUNT], const double *sources,
                         lanes *groups) {
    const size_t before = run->link_count;
    for (int i = 0; i < PSYCHRO_PROPERTY_COUNT; i++) {
        if (columns[i]) {
            run->links[run->link_count++] = (output_link){columns[i], &sources[i], groups[i]};
            run->options.fields |= PSYCHRO_BIT(i);
        }
    }
    return run->link_count > before;
}

static void read_row(array_run *run, size_t row) {
    for (int i = 0; i < 3; i++) {
        run->inputs[i].value = run->columns[i].values[row];
    }
}

static void write_row(array_run *run, size_t row, psychro_status status) {
    const psychro_output_columns *outputs = run->outputs;
    for (size_t i = 0; i < run->link_count; i++) {
        run->links[i].column[row] = status == PSYCHRO_OK ? *run->links[i].source : NAN;
    }
    outputs->status[row] = status;
    if (outputs->warnings) {
        outputs->warnings[row] = status == PSYCHRO_OK ? run->state.warnings : 0;
    }
    if (outputs->model) {
        outputs->model[row] = run->state.model;
    }
    run->failed += status != PSYCHRO_OK;
}

/* Rows that wait for a full group. */
typedef struct {
    size_t count, rows[GROUP_SIZE];
} queue;

/* Returns whether the queue is full. */
static bool join(queue *waiting, size_t row) {
    waiting->rows[waiting->count++] = row;
    return waiting->count == GROUP_SIZE;
}

static void write_lane(const array_run *run, size_t lane, size_t row) {
    const psychro_output_columns *outputs = run->outputs;
    for (const output_link *link = run->links; link < run->links + run->link_count; link++) {
        link->column[row] = link->lanes[lane];
    }
    outputs->status[row] = PSYCHRO_OK;
    if (outputs->warnings) {
        outputs->warnings[row] = (uint32_t)run->group.warnings[lane];
    }
    if (outputs->model) {
        outputs->model[row] = PSYCHRO_RP1485;
    }
}

/* Empties the queue into the kernel, and returns the rows that it left. */
static queue solve_group(array_run *run, kernel_function *kernel, queue *waiting) {
    queue left = {0};
    for (size_t lane = waiting->count; lane < GROUP_SIZE; lane++) {
        waiting->rows[lane] = waiting->rows[0];
    }
    for (size_t i = 0; i < 3; i++) {
        for (size_t lane = 0; lane < GROUP_SIZE; lane++) {
            run->group.given[i][lane] = run->columns[i].values[waiting->rows[lane]];
        }
    }
    kernel(&run->job, &run->group, waiting->count);
    for (size_t lane = 0; lane < waiting->count; lane++) {
        if (run->group.solved[lane]) {
            write_lane(run, lane, waiting->rows[lane]);
        } else {
            join(&left, waiting->rows[lane]);
        }
    }
    waiting->count = 0;
    return left;
}

static void solve_exactly(array_run *run, queue *waiting) {
    const queue left = solve_group(run, run->kernels->exact, waiting);
    for (size_t i = 0; i < left.count; i++) {
        read_row(run, left.rows[i]);
        write_row(run, left.rows[i],
                  solve_plain(run->inputs, &run->options, SOLVE_NO_DIAGNOSIS, &run->state, NULL));
    }
}

static void solve_by_fits(array_run *run, queue *waiting, queue *exact) {
    const queue left = solve_group(run, run->kernels->fitted, waiting);
    for (size_t i = 0; i < left.count; i++) {
        if (join(exact, left.rows[i])) {
            solve_exactly(run, exact);
        }
    }
}

static void solve_groups(array_run *run, size_t count) {
    queue fitted[AIR_KINDS] = {0};
    queue exact[AIR_KINDS] = {0};
    const psychro_input_column first = run->columns[run->job.first];
    const psychro_input_column second = run->columns[run->job.second];
    const double *pressure = run->columns[run->job.pressure].values;
    const psychro_property kinds[2] = {first.property, second.property};
    for (size_t row = 0; row < count; row++) {
        const air_kind kind = kind_of_air(kinds, first.values[row], second.values[row]);
        if (!may_suit_fits(first.property, first.values[row], pressure[row])) {
            if (join(&exact[kind], row)) {
                solve_exactly(run, &exact[kind]);
            }
        } else if (join(&fitted[kind], row)) {
            solve_by_fits(run, &fitted[kind], &exact[kind]);
        }
    }
    for (size_t kind = 0; kind < AIR_KINDS; kind++) {
        if (fitted[kind].count > 0) {
            solve_by_fits(run, &fitted[kind], &exact[kind]);
        }
        if (exact[kind].count > 0) {
            solve_exactly(run, &exact[kind]);
        }
    }
}

size_t psychro_solve_array(size_t count, const psychro_input_column inputs[3], const psychro_options *options,
                           const psychro_output_columns *outputs) {
    array_run run = {
        .columns = inputs, .outputs = outputs, .options = options ? *options : (psychro_options){0}};
    for (int i = 0; i < 3; i++) {
        run.inputs[i] = (psychro_input){inputs[i].property, NAN, inputs[i].uncertainty};
    }
    run.options.trace = NULL;
    run.options.fields = 0;
    link_columns(&run, outputs->value, run.state.value, run.group.value);
    const bool errors = link_columns(&run, outputs->error, run.state.error, run.group.error);
    const bool uncertainties =
        link_columns(&run, outputs->uncertainty, run.state.uncertainty, run.group.uncertainty);
    run.options.values_only = !errors && !uncertainties;
    if (run.options.tolerance == 0) { /* a tolerance is judged by the fields that were asked for */
        run.options.fields |= PSYCHRO_SET(PSYCHRO_DRY_BULB);
    }

    const bool reference = run.options.tolerance == 0 &&
                           (run.options.model == PSYCHRO_AUTO || run.options.model == PSYCHRO_RP1485);
    if (reference && fast_prepare(run.inputs, &run.options, &run.job) && run.job.pressure != TRIAL_PRESSURE) {
        run.options.model = PSYCHRO_RP1485;
        run.kernels = fastest_kernels(true);
        solve_groups(&run, count);
        return run.failed;
    }
    for (size_t row = 0; row < count; row++) {
        read_row(&run, row);
        write_row(&run, row, solve_chosen(run.inputs, &run.options, SOLVE_NO_DIAGNOSIS, &run.state, NULL));
    }
    return run.failed;
}
