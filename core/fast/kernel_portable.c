/* Two lanes: SSE2, NEON or plain arithmetic, as the target has it. */
#define WIDTH 2
#include "fast/kernel_body.h"

void kernel_portable(const kernel_job *job, kernel_group *group, size_t count) {
    for (size_t lane = 0; lane < count; lane += WIDTH) {
        solve_lanes(job, group, lane);
    }
}
