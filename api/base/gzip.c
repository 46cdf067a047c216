#include "base/gzip.h"

#include <libdeflate.h>
#define ZLIB_CONST
#include <zlib.h>

enum { STEP = 1 << 16, GZIP_WINDOW = 16 + MAX_WBITS };

bool unpack_gzip(span bytes, size_t limit, problem_code code, buffer *out, problem *refusal) {
    z_stream stream = {.next_in = (const Bytef *)bytes.at, .avail_in = (uInt)bytes.length};
    int status = inflateInit2(&stream, GZIP_WINDOW);
    while (status == Z_OK && out->length <= limit) {
        stream.next_out = (Bytef *)buffer_room(out, STEP);
        stream.avail_out = STEP;
        status = stream.next_out ? inflate(&stream, Z_NO_FLUSH) : Z_MEM_ERROR;
        out->length += STEP - stream.avail_out;
        if (status == Z_STREAM_END && is_gzip((span){(const char *)stream.next_in, stream.avail_in})) {
            status = inflateReset(&stream);
        }
    }
    inflateEnd(&stream);
    if (out->length > limit) {
        return fail(refusal, PROBLEM_TOO_LARGE, "file", "Unpacked, this is over %zu %s. Split it.",
                    limit < MIB ? limit / KIB : limit / MIB, limit < MIB ? "KiB" : "MiB");
    }
    if (status == Z_MEM_ERROR) {
        return fail_no_memory(refusal);
    }
    return status == Z_STREAM_END ||
           fail(refusal, code, "file", "The gzip data is damaged or cut short. Pack it again.");
}

/* libdeflate packs several times as fast as zlib, but cannot unpack a step at a time. */
bool pack_gzip(buffer *text) {
    enum { FASTEST = 1 };
    buffer packed = {0};
    const size_t most = text->length - text->length / 4;
    struct libdeflate_compressor *packer = libdeflate_alloc_compressor(FASTEST);
    if (packer && buffer_room(&packed, most)) {
        packed.length = libdeflate_gzip_compress(packer, text->data, text->length, packed.data, most);
    }
    libdeflate_free_compressor(packer);
    if (packed.length == 0) {
        buffer_free(&packed);
        return false;
    }
    buffer_free(text);
    *text = packed;
    return true;
}
