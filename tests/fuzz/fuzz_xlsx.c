/* Workbooks. No mutation survives a zip's checksums, so the input's lines are zipped as the parts,
 * and then the end of the input is written over the zip's directory. */
#include <stdlib.h>
#include <zip.h>

#include "grader/read/grid/xlsx.h"
#include "grader/support/slice.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static size_t zip_lines(bytes *rest, char *zipped, size_t room) {
    static const char *const parts[] = {"xl/workbook.xml", "xl/_rels/workbook.xml.rels", "xl/2",
                                        "xl/3", "xl/4"};
    zip_source_t *buffer = zip_source_buffer_create(NULL, 0, 0, NULL);
    zip_t *zip = zip_open_from_source(buffer, ZIP_TRUNCATE, NULL);
    zip_source_keep(buffer);
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        bytes line = {"", 0};
        slice_next_line(rest, &line);
        zip_file_add(zip, parts[i], zip_source_buffer(zip, line.data, line.length, 0), 0);
        zip_set_file_compression(zip, i, ZIP_CM_STORE, 0);
        zip_file_set_mtime(zip, i, 1700000000, 0);
    }
    if (zip_close(zip) != 0 || zip_source_open(buffer) != 0) {
        abort();
    }
    const zip_int64_t length = zip_source_read(buffer, zipped, room);
    zip_source_close(buffer);
    zip_source_free(buffer);
    return (size_t)length;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    const size_t room = size + 2048;
    context cx;
    context_init(&cx, &answer_limits);
    char *zipped = NEW(&cx, char, room);
    bytes rest = {(const char *)data, size};
    const size_t length = zip_lines(&rest, zipped, room);
    for (size_t i = 0; i + 1 < rest.length; i += 2) {
        zipped[length - 1 - (unsigned char)rest.data[i]] = rest.data[i + 1];
    }
    note_list notes = {0};
    grid cells;
    if (read_xlsx(&cx, (bytes){zipped, length}, "p1", &notes, &cells) == OUTCOME_FAILED) {
        abort();
    }
    context_release(&cx);
    return 0;
}
