/* What a column's header says. */
#ifndef API_TABLE_WORDS_H
#define API_TABLE_WORDS_H

#include "quantities/properties.h"

enum {
    NOT_AIR = 1 << 0, /* a set point, a limit, a flag, or the temperature of something else */
    SEA_LEVEL = 1 << 1,
    AVERAGED = 1 << 2,
    DAILY = 1 << 3,
    WEAK = 1 << 4, /* named only by a letter or a unit */
    AT_STATION = 1 << 5,
    SUPPLY = 1 << 6,
    RETURN = 1 << 7,
    OUTDOOR = 1 << 8,
    INDOOR = 1 << 9,
    MIXED = 1 << 10,
    EXHAUST = 1 << 11,
    /* These say something about the whole file. */
    WEATHER_FILE = 1 << 12,    /* EPW or TMY3 */
    WEATHER_STATION = 1 << 13, /* its "inside" is the console itself */
    INCH_POUND = 1 << 14,
    TITLE_ROW = 1 << 15,
    NAMES_UNITS = 1 << 16,
    UNKNOWN_WORD = 1 << 17,
    PLACES = SUPPLY | RETURN | OUTDOOR | INDOOR | MIXED | EXHAUST
};

enum { NO_SLOT = -1 };

typedef struct {
    int slot; /* the input that it names, or NO_SLOT */
    uint32_t traits;
} meaning;

meaning read_header(span header);

/* The unit of that dimension that the text mentions, or NULL. */
const unit *unit_in_header(span header, dimension measures);

/* The table of words. Each entry lists words without accents, spaces or punctuation; "~" is a degree sign. */
typedef struct {
    int slot;
    uint32_t traits;
    const char *words;
} word_entry;

extern const word_entry word_entries[];
extern const size_t word_entry_count;

#endif
