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

const param_spec *match_among(span name, const param_group *const *groups) {
    const param_spec *found = NULL;
    for (; *groups && !found; groups++) {
        found = match_name(name, *groups);
    }
    return found;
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
