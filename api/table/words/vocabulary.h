/* The words of table/words/vocabulary.txt, and any that the operator adds. */
#ifndef API_TABLE_WORDS_VOCABULARY_H
#define API_TABLE_WORDS_VOCABULARY_H

#include "quantities/properties.h"
#include "table/words/fold.h"

/* What a word says of a column. */
enum {
    NEVER = 1 << 0,    /* a set point, an extreme, a flag or an index */
    MATERIAL = 1 << 1, /* of water, soil or a surface */
    EQUIPMENT = 1 << 2,
    SEA_LEVEL = 1 << 3,
    AT_STATION = 1 << 4,
    AVERAGED = 1 << 5,
    DAILY = 1 << 6,
    OF_AIR = 1 << 7,
    SUPPLY = 1 << 8,
    RETURN = 1 << 9,
    OUTDOOR = 1 << 10,
    INDOOR = 1 << 11,
    MIXED = 1 << 12,
    EXHAUST = 1 << 13,
    CODE = 1 << 14,        /* too short to be believed without its values */
    LONE_LETTER = 1 << 15, /* a unit only where one is expected */
    NAMES_UNITS = 1 << 16,
    NAMES_VALUES = 1 << 17,
    IDENTIFIER = 1 << 18,
    /* These say something about the whole file. */
    WEATHER_FILE = 1 << 19,    /* EPW or TMY3 */
    WEATHER_STATION = 1 << 20, /* its "inside" is the console itself */
    INCH_POUND = 1 << 21,
    TITLE_ROW = 1 << 22,
    ROOM = 1 << 23, /* says which air, and no more */
                    /* These are of a header, not of a word. */
    UNKNOWN_WORD = 1 << 24,
    OWN_RESULT = 1 << 25,
    PLACES = SUPPLY | RETURN | OUTDOOR | INDOOR | MIXED | EXHAUST
};

typedef enum { NO_PART, STAMP, YEAR, MONTH, DAY, DAY_OF_YEAR, HOUR, MINUTE, TIME_PARTS } time_part;

/* One meaning of a word. */
typedef struct sense {
    psychro_property slot;
    uint32_t traits;
    const unit *in;
    time_part part;
    const struct sense *next; /* another meaning of the same word */
} sense;

/* Both are called before any thread starts, and what they add stays for good. */
void load_vocabulary(void);
bool add_vocabulary(span text, problem *refusal);

typedef struct {
    const sense *senses; /* NULL where there is no match */
    size_t length;
    size_t spelt; /* of that, what the vocabulary spells out before a "*" */
} word_match;

/* The longest word at `at` that ends with a token or, with `compounds`, is followed by another
 * (Raumtemperatur). */
word_match longest_word(const folded_text *text, size_t at, bool compounds);

#endif
