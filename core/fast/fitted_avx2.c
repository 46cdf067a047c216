/* Four lanes. It is compiled with AVX2 and FMA, and is called only where the processor has those. */
#ifdef __x86_64__
#define WIDTH 4
#define KERNEL fitted_avx2
#include "fast/fitted/kernel.h"
#else
#include "fast/kernel.h"
#endif
