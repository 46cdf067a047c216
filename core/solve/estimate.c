#include "solve/estimate.h"

#include <string.h>

void note_weakest(weak_link weakest, psychro_state *state) {
    state->weakest.input = (psychro_property)weakest.input;
    state->weakest.output = (psychro_property)weakest.output;
    state->weakest.reading_error = weakest.reading_error;
    state->weakest.shift = weakest.shift;
    state->warnings |= weakest.share_of_limit > 1 ? PSYCHRO_ILL_CONDITIONED : 0;
}

bool estimate(const psychro_input inputs[3], const slopes *local, psychro_state *state, sensitivities *moves) {
    propagated found;
    propagate(inputs, state->value, local, PSYCHRO_ALL_PROPERTIES, &found);
    if (!isfinite(1 / found.determinant)) {
        return false;
    }
    memcpy(state->error, found.error, sizeof state->error);
    memcpy(state->uncertainty, found.uncertainty, sizeof state->uncertainty);
    memcpy(moves->by, found.by, sizeof moves->by);
    note_weakest(found.weakest, state);
    return true;
}
