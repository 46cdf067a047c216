/* The chart's range, frame and captions. */
#include "chart/chart.h"

#include "chart/lines.h"
#include "chart/marks.h"

#include <math.h>
#include <stdio.h>

typedef struct {
    double coldest, hottest, wettest;
} extent;

static void cover(extent *of, chart_state state) {
    *of = (extent){fmin(of->coldest, state.t), fmax(of->hottest, state.t), fmax(of->wettest, state.w)};
}

static extent extent_of_marks(const chart_spec *spec) {
    extent marks = {NAN, NAN, 0};
    for (size_t i = 0; i < spec->point_count; i++) {
        cover(&marks, spec->points[i].at);
    }
    for (size_t i = 0; spec->process && i <= spec->process->count; i++) {
        cover(&marks, chart_state_of(&spec->process->stages[i].air));
        if (i > 0) {
            cover(&marks, mixed_in(spec, i - 1));
        }
    }
    return marks;
}

/* Rounds a dry bulb outward to ten degrees of the chart's own. */
static double round_temperature(const chart_spec *spec, double t, double (*outward)(double)) {
    const unit *degrees = unit_for(&temperature_quantity, spec->inch_pound);
    const psychro_range range = psychro_input_range(PSYCHRO_DRY_BULB);
    const double tens = round(from_si(&temperature_quantity, degrees, t) * 1e6) / 1e7;
    return fmin(fmax(to_si(&temperature_quantity, degrees, 10 * outward(tens)), range.low), range.high);
}

void fit_chart_range(chart_spec *spec) {
    const extent marks = extent_of_marks(spec);
    if (isnan(spec->coldest)) {
        spec->coldest = round_temperature(
            spec, fmin(fmin(spec->inch_pound ? -6 : -10, marks.coldest - 2), spec->hottest - 25), floor);
    }
    if (isnan(spec->hottest)) {
        spec->hottest = round_temperature(spec, fmax(fmax(48, marks.hottest + 2), spec->coldest + 25), ceil);
    }
    const double saturated = chart_at(spec, PSYCHRO_DRY_BULB, spec->hottest, PSYCHRO_RELATIVE_HUMIDITY, 1).w;
    if (isnan(spec->wettest)) {
        /* Up to a dew point of about 31 degC, as on the usual chart, and higher for a dryer. */
        const double dew_point = fmin(spec->hottest, 31 + 0.2 * fmax(spec->hottest - 50, 0));
        const double usual =
            fmin(chart_at(spec, PSYCHRO_DRY_BULB, dew_point, PSYCHRO_RELATIVE_HUMIDITY, 1).w, 2);
        const double wanted = fmax(usual, 1.05 * marks.wettest) * moisture_scale(spec);
        const double step = nice_step(wanted, 12);
        spec->wettest = fmin(ceil(wanted / step) * step / moisture_scale(spec),
                             psychro_input_range(PSYCHRO_HUMIDITY_RATIO).high);
    }
    spec->wettest = fmin(spec->wettest, saturated);
}

static void lay_out(canvas *paper) {
    const chart_spec *spec = paper->spec;
    paper->left = spec->mollier ? 78 : 50;
    paper->right = CANVAS_WIDTH - (spec->mollier ? 60 : 84);
    paper->top = spec->mollier ? 124 : 104;
    paper->bottom = CANVAS_HEIGHT - (spec->mollier ? 78 : 100);
    paper->x_low = spec->mollier ? 0 : spec->coldest;
    paper->x_high = spec->mollier ? spec->wettest : spec->hottest;
    paper->y_low = 0;
    paper->y_high = spec->wettest;
    if (spec->mollier) {
        const chart_state cold = chart_at(spec, PSYCHRO_DRY_BULB, spec->coldest, PSYCHRO_RELATIVE_HUMIDITY, 1);
        const chart_state hot =
            chart_at(spec, PSYCHRO_DRY_BULB, spec->hottest, PSYCHRO_HUMIDITY_RATIO, spec->wettest);
        paper->y_low = fmin(chart_at(spec, PSYCHRO_DRY_BULB, spec->coldest, PSYCHRO_HUMIDITY_RATIO, 0).h,
                            cold.w <= spec->wettest ? cold.h - MOLLIER_SHEAR * cold.w : NAN);
        paper->y_high = fmax(chart_at(spec, PSYCHRO_DRY_BULB, spec->hottest, PSYCHRO_HUMIDITY_RATIO, 0).h,
                             hot.h - MOLLIER_SHEAR * hot.w);
    }
}

/* data-inverse lets a page turn a pixel into inputs for /state: the first property (degC or kJ/kg) is
 * a x + b y + c, and the humidity ratio d x + e y + f. */
static void write_opening(const canvas *paper, span title) {
    const double per_x = (paper->x_high - paper->x_low) / (paper->right - paper->left);
    const double per_y = (paper->y_high - paper->y_low) / (paper->top - paper->bottom);
    const double x_0 = paper->x_low - per_x * paper->left;
    const double y_0 = paper->y_low - per_y * paper->bottom;
    buffer *out = paper->out;
    buffer_printf(out,
                  "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 %g %g\" width=\"%g\" height=\"%g\" "
                  "role=\"img\" fill=\"none\" "
                  "font-family=\"Helvetica, Arial, 'Liberation Sans', sans-serif\" data-pressure=\"%.10g\" "
                  "data-plot=\"%g %g %g %g\" ",
                  CANVAS_WIDTH, CANVAS_HEIGHT, CANVAS_WIDTH, CANVAS_HEIGHT, paper->spec->pressure, paper->left,
                  paper->top, paper->right, paper->bottom);
    if (paper->spec->mollier) {
        buffer_printf(out, "data-first=\"enthalpy\" data-inverse=\"%.10g %.10g %.10g %.10g 0 %.10g\">\n",
                      MOLLIER_SHEAR * per_x / 1e3, per_y / 1e3, (y_0 + MOLLIER_SHEAR * x_0) / 1e3, per_x, x_0);
    } else {
        buffer_printf(out, "data-first=\"dry_bulb\" data-inverse=\"%.10g 0 %.10g 0 %.10g %.10g\">\n", per_x,
                      x_0, per_y, y_0);
    }
    buffer_text(out, "<title>");
    write_escaped(out, title);
    buffer_text(out, "</title>\n<rect class=\"paper\" width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n");
}

static void draw_captions(canvas *paper, span title) {
    static const text_style caption = {"caption", MUTED, 13, false};
    static const text_style axis = {"axis", INK, 13, false};
    const chart_spec *spec = paper->spec;
    const text_style heading = {"heading", INK, fmin(21, 980 / text_width(title, 1)), true};
    char site[64] = "";
    char text[160];
    if (!isnan(spec->altitude)) {
        snprintf(site, sizeof site, ", altitude %.5g %s",
                 shown(&length_quantity, spec->inch_pound, spec->altitude), spec->inch_pound ? "ft" : "m");
    }
    snprintf(text, sizeof text, "%.6g %s%s \u00b7 real gas (RP-1485) \u00b7 over %s below freezing",
             spec->inch_pound ? shown(&pressure_quantity, true, spec->pressure) : spec->pressure / 1e3,
             spec->inch_pound ? "psi" : "kPa", site, spec->supercooled ? "water" : "ice");
    place_text(paper, &heading, title, (pixel){CANVAS_WIDTH / 2, 30}, 0);
    place_text(paper, &caption, span_of(text), (pixel){CANVAS_WIDTH / 2, 55}, 0);
    const span dry_bulb = span_of(spec->inch_pound ? "Dry bulb, \u00b0F" : "Dry bulb, \u00b0C");
    const span moisture =
        span_of(spec->inch_pound ? "Humidity ratio, gr/lb of dry air" : "Humidity ratio, g/kg of dry air");
    const pixel middle = {(paper->left + paper->right) / 2, (paper->top + paper->bottom) / 2};
    place_text(paper, &axis, dry_bulb,
               spec->mollier ? (pixel){22, middle.y} : (pixel){middle.x, paper->bottom + 38},
               spec->mollier ? -RIGHT_ANGLE : 0);
    place_text(paper, &axis, moisture,
               spec->mollier ? (pixel){middle.x, paper->top - 34} : (pixel){CANVAS_WIDTH - 18, middle.y},
               spec->mollier ? 0 : -RIGHT_ANGLE);
    draw_legend(paper, CANVAS_HEIGHT - 36);
}

static void draw_note(canvas *paper, chart_omissions omitted) {
    static const text_style style = {"note", MUTED, 11, false};
    const size_t counts[] = {omitted.outside, paper->spec->failed_points, omitted.unlabelled,
                             paper->spec->other_pressures};
    static const char *const notes[] = {"Points outside the chart", "Readings that failed",
                                        "Labels with no room",
                                        "States at another pressure, placed by humidity ratio"};
    char text[300];
    size_t used = 0;
    for (size_t i = 0; i < COUNT_OF(counts); i++) {
        used += counts[i] ? (size_t)snprintf(text + used, sizeof text - used, "%s%s: %zu.", used ? " " : "",
                                             notes[i], counts[i])
                          : 0;
    }
    if (used > 0) {
        place_text(paper, &style, (span){text, used}, (pixel){CANVAS_WIDTH / 2, CANVAS_HEIGHT - 14}, 0);
    }
}

chart_omissions draw_chart(const chart_spec *spec, buffer *out) {
    const span title = spec->title.length > 0
                           ? spec->title
                           : span_of(spec->mollier ? "Mollier h-x diagram" : "Psychrometric chart");
    canvas paper = {.spec = spec, .out = out};
    buffer marks = {0};
    lay_out(&paper);
    write_opening(&paper, title);
    draw_captions(&paper, title);
    draw_grid(&paper);
    const chart_omissions omitted = draw_marks(&paper, &marks);
    draw_note(&paper, omitted);
    draw_isolines(&paper);
    buffer_absorb(out, &marks);
    buffer_text(out, "<g class=\"labels\" text-anchor=\"middle\">\n");
    buffer_absorb(out, &paper.labels);
    buffer_text(out, "</g>\n</svg>\n");
    return omitted;
}
