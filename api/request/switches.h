/* The parameters of an on-or-off decision with a dead band. */
#ifndef API_REQUEST_SWITCHES_H
#define API_REQUEST_SWITCHES_H

#include "psychro/control.h"
#include "request/options.h"

/* Either parameter may be NULL. *band then keeps its value, and *previous is unknown. */
bool read_dead_band(const param *given, const quantity *level, const air_options *options, double *band,
                    problem *refusal);
bool read_previous(const param *given, psychro_previous *previous, problem *refusal);

#endif
