/* Weighted linear least squares, a row at a time, by Givens rotations in long double. */
#ifndef CORE_FAST_GENERATE_LEAST_SQUARES_H
#define CORE_FAST_GENERATE_LEAST_SQUARES_H

#include <math.h>
#include <stddef.h>
#include <string.h>

enum { MAX_UNKNOWNS = 128 };

typedef struct {
    size_t unknowns;
    long double r[MAX_UNKNOWNS][MAX_UNKNOWNS + 1];
} least_squares;

/* The ridge keeps coefficients small where the samples do not decide them. */
static inline void least_squares_begin(least_squares *fit, size_t unknowns, long double ridge) {
    memset(fit, 0, sizeof *fit);
    fit->unknowns = unknowns;
    for (size_t i = 0; i < unknowns; i++) {
        fit->r[i][i] = ridge;
    }
}

/* `row` holds the unknowns' factors and then the target; it is overwritten. */
static inline void least_squares_add(least_squares *fit, long double *row) {
    for (size_t i = 0; i < fit->unknowns; i++) {
        const long double length = sqrtl(fit->r[i][i] * fit->r[i][i] + row[i] * row[i]);
        const long double cosine = fit->r[i][i] / length;
        const long double sine = row[i] / length;
        for (size_t k = i; k <= fit->unknowns; k++) {
            const long double kept = fit->r[i][k];
            fit->r[i][k] = cosine * kept + sine * row[k];
            row[k] = cosine * row[k] - sine * kept;
        }
    }
}

static inline void least_squares_solve(const least_squares *fit, long double *solution) {
    for (size_t i = fit->unknowns; i-- > 0;) {
        long double sum = fit->r[i][fit->unknowns];
        for (size_t k = i + 1; k < fit->unknowns; k++) {
            sum -= fit->r[i][k] * solution[k];
        }
        solution[i] = sum / fit->r[i][i];
    }
}

#endif
