/* /openapi.json, written from the tables that the routes run on. */
#include "input/process.h"
#include "output/json.h"
#include "output/shape.h"
#include "output/state.h"
#include "routes/route.h"

#include <stdio.h>

static void write_schema(buffer *out, const char *key, const char *shape) {
    out_open(out, key, '{');
    write_shape(out, shape);
    out_close(out, '}');
}

static void write_param_type(buffer *out, const param_spec *spec, bool as_columns) {
    static const char *const shapes[] = {[PARAM_VALUE] = "#Value",       [PARAM_INTEGER] = "integer|string",
                                         [PARAM_CHOICE] = "string",      [PARAM_BOOLEAN] = "boolean|string",
                                         [PARAM_TEXT] = "string|number", [PARAM_LIST] = "string|[string]"};
    write_shape(out, spec->kind == PARAM_NESTED ? spec->shape
                     : as_columns               ? "#Value|[#Value]"
                                                : shapes[spec->kind]);
    if (spec->kind == PARAM_CHOICE) {
        out_open(out, "enum", '[');
        for (int i = 0; choice_name(spec, i).length > 0; i++) {
            out_span(out, NULL, choice_name(spec, i));
        }
        out_close(out, ']');
    }
}

static void write_param_schema(buffer *out, const char *key, const param_group *group, const param_spec *spec,
                               bool as_columns) {
    const param_spec *own = group->derived ? group->derived : spec;
    out_open(out, key, '{');
    write_param_type(out, own, as_columns && (group == &input_group || group == &altitude_group));
    if (own->title) {
        out_string(out, "title", own->title);
    }
    out_string(out, "description", own->description);
    if (own->measures) {
        out_open(out, "x-units", '{');
        out_string(out, "si", own->measures->si->symbol);
        out_string(out, "ip", own->measures->ip->symbol);
        out_close(out, '}');
    }
    if (own->aliases) {
        out_string(out, "x-aliases", own->aliases);
    }
    if (group == &input_group) {
        const psychro_range range = psychro_input_range((psychro_property)(spec - property_specs));
        out_open(out, "x-si-range", '[');
        out_number(out, NULL, shown(spec->measures, false, range.low), 7);
        out_number(out, NULL, shown(spec->measures, false, range.high), 7);
        out_close(out, ']');
    }
    out_close(out, '}');
}

static void write_object_schema(buffer *out, const char *key, const param_group *const *groups,
                                bool as_columns) {
    char name[NAME_BYTES];
    out_open(out, key, '{');
    out_string(out, "type", "object");
    out_open(out, "properties", '{');
    for (const param_group *const *group = groups; *group; group++) {
        for (const param_spec *spec = (*group)->specs; spec < (*group)->specs + (*group)->count; spec++) {
            write_param_schema(out, full_name(*group, spec, name), *group, spec, as_columns);
        }
    }
    out_close(out, '}');
    out_open(out, "required", '[');
    for (const param_group *const *group = groups; *group; group++) {
        for (size_t i = 0; i < (*group)->count; i++) {
            if ((*group)->specs[i].required) {
                out_string(out, NULL, (*group)->specs[i].name);
            }
        }
    }
    buffer_text(out, "]}");
}

static void write_parameter(buffer *out, const param_group *group, const param_spec *spec) {
    char name[NAME_BYTES];
    out_open(out, NULL, '{');
    out_string(out, "name", full_name(group, spec, name));
    out_string(out, "in", "query");
    out_bool(out, "required", spec->required);
    out_string(out, "description", (group->derived ? group->derived : spec)->description);
    if (spec->kind == PARAM_LIST) {
        out_bool(out, "explode", false);
    }
    if (spec->kind == PARAM_NESTED) {
        buffer_text(out, ",\"content\":{\"application/json\":{");
    }
    write_param_schema(out, "schema", group, spec, false);
    buffer_text(out, spec->kind == PARAM_NESTED ? "}}}" : "}");
}

static void write_parameters(buffer *out, const route *described) {
    out_open(out, "parameters", '[');
    for (const param_group *const *group = described->groups; group && *group; group++) {
        for (size_t i = 0; i < (*group)->count; i++) {
            write_parameter(out, *group, &(*group)->specs[i]);
        }
    }
    if (strchr(described->path, '{')) {
        out_raw(out, "{\"name\":\"name\",\"in\":\"path\",\"required\":true,\"schema\":{\"type\":\"string\"}}");
    }
    out_close(out, ']');
}

static void write_request_body(buffer *out, const route *described) {
    out_open(out, "requestBody", '{');
    out_open(out, "content", '{');
    out_open(out, described->body == BODY_FILE ? "text/csv" : "application/json", '{');
    if (described->body == BODY_FILE) {
        write_schema(out, "schema", "string");
        buffer_text(out, "},\"multipart/form-data\":{");
        write_schema(out, "schema", "(file:string)");
    } else if (described->body == BODY_OR_ARRAY) {
        buffer_text(out, "\"schema\":{\"anyOf\":[");
        write_object_schema(out, NULL, described->groups, true);
        write_schema(out, NULL, "[#Row]");
        buffer_text(out, "]}");
    } else {
        write_object_schema(out, "schema", described->groups, false);
    }
    buffer_text(out, "}}}");
}

static void write_responses(buffer *out, const route *described) {
    out_raw(out, "\"responses\":{\"200\":{\"description\":\"The answer\",\"content\":{");
    if (described->reply_shape) {
        out_open(out, "application/json", '{');
        write_schema(out, "schema", described->reply_shape);
        out_close(out, '}');
    }
    if (described->other_media) {
        out_open(out, described->other_media, '{');
        write_schema(out, "schema", "string");
        out_close(out, '}');
    }
    buffer_text(out, "}},\"default\":{\"$ref\":\"#/components/responses/Refusal\"}}");
}

static void write_operation(buffer *out, const route *described, unsigned method) {
    char id[48];
    size_t length = (size_t)snprintf(id, sizeof id, "%s_%s", method == GET ? "get" : "post",
                                     described->path[1] ? "" : "page");
    for (const char *at = described->path + 1; is_letter(*at) && length + 1 < sizeof id; at++) {
        id[length++] = *at;
    }
    out_open(out, method == GET ? "get" : "post", '{');
    out_span(out, "operationId", (span){id, length});
    out_string(out, "summary", described->summary);
    if (described->example) {
        out_string(out, "x-example", described->example);
    }
    if (described->open) {
        out_raw(out, "\"security\":[]");
    }
    if (method == GET || described->body == BODY_FILE) {
        write_parameters(out, described);
    }
    if (method == POST) {
        write_request_body(out, described);
    }
    write_responses(out, described);
    out_close(out, '}');
}

static void write_schemas(buffer *out) {
    static const char *const shapes[][2] = {
        {"Value", "number?|string|(val:number?|string unit?:string?)"},
        {"State", STATE_SHAPE},
        {"Model", "(name:string requested:string reason:string method?:string iterations?:integer "
                  "borrowed?:[string] considered?:[(name:string verdict:string error_estimate:number?)])"},
        {"Warning",
         "(code:string field?:string detail:string other_wet_bulb?:number count?:integer rows?:[integer])"},
        {"Working", "(title:string relation:string terms:[(symbol:string value:number? unit:string)] "
                    "property:string? result:number? unit:string)"},
        {"Problem", "(status:integer title:string code:#ProblemCode field?:string step?:integer detail:string "
                    "candidates?:[integer] headers?:[string])"},
    };
    static const struct {
        const char *name;
        const param_group *const *groups;
    } objects[] = {{"Air", air_groups},         {"Stream", stream_groups}, {"Step", step_groups},
                   {"Process", process_groups}, {"Point", point_groups},   {"Row", row_groups}};
    out_open(out, "schemas", '{');
    for (size_t i = 0; i < COUNT_OF(shapes); i++) {
        write_schema(out, shapes[i][0], shapes[i][1]);
    }
    for (size_t i = 0; i < COUNT_OF(objects); i++) {
        write_object_schema(out, objects[i].name, objects[i].groups, false);
    }
    out_raw(out, "\"ProblemCode\":{\"type\":\"string\",\"enum\":[");
    for (size_t i = 0; i < PROBLEM_CODES; i++) {
        out_string(out, NULL, problem_kinds[i].code);
    }
    buffer_text(out, "]}}");
}

static void write_units(buffer *out) {
    out_open(out, "x-units", '{');
    for (dimension measures = 0; measures < DIM_COUNT; measures++) {
        out_open(out, dimension_names[measures], '[');
        for (size_t i = 0; i < unit_count; i++) {
            if (units[i].measures == measures) {
                out_string(out, NULL, units[i].symbol);
            }
        }
        out_close(out, ']');
    }
    out_close(out, '}');
}

static bool handle(call *c) {
    buffer *out = c->out;
    buffer_text(out, "{\"openapi\":\"3.1.0\",\"info\":{\"title\":\"psychrod\",\"version\":\"" PSYCHRO_VERSION
                     "\",\"description\":\"Properties of moist air, each with its model "
                     "and a bound on its error. Names are taken in any letter case, and POST takes a form as "
                     "well as JSON. An API key is needed only where the operator has set one.\","
                     "\"license\":{\"name\":\"MIT\",\"identifier\":\"MIT\"}},\"servers\":[{\"url\":\".\"}],"
                     "\"security\":[{},{\"header\":[]},{\"bearer\":[]},{\"query\":[]}],\"paths\":{");
    for (size_t i = 0; i < api_route_count(); i++) {
        out_open(out, routes[i]->path, '{');
        for (unsigned method = GET; method <= POST; method++) {
            if (routes[i]->methods & method) {
                write_operation(out, routes[i], method);
            }
        }
        out_close(out, '}');
    }
    buffer_text(out, "},\"components\":{\"securitySchemes\":{\"header\":{\"type\":\"apiKey\",\"in\":\"header\","
                     "\"name\":\"X-API-Key\"},\"bearer\":{\"type\":\"http\",\"scheme\":\"bearer\"},"
                     "\"query\":{\"type\":\"apiKey\",\"in\":\"query\",\"name\":\"api_key\"}},\"responses\":{"
                     "\"Refusal\":{\"description\":\"A refusal, as in RFC 9457\","
                     "\"content\":{\"application/problem+json\":{\"schema\":{\"$ref\":\"#/components/schemas/"
                     "Problem\"}}}}}");
    write_schemas(out);
    out_close(out, '}');
    write_units(out);
    out_close(out, '}');
    return true;
}

const route openapi_route = {.path = "/openapi.json",
                             .methods = GET,
                             .summary = "This description",
                             .open = true,
                             .reply_shape = "object",
                             .handle = handle};
