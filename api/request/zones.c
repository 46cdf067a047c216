#include "request/zones.h"

#include <math.h>
#include <stdio.h>

static const param_spec list_spec = {.name = "zones",
                                     .kind = PARAM_LIST,
                                     .description =
                                         "Names from /zones, separated by commas, repeated or as an array."};
const param_group zone_list_group = {.specs = &list_spec, .count = 1};

static const param_spec lower_spec = {.description = "A lower limit of your own."};
static const param_spec upper_spec = {.description = "An upper limit of your own."};
const param_group lower_bound_group = {property_specs, PROPERTY_KINDS, "min_", "", &lower_spec, OUTPUT};
const param_group upper_bound_group = {property_specs, PROPERTY_KINDS, "max_", "", &upper_spec, OUTPUT};
const param_group *const bound_groups[] = {&lower_bound_group, &upper_bound_group, NULL};

static const param_spec occupant_specs[OCCUPANTS_AIR_SPEED] = {
    {.name = "metabolic_rate",
     .aliases = "met",
     .title = "Metabolic rate",
     .measures = &metabolism_quantity,
     .description = "For the zone comfort (name=comfort). Default 1.2 met, for office work."},
    {.name = "clothing",
     .aliases = "clo",
     .title = "Clothing",
     .measures = &clothing_quantity,
     .description =
         "For the zone comfort (name=comfort). About 0.5 clo in summer and 1 in winter. Default 0.75."},
    {.name = "radiant_temperature",
     .aliases = "mrt",
     .title = "Radiant temperature",
     .measures = &temperature_quantity,
     .description = "For the comfort zones, such as name=comfort. It is the mean of the surroundings. Default: "
                    "the dry bulb."},
    {.name = "prevailing_temperature",
     .title = "Prevailing outdoor temperature",
     .measures = &temperature_quantity,
     .description = "For the adaptive zones, such as name=adaptive. It is the running mean outdoors over the "
                    "last week. /summary can take it from the file."},
    {.name = "u_prevailing_temperature",
     .measures = &temperature_difference_quantity,
     .description = "Its uncertainty."},
};
const param_group occupant_group = GROUP_OF(occupant_specs);

static const psychro_zone custom_zone = {
    .name = "custom", .title = "Your own limits", .source = "The request's min_<property> and max_<property>"};

const psychro_zone *zone_at(int index) {
    enum { PLACE_OF_CUSTOM = 9 };
    if (index == PLACE_OF_CUSTOM) {
        return &custom_zone;
    }
    return psychro_describe_zone((size_t)(index < PLACE_OF_CUSTOM ? index : index - 1));
}

const char *zone_name(int index) {
    return zone_at(index) ? zone_at(index)->name : NULL;
}

const char *bounded_name(psychro_bound bound) {
    return bound.property == PSYCHRO_NO_PROPERTY ? "pmv" : property_name(bound.property);
}

const quantity *bounded_quantity(psychro_bound bound) {
    return bound.property == PSYCHRO_NO_PROPERTY ? &index_quantity : quantity_of(bound.property);
}

const char *bound_name(psychro_bound bound, char name[NAME_BYTES]) {
    snprintf(name, NAME_BYTES, "%s_%s", bound.is_upper ? "max" : "min", bounded_name(bound));
    return name;
}

static bool has_zone(const zone_questions *questions, const psychro_zone *zone) {
    bool found = false;
    for (size_t i = 0; i < questions->count; i++) {
        found |= questions->zones[i] == zone;
    }
    return found;
}

static void add_zone(zone_questions *questions, const psychro_zone *zone) {
    if (!has_zone(questions, zone)) {
        questions->zones[questions->count++] = zone;
    }
}

static bool add_named(const param *given, zone_questions *questions, problem *refusal) {
    const param_spec one = {.name = given->spec->name, .choice = zone_name};
    const bool listed = json_is_array(given->json);
    for (size_t i = 0; i < (listed ? json_array_size(given->json) : 1); i++) {
        param item = *given;
        span names = span_of("");
        item.json = listed ? json_array_get(given->json, i) : given->json;
        if (!param_text(&item, &names, refusal)) {
            return false;
        }
        for (span name; names.length > 0 && next_part(&names, ',', &name);) {
            int index = 0;
            if (!param_choice(&(param){.group = given->group, .spec = &one, .text = name}, &index, refusal)) {
                return false;
            }
            add_zone(questions, zone_at(index));
        }
    }
    return true;
}

static bool add_own_bound(const param *given, const air_options *options, zone_questions *questions,
                          problem *refusal) {
    char name[NAME_BYTES];
    const char *field = full_name(given->group, given->spec, name);
    reading value;
    psychro_input converted;
    if (questions->own.count == MOST_OWN_BOUNDS) {
        return fail(refusal, PROBLEM_TOO_LARGE, field, "Give at most %d limits.", MOST_OWN_BOUNDS);
    }
    if (!param_reading(given, given->spec->measures, &value, refusal)) {
        return false;
    }
    if (!convert_reading(property_of(given->spec), value, options, &converted, &questions->warnings, refusal)) {
        snprintf(refusal->field, sizeof refusal->field, "%s", field);
        return false;
    }
    questions->own.each[questions->own.count++] =
        (psychro_bound){converted.property, given->group == &upper_bound_group, converted.value};
    return isfinite(converted.value) ||
           fail(refusal, PROBLEM_INVALID_VALUE, field, "Give a limit of ordinary size.");
}

static zone_site any_site(const zone_questions *questions) {
    return (zone_site){0, questions->prevailing.value, true};
}

static bool check_order(const zone_questions *questions, size_t index, problem *refusal) {
    bound_list bounds;
    char names[2][NAME_BYTES];
    bounds_at_site(questions, index, any_site(questions), &bounds);
    for (const psychro_bound *low = bounds.each; low < bounds.each + bounds.count; low++) {
        for (const psychro_bound *high = bounds.each; high < bounds.each + bounds.count; high++) {
            if (low->property == high->property && !low->is_upper && high->is_upper &&
                low->value > high->value) {
                return fail(refusal, PROBLEM_INVALID_VALUE, bound_name(*low, names[0]),
                            "This lower limit is above %s, so no air could be inside. Change one of the two.",
                            bound_name(*high, names[1]));
            }
        }
    }
    return bounds.count > 0 || fail(refusal, PROBLEM_WRONG_INPUT_COUNT, NULL,
                                    "The custom zone needs a limit, such as max_dew_point or min_rh.");
}

const param_spec *occupant_spec(occupant_value which) {
    return which == OCCUPANTS_AIR_SPEED ? &property_specs[PSYCHRO_AIR_SPEED] : &occupant_specs[which];
}

static bool is_used(const zone_questions *questions, occupant_value which) {
    bool found = false;
    for (size_t i = 0; i < questions->count; i++) {
        found |= is_by_vote(questions->zones[i]) && which != PREVAILING_TEMPERATURE &&
                 which != PREVAILING_UNCERTAINTY;
        found |= is_adaptive(questions->zones[i]) && which != METABOLIC_RATE && which != CLOTHING;
    }
    return found;
}

static const param *param_for(const params *args, const param_spec *spec) {
    for (const param *given = args->items; given < args->items + args->count; given++) {
        if (given->spec == spec && !given->group->derived) {
            return given;
        }
    }
    return NULL;
}

static bool read_occupant(const params *args, const air_options *options, zone_questions *questions) {
    static const psychro_range possible[OCCUPANT_VALUES] = {{0.5, 10}, {0, 5},  {-100, 350},
                                                            {-60, 60}, {0, 60}, {0, 10}};
    psychro_occupant *occupant = &questions->occupant;
    double *const values[OCCUPANT_VALUES] = {&occupant->metabolic_rate,          &occupant->clothing,
                                             &occupant->radiant_temperature,     &questions->prevailing.value,
                                             &questions->prevailing.uncertainty, &occupant->air_speed};
    *occupant = (psychro_occupant){1.2, 0.75, 0.1, NAN};
    questions->prevailing.value = NAN;
    for (occupant_value i = 0; i < OCCUPANT_VALUES; i++) {
        const param_spec *spec = occupant_spec(i);
        const param *given = param_for(args, spec);
        if (!is_used(questions, i)) {
            if (given && i != OCCUPANTS_AIR_SPEED) {
                return fail(args->refusal, PROBLEM_INVALID_VALUE, spec->name,
                            "No zone that is asked for uses %s. %s", spec->name, spec->description);
            }
            continue;
        }
        questions->is_assumed[i] = !given;
        if (!param_noting_units(given, options, values[i], &questions->warnings, args->refusal)) {
            return false;
        }
        if (*values[i] < possible[i].low || *values[i] > possible[i].high) {
            return fail(args->refusal, PROBLEM_OUT_OF_RANGE, spec->name, "Give %s from %.4g to %.4g %s.",
                        spec->name, shown(spec->measures, options->inch_pound, possible[i].low),
                        shown(spec->measures, options->inch_pound, possible[i].high),
                        unit_for(spec->measures, options->inch_pound)->symbol);
        }
    }
    return true;
}

bool read_zones(const params *args, const param_spec *names, const params *bounds, const air_options *options,
                zone_questions *questions) {
    *questions = (zone_questions){0};
    for (const param *given = args->items; given < args->items + args->count; given++) {
        if (given->spec == names && !add_named(given, questions, args->refusal)) {
            return false;
        }
    }
    for (size_t i = 0; bounds && i < bounds->count; i++) {
        const param *given = &bounds->items[i];
        const bool is_bound = given->group == &lower_bound_group || given->group == &upper_bound_group;
        if (is_bound && !add_own_bound(given, options, questions, args->refusal)) {
            return false;
        }
    }
    if (questions->own.count > 0 && questions->count != 1) {
        add_zone(questions, &custom_zone);
    }
    if (!read_occupant(args, options, questions)) {
        return false;
    }
    for (size_t i = 0; i < questions->count; i++) {
        if (!check_order(questions, i, args->refusal)) {
            return false;
        }
    }
    return true;
}

bool check_prevailing(const zone_questions *questions, problem *refusal) {
    if (lacks_prevailing(questions)) {
        return fail(refusal, PROBLEM_WRONG_INPUT_COUNT, occupant_specs[PREVAILING_TEMPERATURE].name,
                    "An adaptive zone needs the mean outdoor temperature of the last week, as in "
                    "prevailing_temperature=18.");
    }
    return true;
}

bool holds_at(const psychro_zone *zone, double prevailing) {
    return !is_adaptive(zone) || (prevailing > psychro_adaptation_of(zone)->prevailing.low - 1e-9 &&
                                  prevailing < psychro_adaptation_of(zone)->prevailing.high + 1e-9);
}

psychro_zone_verdict judge_at_site(const zone_questions *questions, size_t index, double prevailing,
                                   const bound_list *bounds, psychro_estimate *values) {
    const psychro_zone *zone = questions->zones[index];
    const psychro_occupant *occupant = &questions->occupant;
    for (size_t i = 0; i < bounds->count && is_adaptive(zone); i++) {
        const double weight =
            isnan(occupant->radiant_temperature) ? 1 : psychro_air_weight(zone, occupant->air_speed);
        if (bounds->each[i].property == PSYCHRO_DRY_BULB) {
            values[i].uncertainty =
                hypot(values[i].uncertainty,
                      psychro_adaptation_of(zone)->comfort_slope * questions->prevailing.uncertainty / weight);
        }
    }
    psychro_zone_verdict verdict = psychro_judge_zone(bounds->each, values, bounds->count);
    verdict.certain &= holds_at(zone, prevailing);
    return verdict;
}

void bounds_at_site(const zone_questions *questions, size_t index, zone_site site, bound_list *bounds) {
    const psychro_zone *zone = questions->zones[index];
    bounds->count = zone->bound_count;
    for (size_t i = 0; i < zone->bound_count; i++) {
        const psychro_bound listed = psychro_bound_at_site(zone, i, site.altitude, site.supercooled);
        bounds->each[i] = psychro_adapt_bound(zone, listed, site.prevailing, &questions->occupant);
    }
    for (size_t i = 0; (questions->count == 1 || zone == &custom_zone) && i < questions->own.count; i++) {
        const psychro_bound own = questions->own.each[i];
        size_t place = 0;
        while (place < bounds->count && !(bounds->each[place].property == own.property &&
                                          bounds->each[place].is_upper == own.is_upper)) {
            place++;
        }
        bounds->each[place] = own;
        bounds->count += place == bounds->count;
    }
}

double site_altitude(double given, double pressure) {
    return isnan(given) ? psychro_altitude_from_pressure(pressure) : given;
}

psychro_set bounded_properties(const zone_questions *questions) {
    psychro_set found = 0;
    for (size_t index = 0; index < questions->count; index++) {
        bound_list bounds;
        bounds_at_site(questions, index, any_site(questions), &bounds);
        for (const psychro_bound *bound = bounds.each; bound < bounds.each + bounds.count; bound++) {
            if (bound->property == PSYCHRO_NO_PROPERTY) {
                found |= PSYCHRO_SET(PSYCHRO_DRY_BULB, PSYCHRO_RELATIVE_HUMIDITY);
            } else {
                found |= PSYCHRO_SET(bound->property == PSYCHRO_ALTITUDE ? PSYCHRO_PRESSURE : bound->property);
            }
        }
        found |= questions->zones[index]->derated_from > 0 ? PSYCHRO_SET(PSYCHRO_PRESSURE) : 0;
    }
    return found;
}
