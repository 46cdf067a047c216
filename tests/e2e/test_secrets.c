/* TLS, and reading the certificate and the key again. */
#include "support/server.h"

#define SERVE_TLS "--tls-cert", "test-cert.pem", "--tls-key", "test-key.pem"

static int shell(const char *command) {
    return system(command); // NOLINT(cert-env33-c): the commands are fixed
}

/* Clients then trust this one alone. */
static void make_certificate(void) {
    assert_int_equal(
        shell("openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -days 2 "
              "-subj /CN=test -addext subjectAltName=IP:127.0.0.1 "
              "-keyout test-key.pem -out test-cert.pem 2>/dev/null && cp test-cert.pem test-trusted.pem"),
        0);
    setenv("TEST_CERTIFICATE", "test-trusted.pem", 1);
}

static bool shakes_hands(const char *version) {
    char command[200];
    snprintf(command, sizeof command,
             "openssl s_client -connect 127.0.0.1:%d -%s -cipher DEFAULT@SECLEVEL=0 </dev/null >/dev/null 2>&1",
             server.port, version);
    return shell(command) == 0;
}

TEST(tls_from_version_1_2) {
    make_certificate();
    start_server(LIST(SERVE_TLS));
    assert_contains(server.url, "https://");
    assert_serves();
    assert_int_equal(http("POST", "/table", repeated("Temp,RH\n", "25,50\n", 20000, ""), NULL), 200);
    assert_int_equal(get(repeated("/state?", "t&", 150, "")), 413);
    assert_true(shakes_hands("tls1_3") && shakes_hands("tls1_2"));
    assert_false(shakes_hands("tls1_1") || shakes_hands("tls1"));
    assert_int_equal(run_program(LIST("--probe", "--tls-cert", "c", "--tls-key", "k", "--port",
                                      strrchr(server.url, ':') + 1)),
                     0);
    stop_server();
    assert_int_equal(run_program(LIST("--tls-cert", "test-cert.pem", "--tls-key", "test-cert.pem")), 1);
    assert_contains(server.line, "one pair");
}

TEST(sighup_reads_them_again_or_keeps_the_old) {
    make_certificate();
    assert_int_equal(shell("echo first >test-api-key"), 0);
    start_server(LIST(SERVE_TLS, "--api-key-file", "test-api-key"));
    const int earlier = dial("");
    assert_int_equal(get("/models?api_key=first"), 200);

    make_certificate();
    assert_int_equal(shell("echo second >test-api-key"), 0);
    assert_int_equal(get("/healthz"), 0);
    kill(server.pid, SIGHUP);
    assert_contains(next_output(), "read again");
    assert_true(get("/models?api_key=first") == 401 && get("/models?api_key=second") == 200);
    assert_false(has_news(earlier, 0));
    close(earlier);

    assert_int_equal(
        shell("echo third >test-api-key; openssl ecparam -genkey -name prime256v1 -noout -out test-key.pem"),
        0);
    kill(server.pid, SIGHUP);
    assert_contains(next_output(), "one pair");
    assert_true(get("/models?api_key=second") == 401 && get("/models?api_key=third") == 200);

    make_certificate();
    assert_int_equal(shell("echo >test-api-key"), 0);
    kill(server.pid, SIGHUP);
    assert_contains(next_output(), "stays in use. Certificate: read again");
    assert_int_equal(get("/models?api_key=third"), 200);
    stop_server();
    assert_int_equal(shell("rm test-api-key test-key.pem test-cert.pem test-trusted.pem"), 0);
}

RUN_TESTS(T(tls_from_version_1_2), T(sighup_reads_them_again_or_keeps_the_old))
