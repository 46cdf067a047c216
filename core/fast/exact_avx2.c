/* Four lanes. It is compiled with AVX2 and FMA, and is called only where the processor has those. */
#ifdef __x86_64__
#define WIDTH 4
#define KERNEL exact_avx2
#define MISFITS misfits_avx2
#include "fast/exact/kernel.h"
#else
#include "fast/kernel.h"
#endif
