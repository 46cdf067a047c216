/* The chart's geometry, its SVG primitives, and the placing of labels so that none collide. */
#ifndef API_CHART_CANVAS_H
#define API_CHART_CANVAS_H

#include "base/buffer.h"
#include "chart/spec.h"

#define RIGHT_ANGLE 1.5707963267948966
#define MOLLIER_SHEAR 2501e3 /* J/kg: tilts the enthalpy lines until the 0 degC isotherm is level */

#define INK "#1f2933"
#define MUTED "#52606d"
#define ACCENT "#c2255c"

typedef struct {
    double x, y;
} pixel;

typedef struct {
    pixel centre;
    double half_width, half_height, angle;
} box;

enum { MAX_BOXES = 800, MAX_CURVE_POINTS = 97 };

typedef struct {
    const chart_spec *spec;
    buffer *out;
    buffer labels; /* drawn last, above the lines */
    double width, height;
    double detail; /* from 1 down to a half: how many lines a small chart has room for */
    double left, top, right, bottom;
    double x_low, x_high, y_low, y_high; /* t and W; or, for Mollier, W and the sheared enthalpy */
    size_t box_count;
    box boxes[MAX_BOXES];
} canvas;

typedef struct {
    size_t count;
    pixel points[MAX_CURVE_POINTS];
} curve;

typedef struct {
    const char *name, *colour; /* the name is the SVG class, by which a page can restyle it */
    double size;
    bool bold;
} text_style;

/* Solves a state at the chart's pressure; its members are NaN where there is none. */
bool chart_solve(const chart_spec *spec, psychro_input a, psychro_input b, psychro_state *state);
chart_state chart_at(const chart_spec *spec, psychro_property a, double a_value, psychro_property b,
                     double b_value);

/* The wettest air of the chart at this dry bulb. */
chart_state top_of(const chart_spec *spec, double t);

pixel project(const canvas *paper, chart_state state);
void curve_add(const canvas *paper, curve *line, chart_state state);
void write_pixel(buffer *out, const char *before, pixel at);
void write_curve(buffer *out, const curve *line);
void write_escaped(buffer *out, span text);

double text_width(span text, double size);

void occupy(canvas *paper, box taken);

/* Reserves room, or says that it is taken or off the canvas. */
bool claim(canvas *paper, box wanted);
bool place_text(canvas *paper, const text_style *style, span text, pixel centre, double angle);

/* Beside a point, in the direction of the unit vector `away`. */
bool place_beside(canvas *paper, const text_style *style, span text, pixel at, pixel away, double gap);

/* On a curve, as near to the given share of its length as there is room. */
bool place_along(canvas *paper, const text_style *style, span text, const curve *line, double share);

/* 1, 2 or 5 times a power of ten, so that about `count` steps cover the extent. */
double nice_step(double extent, double count);

/* The chart's own unit of humidity ratio, g/kg or gr/lb, per kg/kg. */
static inline double moisture_scale(const chart_spec *spec) {
    return spec->inch_pound ? 7000 : 1000;
}

#endif
