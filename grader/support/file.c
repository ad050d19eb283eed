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

static outcome check_write(context *cx, const file_writer *to, int error) {
    if (error == 0) {
        return OUTCOME_OK;
    }
    const outcome failed = FAIL(cx, "write-failed", "cannot be written: %s", strerror(error));
    trouble_name_file(cx, strcmp(to->path, "-") == 0 ? "standard output" : to->path);
    return failed;
}

/* Renaming over /dev/stdout or /dev/null would replace the device. */
static bool is_device(const char *path) {
    struct stat facts;
    return strncmp(path, "/dev/", 5) == 0 && stat(path, &facts) == 0 &&
           (!S_ISREG(facts.st_mode) || strncmp(path, "/dev/shm/", 9) != 0);
}

static outcome open_for_writing(context *cx, file_writer *to) {
    if (strcmp(to->path, "-") == 0) {
        status_line_make_way(stdout);
        to->descriptor = fflush(stdout) == 0 ? fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 0) : -1;
    } else if (is_device(to->path)) {
        to->descriptor = open(to->path, O_WRONLY | O_CLOEXEC);
    } else {
        TRY(output_guard_check(cx, to->path,
                               to->replaces_rubric ? RUBRICS_REPLACED : RUBRICS_KEPT));
        const char *name = format_string(cx, ".fsmgrade-%ld.tmp", (long)getpid());
        to->temporary = name == NULL ? NULL : path_beside(cx, to->path, name);
        if (to->temporary == NULL) {
            return out_of_memory(cx);
        }
        /* The name holds our process id, so a file by that name is left over from a killed run. */
        unlink(to->temporary);
        to->descriptor = open(to->temporary, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC,
                              to->access == FILE_PRIVATE ? 0600 : 0666);
    }
    to->is_open = to->descriptor >= 0;
    return check_write(cx, to, to->is_open ? 0 : errno);
}

outcome file_writer_add(context *cx, file_writer *to, bytes content) {
    if (!to->is_open) {
        TRY(open_for_writing(cx, to));
    }
    return check_write(cx, to, descriptor_write(to->descriptor, content));
}

outcome file_writer_end(context *cx, file_writer *to, outcome written) {
    if (!to->is_open) {
        return written;
    }
    to->is_open = false;
    if (close(to->descriptor) != 0 && written == OUTCOME_OK) {
        written = check_write(cx, to, errno);
    }
    if (to->temporary != NULL && written == OUTCOME_OK && rename(to->temporary, to->path) != 0) {
        written = check_write(cx, to, errno);
    }
    if (to->temporary != NULL && written != OUTCOME_OK) {
        unlink(to->temporary);
    }
    return written;
}

outcome file_write(context *cx, const char *path, bytes content, file_access access) {
    file_writer to = {.path = path, .access = access};
    return file_writer_end(cx, &to, file_writer_add(cx, &to, content));
}

outcome file_write_rubric(context *cx, const char *path, bytes content) {
    file_writer to = {.path = path, .access = FILE_SHARED, .replaces_rubric = true};
    return file_writer_end(cx, &to, file_writer_add(cx, &to, content));
}

const char *path_base(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash == NULL ? path : slash + 1;
}

const char *path_beside(context *cx, const char *anchor, const char *relative) {
    const int folder_length = relative[0] == '/' ? 0 : (int)(path_base(anchor) - anchor);
    return format_string(cx, "%.*s%s", folder_length, anchor, relative);
}
