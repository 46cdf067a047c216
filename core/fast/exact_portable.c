/* Two lanes: SSE2, NEON or plain arithmetic, as the target has it. */
#define WIDTH 2
#define KERNEL exact_portable
#define MISFITS misfits_portable
#include "fast/exact/kernel.h"
