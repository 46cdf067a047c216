/* Properties and phase equilibrium from a Helmholtz equation. */
#include "fluids/fluid.h"

#include <math.h>

const fluid_entry fluid_entries[PSYCHRO_FLUID_COUNT] = {
    {"water", &water_equation, DATUM_TRIPLE_POINT},
    {"air", &air_equation, DATUM_STANDARD_GAS},
    {"ammonia", &ammonia_equation, DATUM_IIR},
    {"R12", &r12_equation, DATUM_IIR},
    {"R22", &r22_equation, DATUM_IIR},
    {"R23", &r23_equation, DATUM_IIR},
    {"R32", &r32_equation, DATUM_IIR},
    {"R125", &r125_equation, DATUM_IIR},
    {"R134a", &r134a_equation, DATUM_IIR},
    {"R143a", &r143a_equation, DATUM_IIR},
};

const char *psychro_fluid_name(psychro_fluid fluid) {
    return (unsigned)fluid < PSYCHRO_FLUID_COUNT ? fluid_entries[fluid].name : NULL;
}

fluid_point fluid_point_at(const fluid_equation *equation, const fluid_anchors *anchors, double T,
                           double delta) {
    const double tau = equation->reducing_temperature / T;
    const helmholtz ideal = helmholtz_ideal(equation, tau);
    const helmholtz real = helmholtz_residual(equation, tau, delta);
    const double R = equation->gas_constant / equation->molar_mass;
    const double unit_pressure = equation->reducing_density * equation->gas_constant * T;
    const double stiffness = 1 + 2 * real.d + real.dd;
    const double expansion = 1 + real.d - real.dt;
    return (fluid_point){
        .T = T,
        .delta = delta,
        .pressure = unit_pressure * delta * (1 + real.d),
        .by_delta = unit_pressure * stiffness,
        .enthalpy = R * T * (1 + ideal.t + anchors->a2 * tau + real.t + real.d),
        .entropy = R * (ideal.t + real.t - ideal.a - real.a - log(delta) - anchors->a1),
        .heat_capacity = R * (expansion * expansion / stiffness - ideal.tt - real.tt),
    };
}

static double node_spacing(const fluid_equation *equation) {
    return (sqrt(equation->reducing_temperature - equation->triple_temperature) - sqrt(CRITICAL_MARGIN)) /
           (SATURATION_NODES - 1);
}

double node_temperature(const fluid_equation *equation, double position) {
    const double root = sqrt(CRITICAL_MARGIN) + position * node_spacing(equation);
    return equation->reducing_temperature - root * root;
}

/* A cubic through the four nearest nodes. */
coexistence interpolate_coexistence(const fluid_equation *equation, const fluid_anchors *anchors, double T) {
    const double position =
        (sqrt(equation->reducing_temperature - T) - sqrt(CRITICAL_MARGIN)) / node_spacing(equation);
    const int first = (int)fmin(fmax(position - 1, 0), SATURATION_NODES - 4);
    coexistence sum = {0};
    for (int i = first; i < first + 4; i++) {
        double weight = 1;
        for (int k = first; k < first + 4; k++) {
            weight *= k == i ? 1 : (position - k) / (i - k);
        }
        sum.liquid += weight * anchors->nodes[i].liquid;
        sum.ln_vapor += weight * anchors->nodes[i].ln_vapor;
        sum.ln_pressure += weight * anchors->nodes[i].ln_pressure;
    }
    return sum;
}

bool refine_coexistence(const fluid_equation *equation, double T, coexistence *phases) {
    const double tau = equation->reducing_temperature / T;
    for (int i = 0; i < 40; i++) {
        const double liquid = phases->liquid;
        const double vapor = exp(phases->ln_vapor);
        const helmholtz l = helmholtz_residual(equation, tau, liquid);
        const helmholtz v = helmholtz_residual(equation, tau, vapor);
        const double liquid_stiffness = 1 + 2 * l.d + l.dd;
        const double vapor_stiffness = 1 + 2 * v.d + v.dd;
        const double pressure_gap = vapor * (1 + v.d) - liquid * (1 + l.d);
        const double gibbs_gap = v.d + v.a + phases->ln_vapor - (l.d + l.a + log(liquid));
        const double liquid_step = (pressure_gap - vapor * gibbs_gap) / ((liquid - vapor) * liquid_stiffness);
        const double vapor_step = (pressure_gap - liquid * gibbs_gap) / ((liquid - vapor) * vapor_stiffness);
        phases->liquid *= 1 + liquid_step;
        phases->ln_vapor += vapor_step;
        if (fabs(liquid_step) + fabs(vapor_step) < 1e-8) {
            /* From the vapour: the liquid is so stiff that its pressure has few good digits. */
            const double reduced = vapor * (1 + v.d + vapor_stiffness * vapor_step);
            phases->ln_pressure = log(reduced * equation->reducing_density * equation->gas_constant * T);
            return liquid > 1.01 * vapor && liquid_stiffness > 0 && vapor_stiffness > 0;
        }
    }
    return false;
}
