/* Watches the open connections: their deadlines and their number. */
#ifndef SERVER_CONNECTIONS_H
#define SERVER_CONNECTIONS_H

#include "clock.h"

#include <pthread.h>
#include <stdatomic.h>
#include <stdbool.h>

typedef enum { WAITING, RECEIVING, WORKING, REPLYING } connection_phase;

typedef struct watched {
    struct watched *previous, *next;
    int socket;
    bool dropped;
    _Atomic connection_phase phase;
    _Atomic int64_t deadline; /* ns; past it the connection is closed */
} watched;

enum { MAX_LINGERING = 32 };

typedef struct {
    pthread_mutex_t lock;
    pthread_t thread;
    watched ring;
    size_t limit;
    _Atomic size_t count;
    atomic_bool stop;
    size_t lingering_count;
    struct {
        int socket;
        int64_t deadline;
    } lingering[MAX_LINGERING];
} watchdog;

bool watchdog_start(watchdog *dog, size_t limit);
void watchdog_stop(watchdog *dog);

/* At the limit, the waiting connection nearest its deadline is closed; if none waits, the new one is. */
void watchdog_add(watchdog *dog, watched *connection);
void watchdog_remove(watchdog *dog, watched *connection);

/* Goes on reading an upload that was refused early. Closing on unread bytes would reset the connection,
 * and the client would lose the refusal. */
void watchdog_linger(watchdog *dog, int socket);

size_t watchdog_requests_in_flight(watchdog *dog);

#endif
