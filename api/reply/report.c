#include "reply/report.h"

#include "base/json.h"
#include "reply/state.h"

void write_figure_values(buffer *out, const figure *figures, size_t count, const air_options *options) {
    for (size_t i = 0; i < count; i++) {
        out_number(out, figures[i].name, shown(figures[i].kind, options->inch_pound, figures[i].value),
                   options->digits);
    }
}

void write_figure_units(buffer *out, const figure *figures, size_t count, const air_options *options) {
    for (size_t i = 0; i < count; i++) {
        out_string(out, figures[i].name, unit_for(figures[i].kind, options->inch_pound)->symbol);
    }
}

void write_figure_errors(buffer *out, const figure *figures, size_t count, const air_options *options) {
    for (size_t i = 0; i < count; i++) {
        out_number(out, figures[i].name,
                   isnan(figures[i].value) ? NAN
                                           : shown_span(figures[i].kind, options->inch_pound, figures[i].error),
                   AS_BOUND);
    }
}

void write_figure_uncertainties(buffer *out, const figure *figures, size_t count, const air_options *options) {
    for (size_t i = 0; i < count; i++) {
        out_number(out, figures[i].name,
                   shown_span(figures[i].kind, options->inch_pound, figures[i].uncertainty),
                   UNCERTAINTY_DIGITS);
    }
}

void write_figures(buffer *out, const figure *figures, size_t count, const air_options *options) {
    write_figure_values(out, figures, count, options);
    out_open(out, "units", '{');
    write_figure_units(out, figures, count, options);
    out_close(out, '}');
    out_open(out, "error_estimate", '{');
    write_figure_errors(out, figures, count, options);
    out_close(out, '}');
}

void write_figure_uncertainty(buffer *out, const figure *figures, size_t count, const air_options *options) {
    out_open(out, "uncertainty", '{');
    write_figure_uncertainties(out, figures, count, options);
    out_close(out, '}');
}
