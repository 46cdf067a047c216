/* The gains of a room, and the supply air that carries them away. */
#include "numeric/root.h"
#include "process/steps.h"

#define LEAST_OFFERED 0.1 /* K from the room. A refusal offers no supply nearer, whose flow has no bound */
#define REACHED 1e-8      /* a misfit under this is none */

static double without_noise(double enthalpy) {
    return fabs(enthalpy) < 1e-3 ? 0 : enthalpy; /* J/kg */
}

/* Applies one of a room's two gains, holding the other property as `from` has it. */
static psychro_status gain(const step_run *run, bool latent, const psychro_state *from, double total_power,
                           psychro_state *to) {
    const known held = known_from(from, latent ? PSYCHRO_DRY_BULB : PSYCHRO_HUMIDITY_RATIO);
    const char *parameter = latent ? "latent" : "sensible";
    const psychro_status status =
        settle_unsaturated(run, enthalpy_after(run, total_power), held, parameter, to);
    if (status != PSYCHRO_IMPOSSIBLE_STATE || run->fault->cause.property != PSYCHRO_ENTHALPY) {
        return status;
    }
    const psychro_range enthalpy = run->fault->cause.possible;
    const double flow = run->in->dry_air_flow.value;
    const double start = from->value[PSYCHRO_ENTHALPY];
    psychro_range possible = {flow * without_noise(enthalpy.low - start),
                              flow * without_noise(enthalpy.high - start)};
    if (latent && run->step->latent < 0) { /* with the other sign, the gains act in the other order */
        possible.high = 0;
    } else if (latent) {
        possible.low = 0;
    }
    return refuse_amount(run, parameter, PSYCHRO_LIMIT_POWER, possible,
                         "The air would pass saturation, dryness or the model's range.");
}

/* The sensible gain acts on the drier air, as in account(). */
psychro_status room_step(const step_run *run) {
    const psychro_step *step = run->step;
    if (isnan(step->sensible) && isnan(step->latent)) {
        return refuse_step(run, NULL, "Give a `sensible` gain, a `latent` gain, or both.");
    }
    const double sensible = isnan(step->sensible) ? 0 : step->sensible;
    const double latent = isnan(step->latent) ? 0 : step->latent;
    const bool dries = latent < 0;
    psychro_state *out = &run->out->air;
    psychro_status status = gain(run, dries, &run->in->air, dries ? latent : sensible, out);
    if (status == PSYCHRO_OK && latent != 0) {
        const psychro_state midway = *out;
        status = gain(run, !dries, &midway, sensible + latent, out);
    }
    if (status == PSYCHRO_OK) {
        account(run, 0, 0);
        run->out->heat = (psychro_quantity){sensible + latent, 0};
        run->out->sensible = (psychro_quantity){sensible, 0};
        run->out->latent = (psychro_quantity){latent, 0};
        run->extras->figure[PSYCHRO_SENSIBLE_HEAT_RATIO] =
            sensible + latent == 0 ? NAN : sensible / (sensible + latent);
    }
    return status;
}

/* The unknown is the reciprocal of the flow, in s/kg. At 0 the supply is the room's own air. */
typedef struct {
    const step_run *run;
    double furthest, misfit; /* the possible supply that comes nearest without passing the aim */
} supply_search;

/* Takes the room's gains back out of its air. */
static psychro_status undo_gains(const step_run *run, double flow) {
    psychro_step opposite = *run->step;
    psychro_stage room = *run->in;
    step_run backwards = *run;
    opposite.sensible = -opposite.sensible;
    opposite.latent = -opposite.latent;
    room.dry_air_flow.value = run->out->dry_air_flow.value = flow;
    backwards.step = &opposite;
    backwards.in = &room;
    backwards.lenient = true; /* which spares the search for a refusal's range */
    const psychro_status status = room_step(&backwards);
    const bool clamped = run->out->air.warnings & (PSYCHRO_CLAMPED_TO_SATURATION | PSYCHRO_CLAMPED_TO_DRY);
    return status == PSYCHRO_OK && clamped && !run->lenient ? PSYCHRO_IMPOSSIBLE_STATE : status;
}

/* From -1, through 0 at the aim. Positive too where there is no such air. */
static double supply_misfit(double per_flow, void *context) {
    supply_search *search = context;
    const step_run *run = search->run;
    const psychro_step *step = run->step;
    const double *supply = run->out->air.value;
    const double room = inlet_value(run, PSYCHRO_DRY_BULB);
    if (!(per_flow > 0) || undo_gains(run, 1 / per_flow) != PSYCHRO_OK) {
        return per_flow > 0 ? 1 : -1;
    }
    const double misfit =
        step->target_count > 0
            ? (room - supply[PSYCHRO_DRY_BULB]) / (room - step->target[0].value) - 1
            : per_flow * mass_flow_of(step->with.flow_kind, step->with.flow, supply[PSYCHRO_SPECIFIC_VOLUME]) -
                  1;
    if (fabs(misfit) < fabs(search->misfit) && misfit < REACHED) {
        search->furthest = per_flow;
        search->misfit = misfit;
    }
    return misfit;
}

static psychro_status check_supply_aim(const step_run *run) {
    const psychro_step *step = run->step;
    const double room = inlet_value(run, PSYCHRO_DRY_BULB);
    if (isnan(step->sensible) && isnan(step->latent)) {
        return refuse_step(run, "sensible", "Give a `sensible` load, a `latent` load, or both.");
    }
    if (isnan(step->with.flow) ? !targets_one(step, PSYCHRO_DRY_BULB) : step->target_count > 0) {
        return refuse_step(run, NULL, "Give either the supply's dry bulb or its flow.");
    }
    if (step->target_count == 0) {
        return step->with.flow > 0 && step->with.flow <= MAX_FLOW
                   ? PSYCHRO_OK
                   : refuse_step(run, "with", "Give a flow above 0 and under 1e9.");
    }
    if (!(fabs(step->sensible) > 0)) {
        return refuse_step(run, "sensible",
                           "With no sensible load, a dry bulb does not fix the supply. Give its flow.");
    }
    const bool gains = step->sensible > 0;
    if (!((room - step->target[0].value) * (gains ? 1 : -1) > SAME_KELVIN)) {
        return refuse_property(
            run, "to", PSYCHRO_DRY_BULB,
            gains ? (psychro_range){-INFINITY, room - LEAST_OFFERED}
                  : (psychro_range){room + LEAST_OFFERED, INFINITY},
            gains
                ? "A room that gains heat needs a supply colder than itself. For heating, give a negative load."
                : "A room that loses heat needs a supply warmer than itself.");
    }
    return PSYCHRO_OK;
}

/* The outlet holds the furthest supply that is possible. */
static psychro_status refuse_supply(const step_run *run, const supply_search *search) {
    const char *reason = "That supply would be past saturation, dryness or the model's range.";
    const double room = inlet_value(run, PSYCHRO_DRY_BULB);
    const double t = search->furthest > 0 ? run->out->air.value[PSYCHRO_DRY_BULB] : room;
    if (search->misfit < REACHED - 1) {
        return refuse_amount(run, "latent", PSYCHRO_LIMIT_POWER, (psychro_range){NAN, NAN},
                             "No supply carries these loads from air so near to saturation or dryness.");
    }
    if (run->step->target_count == 0) {
        return refuse_amount(run, "with", PSYCHRO_LIMIT_WATER, (psychro_range){1 / search->furthest, INFINITY},
                             reason);
    }
    const double nearest = room + copysign(fmin(LEAST_OFFERED, fabs(t - room)), t - room);
    return refuse_property(run, "to", PSYCHRO_DRY_BULB, (psychro_range){fmin(t, nearest), fmax(t, nearest)},
                           reason);
}

psychro_status supply_step(const step_run *run) {
    const psychro_step *step = run->step;
    const psychro_status status = check_supply_aim(run);
    if (status != PSYCHRO_OK) {
        return status;
    }
    const double specific_heat = 1006 + 1860 * inlet_moisture(run).value; /* J/(kg K), for a first guess */
    const double guess =
        step->target_count > 0
            ? specific_heat * (inlet_value(run, PSYCHRO_DRY_BULB) - step->target[0].value) / step->sensible
            : 1 / mass_flow_of(step->with.flow_kind, step->with.flow,
                               inlet_value(run, PSYCHRO_SPECIFIC_VOLUME));
    supply_search search = {run, 0, -1};
    const sample beyond = {4 * guess, supply_misfit(4 * guess, &search)};
    root_between(supply_misfit, &search, (sample){0, -1}, beyond, 1e-14 * guess);
    if (search.furthest > 0) {
        undo_gains(run, 1 / search.furthest);
    }
    if (!(fabs(search.misfit) < REACHED || (run->lenient && search.furthest > 0))) {
        return refuse_supply(run, &search);
    }
    const psychro_state found = run->out->air;
    return step->target_count > 0 ? settle(run, exact(step->target[0]),
                                           known_from(&found, PSYCHRO_HUMIDITY_RATIO), "to", &run->out->air)
                                  : PSYCHRO_OK;
}
