/* Names each air by the words that its headers have and the others lack. */
#ifndef API_TABLE_CHOICE_STREAM_NAMES_H
#define API_TABLE_CHOICE_STREAM_NAMES_H

#include "table/choice/pairing.h"

/* One for each pair, all different, in the arena. NULL where that is full. */
const char **name_streams(const pairing *found);

#endif
