#include "table/words/phrase.h"

enum { SHORTEST_ENDING = 4, SHORTEST_PREFIX = 3 };

/* A known word, or a token that is none. */
typedef struct {
    const sense *senses;
    size_t start, end;
    size_t spelt;
} piece;

typedef struct {
    span header;
    folded_text text;
    size_t count;
    piece pieces[MAX_FOLDED];
} sentence;

static const sense *naming_sense(const sense *senses, bool as_code) {
    while (senses && (senses->slot == PSYCHRO_NO_PROPERTY || ((senses->traits & CODE) != 0) != as_code)) {
        senses = senses->next;
    }
    return senses;
}

/* An unknown compound may still end in a name, as "kitchentemp" does. */
static size_t known_ending(const folded_text *text, size_t at, size_t end) {
    for (size_t start = at + SHORTEST_PREFIX; start + SHORTEST_ENDING <= end; start++) {
        const word_match word = longest_word(text, start, false);
        if (word.length >= SHORTEST_ENDING && naming_sense(word.senses, false)) {
            return start;
        }
    }
    return end;
}

static void parse(span header, sentence *into) {
    const folded_text *text = &into->text;
    into->header = header;
    into->count = 0;
    fold_header(header, &into->text);
    for (size_t at = 0; at < text->length; at = into->pieces[into->count++].end) {
        const word_match word = longest_word(text, at, true);
        into->pieces[into->count] =
            (piece){word.senses, at,
                    word.senses ? at + word.length : known_ending(text, at, token_end(text, at)), word.spelt};
    }
}

static bool is_number(const sentence *all, size_t index) {
    return !all->pieces[index].senses && is_digit(all->text.letter[all->pieces[index].start]);
}

static bool has_sense(const sense *senses, uint32_t traits) {
    while (senses && !(senses->traits & traits)) {
        senses = senses->next;
    }
    return senses != NULL;
}

static bool has_unit(const sense *senses) {
    while (senses && !senses->in) {
        senses = senses->next;
    }
    return senses != NULL;
}

static bool is_filler(const sense *senses) {
    while (senses &&
           (senses->slot != PSYCHRO_NO_PROPERTY || senses->traits || senses->in || senses->part != NO_PART)) {
        senses = senses->next;
    }
    return senses != NULL;
}

/* A lone C, F or K is a unit after a bracket, a comma or a name, but not in "Room C". */
static bool expects_unit(const sentence *all, size_t index) {
    const char *before = all->text.source[all->pieces[index].start];
    while (before > all->header.at &&
           (before[-1] == ' ' || before[-1] == '?' || before[-1] == '*' || (unsigned char)before[-1] >= 0x80)) {
        before--;
    }
    if (index == 0 || before == all->header.at) {
        return all->count == 1;
    }
    const sense *earlier = all->pieces[index - 1].senses;
    return strchr("([,/:=;\t", before[-1]) || naming_sense(earlier, false) || naming_sense(earlier, true) ||
           has_sense(earlier, NAMES_UNITS | AVERAGED | OF_AIR);
}

/* The piece that names the column by a code, where no word does. A code that is also a word, as SP is a set
 * point, counts only with nothing but units beside it; one that is also a unit, only in front. */
static size_t code_piece(const sentence *all) {
    size_t other_words = 0;
    for (size_t i = 0; i < all->count; i++) {
        if (naming_sense(all->pieces[i].senses, false)) {
            return all->count;
        }
        other_words += !has_unit(all->pieces[i].senses);
    }
    for (size_t i = 0; i < all->count; i++) {
        const sense *senses = all->pieces[i].senses;
        const bool is_rival =
            has_sense(senses, NEVER) || is_filler(senses) ? other_words > 1 : has_unit(senses) && i > 0;
        const bool is_per_hour = i > 0 && all->text.source[all->pieces[i].start][-1] == '/' &&
                                 all->text.letter[all->pieces[i].start] == 'h';
        if (naming_sense(senses, true) && !is_rival && !is_per_hour) {
            return i;
        }
    }
    return all->count;
}

/* "min" after a number is minutes, and "in" before a unit is a preposition. */
static bool is_idle(const sentence *all, size_t index) {
    const piece *here = &all->pieces[index];
    const span word = {all->text.letter + here->start, here->end - here->start};
    const bool after_number =
        index > 0 && is_number(all, index - 1) && all->text.source[here->start][-1] != '_';
    const bool before_unit =
        index + 1 < all->count &&
        (has_unit(here[1].senses) || (is_number(all, index + 1) && all->text.letter[here[1].start] == '0'));
    return (after_number && word_index(word, "min minute minutes") >= 0) ||
           (before_unit && word_index(word, "in en") >= 0 && all->text.source_end[here->end - 1][0] == ' ' &&
            !strchr("([", all->text.source_end[here->end - 1][1]));
}

static const sense *chosen_sense(const sentence *all, size_t index, size_t code) {
    if (index == code) {
        return naming_sense(all->pieces[index].senses, true);
    }
    const sense *time = NULL;
    for (const sense *each = all->pieces[index].senses; each; each = each->next) {
        if (each->part != NO_PART) {
            time = each;
        } else if (!(each->traits & CODE) && (!(each->traits & LONE_LETTER) || expects_unit(all, index))) {
            return each;
        }
    }
    return time;
}

bool has_tag(const meaning *says, uint32_t hash) {
    for (size_t i = 0; i < says->tag_count; i++) {
        if (says->tags[i].hash == hash) {
            return true;
        }
    }
    return false;
}

void add_tag(meaning *says, tag added) {
    if (says->tag_count < MAX_TAGS && !has_tag(says, added.hash)) {
        says->tags[says->tag_count++] = added;
    }
}

/* FNV-1a. A number loses its leading zeros. */
static tag tag_of(const sentence *all, size_t index) {
    const piece *here = &all->pieces[index];
    tag made = {2166136261U, is_number(all, index), source_of(&all->text, here->start, here->end)};
    size_t at = here->start;
    while (at + 1 < here->end && all->text.letter[at] == '0') {
        at++;
    }
    for (; at < here->end; at++) {
        made.hash = (made.hash ^ (unsigned char)all->text.letter[at]) * 16777619U;
    }
    return made;
}

const unit *unit_in(const meaning *says, dimension measures) {
    for (size_t i = 0; i < COUNT_OF(says->units) && says->units[i]; i++) {
        if (says->units[i]->measures == measures) {
            return says->units[i];
        }
    }
    return NULL;
}

static void add_unit(meaning *says, const unit *in) {
    size_t free = 0;
    while (free < COUNT_OF(says->units) && says->units[free]) {
        free++;
    }
    if (in && free < COUNT_OF(says->units) && !unit_in(says, in->measures)) {
        says->units[free] = in;
    }
}

/* "0.1" or "0,01" before a unit. Returns the number of pieces that it takes. */
static size_t read_scale(const sentence *all, size_t index, meaning *says) {
    const span rest =
        span_between(all->text.source[all->pieces[index].start], all->header.at + all->header.length);
    const bool is_tenth = starts_with(rest, "0.1") || starts_with(rest, "0,1");
    const bool is_hundredth = starts_with(rest, "0.01") || starts_with(rest, "0,01");
    if (index + 2 >= all->count || !(is_tenth || is_hundredth) || !has_unit(all->pieces[index + 2].senses) ||
        all->pieces[index + 1].end - all->pieces[index + 1].start != (is_tenth ? 1U : 2U) ||
        all->pieces[index + 2].end - all->pieces[index + 2].start == 1) {
        return 0;
    }
    says->scale = is_tenth ? 0.1 : 0.01;
    return 2;
}

typedef struct {
    properties named;
    size_t names;
    psychro_property last;
    bool has_stamp_word;
    bool says_sea_level; /* in so many words, and not only by a name such as "barometer" */
} findings;

static void note_piece(const sentence *all, size_t index, const sense *word, meaning *says, findings *found) {
    const tag own = tag_of(all, index);
    for (const sense *each = all->pieces[index].senses; each; each = each->next) {
        says->part = says->part <= STAMP && each->part != NO_PART ? each->part : says->part;
    }
    if (!word || (word->part > STAMP) || (word->traits & (EQUIPMENT | ROOM))) {
        add_tag(says, own);
        says->traits |= !word && !own.is_number && own.text.length > 1 ? UNKNOWN_WORD : 0;
    }
    if (!word) {
        return;
    }
    if (word->traits & PLACES) {
        add_tag(says, (tag){word->traits & PLACES, false, own.text});
    }
    says->traits |= word->traits;
    for (size_t at = all->pieces[index].start; at < all->pieces[index].start + all->pieces[index].spelt; at++) {
        says->known_bytes += (unsigned char)*all->text.source[at] >= 0x80;
    }
    add_unit(says, word->in);
    found->has_stamp_word |= word->part == STAMP && word_index(own.text, "time date") >= 0;
    found->says_sea_level |= (word->traits & SEA_LEVEL) && word->slot == PSYCHRO_NO_PROPERTY;
    found->named |= word->slot != PSYCHRO_NO_PROPERTY ? JUST(word->slot) : 0;
    found->names += word->slot != PSYCHRO_NO_PROPERTY;
    found->last = word->slot != PSYCHRO_NO_PROPERTY ? word->slot : found->last;
}

/* "Dew point temperature" is a dew point. Where a header names two other things, as when it quotes the type of
 * a logger, its unit decides, and where it has both units or neither, its last name. */
static psychro_property choose_slot(const findings *found, const meaning *says) {
    const properties general = JUST(PSYCHRO_DRY_BULB) | JUST(PSYCHRO_RELATIVE_HUMIDITY) |
                               JUST(PSYCHRO_PRESSURE) | JUST(PSYCHRO_ALTITUDE);
    if (found->named & ~general) {
        return first_of(found->named & ~general);
    }
    properties with_unit = 0;
    EACH_PROPERTY (slot, found->named) {
        with_unit |= unit_in(says, dimension_of(slot)) && slot != PSYCHRO_ALTITUDE ? JUST(slot) : 0;
    }
    if (size_of_set(with_unit) == 1) {
        return first_of(with_unit);
    }
    return found->last == PSYCHRO_ALTITUDE && (found->named & JUST(PSYCHRO_DRY_BULB)) ? PSYCHRO_DRY_BULB
                                                                                      : found->last;
}

static const psychro_property usual_for_unit[] = {PSYCHRO_DRY_BULB, PSYCHRO_HUMIDITY_RATIO, PSYCHRO_PRESSURE,
                                                  PSYCHRO_RELATIVE_HUMIDITY};

static psychro_property slot_by_unit(const meaning *says) {
    for (size_t i = 0; i < COUNT_OF(usual_for_unit); i++) {
        if (unit_in(says, dimension_of(usual_for_unit[i]))) {
            return usual_for_unit[i];
        }
    }
    return PSYCHRO_NO_PROPERTY;
}

psychro_property slot_for_unit(const unit *in) {
    return slot_by_unit(&(meaning){.units = {in}});
}

meaning read_header(span header) {
    sentence all;
    meaning says = {0};
    findings found = {.last = PSYCHRO_NO_PROPERTY};
    parse(header, &all);
    const size_t code = code_piece(&all);
    for (size_t i = 0; i < all.count; i++) {
        const size_t scale = read_scale(&all, i, &says);
        if (scale > 0) {
            i += scale - 1;
        } else if (!is_idle(&all, i)) {
            note_piece(&all, i, chosen_sense(&all, i, code), &says, &found);
        }
    }
    says.slot = found.named ? choose_slot(&found, &says) : slot_by_unit(&says);
    says.named = code < all.count ? BY_CODE : BY_NAME;
    if (!found.named) {
        says.named = says.slot != PSYCHRO_NO_PROPERTY ? BY_UNIT : UNNAMED;
    }
    if ((says.traits & AT_STATION) && !found.says_sea_level && found.names > 1) {
        says.traits &= ~(uint32_t)SEA_LEVEL;
    }
    says.traits |= found.named && found.has_stamp_word ? NEVER : 0; /* the time of a maximum, say */
    if (says.slot == PSYCHRO_RELATIVE_HUMIDITY && !unit_in(&says, DIM_FRACTION)) {
        says.slot = unit_in(&says, DIM_DENSITY) ? PSYCHRO_ABSOLUTE_HUMIDITY : says.slot;
    }
    if ((says.slot == PSYCHRO_RELATIVE_HUMIDITY || says.slot == PSYCHRO_ABSOLUTE_HUMIDITY) &&
        unit_in(&says, DIM_MASS_RATIO)) {
        says.slot = PSYCHRO_HUMIDITY_RATIO; /* which the trade calls absolute humidity */
    }
    return says;
}

span after_word_for(span text, psychro_property slot) {
    sentence all;
    parse(text, &all);
    for (size_t i = 0; i < all.count; i++) {
        const sense *word = naming_sense(all.pieces[i].senses, false);
        if (word && word->slot == slot) {
            return span_between(all.text.source_end[all.pieces[i].end - 1], text.at + text.length);
        }
    }
    return (span){NULL, 0};
}
