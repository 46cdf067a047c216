/* Runs the steps in order. Another model runs beside the reference, whose distance gives its errors. */
#include "numeric/arithmetic.h"
#include "process/stage.h"

psychro_step psychro_blank_step(psychro_step_type type) {
    return (psychro_step){.type = type,
                          .power = NAN,
                          .apparatus_dew_point = NAN,
                          .bypass_factor = NAN,
                          .steam_temperature = NAN,
                          .water = NAN,
                          .effectiveness = NAN,
                          .with = {.air = {{PSYCHRO_NO_PROPERTY, NAN, 0}}, .flow = NAN},
                          .sensible_effectiveness = NAN,
                          .latent_effectiveness = NAN,
                          .sensible = NAN,
                          .latent = NAN};
}

static bool is_valid(const psychro_step *step) {
    bool valid = (unsigned)step->type < PSYCHRO_STEP_TYPE_COUNT && step->target_count <= 2;
    for (size_t i = 0; valid && i < step->target_count; i++) {
        valid = (unsigned)step->target[i].property < PSYCHRO_INPUT_COUNT;
    }
    return valid;
}

/* Opens the inlet where run->step is NULL. */
static psychro_status advance(const step_run *run, const psychro_stream *inlet) {
    static psychro_status (*const steps[PSYCHRO_STEP_TYPE_COUNT])(const step_run *) = {
        heat_step, cool_step, steam_step, evaporative_step, mix_step, recover_step, room_step};
    psychro_stage *out = run->out;
    psychro_status status = PSYCHRO_OK;
    if (run->step) {
        *out = (psychro_stage){.dry_air_flow = run->in->dry_air_flow};
        status = is_valid(run->step)
                     ? steps[run->step->type](run)
                     : refuse_step(run, "type", "Give a known type of step, and at most two targets.");
    } else {
        status = open_stream(run, inlet, NULL, out);
    }
    const psychro_quantity flow = out->dry_air_flow;
    const known volume = known_from(&out->air, PSYCHRO_SPECIFIC_VOLUME);
    out->volume_flow =
        (psychro_quantity){flow.value * volume.value, flow.error * volume.value + flow.value * volume.error};
    out->standard_flow = (psychro_quantity){flow.value / PSYCHRO_STANDARD_AIR_DENSITY,
                                            flow.error / PSYCHRO_STANDARD_AIR_DENSITY};
    return status;
}

static void measure(psychro_quantity *own, psychro_quantity reference) {
    own->error = fabs(own->value - reference.value) + reference.error;
}

static void measure_stage(psychro_stage *own, const psychro_stage *reference) {
    for (int i = 0; i < PSYCHRO_PROPERTY_COUNT; i++) {
        const double bound = fabs(own->air.value[i] - reference->air.value[i]) + reference->air.error[i];
        own->air.error[i] = isnan(bound) ? own->air.error[i] : bound;
    }
    measure(&own->dry_air_flow, reference->dry_air_flow);
    measure(&own->volume_flow, reference->volume_flow);
    measure(&own->standard_flow, reference->standard_flow);
    measure(&own->heat, reference->heat);
    measure(&own->sensible, reference->sensible);
    measure(&own->latent, reference->latent);
    measure(&own->water, reference->water);
}

static step_run begin_run(psychro_model id, bool supercooled, psychro_process_fault *fault) {
    return (step_run){.options = {.model = id, .supercooled = supercooled},
                      .rules = {model_by_id(id), supercooled},
                      .fault = fault};
}

psychro_status psychro_process(const psychro_stream *inlet, const psychro_step *steps, size_t count,
                               const psychro_options *options, psychro_stage *stages,
                               psychro_process_fault *fault) {
    const psychro_model id = options && options->model != PSYCHRO_AUTO ? options->model : PSYCHRO_RP1485;
    psychro_process_fault ignored;
    psychro_stage real[2];
    step_run own = begin_run(id, options && options->supercooled, fault);
    step_run reference = begin_run(PSYCHRO_RP1485, own.rules.supercooled, &ignored);
    fault->stage = 0;
    if (!own.rules.model) {
        return refuse_step(&own, NULL, "Give a known model.");
    }
    /* Once the reference cannot follow, the errors are the wider ones carried from step to step. */
    bool compared = id != PSYCHRO_RP1485;
    for (size_t i = 0; i <= count; i++) {
        fault->stage = i;
        own.step = reference.step = i > 0 ? &steps[i - 1] : NULL;
        own.in = own.out;
        own.out = &stages[i];
        reference.in = reference.out;
        reference.out = &real[i % 2];
        const psychro_status status = advance(&own, inlet);
        if (status != PSYCHRO_OK) {
            return status;
        }
        compared = compared && advance(&reference, inlet) == PSYCHRO_OK;
        if (compared) {
            measure_stage(own.out, reference.out);
        }
    }
    return PSYCHRO_OK;
}
