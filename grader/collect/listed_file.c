#include "grader/collect/listed_file.h"

#include <string.h>

#include "grader/support/text.h"

const char *path_within(bytes wrapper, const listed_file *file) {
    if (file->kind == LISTED_OUTSIDE || strncmp(file->path, wrapper.data, wrapper.length) != 0) {
        return NULL;
    }
    return file->path + wrapper.length;
}

outcome file_list_add(context *cx, file_list *files, listed_file added) {
    listed_file *items = fsm_arena_grow(arena_of(cx), files->items, &files->capacity,
                                        files->count + 1, sizeof *items);
    if (items == NULL) {
        return out_of_memory(cx);
    }
    files->items = items;
    items[files->count++] = added;
    return OUTCOME_OK;
}

outcome listed_file_close(context *cx, listed_file *file, outcome why) {
    if (why == OUTCOME_FAILED) {
        return why;
    }
    kept_trouble *kept = NEW(cx, kept_trouble, 1);
    const char *message = format_string(cx, "%s", cx->trouble.message);
    if (kept == NULL || message == NULL) {
        return out_of_memory(cx);
    }
    *kept = (kept_trouble){why, cx->trouble.code, message};
    file->kind = LISTED_CLOSED;
    file->why_closed = kept;
    return OUTCOME_OK;
}

const char *why_never_read(const listed_file *file) {
    switch (file->kind) {
    case LISTED_CLOSED:
        return file->why_closed->message;
    case LISTED_LINK:
        return "it is a symbolic link, and links are never followed";
    case LISTED_SPECIAL:
        return "it is a pipe, socket or device";
    case LISTED_OUTSIDE:
        return "its name leads out of the zip";
    default:
        return NULL;
    }
}
