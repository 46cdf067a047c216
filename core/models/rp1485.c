/* The reference model: moist air as a real gas (Herrmann, Kretzschmar and Gatley, 2009). */
#include "models/model.h"
#include "numeric/arithmetic.h"

/* The share of a source's allowance that this air's model is shifted by. */
static double shift_of(const isotherm *air, shift_source source) {
    return air->shift->source == source ? air->shift->size : 0;
}

static void shift_saturation(isotherm *air) {
    const double nearness = fmax(0, 1 - fabs(air->t - air->shift->centre) / SATURATION_REACH);
    const bool is_frost = air->supercooled && air->phase == ICE;
    const double size = is_frost ? shift_of(air, SHIFT_FROST) : nearness * shift_of(air, SHIFT_SATURATION);
    const double enhancement = air->saturated_fraction * air->p / air->saturation_pressure;
    air->saturated_fraction *= 1 + size * saturation_uncertainty(air->t, air->phase, enhancement);
    air->saturation_pressure *= 1 + size * iapws_uncertainty(air->t, air->phase);
}

static void real_gas(isotherm *air) {
    if (!air->has_terms) {
        thermal_terms_at(air->t, air->phase == ICE, air->saturation_pressure, &air->terms);
    }
    double ln_enhancement = 0;
    air->saturated_fraction = enhanced_fraction(&air->terms, air->p, &ln_enhancement);
    if (air->shift) {
        shift_saturation(air);
    }
}

/* J per kg of dry air. */
static double virial_uncertainty(const isotherm *air, double x, const molar_gas *mole) {
    const double dry_mass = (1 - x) * AIR_MOLAR_MASS;
    return virial_share(air->t, air->p, humidity_ratio_of(air, x), mole->volume / dry_mass) *
           mole->residual_enthalpy / dry_mass;
}

static double enthalpy(const isotherm *air, double x) {
    const molar_gas mole = molar_gas_at(&air->terms.gas, air->p, x);
    const double h = (mole.ideal_enthalpy + mole.residual_enthalpy) / ((1 - x) * AIR_MOLAR_MASS);
    if (!air->shift) {
        return h;
    }
    return h + shift_of(air, SHIFT_SENSIBLE) * sensible_uncertainty(air->t) +
           shift_of(air, SHIFT_LATENT) * latent_uncertainty(air->t, humidity_ratio_of(air, x)) +
           shift_of(air, SHIFT_FLOOR) * ENTHALPY_FLOOR +
           shift_of(air, SHIFT_VIRIAL) * virial_uncertainty(air, x, &mole);
}

static double volume(const isotherm *air, double x) {
    const double v = molar_gas_at(&air->terms.gas, air->p, x).volume / ((1 - x) * AIR_MOLAR_MASS);
    if (!air->shift) {
        return v;
    }
    return v + shift_of(air, SHIFT_VOLUME) * volume_uncertainty(air->t, air->p, humidity_ratio_of(air, x), v);
}

static double entropy(const isotherm *air, double x) {
    const double s = entropy_from_smooth(smooth_entropy_at(&air->terms.gas, air->p, x), air->p, x);
    if (!air->shift) {
        return s;
    }
    const molar_gas mole = molar_gas_at(&air->terms.gas, air->p, x);
    return s + shift_of(air, SHIFT_ENTROPY) * entropy_uncertainty(air->t, air->p, humidity_ratio_of(air, x),
                                                                  virial_uncertainty(air, x, &mole));
}

static double condensate(double t, double p, water_phase phase) {
    return condensate_enthalpy_over(t, p, phase == ICE);
}

const model rp1485_model = {
    .info =
        {
            .name = "rp1485",
            .source = "Herrmann, Kretzschmar and Gatley, ASHRAE RP-1485 (2009)",
            .summary = "Real-gas virial mixture, the basis of the ASHRAE Handbook's tables",
            .dry_bulb = {-100, 350},
            .pressure = {1e3, 1e7},
            .any_three = true,
        },
    .saturation = &iapws_formula,
    .mass_ratio = MASS_RATIO,
    .relations =
        {
            .enthalpy =
                "h = (a h_air + x h_water + R T ((B - T B')/V + (C - T C'/2)/V^2)) / (a M_air), a = 1 - x",
            .volume = "p V / (R T) = 1 + B/V + C/V^2; v = V / (a M_air), a = 1 - x",
            .entropy = "s = (a s_air + x s_water - R (ln(R T/V) + (B + T B')/V + (C + T C')/(2 V^2) + a ln a + "
                       "x ln x)) / (a M_air)",
            .wet_bulb = ADIABATIC_SATURATION_RELATION,
        },
    .real_gas = real_gas,
    .enthalpy = enthalpy,
    .volume = volume,
    .entropy = entropy,
    .condensate_enthalpy = condensate,
};
