#include "log_writer.h"

#include <errno.h>
#include <poll.h>
#include <unistd.h>

/* Returns what could not be written, as on a full disk or a closed pipe. */
static span write_out(int descriptor, span lines) {
    while (lines.length > 0) {
        const ssize_t written = write(descriptor, lines.at, lines.length);
        if (written > 0) {
            lines = span_from(lines, (size_t)written);
        } else if (errno == EAGAIN) {
            poll(&(struct pollfd){descriptor, POLLOUT, 0}, 1, -1);
        } else if (errno != EINTR) {
            break;
        }
    }
    return lines;
}

static void *write_lines(void *context) {
    log_writer *writer = context;
    for (bool closed = false; !closed;) {
        pthread_mutex_lock(&writer->lock);
        while (writer->length == 0 && !writer->closed) {
            pthread_cond_wait(&writer->changed, &writer->lock);
        }
        const span lines = {writer->halves[writer->filling], writer->length};
        writer->filling = 1 - writer->filling;
        writer->length = 0;
        closed = writer->closed;
        pthread_mutex_unlock(&writer->lock);
        span lost = write_out(writer->descriptor, lines);
        for (span line; next_line(&lost, &line);) {
            writer->dropped++;
        }
    }
    return NULL;
}

bool log_start(log_writer *writer, int descriptor) {
    pthread_mutex_init(&writer->lock, NULL);
    pthread_cond_init(&writer->changed, NULL);
    writer->descriptor = descriptor;
    return pthread_create(&writer->thread, NULL, write_lines, writer) == 0;
}

void log_line(log_writer *writer, span line) {
    pthread_mutex_lock(&writer->lock);
    if (line.length > 0 && line.length <= LOG_BYTES - writer->length) {
        memcpy(writer->halves[writer->filling] + writer->length, line.at, line.length);
        writer->length += line.length;
        pthread_cond_signal(&writer->changed);
    } else {
        writer->dropped++;
    }
    pthread_mutex_unlock(&writer->lock);
}

void log_stop(log_writer *writer) {
    struct timespec deadline;
    pthread_mutex_lock(&writer->lock);
    writer->closed = true;
    pthread_cond_signal(&writer->changed);
    pthread_mutex_unlock(&writer->lock);
    clock_gettime(CLOCK_REALTIME, &deadline);
    deadline.tv_sec++;
    if (pthread_timedjoin_np(writer->thread, NULL, &deadline) != 0) {
        pthread_detach(writer->thread);
    }
}
