/* Four lanes, for one state: AVX-512 has twice the registers of AVX2. It is called only where the processor has
 * that. */
#ifdef __x86_64__
#define WIDTH 4
#define KERNEL fitted_avx512_narrow
#include "fast/fitted/kernel.h"
#else
#include "fast/kernel.h"
#endif
