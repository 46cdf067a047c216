/* The zones, as rows of data. Their figures come from reproductions of the standards, not from their own text.
 */
#include "numeric/arithmetic.h"
#include "psychro/zones.h"

#define BETWEEN(name, low, high)                                                                               \
    {PSYCHRO_##name, false, low}, {                                                                            \
        PSYCHRO_##name, true, high                                                                             \
    }
#define BOUNDS(list) .bounds = (list), .bound_count = COUNT_OF(list)

#define HIGHEST_SITE                                                                                           \
    { PSYCHRO_ALTITUDE, true, 3050 }
#define THERMAL_GUIDELINES                                                                                     \
    .source = "ASHRAE TC 9.9, Thermal Guidelines for Data Processing Environments, 5th edition (2021)",        \
    .over_water = true, .derated_from = 900
#define AT_THE_INLET "For air that enters running equipment."

static const psychro_bound recommended[] = {
    BETWEEN(DRY_BULB, 18, 27), BETWEEN(DEW_POINT, -9, 15), {PSYCHRO_RELATIVE_HUMIDITY, true, 0.7}};
static const psychro_bound class_a1[] = {BETWEEN(DRY_BULB, 15, 32), BETWEEN(DEW_POINT, -12, 17),
                                         BETWEEN(RELATIVE_HUMIDITY, 0.08, 0.8), HIGHEST_SITE};
static const psychro_bound class_a2[] = {BETWEEN(DRY_BULB, 10, 35), BETWEEN(DEW_POINT, -12, 21),
                                         BETWEEN(RELATIVE_HUMIDITY, 0.08, 0.8), HIGHEST_SITE};
static const psychro_bound class_a3[] = {BETWEEN(DRY_BULB, 5, 40), BETWEEN(DEW_POINT, -12, 24),
                                         BETWEEN(RELATIVE_HUMIDITY, 0.08, 0.85), HIGHEST_SITE};
static const psychro_bound class_a4[] = {BETWEEN(DRY_BULB, 5, 45), BETWEEN(DEW_POINT, -12, 24),
                                         BETWEEN(RELATIVE_HUMIDITY, 0.08, 0.9), HIGHEST_SITE};
static const psychro_bound museum[] = {BETWEEN(DRY_BULB, 16, 25), BETWEEN(RELATIVE_HUMIDITY, 0.4, 0.6)};
static const psychro_bound operating_room[] = {BETWEEN(DRY_BULB, 20, (75.0 - 32) / 1.8),
                                               BETWEEN(RELATIVE_HUMIDITY, 0.2, 0.6)};
static const psychro_bound medicines[] = {BETWEEN(DRY_BULB, 20, 25)};
static const psychro_bound comfort[] = {BETWEEN(NO_PROPERTY, -0.5, 0.5)};

static const psychro_bound adaptive[] = {BETWEEN(DRY_BULB, 24 - 3.5, 24 + 3.5)};
static const psychro_bound adaptive_en[] = {BETWEEN(DRY_BULB, 25.4 - 4, 25.4 + 3)};

#define FREE_RUNNING                                                                                           \
    "For seated people who work the windows, with no heating or cooling running. The limits move with "        \
    "prevailing_temperature, and are listed for 20 degC."

static const psychro_zone zones[] = {
    {"datacenter_recommended", "Data centre, recommended", THERMAL_GUIDELINES, BOUNDS(recommended),
     .note = AT_THE_INLET " For some sites the guidelines hold the relative humidity to 50 %."},
    {"datacenter_a1", "Data centre, class A1", THERMAL_GUIDELINES, BOUNDS(class_a1), .metres_per_kelvin = 300,
     .note = AT_THE_INLET},
    {"datacenter_a2", "Data centre, class A2", THERMAL_GUIDELINES, BOUNDS(class_a2), .metres_per_kelvin = 300,
     .note = AT_THE_INLET},
    {"datacenter_a3", "Data centre, class A3", THERMAL_GUIDELINES, BOUNDS(class_a3), .metres_per_kelvin = 175,
     .note = AT_THE_INLET},
    {"datacenter_a4", "Data centre, class A4", THERMAL_GUIDELINES, BOUNDS(class_a4), .metres_per_kelvin = 125,
     .note = AT_THE_INLET},
    {"museum", "Museum", "Bizot Green Protocol (2023)", BOUNDS(museum), .daily_swing = 0.1,
     .over_time = "The relative humidity may move by at most 10 points in 24 hours."},
    {"operating_room", "Operating room", "ASHRAE 170 (2013)", BOUNDS(operating_room),
     .note = "A range for design."},
    {"medicines", "Medicine store", "USP <659>, controlled room temperature", BOUNDS(medicines),
     .kinetic_limit = 25, .tolerated = {15, 30}, .spike = 40, .spike_hours = 24,
     .over_time =
         "Excursions from 15 to 30 degC, and up to 40 degC for at most 24 hours, are tolerated while the mean "
         "kinetic temperature stays at or under 25 degC."},
    {"comfort", "Comfort", "ISO 7730 (2005); up to 0.2 m/s of air speed, also ASHRAE 55", BOUNDS(comfort),
     .note = "Fanger's equations are for sea level, and real votes scatter widely about them."},
    {"adaptive", "Adaptive comfort, ASHRAE", "ASHRAE 55, for 80 % acceptance", BOUNDS(adaptive),
     .note = FREE_RUNNING},
    {"adaptive_en", "Adaptive comfort, EN", "EN 16798-1, category II", BOUNDS(adaptive_en),
     .note = FREE_RUNNING},
};

const psychro_adaptation *psychro_adaptation_of(const psychro_zone *zone) {
    static const psychro_adaptation ashrae_55 = {17.8, 0.31, {10, 33.5}, false};
    static const psychro_adaptation en_16798 = {18.8, 0.33, {10, 30}, true};
    if (zone->bounds == adaptive) {
        return &ashrae_55;
    }
    return zone->bounds == adaptive_en ? &en_16798 : NULL;
}

const psychro_zone *psychro_describe_zone(size_t index) {
    return index < COUNT_OF(zones) ? &zones[index] : NULL;
}
