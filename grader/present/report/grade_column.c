#include "grader/present/report/grade_column.h"

#include <math.h>

#include "grader/present/phrases.h"
#include "grader/support/escape.h"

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

bool is_grade_column(const roster_frame *frame, uint32_t column) {
    const bytes heading = slice_of(frame->headings.items[column]);
    for (column_kind kind = 0; kind < COLUMN_GRADE; kind++) {
        if (frame->column[kind] == column) {
            return false;
        }
    }
    const char *bracket = strrchr(heading.data, '(');
    const bool is_canvas_or_moodles = bracket != NULL && slice_ends(heading, ")") &&
                                      (is_digit(bracket[1]) || slice_holds(heading, ": "));
    return is_canvas_or_moodles || slice_holds(heading, "|") ||
           slice_holds(heading, " Points Grade");
}

/* The number at the start, whether it is written 7.5 or 7,5. */
static bool read_grade(const char *written, double *grade) {
    const char *at = written;
    double digits = 0;
    double scale = 1;
    for (; is_digit(*at); at++) {
        digits = 10 * digits + (*at - '0');
    }
    if (at > written && is_among(*at, ".,")) {
        for (at++; is_digit(*at); at++) {
            digits = 10 * digits + (*at - '0');
            scale *= 10;
        }
    }
    *grade = digits / scale;
    return at > written;
}

/* Blackboard's and Brightspace's headings have it, as the first number in their last bracket. */
static const char *maximum_in_heading(const roster_frame *frame, const char *heading) {
    const char *bracket = frame->system == SYSTEM_BLACKBOARD    ? strrchr(heading, '[')
                          : frame->system == SYSTEM_BRIGHTSPACE ? strrchr(heading, '<')
                                                                : NULL;
    return bracket != NULL ? bracket + strcspn(bracket, "0123456789]>") : "";
}

/* 0 if the roster does not say. `cells` is any row. */
static double maximum_of(const roster_frame *frame, const char *const *cells, uint32_t column) {
    const char *written = maximum_in_heading(frame, frame->headings.items[column]);
    if (column == frame->column[COLUMN_GRADE]) {
        written = roster_cell(frame, cells, COLUMN_MAXIMUM);
    } else if (column < frame->maxima.count) {
        written = frame->maxima.items[column];
    }
    double maximum = 0;
    return read_grade(written, &maximum) ? maximum : 0;
}

/* Course systems show two decimals. */
static bool differ(double left, double right) {
    return fabs(left - right) > 0.0051;
}

bool has_other_maximum(const student_record *student, uint32_t column, double points) {
    const double maximum = maximum_of(student->roster, student->cells, column);
    return maximum > 0 && differ(maximum, points);
}

bool replaces_a_grade(const student_record *student, const char *title) {
    const uint32_t column =
        student->roster != NULL ? grade_column_of(student->roster, title) : FSM_NONE;
    double grade = 0;
    return column != FSM_NONE && read_grade(student->cells[column], &grade) &&
           differ(grade, student->total);
}

static void warn_of_unknown_title(text *remarks, const roster_frame *frame, const char *title) {
    uint32_t offered = 0;
    for (uint32_t i = 0; i < frame->headings.count; i++) {
        if (!is_grade_column(frame, i)) {
            continue;
        }
        if (offered++ == 0) {
            text_add(remarks, "warning: the roster has no column \"");
            escape_terminal(remarks, title);
            text_add(remarks, "\", so it cannot show who is excused or has a grade already; if the "
                              "assignment is one of these, give its title with --column:\n");
        }
        text_add(remarks, "  ");
        escape_terminal(remarks, frame->headings.items[i]);
        text_add_char(remarks, '\n');
    }
}

static void warn_of_other_maximum(text *remarks, const class_records *records, uint32_t column) {
    double maximum = 0;
    for (uint32_t row = 0; row < records->student_count && maximum == 0; row++) {
        if (records->students[row].roster == records->roster) {
            maximum = maximum_of(records->roster, records->students[row].cells, column);
        }
    }
    if (maximum > 0 && differ(maximum, records->points)) {
        text_add(remarks, "warning: these totals are out of ");
        text_add_score(remarks, records->points);
        text_add(remarks, ", but the roster says that the assignment is out of ");
        text_add_score(remarks, maximum);
        text_add(remarks, "; nothing was scaled, so change the points there or in the rubric\n");
    }
}

void column_add_warnings(text *remarks, const class_records *records, const char *title,
                         uint32_t replacing) {
    if (records->roster == NULL) {
        return;
    }
    const uint32_t column = grade_column_of(records->roster, title);
    if (column == FSM_NONE) {
        warn_of_unknown_title(remarks, records->roster, title);
    } else {
        warn_of_other_maximum(remarks, records, column);
    }
    if (replacing > 0) {
        text_add(remarks, "warning: the import will change ");
        phrase_count(remarks, replacing, "grade", "grades");
        text_add(remarks, " that the roster has in this column already\n");
    }
}
