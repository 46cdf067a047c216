/* Writes the table back, with the results appended, so that a spreadsheet opens it correctly. */
#ifndef API_TABLE_ROWS_CSV_H
#define API_TABLE_ROWS_CSV_H

#include "reply/series.h"
#include "table/reading.h"

typedef struct {
    const table_layout *layout;
    char separator, decimal_mark;
    buffer held; /* the chunk's own cells, until its results are known */
    struct {
        size_t cells_end, overflow_end;
    } rows[CHUNK_ROWS];
} csv_writer;

/* `airs` has a series for each stream, here and below. */
void csv_begin(csv_writer *writer, const table_file *file, series *const *airs, buffer *out);
void csv_hold_row(csv_writer *writer, const record_reader *record, size_t row);
void csv_write_chunk(csv_writer *writer, series *const *airs, size_t count, buffer *out);

#endif
