/* One JSON line for each request. The query is left out: it may hold the API key. */
#include "base/json.h"
#include "service.h"

#include <time.h>

enum { LONGEST_LOGGED = 200 };

static void out_shortened(buffer *line, const char *key, const char *text) {
    out_span(line, key, (span){text, strnlen(text, LONGEST_LOGGED)});
}

void log_access(const exchange *current, const char *request_id, size_t bytes, int64_t nanoseconds) {
    const psychro_model_info *model = psychro_describe_model(current->reply.model);
    char client[INET6_ADDRSTRLEN];
    char stamp[32];
    struct timespec time;
    struct tm parts;
    write_address(current->client, client);
    clock_gettime(CLOCK_REALTIME, &time);
    strftime(stamp, sizeof stamp, "%Y-%m-%dT%H:%M:%S", gmtime_r(&time.tv_sec, &parts));

    buffer line = {0};
    buffer_printf(&line, "{\"time\":\"%s.%03ldZ\"", stamp, time.tv_nsec / 1000000);
    out_string(&line, "request_id", request_id);
    out_string(&line, "client", client);
    out_shortened(&line, "method", current->method);
    out_shortened(&line, "path", current->request.path);
    out_count(&line, "status", current->reply.status);
    out_count(&line, "bytes", bytes);
    out_number(&line, "duration_ms", (double)nanoseconds / 1e6, 4);
    out_string(&line, "model", model ? model->name : NULL);
    out_count(&line, "rows", current->reply.rows);
    buffer_text(&line, "}\n");
    log_line(&current->owner->access_log, (span){line.data, line.length});
    buffer_free(&line);
}
