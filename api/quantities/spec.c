#include "quantities/spec.h"

#include <stdio.h>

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
    for (size_t i = 0; i < group->count; i++) {
        if (same_word(name, group->specs[i].name) || word_index(name, group->specs[i].aliases) >= 0) {
            return &group->specs[i];
        }
    }
    return NULL;
}

/* The edit distance, doubled, less a bonus for a shared start: "temp" is nearer "temperature" than "tdp". */
static size_t name_distance(span name, span known) {
    size_t shared = 0;
    while (shared < name.length && shared < known.length && lower(name.at[shared]) == known.at[shared]) {
        shared++;
    }
    const bool abbreviates = shared >= 3 && (shared == name.length || shared == known.length);
    if (abbreviates) {
        return 1;
    }
    return 2 * edit_distance(name, known) + (shared < 3 ? 2 : 0);
}

void nearest_name(span name, const param_group *group, size_t *distance, char nearest[NAME_BYTES]) {
    for (size_t i = 0; i < group->count; i++) {
        char room[NAME_BYTES];
        const char *known = full_name(group, &group->specs[i], room);
        size_t best = name_distance(name, span_of(known));
        span aliases = span_of(group->specs[i].aliases && !group->derived ? group->specs[i].aliases : "");
        for (span alias; next_part(&aliases, ' ', &alias);) {
            const size_t by_alias = name_distance(name, alias);
            best = by_alias < best ? by_alias : best;
        }
        if (best < *distance) {
            *distance = best;
            snprintf(nearest, NAME_BYTES, "%s", known);
        }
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
