#include "solve/derived.h"

#include "models/caloric.h"
#include "models/transport.h"
#include "numeric/probe.h"
#include "solve/givens.h"
#include "solve/temperatures.h"

#define BULK (BIT(DRY_BULB) | BIT(PRESSURE) | BIT(HUMIDITY_RATIO))

static double fraction_in(const known_air *air) {
    return fraction_from_ratio(MASS_RATIO, air->value[PSYCHRO_HUMIDITY_RATIO]);
}

static caloric caloric_of(const known_air *air) {
    return caloric_at(kelvin(air->value[PSYCHRO_DRY_BULB]), air->value[PSYCHRO_PRESSURE], fraction_in(air));
}

/* m3 per mole of mixture. */
static double molar_volume_of(const known_air *air) {
    gas_terms terms;
    gas_terms_at(kelvin(air->value[PSYCHRO_DRY_BULB]), &terms);
    return molar_gas_at(&terms, air->value[PSYCHRO_PRESSURE], fraction_in(air)).volume;
}

/* Relative. A slope of the virial series is less sure than the series. */
static double heat_capacity_share(caloric found) {
    return ENTHALPY_SHARE + 0.7 * fabs(found.virial_part) / found.specific_heat;
}

static derived_value specific_heat(const known_air *air) {
    const caloric found = caloric_of(air);
    return (derived_value){found.specific_heat, heat_capacity_share(found) * found.specific_heat, false};
}

/* Its square goes with cp / cv, which moves by 0.4 of the share that cp does. */
static derived_value speed_of_sound(const known_air *air) {
    const double *value = air->value;
    const caloric found = caloric_of(air);
    const double v = molar_volume_of(air) / ((1 - fraction_in(air)) * AIR_MOLAR_MASS);
    const double volume_share =
        volume_uncertainty(value[PSYCHRO_DRY_BULB], value[PSYCHRO_PRESSURE], value[PSYCHRO_HUMIDITY_RATIO], v) /
        v;
    const double share = 0.2 * heat_capacity_share(found) + 2 * volume_share;
    return (derived_value){found.speed_of_sound, share * found.speed_of_sound, false};
}

#define DAMP_FRACTION 0.05  /* of vapour. Above it the mixing rule matters */
#define STEAMY_FRACTION 0.5 /* above it the mixing rule is untried */
#define DENSE_AIR 1000.0    /* mol/m3, about 2.5 MPa, by which Lemmon and Jacobsen's 5 % applies in full */

/* The allowances are assumptions: the mixing rule has not been held against measurements. */
static derived_value transported(const known_air *air, bool of_heat) {
    static const double allowances[2][2] = {{0.01, 0.03}, {0.02, 0.10}};
    const double x = fraction_in(air);
    const double density = 1 / molar_volume_of(air);
    const transport found = transport_at(kelvin(air->value[PSYCHRO_DRY_BULB]), density, x);
    const double value = of_heat ? found.conductivity : found.viscosity;
    const double share = allowances[of_heat][x > DAMP_FRACTION] + 0.05 * fmin(1, density / DENSE_AIR);
    return (derived_value){value, value * share * (x > STEAMY_FRACTION ? 2 : 1), x > STEAMY_FRACTION};
}

static derived_value viscosity(const known_air *air) {
    return transported(air, false);
}

static derived_value thermal_conductivity(const known_air *air) {
    return transported(air, true);
}

static derived_value prandtl_number(const known_air *air) {
    const derived_value momentum = viscosity(air);
    const derived_value capacity = specific_heat(air);
    const derived_value heat = thermal_conductivity(air);
    const double value = momentum.value * capacity.value / heat.value;
    const double share =
        momentum.error / momentum.value + capacity.error / capacity.value + heat.error / heat.value;
    return (derived_value){value, value * share, heat.extrapolated};
}

/* The temperature at which dry air would be as dense, both gases being ideal. */
static derived_value virtual_temperature(const known_air *air) {
    const double w = air->value[PSYCHRO_HUMIDITY_RATIO];
    const double T = kelvin(air->value[PSYCHRO_DRY_BULB]) * (1 + w / MASS_RATIO) / (1 + w);
    return (derived_value){T - PSYCHRO_ZERO_CELSIUS, 0, false};
}

static derived_value parts_by_volume(const known_air *air) {
    return (derived_value){air->value[PSYCHRO_HUMIDITY_RATIO] / MASS_RATIO, 0, false};
}

static derived_value parts_by_mass(const known_air *air) {
    return (derived_value){air->value[PSYCHRO_HUMIDITY_RATIO], 0, false};
}

/* Rothfusz (1990), with the weather service's two adjustments. All in degF; r in percent. */
static double heat_index_regression(double F, double r) {
    double index = -42.379 + 2.04901523 * F + 10.14333127 * r - 0.22475541 * F * r - 6.83783e-3 * F * F -
                   5.481717e-2 * r * r + 1.22874e-3 * F * F * r + 8.5282e-4 * F * r * r -
                   1.99e-6 * F * F * r * r;
    if (r <= 13 && F >= 80 && F <= 112) {
        index -= (13 - r) / 4 * sqrt((17 - fabs(F - 95)) / 17);
    }
    if (r > 85 && F >= 80 && F <= 87) {
        index += (r - 85) * (87 - F) / 50;
    }
    return index;
}

#define REGRESSION_ERROR 1.3        /* degF, from Steadman's table */
#define HOTTEST_CHARTED_AIR 112.0   /* degF */
#define HIGHEST_CHARTED_INDEX 137.0 /* degF */

/* The US National Weather Service's procedure. Past its chart, all of the excess is in doubt. */
static derived_value heat_index(const known_air *air) {
    const double F = round((air->value[PSYCHRO_DRY_BULB] * 1.8 + 32) * 1e10) / 1e10; /* 80 degF stays 80 */
    const double r = 100 * air->value[PSYCHRO_RELATIVE_HUMIDITY];
    if (F <= 40) {
        return (derived_value){air->value[PSYCHRO_DRY_BULB], 0, false};
    }
    const double simple = 1.1 * F - 10.3 + 0.047 * r;
    const double index = simple < 79 ? simple : heat_index_regression(F, r);
    const double excess = fmax(0, fmax(F - HOTTEST_CHARTED_AIR, index - HIGHEST_CHARTED_INDEX));
    return (derived_value){(index - 32) / 1.8, (REGRESSION_ERROR + excess) / 1.8, excess > 0};
}

static double dew_point_over_water(const known_air *air) {
    const double dew_point = air->value[PSYCHRO_DEW_POINT];
    if (air->rules.supercooled || !(dew_point < TRIPLE_POINT)) {
        return dew_point;
    }
    isotherm frosted;
    isotherm thawed;
    isotherm_over((physics){&rp1485_model, false, NULL}, dew_point, air->value[PSYCHRO_PRESSURE], ICE,
                  &frosted);
    isotherm_over((physics){&rp1485_model, true, NULL}, 1, frosted.p, LIQUID, &thawed);
    return dew_point_of(&thawed, frosted.saturated_fraction);
}

/* Masterton and Richardson (1979). It is a definition, with its own vapour pressure in hPa. */
static derived_value humidex(const known_air *air) {
    const double dew_point = dew_point_over_water(air);
    const double vapor =
        isnan(dew_point) ? 0 : 6.11 * exp(5417.753 * (1 / PSYCHRO_ZERO_CELSIUS - 1 / kelvin(dew_point)));
    return (derived_value){air->value[PSYCHRO_DRY_BULB] + 0.5555 * (vapor - 10), 0, false};
}

/* The air inside a leaf is taken as saturated at the leaf's temperature. */
static derived_value leaf_deficit(const known_air *air) {
    const double p = air->value[PSYCHRO_PRESSURE];
    const double leaf =
        isnan(air->leaf_offset) ? air->leaf_temperature : air->value[PSYCHRO_DRY_BULB] + air->leaf_offset;
    const double t = clamped_to(leaf, psychro_input_range(PSYCHRO_DRY_BULB));
    isotherm own;
    isotherm real;
    isotherm_at((physics){air->rules.model, air->rules.supercooled, NULL}, t, p, &own);
    isotherm_at((physics){&rp1485_model, air->rules.supercooled, NULL}, t, p, &real);
    const double inside = own.saturated_fraction * p;
    const double truth = real.saturated_fraction * p;
    const double error =
        fabs(inside - truth) + truth * saturation_uncertainty(t, real.phase, truth / real.saturation_pressure);
    return (derived_value){inside - air->value[PSYCHRO_VAPOR_PRESSURE], error,
                           !within(leaf, own.model->info.dry_bulb)};
}

const derivation *derivation_of(psychro_property property) {
    static const derivation derivations[] = {
        [PSYCHRO_SPECIFIC_HEAT] = {specific_heat, BULK, true},
        [PSYCHRO_SPEED_OF_SOUND] = {speed_of_sound, BULK, true},
        [PSYCHRO_VISCOSITY] = {viscosity, BULK, true},
        [PSYCHRO_THERMAL_CONDUCTIVITY] = {thermal_conductivity, BULK, true},
        [PSYCHRO_PRANDTL_NUMBER] = {prandtl_number, BULK, true},
        [PSYCHRO_VIRTUAL_TEMPERATURE] = {virtual_temperature, BIT(DRY_BULB) | BIT(HUMIDITY_RATIO), false},
        [PSYCHRO_PPMV] = {parts_by_volume, BIT(HUMIDITY_RATIO), false},
        [PSYCHRO_PPMW] = {parts_by_mass, BIT(HUMIDITY_RATIO), false},
        [PSYCHRO_HEAT_INDEX] = {heat_index, BIT(DRY_BULB) | BIT(RELATIVE_HUMIDITY), false},
        [PSYCHRO_HUMIDEX] = {humidex, BIT(DRY_BULB) | BIT(DEW_POINT) | BIT(PRESSURE), false},
        [PSYCHRO_LEAF_VAPOR_PRESSURE_DEFICIT] = {leaf_deficit,
                                                 BIT(DRY_BULB) | BIT(PRESSURE) | BIT(VAPOR_PRESSURE), false},
    };
    return (unsigned)property < COUNT_OF(derivations) && derivations[property].from ? &derivations[property]
                                                                                    : NULL;
}

typedef struct {
    const derivation *formula;
    const known_air *air, *step;
} stepped_air;

static double value_after_step(probe_point point, void *context) {
    const stepped_air *from = context;
    const known_air *step = from->step;
    const double share = probe_share(point);
    known_air moved = *from->air;
    for (int i = 0; i < PSYCHRO_PROPERTY_COUNT; i++) {
        moved.value[i] += isfinite(step->value[i]) ? share * step->value[i] : 0;
    }
    moved.leaf_temperature += share * step->leaf_temperature;
    moved.leaf_offset += share * step->leaf_offset;
    return from->formula->from(&moved).value;
}

double derived_shift(const derivation *formula, const known_air *air, const known_air *step) {
    stepped_air from = {formula, air, step};
    return probe_shift(value_after_step, &from, formula->from(air).value);
}
