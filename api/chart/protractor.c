#include "chart/protractor.h"

#include <math.h>

#define LABELS 34.0 /* px beyond the radius */

/* Heat that leaves the air along each ray. The second quarter warms the air while it dries it. */
static const struct {
    double sensible, latent;
    const char *label; /* NULL for a short tick */
} rays[] = {{1, 0, "1.0"},    {0.9, 0.1, NULL},   {0.8, 0.2, "0.8"}, {0.7, 0.3, NULL},  {0.6, 0.4, "0.6"},
            {0.5, 0.5, NULL}, {0.4, 0.6, "0.4"},  {0.3, 0.7, NULL},  {0.2, 0.8, "0.2"}, {0.1, 0.9, NULL},
            {0, 1, "0"},      {-1, 2, "\u22121"}, {-1, 1, "\u221e"}, {-2, 1, "2"},      {-1, 0, "1.0"}};

typedef struct {
    pixel sensible, latent; /* for each J/kg that the air loses */
} slopes;

static pixel per_enthalpy(const canvas *paper, chart_state from, chart_state to) {
    const pixel a = project(paper, from);
    const pixel b = project(paper, to);
    return (pixel){(b.x - a.x) / (from.h - to.h), (b.y - a.y) / (from.h - to.h)};
}

/* At a room's 24 degC, or as near as the chart goes. */
static slopes slopes_of(const canvas *paper) {
    const chart_spec *spec = paper->spec;
    const double t = fmin(fmax(24, spec->coldest + 1), spec->hottest);
    const double w = top_of(spec, t - 1).w / 2;
    const chart_state room = chart_at(spec, PSYCHRO_DRY_BULB, t, PSYCHRO_HUMIDITY_RATIO, w);
    return (slopes){
        per_enthalpy(paper, room, chart_at(spec, PSYCHRO_DRY_BULB, t - 1, PSYCHRO_HUMIDITY_RATIO, w)),
        per_enthalpy(paper, room, chart_at(spec, PSYCHRO_DRY_BULB, t, PSYCHRO_HUMIDITY_RATIO, w / 2))};
}

static pixel direction_of(slopes along, size_t ray) {
    const pixel sum = {rays[ray].sensible * along.sensible.x + rays[ray].latent * along.latent.x,
                       rays[ray].sensible * along.sensible.y + rays[ray].latent * along.latent.y};
    return (pixel){sum.x / hypot(sum.x, sum.y), sum.y / hypot(sum.x, sum.y)};
}

static pixel out_from(pixel centre, pixel direction, double distance) {
    return (pixel){centre.x + distance * direction.x, centre.y + distance * direction.y};
}

/* Whether saturation, with the enthalpy scale outside it, keeps clear of the corner. */
static bool has_room(const canvas *paper, pixel centre, double radius) {
    const chart_spec *spec = paper->spec;
    const int samples = 60;
    bool is_clear = paper->right - paper->left > 4 * (radius + LABELS);
    for (int i = 0; i <= samples && is_clear; i++) {
        const pixel edge =
            project(paper, top_of(spec, spec->coldest + (spec->hottest - spec->coldest) * i / samples));
        const bool is_behind =
            spec->mollier ? edge.x > centre.x && edge.y > centre.y : edge.x < centre.x && edge.y < centre.y;
        is_clear = hypot(edge.x - centre.x, edge.y - centre.y) > radius + 2 * LABELS && !is_behind;
    }
    return is_clear;
}

static bool draw_at_size(canvas *paper, double radius) {
    static const text_style style = {"tick", MUTED, 11.5, false};
    const bool mollier = paper->spec->mollier;
    const pixel centre = mollier ? (pixel){paper->right - 20, paper->bottom - radius - 20}
                                 : (pixel){paper->left + radius + 20, paper->top + 20};
    const slopes along = slopes_of(paper);
    if (!has_room(paper, centre, radius) || isnan(along.sensible.x + along.latent.x)) {
        return false;
    }
    const size_t last = COUNT_OF(rays) - 1;
    buffer *out = paper->out;
    write_pixel(out, "<path class=\"protractor\" stroke=\"" MUTED "\" d=\"M",
                out_from(centre, direction_of(along, 0), radius));
    buffer_printf(out, "A%g %g 0 0 %d", radius, radius, mollier);
    write_pixel(out, " ", out_from(centre, direction_of(along, last), radius));
    buffer_char(out, 'z');
    for (size_t i = 0; i <= last; i++) {
        write_pixel(out, "M", out_from(centre, direction_of(along, i), rays[i].label ? 0 : radius - 7));
        write_pixel(out, "L", out_from(centre, direction_of(along, i), radius));
    }
    buffer_text(out, "\"/>\n");
    const pixel flat_side = mollier ? (pixel){1, 0} : (pixel){0, -1};
    for (size_t i = 0; i <= last; i++) {
        const pixel direction = direction_of(along, i);
        const pixel end =
            out_from(out_from(centre, direction, radius), flat_side, i == 0 || i == last ? 10 : 0);
        if (rays[i].label) {
            place_beside(paper, &style, span_of(rays[i].label), end, direction, 2);
        }
    }
    place_text(paper, &style, span_of("Sensible heat ratio"), out_from(centre, flat_side, 18),
               mollier ? -RIGHT_ANGLE : 0);
    return true;
}

void draw_protractor(canvas *paper) {
    if (!draw_at_size(paper, 112)) {
        draw_at_size(paper, 70);
    }
}
