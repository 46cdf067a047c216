/* Turns bytes of any common encoding into UTF-8. */
#ifndef API_BASE_DECODE_H
#define API_BASE_DECODE_H

#include "base/problem.h"
#include "base/text.h"

typedef struct {
    span text; /* valid UTF-8, with no byte-order mark and no NUL */
    const char *encoding;
    buffer storage; /* empty where `text` points into the input; the caller frees it, after a failure too */
} decoded;

/* Whether the bytes start with the mark of UTF-16 or UTF-32. */
bool has_wide_bom(span bytes);

#define USUAL_LEGACY "Windows-1252"

/* `legacy` is the encoding of text that is no Unicode, and `code` the refusal for bytes that are no text. */
bool decode_text(span bytes, const char *legacy, problem_code code, decoded *result, problem *refusal);

#endif
