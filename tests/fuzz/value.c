#include "request/value.h"
#include "base/number_out.h"
#include "fuzz/fuzz.h"

#include <math.h>

/* What is read can be written, and reads back the same. */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    const quantity *const kinds[] = {NULL, &temperature_quantity, &pressure_quantity, &percent_quantity};
    reading value;
    problem refusal;
    if (size > 0 &&
        read_text((span){(const char *)data + 1, size - 1}, kinds[data[0] % 4], "value", &value, &refusal) &&
        !isnan(value.number)) {
        char text[NUMBER_BYTES];
        REQUIRE(isfinite(value.number));
        const size_t length = write_number(text, value.number, 17);
        REQUIRE(scan_number((span){text, length}).value == value.number);
        REQUIRE(write_number(text, value.number, 1 + data[0] % 17) <= 26 &&
                write_bound(text, fabs(value.number)) <= 26);
    }
    return 0;
}
