#include "request/air.h"

#include <math.h>

bool read_slot(const param *given, reading *value, problem *refusal) {
    const param_spec *spec = given->spec;
    return given->json ? read_json(given->json, spec->measures, spec->name, value, refusal)
                       : read_text(given->text, spec->measures, spec->name, value, refusal);
}

bool read_readings(const params *args, air_readings *readings) {
    uint32_t own = 0;
    for (size_t i = 0; i < args->count; i++) {
        const int slot = slot_of(&args->items[i]);
        if (slot >= 0 && !read_slot(&args->items[i], &readings->slot[slot], args->refusal)) {
            return false;
        }
        own |= slot >= 0 ? PSYCHRO_BIT(slot) : 0;
    }
    readings->slots = own | (readings->slots & (own & PRESSURE_SLOTS ? ~PRESSURE_SLOTS : ~0U));
    return true;
}

static int count_bits(uint32_t bits) {
    int count = 0;
    for (; bits; bits &= bits - 1) {
        count++;
    }
    return count;
}

static bool fail_two_pressures(problem *refusal) {
    return fail(refusal, PROBLEM_WRONG_INPUT_COUNT, "altitude",
                "altitude stands for pressure. Give one of the two.");
}

bool check_slots(uint32_t slots, problem *refusal) {
    const int count = count_bits(slots);
    if ((slots & PRESSURE_SLOTS) == PRESSURE_SLOTS) {
        return fail_two_pressures(refusal);
    }
    if (count == 3 || (count == 2 && !(slots & PRESSURE_SLOTS))) {
        return true;
    }
    fail(refusal, PROBLEM_WRONG_INPUT_COUNT, NULL,
         "Give two properties, such as dry_bulb and rh, and a pressure or altitude if not at sea level; or any "
         "three. This has %s",
         count == 0 ? "none" : "");
    problem_append(refusal, "%s", count == 1 || count == 2 ? "only " : "");
    for (uint32_t left = slots; left; left &= left - 1) {
        problem_append(refusal, "%s%s", left == slots ? "" : ", ", slot_spec(__builtin_ctz(left))->name);
    }
    problem_append(refusal, ".");
    return false;
}

static bool convert_altitude(double altitude, bool inch_pound, psychro_input *input, problem *refusal) {
    input->property = PSYCHRO_PRESSURE;
    if (psychro_pressure_from_altitude(altitude, &input->value) != PSYCHRO_OK) {
        return fail(refusal, PROBLEM_OUT_OF_RANGE, "altitude",
                    "The standard atmosphere holds from %.5g to %.5g %s. Beyond that, give pressure.",
                    shown(&length_quantity, inch_pound, PSYCHRO_MIN_ALTITUDE),
                    shown(&length_quantity, inch_pound, PSYCHRO_MAX_ALTITUDE),
                    unit_for(&length_quantity, inch_pound)->symbol);
    }
    double a_metre_away = input->value;
    if (input->uncertainty > 0) {
        psychro_pressure_from_altitude(altitude - copysign(1, altitude), &a_metre_away);
    }
    input->uncertainty *= fabs(a_metre_away - input->value);
    return true;
}

bool convert_reading(int slot, reading value, const air_options *options, psychro_input *input,
                     uint32_t *warnings, problem *refusal) {
    const param_spec *spec = slot_spec(slot);
    if (isnan(value.number)) {
        return fail_missing(refusal, spec->name);
    }
    *input = (psychro_input){(psychro_property)slot, reading_to_si(value, spec->measures, options->inch_pound),
                             options->uncertainty[slot]};
    if (slot == ALTITUDE_SLOT) {
        return convert_altitude(input->value, options->inch_pound, input, refusal);
    }
    if (value.in) {
        return true;
    }
    *warnings |=
        slot == PSYCHRO_RELATIVE_HUMIDITY && value.number > 0 && value.number <= 1 ? LOOKS_LIKE_FRACTION : 0;
    *warnings |= slot == PSYCHRO_PRESSURE && options->inch_pound && value.number >= 20 && value.number <= 32
                     ? LOOKS_LIKE_INHG
                     : 0;
    if (slot == PSYCHRO_PRESSURE && !options->inch_pound && value.number > 0 &&
        value.number < LEAST_BARE_PRESSURE) {
        return fail(refusal, PROBLEM_AMBIGUOUS_UNIT, "pressure",
                    "A bare pressure is in Pa, and %.7g Pa is nearly a vacuum. Add the unit that you meant: "
                    "\"%.7g %s\", or \"%.7g Pa\".",
                    value.number, value.number, value.number > 200 ? "hPa" : "kPa", value.number);
    }
    return true;
}

bool site_pressure(const air_readings *readings, const air_options *options, double *pressure,
                   uint32_t *warnings, problem *refusal) {
    const uint32_t slots = readings->slots & PRESSURE_SLOTS;
    psychro_input input = {PSYCHRO_PRESSURE, PSYCHRO_STANDARD_PRESSURE, 0};
    if (slots == PRESSURE_SLOTS) {
        return fail_two_pressures(refusal);
    }
    const bool read = !slots || convert_reading(__builtin_ctz(slots), readings->slot[__builtin_ctz(slots)],
                                                options, &input, warnings, refusal);
    *pressure = input.value;
    return read;
}

bool check_uncertainties(uint32_t slots, const air_options *options, problem *refusal) {
    const uint32_t stray = options->uncertain & ~slots;
    if (!stray || (stray == PSYCHRO_BIT(PSYCHRO_PRESSURE) && count_bits(slots) == 2)) {
        return true;
    }
    char name[NAME_BYTES];
    const param_spec *spec = slot_spec(__builtin_ctz(stray));
    return fail(refusal, PROBLEM_INVALID_VALUE, full_name(&uncertainty_group, spec, name),
                "%s is not among the inputs, so it has no sensor. Leave out its uncertainty.", spec->name);
}

bool assemble_inputs(const air_readings *readings, const air_options *options, air_inputs *air,
                     problem *refusal) {
    uint32_t slots = readings->slots;
    air->warnings = 0;
    if (count_bits(slots) > 3) { /* a spare sensor may be offline */
        uint32_t present = 0;
        for (uint32_t left = slots; left; left &= left - 1) {
            present |= isnan(readings->slot[__builtin_ctz(left)].number) ? 0 : left & -left;
        }
        if (count_bits(present) < 3) {
            return fail_missing(refusal, slot_spec(__builtin_ctz(slots & ~present))->name);
        }
        air->warnings = present != slots ? IGNORED_MISSING : 0;
        slots = present;
    }
    if (!check_slots(slots, refusal)) {
        return false;
    }
    air->inputs[2] =
        (psychro_input){PSYCHRO_PRESSURE, PSYCHRO_STANDARD_PRESSURE, options->uncertainty[PSYCHRO_PRESSURE]};
    air->written[2] = NAN;
    size_t count = 0;
    for (uint32_t left = slots; left; left &= left - 1, count++) {
        const int slot = __builtin_ctz(left);
        const reading value = readings->slot[slot];
        if (!convert_reading(slot, value, options, &air->inputs[count], &air->warnings, refusal)) {
            return false;
        }
        const bool as_shown =
            slot != ALTITUDE_SLOT &&
            (!value.in || value.in == unit_for(slot_spec(slot)->measures, options->inch_pound));
        air->written[count] = as_shown ? value.number : NAN;
    }
    air->assumed_pressure = count == 2;
    return check_uncertainties(readings->slots, options, refusal);
}

bool read_air(const params *args, const air_readings *site, const air_options *options, air_inputs *air) {
    air_readings readings;
    readings.slots = 0;
    if (!read_readings(args, &readings)) {
        return false;
    }
    if (site && count_bits(readings.slots) == 2 && !(readings.slots & PRESSURE_SLOTS)) {
        readings.slots |= site->slots & PRESSURE_SLOTS;
        readings.slot[PSYCHRO_PRESSURE] = site->slot[PSYCHRO_PRESSURE];
        readings.slot[ALTITUDE_SLOT] = site->slot[ALTITUDE_SLOT];
    }
    return assemble_inputs(&readings, options, air, args->refusal);
}
