/* Eight lanes. It is compiled with AVX-512, and is called only where the processor has that. */
#ifdef __x86_64__
#define WIDTH 8
#define KERNEL fitted_avx512
#include "fast/fitted/kernel.h"
#else
#include "fast/kernel.h"
#endif
