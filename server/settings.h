/* The service's settings: flags, which win over PSYCHRO_* variables, which win over the defaults. */
#ifndef SERVER_SETTINGS_H
#define SERVER_SETTINGS_H

#include <stdbool.h>

typedef struct {
    const char *host, *cors_origins, *api_key, *api_key_file, *tls_cert, *tls_key, *vocabulary;
    long port, threads, workers, queue, max_connections, memory_limit;
    long timeout, work_timeout, drain_delay, shutdown_timeout; /* s */
    long access_log;
} settings;

typedef enum { RUN_SERVER, RUN_PROBE, EXIT_DONE, EXIT_BAD_SETTING } settings_outcome;

/* Prints the help, the version or what is wrong. */
settings_outcome read_settings(int argc, char **argv, settings *chosen);

/* A whole small file, which the caller frees; NULL after printing why not. */
char *read_setting_file(const char *flag, const char *path);

#endif
