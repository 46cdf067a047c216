/* Limits each client's rate of requests, in fixed memory. */
#ifndef SERVER_RATE_LIMIT_H
#define SERVER_RATE_LIMIT_H

#include "addresses.h"

#include <stdint.h>

typedef struct rate_limiter rate_limiter;

/* `seed` should be random. NULL where memory is short; the caller frees it. */
rate_limiter *rate_limiter_create(long per_minute, long burst, uint64_t seed);

/* Counts a request at `time`, and returns 0; or the ns until there is room for one. An IPv6 client is its /64.
 */
int64_t rate_limiter_admit(rate_limiter *limiter, ip_address client, int64_t time);

#endif
