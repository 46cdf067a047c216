/* What rp1485 needs of the temperature alone, as a polynomial for each 20 K from -80 to 280 degC. Beyond those
 * the formulas themselves serve. The table is made from them by generate/fit_terms.c. */
#ifndef CORE_MODELS_TABLED_H
#define CORE_MODELS_TABLED_H

#include "models/virial.h"
#include "water/water.h"

#define TABLE_COLDEST (-80.0) /* degC. The liquid's formulas have corners at -40 and 0, where pieces meet */
#define PIECE_WIDTH 20.0      /* K */

enum { TABLE_PIECES = 18, PIECE_TERMS = 8 };

enum {
    GAS_COLUMNS = 18, /* the members of gas_terms, from b on */
    SOLUBILITY_COLUMN = GAS_COLUMNS,
    LIQUID_VOLUME_COLUMN,
    LIQUID_ENTHALPY_COLUMN,    /* continued to no pressure */
    LIQUID_COMPRESSION_COLUMN, /* its rise for each Pa */
    TABLE_COLUMNS
};

/* In powers of u, which runs from -1 to 1 across the piece. */
extern const double term_table[TABLE_PIECES][PIECE_TERMS][TABLE_COLUMNS];

void terms_by_formula(double t, double row[TABLE_COLUMNS]);

/* As gas_terms_at, air_solubility and condensate_volume of the liquid. */
void tabled_terms(double t, gas_terms *gas, double *solubility, double *liquid_volume);

double tabled_condensate_enthalpy(double t, double p, water_phase phase);

#endif
