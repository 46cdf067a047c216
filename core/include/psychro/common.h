/* What every part of libpsychro shares.
 *
 * Units are SI throughout: degC, Pa, J, kg, m, s; humidities are fractions, not percentages.
 * Every function is thread-safe, and none allocates, performs I/O or keeps state.
 *
 * A released struct, enumerator or constant never changes. So each ..._COUNT is frozen: it counts the values of
 * release 1.0.0, and sizes that release's structs. Later values follow it in their enum, and only come back to
 * a caller that asks for them. A set of warning bits may gain members. */
#ifndef PSYCHRO_COMMON_H
#define PSYCHRO_COMMON_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
#define PSYCHRO_API extern "C" __attribute__((visibility("default")))
#else
#define PSYCHRO_API __attribute__((visibility("default")))
#endif

#define PSYCHRO_STANDARD_PRESSURE 101325.0 /* Pa */
#define PSYCHRO_ZERO_CELSIUS 273.15        /* K */

typedef enum {
    PSYCHRO_OK,
    PSYCHRO_INVALID_INPUT,       /* not a number, not an input, or given twice */
    PSYCHRO_IMPOSSIBLE_STATE,    /* nothing in nature has these values */
    PSYCHRO_OUT_OF_RANGE,        /* beyond the library */
    PSYCHRO_OUTSIDE_MODEL_RANGE, /* beyond the named model */
    PSYCHRO_UNSUPPORTED_INPUTS,  /* the model has no procedure for this set of inputs */
    PSYCHRO_TOLERANCE_NOT_MET,
    PSYCHRO_DEPENDENT_INPUTS /* the values do not fix one state */
} psychro_status;

typedef struct {
    double low, high;
} psychro_range;

#endif
