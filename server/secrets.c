#include "secrets.h"

#include <stdlib.h>

static void free_certificate(certificate *unused) {
    if (unused) {
        if (unused->pair) {
            gnutls_certificate_free_credentials(unused->pair);
        }
        free(unused->chain);
        free(unused->private_key);
        free(unused);
    }
}

static gnutls_datum_t datum_of(char *text) {
    return (gnutls_datum_t){(unsigned char *)text, (unsigned)strlen(text)};
}

static settings_outcome read_certificate(const settings *chosen, certificate *made, buffer *trouble) {
    if (!made || gnutls_certificate_allocate_credentials(&made->pair) < 0) {
        buffer_text(trouble, "there is no memory for the certificate");
        return EXIT_CANNOT_START;
    }
    if (!(made->chain = read_setting_file("--tls-cert", chosen->tls_cert, trouble)) ||
        !(made->private_key = read_setting_file("--tls-key", chosen->tls_key, trouble))) {
        return EXIT_BAD_SETTING;
    }
    const gnutls_datum_t chain = datum_of(made->chain);
    const gnutls_datum_t key = datum_of(made->private_key);
    if (gnutls_certificate_set_x509_key_mem(made->pair, &chain, &key, GNUTLS_X509_FMT_PEM) < 0) {
        buffer_text(trouble, "--tls-cert and --tls-key are not PEM files of one pair");
        return EXIT_CANNOT_START;
    }
    made->users = 1;
    return RUN_SERVER;
}

static char *read_api_key(const settings *chosen, buffer *trouble) {
    char *file = chosen->api_key ? NULL : read_setting_file("--api-key-file", chosen->api_key_file, trouble);
    if (!file && !chosen->api_key) {
        return NULL;
    }
    const span text = trimmed(span_of(file ? file : chosen->api_key));
    char *key = text.length > 0 ? strndup(text.at, text.length) : NULL;
    buffer_text(trouble, key ? "" : "the API key is blank. Give a key, or leave the setting out");
    free(file);
    return key;
}

static void replace_api_key(secrets *held, char *api_key) {
    pthread_mutex_lock(&held->lock);
    free(held->api_key);
    held->api_key = api_key;
    pthread_mutex_unlock(&held->lock);
}

static void replace_certificate(secrets *held, certificate *made) {
    pthread_mutex_lock(&held->lock);
    certificate *old = held->current;
    held->current = made;
    pthread_mutex_unlock(&held->lock);
    return_certificate(held, old);
}

settings_outcome load_api_key(secrets *held, const settings *chosen, buffer *trouble) {
    if (!needs_key(chosen)) {
        return RUN_SERVER;
    }
    char *api_key = read_api_key(chosen, trouble);
    if (!api_key) {
        return EXIT_BAD_SETTING;
    }
    replace_api_key(held, api_key);
    return RUN_SERVER;
}

settings_outcome load_certificate(secrets *held, const settings *chosen, buffer *trouble) {
    if (!chosen->tls_cert) {
        return RUN_SERVER;
    }
    certificate *made = calloc(1, sizeof *made);
    const settings_outcome outcome = read_certificate(chosen, made, trouble);
    if (outcome == RUN_SERVER) {
        replace_certificate(held, made);
    } else {
        free_certificate(made);
    }
    return outcome;
}

void free_secrets(secrets *held) {
    replace_api_key(held, NULL);
    replace_certificate(held, NULL);
}

bool is_api_key(secrets *held, span offered) {
    pthread_mutex_lock(&held->lock);
    const size_t length = strlen(held->api_key);
    size_t difference = length ^ offered.length;
    for (size_t i = 0; i < offered.length; i++) {
        difference |= (unsigned char)(offered.at[i] ^ ((const volatile char *)held->api_key)[i % length]);
    }
    pthread_mutex_unlock(&held->lock);
    return difference == 0;
}

certificate *borrow_certificate(secrets *held) {
    pthread_mutex_lock(&held->lock);
    certificate *current = held->current;
    current->users++;
    pthread_mutex_unlock(&held->lock);
    return current;
}

void return_certificate(secrets *held, certificate *borrowed) {
    if (borrowed) {
        pthread_mutex_lock(&held->lock);
        const bool is_last = --borrowed->users == 0;
        pthread_mutex_unlock(&held->lock);
        free_certificate(is_last ? borrowed : NULL);
    }
}
