#include "table/choice/evidence.h"

#include <math.h>

/* The ways in which numbers with no unit are written, each with the numbers that air gives in it. */
static const struct {
    psychro_property slot;
    const char *symbol;
    double scale, low, high;
    bool only_whole;
} unstated[] = {
    {PSYCHRO_DRY_BULB, "degC", 1, -90, 130, false},
    {PSYCHRO_DRY_BULB, "degF", 1, -130, 200, false},
    {PSYCHRO_DRY_BULB, "K", 1, 180, 340, false},
    {PSYCHRO_DRY_BULB, "degC", 0.1, -900, 600, true},
    {PSYCHRO_DRY_BULB, "degC", 0.01, -9000, 6000, true},
    {PSYCHRO_HUMIDITY_RATIO, "kg/kg", 1, 0, 0.1, false},
    {PSYCHRO_HUMIDITY_RATIO, "g/kg", 1, 0, 60, false},
    {PSYCHRO_HUMIDITY_RATIO, "gr/lb", 1, 0, 400, false},
    {PSYCHRO_ABSOLUTE_HUMIDITY, "kg/m3", 1, 0, 0.1, false},
    {PSYCHRO_ABSOLUTE_HUMIDITY, "g/m3", 1, 0, 80, false},
    {PSYCHRO_VAPOR_PRESSURE, "kPa", 1, 0, 10, false},
    {PSYCHRO_VAPOR_PRESSURE, "hPa", 1, 0, 100, false},
    {PSYCHRO_VAPOR_PRESSURE, "Pa", 1, 0, 10000, false},
};

/* The medians, in SI, that are usual in weather and in buildings. */
static const struct {
    psychro_property slot;
    double low, high;
} usual[] = {{PSYCHRO_DRY_BULB, -50, 55},          {PSYCHRO_RELATIVE_HUMIDITY, 0.12, 1.0},
             {PSYCHRO_HUMIDITY_RATIO, 1e-4, 0.03}, {PSYCHRO_ABSOLUTE_HUMIDITY, 1e-4, 0.04},
             {PSYCHRO_VAPOR_PRESSURE, 10, 6000},   {PSYCHRO_ALTITUDE, -450, 6000}};

#define HIGHEST_HUMIDITY 110.0 /* %: what a wet sensor may show */

/* The property whose rows in the tables above hold for this one. */
static psychro_property written_like(psychro_property slot) {
    if (quantity_of(slot) == &temperature_quantity) {
        return PSYCHRO_DRY_BULB;
    }
    if (slot == PSYCHRO_SPECIFIC_HUMIDITY) {
        return PSYCHRO_HUMIDITY_RATIO;
    }
    return slot == PSYCHRO_VAPOR_PRESSURE_DEFICIT ? PSYCHRO_VAPOR_PRESSURE : slot;
}

static const unit *stated_unit(const survey *table, evidence *column) {
    const dimension measures = dimension_of(column->slot);
    const struct {
        const unit *in;
        const char *source;
    } places[] = {
        {table->asked->in[column->slot], "parameter"},
        {column->values->in, "cells"},
        {unit_in(column->says, measures),
         table->layout->columns[column->column].has_legend ? "preamble" : "header"},
        {column->slot == PSYCHRO_RELATIVE_HUMIDITY ? NULL : table->notes.units[column->slot], "preamble"}};
    for (size_t i = 0; i < COUNT_OF(places); i++) {
        if (places[i].in && places[i].in->measures == measures) {
            column->unit_source = places[i].source;
            return places[i].in;
        }
    }
    return NULL;
}

/* A humidity's size leaves no doubt: a fraction, a percentage, or tenths or hundredths of one. */
static scaling humidity_scaling(const profile *values) {
    enum { FEWEST_FOR_FRACTION = 3 };
    if (values->count >= FEWEST_FOR_FRACTION && values->high <= HIGHEST_HUMIDITY / 100 && !values->is_whole) {
        return (scaling){unit_called("%"), 100};
    }
    if (values->is_whole && values->median > HIGHEST_HUMIDITY) {
        return (scaling){unit_called("%"), values->high <= 10 * HIGHEST_HUMIDITY ? 0.1 : 0.01};
    }
    return (scaling){NULL, 1};
}

/* Whole numbers that no humidity can be, under a header that says %. */
static bool is_in_tenths(const evidence *column, const unit *in) {
    return column->slot == PSYCHRO_RELATIVE_HUMIDITY && column->named == BY_NAME && in == percent_quantity.si &&
           humidity_scaling(column->values).scale < 1;
}

/* A header can be wrong, or be misread, as "Tair_f" for "filled" is. Only a cross-check can show it. */
static void add_rival_scaling(evidence *column) {
    const unit *in = column->scalings[0].in;
    if (column->slot == PSYCHRO_DRY_BULB) {
        column->scalings[column->scaling_count++] =
            (scaling){unit_for(&temperature_quantity, in == temperature_quantity.si), 1};
    } else if (column->slot == PSYCHRO_RELATIVE_HUMIDITY && in == percent_quantity.si &&
               humidity_scaling(column->values).scale > 1) {
        column->scalings[column->scaling_count++] = humidity_scaling(column->values);
    }
}

static void find_scalings(const survey *table, evidence *column) {
    const profile *values = column->values;
    const unit *in = stated_unit(table, column);
    double scale = table->asked->scale[column->slot];
    scale = scale == 0 && values->is_whole ? column->says->scale : scale;
    if (in && scale == 0 && is_in_tenths(column, in)) {
        column->scalings[column->scaling_count++] = humidity_scaling(values);
        column->unit_source = "guess";
        return;
    }
    if (in || column->slot == PSYCHRO_RELATIVE_HUMIDITY) {
        column->scalings[column->scaling_count++] =
            in || scale > 0 ? (scaling){in, scale > 0 ? scale : 1} : humidity_scaling(values);
        if (in && scale == 0 && !table->asked->in[column->slot]) {
            add_rival_scaling(column);
        }
        return;
    }
    for (size_t i = 0; i < COUNT_OF(unstated) && column->scaling_count < MOST_SCALINGS; i++) {
        const double size = values->median * (scale > 0 ? scale : 1);
        const bool may_be_scaled = scale == 0 && values->is_whole;
        if (unstated[i].slot == written_like(column->slot) && size >= unstated[i].low &&
            size <= unstated[i].high && (may_be_scaled || !unstated[i].only_whole)) {
            column->scalings[column->scaling_count++] =
                (scaling){unit_called(unstated[i].symbol), scale > 0 ? scale : unstated[i].scale};
        }
    }
}

static bool has_usual_values(const evidence *column) {
    for (size_t i = 0; i < COUNT_OF(usual); i++) {
        for (size_t k = 0; k < plain_scalings(column) && usual[i].slot == written_like(column->slot); k++) {
            const double median = value_in_si(column->slot, column->scalings[k], column->values->median);
            if (median >= usual[i].low && median <= usual[i].high) {
                return true;
            }
        }
    }
    return false;
}

static bool has_own_unit(const evidence *column) {
    const dimension measures = dimension_of(column->slot);
    return unit_in(column->says, measures) || (column->values->in && column->values->in->measures == measures);
}

static const char *veto_by_words(const evidence *column) {
    const uint32_t traits = column->says->traits;
    if (traits & (NEVER | OWN_RESULT)) {
        return "its name is that of a set point, an extreme, a flag or an index";
    }
    const bool is_of_site =
        column->slot == PSYCHRO_ALTITUDE || (column->slot == PSYCHRO_PRESSURE && (traits & AT_STATION));
    if ((traits & MATERIAL) && !(traits & OF_AIR) && !is_of_site) {
        return "it is not of the air";
    }
    const bool has_other_unit = column->says->other_unit || column->values->in ||
                                (column->says->units[0] && column->says->units[0]->measures != DIM_LENGTH);
    if (has_other_unit && column->named != BY_NAME && !has_own_unit(column)) {
        return "its unit is that of something else";
    }
    return NULL;
}

static const char *veto_humidity(const evidence *column) {
    const profile *values = column->values;
    const double percent = 100 * value_in_si(column->slot, column->scalings[0], 1);
    if (column->named == BY_NAME) {
        const bool is_absurd = values->median <= 0 || values->median * percent > HIGHEST_HUMIDITY;
        return is_absurd && !has_own_unit(column) && values->count > 1
                   ? "its values are not those of a humidity"
                   : NULL;
    }
    if (values->is_whole && values->high <= 24 && !has_own_unit(column)) {
        return "its values are those of an hour or a code";
    }
    const bool is_rescaled = percent != 1 && !column->unit_source;
    return values->low <= 0 || values->high * percent > HIGHEST_HUMIDITY || is_rescaled
               ? "its values are not those of a humidity"
               : NULL;
}

static const char *veto_by_values(const survey *table, const evidence *column) {
    const profile *values = column->values;
    if (values->count == 0) {
        return column->named != BY_NAME && !column->unit_source && table->layout->body.count > 0
                   ? "it holds no numbers"
                   : NULL;
    }
    /* A table of temperatures in even steps is no index, unless it starts like one. */
    const bool is_index = values->counts && !has_own_unit(column) &&
                          (column->slot != PSYCHRO_DRY_BULB || (column->named == UNNAMED && values->is_whole) ||
                           (values->low >= 0 && values->low < 2) || values->high > 100);
    if (column->named != BY_NAME && (is_time_column(&table->time, column->column) || is_index)) {
        return "it counts, as a time or an index does";
    }
    return column->slot == PSYCHRO_RELATIVE_HUMIDITY ? veto_humidity(column) : NULL;
}

evidence weigh_column(const survey *table, size_t column, psychro_property slot, naming named) {
    static const int for_naming[] = {[BY_UNIT] = FOR_BARE_UNIT, [BY_CODE] = FOR_CODE, [BY_NAME] = FOR_NAME};
    evidence found = {.column = column,
                      .slot = slot,
                      .named = named,
                      .says = &table->layout->columns[column].says,
                      .values = &table->profiles[column]};
    if (slot == PSYCHRO_NO_PROPERTY) {
        return found;
    }
    find_scalings(table, &found);
    found.veto = veto_by_words(&found);
    found.veto = found.veto ? found.veto : veto_by_values(table, &found);
    if (!found.veto) {
        found.strength = for_naming[named] + (has_own_unit(&found) ? FOR_UNIT : 0) +
                         (has_usual_values(&found) ? FOR_USUAL_VALUES : 0);
    }
    return found;
}
