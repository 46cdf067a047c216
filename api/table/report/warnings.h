/* The warnings about how a file was read. They come after its last row. */
#ifndef API_TABLE_REPORT_WARNINGS_H
#define API_TABLE_REPORT_WARNINGS_H

#include "table/rows/rows.h"

/* Items of "warnings". */
void write_file_warnings(buffer *out, const row_reader *rows, size_t stream);

/* Their codes for all streams, with commas between. */
void write_file_warning_codes(buffer *out, const row_reader *rows);

#endif
