#include "grader/read/text/archive.h"

#include <errno.h>
#include <inttypes.h>
#include <string.h>
#include <sys/stat.h>
#include <zip.h>

/* Room for a few photos beside the answers, or for a workbook's wordy XML. */
enum { FILES_IN_ONE_BUDGET = 16 };

unpack_budget unpack_budget_for_one(const context *cx) {
    if (cx->limits.unpacked_bytes / FILES_IN_ONE_BUDGET < cx->limits.file_bytes) {
        return (unpack_budget){cx->limits.unpacked_bytes, "--max-unpacked-bytes"};
    }
    return (unpack_budget){cx->limits.file_bytes * FILES_IN_ONE_BUDGET, "--max-file-bytes"};
}

/* Callers clear errno first: libzip reports some failed allocations as a damaged zip. */
static outcome zip_trouble(context *cx, const zip_error_t *error) {
    const int code = zip_error_code_zip(error);
    if (code == ZIP_ER_MEMORY || errno == ENOMEM) {
        return out_of_memory(cx);
    }
    const int cause = zip_error_system_type(error) == ZIP_ET_SYS ? zip_error_code_system(error) : 0;
    /* A damaged offset shows as a seek that is out of range. */
    if (cause != 0 && cause != EINVAL && cause != EFBIG && cause != EOVERFLOW) {
        return FAIL(cx, "cannot-read", "the zip cannot be read: %s", strerror(cause));
    }
    if (code == ZIP_ER_NOPASSWD || code == ZIP_ER_WRONGPASSWD || code == ZIP_ER_ENCRNOTSUPP) {
        return REFUSE(cx, "bad-zip", NOWHERE,
                      "the zip needs a password; make it again without one");
    }
    if (code == ZIP_ER_COMPNOTSUPP) {
        return REFUSE(cx, "bad-zip", NOWHERE,
                      "the zip is packed by an unusual method; unpack it and use the files");
    }
    return REFUSE(cx, "bad-zip", NOWHERE,
                  "the zip is damaged, cut short or not a zip at all; make or download it again");
}

static outcome open_source(context *cx, zip_source_t *source, zip_error_t *error, archive *opened) {
    zip_t *zip = source == NULL ? NULL : zip_open_from_source(source, ZIP_RDONLY, error);
    if (zip == NULL) {
        const outcome result = zip_trouble(cx, error);
        zip_source_free(source);
        zip_error_fini(error);
        return result;
    }
    zip_error_fini(error);
    const uint64_t count = (uint64_t)zip_get_num_entries(zip, 0);
    if (count > cx->limits.zip_entries || count >= FSM_NONE) {
        zip_discard(zip);
        return OVER_LIMIT(
            cx, NOWHERE, "the zip has more than %" PRIu64 " entries; --max-zip-entries allows more",
            cx->limits.zip_entries);
    }
    *opened = (archive){zip, (uint32_t)count};
    return OUTCOME_OK;
}

outcome archive_open_bytes(context *cx, bytes content, archive *opened) {
    zip_error_t error;
    zip_error_init(&error);
    errno = 0;
    if (content.length == 0) {
        /* libzip would take this for a new archive. */
        return zip_trouble(cx, &error);
    }
    return open_source(cx, zip_source_buffer_create(content.data, content.length, 0, &error),
                       &error, opened);
}

outcome archive_open_path(context *cx, const char *path, archive *opened) {
    zip_error_t error;
    zip_error_init(&error);
    errno = 0;
    return open_source(cx, zip_source_file_create(path, 0, -1, &error), &error, opened);
}

void archive_close(archive *opened) {
    if (opened->zip != NULL) {
        zip_discard(opened->zip);
        opened->zip = NULL;
    }
}

static archive_entry_kind entry_kind(const char *name, uint8_t system, uint32_t attributes) {
    const size_t length = strlen(name);
    const bool has_mode = system == ZIP_OPSYS_UNIX || system == ZIP_OPSYS_OS_X;
    const mode_t mode = has_mode ? (mode_t)(attributes >> 16) : 0;
    if (S_ISLNK(mode)) {
        return ARCHIVE_LINK;
    }
    if (length == 0 || name[length - 1] == '/' || name[length - 1] == '\\') {
        return ARCHIVE_FOLDER;
    }
    /* Not pipes: a zipper that read its data from one records that mode. */
    return S_ISCHR(mode) || S_ISBLK(mode) || S_ISSOCK(mode) ? ARCHIVE_SPECIAL : ARCHIVE_FILE;
}

outcome archive_entry_at(context *cx, const archive *opened, uint32_t index, archive_entry *entry) {
    zip_stat_t facts;
    uint8_t system = 0;
    uint32_t attributes = 0;
    errno = 0;
    if (zip_stat_index(opened->zip, index, ZIP_FL_ENC_GUESS, &facts) != 0 ||
        zip_file_get_external_attributes(opened->zip, index, 0, &system, &attributes) != 0) {
        return zip_trouble(cx, zip_get_error(opened->zip));
    }
    const char *raw = zip_get_name(opened->zip, index, ZIP_FL_ENC_RAW);
    *entry = (archive_entry){facts.name, raw != NULL && strcmp(raw, facts.name) != 0 ? raw : NULL,
                             facts.size, entry_kind(facts.name, system, attributes)};
    return OUTCOME_OK;
}

outcome archive_find(context *cx, const archive *opened, const char *name, uint32_t *index) {
    errno = 0;
    const zip_int64_t found = zip_name_locate(opened->zip, name, ZIP_FL_NOCASE | ZIP_FL_ENC_RAW);
    *index = found < 0 ? FSM_NONE : (uint32_t)found;
    return found < 0 && errno == ENOMEM ? out_of_memory(cx) : OUTCOME_OK;
}

static outcome past_budget(context *cx, uint64_t allowed, const char *flag) {
    return OVER_LIMIT(cx, NOWHERE,
                      "the file unpacks to more than %" PRIu64 " bytes; %s allows more", allowed,
                      flag);
}

/* Reads on past the declared size, keeping nothing, to tell a bomb from mere damage. */
static outcome read_open_entry(context *cx, zip_file_t *file, char *data, uint64_t size,
                               unpack_budget *budget) {
    char surplus[4096];
    const uint64_t allowed = budget->left;
    uint64_t delivered = 0;
    for (;;) {
        const zip_int64_t got = delivered < size
                                    ? zip_fread(file, data + delivered, size - delivered)
                                    : zip_fread(file, surplus, sizeof surplus);
        if (got < 0) {
            return zip_trouble(cx, zip_file_get_error(file));
        }
        if (got == 0) {
            break;
        }
        delivered += (uint64_t)got;
        if (delivered > allowed) {
            budget->left = 0;
            return past_budget(cx, allowed, budget->flag);
        }
        budget->left = allowed - delivered;
    }
    if (delivered != size) {
        return REFUSE(cx, "bad-zip", NOWHERE,
                      "the zip is damaged: a file in it is not of the size that it declares");
    }
    return OUTCOME_OK;
}

outcome archive_read(context *cx, const archive *opened, uint32_t index, unpack_budget *budget,
                     bytes *content) {
    archive_entry entry;
    TRY(archive_entry_at(cx, opened, index, &entry));
    if (entry.declared_size > budget->left || entry.declared_size >= SIZE_MAX) {
        return past_budget(cx, budget->left, budget->flag);
    }
    const size_t size = (size_t)entry.declared_size;
    char *data = NEW(cx, char, size + 1);
    if (data == NULL) {
        return out_of_memory(cx);
    }
    errno = 0;
    zip_file_t *file = zip_fopen_index(opened->zip, index, 0);
    const outcome result = file == NULL ? zip_trouble(cx, zip_get_error(opened->zip))
                                        : read_open_entry(cx, file, data, size, budget);
    if (file != NULL) {
        zip_fclose(file);
    }
    if (result != OUTCOME_OK) {
        fsm_arena_discard(arena_of(cx), data);
        return result;
    }
    data[size] = '\0';
    *content = (bytes){data, size};
    return OUTCOME_OK;
}
