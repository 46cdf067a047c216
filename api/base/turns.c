#include "base/turns.h"

static _Thread_local struct {
    turn_keeper *keeper;
    void *context;
} turns;

void keep_turns_of_this_thread(turn_keeper *keeper, void *context) {
    turns.keeper = keeper;
    turns.context = context;
}

bool take_turn(problem *refusal) {
    const api_interrupt interrupt = turns.keeper ? turns.keeper(turns.context) : KEEP_WORKING;
    if (interrupt == OUT_OF_TIME) {
        return fail(refusal, PROBLEM_TOO_LARGE, NULL,
                    "This request takes longer than the service allows for one. Send it in smaller pieces.");
    }
    if (interrupt == CLIENT_GONE) {
        return fail(refusal, PROBLEM_BUSY, NULL,
                    "The work was stopped before it was done. Send the request again.");
    }
    return true;
}
