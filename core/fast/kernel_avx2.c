/* Four lanes. On x86-64 this file alone is compiled with AVX2 and FMA, and is called only where they exist. */
#ifdef __x86_64__
#define WIDTH 4
#include "fast/kernel_body.h"

/* As one function, the chains of the dew point and the wet bulb overlap. */
__attribute__((flatten)) void kernel_avx2(const kernel_job *job, kernel_group *group) {
    solve_lanes(job, group, 0);
}
#else
#include "fast/kernel.h"

void kernel_avx2(const kernel_job *job, kernel_group *group) {
    kernel_portable(job, group);
}
#endif
