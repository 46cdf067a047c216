/* Says what to send in place of a name that is not known. It never suggests a name of another meaning. */
#ifndef API_REQUEST_ADVICE_H
#define API_REQUEST_ADVICE_H

#include "request/params.h"

/* These add a sentence to the refusal. */
void advise_on_parameter(span name, const params *args);
void advise_on_field(span name, problem *refusal);

/* The parameter among `groups` that has this name or means the same. It is a list that ends with NULL. */
const param_spec *spec_meant_by(span name, const param_group *const *groups);

/* Adds a sentence on the routes that take a parameter, and returns false where none does. The routes know this,
 * and set it once, before any thread starts. */
extern bool (*advise_on_other_routes)(span name, problem *refusal);

#endif
