/* The headings of a roster, and what its columns hold. */
#ifndef GRADER_COLLECT_ROSTER_FRAME_H
#define GRADER_COLLECT_ROSTER_FRAME_H

#include "grader/collect/person.h"

typedef enum {
    COLUMN_NAME,
    COLUMN_FIRST_NAME,
    COLUMN_LAST_NAME,
    /* Canvas's user id, or the "Participant 11" of Moodle's worksheet. */
    COLUMN_SYSTEM_ID,
    COLUMN_SIS_ID,
    COLUMN_LOGIN,
    COLUMN_EMAIL,
    /* Those so far tell who a row is. */
    COLUMN_SECTION,
    COLUMN_GROUP,
    COLUMN_ROLE,
    /* These two are only in Moodle's worksheet. */
    COLUMN_GRADE,
    COLUMN_MAXIMUM,
    COLUMN_KINDS,
} column_kind;

/* As the database has them. */
extern const char *const column_kind_names[COLUMN_KINDS];

typedef struct {
    /* Whose export it is, or SYSTEM_DETECT. */
    course_system system;
    fsm_names headings;
    /* The row "Points Possible" of Canvas's export; else empty. */
    fsm_names maxima;
    /* FSM_NONE where there is no such column. */
    uint32_t column[COLUMN_KINDS];
} roster_frame;

/* "" where the roster has no such column. */
static inline const char *roster_cell(const roster_frame *frame, const char *const *cells,
                                      column_kind kind) {
    return frame->column[kind] != FSM_NONE ? cells[frame->column[kind]] : "";
}

/* Whether the column of this kind has this heading, but for case and punctuation. */
static inline bool roster_heads(const roster_frame *frame, column_kind kind, const char *heading) {
    return frame->column[kind] != FSM_NONE &&
           fold_alike(frame->headings.items[frame->column[kind]], heading, FOLD_NAME);
}

#endif
