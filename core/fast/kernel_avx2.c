/* Four lanes. On x86-64 this file alone is compiled with AVX2 and FMA, and is called only where the processor
 * has that. */
#ifdef __x86_64__
#define WIDTH 4
#include "fast/kernel_body.h"

void kernel_avx2(const kernel_job *job, kernel_group *group, size_t count) {
    for (size_t lane = 0; lane < count; lane += WIDTH) {
        solve_lanes(job, group, lane);
    }
}
#else
#include "fast/kernel.h"

void kernel_avx2(const kernel_job *job, kernel_group *group, size_t count) {
    kernel_portable(job, group, count);
}
#endif
