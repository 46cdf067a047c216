/* How sure a reading is, what other readings are plausible, and the parameters that fix one. */
#ifndef API_TABLE_REPORT_CONFIDENCE_H
#define API_TABLE_REPORT_CONFIDENCE_H

#include "table/rows/rows.h"

/* These come after the last row, which may still have been the first below freezing. */

bool is_confident(const row_reader *rows, size_t stream);

/* The members "confidence", "doubts" and "parameters". */
void write_confidence(buffer *out, const row_reader *rows, size_t stream);

#endif
