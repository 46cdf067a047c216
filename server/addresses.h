/* Clients' addresses, and lists of networks. An IPv4 address is held in its IPv6 form. */
#ifndef SERVER_ADDRESSES_H
#define SERVER_ADDRESSES_H

#include "base/text.h"

#include <arpa/inet.h>

typedef struct in6_addr ip_address;

enum { MAX_NETWORKS = 64 };

typedef struct {
    size_t count;
    struct {
        ip_address start;
        unsigned bits;
    } items[MAX_NETWORKS];
} networks;

ip_address address_of(const struct sockaddr *peer);
void write_address(ip_address client, char text[INET6_ADDRSTRLEN]);

/* As a proxy writes one: with or without brackets and a port. */
bool read_address(span text, ip_address *found);

/* Addresses and networks such as 10.0.0.0/8, with commas between. */
bool read_networks(span text, networks *found);
bool is_among(ip_address client, const networks *list);

#endif
