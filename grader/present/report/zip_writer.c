#include "grader/present/report/zip_writer.h"

#include <zip.h>

/* Deflate's higher levels take several times as long to save a tenth. */
enum { COMPRESSION_LEVEL = 1 };

static outcome zip_trouble(const zip_writer *to) {
    return FAIL(to->cx, "cannot-write", "the zip could not be made: %s", zip_strerror(to->archive));
}

/* Takes over `source`. It or `name` may be NULL, after a failure. */
static outcome add_source(const zip_writer *to, const char *name, zip_source_t *source,
                          entry_mode mode) {
    if (name == NULL) {
        zip_source_free(source);
        return out_of_memory(to->cx);
    }
    const zip_int64_t added =
        source == NULL ? -1 : zip_file_add(to->archive, name, source, ZIP_FL_ENC_GUESS);
    if (added < 0) {
        zip_source_free(source);
        return zip_trouble(to);
    }
    const zip_uint64_t index = (zip_uint64_t)added;
    if (zip_file_set_external_attributes(to->archive, index, 0, ZIP_OPSYS_UNIX,
                                         (zip_uint32_t)mode << 16) != 0 ||
        zip_set_file_compression(to->archive, index, ZIP_CM_DEFLATE, COMPRESSION_LEVEL) != 0) {
        return zip_trouble(to);
    }
    return OUTCOME_OK;
}

outcome zip_writer_add(const zip_writer *to, const char *name, bytes content, entry_mode mode) {
    return add_source(to, name, zip_source_buffer(to->archive, content.data, content.length, 0),
                      mode);
}

outcome zip_writer_add_file(const zip_writer *to, const char *name, const char *path,
                            entry_mode mode) {
    return add_source(to, name, zip_source_file(to->archive, path, 0, 0), mode);
}

outcome zip_writer_add_folder(const zip_writer *to, const char *name) {
    const bool is_there = zip_name_locate(to->archive, name, 0) >= 0 ||
                          zip_dir_add(to->archive, name, ZIP_FL_ENC_GUESS) >= 0;
    return is_there ? OUTCOME_OK : zip_trouble(to);
}

static outcome copy_out(context *cx, zip_source_t *buffer, bytes *zip) {
    zip_stat_t about;
    if (zip_source_stat(buffer, &about) != 0 || zip_source_open(buffer) != 0) {
        return out_of_memory(cx);
    }
    char *data = NEW(cx, char, about.size);
    const bool whole =
        data != NULL && zip_source_read(buffer, data, about.size) == (zip_int64_t)about.size;
    zip_source_close(buffer);
    *zip = (bytes){data, about.size};
    return whole ? OUTCOME_OK : out_of_memory(cx);
}

outcome zip_writer_run(context *cx, zip_filler *fill, const void *data, bytes *zip) {
    zip_source_t *buffer = zip_source_buffer_create(NULL, 0, 0, NULL);
    const zip_writer to = {cx, buffer == NULL ? NULL
                                              : zip_open_from_source(buffer, ZIP_TRUNCATE, NULL)};
    if (to.archive == NULL) {
        zip_source_free(buffer);
        return out_of_memory(cx);
    }
    /* The archive frees its source on closing, and the bytes are wanted after that. */
    zip_source_keep(buffer);
    outcome made = fill(&to, data);
    if (made == OUTCOME_OK && zip_close(to.archive) != 0) {
        made = zip_trouble(&to);
    }
    if (made == OUTCOME_OK) {
        made = copy_out(cx, buffer, zip);
    } else {
        zip_discard(to.archive);
    }
    zip_source_free(buffer);
    return made;
}
