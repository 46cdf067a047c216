/* Solves four states at a time on the fitted functions. */
#ifndef CORE_FAST_KERNEL_H
#define CORE_FAST_KERNEL_H

#include "psychro/properties.h"

enum { GROUP_SIZE = 4, NEWTON_STEPS = 2 };

typedef double lanes[GROUP_SIZE];

typedef struct {
    psychro_property moisture; /* relative humidity, humidity ratio, dew point or vapour pressure */
    bool supercooled;
    bool with_slopes, with_pure, with_entropy, with_frost;
} kernel_job;

/* The temperature is NaN where the point does not exist. */
typedef struct {
    lanes t;
    lanes fraction;        /* x_s */
    lanes log_slope, pure; /* dln x_s / dt and p_ws; these need `with_slopes` */
} saturation_lanes;

typedef struct {
    lanes p, moisture; /* the inputs, with dry.t */
    saturation_lanes dry, dew, frost, bulb;
    lanes x, w, enthalpy, volume, smooth_entropy, other_bulb;
    lanes residual_enthalpy, bulb_residual_enthalpy, condensate;
    int64_t solved[GROUP_SIZE]; /* 0 where the state lies outside the fits */
} kernel_group;

/* Both are built from kernel_body.h. A state's result does not depend on its neighbours. */
void kernel_portable(const kernel_job *job, kernel_group *group);
void kernel_avx2(const kernel_job *job, kernel_group *group);

static inline bool kernel_avx2_available(void) {
#ifdef __x86_64__
    return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma");
#else
    return false;
#endif
}

#endif
