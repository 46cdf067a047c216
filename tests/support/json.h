/* Looks into JSON replies by dotted paths, such as "steps.0.heat". */
#ifndef TESTS_JSON_H
#define TESTS_JSON_H

#include "support/check.h"

#include <jansson.h>

static inline json_t *dig(json_t *json, const char *path) {
    while (json && *path) {
        const size_t length = strcspn(path, ".");
        json = json_is_array(json) ? json_array_get(json, strtoul(path, NULL, 10))
                                   : json_object_getn(json, path, length);
        path += length + (path[length] == '.');
    }
    return json;
}

static inline double number_in(json_t *json, const char *path) {
    return json_is_number(dig(json, path)) ? json_number_value(dig(json, path)) : NAN;
}

static inline const char *string_in(json_t *json, const char *path) {
    return json_is_string(dig(json, path)) ? json_string_value(dig(json, path)) : "(absent)";
}

#endif
