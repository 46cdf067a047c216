#include "fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const char *const paths[] = {"/state",   "/compare",      "/saturation", "/fluid",
                                        "/convert", "/condensation", "/exercise",   "/chart.svg",
                                        "/zone",    "/supply",       "/economizer"};
    char target[1100];
    if (size > 0) {
        snprintf(target, sizeof target, "%s?%.*s", paths[(uint8_t)(data[0] - '0') % COUNT_OF(paths)],
                 (int)size - 1, (const char *)data + 1);
        check_reply(target, NULL, NULL, 0);
    }
    return 0;
}
