#include "grader/present/report/withheld.h"

#include "grader/collect/file_name.h"

static bool have_same_words(bytes left, bytes right) {
    folded a;
    folded b;
    fold(left, FOLD_NAME, &a);
    fold(right, FOLD_NAME, &b);
    return a.length > 0 && a.length == b.length && memcmp(a.data, b.data, a.length) == 0;
}

/*
 * Canvas writes "TITLE (4711)", Blackboard "TITLE [Total Pts: 10] |4711", Brightspace
 * "TITLE Points Grade <Numeric MaxPoints:10>" and Moodle "Assignment: TITLE (Real)".
 */
static bool is_titled(const char *heading, const char *title) {
    const char *const starts[] = {heading, strchr(heading, ':')};
    for (size_t i = 0; i < COUNT_OF(starts) && starts[i] != NULL; i++) {
        const bytes rest = slice_of(starts[i]);
        for (size_t end = 1; end <= rest.length; end++) {
            const bytes after = slice_from(rest, end);
            const bool may_end = end == rest.length || is_among(slice_first(after), "[|<") ||
                                 strrchr(heading, '(') == after.data ||
                                 slice_starts(after, " Points Grade");
            if (may_end && have_same_words(slice_between(rest, 0, end), slice_of(title))) {
                return true;
            }
        }
    }
    return false;
}

uint32_t grade_column_of(const roster_frame *frame, const char *title) {
    uint32_t found = frame->column[COLUMN_GRADE];
    for (uint32_t i = 0; i < frame->headings.count; i++) {
        if (strcmp(frame->headings.items[i], title) == 0) {
            return i;
        }
        if (found == FSM_NONE && is_titled(frame->headings.items[i], title)) {
            found = i;
        }
    }
    return found;
}

static bool has_nothing_to_show(const class_records *records, uint32_t row) {
    for (uint32_t column = 0; column < records->problem_count; column++) {
        const answer_record *answer = answer_of(records, row, column);
        if (answer->verdict.status != STATUS_MISSING || answer->override_reason != NULL) {
            return false;
        }
    }
    return true;
}

outcome why_withheld(context *cx, const class_records *records, uint32_t row, const char *title,
                     const char **reason) {
    const student_record *student = &records->students[row];
    const uint32_t column =
        student->roster != NULL ? grade_column_of(student->roster, title) : FSM_NONE;
    const char *cell = column != FSM_NONE ? student->cells[column] : "";
    const size_t length = strlen(cell);
    *reason = student->doubt;
    if (is_one_of(cell, length, "ex excused exempt exempted excluded")) {
        *reason = "excused";
    } else if (is_one_of(cell, length, "n/a")) {
        *reason = "not assigned";
    } else if (length > 0 && strcmp(cell, "-") != 0 && has_nothing_to_show(records, row)) {
        *reason = format_string(cx, "handed in nothing, but already has the grade %s", cell);
        return *reason != NULL ? OUTCOME_OK : out_of_memory(cx);
    }
    return OUTCOME_OK;
}
