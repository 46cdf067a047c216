#include "fast/kernel.h"

const kernel_set portable_kernels = {fitted_portable, exact_portable, misfits_portable};

const kernel_set *fastest_kernels(bool for_groups) {
#ifdef __x86_64__
    static const kernel_set avx2 = {fitted_avx2, exact_avx2, misfits_avx2};
    static const kernel_set avx512 = {fitted_avx512, exact_avx512, misfits_avx512};
    /* One state is quicker in the narrower vector, but its trial pressures fill the wider. */
    static const kernel_set mixed = {fitted_avx512_narrow, exact_avx2, misfits_avx512};
    if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq") &&
        __builtin_cpu_supports("avx512vl")) {
        return for_groups ? &avx512 : &mixed;
    }
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) {
        return &avx2;
    }
#else
    (void)for_groups;
#endif
    return &portable_kernels;
}
