#include "table/choice/column_units.h"

#include "table/choice/barometer.h"
#include "table/choice/refusals.h"

/* In the column's own numbers. */
#define HOTTEST_CELSIUS 45 /* weather and rooms seldom pass this, and in degF seldom stay under it */
#define HOTTEST_FAHRENHEIT 125
#define COLDEST_KELVIN 200
#define HOTTEST_KELVIN 335

#define DAMPER_THAN_OVENS 20   /* %: at 200 degC that is three atmospheres of steam */
#define HIGHEST_DEW_POINT 35.0 /* degC: the most that weather has shown */

/* The unit of the file's other temperatures, where they are of one mind. */
static const unit *other_columns_unit(const survey *table) {
    const unit *agreed = NULL;
    for (const evidence *column = table->columns; column < table->columns + table->layout->width; column++) {
        const bool is_stated = column->slot != PSYCHRO_NO_PROPERTY &&
                               quantity_of(column->slot) == &temperature_quantity && column->unit_source;
        if (is_stated && agreed && column->scalings[0].in != agreed) {
            return NULL;
        }
        agreed = is_stated ? column->scalings[0].in : agreed;
    }
    return agreed != unit_called("K") ? agreed : NULL;
}

/* Whether the warmest rows, read in degC, would hold more water than any weather or room does. */
static bool is_too_damp_for_celsius(const stream_plan *stream, double warmest) {
    enum { FEWEST_ROWS = 5 };
    const evidence *moisture = stream->count > 1 ? stream->columns[1].source : NULL;
    if (!moisture || moisture->values->count < FEWEST_ROWS) {
        return false;
    }
    if (moisture->slot != PSYCHRO_RELATIVE_HUMIDITY) {
        return quantity_of(moisture->slot) == &temperature_quantity && !moisture->unit_source &&
               moisture->values->high > HIGHEST_DEW_POINT + 5;
    }
    const psychro_input inputs[3] = {
        {PSYCHRO_DRY_BULB, warmest, 0},
        {moisture->slot, value_in_si(moisture->slot, moisture->scalings[0], moisture->values->median), 0},
        {PSYCHRO_PRESSURE, PSYCHRO_STANDARD_PRESSURE, 0}};
    psychro_state state;
    return psychro_solve(inputs, NULL, &state) != PSYCHRO_OK ||
           state.value[PSYCHRO_DEW_POINT] > HIGHEST_DEW_POINT;
}

/* Whole numbers that run from too low for kelvin to too high for air in any other unit. */
static bool shows_tenths(const survey *table, const evidence *column) {
    const profile *values = column->values;
    return table->asked->scale[column->slot] == 0 && values->is_whole && values->low < COLDEST_KELVIN &&
           values->high > COLDEST_KELVIN && values->high < 10 * (HOTTEST_CELSIUS + 10);
}

/* NULL where it is in doubt. Whole numbers near 280 could be kelvin, or tenths of a degree. */
static const unit *guess_temperature_unit(const survey *table, const stream_plan *stream,
                                          planned_column *column) {
    const profile *values = column->source->values;
    const double high = values->high * column->as.scale;
    const air_options *options = table->asked->options;
    if (values->low * column->as.scale > COLDEST_KELVIN && high < HOTTEST_KELVIN && !values->is_whole &&
        !options->inch_pound) {
        return unit_called("K");
    }
    if (shows_tenths(table, column->source) && !options->inch_pound) {
        column->as.scale = 0.1;
        return temperature_quantity.si;
    }
    if (options->units_given) {
        column->unit_source = "units";
        return unit_for(&temperature_quantity, options->inch_pound);
    }
    if (column > stream->columns && stream->columns[0].source->slot == PSYCHRO_DRY_BULB) {
        column->as.scale = stream->columns[0].as.scale != 1 && values->is_whole ? stream->columns[0].as.scale
                                                                                : column->as.scale;
        return stream->columns[0].as.in;
    }
    const unit *others = other_columns_unit(table);
    if (others && (others->inch_pound || !(high > HOTTEST_CELSIUS && is_too_damp_for_celsius(stream, high)))) {
        return others;
    }
    if (high > HOTTEST_FAHRENHEIT) {
        return NULL;
    }
    if ((table->layout->traits & INCH_POUND) || has_inch_pound_barometer(table)) {
        return temperature_quantity.ip;
    }
    if (!(high >= HOTTEST_CELSIUS)) {
        return temperature_quantity.si;
    }
    return high > HOTTEST_CELSIUS + 5 && is_too_damp_for_celsius(stream, high) ? temperature_quantity.ip : NULL;
}

/* Leaves the unit NULL where it is in doubt. */
static void guess_unit(const survey *table, const stream_plan *stream, planned_column *column) {
    const evidence *source = column->source;
    const quantity *kind = quantity_of(source->slot);
    const air_options *options = table->asked->options;
    const double scale = table->asked->scale[source->slot];
    *column = (planned_column){source, {NULL, scale > 0 ? scale : 1}, "guess"};
    if (kind == &temperature_quantity) {
        column->as.in = guess_temperature_unit(table, stream, column);
    } else if (dimension_of(source->slot) == DIM_MASS_RATIO && source->scaling_count > 0) {
        column->as.in = source->scalings[0].in == kind->si ? kind->si : NULL; /* else g/kg or gr/lb */
    } else if (options->units_given) {
        column->as.in = unit_for(kind, options->inch_pound);
        column->unit_source = "units";
    } else if (source->slot == PSYCHRO_ABSOLUTE_HUMIDITY && source->scaling_count > 0) {
        column->as = source->scalings[0];
    }
}

/* An oven can be as hot as tenths look, but cannot be as damp as weather. */
static bool belies_its_header(const survey *table, const stream_plan *stream, const evidence *column) {
    return column->slot == PSYCHRO_DRY_BULB && column->unit_source && !table->asked->in[column->slot] &&
           same_scaling(column->scalings[0], (scaling){temperature_quantity.si, 1}) &&
           shows_tenths(table, column) && stream->columns[1].source->slot == PSYCHRO_RELATIVE_HUMIDITY &&
           stream->columns[1].source->values->median > DAMPER_THAN_OVENS;
}

bool choose_units(const survey *table, stream_plan *stream, problem *refusal) {
    for (size_t i = 0; i < stream->count; i++) {
        planned_column *column = &stream->columns[i];
        const evidence *source = column->source;
        const scaling fitting = i == 0 ? stream->agreement.dry : stream->agreement.moisture;
        const bool is_settled = stream->agreement.settles_units && i < 2;
        if (belies_its_header(table, stream, source)) {
            *column = (planned_column){source, {temperature_quantity.si, 0.1}, "guess"};
        } else if (source->unit_source) {
            const bool is_overruled = is_settled && !same_scaling(fitting, source->scalings[0]);
            *column = is_overruled ? (planned_column){source, fitting, "cross_check"}
                                   : (planned_column){source, source->scalings[0], source->unit_source};
        } else if (source->slot == PSYCHRO_RELATIVE_HUMIDITY) {
            *column = (planned_column){source, source->scalings[0], source->scalings[0].in ? "guess" : "usual"};
        } else if (is_settled) {
            *column = (planned_column){source, fitting, "cross_check"};
        } else {
            guess_unit(table, stream, column);
            if (!column->as.in) {
                return fail_unit_unknown(table, source, refusal);
            }
        }
    }
    return true;
}
