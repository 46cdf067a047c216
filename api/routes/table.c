/* /table: a logger, trend or weather file goes in, and comes back with the properties added. */
#include "base/json.h"
#include "request/multipart.h"
#include "routes/route.h"
#include "table/cell.h"
#include "table/column_units.h"
#include "table/columns.h"
#include "table/csv.h"
#include "table/detected.h"
#include "table/layout.h"

#define MAX_ROWS 2000000
#define HOTTEST_GUESSED_CELSIUS 45

#define DEFAULT_FIELDS                                                                                         \
    (PSYCHRO_BIT(PSYCHRO_WET_BULB) | PSYCHRO_BIT(PSYCHRO_DEW_POINT) | PSYCHRO_BIT(PSYCHRO_HUMIDITY_RATIO) |    \
     PSYCHRO_BIT(PSYCHRO_ENTHALPY))

static const param_spec format_spec = {
    .name = "format",
    .kind = PARAM_CHOICE,
    .choices = "csv json",
    .description = "csv (default) returns the table itself; json returns /batch's columns."};
static const param_group format_group = {.specs = &format_spec, .count = 1};

static const param_group constant_group = {
    .specs = property_specs, .count = PROPERTY_KINDS, .role = SITE | COMPANION};

typedef struct {
    call *c;
    air_options options;
    decoded file;
    record_reader *reader;
    const table_layout *layout;
    table_plan plan;
    series *all;
    csv_writer writer;
} table_job;

/* False fails the row alone. */
static bool read_column(table_job *job, const planned_column *column, uint32_t *warnings, problem *refusal) {
    const param_spec *spec = &property_specs[column->slot];
    const span text = column->column < job->reader->count ? job->reader->cells[column->column] : span_of("");
    const cell_reading cell = read_cell(text);
    const unit *in = cell.in ? cell.in : column->in;
    const double number = number_in_file(cell.number, column->slot, job->plan.decimal_mark);
    if (cell.number.length == 0 || is_missing_mark(number, column->slot, in, job->plan.weather_file)) {
        return fail(refusal, PROBLEM_MISSING_VALUE, spec->name,
                    text.length ? "Line %zu has no reading for %s: the cell holds \"%.*s\"."
                                : "Line %zu has no reading for %s.%.*s",
                    job->reader->line, spec->name, QUOTED(text));
    }
    if (cell.in && (cell.in->measures != spec->measures->si->measures || cell.in->difference)) {
        return fail(refusal, PROBLEM_INVALID_VALUE, spec->name,
                    "Line %zu has \"%.*s\", whose unit does not fit %s.", job->reader->line, QUOTED(text),
                    spec->name);
    }
    job->plan.readings.slot[column->slot] = (reading){number, in};
    *warnings |= cell.suspect ? SUSPECT_READING : 0;
    return true;
}

static bool flush_chunk(table_job *job) {
    series_solve(job->all);
    if (!job->all->as_json) {
        csv_write_chunk(&job->writer, job->all, job->c->out);
    }
    series_finish_chunk(job->all);
    if (job->all->count > MAX_ROWS) {
        return fail(&job->c->refusal, PROBLEM_TOO_LARGE, "file", "The table has over %d rows. Split it.",
                    MAX_ROWS);
    }
    return series_gathered_bytes(job->all) < MAX_BUFFER_BYTES ? may_continue(job->c)
                                                              : fail_reply_too_large(job->c);
}

static bool take_row(table_job *job) {
    const record_reader *record = job->reader;
    problem *refusal = series_next_refusal(job->all);
    uint32_t warnings = 0;
    bool good =
        !runs_past(record->cells, record->count, job->layout->named_width) ||
        fail(refusal, PROBLEM_INVALID_VALUE, NULL,
             "Line %zu has more cells than the header, so its values may be out of place.", record->line);
    for (const planned_column *column = job->plan.columns; good && column < job->plan.columns + job->plan.count;
         column++) {
        good = read_column(job, column, &warnings, refusal);
        const reading value = job->plan.readings.slot[column->slot];
        if (good && column->under_45 && value.in == column->in && value.number >= HOTTEST_GUESSED_CELSIUS) {
            return fail_unit_unknown(job->layout, column, &job->c->refusal);
        }
    }
    if (!job->all->as_json) {
        csv_hold_row(&job->writer, record, job->all->rows);
    }
    return !series_add(job->all, good ? &job->plan.readings : NULL, warnings) || flush_chunk(job);
}

static void add_headers(const table_job *job, const detection *found) {
    buffer text = {0};
    uint32_t warnings = 0;
    buffer_printf(&text, "%zu", job->all->failed);
    add_built_header(job->c, "Psychro-Failed-Rows", &text);
    write_detected_line(&text, found);
    add_built_header(job->c, "Psychro-Detected", &text);
    write_table_warnings(&text, found, true);
    for (int bit = 0; bit < WARNING_BITS; bit++) {
        warnings |= job->all->tallies[bit].count > 0 ? PSYCHRO_BIT(bit) : 0;
    }
    add_warning_codes(job->c, &text, warnings);
}

static void finish(const table_job *job) {
    call *c = job->c;
    const detection found = {job->file.encoding, job->layout, &job->plan, &job->options,
                             job->reader->blank_rows};
    c->reply->rows = job->all->count;
    c->reply->failed_rows = job->all->failed;
    c->reply->model = series_model(job->all);
    add_headers(job, &found);
    if (!job->all->as_json) {
        c->reply->content_type = "text/csv; charset=utf-8";
        api_add_header(c->reply, "Content-Disposition",
                       job->writer.separator == '\t' ? "attachment; filename=\"psychro.txt\""
                                                     : "attachment; filename=\"psychro.csv\"");
        return;
    }
    out_open(c->out, NULL, '{');
    write_detected(c->out, &found);
    series_write_members(job->all, c->out);
    write_table_warnings(c->out, &found, false);
    buffer_text(c->out, "]}");
}

static bool read_request(table_job *job, int *as_json) {
    call *c = job->c;
    span body = {c->request->body ? c->request->body : "", c->request->body_length};
    if (is_multipart(c->request->content_type) && !read_multipart(c->request->content_type, &body, &c->args)) {
        return false;
    }
    default_options(DEFAULT_FIELDS, &job->options);
    if (body.length == 0) {
        return fail(&c->refusal, PROBLEM_UNREADABLE_TABLE, "file",
                    "The file is empty. Send it as the body, as with curl --data-binary @log.csv.");
    }
    return read_options(&c->args, &job->options) &&
           param_choice(own_param(c, &format_group, 0), as_json, &c->refusal) &&
           decode_text(body, PROBLEM_UNREADABLE_TABLE, &job->file, &c->refusal);
}

static bool run(table_job *job) {
    call *c = job->c;
    int as_json = 0;
    if (!read_request(job, &as_json)) {
        return false;
    }
    job->reader = records_create();
    job->all = series_create(&job->options, as_json);
    if (!job->reader || !job->all) {
        return fail_no_memory(&c->refusal);
    }
    const table_layout *layout = job->layout = find_layout(job->file.text, job->reader, &c->refusal);
    if (!layout || !choose_columns(layout, &c->args, &job->options, &job->plan) ||
        !choose_units(layout, &c->args, &job->options, &job->plan)) {
        return false;
    }
    job->options.core.supercooled |= job->plan.weather_file && !job->options.freezing_given;
    if (!as_json) {
        csv_begin(&job->writer, layout, &job->plan, job->all, c->out);
    }
    records_begin(job->reader, layout->data, layout->data_line, layout->separator, &layout->alignment);
    while (records_next(job->reader, &c->refusal)) {
        if (!take_row(job)) {
            return false;
        }
    }
    if (job->reader->failed || !flush_chunk(job)) {
        return false;
    }
    finish(job);
    return true;
}

static bool handle(call *c) {
    table_job job = {.c = c};
    const bool done = run(&job);
    buffer_free(&job.writer.held);
    series_destroy(job.all);
    records_destroy(job.reader);
    buffer_free(&job.file.storage);
    return done;
}

const route table_route = {
    .path = "/table",
    .methods = POST,
    .summary = "Adds the properties to a logger, trend or weather file",
    .groups = GROUPS(&constant_group, &column_group, &column_unit_group, STATE_OPTION_GROUPS, &format_group),
    .body = BODY_FILE,
    .max_body = 64 * MIB,
    .slow = true,
    .reply_schema = "Table",
    .other_media = "text/csv",
    .example = "Time,Temp (degC),RH (%)\n08:00,25,50\n",
    .handle = handle,
};
