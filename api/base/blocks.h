/* Large blocks of memory. A freed one is kept for a moment for the next request, since a fresh one costs more
 * in page faults than the text that goes into it. Any thread may call these. */
#ifndef API_BASE_BLOCKS_H
#define API_BASE_BLOCKS_H

#include <stdbool.h>
#include <stddef.h>

/* Whether blocks of this size are kept: a power of two, from 64 KiB to 64 MiB. */
bool is_spare_size(size_t size);

/* As malloc and free, for any size. */
void *take_block(size_t size);
void give_block(void *block, size_t size);

/* Frees the blocks that have lain unused since the last call. Until the first call, none is kept. */
void free_idle_blocks(void);

/* Hears of the memory that this thread is about to take, and may hold it up until there is room. */
typedef void memory_meter(void *context, size_t bytes);
void meter_this_thread(memory_meter *meter, void *context);

/* For large memory that does not come from take_block. */
void announce_memory(size_t bytes);

#endif
