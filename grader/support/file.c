#include "grader/support/file.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "grader/support/output_guard.h"
#include "grader/support/status_line.h"
#include "grader/support/text.h"

static outcome refuse_read(context *cx, const char *path, int error) {
    const bool system_at_fault =
        error == EIO || error == ENOMEM || error == EMFILE || error == ENFILE;
    trouble_record(cx, "cannot-read", NOWHERE, "cannot be read: %s", strerror(error));
    trouble_name_file(cx, path);
    return system_at_fault ? OUTCOME_FAILED : OUTCOME_REFUSED;
}

static outcome refuse_size(context *cx, const char *path) {
    const outcome over = OVER_LIMIT(
        cx, NOWHERE, "the file is larger than %" PRIu64 " bytes; --max-file-bytes raises the limit",
        cx->limits.file_bytes);
    trouble_name_file(cx, path);
    return over;
}

outcome file_read_open(context *cx, int descriptor, const char *path, size_t size_hint,
                       bytes *content) {
    if (size_hint > cx->limits.file_bytes) {
        return refuse_size(cx, path);
    }
    char *data = NULL;
    size_t capacity = 0;
    size_t length = 0;
    for (;;) {
        const size_t expected = size_hint > 0 ? size_hint : 1000;
        data = fsm_arena_grow(arena_of(cx), data, &capacity,
                              (length > expected ? length : expected) + 2, 1);
        if (data == NULL) {
            return out_of_memory(cx);
        }
        const size_t room = capacity - length - 1;
        const ssize_t got = read(descriptor, data + length, room < INT32_MAX ? room : INT32_MAX);
        if (got < 0 && errno != EINTR) {
            return refuse_read(cx, path, errno);
        }
        length += got < 0 ? 0 : (size_t)got;
        if (length > cx->limits.file_bytes) {
            return refuse_size(cx, path);
        }
        /* There was room for one byte more than expected, so a second call would find the end. */
        if (got == 0 || (got > 0 && length == size_hint)) {
            break;
        }
    }
    data[length] = '\0';
    *content = (bytes){data, length};
    return OUTCOME_OK;
}

outcome file_read(context *cx, const char *path, bytes *content) {
    const bool is_standard = strcmp(path, "-") == 0;
    if (is_standard) {
        status_line_make_way(stdin);
    }
    const int descriptor = is_standard ? STDIN_FILENO : open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0) {
        return refuse_read(cx, path, errno);
    }
    struct stat facts;
    const bool sized = fstat(descriptor, &facts) == 0 && S_ISREG(facts.st_mode);
    outcome result = sized ? output_guard_add_input(cx, &facts) : OUTCOME_OK;
    if (result == OUTCOME_OK) {
        const size_t size = sized && !is_standard ? (size_t)facts.st_size : 0;
        result = file_read_open(cx, descriptor, path, size, content);
    }
    if (!is_standard) {
        close(descriptor);
    }
    return result;
}

int descriptor_write(int descriptor, bytes content) {
    while (content.length > 0) {
        const size_t piece = content.length < INT32_MAX ? content.length : INT32_MAX;
        const ssize_t written = write(descriptor, content.data, piece);
        if (written < 0 && errno != EINTR) {
            return errno;
        }
        if (written > 0) {
            content = (bytes){content.data + written, content.length - (size_t)written};
        }
    }
    return 0;
}

/* This and the next give 0 or an errno. */
static int write_and_close(int descriptor, bytes content) {
    if (descriptor < 0) {
        return errno;
    }
    const int error = descriptor_write(descriptor, content);
    return close(descriptor) != 0 && error == 0 ? errno : error;
}

static int replace_file(const char *path, const char *temporary, bytes content, mode_t mode) {
    /* The name holds our process id, so a file by that name is left over from a killed run. */
    unlink(temporary);
    int error =
        write_and_close(open(temporary, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode), content);
    if (error == 0 && rename(temporary, path) != 0) {
        error = errno;
    }
    if (error != 0) {
        unlink(temporary);
    }
    return error;
}

static outcome write_guarded(context *cx, const char *path, bytes content, file_access access,
                             rubric_rule rule) {
    int error = 0;
    struct stat facts;
    if (strcmp(path, "-") == 0) {
        status_line_make_way(stdout);
        error = fflush(stdout) != 0 ? errno : descriptor_write(STDOUT_FILENO, content);
    } else if (strncmp(path, "/dev/", 5) == 0 && stat(path, &facts) == 0 &&
               (!S_ISREG(facts.st_mode) || strncmp(path, "/dev/shm/", 9) != 0)) {
        /* Renaming over /dev/stdout or /dev/null would replace the device. */
        error = write_and_close(open(path, O_WRONLY | O_CLOEXEC), content);
    } else {
        TRY(output_guard_check(cx, path, rule));
        const char *name = format_string(cx, ".fsmgrade-%ld.tmp", (long)getpid());
        const char *temporary = name == NULL ? NULL : path_beside(cx, path, name);
        if (temporary == NULL) {
            return out_of_memory(cx);
        }
        error = replace_file(path, temporary, content, access == FILE_PRIVATE ? 0600 : 0666);
    }
    if (error == 0) {
        return OUTCOME_OK;
    }
    const outcome failed = FAIL(cx, "write-failed", "cannot be written: %s", strerror(error));
    trouble_name_file(cx, strcmp(path, "-") == 0 ? "standard output" : path);
    return failed;
}

outcome file_write(context *cx, const char *path, bytes content, file_access access) {
    return write_guarded(cx, path, content, access, RUBRICS_KEPT);
}

outcome file_write_rubric(context *cx, const char *path, bytes content) {
    return write_guarded(cx, path, content, FILE_SHARED, RUBRICS_REPLACED);
}

const char *path_base(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash == NULL ? path : slash + 1;
}

const char *path_beside(context *cx, const char *anchor, const char *relative) {
    const int folder_length = relative[0] == '/' ? 0 : (int)(path_base(anchor) - anchor);
    return format_string(cx, "%.*s%s", folder_length, anchor, relative);
}
