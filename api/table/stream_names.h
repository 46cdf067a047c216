/* Names each air by the words of its headers that the others lack. */
#ifndef API_TABLE_STREAM_NAMES_H
#define API_TABLE_STREAM_NAMES_H

#include "table/choice/pairing.h"

/* One for each air, and no two alike. NULL where the arena is full. */
const char **name_airs(const air_list *found);

#endif
