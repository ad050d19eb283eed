#include <inttypes.h>

#include "grader/present/phrases.h"
#include "grader/present/summary.h"
#include "grader/support/escape.h"

typedef struct {
    text *out;
    colour_mode colour;
    const run_summary *summary;
    bool has_begun;
} remarks;

/* A warning may mean a wrong grade; a note only says what was done. */
typedef enum { REMARK_NOTE, REMARK_WARNING } remark_kind;

static text *begin(remarks *list, remark_kind kind) {
    if (!list->has_begun) {
        text_add_char(list->out, '\n');
        list->has_begun = true;
    }
    terminal_add(list->out, list->colour, kind == REMARK_WARNING ? INK_WARNING : INK_DIM,
                 kind == REMARK_WARNING ? "warning: " : "note: ");
    return list->out;
}

static void end_with_list(text *out, fsm_names items) {
    text_add(out, ": ");
    phrase_list(out, items);
    text_add_char(out, '\n');
}

/* Names each student once. Answers come student by student. */
static void end_with_students(const remarks *list, const answer_list *answers) {
    const char *first[MAX_LISTED];
    fsm_names students = {0, first};
    for (size_t i = 0; i < answers->count; i++) {
        if (i > 0 && answers->items[i].member == answers->items[i - 1].member) {
            continue;
        }
        if (students.count < MAX_LISTED) {
            first[students.count] = summary_student(list->summary, answers->items[i]);
        }
        students.count++;
    }
    end_with_list(list->out, students);
}

static void add_attempts(remarks *list) {
    const run_summary *summary = list->summary;
    if (summary->resubmitted.count > 0) {
        phrase_count(begin(list, REMARK_NOTE), summary->resubmitted.count, "answer was",
                     "answers were");
        text_add(list->out, " handed in more than once, and the latest attempt counts");
        end_with_students(list, &summary->resubmitted);
    }
    if (summary->late.count > 0) {
        phrase_count(begin(list, REMARK_NOTE), summary->late.count, "answer", "answers");
        text_add(list->out, " came late (recorded, with no points taken off)");
        end_with_students(list, &summary->late);
    }
}

static void add_absences(remarks *list) {
    const run_summary *summary = list->summary;
    text *out = list->out;
    if (summary->kept.count > 0) {
        phrase_count(begin(list, REMARK_NOTE), summary->kept.count, "earlier answer is",
                     "earlier answers are");
        text_add(out, " not in these submissions, so the stored copy was kept and graded again "
                      "(--replace drops it)");
        end_with_students(list, &summary->kept);
    }
    if (summary->class.dropped.count > 0) {
        phrase_count(begin(list, REMARK_WARNING), summary->class.dropped.count, "student",
                     "students");
        text_add(out, " left the gradebook because of --replace; the history keeps their grades");
        end_with_list(out, summary->class.dropped);
    }
    if (summary->run.dropped_problems.count > 0) {
        phrase_count(begin(list, REMARK_WARNING), summary->run.dropped_problems.count, "problem",
                     "problems");
        text_add(out, " left the rubric, and so the gradebook; the grades return if the rubric "
                      "has it again");
        end_with_list(out, summary->run.dropped_problems);
    }
}

static void add_unlisted(remarks *list) {
    const collection *found = list->summary->found;
    const char *first[MAX_LISTED];
    if (found->unlisted_count == 0) {
        return;
    }
    for (uint32_t i = 0; i < found->unlisted_count && i < MAX_LISTED; i++) {
        first[i] = list->summary->class.members[found->unlisted[i]].key;
    }
    phrase_count(begin(list, REMARK_WARNING), found->unlisted_count, "student matches",
                 "students match");
    text_add(list->out, " nobody on the roster; graded all the same");
    end_with_list(list->out, (fsm_names){found->unlisted_count, first});
}

static void add_strays(remarks *list) {
    enum { MAX_STRAYS_SHOWN = 20 };
    const collection *found = list->summary->found;
    text *out = list->out;
    if (found->stray_count == 0) {
        return;
    }
    phrase_count(begin(list, REMARK_WARNING), found->stray_count, "file was", "files were");
    text_add(out, " not graded:\n");
    for (uint32_t i = 0; i < found->stray_count && i < MAX_STRAYS_SHOWN; i++) {
        text_add(out, "  ");
        escape_terminal(out, found->strays[i].path);
        text_add(out, ": ");
        escape_terminal(out, found->strays[i].reason);
        text_add_char(out, '\n');
    }
    phrase_rest(out, MAX_STRAYS_SHOWN, found->stray_count);
}

static void add_override_doubts(remarks *list) {
    const fsm_names doubts = list->summary->overrides.doubts;
    text *out = list->out;
    if (doubts.count == 0) {
        return;
    }
    phrase_count(begin(list, REMARK_WARNING), doubts.count, "answer needs", "answers need");
    text_add(out, " review because of an override or an earlier run:\n");
    for (uint32_t i = 0; i < doubts.count && i < MAX_LISTED; i++) {
        text_add(out, "  ");
        escape_terminal(out, doubts.items[i]);
        text_add_char(out, '\n');
    }
    phrase_rest(out, MAX_LISTED, doubts.count);
}

static void add_rubric_doubts(remarks *list) {
    const rubric *graded_by = list->summary->run.graded_by;
    text *out = list->out;
    for (size_t i = 0; i < graded_by->notes.count; i++) {
        text_add(begin(list, REMARK_NOTE), "in the rubric, ");
        escape_terminal(out, graded_by->notes.items[i].message);
        text_add_char(out, '\n');
    }
    for (uint32_t i = 0; i < graded_by->problem_count; i++) {
        const problem_tally *counted = &list->summary->problems[i];
        const uint32_t votes = reference_votes(counted->statuses);
        if (outvotes_reference(counted->commonest.size, votes)) {
            escape_terminal(begin(list, REMARK_WARNING), graded_by->problems[i].id);
            text_addf(out,
                      ": more students agree on another language (%" PRIu32
                      ") than on the reference's (%" PRIu32
                      "); the reference or the wording may be wrong\n",
                      counted->commonest.size, votes);
        }
    }
}

void summary_add_warnings(text *out, colour_mode colour, const run_summary *summary) {
    remarks list = {out, colour, summary, false};
    add_attempts(&list);
    add_absences(&list);
    add_unlisted(&list);
    add_strays(&list);
    add_override_doubts(&list);
    add_rubric_doubts(&list);
}
