/* A changed byte spoils a zip's checksum, so this target changes the XML, and packs it afterwards. */
#include "fuzz/fuzz.h"
#include "support/pack.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    span rest = {(const char *)data, size};
    span parts[WORKBOOK_PARTS];
    for (size_t i = 0; i < WORKBOOK_PARTS; i++) {
        if (!next_part(&rest, '\n', &parts[i])) {
            parts[i] = span_of("");
        }
    }
    buffer book = pack_workbook(parts);
    check_reply("/table?format=json", NULL, book.data, book.length);
    buffer_free(&book);
    return 0;
}
