/* Work that would stall a connection thread. Each job gets a thread, and the threads take turns on a fixed few
 * workers, so that no job waits for a longer one to end. */
#ifndef SERVER_WORKERS_H
#define SERVER_WORKERS_H

#include <pthread.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct workers workers;

typedef struct job {
    void (*accepted)(void *context); /* runs in workers_submit, before a thread can see the job */
    void (*run)(void *context);
    void (*finished)(void *context); /* runs once the job's place is free again; the job may then vanish */
    void *context;

    /* The pool's own; they start as zeros. */
    struct job *next;
    workers *pool;
    int64_t turn_began, worked; /* ns; the latter in the turns that are over */
    size_t own_bytes, shared_bytes;
    bool is_large;
} job;

/* First come, first served: those with a ticket under `admitted` are in. */
typedef struct {
    uint64_t tickets, admitted;
} gate;

enum { MAX_WORKERS = 256, MOST_IN_TURN = 64 /* jobs past the workers' number that have a thread */ };

struct workers {
    pthread_mutex_t lock;
    pthread_cond_t has_job, gate_moved;
    pthread_t threads[MAX_WORKERS + MOST_IN_TURN];
    size_t thread_count, most_threads, capacity, shared_bytes;
    int niceness;
    job *first, *last; /* not yet begun */
    gate turns, large;
    _Atomic size_t jobs, running;
    bool closed;
};

/* `count` jobs run at once, and `queue` more may wait. `niceness` is added to that of the process. */
void workers_begin(workers *pool, size_t count, size_t queue, int niceness);

/* False where the queue is full or closed. */
bool workers_submit(workers *pool, job *work);

/* A running job calls this often, and waits in it while others have their turn. Returns the ns that it has
 * worked. */
int64_t workers_share(job *work);

/* Runs what is queued, then ends the threads. */
void workers_stop(workers *pool);

#endif
