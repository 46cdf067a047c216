/* Finds the one more parameter with which a refused request has an answer, by trying it. */
#ifndef API_ROUTES_CURES_H
#define API_ROUTES_CURES_H

#include "routes/route.h"

/* `answer_again` runs the call's route with its parameters as they now stand. The refusal gains a sentence for
 * the first cure that works. */
void offer_cure(call *c, bool (*answer_again)(call *c));

#endif
