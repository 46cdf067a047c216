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
