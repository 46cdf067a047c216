#include "summary/record.h"

static double altitude_of(const stream_plan *stream) {
    const bool is_given =
        !stream->site.column.source && (stream->readings.slots & PSYCHRO_SET(PSYCHRO_ALTITUDE));
    const reading altitude = is_given ? stream->readings.slot[PSYCHRO_ALTITUDE] : stream->site.elevation;
    const bool overruled =
        stream->readings.slots & PSYCHRO_SET(PSYCHRO_PRESSURE) && !stream->site.column.source;
    return site_altitude(isnan(altitude.number) || overruled
                             ? NAN
                             : reading_to_si(altitude, &length_quantity, stream->options.inch_pound),
                         stream->site.usual);
}

static bool solve_return_air(air_record *record, double pressure, problem *refusal) {
    air_readings site = {.slots = PSYCHRO_SET(PSYCHRO_PRESSURE)};
    air_options options;
    params args;
    site.slot[PSYCHRO_PRESSURE] = (reading){pressure, pressure_quantity.si};
    default_options(PSYCHRO_SET(compared_by(record->economizer.limits)), &options);
    options.inch_pound = record->options->inch_pound;
    options.core = record->options->core;
    return (params_nested(record->questions->return_air, air_groups, refusal, &args) &&
            read_air(&args, &site, &options, &record->return_air.given) &&
            solve_air(&record->return_air, &options, refusal)) ||
           problem_within(refusal, "return");
}

static zone_site site_of(const air_record *record, double prevailing) {
    return (zone_site){record->altitude, prevailing, record->options->core.supercooled};
}

bool record_begin(air_record *record, const summary_questions *questions, const stream_plan *stream,
                  problem *refusal) {
    record->questions = questions;
    record->options = &stream->options;
    for (size_t field = 0; field < record->options->field_count; field++) {
        record->field_of[record->options->fields[field].property] = field;
    }
    record->altitude = altitude_of(stream);
    record->prevailing = questions->zones.prevailing.value;
    for (size_t i = 0; i < questions->zones.count; i++) {
        bounds_at_site(&questions->zones, i, site_of(record, record->prevailing), &record->bounds[i]);
        if (!lacks_prevailing(&questions->zones) && !holds_at(questions->zones.zones[i], record->prevailing)) {
            record->beyond_weather |= (uint16_t)(1U << i);
        }
    }
    double unused = 0;
    record->economizer = questions->economizer;
    return set_site_limit(&record->economizer, stream->site.usual, &unused, refusal) &&
           (!questions->return_air || solve_return_air(record, stream->site.usual, refusal));
}

static psychro_estimate cell_of(const air_record *record, const series *chunk, psychro_property property,
                                size_t row) {
    const size_t field = record->field_of[property];
    return (psychro_estimate){chunk->results[VALUES][field][row], chunk->results[ERRORS][field][row],
                              record->options->uncertain ? chunk->results[UNCERTAINTIES][field][row] : 0};
}

/* One sensor may move both the dry bulb and the humidity, so with sensors the row is worked out as /zone does.
 */
static psychro_estimate vote_of(air_record *record, const series *chunk, size_t row) {
    const psychro_occupant *occupant = &record->questions->zones.occupant;
    const air_inputs *given = &chunk->given[row];
    psychro_comfort comfort;
    psychro_fault unused;
    if (!record->options->uncertain ||
        psychro_evaluate_comfort(occupant, given->inputs, given->count, &record->options->core, &comfort,
                                 &unused) != PSYCHRO_OK) {
        comfort = psychro_comfort_of(occupant, cell_of(record, chunk, PSYCHRO_DRY_BULB, row),
                                     cell_of(record, chunk, PSYCHRO_RELATIVE_HUMIDITY, row));
    }
    record->outside_standard |= comfort.outside_standard;
    return comfort.vote;
}

static psychro_zone_verdict judge_row(air_record *record, const series *chunk, size_t zone, size_t row) {
    const bound_list *bounds = &record->bounds[zone];
    const psychro_estimate vote =
        is_by_vote(record->questions->zones.zones[zone]) ? vote_of(record, chunk, row) : (psychro_estimate){0};
    psychro_estimate values[MOST_BOUNDS];
    for (size_t i = 0; i < bounds->count; i++) {
        const psychro_property property = bounds->each[i].property;
        if (property == PSYCHRO_ALTITUDE) {
            values[i] = (psychro_estimate){record->altitude, 0, 0};
        } else {
            values[i] = property == PSYCHRO_NO_PROPERTY ? vote : cell_of(record, chunk, property, row);
        }
    }
    return judge_at_site(&record->questions->zones, zone, record->prevailing, bounds, values);
}

/* `outdoor` is spare room, of which only two values matter. */
static row_verdict verdict_for(air_record *record, const series *chunk, size_t row, psychro_state *outdoor) {
    row_verdict verdict = {.is_good = true};
    for (size_t zone = 0; zone < record->questions->zones.count; zone++) {
        const psychro_zone_verdict found = judge_row(record, chunk, zone, row);
        verdict.inside |= (uint16_t)(found.inside << zone);
        verdict.uncertain |= (uint16_t)(!found.certain << zone);
    }
    if (record->economizer.count > 0) {
        psychro_economizer_decision each[MOST_HIGH_LIMITS];
        outdoor->value[PSYCHRO_DRY_BULB] = cell_of(record, chunk, PSYCHRO_DRY_BULB, row).value;
        outdoor->value[PSYCHRO_ENTHALPY] = cell_of(record, chunk, PSYCHRO_ENTHALPY, row).value;
        verdict.cools_freely =
            allows_free_cooling(&record->economizer, outdoor, &record->return_air.state, each);
    }
    return verdict;
}

static void note_largest(air_record *record, const series *chunk, column_kind kind, size_t field) {
    double largest = record->largest[kind][field];
    for (size_t row = 0; row < chunk->rows; row++) {
        const double size = chunk->results[kind][field][row];
        largest = chunk->good[row] && size > largest ? size : largest;
    }
    record->largest[kind][field] = largest;
}

bool record_add(air_record *record, const series *chunk) {
    psychro_state outdoor = {0};
    bool has_room = true;
    for (size_t field = 0; field < record->options->field_count; field++) {
        buffer_add(&record->values[field], (const char *)chunk->results[VALUES][field],
                   chunk->rows * sizeof(double));
        has_room &= record->values[field].state == BUFFER_GOOD;
        for (column_kind kind = ERRORS; kind < series_kinds(chunk); kind++) {
            note_largest(record, chunk, kind, field);
        }
    }
    for (size_t row = 0; row < chunk->rows; row++) {
        const row_verdict verdict =
            chunk->good[row] ? verdict_for(record, chunk, row, &outdoor) : (row_verdict){0};
        buffer_add(&record->verdicts, (const char *)&verdict, sizeof verdict);
    }
    return has_room && record->verdicts.state == BUFFER_GOOD;
}

void judge_again(air_record *record, size_t row, double prevailing, bool is_sure) {
    const zone_questions *zones = &record->questions->zones;
    row_verdict *kept = (row_verdict *)(void *)record->verdicts.data + row;
    for (size_t zone = 0; zone < zones->count; zone++) {
        if (!is_adaptive(zones->zones[zone])) {
            continue;
        }
        bound_list bounds;
        psychro_estimate values[MOST_BOUNDS];
        bounds_at_site(zones, zone, site_of(record, prevailing), &bounds);
        for (size_t i = 0; i < bounds.count; i++) {
            values[i] = estimate_at(record, bounds.each[i].property, row);
        }
        const psychro_zone_verdict found = judge_at_site(zones, zone, prevailing, &bounds, values);
        const uint16_t bit = (uint16_t)(1U << zone);
        kept->inside = (uint16_t)(found.inside ? kept->inside | bit : kept->inside & ~bit);
        kept->uncertain = (uint16_t)(found.certain && is_sure ? kept->uncertain & ~bit : kept->uncertain | bit);
        if (!isnan(prevailing) && !holds_at(zones->zones[zone], prevailing)) {
            record->beyond_weather |= bit;
        }
    }
}

void record_free(air_record *record) {
    for (size_t field = 0; field < PROPERTY_KINDS; field++) {
        buffer_free(&record->values[field]);
    }
    buffer_free(&record->verdicts);
}
