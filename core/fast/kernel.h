/* Solves several states at a time on the fitted functions. */
#ifndef CORE_FAST_KERNEL_H
#define CORE_FAST_KERNEL_H

#include "psychro/air.h"

enum { GROUP_SIZE = 8, NEWTON_STEPS = 2 };

typedef double lanes[GROUP_SIZE];

typedef struct {
    psychro_input inputs[3];        /* their properties and uncertainties */
    size_t pressure, first, second; /* positions among them. `first` is the dry bulb, else a humidity */
    psychro_set wanted;
    bool supercooled, values_only;
    bool with_moves; /* fill `by` and `weakest` too */
} kernel_job;

/* Only the wanted properties are filled. */
typedef struct {
    lanes given[3];
    lanes value[PSYCHRO_PROPERTY_COUNT], error[PSYCHRO_PROPERTY_COUNT], uncertainty[PSYCHRO_PROPERTY_COUNT];
    lanes by[PSYCHRO_PROPERTY_COUNT][3];
    struct {
        lanes input, output, reading_error, shift, share_of_limit;
    } weakest;
    lanes other_bulb;           /* NaN where there is one wet bulb */
    int64_t solved[GROUP_SIZE]; /* 0 where the plain formulas must take the state */
    int64_t warnings[GROUP_SIZE];
} kernel_group;

/* All are built from kernel_body.h. Each solves the first `count` lanes, and reads as many more as fill its
 * vector. A state's result does not depend on its neighbours, and is the same to the bit in the last two. */
typedef void kernel_function(const kernel_job *job, kernel_group *group, size_t count);
kernel_function kernel_portable, kernel_avx2, kernel_avx512;

#ifdef __x86_64__
static inline bool kernel_avx2_available(void) {
    return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma");
}

static inline bool kernel_avx512_available(void) {
    return __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq");
}
#else
static inline bool kernel_avx2_available(void) {
    return false;
}

static inline bool kernel_avx512_available(void) {
    return false;
}
#endif

#endif
