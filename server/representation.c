/* How a finished reply travels: packed, or not at all where the client has it already. */
#include "base/gzip.h"
#include "base/number_in.h"
#include "service.h"

#include <libdeflate.h>
#include <stdio.h>

#define LEAST_PACKED (4 * KIB) /* a single state is faster as it is */

/* RFC 9110, 12.5.3: a coding's own entry wins over "*", and q=0 refuses it. */
static bool accepts_gzip(const char *header) {
    double weights[2] = {-1, 0}; /* of gzip, and of anything */
    span list = span_of(header);
    for (span item, name; next_part(&list, ',', &item);) {
        const int index = next_part(&item, ';', &name) ? word_index(trimmed(name), "gzip x-gzip *") : -1;
        if (index >= 0) {
            weights[index / 2] = next_part(&item, '=', &name) ? scan_number(trimmed(item)).value : 1;
        }
    }
    return weights[weights[0] < 0] > 0;
}

/* The tag is weak, so that it serves the packed reply and the plain one alike. */
static void tag(const char *known, api_reply *reply) {
    char text[48];
    snprintf(text, sizeof text, "W/\"%zx-%08x\"", reply->body.length,
             libdeflate_crc32(0, reply->body.data, reply->body.length));
    api_add_header(reply, "ETag", text);
    api_add_header(reply, "Cache-Control", "no-cache");
    if (strstr(known, text + strlen("W/")) || strcmp(known, "*") == 0) {
        reply->status = MHD_HTTP_NOT_MODIFIED; /* libmicrohttpd leaves the body out, and keeps its length */
    }
}

void represent(exchange *current) {
    api_reply *reply = &current->reply;
    buffer known = {0};
    buffer codings = {0};
    if (current->traits.unchanging && reply->status == MHD_HTTP_OK) {
        read_list_header(current, "if-none-match", &known);
        tag(buffer_string(&known), reply);
    }
    if (reply->body.length >= LEAST_PACKED && reply->header_count + 2 <= MAX_REPLY_HEADERS) {
        read_list_header(current, "accept-encoding", &codings);
        api_add_header(reply, "Vary", "Accept-Encoding");
        if (accepts_gzip(buffer_string(&codings)) && pack_gzip(&reply->body)) {
            api_add_header(reply, "Content-Encoding", "gzip");
        }
    }
    buffer_free(&known);
    buffer_free(&codings);
}
