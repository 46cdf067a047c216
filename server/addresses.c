#include "addresses.h"

#include <stdio.h>

enum { IPV4_START = 12 }; /* bytes */

static ip_address from_ipv4(struct in_addr plain) {
    ip_address mapped = {.s6_addr = {[10] = 0xff, [11] = 0xff}};
    memcpy(mapped.s6_addr + IPV4_START, &plain, sizeof plain);
    return mapped;
}

ip_address address_of(const struct sockaddr *peer) {
    const void *any = peer;
    return peer->sa_family == AF_INET6 ? ((const struct sockaddr_in6 *)any)->sin6_addr
                                       : from_ipv4(((const struct sockaddr_in *)any)->sin_addr);
}

void write_address(ip_address client, char text[INET6_ADDRSTRLEN]) {
    const bool is_ipv4 = IN6_IS_ADDR_V4MAPPED(&client);
    inet_ntop(is_ipv4 ? AF_INET : AF_INET6, client.s6_addr + (is_ipv4 ? IPV4_START : 0), text,
              INET6_ADDRSTRLEN);
}

static bool read_bare(span text, ip_address *found) {
    char copy[INET6_ADDRSTRLEN + 1];
    struct in_addr plain;
    snprintf(copy, sizeof copy, "%.*s", QUOTED(text));
    if (inet_pton(AF_INET, copy, &plain) == 1) {
        *found = from_ipv4(plain);
        return true;
    }
    return inet_pton(AF_INET6, copy, found) == 1;
}

bool read_address(span text, ip_address *found) {
    const bool bracketed = starts_with(text, "[");
    span rest = span_from(text, bracketed);
    span host = rest;
    return read_bare(text, found) || (next_part(&rest, bracketed ? ']' : ':', &host) && read_bare(host, found));
}

static bool read_prefix(span digits, bool is_ipv4, unsigned *bits) {
    bool valid = digits.length > 0 && digits.length <= 3;
    *bits = 0;
    for (size_t i = 0; valid && i < digits.length; i++) {
        valid = is_digit(digits.at[i]);
        *bits = *bits * 10 + (unsigned)(digits.at[i] - '0');
    }
    *bits += is_ipv4 ? 8 * IPV4_START : 0;
    return valid && *bits <= 128;
}

bool read_networks(span text, networks *found) {
    found->count = 0;
    for (span item; next_part(&text, ',', &item); found->count++) {
        span start = item = trimmed(item);
        const bool has_prefix = memchr(item.at, '/', item.length);
        if (found->count == MAX_NETWORKS || !next_part(&item, '/', &start) ||
            !read_bare(start, &found->items[found->count].start)) {
            return false;
        }
        found->items[found->count].bits = 128;
        if (has_prefix &&
            !read_prefix(item, !memchr(start.at, ':', start.length), &found->items[found->count].bits)) {
            return false;
        }
    }
    return true;
}

bool is_among(ip_address client, const networks *list) {
    for (size_t i = 0; i < list->count; i++) {
        const uint8_t *start = list->items[i].start.s6_addr;
        const unsigned whole = list->items[i].bits / 8;
        const unsigned more = list->items[i].bits % 8;
        if (memcmp(start, client.s6_addr, whole) == 0 &&
            (more == 0 || (start[whole] ^ client.s6_addr[whole]) >> (8 - more) == 0)) {
            return true;
        }
    }
    return false;
}
