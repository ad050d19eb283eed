#include "grader/support/notes.h"

#include <inttypes.h>
#include <string.h>

#include "grader/support/text.h"

const char *const feedback_level_names[FEEDBACK_STAFF + 1] = {
    [FEEDBACK_VERDICT] = "verdict", [FEEDBACK_COUNTEREXAMPLE] = "counterexample",
    [FEEDBACK_HINT] = "hint",       [FEEDBACK_REPAIR] = "repair",
    [FEEDBACK_STAFF] = "staff",
};

outcome note_push(context *cx, note_list *notes, note added) {
    note *items = fsm_arena_grow(arena_of(cx), notes->items, &notes->capacity, notes->count + 1,
                                 sizeof *items);
    if (items == NULL || added.message == NULL) {
        return out_of_memory(cx);
    }
    notes->items = items;
    items[notes->count++] = added;
    return OUTCOME_OK;
}

PRINTF_LIKE(4, 0)
static outcome push_formatted(context *cx, note_list *notes, note added, const char *format,
                              va_list arguments) {
    text message = text_start(cx);
    text_addv(&message, format, arguments);
    TRY(text_finish(&message, &added.message));
    return note_push(cx, notes, added);
}

outcome notes_append(context *cx, note_list *notes, const note_list *added) {
    for (size_t i = 0; i < added->count; i++) {
        TRY(note_push(cx, notes, added->items[i]));
    }
    return OUTCOME_OK;
}

outcome note_add(context *cx, note_list *notes, feedback_level level, const char *code, place at,
                 const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const outcome pushed = push_formatted(cx, notes, (note){.code = code, .at = at, .level = level},
                                          format, arguments);
    va_end(arguments);
    return pushed;
}

outcome note_assume(context *cx, note_list *notes, const char *code, place at, const char *format,
                    ...) {
    va_list arguments;
    va_start(arguments, format);
    const outcome pushed = push_formatted(
        cx, notes, (note){.code = code, .at = at, .assumption = true}, format, arguments);
    va_end(arguments);
    return pushed;
}

outcome note_assume_first(context *cx, note_list *notes, const char *code, place at,
                          const char *format, ...) {
    if (note_find(notes, code) != NULL) {
        return OUTCOME_OK;
    }
    va_list arguments;
    va_start(arguments, format);
    const outcome pushed = push_formatted(
        cx, notes, (note){.code = code, .at = at, .assumption = true}, format, arguments);
    va_end(arguments);
    return pushed;
}

outcome note_conflict(context *cx, note_list *notes, const char *code, place at, const char *format,
                      ...) {
    va_list arguments;
    va_start(arguments, format);
    const note added = {.code = code, .at = at, .assumption = true, .conflict = true};
    const outcome pushed = push_formatted(cx, notes, added, format, arguments);
    va_end(arguments);
    return pushed;
}

const note *note_find(const note_list *notes, const char *code) {
    for (size_t i = 0; i < notes->count; i++) {
        if (strcmp(notes->items[i].code, code) == 0) {
            return &notes->items[i];
        }
    }
    return NULL;
}

bool notes_hold_assumption(const note_list *notes) {
    for (size_t i = 0; i < notes->count; i++) {
        if (notes->items[i].assumption) {
            return true;
        }
    }
    return false;
}

bool notes_hold_conflict(const note_list *notes) {
    for (size_t i = 0; i < notes->count; i++) {
        if (notes->items[i].conflict) {
            return true;
        }
    }
    return false;
}

place_prefix place_prefix_of(place at) {
    place_prefix prefix = {""};
    if (at.line > 0 && at.column > 0) {
        snprintf(prefix.text, sizeof prefix.text, "line %" PRIu32 ", column %" PRIu32 ": ", at.line,
                 at.column);
    } else if (at.line > 0) {
        snprintf(prefix.text, sizeof prefix.text, "line %" PRIu32 ": ", at.line);
    }
    return prefix;
}
