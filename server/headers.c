/* The headers of a request and of its reply: framing, the API key, CORS and the request's id. */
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
        *members[index] = value ? value : "";
    }
    return MHD_YES;
}

void read_headers(exchange *current) {
    current->headers = (request_headers){0};
    MHD_get_connection_values_n(current->connection, MHD_HEADER_KIND, note_header, &current->headers);
}

/* libmicrohttpd lets these through, and a proxy in front might cut the stream elsewhere. */
bool check_framing(const request_headers *headers, problem *refusal) {
    if (headers->repeated_framing || (headers->content_length && headers->transfer_encoding)) {
        return fail(refusal, PROBLEM_MALFORMED_BODY, NULL,
                    "The body's length is stated more than once. Send one Content-Length, or "
                    "Transfer-Encoding: chunked.");
    }
    if ((headers->transfer_encoding && !same_word(span_of(headers->transfer_encoding), "chunked")) ||
        (headers->content_encoding && !same_word(span_of(headers->content_encoding), "identity"))) {
        return fail(refusal, PROBLEM_MALFORMED_BODY, NULL,
                    "The body is compressed, or in an unknown encoding. Send it as it is, whole or chunked.");
    }
    return true;
}

/* The time depends on the length of what was offered, and on nothing about the key. */
static bool is_key(span key, const char *offered, size_t length) {
    size_t difference = key.length ^ length;
    for (size_t i = 0; i < length; i++) {
        difference |= (unsigned char)(offered[i] ^ ((const volatile char *)key.at)[i % key.length]);
    }
    return difference == 0;
}

bool check_api_key(const exchange *current, problem *refusal) {
    const span key = current->owner->api_key;
    if (key.length == 0 || current->traits.open) {
        return true;
    }
    const char *header = current->headers.api_key;
    const char *bearer = current->headers.authorization;
    bearer = bearer && strlen(bearer) > 7 && same_word((span){bearer, 7}, "Bearer ") ? bearer + 7 : NULL;
    const char *parameter = NULL;
    size_t parameter_length = 0;
    MHD_lookup_connection_value_n(current->connection, MHD_GET_ARGUMENT_KIND, "api_key", strlen("api_key"),
                                  &parameter, &parameter_length);
    return (header && is_key(key, header, strlen(header))) || (bearer && is_key(key, bearer, strlen(bearer))) ||
           (parameter && is_key(key, parameter, parameter_length)) ||
           fail(refusal, PROBLEM_UNAUTHORIZED, "api_key",
                "Send the service's API key in the X-API-Key header, as a bearer token, or as the query "
                "parameter api_key.");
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
                    "*, Content-Type, Authorization, X-API-Key, X-Request-Id") &&
                add(response, "Access-Control-Max-Age", "86400");
    } else if (origin && current->headers.origin) {
        added =
            added &&
            add(response, "Access-Control-Expose-Headers",
                "Psychro-Model, Psychro-Error-Estimate, Psychro-Warnings, Psychro-Assumed, Psychro-Detected, "
                "Psychro-Failed-Rows, X-Request-Id, Retry-After, Content-Disposition");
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
