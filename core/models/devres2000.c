/* Devres and Bingol (2000): five-range fits for the saturation pressure and its inverse, on an ideal gas. */
#include "models/model.h"
#include "numeric/arithmetic.h"

/* Tables 2 and 3, constant term first. Table 3 prints E 1000 times too small in the third and fifth range. */
static const struct {
    double below_t, below_p;
    double forward[4]; /* D, C, B, A: T ln(p / 1 kPa) in powers of T */
    double inverse[5]; /* K, H, G, F, E: T in powers of ln p */
} ranges[] = {
    {0,
     611,
     {-6042.275128, 20.69880620, 0.5397420727e-2, -0.7297593707e-5},
     {212.5893734, 7.311621119, 0.2815151574, 0.1392917633e-2, 0.1004926534e-2}},
    {49,
     12350,
     {-6344.011577, 27.05101899, -0.1923595289e-1, 0.1255001965e-4},
     {215.0077993, 3.388534296, 1.243688446, -0.8826779380e-1, 0.5031062503e-2}},
    {100,
     101420,
     {-6340.941639, 27.02388315, -0.1915465806e-1, 0.1246732157e-4},
     {271.8585432, -20.50301050, 5.020858479, -0.3545542105, 0.1209512517e-1}},
    {150,
     476207,
     {-6316.972063, 26.83629403, -0.1866650553e-1, 0.1204507646e-4},
     {499.5092948, -98.82417501, 15.14142334, -0.9367112883, 0.2467291016e-1}},
    {INFINITY,
     INFINITY,
     {-6220.781230, 26.14073298, -0.1698965754e-1, 0.1069730183e-4},
     {547.2618120, -116.1208532, 17.42964962, -1.068661307, 0.2748402484e-1}},
};

static double saturation_pressure(double t, water_phase phase) {
    size_t i = phase == ICE ? 0 : 1;
    while (i > 0 && i + 1 < COUNT_OF(ranges) && t >= ranges[i].below_t) {
        i++;
    }
    return 1000 * exp(polynomial(ranges[i].forward, 4, kelvin(t)) / kelvin(t));
}

/* The quartics turn back far below their ranges, so there the solver inverts Table 2 instead. */
static double saturation_temperature(double pressure, water_phase phase) {
    if (pressure < (phase == ICE ? 1 : 100)) {
        return NAN;
    }
    size_t i = phase == ICE ? 0 : 1;
    while (i > 0 && i + 1 < COUNT_OF(ranges) && pressure >= ranges[i].below_p) {
        i++;
    }
    return polynomial(ranges[i].inverse, 5, log(pressure)) - PSYCHRO_ZERO_CELSIUS;
}

/* Eq. 6, where 1.805 is printed as 1805. */
static double enthalpy(const isotherm *air, double x) {
    return 1000 * air->t + humidity_ratio_of(air, x) * (2501e3 + 1805 * air->t);
}

/* Eq. 28, where 1.6078 is printed as 16078. */
static double volume(const isotherm *air, double x) {
    return 287.055 * kelvin(air->t) * (1 + 1.6078 * humidity_ratio_of(air, x)) / air->p;
}

/* Eq. 20 has no ice bulb: the water is liquid at every temperature. */
static double bulb_water_enthalpy(double t, double p, water_phase phase) {
    (void)p;
    (void)phase;
    return 4186 * t;
}

const saturation_formula devres2000_formula = {
    .name = "devres2000",
    .relation = "p_ws = 1000 exp(A T^2 + B T + C + D/T), inverted by a quartic in ln p_ws (Tables 2 and 3)",
    .lowest = -60,
    .highest = 200,
    .pressure = saturation_pressure,
    .temperature = saturation_temperature,
};

const model devres2000_model = {
    .info =
        {
            .name = "devres2000",
            .source = "Devres and Bingol, Computer assisted calculations of psychrometric properties of humid "
                      "air (2000)",
            .summary = "Ideal gas with five-range fits for saturation and its inverse",
            .dry_bulb = {-60, 200},
            .pressure = {1e3, 1e7},
            .any_three = true,
            .borrowed = PSYCHRO_SET(PSYCHRO_ENTROPY),
        },
    .saturation = &devres2000_formula,
    .mass_ratio = 0.62198,
    .relations = {.enthalpy = "h = 1000 t + W (2501000 + 1805 t)",
                  .volume = "v = 287.055 T (1 + 1.6078 W) / p",
                  .wet_bulb = ADIABATIC_SATURATION_RELATION},
    .enthalpy = enthalpy,
    .volume = volume,
    .condensate_enthalpy = bulb_water_enthalpy,
};
