/* Finds a unit by any of the ways in which it is written. */
#ifndef API_QUANTITIES_UNIT_NAMES_H
#define API_QUANTITIES_UNIT_NAMES_H

#include "quantities/units.h"

/* Ignores spaces, punctuation, degree signs and a "dry air" suffix; and case, except where it tells milli from
 * mega. Takes long names as BACnet and Project Haystack write them. NULL where unknown. */
const unit *find_unit(span name);

/* The same, but a name with two meanings, such as ppm, gets the one that suits `kind`, which may be NULL. */
const unit *find_unit_for(span name, const quantity *kind);

/* Lists a dimension's usual symbols, for a message. */
void list_units(dimension measures, char *to, size_t size);

#endif
