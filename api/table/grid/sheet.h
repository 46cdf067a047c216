/* Writes a workbook's sheet out as CSV, so that nothing later knows that it was one. */
#ifndef API_TABLE_GRID_SHEET_H
#define API_TABLE_GRID_SHEET_H

#include "table/grid/workbook.h"

/* Stands for a formula whose result the workbook does not hold. */
#define UNCALCULATED "#FORMULA"

/* Row n of the sheet is line n. Dates become ISO 8601, and percentages "45%". */
bool sheet_as_text(workbook *book, size_t index, buffer *out);

#endif
