/* Folds a header into tokens, and matches runs of them against the vocabulary and the units. */
#include "table/words.h"

#include "quantities/unit_names.h"

enum { MAX_FOLDED = 240, LONGEST_UNIT_TOKENS = 4, SHORTEST_STEM = 3, SHORTEST_ENDING = 7 };

typedef struct {
    size_t length;
    char letter[MAX_FOLDED];
    bool starts[MAX_FOLDED + 1]; /* a token starts here */
    const char *source[MAX_FOLDED], *source_end[MAX_FOLDED];
} folded;

/* The plain form of the character at the front of the text; "" for punctuation. */
static const char *plain_form(span text, char room[2]) {
    static const char latin[] =
        "aaaaaaaceeeeiiiidnooooo ouuuuy  aaaaaaaceeeeiiiidnooooo ouuuuy y"; /* U+00C0 to U+00FF */
    room[0] = (char)(is_letter(*text.at) || is_digit(*text.at) || *text.at == '%' ? lower(*text.at) : 0);
    room[1] = '\0';
    if (starts_with(text, "\u00b0") || starts_with(text, "\u00ba") || starts_with(text, "\u02da")) {
        return "~";
    }
    if (starts_with(text, "\u2103") || starts_with(text, "\u2109")) {
        return starts_with(text, "\u2103") ? "~c" : "~f";
    }
    if (starts_with(text, "\u00df")) {
        return "ss";
    }
    if (starts_with(text, "\u00b3")) {
        return "3";
    }
    if (*text.at == '\xc3' && text.length > 1 && latin[text.at[1] & 0x3f] != ' ' &&
        !starts_with(text, "\u00c2\u00b0")) {
        room[0] = latin[text.at[1] & 0x3f];
    }
    return room;
}

static bool is_upper(char byte) {
    return byte >= 'A' && byte <= 'Z';
}

/* Tokens part at punctuation, at a capital (OaTemp, RHAvg), and between letters, digits and signs. */
static void fold(span text, folded *into) {
    bool after_gap = true;
    into->length = 0;
    for (const char *at = text.at, *end = at + text.length; at < end && into->length + 2 <= MAX_FOLDED;) {
        char room[2];
        const char *plain = plain_form(span_between(at, end), room);
        const size_t width = utf8_length(at, end) ? utf8_length(at, end) : 1;
        const bool capital = is_upper(*at) && at > text.at &&
                             (!is_upper(at[-1]) || (at + 1 < end && is_letter(at[1]) && !is_upper(at[1])));
        const bool combining = *at == '\xcc'; /* an accent written after its letter */
        for (size_t k = 0; plain[k]; k++, into->length++) {
            const size_t i = into->length;
            const bool other_class = i > 0 && (is_letter(plain[k]) != is_letter(into->letter[i - 1]) ||
                                               is_digit(plain[k]) != is_digit(into->letter[i - 1]));
            into->letter[i] = plain[k];
            into->starts[i] = other_class || (k == 0 && (after_gap || capital));
            into->source[i] = at;
            into->source_end[i] = at + width;
        }
        after_gap = !plain[0] && !combining;
        at += width;
    }
    into->starts[into->length] = true;
}

static size_t token_end(const folded *text, size_t at) {
    do {
        at++;
    } while (!text->starts[at]);
    return at;
}

typedef struct {
    const word_entry *entry;
    size_t length;
} match;

/* The longest word at `at` that ends with a token or, with `stems`, starts a compound (Raumtemperatur). */
static match longest_word(const folded *text, size_t at, bool stems) {
    match best = {0};
    for (size_t i = 0; i < word_entry_count; i++) {
        span words = span_of(word_entries[i].words);
        for (span word; next_part(&words, ' ', &word);) {
            if (*word.at == text->letter[at] && word.length > best.length && word.length <= text->length - at &&
                memcmp(word.at, text->letter + at, word.length) == 0 &&
                (text->starts[at + word.length] ||
                 (stems && word.length >= SHORTEST_STEM &&
                  longest_word(text, at + word.length, false).length >= SHORTEST_STEM))) {
                best = (match){&word_entries[i], word.length};
            }
        }
    }
    return best;
}

typedef struct {
    uint32_t strong, weak; /* bits of the slots named */
    uint32_t traits, weak_traits;
    int last; /* the slot that the last word names */
} findings;

static void note(findings *found, const word_entry *entry) {
    const bool weak = entry->traits & WEAK;
    *(weak ? &found->weak_traits : &found->traits) |= entry->traits;
    *(weak ? &found->weak : &found->strong) |= entry->slot == NO_SLOT ? 0 : JUST(entry->slot);
}

static findings scan_words(const folded *text) {
    findings found = {.last = NO_SLOT};
    for (size_t at = 0; at < text->length;) {
        match word = longest_word(text, at, true);
        if (!word.entry) { /* an unknown compound may still end in a long known word */
            const size_t end = token_end(text, at);
            found.traits |= is_letter(text->letter[at]) && end - at > 1 ? UNKNOWN_WORD : 0;
            while (++at < end && (end - at < SHORTEST_ENDING ||
                                  (word = longest_word(text, at, false)).length < SHORTEST_ENDING)) {
                word = (match){0};
            }
        }
        if (word.entry) {
            note(&found, word.entry);
        }
        found.last = word.entry ? word.entry->slot : NO_SLOT;
        at += word.length;
    }
    return found;
}

/* A lone C, F or K is a unit after a bracket, a comma or a name, but not in "Room C". */
static bool lone_letter_is_unit(const folded *text, size_t at, span header) {
    const char *before = text->source[at];
    while (before > header.at && before[-1] == ' ') {
        before--;
    }
    if (at == 0 || strchr("([,/:=;\t", before[-1])) {
        return at > 0 || text->length == 1;
    }
    folded earlier = *text;
    earlier.length = at;
    for (size_t start = 0; start < at; start++) {
        const match word = text->starts[start] ? longest_word(&earlier, start, false) : (match){0};
        if (word.entry && start + word.length == at &&
            (word.entry->slot != NO_SLOT || (word.entry->traits & NAMES_UNITS))) {
            return true;
        }
    }
    const match whole = at >= 4 ? longest_word(text, at - 4, false) : (match){0};
    return whole.entry && whole.entry->slot == PSYCHRO_DRY_BULB && whole.length == 5; /* AirTC */
}

static const unit *unit_in_folded(const folded *text, span header, dimension measures) {
    for (size_t at = 0; at < text->length; at = token_end(text, at)) {
        const unit *longest = NULL;
        size_t end = at;
        for (int tokens = 0; tokens < LONGEST_UNIT_TOKENS && end < text->length && !is_digit(text->letter[at]);
             tokens++) {
            end = token_end(text, end);
            const unit *found = find_unit(span_between(text->source[at], text->source_end[end - 1]));
            const bool lone = end - at == 1 && measures == DIM_TEMPERATURE;
            const bool preposition =
                measures == DIM_LENGTH && same_word((span){text->letter + at, end - at}, "in");
            if (found && found->measures == measures && !found->difference && !preposition &&
                (!lone || lone_letter_is_unit(text, at, header))) {
                longest = found;
            }
        }
        if (longest) {
            return longest;
        }
    }
    return NULL;
}

const unit *unit_in_header(span header, dimension measures) {
    folded text;
    fold(header, &text);
    return unit_in_folded(&text, header, measures);
}

/* "Dew point temperature" is a dew point. Where a header names two things, its unit decides, and
 * where it has both units, as when it quotes the type of a logger, its last word. */
static int choose_slot(uint32_t slots, int last, const folded *text, span header) {
    static const int specific_first[] = {PSYCHRO_DEW_POINT, PSYCHRO_WET_BULB, PSYCHRO_HUMIDITY_RATIO};
    for (size_t i = 0; i < COUNT_OF(specific_first); i++) {
        if (slots & JUST(specific_first[i])) {
            return specific_first[i];
        }
    }
    if (!(slots & (slots - 1))) {
        return slots ? __builtin_ctzll(slots) : NO_SLOT;
    }
    int chosen = NO_SLOT;
    int with_unit = 0;
    for (; slots; slots &= slots - 1) {
        if (unit_in_folded(text, header, property_specs[__builtin_ctzll(slots)].measures->si->measures)) {
            chosen = __builtin_ctzll(slots);
            with_unit++;
        }
    }
    return with_unit == 1 ? chosen : with_unit > 1 ? last : NO_SLOT;
}

meaning read_header(span header) {
    folded text;
    fold(header, &text);
    const findings found = scan_words(&text);
    meaning result = {choose_slot(found.strong ? found.strong : found.weak, found.last, &text, header),
                      found.traits};
    if (!found.strong && found.weak) {
        const bool bar_is_unit = found.weak_traits & SEA_LEVEL && text.length > strlen("bar");
        result.traits |= found.weak_traits & ~(bar_is_unit ? (uint32_t)SEA_LEVEL : 0);
    }
    if (result.slot == PSYCHRO_RELATIVE_HUMIDITY && unit_in_folded(&text, header, DIM_DENSITY)) {
        result.traits |= NOT_AIR;
    }
    if (result.slot == PSYCHRO_RELATIVE_HUMIDITY && unit_in_folded(&text, header, DIM_MASS_RATIO)) {
        result.slot = PSYCHRO_HUMIDITY_RATIO;
    }
    if (result.slot == NO_SLOT && !(found.traits & UNKNOWN_WORD) &&
        unit_in_folded(&text, header, DIM_MASS_RATIO)) {
        result.slot = PSYCHRO_HUMIDITY_RATIO;
    }
    return result;
}
