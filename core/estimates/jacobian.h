/* How every property moves with the state (t, ln p, W) and with the reference model's own errors. */
#ifndef CORE_ESTIMATES_JACOBIAN_H
#define CORE_ESTIMATES_JACOBIAN_H

#include "estimates/gradients.h"

/* The sources of models/budget.h. The first three lie on one saturation curve. */
enum {
    ERROR_DRY_SATURATION,
    ERROR_DEW_SATURATION,
    ERROR_BULB_SATURATION,
    ERROR_FROST_SATURATION /* where the others are over supercooled water */,
    ERROR_FLOOR,
    ERROR_SENSIBLE,
    ERROR_LATENT,
    ERROR_VIRIAL,
    ERROR_VOLUME,
    ERROR_OWN /* of a formula that no input rests on */,
    ERROR_SOURCES
};

/* Most properties rest on few sources, so only those in `sources` are set. */
typedef struct {
    gradient state;
    uint32_t sources;
    real_t error[ERROR_SOURCES];
} jacobian_row;

static inline void begin_row(jacobian_row *row, gradient state) {
    row->state = state;
    row->sources = 0;
}

static inline void add_source(jacobian_row *row, int source, real_t error) {
    row->sources |= 1U << source;
    row->error[source] = error;
}

#define WANTS(property) (wanted & PSYCHRO_SET(PSYCHRO_##property))

/* From ln x = ln x_s(t_d, p). */
static inline void fill_saturation_point(jacobian_row *row, const saturation_slopes *at, real_t ln_x_by_w,
                                         int source) {
    const real_t per_slope = 1 / at->by_t;
    begin_row(row, (gradient){ZERO, -at->by_p * per_slope, ln_x_by_w * per_slope});
    add_source(row, source, -at->uncertainty * per_slope);
}

/* From h(t, p, W) + (W_s - W) h_c(t*, p) - h(t*, p, W_s) = 0. `virials` is their uncertain share. */
static inline void fill_wet_bulb_row(jacobian_row *row, const real_t *value, const slopes *local,
                                     real_t virials) {
    const real_t w = value[PSYCHRO_HUMIDITY_RATIO];
    const real_t per_air = 1 / (1 - local->bulb.fraction);
    const real_t w_s = MASS_RATIO * local->bulb.fraction * per_air;
    const gradient *air = &local->air.enthalpy;
    const gradient *bulb = &local->bulb_air.enthalpy;
    const real_t by_ln_x_s = (local->condensate - bulb->w) * w_s * per_air;
    const real_t t = value[PSYCHRO_DRY_BULB];
    const real_t bulb_t = value[PSYCHRO_WET_BULB];
    const real_t scale = -1 / (by_ln_x_s * local->bulb.by_t + (w_s - w) * local->condensate_by_t - bulb->t);
    const real_t by_p = air->p - bulb->p + (w_s - w) * local->condensate_by_p + by_ln_x_s * local->bulb.by_p;
    begin_row(row, (gradient){scale * air->t, scale * by_p, scale * (air->w - local->condensate)});
    add_source(row, ERROR_BULB_SATURATION, scale * by_ln_x_s * local->bulb.uncertainty);
    add_source(row, ERROR_SENSIBLE, scale * sensible_uncertainty(t - bulb_t));
    add_source(row, ERROR_LATENT, scale * (latent_uncertainty(t, w) - latent_uncertainty(bulb_t, w_s)));
    add_source(row, ERROR_VIRIAL,
               scale * virials * (local->air.residual_enthalpy - local->bulb_air.residual_enthalpy));
}

/* Of mass / v, where the mass per kg of dry air rises one for one with W. */
static inline void fill_per_volume(jacobian_row *row, real_t density, real_t v, const jacobian_row *volume) {
    const real_t by_v = -density / v;
    begin_row(row, (gradient){by_v * volume->state.t, by_v * volume->state.p, by_v * volume->state.w + 1 / v});
    add_source(row, ERROR_VOLUME, by_v * volume->error[ERROR_VOLUME]);
}

/* Of a quantity that moves by `by_ln_x_s` with the dry bulb's saturation. */
static inline void fill_by_saturation(jacobian_row *row, const saturation_slopes *dry, real_t by_ln_x_s,
                                      real_t by_p, real_t by_w) {
    begin_row(row, (gradient){by_ln_x_s * dry->by_t, by_ln_x_s * dry->by_p + by_p, by_w});
    add_source(row, ERROR_DRY_SATURATION, by_ln_x_s * dry->uncertainty);
}

static inline void fill_humidities(const real_t *value, const slopes *local, psychro_set wanted,
                                   jacobian_row *rows) {
    const real_t p = value[PSYCHRO_PRESSURE];
    const real_t w = value[PSYCHRO_HUMIDITY_RATIO];
    const real_t per_mole = 1 / (MASS_RATIO + w);
    const real_t x_by_w = MASS_RATIO * per_mole * per_mole;
    const real_t x_s = local->dry.fraction;
    const real_t ln_x_by_w = MASS_RATIO * per_mole / w;
    begin_row(&rows[PSYCHRO_HUMIDITY_RATIO], (gradient){ZERO, ZERO, ONE});
    fill_saturation_point(&rows[PSYCHRO_DEW_POINT], &local->dew, ln_x_by_w, ERROR_DEW_SATURATION);
    if (WANTS(FROST_POINT)) {
        fill_saturation_point(&rows[PSYCHRO_FROST_POINT], &local->frost, ln_x_by_w,
                              local->supercooled ? ERROR_FROST_SATURATION : ERROR_DEW_SATURATION);
    }
    if (WANTS(RELATIVE_HUMIDITY)) {
        fill_by_saturation(&rows[PSYCHRO_RELATIVE_HUMIDITY], &local->dry, -value[PSYCHRO_RELATIVE_HUMIDITY],
                           ZERO, x_by_w / x_s);
    }
    if (WANTS(VAPOR_PRESSURE)) {
        begin_row(&rows[PSYCHRO_VAPOR_PRESSURE], (gradient){ZERO, value[PSYCHRO_VAPOR_PRESSURE], p * x_by_w});
    }
    if (WANTS(VAPOR_PRESSURE_DEFICIT)) {
        fill_by_saturation(&rows[PSYCHRO_VAPOR_PRESSURE_DEFICIT], &local->dry, x_s * p,
                           value[PSYCHRO_VAPOR_PRESSURE_DEFICIT], -p * x_by_w);
    }
    if (WANTS(DEGREE_OF_SATURATION)) {
        fill_by_saturation(&rows[PSYCHRO_DEGREE_OF_SATURATION], &local->dry,
                           -value[PSYCHRO_DEGREE_OF_SATURATION] / (1 - x_s), ZERO,
                           (1 - x_s) / (MASS_RATIO * x_s));
    }
    if (WANTS(SPECIFIC_HUMIDITY)) {
        begin_row(&rows[PSYCHRO_SPECIFIC_HUMIDITY], (gradient){ZERO, ZERO, 1 / ((1 + w) * (1 + w))});
    }
}

static inline void fill_bulk(const real_t *value, const slopes *local, real_t virials, psychro_set wanted,
                             jacobian_row *rows) {
    const real_t t = value[PSYCHRO_DRY_BULB];
    const real_t w = value[PSYCHRO_HUMIDITY_RATIO];
    const real_t v = value[PSYCHRO_SPECIFIC_VOLUME];
    const real_t p = value[PSYCHRO_PRESSURE];
    const real_t virial_heat = virials * local->air.residual_enthalpy;
    jacobian_row *enthalpy = &rows[PSYCHRO_ENTHALPY];
    jacobian_row *volume = &rows[PSYCHRO_SPECIFIC_VOLUME];
    begin_row(enthalpy, local->air.enthalpy);
    add_source(enthalpy, ERROR_SENSIBLE, sensible_uncertainty(t));
    add_source(enthalpy, ERROR_LATENT, latent_uncertainty(t, w));
    add_source(enthalpy, ERROR_FLOOR, as_real(ENTHALPY_FLOOR));
    add_source(enthalpy, ERROR_VIRIAL, virial_heat);
    if (WANTS(ENTROPY)) {
        begin_row(&rows[PSYCHRO_ENTROPY], local->entropy);
        add_source(&rows[PSYCHRO_ENTROPY], ERROR_OWN, entropy_uncertainty(t, p, w, virial_heat));
    }
    if (WANTS(SPECIFIC_VOLUME) || WANTS(DENSITY) || WANTS(ABSOLUTE_HUMIDITY)) {
        begin_row(volume, local->volume);
        add_source(volume, ERROR_VOLUME, volume_uncertainty(t, p, w, v));
    }
    if (WANTS(DENSITY) || WANTS(ABSOLUTE_HUMIDITY)) {
        fill_per_volume(&rows[PSYCHRO_DENSITY], value[PSYCHRO_DENSITY], v, volume);
        fill_per_volume(&rows[PSYCHRO_ABSOLUTE_HUMIDITY], value[PSYCHRO_ABSOLUTE_HUMIDITY], v, volume);
    }
}

/* Fills the rows of the properties in `wanted`. */
static inline void fill_jacobian(const real_t value[PSYCHRO_PROPERTY_COUNT], const slopes *local,
                                 psychro_set wanted, jacobian_row rows[PSYCHRO_PROPERTY_COUNT]) {
    const real_t virials = virial_share(value[PSYCHRO_DRY_BULB], value[PSYCHRO_PRESSURE],
                                        value[PSYCHRO_HUMIDITY_RATIO], value[PSYCHRO_SPECIFIC_VOLUME]);
    begin_row(&rows[PSYCHRO_DRY_BULB], (gradient){ONE, ZERO, ZERO});
    begin_row(&rows[PSYCHRO_PRESSURE], (gradient){ZERO, value[PSYCHRO_PRESSURE], ZERO});
    fill_wet_bulb_row(&rows[PSYCHRO_WET_BULB], value, local, virials);
    fill_humidities(value, local, wanted, rows);
    fill_bulk(value, local, virials, wanted, rows);
    if (WANTS(SATURATION_PRESSURE)) {
        const real_t pure = value[PSYCHRO_SATURATION_PRESSURE];
        begin_row(&rows[PSYCHRO_SATURATION_PRESSURE], (gradient){pure * local->pure_by_t, ZERO, ZERO});
        add_source(&rows[PSYCHRO_SATURATION_PRESSURE], ERROR_OWN, pure * local->pure_uncertainty);
    }
    if (WANTS(WET_BULB_DEPRESSION)) {
        const jacobian_row *bulb = &rows[PSYCHRO_WET_BULB];
        begin_row(&rows[PSYCHRO_WET_BULB_DEPRESSION],
                  (gradient){1 - bulb->state.t, -bulb->state.p, -bulb->state.w});
        for (uint32_t left = bulb->sources; left != 0; left &= left - 1) {
            add_source(&rows[PSYCHRO_WET_BULB_DEPRESSION], __builtin_ctzll(left),
                       -bulb->error[__builtin_ctzll(left)]);
        }
    }
}

#endif
