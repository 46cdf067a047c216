/* psychrod: starts the service, waits for a signal, and stops it without losing a request. */
#include "base/embedded.h"
#include "base/spares.h"
#include "listener.h"
#include "service.h"

#include <malloc.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/random.h>
#include <sys/resource.h>
#include <unistd.h>

#define EXIT_USAGE 2
#define SPARE_FILES 100                     /* descriptors beside the connections */
#define CONNECTION_BYTES ((size_t)16 << 10) /* holds a request's line and headers */

typedef struct {
    char *api_key, *certificate, *private_key;
} secrets;

static bool is_ready(void *context) {
    return !((service *)context)->draining;
}

static void write_metrics(void *context, buffer *out) {
    const service *running = context;
    metrics_write(running->metrics,
                  (gauges){running->dog.count, running->pool.waiting, running->pool.running,
                           running->held_bytes, !running->draining},
                  out);
}

static bool load_words(const char *path) {
    char *text = path ? read_setting_file("--vocabulary", path) : NULL;
    problem refusal;
    const bool loaded = text && api_add_vocabulary(span_of(text), &refusal);
    if (text && !loaded) {
        fprintf(stderr, "psychrod: --vocabulary %s: %s\n", path, refusal.detail);
    }
    free(text);
    return loaded || !path;
}

static bool load_secrets(service *running, secrets *loaded) {
    const settings *chosen = &running->chosen;
    if ((chosen->api_key_file &&
         !(loaded->api_key = read_setting_file("--api-key-file", chosen->api_key_file))) ||
        (chosen->tls_cert && !((loaded->certificate = read_setting_file("--tls-cert", chosen->tls_cert)) &&
                               (loaded->private_key = read_setting_file("--tls-key", chosen->tls_key))))) {
        return false;
    }
    const char *key = loaded->api_key ? loaded->api_key : chosen->api_key;
    running->api_key = trimmed(span_of(key ? key : ""));
    if (key && running->api_key.length == 0) {
        fprintf(stderr, "psychrod: the API key is blank. Give a key, or leave the setting out.\n");
        return false;
    }
    return true;
}

static bool allow_connections(const settings *chosen) {
    struct rlimit files;
    const rlim_t needed = (rlim_t)(chosen->max_connections + 2 * chosen->threads + SPARE_FILES);
    if (getrlimit(RLIMIT_NOFILE, &files) != 0 || files.rlim_max < needed) {
        fprintf(stderr,
                "psychrod: --max-connections %ld needs %lu open files, more than ulimit -Hn allows. Lower the "
                "one or raise the other.\n",
                chosen->max_connections, (unsigned long)needed);
        return false;
    }
    files.rlim_cur = files.rlim_max;
    setrlimit(RLIMIT_NOFILE, &files);
    return true;
}

static struct MHD_Daemon *start_daemon(service *running, int listener, const secrets *loaded) {
    const settings *chosen = &running->chosen;
    struct MHD_OptionItem optional[4] = {0};
    size_t count = 0;
    if (chosen->threads > 1) {
        optional[count++] = (struct MHD_OptionItem){MHD_OPTION_THREAD_POOL_SIZE, chosen->threads, NULL};
    }
    if (chosen->tls_cert) {
        optional[count++] = (struct MHD_OptionItem){MHD_OPTION_HTTPS_MEM_CERT, 0, loaded->certificate};
        optional[count++] = (struct MHD_OptionItem){MHD_OPTION_HTTPS_MEM_KEY, 0, loaded->private_key};
    }
    /* The watchdog keeps the real limit. The library's own is shared out among its threads, and only makes
     * clients wait. */
    const unsigned connections = (unsigned)((chosen->max_connections + SPARE_FILES / 2) * chosen->threads);
    const unsigned flags =
        MHD_USE_AUTO_INTERNAL_THREAD | MHD_ALLOW_SUSPEND_RESUME | (chosen->tls_cert ? MHD_USE_TLS : 0);
    return MHD_start_daemon(flags, 0, NULL, NULL, on_request, running, MHD_OPTION_LISTEN_SOCKET, listener,
                            MHD_OPTION_CONNECTION_LIMIT, connections, MHD_OPTION_CONNECTION_MEMORY_LIMIT,
                            CONNECTION_BYTES, MHD_OPTION_NOTIFY_CONNECTION, on_connection, running,
                            MHD_OPTION_URI_LOG_CALLBACK, on_request_line, running, MHD_OPTION_NOTIFY_COMPLETED,
                            on_completed, running, MHD_OPTION_ARRAY, optional, MHD_OPTION_END);
}

/* True where another signal cut the pause short. */
static bool pause_for(const sigset_t *signals, int64_t nanoseconds) {
    return sigtimedwait(signals, NULL, &(struct timespec){nanoseconds / SECOND, nanoseconds % SECOND}) > 0;
}

static void wait_for_requests(service *running, const sigset_t *signals, int64_t nanoseconds) {
    const int64_t deadline = now() + nanoseconds;
    while (!pause_for(signals, SECOND / 50) && now() < deadline &&
           watchdog_requests_in_flight(&running->dog) > 0) {
    }
}

/* Readiness fails first, so that a balancer can turn away. The library aborts if it is stopped with a
 * connection suspended, so the workers end before it does. */
static void shut_down(service *running, struct MHD_Daemon *daemon, const sigset_t *signals) {
    running->draining = true;
    pause_for(signals, running->chosen.drain_delay * SECOND);
    const int listener = MHD_quiesce_daemon(daemon);
    shutdown(listener, SHUT_RDWR);
    wait_for_requests(running, signals, running->chosen.shutdown_timeout * SECOND);
    watchdog_interrupt_all(&running->dog);
    workers_stop(&running->pool);
    wait_for_requests(running, signals, SECOND / 5);
    MHD_stop_daemon(daemon);
    close(listener);
}

static int serve(service *running, int listener, const secrets *loaded) {
    sigset_t signals;
    sigemptyset(&signals);
    sigaddset(&signals, SIGTERM);
    sigaddset(&signals, SIGINT);
    pthread_sigmask(SIG_BLOCK, &signals, NULL);
    signal(SIGPIPE, SIG_IGN);
    const settings *chosen = &running->chosen;
    if (!watchdog_start(&running->dog, (size_t)chosen->max_connections) ||
        !workers_start(&running->pool, (size_t)chosen->workers, (size_t)chosen->queue)) {
        fprintf(stderr,
                "psychrod: cannot start its threads. Lower --workers, or raise the limit on processes.\n");
        return EXIT_FAILURE;
    }
    struct MHD_Daemon *daemon = start_daemon(running, listener, loaded);
    if (daemon) {
        char url[300];
        local_url(chosen, url, sizeof url);
        fprintf(stderr,
                "psychrod " PSYCHRO_VERSION
                " is listening. Open %s/ or try\n  curl '%s/wetbulb?dry_bulb=25&rh=50'\n",
                url, url);
        do {
            free_idle_blocks();
        } while (!pause_for(&signals, SECOND));
        shut_down(running, daemon, &signals);
    } else {
        fprintf(stderr, "psychrod: cannot start the HTTP server. %s\n",
                chosen->tls_cert ? "Check that --tls-cert and --tls-key are PEM files of one pair."
                                 : "Lower --threads.");
        workers_stop(&running->pool);
    }
    watchdog_stop(&running->dog);
    return daemon ? EXIT_SUCCESS : EXIT_FAILURE;
}

extern const embedded_file web_files[];

static const char *find_asset(const char *name, size_t *size) {
    for (const embedded_file *file = web_files; file->name; file++) {
        if (strcmp(name, file->name) == 0) {
            *size = file->size;
            return file->bytes;
        }
    }
    return NULL;
}

int main(int argc, char **argv) {
    static service running;
    const settings_outcome outcome = read_settings(argc, argv, &running.chosen);
    if (outcome == RUN_PROBE) {
        return run_probe(&running.chosen);
    }
    if (outcome != RUN_SERVER) {
        return outcome == EXIT_DONE ? EXIT_SUCCESS : EXIT_USAGE;
    }
#ifdef M_MMAP_THRESHOLD
    mallopt(M_MMAP_THRESHOLD,
            256 << 10); /* a fixed threshold hands large buffers back to the system when freed */
#endif
    uint64_t first_id = 0;
    running.next_request_id =
        getrandom(&first_id, sizeof first_id, GRND_NONBLOCK) > 0 ? first_id : (uint64_t)now();
    running.host = (api_host){is_ready, write_metrics, find_asset, &running};
    running.metrics = metrics_create();
    api_start();
    secrets loaded = {0};
    const int listener = running.metrics && load_words(running.chosen.vocabulary) &&
                                 load_secrets(&running, &loaded) && allow_connections(&running.chosen)
                             ? open_listener(&running.chosen)
                             : -1;
    const int status = listener >= 0 ? serve(&running, listener, &loaded) : EXIT_USAGE;
    free(loaded.api_key);
    free(loaded.certificate);
    free(loaded.private_key);
    free(running.metrics);
    return status;
}
