/* The warnings about how a file was read. */
#ifndef API_TABLE_REPORT_WARNINGS_H
#define API_TABLE_REPORT_WARNINGS_H

#include "table/reading.h"

/* As JSON items. */
void write_doubts(buffer *out, const table_file *file, const stream_plan *stream);

/* As a list of codes, each once, over all streams. */
void write_doubt_codes(buffer *out, const table_file *file);

#endif
