/* Writes lines to a descriptor from a thread of its own, so that a reader that stalls holds up nothing. */
#ifndef SERVER_LOG_WRITER_H
#define SERVER_LOG_WRITER_H

#include "base/text.h"

#include <pthread.h>
#include <stdatomic.h>
#include <stdint.h>

enum { LOG_BYTES = 256 << 10 };

typedef struct {
    pthread_mutex_t lock;
    pthread_cond_t changed;
    pthread_t thread;
    int descriptor;
    bool closed;
    size_t length, filling; /* one half is filled while the other is written */
    char halves[2][LOG_BYTES];
    _Atomic uint64_t dropped; /* lines */
} log_writer;

/* The writer must start as zeros, and outlive the program's main(). */
bool log_start(log_writer *writer, int descriptor);

/* Drops the line where there is no room. */
void log_line(log_writer *writer, span line);

/* Waits a moment for what is left to be written. */
void log_stop(log_writer *writer);

#endif
