/* The first stage: bytes to text, whether they came as text, gzip or a workbook. */
#ifndef API_TABLE_GRID_GRID_H
#define API_TABLE_GRID_GRID_H

#include "base/decode.h"
#include "table/grid/workbook.h"

#define MAX_TABLE_BYTES (64 * MIB) /* as sent, and as unpacked */

typedef struct {
    buffer unpacked, mended;
    workbook *book; /* NULL for text, which counts as one sheet */
    decoded file;
} grid;

/* `legacy` is the encoding of text that is no Unicode, or NULL to find it. Close it after a failure too. */
bool grid_open(grid *source, span bytes, const char *legacy, problem *refusal);
void grid_close(grid *source);

/* The index of the sheet with this name, or else this number from 1. */
bool find_sheet(const grid *source, span wanted, size_t *index, problem *refusal);

#endif
