#include "grader/present/report/unsettled.h"

#include "grader/present/phrases.h"
#include "grader/support/escape.h"

/* An override keeps its score when the problem's points are lowered. */
static void add_excesses(text *out, const class_records *records) {
    const char *heading = "warning: an override is above the problem's points, and counts in full; "
                          "set it again:\n";
    for (uint32_t row = 0; row < records->student_count; row++) {
        for (uint32_t column = 0; column < records->problem_count; column++) {
            const result *verdict = &answer_of(records, row, column)->verdict;
            if (verdict->score > verdict->points) {
                text_addf(out, "%s  ", heading);
                heading = "";
                escape_terminal(out, records->students[row].key);
                text_add_char(out, ' ');
                escape_terminal(out, records->problems[column].id);
                text_add(out, ": ");
                phrase_score(out, verdict->score, verdict->points);
                text_add_char(out, '\n');
            }
        }
    }
}

void unsettled_add_unmatched(text *out, fsm_names unmatched) {
    if (unmatched.count > 0) {
        text_add(out, "warning: ");
        phrase_count(out, unmatched.count, "name or group still matches",
                     "names or groups still match");
        text_add(out, " nobody, or may stand for a whole group; use `fsmgrade review`, `merge` or "
                      "`dismiss --student`: ");
        phrase_list(out, unmatched);
        text_add_char(out, '\n');
    }
}

void unsettled_add_warnings(text *out, const class_records *records) {
    add_excesses(out, records);
    size_t waiting = 0;
    size_t ungraded = 0;
    for (size_t i = 0; i < (size_t)records->student_count * records->problem_count; i++) {
        waiting += records->answers[i].review_reason != NULL;
        ungraded += !records->answers[i].graded;
    }
    if (waiting > 0) {
        text_add(out, "warning: ");
        phrase_count(out, waiting, "answer still waits", "answers still wait");
        text_add(out, " for review; see `fsmgrade report review`\n");
    }
    if (records->unplaced.count > 0) {
        text_add(out, "warning: ");
        phrase_count(out, records->unplaced.count, "file is", "files are");
        text_add(out, " still unplaced; see `fsmgrade report review`\n");
    }
    unsettled_add_unmatched(out, records->unmatched);
    if (ungraded > 0) {
        text_add(out, "warning: no run has graded ");
        phrase_count(out, ungraded, "answer", "answers");
        text_add(out, ", counted here as 0; grade the whole class again\n");
    }
}
