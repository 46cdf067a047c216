/* Many states at once: the kernel takes a group at a time, and the plain solver whatever it leaves. */
#include "solve/choose.h"
#include "solve/fast.h"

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
    kernel_function *kernel;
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

static psychro_status solve_row(array_run *run) {
    return solve_chosen(run->inputs, &run->options, SOLVE_NO_DIAGNOSIS, &run->state, NULL);
}

typedef struct {
    size_t count, rows[GROUP_SIZE];
} waiting_rows;

/* Every lane is written out, and a row that the kernel left is then written over. */
static void solve_group(array_run *run, waiting_rows *waiting) {
    const psychro_output_columns *outputs = run->outputs;
    const size_t *rows = waiting->rows;
    kernel_group *group = &run->group;
    for (size_t lane = waiting->count; lane < GROUP_SIZE; lane++) {
        waiting->rows[lane] = rows[0];
    }
    for (size_t i = 0; i < 3; i++) {
        for (size_t lane = 0; lane < GROUP_SIZE; lane++) {
            group->given[i][lane] = run->columns[i].values[rows[lane]];
        }
    }
    run->kernel(&run->job, group, GROUP_SIZE);
    for (const output_link *link = run->links; link < run->links + run->link_count; link++) {
        for (size_t lane = 0; lane < GROUP_SIZE; lane++) {
            link->column[rows[lane]] = link->lanes[lane];
        }
    }
    for (size_t lane = 0; lane < waiting->count; lane++) {
        outputs->status[rows[lane]] = PSYCHRO_OK;
        if (outputs->warnings) {
            outputs->warnings[rows[lane]] = (uint32_t)group->warnings[lane];
        }
        if (outputs->model) {
            outputs->model[rows[lane]] = PSYCHRO_RP1485;
        }
        if (!group->solved[lane]) {
            for (int i = 0; i < 3; i++) {
                run->inputs[i].value = group->given[i][lane];
            }
            write_row(run, rows[lane], solve_row(run));
        }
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

/* At one atmosphere, the wet bulb of air whose dew point is at freezing lies within 2 K of this line. */
#define BULB_AT_FROST(t) (2 + 0.37 * (t))

/* J/kg. Saturated air has the first at freezing; below the second, a dew point under freezing is common. */
#define ENTHALPY_AT_FREEZING 9.5e3
#define ENTHALPY_OF_MILD_AIR 35e3

static bool may_frost(double t, psychro_property moisture, double value) {
    switch (moisture) {
    case PSYCHRO_RELATIVE_HUMIDITY: return value * t * t < LIQUID_DEW_POINT_RULE;
    case PSYCHRO_WET_BULB: return value < BULB_AT_FROST(t);
    case PSYCHRO_DEW_POINT: return value < TRIPLE_POINT;
    default: return false;
    }
}

static air_kind kind_of_air(const psychro_property kinds[2], double first, double second) {
    if (kinds[0] == PSYCHRO_DRY_BULB) {
        if (first >= WARMEST_ICE_BULB) {
            return may_frost(first, kinds[1], second) ? MAYBE_FROST_POINT : ALL_LIQUID;
        }
        return first >= 0 ? MAYBE_ICE_BULB : FROZEN_AIR;
    }
    if (kinds[1] != PSYCHRO_WET_BULB && kinds[1] != PSYCHRO_ENTHALPY) {
        return ALL_LIQUID;
    }
    const double enthalpy =
        kinds[1] == PSYCHRO_ENTHALPY ? second : ENTHALPY_AT_FREEZING + 2 * AIR_HEAT_CAPACITY * second;
    if (enthalpy >= ENTHALPY_OF_MILD_AIR) {
        return ALL_LIQUID;
    }
    return enthalpy > ENTHALPY_AT_FREEZING / 2 ? MAYBE_ICE_BULB : FROZEN_AIR;
}

static void solve_groups(array_run *run, size_t count) {
    waiting_rows waiting[AIR_KINDS] = {0};
    const psychro_input_column *first = &run->columns[run->job.first];
    const psychro_input_column *second = &run->columns[run->job.second];
    const psychro_property kinds[2] = {first->property, second->property};
    for (size_t row = 0; row < count; row++) {

        waiting_rows *alike = &waiting[kind_of_air(kinds, first->values[row], second->values[row])];
        alike->rows[alike->count++] = row;
        if (alike->count == GROUP_SIZE) {
            solve_group(run, alike);
        }
    }
    for (size_t i = 0; i < AIR_KINDS; i++) {
        if (waiting[i].count > 0) {
            solve_group(run, &waiting[i]);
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
    if (reference && fast_prepare(run.inputs, &run.options, &run.job)) {
        run.kernel = fastest_kernel(true);
        solve_groups(&run, count);
        return run.failed;
    }
    for (size_t row = 0; row < count; row++) {
        read_row(&run, row);
        write_row(&run, row, solve_row(&run));
    }
    return run.failed;
}
