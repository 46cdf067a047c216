/* What the sheets of an .xlsx workbook (ECMA-376) share: their names, strings and number formats. */
#ifndef API_TABLE_GRID_WORKBOOK_H
#define API_TABLE_GRID_WORKBOOK_H

#include "table/grid/archive.h"

enum { MAX_SHEETS = 1024, PART_BYTES = 160 };

typedef struct {
    char name[128], id[48], part[PART_BYTES];
    size_t entry; /* in a plain zip archive, its index */
    bool is_hidden;
} sheet_entry;

/* A plain zip archive is held as one too, with a sheet for each file. */
typedef struct {
    archive package;
    bool is_plain_zip;
    size_t sheet_count; /* it may pass MAX_SHEETS, and is then refused */
    sheet_entry sheets[MAX_SHEETS];
    bool from_1904;              /* its dates count from then, and not from 1900 */
    bool wants_calculation;      /* its writer did not work the formulas out */
    buffer strings, string_ends; /* the shared strings in a row, and where each ends, as uint32_t */
    buffer styles;
} workbook;

/* Close it after a failure too. */
bool workbook_open(workbook *book, span bytes, size_t limit, problem *refusal);
void workbook_close(workbook *book);

/* Empty where there is none. */
span shared_string(const workbook *book, size_t index);

#endif
