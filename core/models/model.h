/* What a moist-air model provides: forward relations, which the solver inverts.
 * Temperatures are in degC, pressures in Pa, x is the mole fraction of water vapour, and
 * enthalpy, volume and entropy are per kg of dry air. */
#ifndef CORE_MODELS_MODEL_H
#define CORE_MODELS_MODEL_H

#include "models/budget.h"
#include "models/enhancement.h"
#include "psychro/air.h"
#include "water/water.h"

typedef struct model model;

/* All that depends on temperature and pressure alone, worked out once for many humidities. */
typedef struct {
    const model *model;
    double t, p;
    water_phase phase;
    bool supercooled;
    const model_shift *shift; /* NULL for the model as it is */
    double saturation_pressure;
    double saturated_fraction; /* 1 or more above the boiling point */

    /* Filled by real-gas models, and of the temperature alone. */
    bool has_terms; /* they are in place already */
    thermal_terms terms;
} isotherm;

typedef struct {
    double value;
    const char *method;
    int iterations;
} bulb_result;

struct model {
    psychro_model_info info;
    const saturation_formula *saturation;
    const saturation_formula *frost_saturation; /* borrowed for dew points below freezing; else NULL */
    double mass_ratio;
    struct {
        const char *enthalpy, *volume, *entropy, *wet_bulb;
    } relations; /* for the working */

    /* Fills `terms` and corrects the saturated fraction. NULL for an ideal gas. */
    void (*real_gas)(isotherm *air);
    double (*enthalpy)(const isotherm *air, double x);
    double (*volume)(const isotherm *air, double x);
    double (*entropy)(const isotherm *air, double x); /* NULL borrows the reference model's */

    /* A model whose wet bulb is the adiabatic saturation temperature gives the first of these.
     * A model with a procedure of its own gives the other two. */
    double (*condensate_enthalpy)(double t, double p, water_phase phase);
    bulb_result (*wet_bulb)(const isotherm *air, double x, double dew_point);
    /* Zero where `bulb` is at the wet bulb, rising with x, and of about its size. */
    double (*bulb_misfit)(const isotherm *air, const isotherm *bulb, double x);
};

extern const model rp1485_model, ashrae_model, devres2000_model, singh2002_model, rogdakis2014_model,
    singh2019_model;
extern const saturation_formula devres2000_formula, singh2002_formula, rogdakis2014_formula, singh2019_formula;

/* NULL for PSYCHRO_AUTO and for a value that is no model. */
const model *model_by_id(psychro_model id);

static inline double ratio_from_fraction(double mass_ratio, double x) {
    return mass_ratio * x / (1 - x);
}

static inline double fraction_from_ratio(double mass_ratio, double w) {
    return w / (mass_ratio + w);
}

static inline double humidity_ratio_of(const isotherm *air, double x) {
    return ratio_from_fraction(air->model->mass_ratio, x);
}

static inline water_phase phase_at(const saturation_formula *formula, double t, bool supercooled) {
    return !supercooled && t < formula->freezing_point ? ICE : LIQUID;
}

/* A given bulb at 0 degC (32 degF) is wet, though saturation is over ice up to the triple point. */
static inline water_phase bulb_phase(double t, bool supercooled) {
    return !supercooled && t < 0 ? ICE : LIQUID;
}

/* The Handbook's ideal-gas relations, which other models borrow. */
#define ASHRAE_ENTHALPY_RELATION "h = 1006 t + W (2501000 + 1860 t)"
#define ASHRAE_VOLUME_RELATION "v = 287.042 T (1 + 1.607858 W) / p"
double ashrae_enthalpy(const isotherm *air, double x);
double ashrae_volume(const isotherm *air, double x);

#define ADIABATIC_SATURATION_RELATION "h(t, W) + (W_s* - W) h_c* = h(t*, W_s*)"

#endif
