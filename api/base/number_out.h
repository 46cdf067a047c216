/* Writes numbers as printf's %g would round them, about twenty times faster. */
#ifndef API_BASE_NUMBER_OUT_H
#define API_BASE_NUMBER_OUT_H

#include <stddef.h>

/* The room that a writer may touch; a number itself is at most 25 bytes. */
enum { NUMBER_BYTES = 48 };

/* A finite value to 1 to 17 significant digits, with no trailing zeros and no terminating NUL.
 * At 17 digits it is the shortest text that reads back as the same double. Returns the length. */
size_t write_number(char *to, double value, int digits);

/* A finite bound of 0 or more, rounded up to two digits. */
size_t write_bound(char *to, double bound);

#endif
