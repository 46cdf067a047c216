/* The running service, and one connection's current request. */
#ifndef SERVER_SERVICE_H
#define SERVER_SERVICE_H

#include "base/text.h"
#include "connections.h"
#include "metrics.h"
#include "settings.h"
#include "workers.h"

#include <microhttpd.h>

typedef struct {
    settings chosen;
    span api_key; /* empty where none is required */
    api_host host;
    watchdog dog;
    workers pool;
    route_metrics *metrics;
    _Atomic size_t held_bytes;
    _Atomic uint64_t next_request_id;
    atomic_bool draining;
} service;

/* The request headers that matter, found in one pass. Absent ones are NULL. */
typedef struct {
    const char *content_type, *content_length, *transfer_encoding, *content_encoding, *origin, *request_id,
        *api_key, *authorization;
    bool repeated_framing;
} request_headers;

typedef enum { NEW_REQUEST, READING_BODY, DISCARDING_BODY, ANSWERED } request_stage;

typedef struct {
    watched watch;
    service *owner;
    struct MHD_Connection *connection;
    request_stage stage;
    int64_t started;
    const char *method;
    request_headers headers;
    route_traits traits;
    buffer query, body;
    size_t received, held_bytes;
    job work;
    api_request request;
    api_reply reply;
} exchange;

/* libmicrohttpd's callbacks; their closure is the service. */
void on_connection(void *closure, struct MHD_Connection *connection, void **context,
                   enum MHD_ConnectionNotificationCode event);
void *on_request_line(void *closure, const char *uri, struct MHD_Connection *connection);
enum MHD_Result on_request(void *closure, struct MHD_Connection *connection, const char *url,
                           const char *method, const char *version, const char *upload, size_t *upload_size,
                           void **context);
void on_completed(void *closure, struct MHD_Connection *connection, void **context,
                  enum MHD_RequestTerminationCode reason);

/* headers.c */
void read_headers(exchange *current);
bool check_framing(const request_headers *headers, problem *refusal);
bool check_api_key(const exchange *current, problem *refusal);
bool add_reply_headers(const exchange *current, const char *request_id, struct MHD_Response *response);
const char *request_id_of(exchange *current, char room[17]);

void log_access(const exchange *current, const char *request_id, size_t bytes, int64_t nanoseconds);

#endif
