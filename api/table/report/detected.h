/* Says what was read from a table, and why. */
#ifndef API_TABLE_REPORT_DETECTED_H
#define API_TABLE_REPORT_DETECTED_H

#include "table/rows/rows.h"

/* Both are for after the last row. */
void write_detected(buffer *out, const row_reader *rows, size_t index);
void write_detected_line(buffer *out, const table_file *file);

#endif
