/* A file that is compiled into the binary, by embed_files() in api/CMakeLists.txt. */
#ifndef API_BASE_EMBEDDED_H
#define API_BASE_EMBEDDED_H

#include <stddef.h>

/* A list of these ends with a NULL name. The bytes are followed by a NUL. */
typedef struct {
    const char *name, *bytes;
    size_t size;
} embedded_file;

#endif
