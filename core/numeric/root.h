/* Roots of one variable, always between brackets. */
#ifndef CORE_NUMERIC_ROOT_H
#define CORE_NUMERIC_ROOT_H

#include "psychro/common.h"

#define ROOT_METHOD "brent"
#define TEMPERATURE_TOLERANCE 1e-13 /* K; ill-conditioned inputs need all that a double can give */

typedef double (*root_function)(double at, void *context);

typedef struct {
    double at, value;
} sample;

typedef struct {
    double at;
    bool bracketed; /* false: the function had one sign, and `at` is the end where it was smaller */
    int iterations;
} root;

/* Brent's method between two samples. The tolerance is absolute. */
root root_between(root_function function, void *context, sample a, sample b, double tolerance);

root root_or_nearest_end(root_function function, void *context, psychro_range range, double tolerance);

/* Secant steps from a good guess and the slope there, for a function whose slope changes by less than a tenth
 * in one unit. They reach TEMPERATURE_TOLERANCE, or leave the range or stall, and then `bracketed` is false. */
root root_near(root_function function, void *context, psychro_range range, double guess, double slope);

typedef double (*sloped_function)(double at, void *context, double *slope);

/* Newton steps on a rising function, with bisection where they leave the range or stall. It stops after a
 * step under `share` of the root, so the error is about the square of that. */
root root_by_newton(sloped_function function, void *context, psychro_range range, double guess, double share);

/* Looks between a and c, whose values have one sign, for a sample of the other sign: there a pair of
 * roots hides. `b` lies between them and is nearer to zero than either. Returns the best sample seen. */
sample lowest_dip(root_function function, void *context, sample a, sample b, sample c);

#endif
