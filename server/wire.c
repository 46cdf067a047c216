/* Writes to a connection past libmicrohttpd. The texts are short, so the socket takes them whole. */
#include "service.h"

void send_directly(const exchange *current, span bytes) {
    if (current->shown) {
        gnutls_record_send(
            MHD_get_connection_info(current->connection, MHD_CONNECTION_INFO_GNUTLS_SESSION)->tls_session,
            bytes.at, bytes.length);
    } else {
        send(current->watch.socket, bytes.at, bytes.length, MSG_NOSIGNAL);
    }
}

void send_reply_directly(const exchange *current) {
    const api_reply *reply = &current->reply;
    const bool any_origin = strcmp(current->owner->chosen.cors_origins, "*") == 0;
    buffer text = {0};
    buffer_printf(
        &text, "HTTP/1.1 %u %s\r\nConnection: close\r\n%sContent-Type: %s\r\nContent-Length: %zu\r\n\r\n",
        reply->status, MHD_get_reason_phrase_for(reply->status),
        any_origin ? "Access-Control-Allow-Origin: *\r\n" : "", reply->content_type, reply->body.length);
    if (strcmp(current->method, "HEAD") != 0) {
        buffer_add(&text, reply->body.data, reply->body.length);
    }
    send_directly(current, (span){text.data, text.length});
    shutdown(current->watch.socket, SHUT_WR);
    buffer_free(&text);
}
