/* The words stand in a tree of letters, so the time to read a header does not grow with their number. */
#include "table/words/vocabulary.h"

#include "base/embedded.h"
#include "quantities/unit_names.h"

extern const embedded_file vocabulary_files[];

enum { MAX_NODES = 40000, MAX_SENSES = 6000, SHORTEST_STEM = 3, LONG_STEM = 8 };

typedef struct {
    uint16_t child, sibling; /* 0 for none */
    uint16_t senses;         /* from 1 */
    char letter;
    bool any_ending;
} node;

static node nodes[MAX_NODES];
static sense senses[MAX_SENSES];
static uint16_t by_first_letter[256];
static size_t node_count = 1;
static size_t sense_count = 1;

static size_t child_of(size_t parent, char letter) {
    size_t child = parent == 0 ? by_first_letter[(unsigned char)letter] : nodes[parent].child;
    while (child != 0 && nodes[child].letter != letter) {
        child = nodes[child].sibling;
    }
    return child;
}

static bool add_word(span word, sense meaning) {
    folded_text text;
    size_t at = 0;
    fold_header(word, &text);
    if (text.length == 0 || node_count + text.length > MAX_NODES || sense_count == MAX_SENSES) {
        return false;
    }
    for (size_t i = 0; i < text.length; i++) {
        size_t child = child_of(at, text.letter[i]);
        if (child == 0) {
            uint16_t *first = at == 0 ? &by_first_letter[(unsigned char)text.letter[i]] : &nodes[at].child;
            child = node_count++;
            nodes[child] = (node){.sibling = *first, .letter = text.letter[i]};
            *first = (uint16_t)child;
        }
        at = child;
    }
    meaning.next = nodes[at].senses ? &senses[nodes[at].senses] : NULL; /* so a later line comes first */
    senses[sense_count] = meaning;
    nodes[at].senses = (uint16_t)sense_count++;
    nodes[at].any_ending |= word.at[word.length - 1] == '*';
    return true;
}

static bool add_to_meaning(span name, sense *meaning) {
    /* In the order of their bits. */
    static const char traits[] =
        "never material equipment sea_level station averaged daily air supply return outdoor indoor mixed "
        "exhaust "
        "code letter names_units value identifier weather_file weather_station inch_pound title room";
    const int trait = word_index(name, traits);
    const int part = word_index(name, "filler time year month day day_of_year hour minute");
    const param_spec *property = match_name(name, &input_group);
    if (trait >= 0) {
        meaning->traits |= 1U << trait;
    } else if (part >= 0) {
        meaning->part = (time_part)part;
    } else if (property) {
        meaning->slot = property_of(property);
    } else {
        meaning->in = find_unit(name);
        return meaning->in != NULL;
    }
    return true;
}

static bool add_line(span line, size_t number, problem *refusal) {
    sense meaning = {.slot = PSYCHRO_NO_PROPERTY};
    span names = line;
    next_part(&line, ':', &names);
    if (trimmed(line).length == 0 || trimmed(names).length == 0) {
        return fail(refusal, PROBLEM_INVALID_VALUE, NULL,
                    "Line %zu: write a meaning, a colon and its words, as in \"dry_bulb: lampo\".", number);
    }
    for (span name; next_part(&names, ' ', &name);) {
        if (name.length > 0 && !add_to_meaning(name, &meaning)) {
            return fail(refusal, PROBLEM_INVALID_VALUE, NULL,
                        "Line %zu: \"%.*s\" is no input, unit or class of words.", number, QUOTED(name));
        }
    }
    for (span word; next_part(&line, ' ', &word);) {
        if (word.length > 0 && !add_word(word, meaning)) {
            return fail(refusal, PROBLEM_INVALID_VALUE, NULL,
                        "Line %zu: \"%.*s\" has no letters, or there are over %d words.", number, QUOTED(word),
                        MAX_SENSES);
        }
    }
    return true;
}

bool add_vocabulary(span text, problem *refusal) {
    span line;
    if (!is_utf8(text)) {
        return fail(refusal, PROBLEM_INVALID_VALUE, NULL, "Save it as UTF-8.");
    }
    text = without_bom(text);
    for (size_t number = 1; next_line(&text, &line); number++) {
        line = trimmed(line);
        if (line.length > 0 && *line.at != '#' && !add_line(line, number, refusal)) {
            return false;
        }
    }
    return true;
}

void load_vocabulary(void) {
    problem unused; /* a test holds the project's own file to the same rules */
    if (sense_count == 1) {
        add_vocabulary((span){vocabulary_files[0].bytes, vocabulary_files[0].size}, &unused);
    }
}

/* A short stem needs a known word after it. A long one, such as "temperature", stands with any word. */
static bool starts_compound(const folded_text *text, size_t at, size_t length, const sense *stem) {
    const size_t rest = token_end(text, at + length - 1) - (at + length);
    if (length >= LONG_STEM && rest >= SHORTEST_STEM) {
        return true;
    }
    const size_t next = length >= SHORTEST_STEM ? longest_word(text, at + length, false).length : 0;
    const size_t shortest =
        stem->slot != PSYCHRO_NO_PROPERTY ? 2 : SHORTEST_STEM; /* "tempin", but not "cellar" */
    return next >= shortest && length + next >= 2 * SHORTEST_STEM;
}

word_match longest_word(const folded_text *text, size_t at, bool compounds) {
    word_match best = {0};
    size_t here = 0;
    for (size_t end = at + 1; end <= text->length && (here = child_of(here, text->letter[end - 1])) != 0;
         end++) {
        if (nodes[here].senses == 0) {
            continue;
        }
        if (text->starts[end] || (compounds && !nodes[here].any_ending &&
                                  starts_compound(text, at, end - at, &senses[nodes[here].senses]))) {
            best = (word_match){&senses[nodes[here].senses], end - at, end - at};
        } else if (nodes[here].any_ending) {
            best = (word_match){&senses[nodes[here].senses], token_end(text, end - 1) - at, end - at};
        }
    }
    return best;
}
