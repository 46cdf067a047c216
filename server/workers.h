/* A fixed pool of threads with a bounded queue, for work that would stall a connection thread. */
#ifndef SERVER_WORKERS_H
#define SERVER_WORKERS_H

#include <pthread.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>

typedef struct job {
    struct job *next;
    void (*accepted)(void *context); /* runs in workers_submit, before a worker can see the job */
    void (*run)(void *context);
    void (*finished)(void *context); /* runs once the job's place is free again; the job may then vanish */
    void *context;
} job;

enum { MAX_WORKERS = 256 };

typedef struct {
    pthread_mutex_t lock;
    pthread_cond_t changed;
    pthread_t threads[MAX_WORKERS];
    size_t thread_count, capacity;
    job *first, *last;
    _Atomic size_t waiting, running;
    bool closed;
} workers;

bool workers_start(workers *pool, size_t threads, size_t queue);

/* False where the queue is full or closed. */
bool workers_submit(workers *pool, job *work);

/* Runs what is queued, then ends the threads. */
void workers_stop(workers *pool);

#endif
