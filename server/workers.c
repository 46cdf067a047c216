#include "workers.h"

#include "base/blocks.h"
#include "base/text.h"
#include "clock.h"

#include <sys/resource.h>
#include <unistd.h>

#define TURN (SECOND / 100)

/* Each job has a little memory of its own, and all share some more. One that would pass that becomes large, and
 * there are only as many large jobs as workers. So the memory of jobs that wait their turn is bounded. */
#define OWN_BYTES (2 * MIB)
#define SHARED_BYTES (192 * MIB)

/* The next four hold the pool's lock. */
static void enter(workers *pool, gate *line) {
    for (const uint64_t ticket = line->tickets++; ticket >= line->admitted;) {
        pthread_cond_wait(&pool->gate_moved, &pool->lock);
    }
}

static void leave(workers *pool, gate *line) {
    line->admitted++;
    pthread_cond_broadcast(&pool->gate_moved);
}

static void begin_turn(job *work) {
    enter(work->pool, &work->pool->turns);
    work->pool->running++;
    work->turn_began = now();
}

static void end_turn(job *work) {
    work->worked += now() - work->turn_began;
    work->pool->running--;
    leave(work->pool, &work->pool->turns);
}

int64_t workers_share(job *work) {
    const int64_t in_turn = now() - work->turn_began;
    if (in_turn < TURN) {
        return work->worked + in_turn;
    }
    pthread_mutex_lock(&work->pool->lock);
    end_turn(work);
    begin_turn(work);
    pthread_mutex_unlock(&work->pool->lock);
    return work->worked;
}

static void take_memory(void *context, size_t bytes) {
    job *work = context;
    workers *pool = work->pool;
    work->own_bytes += bytes;
    if (work->is_large || work->own_bytes <= OWN_BYTES) {
        return;
    }
    pthread_mutex_lock(&pool->lock);
    work->is_large = pool->shared_bytes + bytes > SHARED_BYTES;
    if (work->is_large) {
        end_turn(work);
        enter(pool, &pool->large);
        pool->shared_bytes -= work->shared_bytes;
        work->shared_bytes = 0;
        begin_turn(work);
    } else {
        pool->shared_bytes += bytes;
        work->shared_bytes += bytes;
    }
    pthread_mutex_unlock(&pool->lock);
}

/* NULL once the pool is closed and empty. */
static job *begin_next(workers *pool) {
    pthread_mutex_lock(&pool->lock);
    while (!pool->first && !pool->closed) {
        pthread_cond_wait(&pool->has_job, &pool->lock);
    }
    job *next = pool->first;
    if (next) {
        pool->first = next->next;
        begin_turn(next);
    }
    pthread_mutex_unlock(&pool->lock);
    return next;
}

static void finish(job *work) {
    workers *pool = work->pool;
    pthread_mutex_lock(&pool->lock);
    end_turn(work);
    if (work->is_large) {
        leave(pool, &pool->large);
    }
    pool->shared_bytes -= work->shared_bytes;
    pool->jobs--;
    pthread_mutex_unlock(&pool->lock);
    work->finished(work->context);
}

static void *take_jobs(void *context) {
    workers *pool = context;
    setpriority(PRIO_PROCESS, (id_t)gettid(), getpriority(PRIO_PROCESS, 0) + pool->niceness);
    for (job *next = NULL; (next = begin_next(pool));) {
        meter_this_thread(take_memory, next);
        next->run(next->context);
        meter_this_thread(NULL, NULL);
        finish(next);
    }
    return NULL;
}

void workers_begin(workers *pool, size_t count, size_t queue, int niceness) {
    *pool = (workers){.lock = PTHREAD_MUTEX_INITIALIZER,
                      .has_job = PTHREAD_COND_INITIALIZER,
                      .gate_moved = PTHREAD_COND_INITIALIZER,
                      .most_threads = count + MOST_IN_TURN,
                      .capacity = count + queue,
                      .niceness = niceness,
                      .turns.admitted = count,
                      .large.admitted = count};
}

bool workers_submit(workers *pool, job *work) {
    pthread_mutex_lock(&pool->lock);
    const bool has_room = !pool->closed && pool->jobs < pool->capacity;
    if (has_room && pool->jobs >= pool->thread_count && pool->thread_count < pool->most_threads) {
        pool->thread_count += pthread_create(&pool->threads[pool->thread_count], NULL, take_jobs, pool) == 0;
    }
    const bool accepted = has_room && pool->thread_count > 0;
    if (accepted) {
        work->accepted(work->context);
        work->pool = pool;
        *(pool->first ? &pool->last->next : &pool->first) = work;
        pool->last = work;
        pool->jobs++;
        pthread_cond_signal(&pool->has_job);
    }
    pthread_mutex_unlock(&pool->lock);
    return accepted;
}

void workers_stop(workers *pool) {
    pthread_mutex_lock(&pool->lock);
    pool->closed = true;
    pthread_cond_broadcast(&pool->has_job);
    pthread_mutex_unlock(&pool->lock);
    for (size_t i = 0; i < pool->thread_count; i++) {
        pthread_join(pool->threads[i], NULL);
    }
}
