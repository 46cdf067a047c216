/* Eight lanes. It is compiled with AVX-512, and is called only where the processor has that. */
#ifdef __x86_64__
#define WIDTH 8
#define KERNEL exact_avx512
#define MISFITS misfits_avx512
#include "fast/exact/kernel.h"
#else
#include "fast/kernel.h"
#endif
