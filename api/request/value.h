/* A value as users send it: a number, with or without a unit, or a mark that the reading is missing. */
#ifndef API_REQUEST_VALUE_H
#define API_REQUEST_VALUE_H

#include "base/number_in.h"
#include "base/problem.h"
#include "quantities/unit_names.h"

#include <jansson.h>

typedef struct {
    double number;  /* NaN where the reading is missing */
    const unit *in; /* NULL for a bare number */
} reading;

bool means_missing(span text);

/* Cuts off the status that Niagara puts after a value, as in "72.5 degF {ok}". False where it means a fault. */
bool strip_status(span *text);

/* `kind` may be NULL to take a unit of any dimension. A missing reading is no failure here. */
bool read_text(span text, const quantity *kind, const char *field, reading *value, problem *refusal);
bool read_json(const json_t *json, const quantity *kind, const char *field, reading *value, problem *refusal);

bool read_unit(span name, const quantity *kind, const char *field, const unit **found, problem *refusal);

static inline double reading_to_si(reading value, const quantity *kind, bool inch_pound) {
    return to_si(kind, value.in ? value.in : unit_for(kind, inch_pound), value.number);
}

bool fail_missing(problem *refusal, const char *field);

/* 1, 0, or -1 for a word that is neither. An empty text, as in "?explain", is true. */
int truth_of(span text);

#endif
