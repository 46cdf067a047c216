/* A program that uses the installed library. */
#include <psychro/air.h>
#include <psychro/fluids.h>
#include <psychro/process.h>
#include <psychro/saturation.h>
#include <stdio.h>

int main(void) {
    const psychro_input inputs[3] = {
        {PSYCHRO_DRY_BULB, 25, 0}, {PSYCHRO_RELATIVE_HUMIDITY, 0.5, 0}, {PSYCHRO_PRESSURE, 101325, 0}};
    psychro_state state;
    if (psychro_solve(inputs, NULL, &state) != PSYCHRO_OK) {
        return 1;
    }
    printf("%.4f\n", state.value[PSYCHRO_WET_BULB]);
    return 0;
}
