/* Two lanes: SSE2, NEON or plain arithmetic, as the target has it. */
#define WIDTH 2
#define KERNEL fitted_portable
#include "fast/fitted/kernel.h"
