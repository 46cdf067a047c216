/* Solves several states at a time on the fits or on the plain formulas. */
#ifndef CORE_FAST_KERNEL_H
#define CORE_FAST_KERNEL_H

#include "psychro/air.h"

enum { GROUP_SIZE = 8 };

/* Where no input is a pressure, this fourth column of `given` has one to try. */
enum { TRIAL_PRESSURE = 3 };

#define HEATS PSYCHRO_SET(PSYCHRO_WET_BULB, PSYCHRO_ENTHALPY)

typedef double lanes[GROUP_SIZE];

static inline void fill_lanes(lanes column, double value) {
    for (size_t lane = 0; lane < GROUP_SIZE; lane++) {
        column[lane] = value;
    }
}

typedef struct {
    psychro_input inputs[3]; /* their properties and uncertainties */
    size_t pressure, first,
        second;   /* columns of `given`. `first` is the dry bulb, else a humidity or a wet bulb */
    size_t third; /* the input that is left, where the pressure is unknown */
    psychro_set wanted;
    bool supercooled, values_only;
    bool with_moves; /* fill `by` and `weakest` too */
} kernel_job;

/* Only the wanted properties are filled. */
typedef struct {
    lanes given[4];
    lanes value[PSYCHRO_PROPERTY_COUNT], error[PSYCHRO_PROPERTY_COUNT], uncertainty[PSYCHRO_PROPERTY_COUNT];
    lanes by[PSYCHRO_PROPERTY_COUNT][3];
    struct {
        lanes input, output, reading_error, shift, share_of_limit;
    } weakest;
    lanes other_bulb; /* NaN where there is one wet bulb */
    lanes steps;      /* that the wet bulb took */
    lanes misfit;
    int64_t solved[GROUP_SIZE]; /* 0 where the next resort must take the state */
    int64_t warnings[GROUP_SIZE];
} kernel_group;

/* Each solves the first `count` lanes, and reads as many more as fill its vector. A state's result does not
 * depend on its neighbours, and is the same to the bit with AVX2 and AVX-512. */
typedef void kernel_function(const kernel_job *job, kernel_group *group, size_t count);
kernel_function fitted_portable, fitted_avx2, fitted_avx512, fitted_avx512_narrow;
kernel_function exact_portable, exact_avx2, exact_avx512;

/* These fill `misfit` alone. It is zero where the trial pressure makes the three inputs agree. */
kernel_function misfits_portable, misfits_avx2, misfits_avx512;

typedef struct {
    kernel_function *fitted, *exact, *misfits;
} kernel_set;

extern const kernel_set portable_kernels;

/* The kernels that suit this processor, for one state or for full groups. */
const kernel_set *fastest_kernels(bool for_groups);

#endif
