/* The life of a request: headers, body, work, reply. */
#include "service.h"

#include <stdlib.h>

#define SMALL_BYTES ((size_t)64 << 10)        /* bodies and replies up to this are always served */
#define BYTES_PER_SECOND ((int64_t)256 << 10) /* the slowest upload or download that is never cut off */
#define SAFE_PARAMETERS 64                    /* more than any route takes */

static void set_phase(exchange *current, connection_phase phase, int64_t deadline) {
    atomic_store_explicit(&current->watch.deadline, deadline, memory_order_release);
    atomic_store_explicit(&current->watch.phase, phase, memory_order_release);
}

static int64_t allowance(const exchange *current, size_t bytes) {
    return current->owner->chosen.timeout * SECOND + (int64_t)bytes * (SECOND / BYTES_PER_SECOND);
}

/* Changes what this request counts against the memory limit. */
static bool hold(exchange *current, size_t bytes) {
    service *owner = current->owner;
    bytes = bytes > SMALL_BYTES ? bytes : 0;
    if (bytes == current->held_bytes) {
        return true;
    }
    const size_t change = bytes - current->held_bytes;
    const size_t total = atomic_fetch_add(&owner->held_bytes, change) + change;
    const bool fits = bytes < current->held_bytes || total <= (size_t)owner->chosen.memory_limit << 20;
    if (fits) {
        current->held_bytes = bytes;
    } else {
        atomic_fetch_sub(&owner->held_bytes, change);
    }
    return fits;
}

static void release(exchange *current) {
    buffer_free(&current->body);
    buffer_free(&current->reply.body);
    hold(current, 0);
}

void on_connection(void *closure, struct MHD_Connection *connection, void **context,
                   enum MHD_ConnectionNotificationCode event) {
    service *owner = closure;
    exchange *current = event == MHD_CONNECTION_NOTIFY_STARTED ? calloc(1, sizeof *current) : *context;
    if (event == MHD_CONNECTION_NOTIFY_STARTED) {
        const int socket = MHD_get_connection_info(connection, MHD_CONNECTION_INFO_CONNECTION_FD)->connect_fd;
        *context = current;
        if (!current) {
            shutdown(socket, SHUT_RDWR);
            return;
        }
        current->owner = owner;
        current->connection = connection;
        current->watch.socket = socket;
        set_phase(current, WAITING, now() + allowance(current, 0));
        watchdog_add(&owner->dog, &current->watch);
    } else if (current) {
        watchdog_remove(&owner->dog, &current->watch);
        release(current);
        buffer_free(&current->query);
        free(current);
    }
}

/* On a query whose parameters overflow its memory, libmicrohttpd stalls with no reply. */
static bool may_stall(const char *query) {
    size_t parameters = 0;
    for (; query; query = strchr(query + 1, '&')) {
        parameters++;
    }
    return parameters > SAFE_PARAMETERS;
}

/* Only here is the query still as the client sent it. */
void *on_request_line(void *closure, const char *uri, struct MHD_Connection *connection) {
    exchange *current = MHD_get_connection_info(connection, MHD_CONNECTION_INFO_SOCKET_CONTEXT)->socket_context;
    (void)closure;
    if (current) {
        const char *query = uri ? strchr(uri, '?') : NULL;
        current->query.length = current->received = 0;
        buffer_text(&current->query, query ? query + 1 : "");
        current->stage = NEW_REQUEST;
        current->started = now();
        set_phase(current, RECEIVING, current->started + (may_stall(query) ? SECOND : allowance(current, 0)));
    }
    return current;
}

void on_completed(void *closure, struct MHD_Connection *connection, void **context,
                  enum MHD_RequestTerminationCode reason) {
    exchange *current = *context;
    (void)closure;
    (void)connection;
    (void)reason;
    if (current) {
        release(current);
        set_phase(current, WAITING, now() + allowance(current, 0));
    }
}

static void refuse(exchange *current, const problem *refusal) {
    release(current);
    api_refuse(refusal, &current->reply);
}

static void refuse_busy(exchange *current, const char *why) {
    problem refusal;
    fail(&refusal, PROBLEM_BUSY, NULL, "%s Try again in a moment.", why);
    refuse(current, &refusal);
}

static enum MHD_Result send_reply(exchange *current) {
    char room[17];
    const char *request_id = request_id_of(current, room);
    const buffer *body = &current->reply.body;
    const int64_t time = now();
    metrics_record(&current->owner->metrics[current->traits.index], &current->reply, time - current->started);
    if (current->owner->chosen.access_log) {
        log_access(current, request_id, body->length, time - current->started);
    }
    set_phase(current, REPLYING, time + allowance(current, body->length));
    struct MHD_Response *response =
        MHD_create_response_from_buffer(body->length, body->data, MHD_RESPMEM_PERSISTENT);
    const bool built =
        response && body->state == BUFFER_GOOD && add_reply_headers(current, request_id, response);
    const enum MHD_Result queued =
        built ? MHD_queue_response(current->connection, current->reply.status, response) : MHD_NO;
    if (response) {
        MHD_destroy_response(response);
    }
    return queued;
}

static void answer(exchange *current) {
    current->request.body = current->body.data;
    current->request.body_length = current->body.length;
    api_handle(&current->request, &current->reply);
    buffer_free(&current->body);
    if (!hold(current, current->reply.body.length)) {
        refuse_busy(current, "There is no memory left to hold this reply.");
    }
}

static void suspend(void *context) {
    exchange *current = context;
    set_phase(current, WORKING, INT64_MAX);
    MHD_suspend_connection(current->connection);
}

static void work(void *context) {
    exchange *current = context;
    current->watch.deadline = now() + current->owner->chosen.work_timeout * SECOND;
    if (current->watch.interrupt == CLIENT_GONE) {
        refuse_busy(current, "The work was stopped before it began.");
    } else {
        answer(current);
    }
}

static void resume(void *context) {
    exchange *current = context;
    set_phase(current, REPLYING, now() + allowance(current, 0));
    MHD_resume_connection(current->connection);
}

static enum MHD_Result finish_request(exchange *current) {
    const bool wanted = current->stage == READING_BODY;
    current->stage = ANSWERED;
    if (wanted && current->traits.slow) {
        current->watch.interrupt = KEEP_WORKING;
        current->work = (job){.accepted = suspend, .run = work, .finished = resume, .context = current};
        if (workers_submit(&current->owner->pool, &current->work)) {
            return MHD_YES;
        }
        refuse_busy(current, "Every worker is busy, and the queue is full.");
    } else if (wanted) {
        answer(current);
    }
    return send_reply(current);
}

static void refuse_too_large(exchange *current) {
    problem refusal;
    const size_t limit = current->traits.max_body;
    fail(&refusal, PROBLEM_TOO_LARGE, NULL, "%s takes a body of at most %zu %s. Send it in smaller pieces.",
         current->traits.path, limit >> 20 ? limit >> 20 : limit >> 10, limit >> 20 ? "MiB" : "KiB");
    refuse(current, &refusal);
}

/* No reply can be sent in mid-upload, so a refused body is read to its end, within reason. */
static enum MHD_Result take_body(exchange *current, const char *bytes, size_t size) {
    current->received += size;
    set_phase(current, RECEIVING, current->started + allowance(current, current->received));
    if (current->stage == READING_BODY) {
        const bool too_large = current->received > current->traits.max_body;
        const bool held = !too_large && hold(current, current->received);
        if (held) {
            buffer_add(&current->body, bytes, size);
        }
        if (too_large) {
            refuse_too_large(current);
        } else if (!held || current->body.state != BUFFER_GOOD) {
            refuse_busy(current, "There is no memory left to hold this body.");
        }
        current->stage = current->body.length > 0 ? READING_BODY : DISCARDING_BODY;
    }
    return current->received <= 2 * current->traits.max_body + 16 * SMALL_BYTES ? MHD_YES : MHD_NO;
}

/* A reply before the body closes the connection: right for a body that must not be read, and for no other. */
static enum MHD_Result begin_request(exchange *current, const char *path, const char *method) {
    problem refusal;
    read_headers(current);
    current->method = method;
    const route *found = api_find_route(method, path, &current->traits, &refusal);
    current->request = (api_request){.route = found,
                                     .path = path,
                                     .query = buffer_string(&current->query),
                                     .content_type = current->headers.content_type,
                                     .host = &current->owner->host,
                                     .interrupt = current->traits.slow ? &current->watch.interrupt : NULL};
    const bool preflight = strcmp(method, "OPTIONS") == 0;
    const bool too_long = current->headers.content_length &&
                          strtoull(current->headers.content_length, NULL, 10) > current->traits.max_body;
    const bool framed = check_framing(&current->headers, &refusal);
    const bool admitted = framed && current->request.route && (preflight || check_api_key(current, &refusal));
    if (current->query.state != BUFFER_GOOD) {
        return MHD_NO;
    }
    current->stage = admitted && !preflight ? READING_BODY : DISCARDING_BODY;
    if (!admitted) {
        refuse(current, &refusal);
    } else if (too_long) {
        refuse_too_large(current);
    } else if (preflight) {
        current->reply = (api_reply){.status = MHD_HTTP_NO_CONTENT};
    }
    if (framed && !too_long) {
        return MHD_YES;
    }
    current->stage = ANSWERED;
    watchdog_linger(&current->owner->dog, current->watch.socket);
    return send_reply(current);
}

enum MHD_Result on_request(void *closure, struct MHD_Connection *connection, const char *url,
                           const char *method, const char *version, const char *upload, size_t *upload_size,
                           void **context) {
    exchange *current = *context;
    const size_t size = *upload_size;
    (void)closure;
    (void)connection;
    (void)version;
    *upload_size = 0;
    if (!current) {
        return MHD_NO;
    }
    if (current->stage == NEW_REQUEST) {
        return begin_request(current, url, method);
    }
    return size > 0 ? take_body(current, upload, size) : finish_request(current);
}
