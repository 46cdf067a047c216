/* The listening socket, and the health probe that calls it. */
#ifndef SERVER_LISTENER_H
#define SERVER_LISTENER_H

#include "settings.h"

#include <stddef.h>

/* Returns the socket, or -1 after printing why not. A port of 0 is replaced by the one that was taken. */
int open_listener(settings *chosen);

/* Where a client on this machine finds the service. */
void local_url(const settings *chosen, char *url, size_t size);

/* These return the exit status. The second takes its settings from the psychrod with the lowest process id. */
int run_probe(const settings *chosen);
int probe_running(void);

#endif
