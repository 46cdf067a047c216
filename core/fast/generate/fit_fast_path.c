/* Fits the fast path's polynomials to the plain formulas, and prints core/fast/coefficients.c.
 * The worst weighted residual of each fit goes to standard error. */
#include "fast/fit.h"
#include "fast/generate/least_squares.h"
#include "numeric/arithmetic.h"
#include "numeric/random.h"
#include "solve/temperatures.h"

#include <stdio.h>

enum { SAMPLES = 8000 };

typedef struct {
    double at, basis[GAS_BASES], target, weight;
} point;

typedef struct {
    const char *name;
    water_phase phase;
    psychro_range t;
} domain;

typedef point (*sampler)(const domain *over, uint64_t *seed);

/* Crowds the samples toward both ends, where a polynomial strays most. */
static double chebyshev(uint64_t *seed, double low, double high) {
    return low + (high - low) * (1 + cos(uniform(seed, 0, acos(-1)))) / 2;
}

static line draw_saturated(const domain *over, uint64_t *seed) {
    const double t = chebyshev(seed, over->t.low, over->t.high);
    const double p = chebyshev(seed, FIT_LOWEST_PRESSURE, FIT_HIGHEST_PRESSURE);
    line bulb;
    wet_bulb_line((physics){&rp1485_model, over->phase == LIQUID, NULL}, t, p, over->phase, &bulb);
    return bulb;
}

static point on_pressure_basis(const isotherm *air, double target, double weight) {
    const double q = air->p * 1e-5;
    return (point){air->t / FIT_SCALE, PRESSURE_BASIS(1, q, 1 / q), target, weight};
}

static point saturation(const domain *over, uint64_t *seed) {
    const isotherm air = draw_saturated(over, seed).saturated;
    return on_pressure_basis(&air, air.saturated_fraction * air.p, 1 / air.saturation_pressure);
}

static point pure(const domain *over, uint64_t *seed) {
    const isotherm air = draw_saturated(over, seed).saturated;
    return on_pressure_basis(&air, air.saturation_pressure, 1 / air.saturation_pressure);
}

static point sigma(const domain *over, uint64_t *seed) {
    const line bulb = draw_saturated(over, seed);
    return on_pressure_basis(&bulb.saturated, bulb.sigma, 1 / (1e3 + bulb.saturated.saturation_pressure));
}

static point condensate(const domain *over, uint64_t *seed) {
    const line bulb = draw_saturated(over, seed);
    return on_pressure_basis(&bulb.saturated, bulb.condensate, 1e-4);
}

static point dew_guess(const domain *over, uint64_t *seed) {
    const isotherm air = draw_saturated(over, seed).saturated;
    point sample = on_pressure_basis(&air, air.t / FIT_SCALE, FIT_SCALE);
    sample.at = log(air.saturated_fraction * air.p / 611);
    return sample;
}

/* Air anywhere on the wet bulb's line, within the fitted dry bulbs. */
static point bulb_guess(const domain *over, uint64_t *seed) {
    const line bulb = draw_saturated(over, seed);
    const double q = bulb.saturated.p * 1e-5;
    const double w_s = ratio_from_fraction(MASS_RATIO, bulb.saturated.saturated_fraction);
    const double driest = fmax(0, w_s - (1006 + 1860 * w_s) * (FIT_HOTTEST - bulb.value) / 2.3e6);
    const double w = uniform(seed, driest, w_s);
    const double heat = GUESS_HEAT(bulb.sigma / (1 - bulb.saturated.saturated_fraction) + w * bulb.condensate);
    return (point){log(heat), GUESS_BASIS(1, q, w, heat), bulb.value / FIT_SCALE, FIT_SCALE};
}

typedef struct {
    point sample; /* on the gas basis, weighted for a quantity in J/mol */
    molar_gas real, ideal;
    double x, compressibility, entropy, ideal_entropy;
} gas_draw;

static gas_draw draw_gas(const domain *over, uint64_t *seed) {
    const isotherm air = draw_saturated(over, seed).saturated;
    const double share = chebyshev(seed, 0, 1);
    const double x = share * share * air.saturated_fraction; /* dry air magnifies an error most */
    const double q = air.p * 1e-5;
    const molar_gas real = molar_gas_at(&air.terms.gas, air.p, x);
    return (gas_draw){{air.t / FIT_SCALE, GAS_BASIS(q, x, q * x), 0, 1 / (1 + 3000 * x)},
                      real,
                      molar_gas_at(&air.terms.gas, 1e-9, x),
                      x,
                      air.p * real.volume / (GAS_CONSTANT * air.terms.gas.T),
                      smooth_entropy_at(&air.terms.gas, air.p, x),
                      smooth_entropy_at(&air.terms.gas, 1e-9, x)};
}

static point with_target(point sample, double target, double scale) {
    sample.target = target;
    sample.weight *= scale;
    return sample;
}

static point on_mixture_basis(const gas_draw *gas) {
    return (point){gas->sample.at, {1, gas->x}, 0, gas->sample.weight};
}

static point ideal_enthalpy(const domain *over, uint64_t *seed) {
    const gas_draw gas = draw_gas(over, seed);
    return with_target(on_mixture_basis(&gas), gas.real.ideal_enthalpy, 1);
}

static point residual_enthalpy(const domain *over, uint64_t *seed) {
    const gas_draw gas = draw_gas(over, seed);
    return with_target(gas.sample, gas.real.residual_enthalpy, 1);
}

static point ideal_entropy(const domain *over, uint64_t *seed) {
    const gas_draw gas = draw_gas(over, seed);
    return with_target(on_mixture_basis(&gas), gas.ideal_entropy, 300);
}

static point residual_entropy(const domain *over, uint64_t *seed) {
    const gas_draw gas = draw_gas(over, seed);
    return with_target(gas.sample, gas.entropy - gas.ideal_entropy, 300);
}

static point excess_compressibility(const domain *over, uint64_t *seed) {
    const gas_draw gas = draw_gas(over, seed);
    return with_target(gas.sample, gas.compressibility - 1, 30);
}

static void fill_row(const point *sample, size_t bases, size_t terms, long double *row) {
    for (size_t b = 0; b < bases; b++) {
        long double factor = (long double)sample->basis[b] * sample->weight;
        for (size_t k = 0; k < terms; k++) {
            row[b * terms + k] = factor;
            factor *= sample->at;
        }
    }
    row[bases * terms] = (long double)sample->target * sample->weight;
}

static void print_fit(const char *name, const domain *over, sampler draw, size_t bases, size_t terms) {
    static least_squares fit;
    long double row[MAX_UNKNOWNS + 1] = {0};
    long double solution[MAX_UNKNOWNS] = {0};
    uint64_t seed = 1;
    least_squares_begin(&fit, bases * terms, 1e-14L);
    for (int i = 0; i < SAMPLES; i++) {
        const point sample = draw(over, &seed);
        fill_row(&sample, bases, terms, row);
        least_squares_add(&fit, row);
    }
    least_squares_solve(&fit, solution);
    long double worst = 0;
    for (int i = 0; i < SAMPLES; i++) {
        const point sample = draw(over, &seed);
        fill_row(&sample, bases, terms, row);
        long double residual = row[bases * terms];
        for (size_t k = 0; k < bases * terms; k++) {
            residual -= row[k] * (double)solution[k];
        }
        worst = fmaxl(worst, fabsl(residual));
    }
    fprintf(stderr, "%-16s %-24s %.1Le\n", over->name, name, worst);
    printf("    .%s = {", name);
    for (size_t i = 0; i < bases * terms; i++) {
        printf("%s%s%.17g%s", i % terms == 0 ? "\n        {" : "",
               i % terms % 4 == 0 && i % terms ? "\n         " : "", (double)solution[i],
               (i + 1) % terms == 0       ? "},"
               : (i + 1) % terms % 4 == 0 ? ","
                                          : ", ");
    }
    printf("\n    },\n");
}

#define PRINT_FIT(shape, member, over)                                                                         \
    print_fit(#member, over, member, COUNT_OF((shape).member), COUNT_OF((shape).member[0]))

int main(void) {
    static const domain phases[] = {
        {"liquid_fit", LIQUID, {0, FIT_HOTTEST}},
        {"ice_fit", ICE, {FIT_COLDEST_ICE, TRIPLE_POINT}},
        {"supercooled_fit", LIQUID, {FIT_COLDEST_SUPERCOOLED, -1e-9}},
    };
    static const domain gas = {"moist_gas_fit", LIQUID, {FIT_COLDEST_ICE, FIT_HOTTEST}};
    printf("/* Generated by core/fast/generate/fit_fast_path.c: run deploy/regenerate.sh, do not edit. "
           "*/\n#include \"fast/fit.h\"\n\n// clang-format off\n");
    for (size_t i = 0; i < COUNT_OF(phases); i++) {
        printf("const phase_fit %s = {\n", phases[i].name);
        PRINT_FIT(liquid_fit, saturation, &phases[i]);
        PRINT_FIT(liquid_fit, sigma, &phases[i]);
        PRINT_FIT(liquid_fit, condensate, &phases[i]);
        PRINT_FIT(liquid_fit, pure, &phases[i]);
        PRINT_FIT(liquid_fit, dew_guess, &phases[i]);
        PRINT_FIT(liquid_fit, bulb_guess, &phases[i]);
        printf("};\n\n");
    }
    printf("const gas_fit %s = {\n", gas.name);
    PRINT_FIT(moist_gas_fit, ideal_enthalpy, &gas);
    PRINT_FIT(moist_gas_fit, residual_enthalpy, &gas);
    PRINT_FIT(moist_gas_fit, ideal_entropy, &gas);
    PRINT_FIT(moist_gas_fit, residual_entropy, &gas);
    PRINT_FIT(moist_gas_fit, excess_compressibility, &gas);
    printf("};\n");
    return 0;
}
