/* What is known of each column before any is chosen. It is written once, and never changes. */
#ifndef API_TABLE_PROFILE_EVIDENCE_H
#define API_TABLE_PROFILE_EVIDENCE_H

#include "table/layout/notes.h"
#include "table/options/file_options.h"
#include "table/profile/scalings.h"
#include "table/profile/timeline.h"
#include "table/rules/rules.h"

/* How far a column's name and values support its property. Only physics can take a FAINT one. */
typedef enum { FAINT, FAIR, PLAIN } support;

typedef struct {
    size_t column;
    psychro_property slot; /* PSYCHRO_NO_PROPERTY where nothing proposes one */
    naming named;
    const meaning *says;
    const profile *values;
    scalings units;
    support score;
    bool is_users;  /* the request names it */
    rule ruled_out; /* or NO_RULE */
} evidence;

typedef struct {
    const table_layout *layout;
    const file_options *asked;
    table_notes notes;
    timeline time;
    const profile *profiles;
    const evidence *columns;
    size_t most_trials; /* of states that may be solved to find the airs, which bounds a crafted file's time */
} survey;

#define EACH_COLUMN(each, table)                                                                               \
    for (const evidence *(each) = (table)->columns; (each) < (table)->columns + (table)->layout->width;        \
         (each)++)

/* As its header, its cells or its neighbours name it. */
evidence weigh_column(const survey *table, size_t column);

evidence weigh_column_as(const survey *table, size_t column, psychro_property slot, naming named,
                         const profile *values);

static inline bool is_credible(const evidence *column) {
    return !column->ruled_out && column->score > FAINT;
}

#endif
