/* What a column's header says. */
#ifndef API_TABLE_WORDS_PHRASE_H
#define API_TABLE_WORDS_PHRASE_H

#include "table/words/vocabulary.h"

typedef enum { UNNAMED, BY_UNIT, BY_CODE, BY_NAME } naming;

/* A word or number that says which air, and not which property: "supply", "kitchen", "2". */
typedef struct {
    uint32_t hash; /* the same for every word of one place */
    bool is_number;
    span text;
} tag;

enum { MAX_TAGS = 14 };

typedef struct {
    psychro_property slot; /* the input that it names, or PSYCHRO_NO_PROPERTY */
    naming named;
    uint32_t traits;
    time_part part;
    const unit *units[3]; /* the first of each dimension that it mentions */
    bool other_unit;      /* a row of units gives it one that does not fit its name */
    double scale;         /* 0.1 for "(0.1 degC)"; else 0 */
    size_t known_bytes;   /* in whole words that are not ASCII: the evidence for an encoding */
    size_t tag_count;
    tag tags[MAX_TAGS];
} meaning;

/* The tags point into `header`. */
meaning read_header(span header);

/* NULL where it mentions none of that dimension. */
const unit *unit_in(const meaning *says, dimension measures);

/* What a column with this unit and no name most likely is; or PSYCHRO_NO_PROPERTY. */
psychro_property slot_for_unit(const unit *in);

void add_tag(meaning *says, tag added);
bool has_tag(const meaning *says, uint32_t hash);

/* The text that follows the first word for this input; its `at` is NULL where there is no such word. */
span after_word_for(span text, psychro_property slot);

static inline dimension dimension_of(psychro_property slot) {
    return quantity_of(slot)->si->measures;
}

static inline bool is_moisture(psychro_property slot) {
    return slot > PSYCHRO_DRY_BULB && !(property_specs[slot].roles & (SITE | COMPANION));
}

#endif
