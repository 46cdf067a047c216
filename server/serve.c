/* The main thread: it accepts connections, deals them out to the threads, and acts on signals. libmicrohttpd's
 * own pool would share them out unevenly, and can abort when it is told to stop accepting. */
#include "base/blocks.h"
#include "listener.h"
#include "service.h"

#include <errno.h>
#include <limits.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/signalfd.h>
#include <unistd.h>

#define TLS_VERSIONS "NORMAL:-VERS-ALL:+VERS-TLS1.3:+VERS-TLS1.2"

/* Single states and health checks win the processor, and then charts. */
enum { BRIEF_NICENESS = 2, BULK_NICENESS = 12, MAX_THREADS = 256, ACCEPTS_AT_ONCE = 64, PAUSE_MS = 20 };

typedef struct {
    service *running;
    int listener, signals;
    struct MHD_Daemon *daemons[MAX_THREADS];
    size_t daemon_count, accepted;
    int64_t next_tidying;
} server;

/* The watchdog keeps the limit on connections. */
static struct MHD_Daemon *start_daemon(service *running) {
    const certificate *first = running->keys.current;
    char versions[] = TLS_VERSIONS;
    struct MHD_OptionItem tls[4] = {0};
    if (first) {
        tls[0] = (struct MHD_OptionItem){MHD_OPTION_HTTPS_MEM_CERT, 0, first->chain};
        tls[1] = (struct MHD_OptionItem){MHD_OPTION_HTTPS_MEM_KEY, 0, first->private_key};
        tls[2] = (struct MHD_OptionItem){MHD_OPTION_HTTPS_PRIORITIES, 0, versions};
    }
    const unsigned flags = MHD_USE_AUTO_INTERNAL_THREAD | MHD_USE_NO_LISTEN_SOCKET | MHD_ALLOW_SUSPEND_RESUME |
                           (first ? MHD_USE_TLS : 0);
    return MHD_start_daemon(flags, 0, NULL, NULL, on_request, running, MHD_OPTION_CONNECTION_LIMIT,
                            (unsigned)INT_MAX, MHD_OPTION_CONNECTION_MEMORY_LIMIT, CONNECTION_BYTES,
                            MHD_OPTION_NOTIFY_CONNECTION, on_connection, running, MHD_OPTION_URI_LOG_CALLBACK,
                            on_request_line, running, MHD_OPTION_NOTIFY_COMPLETED, on_completed, running,
                            MHD_OPTION_ARRAY, tls, MHD_OPTION_END);
}

static void accept_waiting(server *self, int most) {
    for (int i = 0; i < most; i++) {
        struct sockaddr_in6 peer;
        socklen_t size = sizeof peer;
        const int socket =
            accept4(self->listener, (struct sockaddr *)&peer, &size, SOCK_NONBLOCK | SOCK_CLOEXEC);
        if (socket >= 0) {
            MHD_add_connection(self->daemons[self->accepted++ % self->daemon_count], socket,
                               (struct sockaddr *)&peer, size);
        } else if (errno != ECONNABORTED) {
            poll(NULL, 0, errno == EAGAIN ? 0 : PAUSE_MS); /* else descriptors or memory are short */
            return;
        }
    }
}

static void note_reload(buffer *line, settings_outcome outcome) {
    buffer_text(line, outcome == RUN_SERVER ? "read again." : ". The old one stays in use.");
}

/* A fault in one must not keep the other from changing: an old API key may have leaked. */
static void reload(service *running) {
    buffer line = {0};
    buffer_text(&line, "psychrod: SIGHUP.");
    if (needs_key(&running->chosen)) {
        buffer_text(&line, " API key: ");
        note_reload(&line, load_api_key(&running->keys, &running->chosen, &line));
    }
    if (running->chosen.tls_cert) {
        buffer_text(&line, " Certificate: ");
        note_reload(&line, load_certificate(&running->keys, &running->chosen, &line));
    }
    buffer_char(&line, '\n');
    log_line(&running->messages, (span){line.data, line.length});
    buffer_free(&line);
}

/* Serves for up to that long. True where a signal says to stop. */
static bool attend(server *self, int milliseconds) {
    struct pollfd watched_ends[] = {{self->signals, POLLIN, 0}, {self->listener, POLLIN, 0}};
    struct signalfd_siginfo received = {0};
    poll(watched_ends, COUNT_OF(watched_ends), milliseconds);
    if (watched_ends[1].revents) {
        accept_waiting(self, ACCEPTS_AT_ONCE);
    }
    if (now() >= self->next_tidying) {
        free_idle_blocks();
        self->next_tidying = now() + SECOND;
    }
    if (!watched_ends[0].revents || read(self->signals, &received, sizeof received) <= 0) {
        return false;
    }
    if (received.ssi_signo == SIGHUP) {
        reload(self->running);
    }
    return received.ssi_signo != SIGHUP;
}

/* Another signal to stop cuts either wait short. */
static void attend_for(server *self, int64_t nanoseconds) {
    for (const int64_t deadline = now() + nanoseconds; now() < deadline && !attend(self, PAUSE_MS);) {
    }
}

static void wait_for_requests(server *self, int64_t nanoseconds) {
    const int64_t deadline = now() + nanoseconds;
    while (!attend(self, PAUSE_MS) && now() < deadline &&
           watchdog_requests_in_flight(&self->running->dog) > 0) {
    }
}

/* Readiness fails first, so that a balancer can turn away. The library aborts if it is stopped with a
 * connection suspended, so the workers end before it does. */
static void drain(server *self) {
    service *running = self->running;
    running->draining = true;
    attend_for(self, running->chosen.drain_delay * SECOND);
    accept_waiting(self, SOMAXCONN);
    close(self->listener);
    self->listener = -1;
    wait_for_requests(self, running->chosen.shutdown_timeout * SECOND);
    running->abandoning = true;
    workers_stop(&running->brief);
    workers_stop(&running->bulk);
    wait_for_requests(self, SECOND / 5);
}

/* Threads that start later inherit the mask. */
static int take_over_signals(void) {
    sigset_t signals;
    sigemptyset(&signals);
    sigaddset(&signals, SIGTERM);
    sigaddset(&signals, SIGINT);
    sigaddset(&signals, SIGHUP);
    pthread_sigmask(SIG_BLOCK, &signals, NULL);
    signal(SIGPIPE, SIG_IGN);
    return signalfd(-1, &signals, SFD_NONBLOCK | SFD_CLOEXEC);
}

static bool start_threads(server *self) {
    service *running = self->running;
    const settings *chosen = &running->chosen;
    workers_begin(&running->brief, (size_t)chosen->workers, (size_t)chosen->queue, BRIEF_NICENESS);
    workers_begin(&running->bulk, (size_t)chosen->workers, (size_t)chosen->queue, BULK_NICENESS);
    bool started = log_start(&running->messages, STDERR_FILENO) &&
                   log_start(&running->access_log, STDOUT_FILENO) &&
                   watchdog_start(&running->dog, (size_t)chosen->max_connections);
    while (started && self->daemon_count < (size_t)chosen->threads) {
        started = (self->daemons[self->daemon_count++] = start_daemon(running)) != NULL;
    }
    return started && self->daemon_count > 0;
}

int serve(service *running, int listener) {
    server self = {.running = running, .listener = listener, .signals = take_over_signals()};
    if (self.signals < 0 || !start_threads(&self)) {
        fprintf(stderr,
                "psychrod: cannot start its threads. Lower --threads, or raise the limit on processes.\n");
        return EXIT_FAILURE;
    }
    char url[300];
    local_url(&running->chosen, url, sizeof url);
    fprintf(stderr,
            "psychrod " PSYCHRO_VERSION
            " is listening. Open %s/ or try\n  curl '%s/wetbulb?dry_bulb=25&rh=50'\n",
            url, url);
    while (!attend(&self, 1000)) {
    }
    drain(&self);
    for (size_t i = 0; i < self.daemon_count; i++) {
        MHD_stop_daemon(self.daemons[i]);
    }
    watchdog_stop(&running->dog);
    log_stop(&running->access_log);
    log_stop(&running->messages);
    close(self.signals);
    return EXIT_SUCCESS;
}
