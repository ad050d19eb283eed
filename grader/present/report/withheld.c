#include "grader/present/report/withheld.h"

#include "grader/collect/file_name.h"
#include "grader/present/report/grade_column.h"

static bool has_nothing_to_show(const class_records *records, uint32_t row) {
    for (uint32_t column = 0; column < records->problem_count; column++) {
        const answer_record *answer = answer_of(records, row, column);
        if (answer->verdict.status != STATUS_MISSING || answer->override_reason != NULL) {
            return false;
        }
    }
    return true;
}

static bool is_excused(const char *cell) {
    return is_one_of(cell, strlen(cell), "ex excused exempt exempted excluded");
}

/* "excused", "not assigned" or NULL. */
static const char *exemption_in(const char *cell) {
    if (is_excused(cell)) {
        return "excused";
    }
    return is_one_of(cell, strlen(cell), "n/a") ? "not assigned" : NULL;
}

/* After the maximum, Moodle's worksheet has the time of the hand-in or "-", in any language. */
static bool worksheet_has_hand_in(const student_record *student) {
    const roster_frame *sheet = student->roster;
    if (sheet->column[COLUMN_MAXIMUM] == FSM_NONE) {
        return false;
    }
    for (uint32_t i = sheet->column[COLUMN_MAXIMUM] + 1;
         i < sheet->headings.count && strcmp(student->cells[i], "-") != 0; i++) {
        if (strpbrk(student->cells[i], "0123456789") != NULL) {
            return true;
        }
    }
    return false;
}

/* With no column of the title, any of them may be the assignment's. */
static outcome find_exemption(context *cx, const student_record *student, const char **reason) {
    const fsm_names headings = student->roster->headings;
    for (uint32_t i = 0; i < headings.count; i++) {
        const char *exemption = exemption_in(student->cells[i]);
        if (exemption != NULL && is_grade_column(student->roster, i)) {
            *reason = format_string(cx, "handed in nothing, and is %s in \"%s\"", exemption,
                                    headings.items[i]);
            return *reason != NULL ? OUTCOME_OK : out_of_memory(cx);
        }
    }
    return OUTCOME_OK;
}

/* Work was handed in, so it takes a column that could be this assignment's to leave it out. */
static outcome find_excuse(context *cx, const student_record *student, double points,
                           const char **reason) {
    const fsm_names headings = student->roster->headings;
    for (uint32_t i = 0; i < headings.count; i++) {
        if (is_excused(student->cells[i]) && is_grade_column(student->roster, i) &&
            !has_other_maximum(student, i, points)) {
            text why = text_start(cx);
            text_addf(&why, "is excused in \"%s\"; if that is another assignment, enter ",
                      headings.items[i]);
            text_add_score(&why, student->total);
            text_add(&why, " by hand");
            return text_finish(&why, reason);
        }
    }
    return OUTCOME_OK;
}

outcome why_withheld(context *cx, const class_records *records, uint32_t row, const char *title,
                     const char **reason) {
    const student_record *student = &records->students[row];
    *reason = student->doubt;
    if (student->has_left) {
        text why = text_start(cx);
        text_add(&why, "is no longer on the roster; if that is a mistake, enter ");
        text_add_score(&why, student->total);
        text_add(&why, " by hand");
        return text_finish(&why, reason);
    }
    if (student->roster == NULL) {
        return OUTCOME_OK;
    }
    const uint32_t column = grade_column_of(student->roster, title);
    const char *cell = column != FSM_NONE ? student->cells[column] : "";
    if (exemption_in(cell) != NULL) {
        *reason = exemption_in(cell);
        return OUTCOME_OK;
    }
    if (!has_nothing_to_show(records, row)) {
        return column == FSM_NONE && *reason == NULL
                   ? find_excuse(cx, student, records->points, reason)
                   : OUTCOME_OK;
    }
    if (cell[0] != '\0' && strcmp(cell, "-") != 0) {
        *reason = format_string(cx, "handed in nothing, but already has the grade %s", cell);
        return *reason != NULL ? OUTCOME_OK : out_of_memory(cx);
    }
    if (*reason == NULL && student->folder == NULL && worksheet_has_hand_in(student)) {
        *reason = "the worksheet shows a hand-in that the download lacks; download again, or give "
                  "a score with `fsmgrade override`";
    }
    return column == FSM_NONE ? find_exemption(cx, student, reason) : OUTCOME_OK;
}
