/* Weighs a column's words, unit and values: a name proposes, and the values confirm or veto. */
#ifndef API_TABLE_CHOICE_EVIDENCE_H
#define API_TABLE_CHOICE_EVIDENCE_H

#include "table/layout/notes.h"
#include "table/options/file_options.h"
#include "table/profile/timeline.h"

/* The one table of weights. A column is read only with ENOUGH. */
enum {
    FOR_NAME = 4,
    FOR_CODE = 2,
    FOR_BARE_UNIT = 1,
    FOR_UNIT = 1, /* it states one that fits */
    FOR_USUAL_VALUES = 1,
    FOR_STRANGE_WORDS = -1, /* beside a code or a bare unit, where its temperature lacks them */
    FOR_MIRRORING = 1,      /* a humidity falls as the temperature beside it rises */
    FOR_AGREEMENT = 4,      /* a second moisture measure bears it out */
    FOR_USER = 100,
    ENOUGH = 3
};

typedef struct {
    const unit *in; /* NULL for a relative humidity in % that does not say so */
    double scale;
} scaling;

enum { MOST_SCALINGS = 4 };

typedef struct {
    size_t column;
    psychro_property slot; /* PSYCHRO_NO_PROPERTY where nothing proposes one */
    naming named;
    const meaning *says;
    const profile *values;
    int strength;            /* 0 after a veto */
    bool takes_any_air;      /* the user has named it, and no temperature is plainly its own */
    const char *veto;        /* why, as the end of a sentence; or NULL */
    const char *unit_source; /* parameter, cells, header or preamble; NULL where no unit is stated */
    size_t scaling_count;    /* the ways in which its numbers could be read, the likeliest first */
    scaling scalings[MOST_SCALINGS];
} evidence;

/* All that is known of a table before any column is chosen. */
typedef struct {
    const table_layout *layout;
    const file_options *asked;
    table_notes notes;
    timeline time;
    profile *profiles;
    evidence *columns;
    size_t trials_left; /* of states that may still be solved to test columns against each other */
} survey;

evidence weigh_column(const survey *table, size_t column, psychro_property slot, naming named);

static inline double value_in_si(psychro_property slot, scaling as, double number) {
    return to_si(quantity_of(slot), as.in ? as.in : quantity_of(slot)->si, number * as.scale);
}

static inline bool same_scaling(scaling a, scaling b) {
    return a.in == b.in && a.scale == b.scale;
}

/* How many of its scalings do not go against a stated unit. */
static inline size_t plain_scalings(const evidence *column) {
    return column->unit_source && column->scaling_count > 0 ? 1 : column->scaling_count;
}

static inline bool is_named_by_user(const evidence *column) {
    return column->strength >= FOR_USER;
}

static inline const unit *unit_called(const char *symbol) {
    return find_unit(span_of(symbol));
}

#endif
