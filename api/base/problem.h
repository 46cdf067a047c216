/* Refusals, as RFC 9457 problem details. */
#ifndef API_BASE_PROBLEM_H
#define API_BASE_PROBLEM_H

#include "base/buffer.h"
#include "psychro/common.h"

typedef enum {
    PROBLEM_MALFORMED_BODY,
    PROBLEM_UNKNOWN_PARAMETER,
    PROBLEM_INVALID_VALUE,
    PROBLEM_WRONG_INPUT_COUNT,
    PROBLEM_MISSING_VALUE,
    PROBLEM_IMPOSSIBLE_STATE,
    PROBLEM_OUT_OF_RANGE,
    PROBLEM_OUTSIDE_MODEL_RANGE,
    PROBLEM_UNSUPPORTED_INPUTS,
    PROBLEM_TOLERANCE_NOT_MET,
    PROBLEM_DEPENDENT_INPUTS,
    PROBLEM_AMBIGUOUS_UNIT,
    PROBLEM_UNREADABLE_TABLE,
    PROBLEM_UNAUTHORIZED,
    PROBLEM_NOT_FOUND,
    PROBLEM_METHOD_NOT_ALLOWED,
    PROBLEM_TOO_LARGE,
    PROBLEM_BUSY,
    PROBLEM_UNSUPPORTED_ENCODING,
    PROBLEM_RATE_LIMITED,
    PROBLEM_HEADERS_TOO_LARGE,
    PROBLEM_CODES
} problem_code;

typedef struct {
    const char *code;
    unsigned status;
    const char *title;
} problem_kind;

extern const problem_kind problem_kinds[PROBLEM_CODES];

/* A request that works. */
typedef struct {
    const char *path;
    const char *text; /* its query, or its JSON body; NULL where there is no example */
    bool is_body;
} example_request;

typedef struct {
    problem_code code;
    int step;       /* of a process, or -1 */
    char field[96]; /* empty where no one field is at fault */
    char detail[1000];
    const char *extra; /* more JSON members, or NULL; the writer of the problem keeps them alive */
    example_request example;
} problem;

/* Always returns false, so that a reader can `return fail(...)`. `field` may be NULL. */
bool fail(problem *refusal, problem_code code, const char *field, const char *format, ...) PRINTF_LIKE(4);
bool fail_no_memory(problem *refusal);

/* Adds to the detail, and to the front of the field ("steps.0" and "power" give "steps.0.power"). */
void problem_append(problem *refusal, const char *format, ...) PRINTF_LIKE(2);
bool problem_within(problem *refusal, const char *parent);

problem_code problem_for_status(psychro_status status);

/* The members of the problem, without braces. */
void write_problem_members(buffer *out, const problem *refusal);
void write_problem(buffer *out, const char *key, const problem *refusal);

#endif
