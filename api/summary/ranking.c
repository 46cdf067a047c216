/* A radix sort on the bits of each number, from the lowest. */
#include "summary/ranking.h"

enum { DIGIT_BITS = 11, DIGITS = 1 << DIGIT_BITS };

void *as_array(buffer *store, size_t count, size_t item_size) {
    store->length = 0;
    return buffer_room(store, count * item_size);
}

/* With the sign flipped, and the rest too for a negative number, the bits are in the numbers' order. */
static size_t digit_of(double value, int shift) {
    uint64_t bits = 0;
    memcpy(&bits, &value, sizeof bits);
    bits ^= bits >> 63 ? UINT64_MAX : (uint64_t)1 << 63;
    return (size_t)(bits >> shift) % DIGITS;
}

static bool is_in_order(const ranked *items, size_t count) {
    size_t i = 1;
    while (i < count && items[i - 1].value <= items[i].value) {
        i++;
    }
    return i >= count;
}

static void sort_by_digit(const ranked *from, ranked *to, size_t count, int shift) {
    size_t places[DIGITS] = {0};
    for (size_t i = 0; i < count; i++) {
        places[digit_of(from[i].value, shift)]++;
    }
    for (size_t digit = 0, before = 0; digit < DIGITS; digit++) {
        const size_t own = places[digit];
        places[digit] = before;
        before += own;
    }
    for (size_t i = 0; i < count; i++) {
        to[places[digit_of(from[i].value, shift)]++] = from[i];
    }
}

bool rank(ranked *items, size_t count) {
    if (is_in_order(items, count)) {
        return true;
    }
    buffer store = {0};
    ranked *spare = as_array(&store, count, sizeof *items);
    for (int shift = 0; spare && shift < 64; shift += 2 * DIGIT_BITS) {
        sort_by_digit(items, spare, count, shift);
        sort_by_digit(spare, items, count, shift + DIGIT_BITS);
    }
    buffer_free(&store);
    return spare != NULL;
}
