#include "base/spares.h"

#include "base/text.h"

#include <pthread.h>
#include <stdlib.h>

enum { MOST_SPARES = 160 };

#define MOST_SPARE_BYTES (192 * MIB)

typedef struct {
    void *block;
    size_t size;
    bool is_idle;
} spare;

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static spare spares[MOST_SPARES];
static size_t count, bytes, room;

bool is_spare_size(size_t size) {
    return size >= 64 * KIB && size <= 64 * MIB && (size & (size - 1)) == 0;
}

static void *remove_spare(size_t index) {
    void *block = spares[index].block;
    bytes -= spares[index].size;
    spares[index] = spares[--count];
    return block;
}

void *take_block(size_t size) {
    void *block = NULL;
    if (is_spare_size(size)) {
        pthread_mutex_lock(&lock);
        for (size_t i = count; i-- > 0 && !block;) {
            block = spares[i].size == size ? remove_spare(i) : NULL;
        }
        pthread_mutex_unlock(&lock);
    }
    return block ? block : malloc(size);
}

void give_block(void *block, size_t size) {
    bool is_kept = false;
    if (is_spare_size(size)) {
        pthread_mutex_lock(&lock);
        is_kept = count < MOST_SPARES && bytes + size <= room;
        if (is_kept) {
            spares[count++] = (spare){block, size, false};
            bytes += size;
        }
        pthread_mutex_unlock(&lock);
    }
    if (!is_kept) {
        free(block);
    }
}

void free_idle_blocks(void) {
    pthread_mutex_lock(&lock);
    room = MOST_SPARE_BYTES;
    for (size_t i = count; i-- > 0;) {
        if (spares[i].is_idle) {
            free(remove_spare(i));
        } else {
            spares[i].is_idle = true;
        }
    }
    pthread_mutex_unlock(&lock);
}
