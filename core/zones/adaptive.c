/* Adaptive comfort: in a room with windows and no plant running, people take to the weather of the last days.
 */
#include "numeric/arithmetic.h"
#include "psychro/zones.h"

#define BREEZE_HELPS_FROM 25.0 /* degC of operative temperature */
#define MEMORY 0.8             /* the weight of each day against the one after it */

double psychro_comfort_temperature(const psychro_zone *zone, double prevailing) {
    const psychro_adaptation *rule = psychro_adaptation_of(zone);
    return rule ? rule->comfort_at_zero + rule->comfort_slope * prevailing : NAN;
}

double psychro_air_weight(const psychro_zone *zone, double air_speed) {
    const psychro_adaptation *rule = psychro_adaptation_of(zone);
    if (!rule) {
        return NAN;
    }
    if (rule->weighs_by_root) {
        const double convection = sqrt(10 * fmax(air_speed, 1e-3)); /* in dead still air it would be 0 */
        return convection / (1 + convection);
    }
    if (air_speed < 0.2) {
        return 0.5;
    }
    return air_speed < 0.6 ? 0.6 : 0.7;
}

static double breeze_allowance(double air_speed) {
    if (air_speed < 0.9) {
        return air_speed < 0.6 ? 0 : 1.2;
    }
    return air_speed < 1.2 ? 1.8 : 2.2;
}

psychro_bound psychro_adapt_bound(const psychro_zone *zone, psychro_bound bound, double prevailing,
                                  const psychro_occupant *occupant) {
    const psychro_adaptation *rule = psychro_adaptation_of(zone);
    if (!rule || bound.property != PSYCHRO_DRY_BULB) {
        return bound;
    }
    bound.value += rule->comfort_slope * (prevailing - PSYCHRO_LISTED_PREVAILING);
    if (bound.is_upper && bound.value >= BREEZE_HELPS_FROM) {
        bound.value += breeze_allowance(occupant->air_speed);
    }
    if (!isnan(occupant->radiant_temperature)) { /* from the operative temperature to the dry bulb */
        const double weight = psychro_air_weight(zone, occupant->air_speed);
        bound.value = (bound.value - (1 - weight) * occupant->radiant_temperature) / weight;
    }
    return bound;
}

double psychro_prevailing_temperature(const double *daily_means, size_t count) {
    double sum = 0;
    double weights = 0;
    for (size_t i = 0; i < count; i++) {
        if (!isnan(daily_means[i])) {
            sum += pow(MEMORY, (double)i) * daily_means[i];
            weights += pow(MEMORY, (double)i);
        }
    }
    return weights > 0 ? sum / weights : NAN;
}
