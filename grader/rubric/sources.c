#include "grader/rubric/sources.h"

#include <string.h>

#include "grader/read/regex/regex.h"
#include "grader/rubric/values.h"
#include "grader/support/file.h"
#include "grader/support/text.h"

outcome sources_keep(context *cx, sources *from, const char *name, bytes content) {
    rubric_file *files = fsm_arena_grow(arena_of(cx), from->files, &from->file_capacity,
                                        (size_t)from->file_count + 1, sizeof *files);
    if (files == NULL) {
        return out_of_memory(cx);
    }
    files[from->file_count++] = (rubric_file){name, content};
    from->files = files;
    return OUTCOME_OK;
}

/* Notes move to the rubric's line; a place within a file goes into the message. */
static outcome keep_notes(context *cx, sources *from, const char *file, place at,
                          const note_list *notes) {
    for (size_t i = 0; i < notes->count; i++) {
        note moved = notes->items[i];
        moved.message =
            file != NULL
                ? format_string(cx, "%s: %s%s", file, place_prefix_of(moved.at).text, moved.message)
                : format_string(cx, "%s: %s", path_base(from->path), moved.message);
        if (moved.message == NULL) {
            return out_of_memory(cx);
        }
        moved.at = at;
        moved.level = FEEDBACK_STAFF;
        TRY(note_push(cx, &from->notes, moved));
    }
    return OUTCOME_OK;
}

/* A rubric written on Windows works anywhere, and a file called "-" is not standard input. */
static const char *portable_name(context *cx, const char *typed) {
    if (strcmp(typed, "-") == 0) {
        return "./-";
    }
    char *name = fsm_arena_string(arena_of(cx), typed, strlen(typed));
    for (char *at = name; at != NULL && *at != '\0'; at++) {
        if (*at == '\\') {
            *at = '/';
        }
    }
    return name;
}

static bool find_file(const rubric_file *files, uint32_t count, const char *name, bytes *content) {
    for (uint32_t i = 0; i < count; i++) {
        if (strcmp(files[i].name, name) == 0) {
            *content = files[i].content;
            return true;
        }
    }
    return false;
}

static outcome fetch(context *cx, sources *from, const char *name, const char *path, place at,
                     bytes *content) {
    if (find_file(from->files, from->file_count, name, content)) {
        return OUTCOME_OK;
    }
    if (from->read == NULL) {
        if (!find_file(from->given, from->given_count, name, content)) {
            return REFUSE(cx, "cannot-read", at, "%s was not stored with the rubric", name);
        }
        return sources_keep(cx, from, name, *content);
    }
    const outcome status = from->read(cx, path, content);
    if (status == OUTCOME_REFUSED) {
        const char *advice = strpbrk(name, "*|") != NULL
                                 ? "an expression goes under the key \"regex\""
                                 : "paths start from the rubric's folder";
        return REFUSE(cx, cx->trouble.code, at, "%s: %s; %s", path, cx->trouble.message, advice);
    }
    TRY(status);
    return sources_keep(cx, from, name, *content);
}

outcome sources_read_file(context *cx, sources *from, const node *name, const read_hints *hints,
                          reading *machine) {
    const char *typed = "";
    TRY(value_text(cx, name, &typed));
    if (*typed == '\0') {
        return REFUSE(cx, "missing-value", name->at, "the file's name is empty");
    }
    const char *relative = portable_name(cx, typed);
    const char *path = relative != NULL ? path_beside(cx, from->path, relative) : NULL;
    if (path == NULL) {
        return out_of_memory(cx);
    }
    bytes content = {0};
    TRY(fetch(cx, from, relative, path, name->at, &content));
    const outcome status = read_device(cx, content, hints, machine);
    if (status != OUTCOME_OK) {
        trouble_name_file(cx, path);
        return status;
    }
    return keep_notes(cx, from, relative, name->at, &machine->notes);
}

outcome sources_read_regex(context *cx, sources *from, const node *expression,
                           const read_hints *hints, reading *machine) {
    const char *typed = "";
    TRY(value_text(cx, expression, &typed));
    const outcome status = read_regex(cx, typed, expression->text_at, hints, machine);
    if (status != OUTCOME_OK) {
        cx->trouble.at = cx->trouble.at.line != 0 ? cx->trouble.at : expression->at;
        return status;
    }
    return keep_notes(cx, from, NULL, expression->at, &machine->notes);
}

outcome sources_read_description(context *cx, sources *from, const node *condition,
                                 const read_hints *hints, const description **stated) {
    const char *typed = "";
    TRY(value_text(cx, condition, &typed));
    description *parsed = NEW(cx, description, 1);
    if (parsed == NULL) {
        return out_of_memory(cx);
    }
    *stated = parsed;
    note_list notes = {0};
    const place start = condition->text_at.line != 0 ? condition->text_at : condition->at;
    TRY(read_description(cx, typed, start, hints, (fsm_names){0}, &notes, parsed));
    return keep_notes(cx, from, NULL, condition->at, &notes);
}

outcome sources_finish(context *cx, const sources *from, rubric *loaded) {
    digest *digests = NEW(cx, digest, from->file_count);
    if (digests == NULL) {
        return out_of_memory(cx);
    }
    for (uint32_t i = 0; i < from->file_count; i++) {
        digests[i] = digest_of(from->files[i].content);
    }
    loaded->fingerprint =
        digest_of((bytes){(const char *)digests, from->file_count * sizeof *digests});
    loaded->files = from->files;
    loaded->file_count = from->file_count;
    loaded->notes = from->notes;
    return OUTCOME_OK;
}
