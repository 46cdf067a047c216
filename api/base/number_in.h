/* Reads numbers as people and their locales write them. */
#ifndef API_BASE_NUMBER_IN_H
#define API_BASE_NUMBER_IN_H

#include "base/text.h"

enum { EXACT_POWERS = 23 };
extern const double exact_powers_of_ten[EXACT_POWERS];

typedef struct {
    double value;
    size_t length;  /* of the number; 0 where the text does not start with a finite one */
    char mark;      /* the decimal mark that it has: '.', ',' or 0 */
    bool ambiguous; /* like 1,013 or 1.013: the mark could be grouping thousands instead */
} scanned_number;

/* Takes either decimal mark, grouped thousands (101 325, 1,013.25, 1.013,25), a Unicode minus, and a
 * space for the plus of an exponent, which is how "1e+5" comes out of a query. */
scanned_number scan_number(span text);

#endif
