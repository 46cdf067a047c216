/* What a kernel asks of its source of formulas: the fits in `fitted`, or the plain formulas in `exact`. A file
 * includes one source, which defines these functions and `workspace`. A result is NaN in a lane that has not
 * settled. Temperatures are in degC, and `is_cold` marks the lanes that take the phase below freezing. */
#ifndef CORE_FAST_SOURCE_H
#define CORE_FAST_SOURCE_H

#include "estimates/gradients.h"
#include "fast/kernel.h"

/* Each property draws a line on the chart. With H the enthalpy and V the volume of a mole: */
typedef enum {
    LEVEL,    /* x = a */
    HUMIDITY, /* x = a x_s(t) */
    HEAT,     /* H = a (1 - x) + b x */
    BULK      /* V = a (1 - x) + b x */
} line_kind;

typedef struct {
    line_kind kind;
    vec a, b;
} chart_line;

static chart_line level(vec x) {
    return (chart_line){LEVEL, x, splat(0)};
}

typedef struct {
    vec t, other; /* `other` is NaN where there is one wet bulb */
    mask is_cold;
} wet_bulbs;

typedef struct {
    vec value[PSYCHRO_PROPERTY_COUNT];
    mask dew_is_cold, solved;
    wet_bulbs bulbs;
} solution;

/* Every workspace has the members p, per_p, freezing, t, saturated, x, w, enthalpy and steps. */
typedef struct workspace workspace;

static void begin_workspace(workspace *air, vec p, bool supercooled);

/* The mole fraction of air that saturates at t. */
static vec saturating_at(workspace *air, mask is_cold, vec t);
static chart_line bulb_line(workspace *air, vec bulb);

/* Where two lines cross. The first is of LEVEL or HUMIDITY. */
static vec find_dry_bulb(workspace *air, const chart_line *first, const chart_line *second);

/* Sets `t` and `saturated`. */
static void set_dry_bulb(workspace *air, vec t);

/* Where a line of HEAT or BULK crosses the dry bulb. */
static vec fraction_on(const workspace *air, const chart_line *line);

/* From here on `x` is set. This sets `w` and `enthalpy`, and fills the volume. It fills the entropy and the
 * saturation pressure where they are wanted. */
static void find_bulk(workspace *air, psychro_set wanted, vec value[PSYCHRO_PROPERTY_COUNT]);

/* `is_cold` comes with the lanes that are known to have it below freezing. */
static vec find_dew_point(workspace *air, mask *is_cold);

/* The lanes that have a wet bulb over each phase. */
static void find_phases(workspace *air, bool supercooled, mask *has_warm, mask *has_cold);
static vec find_wet_bulb(workspace *air, bool is_cold, vec dew_point);

/* Over supercooled water the frost point is a third root. It may change the workspace, so it comes last. */
static vec find_frost_point(workspace *air, mask *exists);
static saturation_slopes frost_slopes(workspace *air, vec frost_point);

/* The lanes whose state the source gives within 1e-6 K. `given` has the inputs. */
static mask within_reach(const workspace *air, psychro_set given, const solution *found);

/* Fills all but the slopes at the frost point. */
static void linearise(workspace *air, const solution *found, bool with_entropy, slopes *local);

#endif
