#include "table/choice/barometer.h"

#include "table/choice/kinship.h"
#include "table/choice/refusals.h"

#include <math.h>

/* Pa: the range of stations, the top of a balloon's flight, and the least usual pressure at sea level. */
#define LOWEST_BAROMETER 40e3
#define HIGHEST_BAROMETER 115e3
#define LOWEST_BALLOON 300.0
#define LOWEST_AT_SEA_LEVEL 92e3

#define LOWEST_MMHG_AT_SEA_LEVEL 740

/* As parts of the usual pressure. */
#define WEATHER_SWING 0.12
#define SAME_BAROMETER 0.005

static double pressure_at(reading elevation) {
    double pressure = NAN;
    const bool known = !isnan(elevation.number) &&
                       psychro_pressure_from_altitude(reading_to_si(elevation, &length_quantity, false),
                                                      &pressure) == PSYCHRO_OK;
    return known ? pressure : NAN;
}

/* From 680 to 800 it is mmHg near sea level, or hPa on a mountain: only the pressure `expected` there can tell.
 */
static bool is_in_doubt(double size) {
    return size > 680 && size < 800;
}

static const unit *unit_by_size(double size, double expected) {
    static const struct {
        double low, high;
        const char *name;
    } sizes[] = {{8, 15.5, "psi"},  {18, 32.5, "inHg"}, {50, 112, "kPa"},
                 {500, 680, "hPa"}, {800, 1120, "hPa"}, {50e3, 112e3, "Pa"}};
    if (is_in_doubt(size) && !isnan(expected)) {
        return unit_called(fabs(100 * size - expected) < WEATHER_SWING / 2 * expected ? "hPa" : "mmHg");
    }
    for (size_t i = 0; i < COUNT_OF(sizes); i++) {
        if (size >= sizes[i].low && size <= sizes[i].high) {
            return unit_called(sizes[i].name);
        }
    }
    return NULL;
}

/* Two barometers in that range that differ are the station's and the sea level's, which in hPa would be near
 * 1013. */
static bool has_reduced_twin(const survey *table, const evidence *column) {
    for (const evidence *other = table->columns; other < table->columns + table->layout->width; other++) {
        if (other->slot == PSYCHRO_PRESSURE && other->strength > 0 && is_in_doubt(other->values->median) &&
            other->values->median > LOWEST_MMHG_AT_SEA_LEVEL &&
            ((other->says->traits & SEA_LEVEL) || ((column->says->traits & ~other->says->traits & AT_STATION) &&
                                                   other->values->median > column->values->median))) {
            return true;
        }
    }
    return false;
}

/* Its unit is NULL where that cannot be told. Pascals under a header of hPa are common, and show themselves. */
static planned_column plan_barometer(const survey *table, const evidence *column, double expected) {
    const profile *values = column->values;
    const double scale = table->asked->scale[PSYCHRO_PRESSURE] > 0 ? table->asked->scale[PSYCHRO_PRESSURE] : 1;
    expected = isnan(expected) && is_in_doubt(values->median) && has_reduced_twin(table, column)
                   ? PSYCHRO_STANDARD_PRESSURE
                   : expected;
    const planned_column guessed = {column, {unit_by_size(values->median * scale, expected), scale}, "guess"};
    if (column->unit_source) {
        const bool is_mislabelled =
            !table->asked->in[PSYCHRO_PRESSURE] && !is_named_by_user(column) && guessed.as.in &&
            values->is_steady && values->median > 500 &&
            value_in_si(PSYCHRO_PRESSURE, column->scalings[0], values->median) > 5 * HIGHEST_BAROMETER;
        return is_mislabelled ? guessed : (planned_column){column, column->scalings[0], column->unit_source};
    }
    const bool could_be_anything =
        values->median * scale < 500 && !values->is_steady && !is_named_by_user(column);
    return could_be_anything ? (planned_column){column, {NULL, 1}, "guess"} : guessed;
}

static double usual_of(const planned_column *planned) {
    return planned->as.in ? value_in_si(PSYCHRO_PRESSURE, planned->as, planned->source->values->median) : NAN;
}

bool has_inch_pound_barometer(const survey *table) {
    for (const evidence *column = table->columns; column < table->columns + table->layout->width; column++) {
        if (column->slot == PSYCHRO_PRESSURE && column->strength > 0 && column->values->is_steady) {
            const planned_column planned = plan_barometer(table, column, NAN);
            if (planned.as.in && planned.as.in->inch_pound && usual_of(&planned) > LOWEST_AT_SEA_LEVEL / 2 &&
                usual_of(&planned) < HIGHEST_BAROMETER) {
                return true;
            }
        }
    }
    return false;
}

/* A name that says so, unless the values are too low for it; or values that are too high for the file's
 * elevation. */
static bool is_at_sea_level(const evidence *column, double usual, double expected) {
    if (column->says->traits & SEA_LEVEL) {
        return !(usual < LOWEST_AT_SEA_LEVEL && usual > LOWEST_BAROMETER);
    }
    return !(column->says->traits & AT_STATION) && usual > 1.025 * expected &&
           fabs(usual - PSYCHRO_STANDARD_PRESSURE) < usual - expected;
}

static size_t rank_of(const evidence *column, const evidence *dry) {
    const uint32_t traits = column->says->traits;
    const size_t shared = dry ? kinship_of(dry, column).shared : 0;
    const bool is_at_station =
        (traits & AT_STATION) && (column->named == BY_NAME || column->says->tag_count == 0);
    const bool same_period = (traits & DAILY) == (dry ? dry->says->traits & DAILY : 0);
    return (same_period ? 1024U : 0) + 32 * shared + (is_at_station ? 8U : 0) +
           (column->named == BY_NAME ? 4U : 0) + (column->says->tag_count == shared ? 2U : 0) +
           !(traits & AVERAGED);
}

typedef struct {
    planned_column best;
    bool is_tied;
    const evidence *unclear, *compressed;
} barometers;

static void consider(const survey *table, const evidence *column, const evidence *dry, site_plan *site,
                     barometers *found) {
    const double expected = pressure_at(site->elevation);
    const planned_column planned = plan_barometer(table, column, expected);
    const double usual = usual_of(&planned);
    const bool is_named = column->named == BY_NAME && !(column->says->traits & EQUIPMENT);
    const bool in_range = usual >= LOWEST_BAROMETER && usual <= HIGHEST_BAROMETER;
    const bool is_weak =
        !is_named && !(column->values->is_steady && (column->unit_source || column->values->median > 500 ||
                                                     (column->says->traits & (AT_STATION | SEA_LEVEL))));
    if (is_at_sea_level(column, usual, expected)) {
        site->skipped_sea_level |= is_named || in_range;
    } else if (in_range && !is_weak) {
        const bool is_first = !found->best.source;
        if (is_first || rank_of(column, dry) > rank_of(found->best.source, dry)) {
            *found = (barometers){.best = planned};
        } else if (rank_of(column, dry) == rank_of(found->best.source, dry)) {
            found->is_tied |= fabs(usual - usual_of(&found->best)) > SAME_BAROMETER * usual;
        }
    } else if (is_named && !planned.as.in && is_in_doubt(column->values->median)) {
        found->unclear = column;
    } else if (is_named && usual > HIGHEST_BAROMETER && column->says->tag_count == 0) {
        found->compressed = column;
    } else if (is_named || (column->values->is_steady && (in_range || !column->unit_source))) {
        site->unused = site->unused ? site->unused : column;
    }
}

/* A column that its name kept out, or that has none, but that moves as a barometer in hPa or Pa does. */
static const evidence *passed_over(const survey *table) {
    for (const evidence *column = table->columns; column < table->columns + table->layout->width; column++) {
        const profile *values = column->values;
        const double hectopascals = values->median > 10e3 ? values->median / 100 : values->median;
        const bool is_candidate =
            column->slot == PSYCHRO_PRESSURE
                ? column->veto != NULL
                : column->named == UNNAMED && !(column->says->traits & (NEVER | OWN_RESULT | IDENTIFIER));
        if (is_candidate && hectopascals > 800 && hectopascals < 1060 && values->high > values->low &&
            values->high - values->low < WEATHER_SWING / 2 * values->median && !values->counts) {
            return column;
        }
    }
    return NULL;
}

static void use_barometer(planned_column planned, site_plan *site) {
    site->source = "column";
    site->column = planned;
    site->usual = usual_of(&planned);
    site->skipped_sea_level = false;
    site->unused = NULL;
    site->sound = (psychro_range){0, INFINITY};
    if (planned.source->values->is_steady && site->usual >= LOWEST_BAROMETER &&
        site->usual <= HIGHEST_BAROMETER) {
        site->sound = (psychro_range){(1 - 2 * WEATHER_SWING) * site->usual,
                                      fmax(HIGHEST_BAROMETER, (1 + WEATHER_SWING) * site->usual)};
    } else if (!is_named_by_user(planned.source)) {
        site->sound = (psychro_range){LOWEST_BALLOON, HIGHEST_BAROMETER}; /* a balloon, or many sites */
    }
}

static planned_column plan_altitude(const survey *table, const evidence *column) {
    const double scale = table->asked->scale[PSYCHRO_ALTITUDE] > 0 ? table->asked->scale[PSYCHRO_ALTITUDE] : 1;
    if (column->unit_source) {
        return (planned_column){column, column->scalings[0], column->unit_source};
    }
    const air_options *options = table->asked->options;
    return (planned_column){column,
                            {unit_for(&length_quantity, options->inch_pound), scale},
                            options->units_given ? "units" : "guess"};
}

/* The one column of elevations, if there is just one. A height worked out from a barometer is none. */
static const evidence *altitude_column(const survey *table) {
    const evidence *found = NULL;
    for (const evidence *column = table->columns; column < table->columns + table->layout->width; column++) {
        if (column->slot == PSYCHRO_ALTITUDE && column->strength >= ENOUGH && column->values->count > 0) {
            if (found) {
                return NULL;
            }
            found = column;
        }
    }
    return found;
}

/* The user's own column of pressures or altitudes. */
static bool use_named_column(const survey *table, const evidence *column, site_plan *site, problem *refusal) {
    if (column->slot == PSYCHRO_ALTITUDE) {
        site->source = "column";
        site->column = plan_altitude(table, column);
        return true;
    }
    const planned_column planned = plan_barometer(table, column, pressure_at(site->elevation));
    if (!planned.as.in) {
        return fail_unit_unknown(table, column, refusal);
    }
    use_barometer(planned, site);
    site->usual = isnan(site->usual) ? PSYCHRO_STANDARD_PRESSURE : site->usual;
    return true;
}

static void use_constants(const file_options *asked, site_plan *site) {
    const air_readings *given = &asked->constants;
    const psychro_property slot = given->slots & JUST(PSYCHRO_PRESSURE) ? PSYCHRO_PRESSURE : PSYCHRO_ALTITUDE;
    const double value = reading_to_si(given->slot[slot], quantity_of(slot), asked->options->inch_pound);
    site->source = "parameter";
    site->usual = slot == PSYCHRO_PRESSURE ? value : pressure_at((reading){value, length_quantity.si});
}

bool choose_site(const survey *table, const evidence *dry, site_plan *site, problem *refusal) {
    const evidence *const end = table->columns + table->layout->width;
    const evidence *heights = altitude_column(table);
    *site = (site_plan){
        .source = "standard", .elevation = table->notes.elevation, .usual = PSYCHRO_STANDARD_PRESSURE};
    if (heights && isnan(site->elevation.number) && heights->values->low == heights->values->high) {
        site->elevation =
            (reading){value_in_si(PSYCHRO_ALTITUDE, plan_altitude(table, heights).as, heights->values->median),
                      length_quantity.si};
    }
    for (const evidence *column = table->columns; column < end; column++) {
        if (is_named_by_user(column) && (JUST(column->slot) & PRESSURE_SLOTS)) {
            return use_named_column(table, column, site, refusal);
        }
    }
    if (table->asked->constants.slots & PRESSURE_SLOTS) {
        use_constants(table->asked, site);
        return true;
    }
    barometers found = {0};
    for (const evidence *column = table->columns; column < end; column++) {
        if (column->slot == PSYCHRO_PRESSURE && column->strength > 0 && column->values->count > 0) {
            consider(table, column, dry, site, &found);
        }
    }
    if (found.best.source) {
        use_barometer(found.best, site);
        return !found.is_tied || fail_columns(table, PSYCHRO_PRESSURE,
                                              "Several columns could be the pressure, and they differ. Give "
                                              "pressure or altitude, or choose one.",
                                              refusal);
    }
    if (found.unclear) {
        return fail_unit_unknown(table, found.unclear, refusal);
    }
    if (found.compressed) {
        return fail_columns(table, PSYCHRO_PRESSURE,
                            "The pressure column reads too high for a barometer. Give pressure or altitude, or "
                            "confirm that it is this air's absolute pressure.",
                            refusal);
    }
    site->unused = site->unused || site->skipped_sea_level ? site->unused : passed_over(table);
    site->column = heights ? plan_altitude(table, heights) : site->column;
    site->source = heights || !isnan(site->elevation.number) ? "elevation" : site->source;
    site->usual = isnan(pressure_at(site->elevation)) ? site->usual : pressure_at(site->elevation);
    return true;
}
