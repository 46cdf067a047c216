/* Collects parameters and matches their names. */
#include "request/params.h"

#include "base/arena.h"
#include "quantities/properties.h"

#include <stdio.h>

static bool takes_air(const params *args) {
    const param_group *const *group = args->groups;
    while (*group && *group != &input_group) {
        group++;
    }
    return *group != NULL;
}

static bool fail_unknown(const params *args, span name) {
    char field[64];
    snprintf(field, sizeof field, "%.*s", QUOTED(name));
    fail(args->refusal, PROBLEM_UNKNOWN_PARAMETER, field, "\"%s\" is not a parameter here.", field);
    if (takes_air(args) && match_name(name, &output_group)) {
        problem_append(args->refusal,
                       " It is a result, and cannot be an input. /state gives it with fields=%s.", field);
    } else {
        suggest_name(name, args->groups, args->refusal);
    }
    return false;
}

static bool add(params *args, span name, span text, json_t *json) {
    param added = {.text = text, .json = json};
    for (const param_group *const *group = args->groups; *group && !added.spec; group++) {
        added.group = *group;
        added.spec = match_name(name, *group);
    }
    if (!added.spec) {
        return word_index(name, "_ api_key") >= 0 || fail_unknown(args, name);
    }
    const bool may_repeat = added.spec->kind == PARAM_LIST;
    if (!may_repeat && find_param(args, added.group, (size_t)(added.spec - added.group->specs))) {
        char room[NAME_BYTES];
        const char *field = full_name(added.group, added.spec, room);
        return fail(args->refusal, PROBLEM_INVALID_VALUE, field,
                    "%s is given twice, the second time as \"%.*s\". Give it once.", field, QUOTED(name));
    }
    if (args->count == MAX_PARAMS) {
        return fail(args->refusal, PROBLEM_TOO_LARGE, NULL, "Send at most %d parameters.", MAX_PARAMS);
    }
    args->items[args->count++] = added;
    return true;
}

static bool is_text(span bytes) {
    return !memchr(bytes.at, '\0', bytes.length) && is_utf8(bytes);
}

bool params_add_text(params *args, span name, span text) {
    if (is_text(name) && is_text(text)) {
        return add(args, trimmed(name), text, NULL);
    }
    char field[64];
    snprintf(field, sizeof field, "%.*s", QUOTED(name));
    return fail(args->refusal, PROBLEM_INVALID_VALUE, field,
                "A parameter holds a NUL byte, or bytes that are not UTF-8. Send UTF-8 text.");
}

static int hex_value(char digit) {
    if (is_digit(digit)) {
        return digit - '0';
    }
    return lower(digit) >= 'a' && lower(digit) <= 'f' ? lower(digit) - 'a' + 10 : -1;
}

/* A "%" that starts no escape stands for itself, as in rh=50%. */
static span percent_decode(span from, char **to) {
    char *const start = *to;
    for (size_t i = 0; i < from.length; i++) {
        const bool escape = from.at[i] == '%' && i + 2 < from.length && hex_value(from.at[i + 1]) >= 0 &&
                            hex_value(from.at[i + 2]) >= 0;
        if (escape) {
            *(*to)++ = (char)(hex_value(from.at[i + 1]) * 16 + hex_value(from.at[i + 2]));
            i += 2;
        } else {
            *(*to)++ = (char)(from.at[i] == '+' ? ' ' : from.at[i]);
        }
    }
    return span_between(start, *to);
}

bool params_add_query(params *args, span query) {
    char *room = query.length > 0 ? arena_allocate(query.length) : NULL;
    if (query.length > 0 && !room) {
        return fail_arena(args->refusal);
    }
    for (span pair; room && next_part(&query, '&', &pair);) {
        span name;
        if (!next_part(&pair, '=', &name)) {
            continue;
        }
        name = percent_decode(name, &room);
        if (!params_add_text(args, name, percent_decode(pair, &room))) {
            return false;
        }
    }
    return true;
}

bool params_add_json(params *args, json_t *object) {
    if (!json_is_object(object)) {
        return fail(args->refusal, PROBLEM_INVALID_VALUE, NULL,
                    "Give a JSON object here, such as {\"dry_bulb\": 25, \"rh\": 50}.");
    }
    for (void *member = json_object_iter(object); member; member = json_object_iter_next(object, member)) {
        if (!add(args, span_of(json_object_iter_key(member)), span_of(""), json_object_iter_value(member))) {
            return false;
        }
    }
    return true;
}

bool params_check_required(const params *args) {
    for (const param_group *const *group = args->groups; *group; group++) {
        EACH_SPEC (spec, *group) {
            if (spec->required && !find_param(args, *group, (size_t)(spec - (*group)->specs))) {
                return fail(args->refusal, PROBLEM_WRONG_INPUT_COUNT, spec->name, "%s is needed. %s",
                            spec->name, spec->description);
            }
        }
    }
    return true;
}

const param *find_param(const params *args, const param_group *group, size_t index) {
    for (size_t i = 0; i < args->count; i++) {
        if (args->items[i].spec == &group->specs[index] && args->items[i].group == group) {
            return &args->items[i];
        }
    }
    return NULL;
}
