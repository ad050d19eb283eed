#include "grader/present/report/autograder_zip.h"

#include <inttypes.h>
#include <string.h>
#include <zip.h>

#include "grader/present/report/runtime.h"
#include "grader/support/assets.h"
#include "grader/support/file.h"
#include "grader/support/text.h"

/* A zip keeps Unix's own numbers for the kind of file and its mode. */
typedef enum { MODE_DATA = 0100644, MODE_PROGRAM = 0100755 } entry_mode;

/* Deflate's higher levels take several times as long to save a tenth. */
enum { COMPRESSION_LEVEL = 1 };

typedef struct {
    context *cx;
    zip_t *archive;
} packer;

static outcome zip_trouble(const packer *to) {
    return FAIL(to->cx, "cannot-write", "the zip could not be made: %s", zip_strerror(to->archive));
}

/* Takes over `source`. It or `name` may be NULL, after a failure. */
static outcome add_source(const packer *to, const char *name, zip_source_t *source,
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

static outcome add_bytes(const packer *to, const char *name, bytes content, entry_mode mode) {
    return add_source(to, name, zip_source_buffer(to->archive, content.data, content.length, 0),
                      mode);
}

static outcome add_file(const packer *to, const char *name, const char *path, entry_mode mode) {
    return add_source(to, name, zip_source_file(to->archive, path, 0, 0), mode);
}

static outcome add_program(const packer *to) {
    runtime_files files;
    TRY(runtime_files_find(to->cx, &files));
    TRY(add_bytes(to, "setup.sh", asset_named("present/gradescope-setup.sh"), MODE_PROGRAM));
    TRY(add_bytes(to, "run_autograder", asset_named("present/gradescope-run.sh"), MODE_PROGRAM));
    TRY(add_bytes(to, "fsmgrade", asset_named("present/gradescope-launch.sh"), MODE_PROGRAM));
    TRY(add_file(to, "runtime/program", files.program, MODE_PROGRAM));
    TRY(add_file(to, "runtime/loader", files.loader, MODE_PROGRAM));
    for (uint32_t i = 0; i < files.libraries.count; i++) {
        const char *path = files.libraries.items[i];
        TRY(add_file(to, format_string(to->cx, "runtime/lib/%s", path_base(path)), path,
                     MODE_DATA));
    }
    return OUTCOME_OK;
}

/* The rubric goes in unchanged, so it lies deep enough for every ../ in it to stay in the zip. */
static outcome rubric_folder(context *cx, const rubric *assignment, const char **folder) {
    size_t depth = 0;
    for (uint32_t i = 1; i < assignment->file_count; i++) {
        const char *name = assignment->files[i].name;
        if (name[0] == '/') {
            return REFUSE(cx, "absolute-path", NOWHERE,
                          "the rubric names \"%s\", which will not exist on Gradescope; give its "
                          "path from the rubric's folder",
                          name);
        }
        size_t climbs = 0;
        for (const char *up = strstr(name, "../"); up != NULL; up = strstr(up + 1, "../")) {
            climbs++;
        }
        depth = climbs > depth ? climbs : depth;
    }
    text path = text_start(cx);
    text_add(&path, "rubric/");
    for (size_t level = 0; level < depth; level++) {
        text_addf(&path, "_%zu/", level);
    }
    return text_finish(&path, folder);
}

/* The entry that `name` leads to from `folder`. Folders on the way are made, as a/../b needs a. */
static outcome resolve_entry(const packer *to, const char *folder, const char *name,
                             const char **entry) {
    char *path = NEW(to->cx, char, strlen(folder) + strlen(name) + 1);
    if (path == NULL) {
        return out_of_memory(to->cx);
    }
    char *end = stpcpy(path, folder);
    for (const char *slash; (slash = strchr(name, '/')) != NULL; name = slash + 1) {
        const size_t length = (size_t)(slash - name) + 1;
        if (strncmp(name, "../", 3) == 0) {
            do {
                end--;
            } while (end[-1] != '/');
        } else if (length > 1 && strncmp(name, "./", 2) != 0) {
            end = stpncpy(end, name, length);
            *end = '\0';
            if (zip_name_locate(to->archive, path, 0) < 0 &&
                zip_dir_add(to->archive, path, ZIP_FL_ENC_GUESS) < 0) {
                return zip_trouble(to);
            }
        }
    }
    memcpy(end, name, strlen(name) + 1);
    *entry = path;
    return OUTCOME_OK;
}

static bool same_content(bytes left, bytes right) {
    return left.length == right.length && memcmp(left.data, right.data, left.length) == 0;
}

static outcome add_rubric(const packer *to, const rubric *assignment, const char **rubric_entry) {
    const char *folder;
    TRY(rubric_folder(to->cx, assignment, &folder));
    const char **entries = NEW_ZEROED(to->cx, const char *, assignment->file_count);
    if (entries == NULL) {
        return out_of_memory(to->cx);
    }
    for (uint32_t i = 0; i < assignment->file_count; i++) {
        const rubric_file *file = &assignment->files[i];
        TRY(resolve_entry(to, folder, i == 0 ? path_base(file->name) : file->name, &entries[i]));
        uint32_t first = 0;
        while (strcmp(entries[first], entries[i]) != 0) {
            first++;
        }
        if (first == i) {
            TRY(add_bytes(to, entries[i], file->content, MODE_DATA));
        } else if (!same_content(assignment->files[first].content, file->content)) {
            return REFUSE(to->cx, "ambiguous-path", NOWHERE,
                          "\"%s\" and \"%s\" would be one file in the zip; rename one of them",
                          assignment->files[first].name, file->name);
        }
    }
    *rubric_entry = entries[0];
    return OUTCOME_OK;
}

static outcome add_settings(const packer *to, const char *rubric_entry, const char *visibility) {
    const limits *most = &to->cx->limits;
    text out = text_start(to->cx);
    text_add(&out, "rubric='");
    for (const char *at = rubric_entry; *at != '\0'; at++) {
        if (*at == '\'') {
            text_add(&out, "'\\'");
        }
        text_add_char(&out, *at);
    }
    text_addf(&out,
              "'\noptions='--visibility %s --max-file-bytes %" PRIu64 " --max-states %" PRIu64
              " --max-steps %" PRIu64 " --max-symbols %" PRIu64 " --max-nesting %" PRIu64
              " --max-zip-entries %" PRIu64 " --max-unpacked-bytes %" PRIu64 "'\n",
              visibility, most->file_bytes, most->states, most->steps, most->symbols, most->nesting,
              most->zip_entries, most->unpacked_bytes);
    const char *settings;
    TRY(text_finish(&out, &settings));
    return add_bytes(to, "settings", (bytes){settings, out.length}, MODE_DATA);
}

static outcome fill_and_close(const packer *to, const rubric *assignment, const char *visibility) {
    const char *rubric_entry = "";
    TRY(add_program(to));
    TRY(add_rubric(to, assignment, &rubric_entry));
    TRY(add_settings(to, rubric_entry, visibility));
    return zip_close(to->archive) == 0 ? OUTCOME_OK : zip_trouble(to);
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

outcome autograder_zip(context *cx, const rubric *assignment, const char *visibility, bytes *zip) {
    zip_source_t *buffer = zip_source_buffer_create(NULL, 0, 0, NULL);
    const packer to = {cx,
                       buffer == NULL ? NULL : zip_open_from_source(buffer, ZIP_TRUNCATE, NULL)};
    if (to.archive == NULL) {
        zip_source_free(buffer);
        return out_of_memory(cx);
    }
    /* The archive frees its source on closing, and the bytes are wanted after that. */
    zip_source_keep(buffer);
    outcome made = fill_and_close(&to, assignment, visibility);
    if (made == OUTCOME_OK) {
        made = copy_out(cx, buffer, zip);
    } else {
        zip_discard(to.archive);
    }
    zip_source_free(buffer);
    return made;
}
