#include "fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const char *const targets[] = {"/table", "/table?format=json&streams=all",
                                          "/table?t_column=1&rh_column=2&units=ip", "/table"};
    if (size > 0) {
        check_reply(targets[data[0] % 4], data[0] % 4 == 3 ? "multipart/form-data; boundary=b" : NULL,
                    (const char *)data + 1, size - 1);
    }
    return 0;
}
