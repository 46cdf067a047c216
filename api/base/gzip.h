/* Packs gzip, and unpacks it within a limit. */
#ifndef API_BASE_GZIP_H
#define API_BASE_GZIP_H

#include "base/problem.h"

static inline bool is_gzip(span bytes) {
    return starts_with(bytes, "\x1f\x8b");
}

/* Takes every member of the stream. `code` is the refusal for a damaged one. The caller frees `out`. */
bool unpack_gzip(span bytes, size_t limit, problem_code code, buffer *out, problem *refusal);

/* Replaces the text by its gzip. False, with the text as it was, where that saves less than a quarter, or
 * memory or time is short. */
bool pack_gzip(buffer *text);

#endif
