#include "base/arena.h"

#include "base/blocks.h"

#include <setjmp.h>
#include <stdlib.h>

enum { FIRST_BLOCK = 1000, LARGEST_BLOCK = 1 << 20, ALIGNMENT = 8 };

typedef struct block {
    struct block *earlier;
    size_t size;
    double room[];
} block;

static _Thread_local struct {
    bool open, over_limit;
    jmp_buf *abandon; /* set while jansson parses */
    block *newest;
    char *next;
    size_t left, total, limit;
} arena;

static size_t next_block_size(void) {
    if (arena.total == 0) {
        return FIRST_BLOCK;
    }
    return arena.total < LARGEST_BLOCK ? 2 * arena.total : LARGEST_BLOCK - sizeof(block);
}

static bool add_block(size_t needed) {
    const size_t usual = next_block_size();
    const size_t size = needed > usual ? needed : usual;
    arena.over_limit |= size > arena.limit - arena.total;
    block *added = arena.over_limit ? NULL : take_block(sizeof(block) + size);
    if (!added) {
        return false;
    }
    added->earlier = arena.newest;
    added->size = sizeof(block) + size;
    arena.newest = added;
    arena.next = (char *)added->room;
    arena.left = size;
    arena.total += size;
    return true;
}

void *arena_allocate(size_t size) {
    size = size > 0 ? (size + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT : ALIGNMENT;
    if (size > arena.left && !add_block(size)) {
        return NULL;
    }
    void *memory = arena.next;
    arena.next += size;
    arena.left -= size;
    return memory;
}

/* jansson's lexer ignores a failed allocation and reads on with a cut-off token, so the parse is abandoned
 * instead. Nothing leaks: the arena owns all that it made. */
static void *allocate_for_jansson(size_t size) {
    void *memory = arena.open ? arena_allocate(size) : malloc(size);
    if (!memory && arena.abandon) {
        longjmp(*arena.abandon, 1);
    }
    return memory;
}

static void free_for_jansson(void *memory) {
    if (!arena.open) {
        free(memory);
    }
}

void arena_install(void) {
    json_set_alloc_funcs(allocate_for_jansson, free_for_jansson);
    json_object_seed(0);
}

void arena_open(size_t limit) {
    memset(&arena, 0, sizeof arena);
    arena.open = true;
    arena.limit = limit;
}

arena_place arena_mark(size_t room) {
    if (room > arena.left) {
        add_block(room); /* if that fails, so will what needs the room */
    }
    return (arena_place){arena.newest, arena.next, arena.left, arena.total};
}

void arena_rewind(arena_place mark) {
    while (arena.newest != mark.block) {
        block *earlier = arena.newest->earlier;
        give_block(arena.newest, arena.newest->size);
        arena.newest = earlier;
    }
    arena.next = mark.next;
    arena.left = mark.left;
    arena.total = mark.total;
}

void arena_close(void) {
    arena_rewind((arena_place){0});
    arena.open = false;
}

bool fail_arena(problem *refusal) {
    if (!arena.over_limit) {
        return fail_no_memory(refusal);
    }
    return fail(
        refusal, PROBLEM_TOO_LARGE, NULL,
        "This request has too many parts: reading it would take over %zu MiB. Send it in smaller pieces.",
        arena.limit >> 20);
}

/* Python and JavaScript libraries write NaN and Infinity, which JSON lacks. Each becomes a string of the same
 * length, so that a fault keeps its place: a missing reading, or one that fails alone. */
static span with_words_quoted(span text) {
    static const char *const words[][2] = {
        {"NaN", "\"\" "}, {"Infinity", "\"infin.\""}, {"-Infinity", "\"-infin.\""}};
    const bool has_any = memmem(text.at, text.length, "NaN", 3) || memmem(text.at, text.length, "Infinity", 8);
    char *copy = has_any ? arena_allocate(text.length) : NULL;
    if (!copy) {
        return has_any ? (span){0} : text;
    }
    memcpy(copy, text.at, text.length);
    bool in_string = false;
    for (size_t i = 0; i < text.length; i++) {
        in_string ^= text.at[i] == '"';
        i += in_string && text.at[i] == '\\';
        for (size_t k = 0; k < COUNT_OF(words) && !in_string; k++) {
            if (starts_with(span_from(text, i), words[k][0])) {
                memcpy(copy + i, words[k][1], strlen(words[k][1]));
                i += strlen(words[k][0]) - 1;
            }
        }
    }
    return (span){copy, text.length};
}

static json_t *parse_strictly(span text, size_t flags, const char *field, problem *refusal) {
    jmp_buf abandon;
    if (setjmp(abandon) != 0) {
        arena.abandon = NULL;
        fail_arena(refusal);
        return NULL;
    }
    json_error_t error;
    arena.abandon = &abandon;
    json_t *json =
        json_loadb(text.at, text.length, flags | JSON_REJECT_DUPLICATES | JSON_DECODE_INT_AS_REAL, &error);
    arena.abandon = NULL;
    if (!json) {
        fail(refusal, field ? PROBLEM_INVALID_VALUE : PROBLEM_MALFORMED_BODY, field,
             "%s is not valid JSON: %s, at line %d, column %d.", field ? field : "The body", error.text,
             error.line, error.column);
    }
    return json;
}

static json_t *parse(span text, size_t flags, const char *field, problem *refusal) {
    const span strict = with_words_quoted(text);
    if (strict.length != text.length) {
        fail_arena(refusal);
        return NULL;
    }
    return parse_strictly(strict, flags, field, refusal);
}

json_t *parse_json(span text, const char *field, problem *refusal) {
    return parse(text, 0, field, refusal);
}

json_t *parse_json_value(span text, problem *refusal) {
    return parse(text, JSON_DECODE_ANY, NULL, refusal);
}
