/* The properties that a psychro_state does not hold. Each follows from a few that it does. */
#ifndef CORE_SOLVE_DERIVED_H
#define CORE_SOLVE_DERIVED_H

#include "solve/relations.h"

/* A set of properties, as bits. */
typedef uint64_t property_set;
#define SET_OF(property) ((property_set)1 << (unsigned)(property))
#define ONLY(name) SET_OF(PSYCHRO_##name)

typedef struct {
    physics rules;
    double value[PSYCHRO_PROPERTY_COUNT];
    double leaf_temperature, leaf_offset; /* NaN where not given */
} known_air;

typedef struct {
    double value;
    double error; /* of its own formula */
    bool extrapolated;
} derived_value;

typedef struct {
    derived_value (*from)(const known_air *air);
    uint32_t rests_on;   /* the members of `value` that it reads */
    bool from_reference; /* it is rp1485's, whichever model gave the state */
} derivation;

/* NULL for a property that is held, or that is no output. */
const derivation *derivation_of(psychro_property property);

/* How far the property moves as the air does by `step`, which holds changes in place of values. */
double derived_shift(const derivation *formula, const known_air *air, const known_air *step);

#endif
