#include "quantities/spec.h"

#include <stdio.h>

const param_spec *next_spec(const param_group *group, const param_spec *after) {
    const param_spec *spec = after ? after + 1 : group->specs;
    const param_spec *const end = group->specs + group->count;
    while (spec < end && group->role && !(spec->roles & group->role)) {
        spec++;
    }
    return spec < end ? spec : NULL;
}

const char *full_name(const param_group *group, const param_spec *spec, char name[NAME_BYTES]) {
    if (!group->derived) {
        return spec->name;
    }
    snprintf(name, NAME_BYTES, "%s%s%s", group->prefix, spec->name, group->suffix);
    return name;
}

const param_spec *match_name(span name, const param_group *group) {
    if (group->derived) {
        const size_t before = strlen(group->prefix);
        const size_t after = strlen(group->suffix);
        if (name.length <= before + after || !same_word((span){name.at, before}, group->prefix) ||
            !same_word(span_from(name, name.length - after), group->suffix)) {
            return NULL;
        }
        name = (span){name.at + before, name.length - before - after};
    }
    EACH_SPEC (spec, group) {
        if (same_word(name, spec->name) || word_index(name, spec->aliases) >= 0) {
            return spec;
        }
    }
    return NULL;
}

static size_t distance_to(span name, const param_group *group, const param_spec *spec) {
    char room[NAME_BYTES];
    size_t best = misspelling(name, span_of(full_name(group, spec, room)));
    span aliases = span_of(spec->aliases && !group->derived ? spec->aliases : "");
    for (span alias; next_part(&aliases, ' ', &alias);) {
        const size_t by_alias = misspelling(name, alias);
        best = by_alias < best ? by_alias : best;
    }
    return best;
}

static void list_names(const param_group *const *groups, problem *refusal) {
    const char *before = " The choices are";
    for (; *groups; groups++) {
        if ((*groups)->derived) {
            problem_append(refusal, "%s %s<property>%s", before, (*groups)->prefix, (*groups)->suffix);
            before = ",";
            continue;
        }
        EACH_SPEC (spec, *groups) {
            problem_append(refusal, "%s %s", before, spec->name);
            before = ",";
        }
    }
    problem_append(refusal, *before == ',' ? "." : " Remove it.");
}

void suggest_name(span name, const param_group *const *groups, problem *refusal) {
    char nearest[NAME_BYTES];
    char room[NAME_BYTES];
    size_t least = NOT_CLOSE;
    for (const param_group *const *group = groups; *group; group++) {
        EACH_SPEC (spec, *group) {
            const size_t distance = distance_to(name, *group, spec);
            if (distance < least) {
                least = distance;
                snprintf(nearest, sizeof nearest, "%s", full_name(*group, spec, room));
            }
        }
    }
    if (least == NOT_CLOSE) {
        list_names(groups, refusal);
    } else {
        problem_append(refusal, " The nearest is \"%s\".", nearest);
    }
}

span choice_name(const param_spec *spec, int index) {
    if (spec->choice) {
        return span_of(spec->choice(index) ? spec->choice(index) : "");
    }
    span rest = span_of(spec->choices);
    span word = rest;
    for (int i = 0; i <= index; i++) {
        if (!next_part(&rest, ' ', &word)) {
            return span_of("");
        }
    }
    return word;
}
