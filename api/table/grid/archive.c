#include "table/grid/archive.h"

#include <expat.h>

enum { BLOCK_BYTES = 1 << 16, DEEPEST = 64, LONGEST_TAG = 1 << 20 };

typedef struct {
    XML_Parser parser;
    const xml_reader *reader;
    int depth;
    size_t quiet_bytes; /* since the parser last reported anything */
} parse;

static bool fail_damaged(const archive *package) {
    return fail(
        package->refusal, PROBLEM_UNREADABLE_TABLE, "file",
        "This workbook or zip archive is damaged, or locked with a password. Open it and save it as CSV.");
}

bool archive_open(archive *package, span bytes, size_t limit, problem *refusal) {
    zip_source_t *source = zip_source_buffer_create(bytes.at, bytes.length, 0, NULL);
    *package = (archive){source ? zip_open_from_source(source, ZIP_RDONLY, NULL) : NULL, limit, limit, refusal};
    if (!package->zip) {
        zip_source_free(source);
    }
    return package->zip || fail_damaged(package);
}

void archive_close(archive *package) {
    if (package->zip) {
        zip_discard(package->zip);
    }
    package->zip = NULL;
}

static const char *without_prefix(const char *name) {
    const char *colon = strchr(name, ':');
    return colon ? colon + 1 : name;
}

const char *xml_attribute(const char **attributes, const char *name) {
    for (; *attributes; attributes += 2) {
        if (strcmp(without_prefix(attributes[0]), name) == 0) {
            return attributes[1];
        }
    }
    return "";
}

static void on_open(void *context, const char *name, const char **attributes) {
    parse *run = context;
    run->quiet_bytes = 0;
    if (++run->depth > DEEPEST) {
        XML_StopParser(run->parser, XML_FALSE);
    } else if (run->reader->open) {
        run->reader->open(run->reader->context, without_prefix(name), attributes);
    }
}

static void on_close(void *context, const char *name) {
    parse *run = context;
    run->depth--;
    if (run->reader->close) {
        run->reader->close(run->reader->context, without_prefix(name));
    }
}

static void on_text(void *context, const char *text, int length) {
    parse *run = context;
    run->quiet_bytes = 0;
    if (run->reader->text) {
        run->reader->text(run->reader->context, (span){text, (size_t)length});
    }
}

/* Entities are declared in a document type, which no workbook has. */
static void on_document_type(void *context, const char *name, const char *system, const char *public,
                             int has_subset) {
    (void)name, (void)system, (void)public, (void)has_subset;
    XML_StopParser(((parse *)context)->parser, XML_FALSE);
}

/* expat reads an unfinished tag again with each block, so a long one is refused. */
static bool feed(archive *package, zip_file_t *file, parse *run) {
    for (zip_int64_t length = 1; length > 0;) {
        void *block = XML_GetBuffer(run->parser, BLOCK_BYTES);
        if (!block) {
            return fail_no_memory(package->refusal);
        }
        length = zip_fread(file, block, BLOCK_BYTES);
        if (length > (zip_int64_t)package->bytes_left) {
            return fail(package->refusal, PROBLEM_TOO_LARGE, "file",
                        "Unpacked, this workbook is over %zu MiB. Save the sheet as CSV, which is smaller.",
                        package->limit / MIB);
        }
        run->quiet_bytes += BLOCK_BYTES;
        if (length < 0 || run->quiet_bytes > LONGEST_TAG ||
            XML_ParseBuffer(run->parser, (int)length, length == 0) != XML_STATUS_OK) {
            return fail_damaged(package);
        }
        package->bytes_left -= (size_t)length;
    }
    return true;
}

bool archive_read(archive *package, const char *part, const xml_reader *reader) {
    const zip_int64_t index = zip_name_locate(package->zip, part, ZIP_FL_NOCASE);
    if (index < 0) {
        return true;
    }
    zip_file_t *file = zip_fopen_index(package->zip, (zip_uint64_t)index, 0);
    if (!file) {
        return fail_damaged(package);
    }
    parse run = {XML_ParserCreate(NULL), reader, 0, 0};
    if (run.parser) {
        XML_SetUserData(run.parser, &run);
        XML_SetElementHandler(run.parser, on_open, on_close);
        XML_SetCharacterDataHandler(run.parser, on_text);
        XML_SetStartDoctypeDeclHandler(run.parser, on_document_type);
    }
    const bool read = run.parser ? feed(package, file, &run) : fail_no_memory(package->refusal);
    XML_ParserFree(run.parser);
    zip_fclose(file);
    return read;
}
