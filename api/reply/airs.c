#include "reply/airs.h"

bool read_site(const params *args, const air_options *options, air_readings *site) {
    uint32_t unused = 0;
    site->slots = 0;
    return read_readings(args, site) && check_site(site, options, &unused, args->refusal);
}

void settle_site(air_readings *site, const psychro_state *outdoor) {
    const double pressure = outdoor->value[PSYCHRO_PRESSURE];
    if ((site->slots & PSYCHRO_SET(PSYCHRO_SEA_LEVEL_PRESSURE)) && !isnan(pressure)) {
        site->slots = PSYCHRO_SET(PSYCHRO_PRESSURE);
        site->slot[PSYCHRO_PRESSURE] = (reading){pressure, pressure_quantity.si};
    }
}

bool solve_named_air(const param *given, const air_readings *site, const air_options *options,
                     psychro_set from_one, named_air *air, problem *refusal) {
    air_readings own = {0};
    air->name = given->spec->name;
    air->options = *options;
    if (!params_nested(given, given->spec->members, refusal, &air->args) || !read_readings(&air->args, &own)) {
        return problem_within(refusal, air->name);
    }
    const bool is_single = size_of_set(own.slots & ~with_role(own.slots, SITE | COMPANION)) == 1;
    air->options.field_count = air->options.wanted = 0;
    want_also(is_single ? from_one : USUAL_PROPERTIES, &air->options);
    air->options.core.fields = is_single ? 0 : PSYCHRO_ALL_PROPERTIES;
    if (!read_air(&air->args, site, &air->options, &air->answer.given) ||
        !solve_air(&air->answer, &air->options, refusal)) {
        return problem_within(refusal, air->name);
    }
    return true;
}

bool any_is_uncertain(const named_air *airs, size_t count) {
    bool found = false;
    for (size_t i = 0; i < count; i++) {
        found |= airs[i].answer.given.uncertain;
    }
    return found;
}

air_assumptions assumptions_of_all(const named_air *airs, size_t count) {
    air_assumptions all = {0};
    for (size_t i = 0; i < count; i++) {
        const air_assumptions own = assumptions_of(&airs[i].answer, &airs[i].options);
        all.pressure |= own.pressure;
        all.over_ice |= own.over_ice;
    }
    return all;
}

void write_warnings_of_all(buffer *out, const named_air *airs, size_t count, uint32_t evidence) {
    const uint32_t of_units = SAW_BARE_NUMBER | SAW_INCH_POUND;
    for (const named_air *air = airs; air < airs + count; air++) {
        const uint32_t warnings = air->answer.state.warnings | air->answer.given.warnings;
        write_air_warnings(out, warnings & ~of_units, solved_of(&air->answer), &air->options, air->name);
        evidence |= warnings & of_units;
    }
    write_request_warnings(out, weigh_units(evidence, &airs->options), &airs->options, NULL);
}

void write_named_airs(buffer *out, const named_air *airs, size_t count) {
    for (const named_air *air = airs; air < airs + count; air++) {
        write_answer(out, air->name, &air->answer, &air->options);
    }
}
