/* Says of every column what it was used for, and why. */
#ifndef API_TABLE_VERDICTS_H
#define API_TABLE_VERDICTS_H

#include "table/streams.h"

/* Why a column was not used, as the end of a sentence that starts with "because". */
const char *why_unused(const survey *table, const evidence *column);

/* What shows a used column's property, such as "its name". */
const char *sign_of(const evidence *column);

/* The JSON member "verdicts". In a refusal, `plan` and `stream` are NULL. */
void write_verdicts(buffer *out, const survey *table, const table_plan *plan, const stream_plan *stream);

#endif
