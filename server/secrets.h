/* The API key and the TLS certificate, which can be read again while the service runs. */
#ifndef SERVER_SECRETS_H
#define SERVER_SECRETS_H

#include "base/buffer.h"
#include "settings.h"

#include <gnutls/gnutls.h>
#include <pthread.h>

typedef struct {
    gnutls_certificate_credentials_t pair;
    char *chain, *private_key; /* PEM */
    size_t users;
} certificate;

typedef struct {
    pthread_mutex_t lock;
    char *api_key;        /* NULL where none is required */
    certificate *current; /* NULL without TLS */
} secrets;

/* Each replaces its own secret, if the settings have one. On a fault the old one stays, and `trouble` says why.
 */
settings_outcome load_api_key(secrets *held, const settings *chosen, buffer *trouble);
settings_outcome load_certificate(secrets *held, const settings *chosen, buffer *trouble);
void free_secrets(secrets *held);

/* The time depends on the length of what was offered, and on nothing about the key. */
bool is_api_key(secrets *held, span offered);

/* A connection keeps the certificate that it began with. */
certificate *borrow_certificate(secrets *held);
void return_certificate(secrets *held, certificate *borrowed);

#endif
