/* Two lanes: SSE2, NEON or plain arithmetic, as the target has it. */
#include "fast/kernel_body.h"

void kernel_portable(const kernel_job *job, kernel_group *group) {
    for (size_t lane = 0; lane < GROUP_SIZE; lane += WIDTH) {
        solve_lanes(job, group, lane);
    }
}
