#include "metrics.h"

#include <inttypes.h>
#include <stdlib.h>

static const unsigned statuses[STATUS_KINDS] = {200, 204, 304, 400, 401, 404, 405,
                                                413, 415, 422, 429, 431, 503};
static const double bucket_seconds[LATENCY_BUCKETS] = {1e-5, 5e-5, 2.5e-4, 1e-3, 5e-3, 0.025,
                                                       0.1,  0.25, 1,      2.5,  10,   60};

route_metrics *metrics_create(void) {
    return calloc(api_route_count() + 1, sizeof(route_metrics));
}

static void add(_Atomic uint64_t *counter, uint64_t amount) {
    if (amount > 0) {
        atomic_fetch_add_explicit(counter, amount, memory_order_relaxed);
    }
}

void metrics_record(route_metrics *counts, const api_reply *reply, int64_t nanoseconds) {
    size_t status = 0;
    size_t bucket = 0;
    while (status + 1 < STATUS_KINDS && statuses[status] != reply->status) {
        status++;
    }
    while (bucket < LATENCY_BUCKETS && (double)nanoseconds > bucket_seconds[bucket] * 1e9) {
        bucket++;
    }
    add(&counts->requests[status][reply->model], 1);
    add(&counts->latency[bucket], 1);
    add(&counts->nanoseconds, (uint64_t)nanoseconds);
    add(&counts->rows, reply->rows - reply->failed_rows);
    add(&counts->failed_rows, reply->failed_rows);
}

static void declare(buffer *out, const char *name, const char *type, const char *help) {
    buffer_printf(out, "# HELP psychro_%s %s\n# TYPE psychro_%s %s\n", name, help, name, type);
}

/* Every series that can occur is there from the start, so that a rate sees its first event. */
static void write_requests(const route_metrics *counts, route_traits of, buffer *out) {
    for (size_t status = 0; status < STATUS_KINDS; status++) {
        for (psychro_model model = 0; model < PSYCHRO_MODEL_COUNT; model++) {
            const uint64_t count = counts->requests[status][model];
            const psychro_model_info *info = psychro_describe_model(model);
            if (count > 0 || !info || (statuses[status] == 200 && !of.open)) {
                buffer_printf(out,
                              "psychro_requests_total{route=\"%s\",status=\"%u\",model=\"%s\"} %" PRIu64 "\n",
                              of.path, statuses[status], info ? info->name : "none", count);
            }
        }
    }
}

static void write_latency(const route_metrics *counts, route_traits of, buffer *out) {
    const char *path = of.path;
    uint64_t count = 0;
    for (size_t bucket = 0; bucket < LATENCY_BUCKETS; bucket++) {
        count += counts->latency[bucket];
        buffer_printf(out, "psychro_request_duration_seconds_bucket{route=\"%s\",le=\"%g\"} %" PRIu64 "\n",
                      path, bucket_seconds[bucket], count);
    }
    count += counts->latency[LATENCY_BUCKETS];
    buffer_printf(out,
                  "psychro_request_duration_seconds_bucket{route=\"%s\",le=\"+Inf\"} %" PRIu64
                  "\npsychro_request_duration_seconds_sum{route=\"%s\"} %.9f\n"
                  "psychro_request_duration_seconds_count{route=\"%s\"} %" PRIu64 "\n",
                  path, count, path, (double)counts->nanoseconds / 1e9, path, count);
}

static void write_rows(const route_metrics *counts, route_traits of, buffer *out) {
    const uint64_t solved = counts->rows;
    const uint64_t failed = counts->failed_rows;
    if (of.lane == BULK_WORK) {
        buffer_printf(out,
                      "psychro_rows_total{route=\"%s\",result=\"solved\"} %" PRIu64
                      "\npsychro_rows_total{route=\"%s\",result=\"failed\"} %" PRIu64 "\n",
                      of.path, solved, of.path, failed);
    }
}

void metrics_write(const route_metrics *all, gauges current, buffer *out) {
    static const struct {
        const char *name, *type, *help;
        void (*write)(const route_metrics *counts, route_traits of, buffer *out);
    } families[] = {
        {"requests_total", "counter", "Requests answered, by route, status and model.", write_requests},
        {"request_duration_seconds", "histogram", "From the request line to the reply being ready.",
         write_latency},
        {"rows_total", "counter", "Rows of batches and tables.", write_rows},
    };
    const struct {
        const char *name, *help;
        size_t value;
    } levels[] = {
        {"queue_depth", "Requests waiting for a turn on a worker.", current.queued},
        {"workers_busy", "Requests being worked on.", current.running},
        {"connections", "Open connections.", current.connections},
        {"held_bytes", "Large bodies and replies in memory.", current.held_bytes},
        {"ready", "1 until the service starts to shut down.", current.ready},
    };
    for (size_t i = 0; i < COUNT_OF(families); i++) {
        declare(out, families[i].name, families[i].type, families[i].help);
        for (size_t index = 0; index <= api_route_count(); index++) {
            families[i].write(&all[index], api_route_traits(index), out);
        }
    }
    for (size_t i = 0; i < COUNT_OF(levels); i++) {
        declare(out, levels[i].name, "gauge", levels[i].help);
        buffer_printf(out, "psychro_%s %zu\n", levels[i].name, levels[i].value);
    }
    declare(out, "log_lines_dropped_total", "counter", "Lines of the access log that could not be written.");
    buffer_printf(out, "psychro_log_lines_dropped_total %" PRIu64 "\n", current.dropped_lines);
    declare(out, "build_info", "gauge", "The running version.");
    buffer_text(out, "psychro_build_info{version=\"" PSYCHRO_VERSION "\"} 1\n");
}
