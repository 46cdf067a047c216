/* /table: a logger, trend or weather file goes in, and comes back with the properties added. */
#include "base/json.h"
#include "request/multipart.h"
#include "routes/route.h"
#include "table/csv.h"
#include "table/detected.h"
#include "table/doubts.h"

#define MAX_ROWS 2000000

#define DEFAULT_FIELDS                                                                                         \
    (PSYCHRO_BIT(PSYCHRO_WET_BULB) | PSYCHRO_BIT(PSYCHRO_DEW_POINT) | PSYCHRO_BIT(PSYCHRO_HUMIDITY_RATIO) |    \
     PSYCHRO_BIT(PSYCHRO_ENTHALPY))

static const param_spec format_spec = {
    .name = "format",
    .kind = PARAM_CHOICE,
    .choices = "csv json",
    .description = "csv (default) returns the table itself; json returns /batch's columns."};
static const param_group format_group = {.specs = &format_spec, .count = 1};

typedef struct {
    call *c;
    bool as_json;
    air_options options;
    table_wishes wishes;
    table_file file;
    row_reader rows;
    series *airs[MAX_STREAMS]; /* one for each stream of the plan */
    csv_writer writer;
} table_job;

static bool flush_chunk(table_job *job) {
    const size_t count = job->file.plan.count;
    size_t gathered = 0;
    for (size_t i = 0; i < count; i++) {
        series_solve(job->airs[i]);
    }
    if (!job->as_json) {
        csv_write_chunk(&job->writer, job->airs, count, job->c->out);
    }
    for (size_t i = 0; i < count; i++) {
        series_finish_chunk(job->airs[i]);
        gathered += series_gathered_bytes(job->airs[i]);
    }
    if (job->airs[0]->count * count > MAX_ROWS) {
        return fail(&job->c->refusal, PROBLEM_TOO_LARGE, "file", "The table has over %d rows%s. Split it.",
                    MAX_ROWS, count > 1 ? ", counted once for each air" : "");
    }
    return gathered < MAX_BUFFER_BYTES ? may_continue(job->c) : fail_reply_too_large(job->c);
}

static bool take_row(table_job *job) {
    bool is_full = false;
    if (!job->as_json) {
        csv_hold_row(&job->writer, job->file.reader, job->airs[0]->rows);
    }
    for (size_t i = 0; i < job->file.plan.count; i++) {
        stream_plan *stream = &job->file.plan.streams[i];
        uint32_t warnings = 0;
        const bool good = read_row(&job->rows, stream, &warnings, series_next_refusal(job->airs[i]));
        is_full = series_add(job->airs[i], good ? &stream->readings : NULL, warnings);
    }
    return !is_full || flush_chunk(job);
}

static void add_headers(const table_job *job) {
    api_reply *reply = job->c->reply;
    buffer text = {0};
    uint32_t warnings = 0;
    reply->model = series_model(job->airs[0]);
    for (size_t i = 0; i < job->file.plan.count; i++) {
        reply->rows += job->airs[i]->count;
        reply->failed_rows += job->airs[i]->failed;
        for (int bit = 0; bit < WARNING_BITS; bit++) {
            warnings |= job->airs[i]->tallies[bit].count > 0 ? PSYCHRO_BIT(bit) : 0;
        }
    }
    buffer_printf(&text, "%zu", reply->failed_rows);
    add_built_header(job->c, "Psychro-Failed-Rows", &text);
    write_detected_line(&text, &job->file);
    add_built_header(job->c, "Psychro-Detected", &text);
    write_doubt_codes(&text, &job->file);
    add_warning_codes(job->c, &text, warnings);
    if (!job->as_json) {
        reply->content_type = "text/csv; charset=utf-8";
        api_add_header(reply, "Content-Disposition",
                       job->writer.separator == '\t' ? "attachment; filename=\"psychro.txt\""
                                                     : "attachment; filename=\"psychro.csv\"");
    }
}

static void write_json(const table_job *job) {
    buffer *out = job->c->out;
    buffer_text(out, job->wishes.all_streams ? "{\"streams\":[" : "");
    for (size_t i = 0; i < job->file.plan.count; i++) {
        const stream_plan *stream = &job->file.plan.streams[i];
        out_open(out, NULL, '{');
        out_string(out, "name", stream->name);
        write_detected(out, &job->rows, stream);
        series_write_members(job->airs[i], out);
        write_doubts(out, &job->file, stream);
        buffer_text(out, "]}");
    }
    buffer_text(out, job->wishes.all_streams ? "]}" : "");
}

static bool open_file(table_job *job) {
    call *c = job->c;
    int format = 0;
    span body = c->body;
    if (is_multipart(c->request->content_type) && !read_multipart(c->request->content_type, &body, &c->args)) {
        return false;
    }
    default_options(DEFAULT_FIELDS, &job->options);
    if (body.length == 0) {
        return fail(&c->refusal, PROBLEM_UNREADABLE_TABLE, "file",
                    "The file is empty. Send it as the body, as with curl --data-binary @log.csv.");
    }
    if (!read_options(&c->args, &job->options) ||
        !param_choice(own_param(c, &format_group, 0), &format, &c->refusal) ||
        !read_wishes(&c->args, &job->options, &job->wishes)) {
        return false;
    }
    job->as_json = format == 1;
    return table_open(&job->file, body, &job->wishes, &c->refusal);
}

static bool run(table_job *job) {
    call *c = job->c;
    if (!open_file(job)) {
        return false;
    }
    size_t made = 0;
    do { /* a plan has at least one stream */
        job->airs[made] = series_create(&job->file.plan.streams[made].options, job->as_json);
        if (!job->airs[made]) {
            return fail_no_memory(&c->refusal);
        }
    } while (++made < job->file.plan.count);
    if (!job->as_json) {
        csv_begin(&job->writer, &job->file, job->airs, c->out);
    }
    job->rows = rows_begin(&job->file);
    while (rows_next(&job->rows, &c->refusal)) {
        if (!take_row(job)) {
            return false;
        }
    }
    if (job->file.reader->failed || !flush_chunk(job)) {
        return false;
    }
    add_headers(job);
    if (job->as_json) {
        write_json(job);
    }
    return true;
}

static bool handle(call *c) {
    table_job job = {.c = c};
    const bool done = run(&job);
    buffer_free(&job.writer.held);
    for (size_t i = 0; i < MAX_STREAMS; i++) {
        series_destroy(job.airs[i]);
    }
    table_close(&job.file);
    return done;
}

const route table_route = {
    .path = "/table",
    .methods = POST,
    .summary = "Adds the properties to a logger, trend or weather file",
    .groups = GROUPS(TABLE_GROUPS, STATE_OPTION_GROUPS, &format_group),
    .body = BODY_FILE,
    .max_body = MAX_TABLE_BYTES,
    .lane = BULK_WORK,
    .reply_schema = "Table",
    .other_media = "text/csv",
    .example = "Time,Temp (degC),RH (%)\n08:00,25,50\n",
    .handle = handle,
};
