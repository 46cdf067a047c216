#include "numeric/probe.h"

#include <math.h>
#include <stdbool.h>

#define FAR_SHARE 1e-3 /* small enough to be linear, and far above a solver's noise */
#define NEAR_SHARE (FAR_SHARE / 4)
#define SAME_SLOPE 0.05 /* relative */
#define NOISE 1e-9      /* relative to the result: a shift this small is not worth a second look */

double probe_share(probe_point point) {
    static const double shares[PROBE_POINTS] = {-FAR_SHARE, FAR_SHARE, -NEAR_SHARE, NEAR_SHARE};
    return shares[point];
}

static bool are_alike(double a, double b) {
    return fabs(a - b) <= SAME_SLOPE * fmax(fabs(a), fabs(b));
}

/* These two pass over a NaN. */
static double steeper(double a, double b) {
    return isnan(a) || fabs(b) > fabs(a) ? b : a;
}

static double gentler(double a, double b) {
    return isnan(a) || fabs(b) < fabs(a) ? b : a;
}

typedef struct {
    double joined; /* the slope from the result as it stands; NaN where a jump lies on this side */
    double least;  /* the gentlest of the slopes between that result and this side's two points */
} side;

/* A slope is the same over a shorter distance, and a jump is not. */
static side look_closer(probed_result result_at, void *context, double here, probe_point far, double slope) {
    const probe_point near = far == PROBE_BELOW ? PROBE_JUST_BELOW : PROBE_JUST_ABOVE;
    if (isnan(slope)) {
        return (side){NAN, NAN};
    }
    const double near_slope = (result_at(near, context) - here) / probe_share(near);
    const double outer_slope = (slope * FAR_SHARE - near_slope * NEAR_SHARE) / (FAR_SHARE - NEAR_SHARE);
    return (side){are_alike(slope, near_slope) ? slope : NAN, gentler(outer_slope, gentler(slope, near_slope))};
}

double probe_shift(probed_result result_at, void *context, double here) {
    if (isnan(here)) {
        return NAN;
    }
    const double below = (result_at(PROBE_BELOW, context) - here) / probe_share(PROBE_BELOW);
    const double above = (result_at(PROBE_ABOVE, context) - here) / probe_share(PROBE_ABOVE);
    if (are_alike(below, above) || fabs(above - below) <= NOISE * fabs(here)) {
        return (below + above) / 2;
    }
    const side lower = look_closer(result_at, context, here, PROBE_BELOW, below);
    const side upper = look_closer(result_at, context, here, PROBE_ABOVE, above);
    const double joined = steeper(lower.joined, upper.joined);
    /* Where two seams meet, both sides may have a jump. */
    return isnan(joined) ? steeper(lower.least, upper.least) : joined;
}
