/* Long work takes turns with other requests, and ends when its time is up or its client has gone. */
#ifndef API_BASE_TURNS_H
#define API_BASE_TURNS_H

#include "base/problem.h"

typedef enum { KEEP_WORKING, CLIENT_GONE, OUT_OF_TIME } api_interrupt;

/* It may hold the thread up while others have their turn. */
typedef api_interrupt turn_keeper(void *context);

/* `keeper` is NULL for work that nothing interrupts. */
void keep_turns_of_this_thread(turn_keeper *keeper, void *context);

/* Long work calls this every millisecond or so. False, with a refusal, once it should stop. */
bool take_turn(problem *refusal);

/* The same, for a loop of short steps: it acts on every 1,024th. */
static inline bool take_turn_at(size_t step, problem *refusal) {
    return step % 1024 != 0 || take_turn(refusal);
}

#endif
