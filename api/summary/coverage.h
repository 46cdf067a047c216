/* Says what time the record covers, and what is doubtful about that. */
#ifndef API_SUMMARY_COVERAGE_H
#define API_SUMMARY_COVERAGE_H

#include "summary/spells.h"

/* The members "hours" and "time". */
void write_coverage(buffer *out, const calendar *dates, const spells *time, int digits);

/* Items of "warnings". */
void write_coverage_warnings(buffer *out, const calendar *dates, const spells *time,
                             const summary_questions *questions);

#endif
