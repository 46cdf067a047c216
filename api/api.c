/* Reads a request's parameters, runs its route, and turns a failure into a problem. */
#include "input/arena.h"
#include "output/json.h"
#include "output/wording.h"
#include "routes/route.h"

#include <stdio.h>

enum { LONGEST_HEADER_VALUE = 1200, JSON_MEMORY_PER_BYTE = 100 };

void api_start(void) {
    arena_install();
}

static void begin_reply(api_reply *reply, unsigned status, const char *content_type) {
    reply->status = status;
    reply->content_type = content_type;
    reply->body = (buffer){0};
    reply->header_count = reply->header_bytes = reply->rows = reply->failed_rows = 0;
    reply->model = PSYCHRO_AUTO;
}

void api_add_header(api_reply *reply, const char *name, const char *value) {
    const size_t left = REPLY_HEADER_BYTES - reply->header_bytes;
    if (reply->header_count == MAX_REPLY_HEADERS || left < 16 || !*value) {
        return;
    }
    char *to = reply->header_values + reply->header_bytes;
    const size_t most = (left < LONGEST_HEADER_VALUE ? left : LONGEST_HEADER_VALUE) - 8;
    size_t length = 0;
    for (; *value && length < most; value++) {
        const bool plain = *value >= ' ' && *value <= '~';
        length += (size_t)snprintf(to + length, 4, plain ? "%c" : "%%%02X", (unsigned char)*value);
    }
    length += (size_t)snprintf(to + length, 4, "%s", *value ? "..." : "");
    reply->headers[reply->header_count].name = name;
    reply->headers[reply->header_count++].offset = reply->header_bytes;
    reply->header_bytes += length + 1;
}

void add_built_header(call *c, const char *name, buffer *text) {
    api_add_header(c->reply, name, buffer_string(text));
    text->length = 0;
    buffer_absorb(c->out, text); /* passes on a failed allocation */
}

void add_warning_codes(call *c, buffer *list, uint32_t warnings) {
    for (; warnings; warnings &= warnings - 1) {
        out_raw(list, warning_code(__builtin_ctz(warnings)));
    }
    add_built_header(c, "Psychro-Warnings", list);
}

void api_refuse(const problem *refusal, api_reply *reply) {
    begin_reply(reply, problem_kinds[refusal->code].status, "application/problem+json");
    write_problem(&reply->body, NULL, refusal);
    buffer_char(&reply->body, '\n');
    if (refusal->code == PROBLEM_BUSY) {
        api_add_header(reply, "Retry-After", "1");
    }
}

bool fail_reply_too_large(call *c) {
    return fail(&c->refusal, PROBLEM_TOO_LARGE, NULL,
                "The reply would be over %zu MiB. Ask for fewer fields or digits, or send fewer rows.",
                MAX_BUFFER_BYTES / MIB);
}

static bool check_output(call *c) {
    if (c->out->state == BUFFER_TOO_LARGE) {
        return fail_reply_too_large(c);
    }
    return c->out->state == BUFFER_GOOD || fail_no_memory(&c->refusal);
}

bool may_continue(call *c) {
    const api_interrupt interrupt = c->request->interrupt ? atomic_load(c->request->interrupt) : KEEP_WORKING;
    if (interrupt == OUT_OF_TIME) {
        return fail(&c->refusal, PROBLEM_TOO_LARGE, NULL,
                    "This request takes longer than the service allows for one. Send it in smaller pieces.");
    }
    return interrupt == KEEP_WORKING ? check_output(c)
                                     : fail(&c->refusal, PROBLEM_BUSY, NULL,
                                            "The work was stopped before it was done. Send the request again.");
}

static bool read_body_text(call *c, span body) {
    const char *type = c->request->content_type ? c->request->content_type : "";
    if (body.length == 0) {
        return true;
    }
    if (*body.at == '{' || *body.at == '[' || (strstr(type, "json") && !memchr(body.at, '=', body.length))) {
        const bool is_batch = c->request->route->body == BODY_OR_ARRAY;
        json_t *json = is_batch ? parse_lifting_columns(body, c->columns, &c->refusal)
                                : parse_json(body, NULL, &c->refusal);
        if (json_is_array(json) && !is_batch) {
            return fail(&c->refusal, PROBLEM_MALFORMED_BODY, NULL,
                        "The body must be a JSON object. For many readings, use /batch.");
        }
        c->array = json_is_array(json) ? json : NULL;
        return json && (c->array || params_add_json(&c->args, json));
    }
    if (!memchr(body.at, '=', body.length) || starts_with(body, "--") || *body.at == '\'' || *body.at == '<') {
        return fail(&c->refusal, PROBLEM_MALFORMED_BODY, NULL,
                    "The body is neither a JSON object nor a URL-encoded form. Send {\"dry_bulb\": 25, \"rh\": "
                    "50} or dry_bulb=25&rh=50; files go to /table.");
    }
    return params_add_query(&c->args, body);
}

/* Windows tools save JSON as UTF-16; the byte-order mark says so. */
static bool read_body(call *c) {
    const span body = {c->request->body, c->request->body_length};
    if (body.length == 0 || c->request->route->body == BODY_FILE) {
        return true;
    }
    if (!has_wide_bom(body)) {
        return read_body_text(c, trimmed(without_bom(body)));
    }
    return decode_text(body, PROBLEM_MALFORMED_BODY, &c->wide_body, &c->refusal) &&
           read_body_text(c, trimmed(c->wide_body.text));
}

static bool serve(call *c) {
    const route *chosen = c->request->route;
    params_begin(&c->args, chosen->groups, &c->refusal);
    if (chosen->groups && !(params_add_query(&c->args, span_of(c->request->query)) && read_body(c) &&
                            params_check_required(&c->args))) {
        return false;
    }
    const char *json_type = c->reply->content_type;
    if (!chosen->handle(c)) {
        return false;
    }
    if (c->reply->content_type == json_type) {
        buffer_char(c->out, '\n');
    }
    return check_output(c);
}

void api_handle(const api_request *request, api_reply *reply) {
    call c;
    c.request = request;
    c.reply = reply;
    c.out = &reply->body;
    c.array = NULL;
    c.wide_body.storage = (buffer){0};
    begin_reply(reply, 200, "application/json");
    const size_t allowance = 32 * MIB + JSON_MEMORY_PER_BYTE * request->body_length;
    arena_open(allowance < MAX_JSON_MEMORY ? allowance : MAX_JSON_MEMORY);
    if (!serve(&c)) {
        buffer_free(&reply->body);
        api_refuse(&c.refusal, reply);
    }
    buffer_free(&c.wide_body.storage);
    arena_close();
}
