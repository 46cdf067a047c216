#include "fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const char *const paths[] = {"/state",    "/batch",     "/process", "/economizer",
                                        "/exercise", "/chart.svg", "/fluid",   "/batch?tolerance=0.1"};
    if (size > 0) {
        check_reply(paths[data[0] % COUNT_OF(paths)], "application/json", (const char *)data + 1, size - 1);
    }
    return 0;
}
