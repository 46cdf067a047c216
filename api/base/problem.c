#include "base/problem.h"

#include "base/json.h"

#include <stdarg.h>
#include <stdio.h>

const problem_kind problem_kinds[PROBLEM_CODES] = {
    [PROBLEM_MALFORMED_BODY] = {"malformed_body", 400, "The request cannot be read"},
    [PROBLEM_UNKNOWN_PARAMETER] = {"unknown_parameter", 400, "Unknown parameter"},
    [PROBLEM_INVALID_VALUE] = {"invalid_value", 400, "Invalid value"},
    [PROBLEM_WRONG_INPUT_COUNT] = {"wrong_input_count", 400, "Too few or too many inputs"},
    [PROBLEM_MISSING_VALUE] = {"missing_value", 422, "A reading is missing"},
    [PROBLEM_IMPOSSIBLE_STATE] = {"impossible_state", 422, "No such state exists"},
    [PROBLEM_OUT_OF_RANGE] = {"out_of_range", 422, "Out of range"},
    [PROBLEM_OUTSIDE_MODEL_RANGE] = {"outside_model_range", 422, "Outside the model's range"},
    [PROBLEM_UNSUPPORTED_INPUTS] = {"unsupported_inputs", 422, "These inputs are not supported together"},
    [PROBLEM_TOLERANCE_NOT_MET] = {"tolerance_not_met", 422, "No model meets the tolerance"},
    [PROBLEM_DEPENDENT_INPUTS] = {"dependent_inputs", 422, "The inputs do not fix a state"},
    [PROBLEM_AMBIGUOUS_UNIT] = {"ambiguous_unit", 422, "The unit is ambiguous"},
    [PROBLEM_UNREADABLE_TABLE] = {"unreadable_table", 422, "The table cannot be read"},
    [PROBLEM_UNAUTHORIZED] = {"unauthorized", 401, "An API key is needed"},
    [PROBLEM_NOT_FOUND] = {"not_found", 404, "No such route"},
    [PROBLEM_METHOD_NOT_ALLOWED] = {"method_not_allowed", 405, "Method not allowed"},
    [PROBLEM_TOO_LARGE] = {"too_large", 413, "Too large"},
    [PROBLEM_BUSY] = {"busy", 503, "The service is busy"},
    [PROBLEM_UNSUPPORTED_ENCODING] = {"unsupported_encoding", 415, "The body's encoding is not supported"},
    [PROBLEM_RATE_LIMITED] = {"rate_limited", 429, "Too many requests"},
    [PROBLEM_HEADERS_TOO_LARGE] = {"headers_too_large", 431, "The headers are too large"},
};

bool fail(problem *refusal, problem_code code, const char *field, const char *format, ...) {
    refusal->code = code;
    refusal->step = -1;
    refusal->extra = NULL;
    refusal->example.text = NULL;
    snprintf(refusal->field, sizeof refusal->field, "%s", field ? field : "");
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(refusal->detail, sizeof refusal->detail, format, arguments);
    va_end(arguments);
    return false;
}

bool fail_no_memory(problem *refusal) {
    return fail(refusal, PROBLEM_BUSY, NULL, "The service is short of memory. Try again in a moment.");
}

void problem_append(problem *refusal, const char *format, ...) {
    const size_t used = strlen(refusal->detail);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(refusal->detail + used, sizeof refusal->detail - used, format, arguments);
    va_end(arguments);
}

bool problem_within(problem *refusal, const char *parent) {
    char inner[sizeof refusal->field];
    memcpy(inner, refusal->field, sizeof inner);
    snprintf(refusal->field, sizeof refusal->field, "%.30s%s%.60s", parent, inner[0] ? "." : "", inner);
    return false;
}

problem_code problem_for_status(psychro_status status) {
    switch (status) {
    case PSYCHRO_IMPOSSIBLE_STATE: return PROBLEM_IMPOSSIBLE_STATE;
    case PSYCHRO_OUT_OF_RANGE: return PROBLEM_OUT_OF_RANGE;
    case PSYCHRO_OUTSIDE_MODEL_RANGE: return PROBLEM_OUTSIDE_MODEL_RANGE;
    case PSYCHRO_UNSUPPORTED_INPUTS: return PROBLEM_UNSUPPORTED_INPUTS;
    case PSYCHRO_TOLERANCE_NOT_MET: return PROBLEM_TOLERANCE_NOT_MET;
    case PSYCHRO_DEPENDENT_INPUTS: return PROBLEM_DEPENDENT_INPUTS;
    default: return PROBLEM_INVALID_VALUE;
    }
}

static void write_example(buffer *out, example_request example) {
    char url[400];
    snprintf(url, sizeof url, "%s?%s", example.path, example.text);
    out_open(out, "example", '{');
    out_string(out, "method", example.is_body ? "POST" : "GET");
    out_string(out, "url", example.is_body ? example.path : url);
    if (example.is_body) {
        out_key(out, "body");
        buffer_text(out, example.text);
    }
    out_close(out, '}');
}

void write_problem_members(buffer *out, const problem *refusal) {
    const problem_kind *kind = &problem_kinds[refusal->code];
    out_key(out, "type");
    buffer_printf(out, "\"/problems/%s\"", kind->code);
    out_count(out, "status", kind->status);
    out_string(out, "title", kind->title);
    out_string(out, "code", kind->code);
    if (refusal->field[0]) {
        out_string(out, "field", refusal->field);
    }
    if (refusal->step >= 0) {
        out_count(out, "step", (size_t)refusal->step);
    }
    out_string(out, "detail", refusal->detail);
    if (refusal->example.text) {
        write_example(out, refusal->example);
    }
    if (refusal->extra && refusal->extra[0]) {
        out_raw(out, refusal->extra);
    }
}

void write_problem(buffer *out, const char *key, const problem *refusal) {
    out_open(out, key, '{');
    write_problem_members(out, refusal);
    out_close(out, '}');
}
