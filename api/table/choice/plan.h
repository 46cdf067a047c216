/* How to read each air of a table: the result of the fourth stage. */
#ifndef API_TABLE_CHOICE_PLAN_H
#define API_TABLE_CHOICE_PLAN_H

#include "table/choice/cross_check.h"

typedef struct {
    const evidence *source;
    scaling as;
    const char *unit_source; /* parameter, cells, header, preamble, units, usual, cross_check or guess */
} planned_column;

/* Where the pressure comes from. */
typedef struct {
    const char *source;    /* parameter, column, elevation, standard or solved */
    planned_column column; /* of pressures or altitudes; its source is NULL where there is none */
    reading elevation;     /* the file's; its number is NaN where it has none */
    double usual;          /* Pa */
    psychro_range sound;   /* Pa; outside it the barometer has failed */
    bool skipped_sea_level;
    const evidence *unused; /* a column that might be the barometer, or NULL */
} site_plan;

enum { STREAM_NAME_BYTES = 96 };

typedef struct {
    char name[STREAM_NAME_BYTES];
    size_t count;
    planned_column columns[MOST_INPUTS];
    air_readings readings; /* holds the constants, and then each row in turn */
    site_plan site;
    const char *reason; /* why its columns go together */
    bool is_guess;
    const evidence *witness; /* the second moisture measure, or NULL */
    fit agreement;           /* with that */
    air_options options;     /* the request's, with the file's own convention below freezing */
} stream_plan;

enum { MAX_STREAMS = 128 };

/* All its memory is the arena's. */
typedef struct {
    size_t count;
    stream_plan *streams;
    size_t minor_airs; /* that were passed over in favour of the one */
} table_plan;

static inline const char *symbol_of(scaling as) {
    return as.in ? as.in->symbol : "%";
}

#endif
