/* Tests columns by physics: two moisture measures of one air must give the same dew point. */
#ifndef API_TABLE_CHOICE_CROSS_CHECK_H
#define API_TABLE_CHOICE_CROSS_CHECK_H

#include "table/choice/evidence.h"

/* K, between the two dew points in the median row. Whole degrees and whole percents alone cause up to 0.6. */
#define CLOSE_FIT 0.6
#define POOR_FIT 1.0

typedef struct {
    const evidence *dry, *moisture, *witness;
    double pressure; /* Pa: the site's usual one */
} trio;

typedef struct {
    size_t rows;                    /* that were compared; with 0, `miss` is infinite */
    double miss;                    /* K */
    scaling dry, moisture, witness; /* those under which they fit best */
    bool settles_units;             /* no other unit for the first two comes close */
} fit;

fit cross_check(survey *table, const trio *columns);

/* Whether the rows below freezing fit clearly better with saturation over water than over ice. */
bool fits_over_water(const survey *table, const trio *columns, const fit *best);

/* Whether the fit could hardly be chance: many rows that vary, and are not all saturated. */
bool is_proof(const trio *columns, const fit *found);

#endif
