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
    if (summary->outlasting.count > 0) {
        phrase_count(begin(list, REMARK_NOTE), summary->outlasting.count, "answer keeps",
                     "answers keep");
        text_add(out, " a stored file that came later than the one in these submissions");
        end_with_students(list, &summary->outlasting);
    }
    if (summary->class.delisted.count > 0) {
        phrase_count(begin(list, REMARK_NOTE), summary->class.delisted.count, "student",
                     "students");
        text_add(out, " of an earlier roster left the gradebook, having handed in nothing");
        end_with_list(out, summary->class.delisted);
    }
    if (summary->renamed_problems.count > 0) {
        text_add(begin(list, REMARK_NOTE), "a renamed problem keeps its files and overrides");
        end_with_list(out, summary->renamed_problems);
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

/* Both lists are in order. Only the first few of the result are kept, in `first`. */
static fsm_names names_without(fsm_names all, fsm_names unwanted, const char *first[MAX_LISTED]) {
    fsm_names others = {0, first};
    for (uint32_t i = 0, next = 0; i < all.count; i++) {
        while (next < unwanted.count && strcmp(unwanted.items[next], all.items[i]) < 0) {
            next++;
        }
        if (next < unwanted.count && strcmp(unwanted.items[next], all.items[i]) == 0) {
            continue;
        }
        if (others.count < MAX_LISTED) {
            first[others.count] = all.items[i];
        }
        others.count++;
    }
    return others;
}

/* Those whose work may be another's are left to add_unmatched(). */
static void add_unlisted(remarks *list) {
    const char *first[MAX_LISTED];
    const fsm_names others =
        names_without(list->summary->unlisted, list->summary->unmatched, first);
    if (others.count > 0) {
        phrase_count(begin(list, REMARK_WARNING), others.count, "student matches",
                     "students match");
        text_add(list->out, " nobody on the roster; graded all the same");
        end_with_list(list->out, others);
    }
}

static void add_unmatched(remarks *list) {
    const run_summary *summary = list->summary;
    if (summary->unmatched.count == 0) {
        return;
    }
    const char *first[MAX_LISTED];
    const fsm_names nobodys = names_without(summary->unmatched, summary->senders, first);
    if (nobodys.count > 0) {
        phrase_count(begin(list, REMARK_WARNING), nobodys.count, "name or group matches",
                     "names or groups match");
        text_add(list->out,
                 summary->found->roster != NULL ? " nobody on the roster" : " no known student");
        text_add(list->out, "; graded all the same");
        end_with_list(list->out, nobodys);
    }
    if (summary->senders.count > 0) {
        phrase_count(begin(list, REMARK_WARNING), summary->senders.count, "student", "students");
        text_add(list->out, " may have handed in for a whole group of the roster");
        end_with_list(list->out, summary->senders);
    }
    text_add(list->out,
             "  `export` leaves out those whose work this may be. Say whose it is in `fsmgrade "
             "review`, or\n"
             "  with `fsmgrade merge NAME STUDENT...` or `fsmgrade dismiss --student NAME`.\n");
}

static void add_file(text *out, const char *path, const char *reason) {
    escape_terminal(out, path);
    text_add(out, ": ");
    escape_terminal(out, reason);
    text_add_char(out, '\n');
}

static void add_set_aside(remarks *list) {
    const collection *found = list->summary->found;
    size_t count = 0;
    for (uint32_t i = 0; i < found->stray_count; i++) {
        count += found->leftovers[i].fate == FATE_SET_ASIDE;
    }
    if (count == 0) {
        return;
    }
    phrase_count(begin(list, REMARK_NOTE), count, "file was", "files were");
    text_add(list->out, " set aside:\n");
    for (uint32_t i = 0, shown = 0; i < found->stray_count && shown < MAX_LISTED; i++) {
        if (found->leftovers[i].fate == FATE_SET_ASIDE) {
            text_add(list->out, "  ");
            add_file(list->out, found->leftovers[i].path, found->leftovers[i].reason);
            shown++;
        }
    }
    phrase_rest(list->out, MAX_LISTED, count);
}

/* A few of each owner's files, so that one student's cannot hide another's. */
static void add_unplaced(remarks *list) {
    enum { MOST_OF_ONE_OWNER = 3 };
    const unplaced_list files = list->summary->unplaced;
    text *out = list->out;
    if (files.count == 0) {
        return;
    }
    phrase_count(begin(list, REMARK_WARNING), files.count, "file is", "files are");
    text_add(out,
             " unplaced, and not graded; use `fsmgrade review`, `place ID` or `dismiss ID`:\n");
    for (size_t first = 0, count = 0; first < files.count; first += count) {
        count = unplaced_of_one_owner(files, first);
        text_add(out, "  ");
        escape_terminal(out, unplaced_owner(&files.items[first]));
        text_add_char(out, '\n');
        for (size_t i = first; i < first + count && i < first + MOST_OF_ONE_OWNER; i++) {
            text_addf(out, "    [%" PRId64 "] ", files.items[i].id);
            add_file(out, files.items[i].file, files.items[i].reason);
        }
        if (count > MOST_OF_ONE_OWNER) {
            text_addf(out, "    and %zu more\n", count - MOST_OF_ONE_OWNER);
        }
    }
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
        const problem_counts *counted = &list->summary->problems[i];
        const uint32_t votes = reference_votes(counted->statuses);
        if (counted->is_outvoted) {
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
    add_unmatched(&list);
    add_set_aside(&list);
    add_unplaced(&list);
    add_override_doubts(&list);
    add_rubric_doubts(&list);
}
