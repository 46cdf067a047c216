/* Runs a real psychrod on loopback, and talks to it with libcurl or a bare socket. */
#ifndef TESTS_SERVER_H
#define TESTS_SERVER_H

#include "base/buffer.h"
#include "support/json.h"

#include <arpa/inet.h>
#include <curl/curl.h>
#include <poll.h>
#include <signal.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#define LIST(...) ((const char *const[]){__VA_ARGS__, NULL})
#define PATIENCE_MS 30000 /* only a hang lasts this long, even under a sanitizer */

static struct {
    pid_t pid;
    int port;
    FILE *output; /* its standard output and error */
    char url[40], line[1000];
} server;

static inline pid_t launch(const char *const *flags, FILE **output) {
    const char *arguments[24] = {PSYCHROD};
    int ends[2];
    for (size_t i = 0; flags && flags[i]; i++) {
        arguments[i + 1] = flags[i];
    }
    assert_int_equal(pipe(ends), 0);
    const pid_t pid = fork();
    if (pid == 0) {
        prctl(PR_SET_PDEATHSIG, SIGKILL);
        dup2(ends[1], STDOUT_FILENO);
        dup2(ends[1], STDERR_FILENO);
        execv(PSYCHROD, (char *const *)arguments);
        _exit(127);
    }
    close(ends[1]);
    *output = fdopen(ends[0], "r");
    return pid;
}

/* The exit status, with what the program printed in server.line. */
static inline int await_exit(pid_t pid, FILE *output) {
    int status = 0;
    server.line[fread(server.line, 1, sizeof server.line - 1, output)] = '\0';
    while (fgetc(output) != EOF) {
    }
    fclose(output);
    waitpid(pid, &status, 0);
    return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
}

static inline int run_program(const char *const *flags) {
    FILE *output = NULL;
    const pid_t pid = launch(flags, &output);
    return await_exit(pid, output);
}

static inline const char *next_output(void) {
    return fgets(server.line, sizeof server.line, server.output);
}

static inline void start_server(const char *const *flags) {
    setenv("PSYCHRO_PORT", "0", 1);
    signal(SIGPIPE, SIG_IGN);
    server.pid = launch(flags, &server.output);
    assert_contains(next_output(), "is listening");
    const char *url = strstr(server.line, "http");
    snprintf(server.url, sizeof server.url, "%.*s", (int)(strstr(url, "/ ") - url), url);
    server.port = (int)strtol(strrchr(server.url, ':') + 1, NULL, 10);
    next_output();
}

/* A sanitizer's finding, a leak included, makes the status other than 0. */
static inline void stop_server(void) {
    kill(server.pid, SIGTERM);
    if (await_exit(server.pid, server.output) != 0) {
        FAIL("the server did not stop cleanly: %s", server.line);
    }
}

static struct {
    buffer body, headers;
    json_t *json;
} reply;

static inline size_t collect(char *bytes, size_t size, size_t count, void *into) {
    buffer_add(into, bytes, size * count);
    return size * count;
}

/* The status, or 0 where there was no reply. `body` and `headers` may be NULL. */
static inline long http(const char *method, const char *target, const char *body, const char *const *headers) {
    char url[400];
    struct curl_slist *list = NULL;
    long status = 0;
    snprintf(url, sizeof url, "%s%s", server.url, target);
    for (; headers && *headers; headers++) {
        list = curl_slist_append(list, *headers);
    }
    reply.body.length = reply.headers.length = 0;
    CURL *client = curl_easy_init();
    curl_easy_setopt(client, CURLOPT_URL, url);
    curl_easy_setopt(client, CURLOPT_PROXY, "");
    curl_easy_setopt(client, CURLOPT_CUSTOMREQUEST, method);
    curl_easy_setopt(client, CURLOPT_NOBODY, (long)(strcmp(method, "HEAD") == 0));
    if (body) {
        curl_easy_setopt(client, CURLOPT_POSTFIELDS, body);
    }
    curl_easy_setopt(client, CURLOPT_HTTPHEADER, list);
    curl_easy_setopt(client, CURLOPT_TIMEOUT_MS, (long)PATIENCE_MS);
    curl_easy_setopt(client, CURLOPT_CAINFO, getenv("TEST_CERTIFICATE"));
    curl_easy_setopt(client, CURLOPT_WRITEFUNCTION, collect);
    curl_easy_setopt(client, CURLOPT_WRITEDATA, &reply.body);
    curl_easy_setopt(client, CURLOPT_HEADERDATA, &reply.headers);
    if (curl_easy_perform(client) == CURLE_OK) {
        curl_easy_getinfo(client, CURLINFO_RESPONSE_CODE, &status);
    }
    curl_easy_cleanup(client);
    curl_slist_free_all(list);
    json_decref(reply.json);
    reply.json = json_loads(buffer_string(&reply.body), 0, NULL);
    buffer_string(&reply.headers);
    return status;
}

static inline long get(const char *target) {
    return http("GET", target, NULL, NULL);
}

static inline void assert_serves(void) {
    assert_int_equal(get("/wetbulb?dry_bulb=25&rh=50"), 200);
    assert_near(number_in(reply.json, "wet_bulb"), 17.8835, 5e-5);
}

/* Waits until /metrics has this line. */
static inline void await_metric(const char *line) {
    for (int tries = 0; tries < PATIENCE_MS / 10 && !(get("/metrics") == 200 && strstr(reply.body.data, line));
         tries++) {
        poll(NULL, 0, 10);
    }
    assert_contains(reply.body.data, line);
}

static inline bool say(int socket, const char *text) {
    return send(socket, text, strlen(text), 0) == (ssize_t)strlen(text);
}

static inline int dial(const char *text) {
    const struct sockaddr_in address = {.sin_family = AF_INET,
                                        .sin_port = htons((uint16_t)server.port),
                                        .sin_addr.s_addr = htonl(INADDR_LOOPBACK)};
    const int connection = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0);
    assert_int_equal(connect(connection, (const struct sockaddr *)&address, sizeof address), 0);
    say(connection, text);
    return connection;
}

static inline int dial_post(const char *target, const char *body) {
    char head[200];
    snprintf(head, sizeof head,
             "POST %s HTTP/1.1\r\nHost: x\r\nConnection: close\r\nContent-Length: %zu\r\n\r\n", target,
             strlen(body));
    const int connection = dial(head);
    say(connection, body);
    return connection;
}

static inline bool has_news(int socket, int milliseconds) {
    return poll(&(struct pollfd){socket, POLLIN, 0}, 1, milliseconds) > 0;
}

/* Reads until the server closes, and returns all that it sent. */
static inline const char *hear_out(int socket) {
    reply.body.length = 0;
    for (ssize_t got = 1; got > 0; reply.body.length += got > 0 ? (size_t)got : 0) {
        assert_true(has_news(socket, PATIENCE_MS));
        got = recv(socket, buffer_room(&reply.body, 1 << 16), 1 << 16, 0);
    }
    close(socket);
    return buffer_string(&reply.body);
}

/* `head`, then `piece` so many times, then `tail`. The text lasts until the next call. */
static inline const char *repeated(const char *head, const char *piece, size_t count, const char *tail) {
    static buffer text;
    text.length = 0;
    buffer_text(&text, head);
    while (count-- > 0) {
        buffer_text(&text, piece);
    }
    buffer_text(&text, tail);
    return buffer_string(&text);
}

/* Each row is impossible, and needs several searches to say what would be possible: 100,000 take minutes. */
static inline const char *slow_batch(size_t rows) {
    return repeated("{\"twb\": 18, \"tdp\": 12, \"h\": 9000, \"rows\": [{}", ",{}", rows - 1, "]}");
}

#endif
