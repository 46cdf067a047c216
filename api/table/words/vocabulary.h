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
    ROOM = 1 << 23,  /* says which air, and no more */
    THING = 1 << 24, /* with NEVER: a battery or the wind, after which a place may be named */
    OTHER =
        1 << 25, /* another measure or a machine, such as sound or a pump, whose pressure is no barometer's */
    WEATHER = 1 << 26, /* only a weather record has a column of it */
    KEY = 1 << 27,     /* a code by which its set is recognised */
    WIND = 1 << 28,    /* its speed */
    GLOBE = 1 << 29,
    PLACES = SUPPLY | RETURN | OUTDOOR | INDOOR | MIXED | EXHAUST
};

/* These are of a header, not of a word. */
#define UNKNOWN_WORD (1U << 30)
#define OWN_RESULT (1U << 31)

typedef enum { NO_PART, STAMP, YEAR, MONTH, DAY, DAY_OF_YEAR, HOUR, MINUTE, SECOND, TIME_PARTS } time_part;

/* Or a set point, a flag or an index. */
static inline bool is_statistic(uint32_t traits) {
    return (traits & NEVER) && !(traits & THING);
}

static inline bool is_moisture(psychro_property slot) {
    return slot > PSYCHRO_DRY_BULB && !(property_specs[slot].roles & (SITE | COMPANION));
}

/* One meaning of a word. */
typedef struct sense {
    psychro_property slot;
    uint32_t traits;
    const unit *in;
    time_part part;
    double scale;             /* 0.1 for a code in tenths; else 0 */
    size_t set;               /* of codes, from 1; 0 for a word that always counts */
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

/* The meanings of a word for a temperature or a moisture that is one letter away from this token; or NULL. */
const sense *near_word(const folded_text *text, size_t at);

enum { MOST_CODE_SETS = 32 };

/* What a whole header means in each set of codes that has it; or NULL. */
const sense *senses_in_sets(span header);

#endif
