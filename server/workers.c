#include "workers.h"

#include <sys/resource.h>
#include <unistd.h>

#define NICENESS 10 /* so that single states and health checks win the processor */

static void *take_jobs(void *context) {
    workers *pool = context;
    setpriority(PRIO_PROCESS, (id_t)gettid(), getpriority(PRIO_PROCESS, 0) + NICENESS);
    for (;;) {
        pthread_mutex_lock(&pool->lock);
        while (!pool->first && !pool->closed) {
            pthread_cond_wait(&pool->changed, &pool->lock);
        }
        const job *next = pool->first;
        if (next) {
            pool->first = next->next;
            pool->waiting--;
            pool->running++;
        }
        pthread_mutex_unlock(&pool->lock);
        if (!next) {
            return NULL;
        }
        next->run(next->context);
        pool->running--;
        next->finished(next->context);
    }
}

bool workers_start(workers *pool, size_t threads, size_t queue) {
    *pool = (workers){
        .lock = PTHREAD_MUTEX_INITIALIZER, .changed = PTHREAD_COND_INITIALIZER, .capacity = threads + queue};
    while (pool->thread_count < threads &&
           pthread_create(&pool->threads[pool->thread_count], NULL, take_jobs, pool) == 0) {
        pool->thread_count++;
    }
    return pool->thread_count == threads;
}

bool workers_submit(workers *pool, job *work) {
    pthread_mutex_lock(&pool->lock);
    const bool accepted = !pool->closed && pool->waiting + pool->running < pool->capacity;
    if (accepted) {
        work->accepted(work->context);
        work->next = NULL;
        *(pool->first ? &pool->last->next : &pool->first) = work;
        pool->last = work;
        pool->waiting++;
        pthread_cond_signal(&pool->changed);
    }
    pthread_mutex_unlock(&pool->lock);
    return accepted;
}

void workers_stop(workers *pool) {
    pthread_mutex_lock(&pool->lock);
    pool->closed = true;
    pthread_cond_broadcast(&pool->changed);
    pthread_mutex_unlock(&pool->lock);
    for (size_t i = 0; i < pool->thread_count; i++) {
        pthread_join(pool->threads[i], NULL);
    }
}
