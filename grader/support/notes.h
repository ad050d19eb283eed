/* Remarks that travel with a reading or a result, each with who may see it. */
#ifndef GRADER_SUPPORT_NOTES_H
#define GRADER_SUPPORT_NOTES_H

#include "grader/support/context.h"

/* Each level sees all that the ones before it see. A rubric chooses among the first four. */
typedef enum {
    FEEDBACK_VERDICT,
    FEEDBACK_COUNTEREXAMPLE,
    FEEDBACK_HINT,
    FEEDBACK_REPAIR,
    FEEDBACK_STAFF,
} feedback_level;

/* "verdict", "counterexample", "hint", "repair" and "staff". */
extern const char *const feedback_level_names[FEEDBACK_STAFF + 1];

typedef struct {
    /* A string literal such as "start-assumed". Scripts rely on codes, so one is never renamed. */
    const char *code;
    /* A lower-case clause addressed to the student, without place or full stop. Not escaped. */
    const char *message;
    place at;
    feedback_level level;
    /* The reading rests on a guess, so a wrong answer needs review. */
    bool assumption;
    /* Two parts of the answer disagree, so even a right answer needs review. */
    bool conflict;
} note;

/* Starts zeroed. */
typedef struct {
    note *items;
    size_t count;
    size_t capacity;
} note_list;

outcome note_push(context *cx, note_list *notes, note added);
outcome notes_append(context *cx, note_list *notes, const note_list *added);
outcome note_add(context *cx, note_list *notes, feedback_level level, const char *code, place at,
                 const char *format, ...) PRINTF_LIKE(6, 7);
/* Adds a note that everyone sees and that is marked as an assumption. */
outcome note_assume(context *cx, note_list *notes, const char *code, place at, const char *format,
                    ...) PRINTF_LIKE(5, 6);
/* The same, unless the list has a note with that code. */
outcome note_assume_first(context *cx, note_list *notes, const char *code, place at,
                          const char *format, ...) PRINTF_LIKE(5, 6);
/* Adds an assumption that is also a conflict. */
outcome note_conflict(context *cx, note_list *notes, const char *code, place at, const char *format,
                      ...) PRINTF_LIKE(5, 6);

const note *note_find(const note_list *notes, const char *code);
bool notes_hold_assumption(const note_list *notes);
bool notes_hold_conflict(const note_list *notes);

/* "line 4, column 2: ", "line 4: " or nothing. The buffer is returned for use as an argument. */
typedef struct {
    char text[48];
} place_prefix;
place_prefix place_prefix_of(place at);

#endif
