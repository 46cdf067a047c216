/* The table of temperature terms against the formulas that it stands for. */
#include "models/enhancement.h"
#include "support/air.h"

TEST(the_table_is_the_formulas) {
    uint64_t seed = 1;
    for (int i = 0; i < 20000; i++) {
        const double t = i <= TABLE_PIECES ? TABLE_COLDEST + i * PIECE_WIDTH : uniform(&seed, -100, 300);
        const double p = log_uniform(&seed, 1e3, 1e7);
        const double x = uniform(&seed, 0, fmin(0.9, iapws_pressure(t, LIQUID) / p));
        gas_terms exact;
        gas_terms tabled;
        double solubility = 0;
        double volume = 0;
        gas_terms_at(kelvin(t), &exact);
        tabled_terms(t, &tabled, &solubility, &volume);
        const molar_gas want = molar_gas_at(&exact, p, x);
        const molar_gas got = molar_gas_at(&tabled, p, x);
        assert_near(got.volume / want.volume, 1, 1e-11);
        assert_near(got.ideal_enthalpy + got.residual_enthalpy, want.ideal_enthalpy + want.residual_enthalpy,
                    1e-6); /* J/mol: 3e-8 K */
        assert_near(smooth_entropy_at(&tabled, p, x), smooth_entropy_at(&exact, p, x), 1e-8);
        assert_near(solubility * p, air_solubility(t) * p, 1e-11); /* as they enter ln f */
        assert_near(volume / condensate_volume(t, LIQUID), 1, 1e-7);
        assert_near(tabled_liquid_enthalpy(t, p), condensate_enthalpy(t, p, LIQUID), 1e-2);
    }
}

RUN_TESTS(T(the_table_is_the_formulas))
