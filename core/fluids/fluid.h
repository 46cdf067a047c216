/* A fluid: its equation, and what core/fluids/generate/fit_fluids.c derives from it. */
#ifndef CORE_FLUIDS_FLUID_H
#define CORE_FLUIDS_FLUID_H

#include "fluids/equation.h"
#include "psychro/fluids.h"

/* K. Saturation is served up to this far below the critical point, where the phases are still distinct. */
#define CRITICAL_MARGIN 0.1

typedef enum { DATUM_TRIPLE_POINT, DATUM_IIR, DATUM_STANDARD_GAS } fluid_datum;

typedef struct {
    const char *name;
    const fluid_equation *equation;
    fluid_datum datum;
} fluid_entry;

extern const fluid_entry fluid_entries[PSYCHRO_FLUID_COUNT];

/* Both phases at one temperature, as reduced densities. */
typedef struct {
    double liquid, ln_vapor, ln_pressure;
} coexistence;

enum { SATURATION_NODES = 24 };

typedef struct {
    double a1, a2;                       /* of the ideal part, from the reference state */
    double max_density;                  /* reduced; no state in range is denser */
    coexistence nodes[SATURATION_NODES]; /* first guesses, from the critical margin to the triple point */
} fluid_anchors;

extern const fluid_anchors derived_anchors[PSYCHRO_FLUID_COUNT];

/* Per kg. */
typedef struct {
    double T, delta;
    double pressure, by_delta; /* and its slope at constant T */
    double enthalpy, entropy, heat_capacity;
} fluid_point;

fluid_point fluid_point_at(const fluid_equation *equation, const fluid_anchors *anchors, double T,
                           double delta);

/* Air is a mixture, and is served above its critical temperature only. */
static inline bool has_liquid(const fluid_entry *entry) {
    return entry->datum != DATUM_STANDARD_GAS;
}

/* The nodes are even in sqrt(T_c - T). `position` counts them, and may be fractional. */
double node_temperature(const fluid_equation *equation, double position);
coexistence interpolate_coexistence(const fluid_equation *equation, const fluid_anchors *anchors, double T);

/* Newton's method on equal pressure and Gibbs energy, from the guess in *phases. */
bool refine_coexistence(const fluid_equation *equation, double T, coexistence *phases);

#endif
