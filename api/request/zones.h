/* Reads which zones are meant, a user's own bounds, and who is to be comfortable. */
#ifndef API_REQUEST_ZONES_H
#define API_REQUEST_ZONES_H

#include "psychro/zones.h"
#include "request/air.h"

enum { MOST_OWN_BOUNDS = 16, MOST_BOUNDS = MOST_OWN_BOUNDS + 8, MOST_ZONES = 16, OCCUPANT_VALUES = 4 };

extern const param_group zone_list_group, lower_bound_group, upper_bound_group, occupant_group;
extern const param_group *const bound_groups[];

typedef struct {
    size_t count;
    psychro_bound each[MOST_BOUNDS];
} bound_list;

typedef struct {
    size_t count;
    const psychro_zone *zones[MOST_ZONES];
    bound_list own; /* they replace or join the bounds of a lone zone; of several, they are the custom one */
    psychro_occupant occupant;
    bool is_assumed[OCCUPANT_VALUES]; /* in the order of occupant_group; all false without the comfort zone */
    uint32_t warnings;
} zone_questions;

/* The library's zones, then "custom"; NULL past the last. */
const psychro_zone *zone_at(int index);
const char *zone_name(int index);

static inline bool is_by_vote(const psychro_zone *zone) {
    return zone->bound_count > 0 && zone->bounds[0].property == PSYCHRO_NO_PROPERTY;
}

/* The predicted mean vote is "pmv". */
const char *bounded_name(psychro_bound bound);
const quantity *bounded_quantity(psychro_bound bound);
const char *bound_name(psychro_bound bound, char name[NAME_BYTES]); /* such as max_dry_bulb */

/* `names` is the parameter that names them, and `bounds` has the min_ and max_ parameters. Either may be NULL.
 * Bounds without a name mean the custom zone. */
bool read_zones(const params *args, const param_spec *names, const params *bounds, const air_options *options,
                zone_questions *questions);

/* The bounds of one of the chosen zones at a site. */
void bounds_at_site(const zone_questions *questions, size_t index, double altitude, bool supercooled,
                    bound_list *bounds);

/* That of the site, in m: the given one, or where that is NaN, the standard atmosphere's at this pressure. */
double site_altitude(double given, double pressure);

/* The properties of the air that the chosen zones look at. */
psychro_set bounded_properties(const zone_questions *questions);

#endif
