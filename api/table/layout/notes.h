/* What the lines around a table say: a legend of its columns, their units, the site's elevation. */
#ifndef API_TABLE_LAYOUT_NOTES_H
#define API_TABLE_LAYOUT_NOTES_H

#include "request/value.h"
#include "table/layout/shape.h"

typedef struct {
    reading elevation;                 /* its number is NaN where none is stated */
    const unit *units[PROPERTY_KINDS]; /* where the preamble is of one mind about it */
} table_notes;

table_notes read_notes(const table_layout *layout);

/* Adds what lines such as "T: air temperature (0.1 degC)", above or below the table, say of its columns. */
void apply_legend(table_layout *layout);

#endif
