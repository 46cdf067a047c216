/* Writes JSON or JSON Lines out as CSV, so that nothing later knows that it was either. */
#ifndef API_TABLE_GRID_JSON_TABLE_H
#define API_TABLE_GRID_JSON_TABLE_H

#include "base/problem.h"

/* By its first bytes. */
bool looks_like_json(span text);

/* A nested member's column has a dotted name. What stands beside the records becomes a preamble. */
bool json_as_csv(span text, size_t limit, buffer *out, problem *refusal);

#endif
