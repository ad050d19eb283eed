#include "grader/present/report/autograder_zip.h"

#include <inttypes.h>
#include <string.h>

#include "grader/present/report/runtime.h"
#include "grader/present/report/zip_writer.h"
#include "grader/support/assets.h"
#include "grader/support/file.h"
#include "grader/support/text.h"

static outcome add_program(const zip_writer *to) {
    runtime_files files;
    TRY(runtime_files_find(to->cx, &files));
    TRY(zip_writer_add(to, "setup.sh", asset_named("present/gradescope-setup.sh"), MODE_PROGRAM));
    TRY(zip_writer_add(to, "run_autograder", asset_named("present/gradescope-run.sh"),
                       MODE_PROGRAM));
    TRY(zip_writer_add(to, "fsmgrade", asset_named("present/gradescope-launch.sh"), MODE_PROGRAM));
    TRY(zip_writer_add_file(to, "runtime/program", files.program, MODE_PROGRAM));
    TRY(zip_writer_add_file(to, "runtime/loader", files.loader, MODE_PROGRAM));
    for (uint32_t i = 0; i < files.libraries.count; i++) {
        const char *path = files.libraries.items[i];
        TRY(zip_writer_add_file(to, format_string(to->cx, "runtime/lib/%s", path_base(path)), path,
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
static outcome resolve_entry(const zip_writer *to, const char *folder, const char *name,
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
            TRY(zip_writer_add_folder(to, path));
        }
    }
    memcpy(end, name, strlen(name) + 1);
    *entry = path;
    return OUTCOME_OK;
}

static bool same_content(bytes left, bytes right) {
    return left.length == right.length && memcmp(left.data, right.data, left.length) == 0;
}

static outcome add_rubric(const zip_writer *to, const rubric *assignment,
                          const char **rubric_entry) {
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
            TRY(zip_writer_add(to, entries[i], file->content, MODE_DATA));
        } else if (!same_content(assignment->files[first].content, file->content)) {
            return REFUSE(to->cx, "ambiguous-path", NOWHERE,
                          "\"%s\" and \"%s\" would be one file in the zip; rename one of them",
                          assignment->files[first].name, file->name);
        }
    }
    *rubric_entry = entries[0];
    return OUTCOME_OK;
}

static outcome add_settings(const zip_writer *to, const char *rubric_entry,
                            const char *visibility) {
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
    return zip_writer_add(to, "settings", (bytes){settings, out.length}, MODE_DATA);
}

typedef struct {
    const rubric *assignment;
    const char *visibility;
} autograder;

static outcome fill(const zip_writer *to, const void *data) {
    const autograder *wanted = data;
    const char *rubric_entry = "";
    TRY(add_program(to));
    TRY(add_rubric(to, wanted->assignment, &rubric_entry));
    return add_settings(to, rubric_entry, wanted->visibility);
}

outcome autograder_zip(context *cx, const rubric *assignment, const char *visibility, bytes *zip) {
    return zip_writer_run(cx, fill, &(autograder){assignment, visibility}, zip);
}
