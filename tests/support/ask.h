/* For tests of routes: each request replaces `last`. In JSON bodies, ' stands for ". */
#ifndef TESTS_ASK_H
#define TESTS_ASK_H

#include "support/call_api.h"
#include "support/json.h"

#define ROOM_WET_BULB 17.8835 /* 25 degC and 50 % at sea level, by CoolProp */

static struct {
    api_reply reply;
    const char *text;
    json_t *json;
} last;

static inline unsigned ask_bytes(const char *target, const char *content_type, const char *body,
                                 size_t length) {
    buffer_free(&last.reply.body);
    json_decref(last.json);
    call_api(target, content_type, body, length, &last.reply);
    last.text = buffer_string(&last.reply.body);
    last.json = json_loads(last.text, JSON_REJECT_DUPLICATES | JSON_DECODE_INT_AS_REAL | JSON_ALLOW_NUL, NULL);
    if (strstr(last.reply.content_type, "json") && !last.json) {
        FAIL("%s did not give JSON: %.900s", target, last.text);
    }
    return last.reply.status;
}

static inline unsigned ask(const char *target, const char *body) {
    char *copy = body ? strdup(body) : NULL;
    for (char *at = copy; at && (*copy == '{' || *copy == '[') && (at = strchr(at, '\'')); at++) {
        *at = '"';
    }
    const unsigned status = ask_bytes(target, NULL, copy, copy ? strlen(copy) : 0);
    free(copy);
    return status;
}

static inline void answered(const char *target, const char *body) {
    if (ask(target, body) != 200) {
        FAIL("%s %.300s: %s", target, body ? body : "", last.text);
    }
}

/* `field` and `hint` may be NULL. */
static inline void refused(const char *target, const char *body, const char *code, const char *field,
                           const char *hint) {
    const unsigned status = ask(target, body);
    if (status != number_in(last.json, "status") || strcmp(string_in(last.json, "code"), code) != 0 ||
        (field && strcmp(string_in(last.json, "field"), field) != 0) ||
        (hint && !strstr(string_in(last.json, "detail"), hint))) {
        FAIL("%s %.300s: wanted %s, got %.900s", target, body ? body : "", code, last.text);
    }
}

static inline double number(const char *path) {
    return number_in(last.json, path);
}

static inline const char *string(const char *path) {
    return string_in(last.json, path);
}

static inline const char *header(const char *name) {
    for (size_t i = 0; i < last.reply.header_count; i++) {
        if (strcmp(last.reply.headers[i].name, name) == 0) {
            return last.reply.header_values + last.reply.headers[i].offset;
        }
    }
    return "(absent)";
}

#endif
