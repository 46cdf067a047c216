#include "exercise/working.h"

#include "reply/state.h"

#define LINE(kind, title, relation, result, ...)                                                               \
    write_step(out, &(psychro_trace_step){title, relation, PSYCHRO_NO_PROPERTY, result, {__VA_ARGS__}},        \
               &kind##_quantity, options)

static void write_state_working(buffer *out, const psychro_input inputs[3], psychro_state *state,
                                const air_options *options) {
    psychro_trace trace = {0};
    psychro_solve(inputs, &(psychro_options){.trace = &trace}, state);
    write_steps(out, &trace, options);
}

/* Subscript 1 is the inlet, 2 the outlet and 3 a second stream. */
static void write_outlet_working(buffer *out, const exercise *made, const air_options *options) {
    const double *in = made->stages[0].air.value;
    const double *outlet = made->stages[1].air.value;
    const double flow = made->stages[0].dry_air_flow.value;
    const psychro_term m_1 = {"m_1", "kg/s", flow};
    const psychro_term h_1 = {"h_1", "J/kg", in[PSYCHRO_ENTHALPY]};
    const psychro_term w_1 = {"W_1", "kg/kg", in[PSYCHRO_HUMIDITY_RATIO]};
    psychro_state state;
    if (made->step.type == PSYCHRO_STEP_MIX) {
        write_state_working(out, made->step.with.air, &state, options);
        const psychro_term m_3 = {"m_3", "kg/s", made->stages[1].dry_air_flow.value - flow};
        LINE(mass_flow, "Dry-air flow of the second stream", "m_3 = V / v", m_3.value,
             {"V", "m3/s", made->step.with.flow}, {"v", "m3/kg", state.value[PSYCHRO_SPECIFIC_VOLUME]});
        LINE(air_enthalpy, "Energy balance", "h_2 = (m_1 h_1 + m_3 h_3) / (m_1 + m_3)",
             outlet[PSYCHRO_ENTHALPY], m_1, h_1, m_3, {"h_3", "J/kg", state.value[PSYCHRO_ENTHALPY]});
        LINE(mass_ratio, "Water balance", "W_2 = (m_1 W_1 + m_3 W_3) / (m_1 + m_3)",
             outlet[PSYCHRO_HUMIDITY_RATIO], m_1, w_1, m_3,
             {"W_3", "kg/kg", state.value[PSYCHRO_HUMIDITY_RATIO]});
    } else if (made->step.type == PSYCHRO_STEP_EVAPORATIVE) {
        LINE(temperature, "Outlet dry bulb, on the inlet's wet-bulb line", "t_2 = t_1 - e (t_1 - t*)",
             outlet[PSYCHRO_DRY_BULB], {"t_1", "degC", in[PSYCHRO_DRY_BULB]},
             {"t*", "degC", in[PSYCHRO_WET_BULB]}, {"e", "1", made->step.effectiveness});
    } else if (made->step.type == PSYCHRO_STEP_STEAM) {
        const double steam =
            (outlet[PSYCHRO_ENTHALPY] - h_1.value) / (outlet[PSYCHRO_HUMIDITY_RATIO] - w_1.value);
        LINE(air_enthalpy, "Energy balance, with W_2 from the dew point", "h_2 = h_1 + (W_2 - W_1) h_steam",
             outlet[PSYCHRO_ENTHALPY], h_1, w_1, {"W_2", "kg/kg", outlet[PSYCHRO_HUMIDITY_RATIO]},
             {"h_steam", "J/kg", steam});
    }
    static const psychro_property known[PSYCHRO_STEP_TYPE_COUNT][2] = {
        [PSYCHRO_STEP_HEAT] = {PSYCHRO_DRY_BULB, PSYCHRO_HUMIDITY_RATIO},
        [PSYCHRO_STEP_COOL] = {PSYCHRO_DRY_BULB, PSYCHRO_RELATIVE_HUMIDITY},
        [PSYCHRO_STEP_STEAM] = {PSYCHRO_ENTHALPY, PSYCHRO_HUMIDITY_RATIO},
        [PSYCHRO_STEP_EVAPORATIVE] = {PSYCHRO_DRY_BULB, PSYCHRO_WET_BULB},
        [PSYCHRO_STEP_MIX] = {PSYCHRO_ENTHALPY, PSYCHRO_HUMIDITY_RATIO},
    };
    const psychro_property *pair = known[made->step.type];
    write_state_working(
        out,
        (psychro_input[]){{pair[0], outlet[pair[0]], 0}, {pair[1], outlet[pair[1]], 0}, made->inlet.air[2]},
        &state, options);
}

void write_exercise_working(buffer *out, const exercise *made, const air_options *options) {
    psychro_state inlet;
    if (made->given[0].kind == &length_quantity) {
        LINE(pressure, "Pressure of the standard atmosphere", "p = 101325 (1 - 2.25577e-5 z)^5.2559",
             made->inlet.air[2].value, {"z", "m", made->given[0].value});
    }
    write_state_working(out, made->inlet.air, &inlet, options);
    if (made->step_count == 0) {
        return;
    }
    const psychro_stage *after = &made->stages[1];
    const psychro_term flow = {"m_1", "kg/s", made->stages[0].dry_air_flow.value};
    LINE(mass_flow, "Dry-air flow", "m_1 = V / v", flow.value, {"V", "m3/s", made->inlet.flow},
         {"v", "m3/kg", inlet.value[PSYCHRO_SPECIFIC_VOLUME]});
    write_outlet_working(out, made, options);
    if (after->water.value != 0) {
        LINE(mass_flow, "Water taken up by the air", "m_w = m_1 (W_2 - W_1)", after->water.value, flow,
             {"W_1", "kg/kg", inlet.value[PSYCHRO_HUMIDITY_RATIO]},
             {"W_2", "kg/kg", after->air.value[PSYCHRO_HUMIDITY_RATIO]});
    }
    if (after->heat.value != 0) {
        const double gain = flow.value * (after->air.value[PSYCHRO_ENTHALPY] - inlet.value[PSYCHRO_ENTHALPY]);
        LINE(power, "Heat taken up by the air", "q = m_1 (h_2 - h_1) - m_w h_w", after->heat.value, flow,
             {"h_1", "J/kg", inlet.value[PSYCHRO_ENTHALPY]},
             {"h_2", "J/kg", after->air.value[PSYCHRO_ENTHALPY]},
             {"m_w h_w", "W", after->water.value != 0 ? gain - after->heat.value : 0});
    }
}
