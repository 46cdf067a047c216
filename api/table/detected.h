/* Says what was read from a table. */
#ifndef API_TABLE_DETECTED_H
#define API_TABLE_DETECTED_H

#include "table/plan.h"

typedef struct {
    const char *encoding;
    const table_layout *layout;
    const table_plan *plan;
    const air_options *options;
    size_t blank_rows;
} detection;

void write_detected(buffer *out, const detection *found);
void write_detected_line(buffer *out, const detection *found);

/* The file's own warnings: as JSON items, or as a list of codes. */
void write_table_warnings(buffer *out, const detection *found, bool codes_only);

#endif
