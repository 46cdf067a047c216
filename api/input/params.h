/* Declared parameters, and a request's values for them, whether from a query, a form or JSON. */
#ifndef API_INPUT_PARAMS_H
#define API_INPUT_PARAMS_H

#include "input/value.h"

typedef enum {
    PARAM_VALUE,
    PARAM_INTEGER,
    PARAM_CHOICE,
    PARAM_BOOLEAN,
    PARAM_TEXT,
    PARAM_LIST,
    PARAM_NESTED
} param_kind;

typedef struct {
    const char *name;
    const char *aliases; /* separated by spaces; or NULL */
    const char *title;
    const char *description;
    param_kind kind;
    const quantity *measures;         /* PARAM_VALUE; NULL for any */
    const char *choices;              /* PARAM_CHOICE: separated by spaces, or... */
    const char *(*choice)(int index); /* ...listed by a function, until it returns NULL */
    const char *shape;                /* PARAM_NESTED: see output/shape.h */
    bool required;
} param_spec;

/* With a prefix or suffix, the group stands for names such as u_dry_bulb, described by `derived`. */
typedef struct {
    const param_spec *specs;
    size_t count;
    const char *prefix, *suffix;
    const param_spec *derived;
} param_group;

#define GROUP_OF(array)                                                                                        \
    { .specs = (array), .count = COUNT_OF(array) }

typedef struct {
    const param_group *group;
    const param_spec *spec;
    span text; /* where json is NULL */
    json_t *json;
} param;

enum { MAX_PARAMS = 48, NAME_BYTES = 48 };

typedef struct {
    const param_group *const *groups; /* ends with NULL */
    problem *refusal;
    size_t count;
    param items[MAX_PARAMS];
} params;

static inline void params_begin(params *args, const param_group *const *groups, problem *refusal) {
    args->groups = groups;
    args->refusal = refusal;
    args->count = 0;
}

/* These refuse unknown and repeated names. The texts live in the arena. */
bool params_add_query(params *args, span query);
bool params_add_text(params *args, span name, span text);
bool params_add_json(params *args, json_t *object);
bool params_check_required(const params *args);

/* Reads a nested object, given as JSON or as its text, into a fresh set. */
bool params_nested(const param *parent, const param_group *const *groups, problem *refusal, params *args);

const param *find_param(const params *args, const param_group *group, size_t index);
const char *full_name(const param_group *group, const param_spec *spec, char name[NAME_BYTES]);
span choice_name(const param_spec *spec, int index); /* empty past the last */

/* Typed readers. An absent parameter (NULL) leaves the result as it was, and is no failure. */
bool param_text(const param *given, span *text, problem *refusal);
bool param_json(const param *given, json_t **json, problem *refusal);
bool param_reading(const param *given, const quantity *kind, reading *value, problem *refusal);
bool param_si(const param *given, bool inch_pound, double *value, problem *refusal);
bool param_integer(const param *given, int low, int high, int *value, problem *refusal);
bool param_choice(const param *given, int *index, problem *refusal);
bool param_boolean(const param *given, bool *value, problem *refusal);

/* For a name that matches nothing: the nearest of a group, if nearer than *distance. */
void nearest_name(span name, const param_group *group, size_t *distance, char nearest[NAME_BYTES]);
const param_spec *match_name(span name, const param_group *group);

#endif
