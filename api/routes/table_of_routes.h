/* The list of routes. */
#ifndef API_ROUTES_TABLE_OF_ROUTES_H
#define API_ROUTES_TABLE_OF_ROUTES_H

#include "routes/route.h"

extern const route *const routes[]; /* ends with NULL */

#endif
