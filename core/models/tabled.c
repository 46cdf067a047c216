#include "models/tabled.h"

#include <string.h>

_Static_assert(sizeof(gas_terms) - offsetof(gas_terms, b) == GAS_COLUMNS * sizeof(double), "no gaps");

void terms_by_formula(double t, double row[TABLE_COLUMNS]) {
    const double high_pressure = 1e9; /* the enthalpy is linear in it, and a long lever keeps the digits */
    gas_terms gas;
    gas_terms_at(kelvin(t), &gas);
    memcpy(row, (const char *)&gas + offsetof(gas_terms, b), GAS_COLUMNS * sizeof(double));
    row[SOLUBILITY_COLUMN] = air_solubility(t);
    row[LIQUID_VOLUME_COLUMN] = condensate_volume(t, LIQUID);
    row[LIQUID_ENTHALPY_COLUMN] = condensate_enthalpy(t, 0, LIQUID);
    row[LIQUID_COMPRESSION_COLUMN] =
        (condensate_enthalpy(t, high_pressure, LIQUID) - row[LIQUID_ENTHALPY_COLUMN]) / high_pressure;
}

/* Fills the columns from `first` up to `end`. False beyond the table. */
static inline bool look_up(double t, int first, int end, double row[TABLE_COLUMNS]) {
    const double place = (t - TABLE_COLDEST) * (1 / PIECE_WIDTH);
    if (!(place >= 0 && place < TABLE_PIECES)) {
        return false;
    }
    const int piece = (int)place;
    const double u = (t - (TABLE_COLDEST + (piece + 0.5) * PIECE_WIDTH)) * (2 / PIECE_WIDTH);
    for (int column = first; column < end; column++) {
        double sum = term_table[piece][PIECE_TERMS - 1][column];
        for (int k = PIECE_TERMS - 2; k >= 0; k--) {
            sum = sum * u + term_table[piece][k][column];
        }
        row[column] = sum;
    }
    return true;
}

void tabled_terms(double t, gas_terms *gas, double *solubility, double *liquid_volume) {
    double row[TABLE_COLUMNS];
    if (!look_up(t, 0, LIQUID_ENTHALPY_COLUMN, row)) {
        terms_by_formula(t, row);
    }
    gas->T = kelvin(t);
    memcpy((char *)gas + offsetof(gas_terms, b), row, GAS_COLUMNS * sizeof(double));
    *solubility = row[SOLUBILITY_COLUMN];
    *liquid_volume = row[LIQUID_VOLUME_COLUMN];
}

double tabled_condensate_enthalpy(double t, double p, water_phase phase) {
    double row[TABLE_COLUMNS];
    if (phase == ICE || !look_up(t, LIQUID_ENTHALPY_COLUMN, TABLE_COLUMNS, row)) {
        return condensate_enthalpy(t, p, phase);
    }
    return row[LIQUID_ENTHALPY_COLUMN] + row[LIQUID_COMPRESSION_COLUMN] * p;
}
