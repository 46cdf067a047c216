/* What the sheets of an .xlsx workbook (ECMA-376) share: their names, strings and number formats. */
#ifndef API_TABLE_GRID_WORKBOOK_H
#define API_TABLE_GRID_WORKBOOK_H

#include "table/grid/archive.h"

enum { MAX_SHEETS = 64, MAX_STYLES = 4096 };

typedef enum { AS_NUMBER, AS_DATE, AS_PERCENT } cell_format;

typedef struct {
    char name[128], id[32], part[128];
} sheet_entry;

typedef struct {
    archive package;
    bool from_1904; /* its dates count from then, and not from 1900 */
    size_t sheet_count;
    sheet_entry sheets[MAX_SHEETS];
    buffer strings, string_ends; /* the shared strings in a row, and where each ends, as uint32_t */
    size_t style_count;
    unsigned char styles[MAX_STYLES]; /* each a cell_format */
} workbook;

/* Close it after a failure too. */
bool workbook_open(workbook *book, span bytes, size_t limit, problem *refusal);
void workbook_close(workbook *book);

/* Empty where there is none. */
span shared_string(const workbook *book, size_t index);

#endif
