#include "base/number_out.h"

#include "base/number_in.h"

#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_FAST_DIGITS = 15, LOWEST_PLAIN_EXPONENT = -7, HIGHEST_PLAIN_EXPONENT = 14 };

/* Eight decimal digits, one in each byte, the first in the lowest. */
static uint64_t spread_digits(uint64_t value) {
    const uint64_t halves = value / 10000 | (value % 10000) << 32;
    const uint64_t hundreds = (halves * 10486 >> 20) & 0x0000007f0000007f;
    const uint64_t pairs = hundreds | (halves - hundreds * 100) << 16;
    const uint64_t tens = (pairs * 103 >> 10) & 0x000f000f000f000f;
    return tens | (pairs - tens * 10) << 8;
}

static void store_digits(char *to, uint64_t spread) {
    spread += 0x3030303030303030;
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    spread = __builtin_bswap64(spread);
#endif
    memcpy(to, &spread, sizeof spread);
}

/* Lays out `count` digits, followed by zeros up to 40 bytes, whose first has the given power of ten. */
static size_t lay_out(char *to, const char *digits, int count, int exponent) {
    if (exponent < LOWEST_PLAIN_EXPONENT || exponent > HIGHEST_PLAIN_EXPONENT) {
        return (size_t)snprintf(to, NUMBER_BYTES - 1, "%c%s%.*se%d", digits[0], count > 1 ? "." : "", count - 1,
                                digits + 1, exponent);
    }
    if (exponent < 0) {
        memcpy(to, "0.000000", 8); // NOLINT(bugprone-not-null-terminated-result)
        memcpy(to + 1 - exponent, digits, 24);
        return (size_t)count + (size_t)(1 - exponent);
    }
    memcpy(to, digits, 16);
    to[exponent + 1] = '.';
    memcpy(to + exponent + 2, digits + exponent + 1, 16);
    return (size_t)(count > exponent + 1 ? count + 1 : exponent + 1);
}

/* The usual case, kept in registers: reading bytes back that were just stored would stall. */
static size_t lay_out_eight(char *to, uint64_t spread, int exponent) {
    const int count = 8 - __builtin_clzll(spread) / 8;
    if (exponent < 0) {
        store_digits(to, 0);
        to[1] = '.';
        store_digits(to + 1 - exponent, spread);
        return (size_t)(count + 1 - exponent); // NOLINT(bugprone-misplaced-widening-cast)
    }
    store_digits(to, spread);
    to[exponent + 1] = '.';
    store_digits(to + exponent + 2, spread >> 8 * exponent >> 8);
    return (size_t)(count > exponent + 1 ? count + 1 : exponent + 1);
}

/* `mantissa` has `digits` digits, or is the next power of ten. */
static inline size_t write_mantissa(char *to, int64_t mantissa, int digits, int exponent) {
    if ((double)mantissa == exact_powers_of_ten[digits]) {
        mantissa /= 10;
        exponent++;
    }
    if (digits <= 8 && exponent >= LOWEST_PLAIN_EXPONENT && exponent < 8) {
        return lay_out_eight(to, spread_digits((uint64_t)(mantissa * (int64_t)exact_powers_of_ten[8 - digits])),
                             exponent);
    }
    mantissa *= (int64_t)exact_powers_of_ten[16 - digits];
    const uint64_t first = spread_digits((uint64_t)mantissa / 100000000);
    const uint64_t second = spread_digits((uint64_t)mantissa % 100000000);
    char text[40];
    memset(text, '0', sizeof text);
    store_digits(text, first);
    store_digits(text + 8, second);
    return lay_out(to, text, second ? 16 - __builtin_clzll(second) / 8 : 8 - __builtin_clzll(first) / 8,
                   exponent);
}

static double times_power_of_ten(double value, int power) {
    return power >= 0 ? value * exact_powers_of_ten[power] : value / exact_powers_of_ten[-power];
}

/* Scales a positive value into 10^(digits - 1) to 10^digits with one rounding; false if that takes more. */
static inline bool scale(double value, int digits, double *scaled, int *exponent) {
    uint64_t bits = 0;
    memcpy(&bits, &value, sizeof bits);
    /* 1233 / 4096 is log10(2); the offset keeps the quotient positive, so that it rounds down. */
    *exponent = (((int)(bits >> 52) - 1023) * 1233 + 400 * 4096) / 4096 - 400;
    if (abs(digits - 1 - *exponent) >= EXACT_POWERS - 1) {
        return false;
    }
    *exponent += times_power_of_ten(value, digits - 1 - *exponent) >= exact_powers_of_ten[digits];
    *scaled = times_power_of_ten(value, digits - 1 - *exponent);
    return *scaled >= exact_powers_of_ten[digits - 1];
}

static size_t write_by_printf(char *to, double value, int digits) {
    char printed[32];
    int used = digits == 17 ? 15 : digits;
    snprintf(printed, sizeof printed, "%.*e", used - 1, value);
    while (used < digits && strtod(printed, NULL) != value) {
        snprintf(printed, sizeof printed, "%.*e", used++, value);
    }
    char text[40];
    memset(text, '0', sizeof text);
    text[0] = printed[0];
    memcpy(text + 1, printed + 2, (size_t)used - 1);
    while (used > 1 && text[used - 1] == '0') {
        used--;
    }
    return lay_out(to, text, used, (int)strtol(strrchr(printed, 'e') + 1, NULL, 10));
}

size_t write_number(char *to, double value, int digits) {
    if (value == 0) {
        *to = '0';
        return 1;
    }
    const size_t sign = value < 0;
    *to = '-';
    value = fabs(value);
    double scaled = 0;
    int exponent = 0;
    if (digits <= MOST_FAST_DIGITS && scale(value, digits, &scaled, &exponent)) {
        const int64_t whole = (int64_t)scaled;
        const double past_half = scaled - (double)whole - 0.5;
        if (fabs(past_half) > scaled * 2.3e-16) { /* else the scaling's rounding could decide the last digit */
            return sign + write_mantissa(to + sign, whole + (past_half > 0), digits, exponent);
        }
    }
    return sign + write_by_printf(to + sign, value, digits);
}

size_t write_bound(char *to, double bound) {
    double scaled = 0;
    int exponent = 0;
    if (bound <= 0 || !scale(bound, 2, &scaled, &exponent)) {
        const double last_digit = bound > 0 ? pow(10, floor(log10(bound)) - 1) : 0;
        return write_number(to, last_digit > 0 ? ceil(bound / last_digit - 1e-9) * last_digit : bound, 2);
    }
    return write_mantissa(to, (int64_t)(scaled + (1 - 1e-9)), 2, exponent);
}
