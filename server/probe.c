/* psychrod --probe: a health check for images that have no curl. */
#include "listener.h"

#include <curl/curl.h>

int run_probe(const settings *chosen) {
    char base[300];
    char url[320];
    local_url(chosen, base, sizeof base);
    snprintf(url, sizeof url, "%s/healthz", base);
    CURL *client = curl_easy_init();
    CURLcode result = CURLE_FAILED_INIT;
    if (client) {
        curl_easy_setopt(client, CURLOPT_URL, url);
        curl_easy_setopt(client, CURLOPT_NOBODY, 1L);
        curl_easy_setopt(client, CURLOPT_FAILONERROR, 1L);
        curl_easy_setopt(client, CURLOPT_TIMEOUT, 3L);
        curl_easy_setopt(client, CURLOPT_PROXY, "");
        /* The certificate names the public host, not this address, and nothing secret is sent. */
        curl_easy_setopt(client, CURLOPT_SSL_VERIFYPEER, 0L);
        curl_easy_setopt(client, CURLOPT_SSL_VERIFYHOST, 0L);
        result = curl_easy_perform(client);
        curl_easy_cleanup(client);
    }
    if (result != CURLE_OK) {
        fprintf(stderr, "psychrod: %s: %s.\n", url, curl_easy_strerror(result));
    }
    return result != CURLE_OK;
}
