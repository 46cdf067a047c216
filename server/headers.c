/* The headers of a request and of its reply: those that matter, CORS and the request's id. */
#include "service.h"

enum { LONGEST_REQUEST_ID = 128 };

static enum MHD_Result note_header(void *context, enum MHD_ValueKind kind, const char *key, size_t key_size,
                                   const char *value, size_t value_size) {
    request_headers *headers = context;
    const char **const members[] = {&headers->content_length, &headers->transfer_encoding,
                                    &headers->content_type,   &headers->content_encoding,
                                    &headers->origin,         &headers->request_id,
                                    &headers->api_key,        &headers->authorization};
    const int index = word_index(trimmed((span){key, key_size}),
                                 "content-length transfer-encoding content-type content-encoding origin "
                                 "x-request-id x-api-key authorization");
    (void)kind;
    (void)value_size;
    if (index >= 0) {
        headers->repeated_framing |= index < 2 && (*members[index] || key[key_size - 1] <= ' ');
        headers->repeated_encoding |= members[index] == &headers->content_encoding && *members[index];
        *members[index] = value ? value : "";
    }
    return MHD_YES;
}

void read_headers(exchange *current) {
    current->headers = (request_headers){0};
    MHD_get_connection_values_n(current->connection, MHD_HEADER_KIND, note_header, &current->headers);
}

typedef struct {
    const char *name;
    buffer *list;
} list_header;

static enum MHD_Result join_line(void *context, enum MHD_ValueKind kind, const char *key, const char *value) {
    const list_header *wanted = context;
    (void)kind;
    if (value && same_word(span_of(key), wanted->name)) {
        buffer_text(wanted->list, wanted->list->length > 0 ? "," : "");
        buffer_text(wanted->list, value);
    }
    return MHD_YES;
}

void read_list_header(const exchange *current, const char *name, buffer *list) {
    MHD_get_connection_values(current->connection, MHD_HEADER_KIND, join_line, &(list_header){name, list});
}

const char *request_id_of(exchange *current, char room[17]) {
    const char *given = current->headers.request_id;
    size_t length = 0;
    while (given && (is_letter(given[length]) || is_digit(given[length]) ||
                     (given[length] && strchr("-_.:=/+", given[length])))) {
        length++;
    }
    if (length > 0 && length <= LONGEST_REQUEST_ID && !given[length]) {
        return given;
    }
    uint64_t number = atomic_fetch_add_explicit(&current->owner->next_request_id, 1, memory_order_relaxed);
    for (int i = 15; i >= 0; i--, number >>= 4) {
        room[i] = "0123456789abcdef"[number & 15];
    }
    room[16] = '\0';
    return room;
}

static const char *allowed_origin(const exchange *current) {
    const char *origin = current->headers.origin;
    span list = span_of(current->owner->chosen.cors_origins);
    if (same_word(list, "*")) {
        return "*";
    }
    for (span allowed; origin && !same_word(list, "none") && next_part(&list, ',', &allowed);) {
        if (same_word(trimmed(allowed), origin)) {
            return origin;
        }
    }
    return NULL;
}

static bool add(struct MHD_Response *response, const char *name, const char *value) {
    return !value || MHD_add_response_header(response, name, value) == MHD_YES;
}

static bool add_cors_headers(const exchange *current, struct MHD_Response *response) {
    const char *origin = allowed_origin(current);
    bool added = add(response, "Access-Control-Allow-Origin", origin) &&
                 add(response, "Vary", origin && *origin == '*' ? NULL : "Origin");
    if (origin && current->reply.status == MHD_HTTP_NO_CONTENT) {
        added = added &&
                add(response, "Access-Control-Allow-Methods", api_allowed_methods(current->traits.index)) &&
                add(response, "Access-Control-Allow-Headers",
                    "*, Content-Type, Content-Encoding, Authorization, X-API-Key, X-Request-Id") &&
                add(response, "Access-Control-Max-Age", "86400");
    } else if (origin && current->headers.origin) {
        added =
            added &&
            add(response, "Access-Control-Expose-Headers",
                "Psychro-Model, Psychro-Error-Estimate, Psychro-Warnings, Psychro-Assumed, Psychro-Detected, "
                "Psychro-Confidence, Psychro-Failed-Rows, X-Request-Id, Retry-After, Content-Disposition");
    }
    return added;
}

bool add_reply_headers(const exchange *current, const char *request_id, struct MHD_Response *response) {
    const api_reply *reply = &current->reply;
    const bool lists_methods =
        reply->status == MHD_HTTP_NO_CONTENT || reply->status == MHD_HTTP_METHOD_NOT_ALLOWED;
    bool added = add(response, "Content-Type", reply->content_type) &&
                 add(response, "X-Content-Type-Options", "nosniff") &&
                 add(response, "X-Request-Id", request_id) && add_cors_headers(current, response) &&
                 add(response, "Allow", lists_methods ? api_allowed_methods(current->traits.index) : NULL) &&
                 add(response, "WWW-Authenticate", reply->status == MHD_HTTP_UNAUTHORIZED ? "Bearer" : NULL) &&
                 add(response, "Connection", current->owner->draining ? "close" : NULL);
    for (size_t i = 0; i < reply->header_count; i++) {
        added = added && add(response, reply->headers[i].name, reply->header_values + reply->headers[i].offset);
    }
    return added;
}
