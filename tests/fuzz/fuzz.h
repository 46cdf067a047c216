/* What the fuzz targets share. The first byte of an input picks the route. */
#ifndef TESTS_FUZZ_H
#define TESTS_FUZZ_H

#include "base/text.h"
#include "support/call_api.h"

#include <ctype.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

#define REQUIRE(condition) ((condition) ? (void)0 : (fprintf(stderr, "failed: %s\n", #condition), abort()))

/* No tag is a script or holds a number that is none. The text between tags is the user's, and may say anything.
 */
static inline bool tags_are_sound(const char *svg) {
    bool in_tag = false;
    for (const char *at = svg; *at; at++) {
        in_tag = *at == '<' || (in_tag && *at != '>');
        const bool after_letter = at > svg && islower((unsigned char)at[-1]);
        if (in_tag && (!strncmp(at, "<script", 7) || (!after_letter && !strncmp(at, "nan", 3)))) {
            return false;
        }
    }
    return true;
}

/* Whatever comes in, what goes out is valid UTF-8, valid JSON where it says so, and no server error. */
static inline void check_reply(const char *target, const char *content_type, const char *body, size_t length) {
    api_reply reply;
    call_api(target, content_type, body, length, &reply);
    const span text = {buffer_string(&reply.body), reply.body.length};
    REQUIRE(reply.status < 500 && is_utf8(text));
    if (strstr(reply.content_type, "json")) {
        json_t *json = json_loadb(text.at, text.length,
                                  JSON_REJECT_DUPLICATES | JSON_DECODE_INT_AS_REAL | JSON_ALLOW_NUL, NULL);
        REQUIRE(json_is_object(json));
        json_decref(json);
    }
    REQUIRE(!strstr(reply.content_type, "svg") || tags_are_sound(text.at));
    buffer_free(&reply.body);
}

#endif
