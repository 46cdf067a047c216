#include "listener.h"

#include <errno.h>
#include <netdb.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

static int listen_on(const struct addrinfo *address) {
    const int on = 1;
    const int off = 0;
    const int listener = socket(address->ai_family, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);
    if (listener < 0) {
        return -1;
    }
    setsockopt(listener, SOL_SOCKET, SO_REUSEADDR, &on, sizeof on);
    if (address->ai_family == AF_INET6) {
        setsockopt(listener, IPPROTO_IPV6, IPV6_V6ONLY, &off, sizeof off);
    }
    if (bind(listener, address->ai_addr, address->ai_addrlen) != 0 || listen(listener, SOMAXCONN) != 0) {
        const int reason = errno;
        close(listener);
        errno = reason;
        return -1;
    }
    return listener;
}

int open_listener(settings *chosen) {
    char port[16];
    snprintf(port, sizeof port, "%ld", chosen->port);
    const struct addrinfo hints = {.ai_family = strchr(chosen->host, ':') ? AF_INET6 : AF_INET,
                                   .ai_socktype = SOCK_STREAM,
                                   .ai_flags = AI_NUMERICSERV};
    struct addrinfo *address = NULL;
    const int lookup = getaddrinfo(chosen->host, port, &hints, &address);
    if (lookup != 0) {
        fprintf(stderr,
                "psychrod: --host \"%s\" is not an address of this machine: %s. Try 127.0.0.1 or 0.0.0.0.\n",
                chosen->host, gai_strerror(lookup));
        return -1;
    }
    const int listener = listen_on(address);
    if (listener < 0) {
        fprintf(stderr, "psychrod: cannot listen on %s port %s: %s. Choose another --host or --port.\n",
                chosen->host, port, strerror(errno));
    } else if (getsockname(listener, address->ai_addr, &address->ai_addrlen) == 0) {
        struct sockaddr_in bound; /* IPv6 keeps its port in the same place */
        memcpy(&bound, address->ai_addr, sizeof bound);
        chosen->port = ntohs(bound.sin_port);
    }
    freeaddrinfo(address);
    return listener;
}

void local_url(const settings *chosen, char *url, size_t size) {
    const char *host =
        strcmp(chosen->host, "0.0.0.0") == 0 || strcmp(chosen->host, "::") == 0 ? "127.0.0.1" : chosen->host;
    const bool bracketed = strchr(host, ':') != NULL;
    snprintf(url, size, "%s://%s%s%s:%ld", chosen->tls_cert ? "https" : "http", bracketed ? "[" : "", host,
             bracketed ? "]" : "", chosen->port);
}
