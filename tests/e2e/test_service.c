/* Settings, headers, keys, logs and shutdown, on a real server. */
#include "support/server.h"

TEST(methods_and_headers) {
    start_server(NULL);
    assert_serves();
    assert_contains(reply.headers.data, "X-Request-Id: ");
    assert_int_equal(
        http("POST", "/state", "t=25&rh=50",
             LIST("X-Request-Id: abc-1", "Origin: http://localhost", "Transfer-Encoding: chunked")),
        200);
    assert_contains(reply.headers.data, "X-Request-Id: abc-1\r\n");
    assert_contains(reply.headers.data, "Expose-Headers: Psychro-Model");
    assert_int_equal(http("HEAD", "/state?t=25&rh=50", NULL, LIST("X-Request-Id: <b>")), 200);
    assert_true(reply.body.length == 0 && !strstr(reply.headers.data, "<b>"));
    assert_int_equal(http("OPTIONS", "/batch", NULL, LIST("Origin: http://localhost")), 204);
    assert_contains(reply.headers.data, "Allow-Methods: POST, OPTIONS");
    assert_int_equal(get("/batch"), 405);
    assert_contains(reply.headers.data, "Allow: POST, OPTIONS");
    assert_int_equal(http("POST", "/nothing", "a=1", NULL), 404);
    assert_contains(reply.headers.data, "application/problem+json");
    assert_int_equal(get("/assets/..%2fmain.c"), 404);
    assert_int_equal(http("POST", "/table", "Temp,RH\n25,50\nx,y\n", NULL), 200);
    await_metric("psychro_rows_total{route=\"/table\",result=\"failed\"} 1\n");
    await_metric("psychro_requests_total{route=\"/wetbulb\",status=\"200\",model=\"rp1485\"} 1\n");
    const char *both = hear_out(dial("GET /healthz HTTP/1.1\r\nHost: x\r\n\r\nGET /chart.svg HTTP/1.1\r\nHost: "
                                     "x\r\n\r\nGET /readyz HTTP/1.1\r\nHost: x\r\nConnection: close\r\n\r\n"));
    assert_true(strstr(both, "\"version\"") && strstr(both, "</svg>") && strstr(both, "\"ready\""));
    stop_server();
}

TEST(a_bad_setting_stops_the_start) {
    static const char *const cases[][4] = {{"--port", "70000", NULL, "0 to 65535"},
                                           {"--threads=two", NULL, NULL, "--threads must be"},
                                           {"--prot", "1", NULL, "not an option"},
                                           {"--timeout", NULL, NULL, "--timeout must"},
                                           {"--tls-cert", "a.pem", NULL, "together"},
                                           {"--api-key-file", "/nonexistent", NULL, "cannot read"},
                                           {"--api-key", " ", NULL, "blank"},
                                           {"--trusted-proxies", "10.0.0.0/33", NULL, "networks"},
                                           {"--cors-origins", "example.org", NULL, "https://"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_int_equal(run_program(cases[i]), 2);
        assert_contains(server.line, cases[i][3]);
    }
    setenv("PSYCHRO_MAX_CONNECTIONS", "0", 1);
    assert_int_equal(run_program(NULL), 2);
    assert_contains(server.line, "PSYCHRO_MAX_CONNECTIONS must");
    unsetenv("PSYCHRO_MAX_CONNECTIONS");
    assert_int_equal(run_program(LIST("--version")), 0);
    assert_string_equal(server.line, "psychrod " PSYCHRO_VERSION "\n");
}

TEST(the_probe_tells_a_live_server_from_none) {
    char port[16];
    start_server(LIST("--api-key", "secret"));
    snprintf(port, sizeof port, "%d", server.port);
    assert_int_equal(run_program(LIST("--probe", "--port", port)), 0);
    assert_int_equal(run_program(LIST("--port", port)), 1); /* not 2: the unit would never try again */
    assert_contains(server.line, "already in use");
    stop_server();
    assert_int_equal(run_program(LIST("--probe", "--port", port)), 1);
}

TEST(the_key_is_required_and_never_logged) {
    start_server(
        LIST("--api-key=s3cret", "--access-log", "--cors-origins", "https://a.example, https://b.example"));
    assert_int_equal(get("/state?t=25&rh=50&api_key=s3cret"), 200);
    assert_null(strstr(next_output(), "s3cret"));
    assert_int_equal(get("/a%0a%22b"), 404);
    json_t *line = json_loads(next_output(), 0, NULL);
    assert_string_equal(string_in(line, "path"), "/a\n\"b");
    assert_near(number_in(line, "status"), 404, 0);
    json_decref(line);
    static const char *const wrong[] = {"X-API-Key: s3cre", "X-API-Key: s3crets3cret",
                                        "Authorization: Basic s3cret", "X-Other: s3cret"};
    for (size_t i = 0; i < COUNT_OF(wrong); i++) {
        assert_int_equal(http("GET", "/state?t=25&rh=50&api_key=s3cret%00", NULL, LIST(wrong[i])), 401);
    }
    assert_int_equal(get("/metrics"), 401);
    assert_int_equal(
        http("GET", "/models", NULL, LIST("Authorization: Bearer s3cret", "Origin: https://b.example")), 200);
    assert_contains(reply.headers.data, "Allow-Origin: https://b.example\r\n");
    assert_int_equal(http("GET", "/models", NULL, LIST("X-API-Key: s3cret", "Origin: https://c.example")), 200);
    assert_null(strstr(reply.headers.data, "Allow-Origin"));
    assert_true(get("/healthz") == 200 && get("/readyz") == 200 &&
                http("OPTIONS", "/state", NULL, NULL) == 204);
    stop_server();
}

TEST(counters_start_at_zero) {
    start_server(NULL);
    assert_int_equal(get("/metrics"), 200);
    assert_contains(reply.body.data,
                    "psychro_requests_total{route=\"/state\",status=\"200\",model=\"ashrae\"} 0\n");
    assert_contains(reply.body.data,
                    "psychro_requests_total{route=\"/batch\",status=\"503\",model=\"none\"} 0\n");
    assert_contains(reply.body.data, "psychro_request_duration_seconds_count{route=\"/table\"} 0\n");
    assert_contains(reply.body.data, "psychro_rows_total{route=\"/table\",result=\"failed\"} 0\n");
    stop_server();
}

TEST(a_log_that_nobody_reads_holds_up_nothing) {
    int status = -1;
    start_server(LIST("--access-log"));
    for (int round = 0; round < 60; round++) { /* more than the pipe and the service's own buffer hold */
        assert_contains(
            hear_out(dial(repeated("", "GET /healthz HTTP/1.1\r\nHost: x\r\n\r\n", 100,
                                   "GET /readyz HTTP/1.1\r\nHost: x\r\nConnection: close\r\n\r\n"))),
            "ready");
    }
    kill(server.pid, SIGHUP); /* its message meets the same full pipe */
    assert_serves();
    assert_int_equal(get("/metrics"), 200);
    assert_true(strtol(strstr(reply.body.data, "\npsychro_log_lines_dropped_total") + 32, NULL, 10) > 1000);
    kill(server.pid, SIGTERM);
    waitpid(server.pid, &status, 0);
    assert_int_equal(status, 0);
    fclose(server.output);
}

TEST(stopping_amid_new_connections_is_clean) {
    for (int round = 0; round < 10; round++) {
        int callers[20];
        start_server(LIST("--threads", "4"));
        for (size_t i = 0; i < COUNT_OF(callers); i++) {
            callers[i] = dial("GET /wetbulb?t=25&rh=50 HTTP/1.1\r\nHost: x\r\n\r\n");
        }
        stop_server();
        for (size_t i = 0; i < COUNT_OF(callers); i++) {
            assert_contains(hear_out(callers[i]), "17.8835");
        }
    }
}

TEST(sigterm_fails_readiness_and_finishes_work_in_flight) {
    start_server(LIST("--drain-delay", "2", "--shutdown-timeout", "25"));
    const int unfinished = dial("POST /batch HTTP/1.1\r\nHost: x\r\nContent-Length: 22\r\n\r\n{\"t\": [25], ");
    assert_int_equal(get("/readyz"), 200);
    kill(server.pid, SIGTERM);
    await_metric("psychro_ready 0\n");
    assert_int_equal(get("/readyz"), 503);
    assert_serves();
    assert_contains(reply.headers.data, "Connection: close");
    for (int tries = 0; tries < 300 && get("/healthz") == 200; tries++) {
        poll(NULL, 0, 100);
    }
    assert_int_equal(get("/healthz"), 0);
    say(unfinished, "\"rh\":  50}");
    assert_contains(hear_out(unfinished), "\"wet_bulb\":[17.8835");
    assert_int_equal(await_exit(server.pid, server.output), 0);
}

TEST(work_past_the_shutdown_deadline_is_refused_not_dropped) {
    start_server(LIST("--shutdown-timeout", "0", "--workers", "1"));
    const int running = dial_post("/batch", slow_batch(100000));
    const int queued = dial_post("/batch", slow_batch(100000));
    await_metric("psychro_queue_depth 1\n");
    stop_server();
    assert_contains(hear_out(running), "503");
    assert_contains(hear_out(queued), "503");
}

RUN_TESTS(T(methods_and_headers), T(a_bad_setting_stops_the_start), T(the_probe_tells_a_live_server_from_none),
          T(the_key_is_required_and_never_logged), T(counters_start_at_zero),
          T(a_log_that_nobody_reads_holds_up_nothing), T(stopping_amid_new_connections_is_clean),
          T(sigterm_fails_readiness_and_finishes_work_in_flight),
          T(work_past_the_shutdown_deadline_is_refused_not_dropped))
