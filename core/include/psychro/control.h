/* An economizer's high limits as ASHRAE 90.1 sets them, and the risk of mould as ISO 13788 judges it. */
#ifndef PSYCHRO_CONTROL_H
#define PSYCHRO_CONTROL_H

#include "psychro/process.h"

/* A climate zone's row of table 6.5.1.1.3. The standard rounds each limit in degC and in degF separately. */
typedef struct {
    const char *name;                /* such as "4A" */
    double dry_bulb_si, dry_bulb_ip; /* both in degC: the limit of a fixed dry-bulb control */
    bool allows_differential_dry_bulb;
    const char *taken_as; /* the zone whose row stands in for one that could not be confirmed; else NULL */
} psychro_climate;

/* NULL past the last. */
PSYCHRO_API const psychro_climate *psychro_describe_climate(size_t index);

/* degC: the dry-bulb limit that goes with enthalpy control, in every climate. */
#define PSYCHRO_HIGH_DRY_BULB_SI 24.0
#define PSYCHRO_HIGH_DRY_BULB_IP ((75.0 - 32) / 1.8)

/* The fixed enthalpy limit, in J/kg: that of air at 75 degF and 50 % at this pressure. NaN where there is no
 * such air. */
PSYCHRO_API psychro_quantity psychro_high_enthalpy(double pressure);

/* Whether every one of `count` limits allows free cooling; `each` receives their decisions. As the standard
 * words it, and unlike psychro_decide_economizer, air exactly at a limit is let in. */
PSYCHRO_API bool psychro_decide_high_limits(const psychro_economizer *limits, size_t count,
                                            const psychro_state *outdoor, const psychro_state *indoor,
                                            psychro_economizer_decision *each);

/* The relative humidity of this air at a surface, as psychro_check_condensation gives it, with the uncertainty
 * from the air's sensors and the surface's. NaN where that function refuses. */
PSYCHRO_API psychro_estimate psychro_surface_humidity(const psychro_state *air, bool supercooled,
                                                      psychro_estimate surface_temperature);

#define PSYCHRO_MOLD_HUMIDITY 0.8 /* at a surface, over weeks */

/* The temperature of a surface at which this air has that humidity; NaN for dry air. `supercooled` must be what
 * `air` was solved with. */
PSYCHRO_API psychro_estimate psychro_mold_temperature(const psychro_state *air, bool supercooled);

/* How far a surface is from outdoors toward indoors, from 0 to 1. NaN unless indoors is the warmer. */
PSYCHRO_API psychro_estimate psychro_temperature_factor(psychro_estimate surface, psychro_estimate indoor,
                                                        psychro_estimate outdoor);

#endif
