#include "request/switches.h"

bool read_dead_band(const param *given, const quantity *level, const air_options *options, double *band,
                    problem *refusal) {
    const quantity difference = {.si = level->si, .ip = level->ip, .difference = true};
    reading written = {0, NULL};
    if (!given) {
        return true;
    }
    if (!param_reading(given, &difference, &written, refusal)) {
        return false;
    }
    if (!(written.number >= 0 && written.number < 1e6)) {
        return fail(refusal, PROBLEM_INVALID_VALUE, given->spec->name,
                    "Give a dead band of 0 or more, and of ordinary size.");
    }
    *band = reading_to_si(written, &difference, options->inch_pound);
    return true;
}

bool read_previous(const param *given, psychro_previous *previous, problem *refusal) {
    bool was_on = false;
    *previous = PSYCHRO_WAS_UNKNOWN;
    if (!param_boolean(given, &was_on, refusal)) {
        return false;
    }
    if (given) {
        *previous = was_on ? PSYCHRO_WAS_ON : PSYCHRO_WAS_OFF;
    }
    return true;
}
