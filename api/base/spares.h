/* Large blocks of memory, kept for a moment for the next request. Fresh ones cost more in page faults than
 * the text that goes into them. Any thread may call these. */
#ifndef API_BASE_SPARES_H
#define API_BASE_SPARES_H

#include <stdbool.h>
#include <stddef.h>

/* Whether blocks of this size are kept: a power of two, from 64 KiB to 64 MiB. */
bool is_spare_size(size_t size);

/* As malloc and free, for any size. */
void *take_block(size_t size);
void give_block(void *block, size_t size);

/* Frees the blocks that have lain unused since the last call. Until the first call, none is kept. */
void free_idle_blocks(void);

#endif
