/* Packs test data as gzip and as an .xlsx workbook. */
#ifndef TESTS_SUPPORT_PACK_H
#define TESTS_SUPPORT_PACK_H

#include "base/buffer.h"

#include <stdlib.h>
#include <zip.h>
#include <zlib.h>

enum { FIRST_SHEET, SECOND_SHEET, SHARED_STRINGS, STYLES, SHEET_LIST, WORKBOOK_PARTS };

static inline buffer pack_gzip(span text) {
    buffer packed = {0};
    z_stream stream = {.next_in = (Bytef *)text.at, .avail_in = (uInt)text.length};
    deflateInit2(&stream, 1, Z_DEFLATED, MAX_WBITS + 16, 8, Z_DEFAULT_STRATEGY);
    stream.avail_out = (uInt)deflateBound(&stream, text.length);
    stream.next_out = (Bytef *)buffer_room(&packed, stream.avail_out);
    deflate(&stream, Z_FINISH);
    packed.length = stream.total_out;
    deflateEnd(&stream);
    return packed;
}

/* An empty part is left out. The sheets are "Notes" and "Log" unless SHEET_LIST says otherwise. */
static inline buffer pack_workbook(const span parts[WORKBOOK_PARTS]) {
    static const char *const names[] = {"xl/worksheets/sheet1.xml", "xl/worksheets/sheet2.xml",
                                        "xl/sharedStrings.xml", "xl/styles.xml", "xl/workbook.xml"};
    static const char sheets[] =
        "<workbook xmlns:r='http://schemas.openxmlformats.org/officeDocument/2006/relationships'>"
        "<sheets><sheet name='Notes' r:id='a'/><sheet name='Log' r:id='b'/></sheets></workbook>";
    static const char links[] =
        "<Relationships><Relationship Id='a' Target='worksheets/sheet1.xml'/><Relationship Id='b' "
        "Target='worksheets/sheet2.xml'/></Relationships>";
    zip_source_t *memory = zip_source_buffer_create(NULL, 0, 0, NULL);
    zip_source_keep(memory);
    zip_t *zip = zip_open_from_source(memory, ZIP_TRUNCATE, NULL);
    zip_file_add(zip, "xl/_rels/workbook.xml.rels", zip_source_buffer(zip, links, strlen(links), 0), 0);
    for (size_t i = 0; i < WORKBOOK_PARTS; i++) {
        const span part = i == SHEET_LIST && parts[i].length == 0 ? span_of(sheets) : parts[i];
        if (part.length > 0) {
            const zip_int64_t index =
                zip_file_add(zip, names[i], zip_source_buffer(zip, part.at, part.length, 0), 0);
            zip_set_file_compression(zip, (zip_uint64_t)index, ZIP_CM_DEFLATE, 1);
        }
    }
    zip_close(zip);
    buffer packed = {0};
    zip_stat_t about;
    zip_source_stat(memory, &about);
    zip_source_open(memory);
    packed.length = (size_t)zip_source_read(memory, buffer_room(&packed, about.size), about.size);
    zip_source_close(memory);
    zip_source_free(memory);
    return packed;
}

#endif
