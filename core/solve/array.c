/* Many states at once: the kernel takes four at a time, and the plain solver whatever it leaves. */
#include "solve/choose.h"
#include "solve/fast.h"

/* A column, and the member of `state` that feeds it. */
typedef struct {
    double *column;
    const double *source;
} output_link;

typedef struct {
    const psychro_input_column *columns;
    const psychro_output_columns *outputs;
    psychro_options options;
    psychro_input inputs[3];
    psychro_state state;
    output_link links[3 * PSYCHRO_PROPERTY_COUNT];
    size_t link_count, failed;
} array_run;

static bool link_columns(array_run *run, double *const columns[PSYCHRO_PROPERTY_COUNT], const double *sources) {
    const size_t before = run->link_count;
    for (int i = 0; i < PSYCHRO_PROPERTY_COUNT; i++) {
        if (columns[i]) {
            run->links[run->link_count++] = (output_link){columns[i], &sources[i]};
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

static psychro_status solve_row(array_run *run) {
    return solve_chosen(run->inputs, &run->options, SOLVE_NO_DIAGNOSIS, &run->state, NULL);
}

typedef struct {
    size_t count, rows[GROUP_SIZE];
} waiting_rows;

static void solve_group(array_run *run, const fast_plan *plan, waiting_rows *waiting) {
    kernel_group group;
    for (size_t lane = 0; lane < GROUP_SIZE; lane++) {
        const size_t row = waiting->rows[lane < waiting->count ? lane : 0];
        group.dry.t[lane] = run->columns[plan->dry_bulb].values[row];
        group.p[lane] = run->columns[plan->pressure].values[row];
        group.moisture[lane] = run->columns[plan->moisture].values[row];
    }
    plan->kernel(&plan->job, &group);
    for (size_t lane = 0; lane < waiting->count; lane++) {
        read_row(run, waiting->rows[lane]);
        write_row(run, waiting->rows[lane],
                  fast_finish(plan, &group, lane, run->inputs, &run->state, NULL) ? PSYCHRO_OK
                                                                                  : solve_row(run));
    }
    waiting->count = 0;
}

/* A group that has both ice and liquid costs almost double, so like air is solved together. A wrong guess
 * costs only time. */
typedef enum { FROZEN_AIR, MAYBE_ICE_BULB, MAYBE_FROST_POINT, ALL_LIQUID, AIR_KINDS } air_kind;

/* degC. Above it, even dry air has a liquid bulb at one atmosphere (its wet bulb is 0 degC near 9.4). */
#define WARMEST_ICE_BULB 12.0

/* K^2. The dew point is above freezing where RH > 611 Pa / p_ws(t). From 20 to 40 degC that limit is within a
 * quarter of this number over t^2, and below 20 degC it is lower. */
#define LIQUID_DEW_POINT_RULE 130.0

static air_kind kind_of_air(double t, double relative_humidity) {
    if (t >= WARMEST_ICE_BULB) {
        return relative_humidity * t * t > LIQUID_DEW_POINT_RULE ? ALL_LIQUID : MAYBE_FROST_POINT;
    }
    return t >= 0 ? MAYBE_ICE_BULB : FROZEN_AIR;
}

static void solve_groups(array_run *run, const fast_plan *plan, size_t count) {
    waiting_rows waiting[AIR_KINDS] = {0};
    const bool by_humidity = plan->job.moisture == PSYCHRO_RELATIVE_HUMIDITY;
    for (size_t row = 0; row < count; row++) {
        const double humidity = by_humidity ? run->columns[plan->moisture].values[row] : 1;
        waiting_rows *alike = &waiting[kind_of_air(run->columns[plan->dry_bulb].values[row], humidity)];
        alike->rows[alike->count++] = row;
        if (alike->count == GROUP_SIZE) {
            solve_group(run, plan, alike);
        }
    }
    for (size_t i = 0; i < AIR_KINDS; i++) {
        if (waiting[i].count > 0) {
            solve_group(run, plan, &waiting[i]);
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
    run.options.fields = PSYCHRO_BIT(PSYCHRO_DRY_BULB);
    link_columns(&run, outputs->value, run.state.value);
    const bool errors = link_columns(&run, outputs->error, run.state.error);
    const bool uncertainties = link_columns(&run, outputs->uncertainty, run.state.uncertainty);
    run.options.values_only = !errors && !uncertainties;

    fast_plan plan;
    const bool reference = run.options.tolerance == 0 &&
                           (run.options.model == PSYCHRO_AUTO || run.options.model == PSYCHRO_RP1485);
    if (reference && fast_prepare(run.inputs, &run.options, &plan)) {
        solve_groups(&run, &plan, count);
        return run.failed;
    }
    for (size_t row = 0; row < count; row++) {
        read_row(&run, row);
        write_row(&run, row, solve_row(&run));
    }
    return run.failed;
}
