/* Lifts long arrays of plain numbers out of a /batch body, so that jansson parses only what is left.
 * A tree of 300,000 numbers takes longer to build than the states take to solve. Any array that is not
 * strictly numbers and nulls stays where it is, and jansson reads or refuses it. */
#ifndef API_REQUEST_NUMBER_COLUMNS_H
#define API_REQUEST_NUMBER_COLUMNS_H

#include "base/problem.h"
#include "quantities/properties.h"

#include <jansson.h>

typedef struct {
    span items; /* what is left between the brackets; NULL where the slot has no such column */
    size_t count;
} number_column;

/* Like parse_json. A lifted array is an empty one in the result. */
json_t *parse_lifting_columns(span text, number_column columns[PROPERTY_KINDS], problem *refusal);

/* NaN for a null. */
double next_in_column(number_column *column);

#endif
