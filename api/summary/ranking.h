/* Sorts numbers in time linear in their count. */
#ifndef API_SUMMARY_RANKING_H
#define API_SUMMARY_RANKING_H

#include "base/buffer.h"

#include <stdint.h>

typedef struct {
    double value; /* never NaN */
    size_t index;
} ranked;

/* Makes `store` an array of `count` items, whose contents are open. NULL where memory is short. */
void *as_array(buffer *store, size_t count, size_t item_size);

/* Upward, keeping the order of equal values. False where memory is short. */
bool rank(ranked *items, size_t count);

#endif
