/* A mixed load from several clients at once. REQUESTS sets how many. */
#include "numeric/random.h"
#include "support/server.h"

#include <pthread.h>

enum { CLIENTS = 6 };

static const struct {
    double weight;
    const char *target, *body;
    long status;
} kinds[] = {
    {500, "/state?t=%.2f&rh=40", NULL, 200},
    {60, "/wetbulb?t=%.2f&rh=80&units=ip&format=text", NULL, 200},
    {30, "/state?t=%.2f&rh=30&tolerance=0.1&explain", NULL, 200},
    {5, "/state?t=%.2f&rh=50&w=0.001", NULL, 200},
    {10, "/compare?t=%.2f&rh=50", NULL, 200},
    {40, "/state?t=%.2f&tdp=60", NULL, 422},
    {40, "/state?temp=%.2f", NULL, 400},
    {30, "/nothing?t=%.2f", NULL, 404},
    {60, "/state?t=%.2f", "{\"rh\": \"50 %\"}", 200},
    {30, "/state?t=%.2f", "{\"rh\": ", 400},
    {30, "/fluid?name=R32&t=%.2f&x=0.5", NULL, 200},
    {60, "/batch?t=%.2f", "{\"rh\": [1,2,3,4,5,6,7,8,9,10,20,30,40,50,null,200]}", 200},
    {10, "/table?altitude=%.2f",
     "Zeit;Temp \xb0"
     "C;RH\n8:00;25,0;50\n9:00;-999;50\n",
     200},
    {5, "/process?altitude=%.2f",
     "{\"inlet\": {\"t\": 30, \"rh\": 50, \"flow\": \"1 kg/s\"}, \"steps\": [{\"type\": \"cool\", \"power\": "
     "20}]}",
     200},
    {0.3, "/chart.svg?t=%.2f&rh=50", NULL, 200},
    {5, "/metrics?%.2f", NULL, 200},
    {20, "/healthz?%.2f", NULL, 200},
    {5, "/?t=%.2f", NULL, 200},
};

typedef struct {
    uint64_t seed;
    size_t requests, busy, wrong;
} client;

static size_t discard(const char *bytes, size_t size, size_t count, void *context) {
    return bytes == context ? 0 : size * count;
}

static void *send_requests(void *context) {
    client *self = context;
    double total = 0;
    for (size_t k = 0; k < COUNT_OF(kinds); k++) {
        total += kinds[k].weight;
    }
    CURL *handle = curl_easy_init();
    curl_easy_setopt(handle, CURLOPT_PROXY, "");
    curl_easy_setopt(handle, CURLOPT_WRITEFUNCTION, discard);
    curl_easy_setopt(handle, CURLOPT_TIMEOUT_MS, (long)PATIENCE_MS);
    curl_easy_setopt(handle, CURLOPT_NOSIGNAL, 1L);
    for (size_t i = 0; i < self->requests && self->wrong < 10; i++) {
        size_t k = 0;
        double pick = uniform(&self->seed, 0, total);
        while (pick > kinds[k].weight) {
            pick -= kinds[k++].weight;
        }
        char url[200];
        long status = 0;
        const size_t base = (size_t)snprintf(url, sizeof url, "%s", server.url);
        snprintf(url + base, sizeof url - base, kinds[k].target, uniform(&self->seed, -20, 45));
        curl_easy_setopt(handle, CURLOPT_URL, url);
        curl_easy_setopt(handle, CURLOPT_POSTFIELDS, kinds[k].body);
        curl_easy_setopt(handle, CURLOPT_POST, (long)(kinds[k].body != NULL));
        curl_easy_setopt(handle, CURLOPT_FORBID_REUSE, (long)(i % 200 == 0));
        if (curl_easy_perform(handle) == CURLE_OK) {
            curl_easy_getinfo(handle, CURLINFO_RESPONSE_CODE, &status);
        }
        self->busy += status == 503;
        if (status != kinds[k].status && status != 503) {
            fprintf(stderr, "%s gave %ld\n", url, status);
            self->wrong++;
        }
    }
    curl_easy_cleanup(handle);
    return NULL;
}

TEST(every_request_gets_its_status_or_busy) {
    const char *asked = getenv("REQUESTS");
    const size_t each = ((asked ? strtoul(asked, NULL, 10) : 12000) + CLIENTS - 1) / CLIENTS;
    client clients[CLIENTS];
    pthread_t threads[CLIENTS];
    size_t busy = 0;
    size_t wrong = 0;
    start_server(LIST("--threads", "3", "--workers", "2", "--queue", "2"));
    curl_global_init(CURL_GLOBAL_DEFAULT);
    for (size_t i = 0; i < CLIENTS; i++) {
        clients[i] = (client){.seed = i, .requests = each};
        assert_int_equal(pthread_create(&threads[i], NULL, send_requests, &clients[i]), 0);
    }
    for (size_t i = 0; i < CLIENTS; i++) {
        pthread_join(threads[i], NULL);
        busy += clients[i].busy;
        wrong += clients[i].wrong;
    }
    printf("%zu requests, %zu busy, %zu wrong\n", each * CLIENTS, busy, wrong);
    assert_true(wrong == 0 && busy < each);
    await_metric("psychro_held_bytes 0\n");
    stop_server();
}

RUN_TESTS(T(every_request_gets_its_status_or_busy))
