/* dl_iterate_phdr() is outside POSIX. */
#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier) */

#include "grader/present/report/runtime.h"

bool runtime_suits_gradescope(void) {
#ifdef __x86_64__
    return true;
#else
    return false;
#endif
}

#ifdef __linux__

#include <link.h>
#include <string.h>
#include <sys/auxv.h>

typedef struct {
    fsm_interner libraries;
    const char *loader;
} loaded_objects;

static int note_object(struct dl_phdr_info *object, size_t size, void *data) {
    (void)size;
    loaded_objects *loaded = data;
    const char *path = object->dlpi_name;
    /* The program itself and the kernel's vDSO have no path. */
    if (path == NULL || strchr(path, '/') == NULL) {
        return 0;
    }
    if (object->dlpi_addr == getauxval(AT_BASE)) {
        loaded->loader = path;
        return 0;
    }
    return fsm_intern(&loaded->libraries, path, strlen(path)) == FSM_NONE;
}

outcome runtime_files_find(context *cx, runtime_files *found) {
    loaded_objects loaded = {.libraries = {.arena = arena_of(cx)}};
    if (dl_iterate_phdr(note_object, &loaded) != 0) {
        return out_of_memory(cx);
    }
    if (loaded.loader == NULL) {
        return REFUSE(cx, "unsupported-platform", NOWHERE,
                      "this copy of fsmgrade cannot pack itself, since the system's loader did not "
                      "start it; use one that plain `make` built");
    }
    *found =
        (runtime_files){"/proc/self/exe", loaded.loader, fsm_interner_finish(&loaded.libraries)};
    return OUTCOME_OK;
}

#else

outcome runtime_files_find(context *cx, runtime_files *found) {
    (void)found;
    return REFUSE(cx, "unsupported-platform", NOWHERE,
                  "the zip contains this program and Gradescope runs Linux, so make the zip "
                  "on x86-64 Linux: a department's server, a virtual machine or a container");
}

#endif
