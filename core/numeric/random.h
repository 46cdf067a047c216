/* A seeded generator (SplitMix64), so that every run draws the same cases. */
#ifndef CORE_NUMERIC_RANDOM_H
#define CORE_NUMERIC_RANDOM_H

#include <math.h>
#include <stdint.h>

static inline double uniform(uint64_t *seed, double low, double high) {
    uint64_t z = *seed += 0x9e3779b97f4a7c15;
    z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9;
    z = (z ^ (z >> 27)) * 0x94d049bb133111eb;
    return low + (high - low) * (double)((z ^ (z >> 31)) >> 11) * 0x1p-53;
}

static inline double log_uniform(uint64_t *seed, double low, double high) {
    return exp(uniform(seed, log(low), log(high)));
}

#endif
