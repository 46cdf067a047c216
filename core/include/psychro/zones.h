/* Whether air is inside the limits of a data centre, a museum and the like, or comfortable. */
#ifndef PSYCHRO_ZONES_H
#define PSYCHRO_ZONES_H

#include "psychro/measures.h"

typedef struct {
    psychro_property property; /* an output, or the altitude; PSYCHRO_NO_PROPERTY for the predicted mean vote */
    bool is_upper;
    double value;
} psychro_bound;

/* The library owns these, so they may gain members at the end. A number that does not apply is 0. */
typedef struct {
    const char *name, *title, *source;
    const char *note;            /* what the bounds leave out; or NULL */
    const char *over_time;       /* a rule that no single state can show to be met; or NULL */
    const psychro_bound *bounds; /* at sea level */
    size_t bound_count;
    bool over_water;           /* its dew points below freezing are no frost points */
    double derated_from;       /* m. Above it the highest dry bulb falls... */
    double metres_per_kelvin;  /* ...at this rate; 0 where the rate could not be confirmed */
    double daily_swing;        /* the most that the relative humidity may move in 24 h */
    double kinetic_limit;      /* degC: the highest mean kinetic temperature, under which... */
    psychro_range tolerated;   /* ...these dry bulbs may last any time... */
    double spike, spike_hours; /* ...and one up to this may last this long */

} psychro_zone;

/* How an adaptive zone's bounds on the dry bulb move with the prevailing outdoor temperature. */
typedef struct {
    double comfort_at_zero, comfort_slope; /* degC, and K for each K */
    psychro_range prevailing;              /* where its standard holds */
    bool weighs_by_root; /* its operative temperature follows the root of the air speed, and not a table */
} psychro_adaptation;

/* NULL for a zone that is not adaptive. */
PSYCHRO_API const psychro_adaptation *psychro_adaptation_of(const psychro_zone *zone);

#define PSYCHRO_LISTED_PREVAILING 20.0 /* degC, at which an adaptive zone's `bounds` hold */

/* NULL past the last. */
PSYCHRO_API const psychro_zone *psychro_describe_zone(size_t index);

/* One of a zone's bounds as it holds at this altitude in m, for air that is solved with `supercooled`. */
PSYCHRO_API psychro_bound psychro_bound_at_site(const psychro_zone *zone, size_t index, double altitude,
                                                bool supercooled);

/* Positive inside, and 0 within rounding of the bound. A dew point of NaN is that of dry air, under every
 * bound; any other NaN gives NaN. */
PSYCHRO_API double psychro_margin(psychro_bound bound, double value);

typedef struct {
    bool inside;
    bool certain; /* false where an error or a sensor's uncertainty reaches across a bound that decides */
} psychro_zone_verdict;

/* `values` has one for each bound. */
PSYCHRO_API psychro_zone_verdict psychro_judge_zone(const psychro_bound *bounds, const psychro_estimate *values,
                                                    size_t count);

/* As they enter Fanger's equations: no convention for movement has been applied. */
typedef struct {
    double metabolic_rate;      /* met */
    double clothing;            /* clo */
    double air_speed;           /* m/s, relative to the body */
    double radiant_temperature; /* degC; NaN for the dry bulb */
} psychro_occupant;

/* The predicted mean vote of ISO 7730, from -3 for cold to 3 for hot. */
PSYCHRO_API double psychro_mean_vote(const psychro_occupant *occupant, double dry_bulb,
                                     double relative_humidity);

typedef struct {
    psychro_estimate vote;
    psychro_estimate dissatisfied; /* the share of people */
    bool outside_standard;         /* an input or the vote is beyond the ranges of ISO 7730 */
} psychro_comfort;

/* The estimates are of the equations, not of real votes. The two uncertainties are taken as independent. */
PSYCHRO_API psychro_comfort psychro_comfort_of(const psychro_occupant *occupant, psychro_estimate dry_bulb,
                                               psychro_estimate relative_humidity);

/* The same from a list of readings, as for psychro_evaluate, with each sensor followed to the vote. */
PSYCHRO_API psychro_status psychro_evaluate_comfort(const psychro_occupant *occupant,
                                                    const psychro_input *inputs, size_t input_count,
                                                    const psychro_options *options, psychro_comfort *comfort,
                                                    psychro_fault *fault);

/* An adaptive zone's bound on the dry bulb, at this prevailing temperature and for this occupant's air speed
 * and radiant temperature. Any other bound comes back as it is. */
PSYCHRO_API psychro_bound psychro_adapt_bound(const psychro_zone *zone, psychro_bound bound, double prevailing,
                                              const psychro_occupant *occupant);

/* This and the next are NaN for a zone that is not adaptive. */
PSYCHRO_API double psychro_comfort_temperature(const psychro_zone *zone, double prevailing);

/* The dry bulb's share of the operative temperature. The rest is the radiant temperature's. */
PSYCHRO_API double psychro_air_weight(const psychro_zone *zone, double air_speed);

/* The running mean of daily outdoor means, yesterday's first. EN 16798-1 takes seven. A day that is NaN is left
 * out. */
PSYCHRO_API double psychro_prevailing_temperature(const double *daily_means, size_t count);

/* A running sum for the mean kinetic temperature of USP <1079>. It starts as zeros. */
typedef struct {
    double rates, weight;
} psychro_kinetic_sum;

PSYCHRO_API void psychro_add_kinetic(psychro_kinetic_sum *sum, double dry_bulb, double weight);
PSYCHRO_API double psychro_kinetic_temperature(const psychro_kinetic_sum *sum); /* degC; NaN for an empty sum */

#endif
