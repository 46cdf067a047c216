/* Tells the legacy encodings apart. */
#ifndef API_TABLE_GRID_ENCODING_H
#define API_TABLE_GRID_ENCODING_H

#include "base/text.h"

/* As iconv names them; NULL past the last. The first is the usual one. */
const char *legacy_encoding(int index);

/* The one under which the most of the text's start reads as known words. NULL where memory is short. */
const char *likeliest_encoding(span bytes);

#endif
