/* The streams that a request reads: its choice among the file's airs, and among the groups of its rows. */
#ifndef API_TABLE_STREAMS_H
#define API_TABLE_STREAMS_H

#include "table/choice/plan.h"

enum { MAX_STREAMS = 128 };

/* All its memory is the arena's. */
typedef struct {
    air_list found; /* every air, read or not */
    const char **names;
    size_t lesser_airs; /* that were passed over in favour of the one */

    size_t stream_column; /* or NO_COLUMN */
    size_t group_count;   /* 0 where the rows are not parted by that column */
    span groups[MAX_STREAMS];

    size_t count, per_group; /* the streams of the first group come first */
    stream_plan *streams;
} table_plan;

/* `table` has its evidence. `reader` may be moved. */
bool plan_streams(const survey *table, record_reader *reader, table_plan *plan, problem *refusal);

/* The first of the streams that this row is of; plan->count where it is of none. */
size_t first_stream_of(const table_plan *plan, const record_reader *record);

static inline bool is_pooled(const table_plan *plan) {
    return plan->stream_column != NO_COLUMN && plan->group_count == 0;
}

#endif
