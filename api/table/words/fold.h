/* Folds a header into plain lower-case tokens, in any script. */
#ifndef API_TABLE_WORDS_FOLD_H
#define API_TABLE_WORDS_FOLD_H

#include "base/text.h"

enum { MAX_FOLDED = 320 };

/* Latin letters lose their accents, and a degree sign becomes "~". Other scripts stay UTF-8. */
typedef struct {
    size_t length;
    char letter[MAX_FOLDED];
    bool starts[MAX_FOLDED + 1];                             /* a token starts here */
    const char *source[MAX_FOLDED], *source_end[MAX_FOLDED]; /* the character that each byte came from */
} folded_text;

/* Tokens part at punctuation, at a capital (OaTemp, RHAvg), between letters, digits and signs, and around each
 * character of a script that has no spaces. What does not fit is left out. */
void fold_header(span text, folded_text *into);

size_t token_end(const folded_text *text, size_t at);

/* The header's own text for the folded bytes from `start` up to `end`. */
static inline span source_of(const folded_text *text, size_t start, size_t end) {
    return span_between(text->source[start], text->source_end[end - 1]);
}

#endif
