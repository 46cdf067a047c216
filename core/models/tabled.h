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

/* Where t lies in a piece, from -1 to 1. */
static inline real_t place_in_piece(real_t t, int piece) {
    return (t - (TABLE_COLDEST + (piece + 0.5) * PIECE_WIDTH)) * (2 / PIECE_WIDTH);
}

#ifdef WIDTH
/* Where all lanes have one temperature, as for a single state, the vector runs across the columns. */
INLINE void look_up_alike(int piece, vec u, int first, int end, vec row[TABLE_COLUMNS]) {
    double terms[TABLE_COLUMNS];
    UNROLLED for (int column = first; column < end; column += WIDTH) {
        const int from = column + WIDTH <= TABLE_COLUMNS ? column : TABLE_COLUMNS - WIDTH;
        vec sum = load(term_table[piece][PIECE_TERMS - 1] + from);
        UNROLLED for (int k = PIECE_TERMS - 2; k >= 0; k--) {
            sum = multiply_add(sum, u, load(term_table[piece][k] + from));
        }
        store(terms + from, sum);
    }
    UNROLLED for (int column = first; column < end; column++) {
        row[column] = splat(terms[column]);
    }
}

/* Fills the columns from `first` up to `end`, for each piece that has a lane. NaN beyond the table. */
INLINE void look_up(vec t, int first, int end, vec row[TABLE_COLUMNS]) {
    const vec place = (t - TABLE_COLDEST) * (1 / PIECE_WIDTH);
    mask left = where(place >= 0) & where(place < (double)TABLE_PIECES);
    if (any(left) && !any(where(t != t[0]))) {
        look_up_alike((int)place[0], place_in_piece(t, (int)place[0]), first, end, row);
        return;
    }
    UNROLLED for (int column = first; column < end; column++) {
        row[column] = splat(NAN);
    }
    while (any(left)) {
        const int piece = (int)place[first_lane(left)];
        const mask here = where(place >= (double)piece) & where(place < piece + 1.0);
        const vec u = place_in_piece(t, piece);
        UNROLLED for (int column = first; column < end; column++) {
            vec sum = splat(term_table[piece][PIECE_TERMS - 1][column]);
            UNROLLED for (int k = PIECE_TERMS - 2; k >= 0; k--) {
                sum = multiply_add(sum, u, splat(term_table[piece][k][column]));
            }
            row[column] = choose(here, sum, row[column]);
        }
        left &= ~here;
    }
}
#else
/* Fills the columns from `first` up to `end`. Beyond the table, the formulas fill all. */
static inline void look_up(double t, int first, int end, double row[TABLE_COLUMNS]) {
    const double place = (t - TABLE_COLDEST) * (1 / PIECE_WIDTH);
    if (!(place >= 0 && place < TABLE_PIECES)) {
        terms_by_formula(t, row);
        return;
    }
    const int piece = (int)place;
    const double u = place_in_piece(t, piece);
    for (int column = first; column < end; column++) {
        double sum = term_table[piece][PIECE_TERMS - 1][column];
        for (int k = PIECE_TERMS - 2; k >= 0; k--) {
            sum = sum * u + term_table[piece][k][column];
        }
        row[column] = sum;
    }
}
#endif

/* As gas_terms_at, air_solubility and condensate_volume of the liquid. */
static inline void tabled_terms(real_t t, gas_terms *gas, real_t *solubility, real_t *liquid_volume) {
    real_t row[TABLE_COLUMNS];
    look_up(t, 0, LIQUID_ENTHALPY_COLUMN, row);
    *gas = (gas_terms){.T = t + PSYCHRO_ZERO_CELSIUS,
                       .b = {{row[0], row[1]}, {row[2], row[3]}, {row[4], row[5]}},
                       .c = {{row[6], row[7]}, {row[8], row[9]}, {row[10], row[11]}, {row[12], row[13]}},
                       .enthalpy = {row[14], row[15]},
                       .entropy = {row[16], row[17]}};
    *solubility = row[SOLUBILITY_COLUMN];
    *liquid_volume = row[LIQUID_VOLUME_COLUMN];
}

static inline real_t tabled_liquid_enthalpy(real_t t, real_t p) {
    real_t row[TABLE_COLUMNS];
    look_up(t, LIQUID_ENTHALPY_COLUMN, TABLE_COLUMNS, row);
    return row[LIQUID_ENTHALPY_COLUMN] + row[LIQUID_COMPRESSION_COLUMN] * p;
}

#endif
