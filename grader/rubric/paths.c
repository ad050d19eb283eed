#include "grader/rubric/paths.h"

#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "grader/support/file.h"
#include "grader/support/output_guard.h"
#include "grader/support/text.h"

static outcome refuse_folder(context *cx, const char *folder, int error) {
    if (error == ENOMEM) {
        return out_of_memory(cx);
    }
    trouble_record(cx, "cannot-read", NOWHERE, "cannot be opened as a folder: %s", strerror(error));
    trouble_name_file(cx, folder);
    return OUTCOME_REFUSED;
}

outcome folder_resolve(context *cx, const char *folder, const char **resolved) {
    char *real = realpath(*folder != '\0' ? folder : ".", NULL);
    if (real == NULL) {
        return refuse_folder(cx, folder, errno);
    }
    *resolved = format_string(cx, "%s/", strcmp(real, "/") == 0 ? "" : real);
    free(real);
    return *resolved != NULL ? OUTCOME_OK : out_of_memory(cx);
}

const char *folder_route(context *cx, const char *from, const char *to) {
    size_t shared = 0;
    for (size_t i = 0; from[i] != '\0' && from[i] == to[i]; i++) {
        shared = from[i] == '/' ? i + 1 : shared;
    }
    text route = text_start(cx);
    for (const char *at = from + shared; *at != '\0'; at++) {
        text_add(&route, *at == '/' ? "../" : "");
    }
    text_add(&route, to + shared);
    const char *string = NULL;
    return text_finish(&route, &string) == OUTCOME_OK ? string : NULL;
}

static int numbers_in_order(const void *left, const void *right) {
    static const char digits[] = "0123456789";
    const char *a = *(const char *const *)left;
    const char *b = *(const char *const *)right;
    for (;; a++, b++) {
        const size_t a_digits = strspn(a, digits);
        const size_t b_digits = strspn(b, digits);
        if (a_digits > 0 && b_digits > 0 && a_digits != b_digits) {
            return a_digits < b_digits ? -1 : 1;
        }
        if (*a != *b || *a == '\0') {
            return (unsigned char)*a - (unsigned char)*b;
        }
    }
}

static outcome list_files(context *cx, const char *folder, DIR *listing, fsm_interner *found) {
    for (;;) {
        errno = 0;
        const struct dirent *entry = readdir(listing);
        if (entry == NULL) {
            return errno == 0 ? OUTCOME_OK : refuse_folder(cx, folder, errno);
        }
        struct stat facts;
        if (entry->d_name[0] == '.' || fstatat(dirfd(listing), entry->d_name, &facts, 0) != 0 ||
            !S_ISREG(facts.st_mode)) {
            continue;
        }
        TRY(output_guard_add_input(cx, &facts));
        if (fsm_intern(found, entry->d_name, strlen(entry->d_name)) == FSM_NONE) {
            return out_of_memory(cx);
        }
    }
}

outcome folder_files(context *cx, const char *folder, fsm_names *names) {
    DIR *listing = opendir(folder);
    if (listing == NULL) {
        return refuse_folder(cx, folder, errno);
    }
    fsm_interner found = {.arena = arena_of(cx)};
    const outcome status = list_files(cx, folder, listing, &found);
    closedir(listing);
    TRY(status);
    if (found.count > 0) {
        qsort(found.items, found.count, sizeof *found.items, numbers_in_order);
    }
    *names = fsm_interner_finish(&found);
    return OUTCOME_OK;
}

outcome check_not_a_source(context *cx, const rubric *loaded, const char *path,
                           const char *output) {
    struct stat target;
    if (stat(output, &target) != 0) {
        return OUTCOME_OK;
    }
    for (uint32_t i = 0; i < loaded->file_count; i++) {
        const char *source = path_beside(cx, path, loaded->files[i].name);
        if (source == NULL) {
            return out_of_memory(cx);
        }
        struct stat facts;
        if (stat(source, &facts) == 0 && facts.st_dev == target.st_dev &&
            facts.st_ino == target.st_ino) {
            return REFUSE(cx, "file-exists", NOWHERE,
                          "%s is part of the rubric and would be lost; name another file", output);
        }
    }
    return OUTCOME_OK;
}
