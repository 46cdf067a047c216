#include "solve/jacobian.h"

#include "numeric/arithmetic.h"

#define WANTS(property) (wanted & PSYCHRO_BIT(PSYCHRO_##property))

/* From ln x = ln x_s(t_d, p). */
static jacobian_row saturation_point_row(const saturation_slopes *at, double ln_x_by_w, int source) {
    const double per_slope = 1 / at->by_t;
    jacobian_row row = {.state = {0, -at->by_p * per_slope, ln_x_by_w * per_slope}};
    row.error[source] = -at->uncertainty * per_slope;
    return row;
}

static double share_of_virials(const double *value) {
    return virial_share(value[PSYCHRO_DRY_BULB], value[PSYCHRO_PRESSURE], value[PSYCHRO_HUMIDITY_RATIO],
                        value[PSYCHRO_SPECIFIC_VOLUME]);
}

/* From h(t, p, W) + (W_s - W) h_c(t*, p) - h(t*, p, W_s) = 0. */
static jacobian_row wet_bulb_row(const double *value, const slopes *local) {
    const double w = value[PSYCHRO_HUMIDITY_RATIO];
    const double per_air = 1 / (1 - local->bulb.fraction);
    const double w_s = MASS_RATIO * local->bulb.fraction * per_air;
    const gradient *air = &local->air.enthalpy;
    const gradient *bulb = &local->bulb_air.enthalpy;
    const double by_ln_x_s = (local->condensate - bulb->w) * w_s * per_air;
    const double t = value[PSYCHRO_DRY_BULB];
    const double bulb_t = value[PSYCHRO_WET_BULB];
    const double scale = -1 / (by_ln_x_s * local->bulb.by_t + (w_s - w) * local->condensate_by_t - bulb->t);
    return (jacobian_row){
        {scale * air->t,
         scale * (air->p - bulb->p + (w_s - w) * local->condensate_by_p + by_ln_x_s * local->bulb.by_p),
         scale * (air->w - local->condensate)},
        {[ERROR_BULB_SATURATION] = scale * by_ln_x_s * local->bulb.uncertainty,
         [ERROR_SENSIBLE] = scale * sensible_uncertainty(t - bulb_t),
         [ERROR_LATENT] = scale * (latent_uncertainty(t, w) - latent_uncertainty(bulb_t, w_s)),
         [ERROR_VIRIAL] = scale * share_of_virials(value) *
                          (local->air.residual_enthalpy - local->bulb_air.residual_enthalpy)},
    };
}

/* Of mass / v, where the mass per kg of dry air rises one for one with W. */
static jacobian_row per_volume_row(double density, double v, const jacobian_row *volume) {
    const double by_v = -density / v;
    return (jacobian_row){{by_v * volume->state.t, by_v * volume->state.p, by_v * volume->state.w + 1 / v},
                          {[ERROR_VOLUME] = by_v * volume->error[ERROR_VOLUME]}};
}

/* Of a quantity that moves by `by_ln_x_s` with the dry bulb's saturation. */
static jacobian_row dry_saturation_row(const saturation_slopes *dry, double by_ln_x_s, double by_p,
                                       double by_w) {
    return (jacobian_row){{by_ln_x_s * dry->by_t, by_ln_x_s * dry->by_p + by_p, by_w},
                          {[ERROR_DRY_SATURATION] = by_ln_x_s * dry->uncertainty}};
}

static void fill_humidities(const double *value, const slopes *local, uint32_t wanted, jacobian_row *rows) {
    const double p = value[PSYCHRO_PRESSURE];
    const double w = value[PSYCHRO_HUMIDITY_RATIO];
    const double per_mole = 1 / (MASS_RATIO + w);
    const double x_by_w = MASS_RATIO * per_mole * per_mole;
    const double x_s = local->dry.fraction;
    const double ln_x_by_w = MASS_RATIO * per_mole / w;
    rows[PSYCHRO_HUMIDITY_RATIO] = (jacobian_row){.state.w = 1};
    rows[PSYCHRO_DEW_POINT] = saturation_point_row(&local->dew, ln_x_by_w, ERROR_DEW_SATURATION);
    if (WANTS(FROST_POINT)) {
        rows[PSYCHRO_FROST_POINT] = saturation_point_row(
            &local->frost, ln_x_by_w, local->supercooled ? ERROR_FROST_SATURATION : ERROR_DEW_SATURATION);
    }
    if (WANTS(RELATIVE_HUMIDITY)) {
        rows[PSYCHRO_RELATIVE_HUMIDITY] =
            dry_saturation_row(&local->dry, -value[PSYCHRO_RELATIVE_HUMIDITY], 0, x_by_w / x_s);
    }
    if (WANTS(VAPOR_PRESSURE)) {
        rows[PSYCHRO_VAPOR_PRESSURE] = (jacobian_row){.state = {0, value[PSYCHRO_VAPOR_PRESSURE], p * x_by_w}};
    }
    if (WANTS(VAPOR_PRESSURE_DEFICIT)) {
        rows[PSYCHRO_VAPOR_PRESSURE_DEFICIT] =
            dry_saturation_row(&local->dry, x_s * p, value[PSYCHRO_VAPOR_PRESSURE_DEFICIT], -p * x_by_w);
    }
    if (WANTS(DEGREE_OF_SATURATION)) {
        rows[PSYCHRO_DEGREE_OF_SATURATION] =
            dry_saturation_row(&local->dry, -value[PSYCHRO_DEGREE_OF_SATURATION] / (1 - x_s), 0,
                               1 / ratio_from_fraction(MASS_RATIO, x_s));
    }
    if (WANTS(SPECIFIC_HUMIDITY)) {
        rows[PSYCHRO_SPECIFIC_HUMIDITY] = (jacobian_row){.state.w = 1 / ((1 + w) * (1 + w))};
    }
}

static void fill_bulk(const double *value, const slopes *local, uint32_t wanted, jacobian_row *rows) {
    const double t = value[PSYCHRO_DRY_BULB];
    const double w = value[PSYCHRO_HUMIDITY_RATIO];
    const double v = value[PSYCHRO_SPECIFIC_VOLUME];
    const double p = value[PSYCHRO_PRESSURE];
    const double virial_heat = share_of_virials(value) * local->air.residual_enthalpy;
    rows[PSYCHRO_ENTHALPY] = (jacobian_row){local->air.enthalpy,
                                            {[ERROR_SENSIBLE] = sensible_uncertainty(t),
                                             [ERROR_LATENT] = latent_uncertainty(t, w),
                                             [ERROR_FLOOR] = ENTHALPY_FLOOR,
                                             [ERROR_VIRIAL] = virial_heat}};
    if (WANTS(ENTROPY)) {
        rows[PSYCHRO_ENTROPY] =
            (jacobian_row){local->entropy, {[ERROR_OWN] = entropy_uncertainty(t, p, w, virial_heat)}};
    }
    if (WANTS(SPECIFIC_VOLUME) || WANTS(DENSITY) || WANTS(ABSOLUTE_HUMIDITY)) {
        jacobian_row *volume = &rows[PSYCHRO_SPECIFIC_VOLUME];
        *volume = (jacobian_row){local->volume, {[ERROR_VOLUME] = volume_uncertainty(t, p, w, v)}};
        rows[PSYCHRO_DENSITY] = per_volume_row(value[PSYCHRO_DENSITY], v, volume);
        rows[PSYCHRO_ABSOLUTE_HUMIDITY] = per_volume_row(value[PSYCHRO_ABSOLUTE_HUMIDITY], v, volume);
    }
}

void fill_jacobian(const double value[PSYCHRO_PROPERTY_COUNT], const slopes *local, uint32_t wanted,
                   jacobian_row rows[PSYCHRO_PROPERTY_COUNT]) {
    rows[PSYCHRO_DRY_BULB] = (jacobian_row){.state.t = 1};
    rows[PSYCHRO_PRESSURE] = (jacobian_row){.state.p = value[PSYCHRO_PRESSURE]};
    rows[PSYCHRO_WET_BULB] = wet_bulb_row(value, local);
    fill_humidities(value, local, wanted, rows);
    fill_bulk(value, local, wanted, rows);
    if (WANTS(SATURATION_PRESSURE)) {
        const double pure = value[PSYCHRO_SATURATION_PRESSURE];
        rows[PSYCHRO_SATURATION_PRESSURE] =
            (jacobian_row){{pure * local->pure_by_t, 0, 0}, {[ERROR_OWN] = pure * local->pure_uncertainty}};
    }
    if (WANTS(WET_BULB_DEPRESSION)) {
        const jacobian_row *bulb = &rows[PSYCHRO_WET_BULB];
        jacobian_row *depression = &rows[PSYCHRO_WET_BULB_DEPRESSION];
        depression->state = (gradient){1 - bulb->state.t, -bulb->state.p, -bulb->state.w};
        for (int k = 0; k < ERROR_SOURCES; k++) {
            depression->error[k] = -bulb->error[k];
        }
    }
}
