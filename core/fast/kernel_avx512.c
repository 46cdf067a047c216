/* Eight lanes. On x86-64 this file alone is compiled with AVX-512, and is called only where the processor has
 * that. */
#ifdef __x86_64__
#define WIDTH 8
#include "fast/kernel_body.h"

void kernel_avx512(const kernel_job *job, kernel_group *group, size_t count) {
    for (size_t lane = 0; lane < count; lane += WIDTH) {
        solve_lanes(job, group, lane);
    }
}
#else
#include "fast/kernel.h"

void kernel_avx512(const kernel_job *job, kernel_group *group, size_t count) {
    kernel_portable(job, group, count);
}
#endif
