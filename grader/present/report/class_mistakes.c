/* The class report's part on answers that share a wrong language. */
#include "grader/present/report/class_page.h"

#include <string.h>

#include "grader/assess/feedback/nearby.h"
#include "grader/present/report/page.h"

enum { MOST_CARDS = 12, MOST_CARDS_FOR_A_PROBLEM = 3 };

/* How many more common mistakes the same problem has. */
static size_t rank_in_problem(const class_figures *figures, size_t index) {
    size_t rank = 0;
    for (size_t i = 0; i < index; i++) {
        rank += figures->mistakes[i].column == figures->mistakes[index].column;
    }
    return rank;
}

/* `before` and `after` are left out too where the answer has no counterexample. */
static outcome add_witness(text *out, const char *before, const answer_record *example,
                           const char *after) {
    if (example->verdict.counterexample != NULL) {
        const char *sentence;
        TRY(witness_sentence(out->cx, example->verdict.counterexample, "their answer", &sentence));
        page_add(out, before, sentence, after);
    }
    return OUTCOME_OK;
}

outcome mistakes_add_warnings(text *out, const class_records *records,
                              const class_figures *figures) {
    for (uint32_t column = 0; column < records->problem_count; column++) {
        const common_mistake *group = figures->mistakes;
        const common_mistake *end = group + figures->mistake_count;
        while (group < end && group->column != column) {
            group++;
        }
        if (group == end || !outvotes_reference(group->student_count, group->right_count)) {
            continue;
        }
        page_add(out, "<p class=\"callout\"><strong>Check the reference and the wording of ",
                 records->problems[column].id, ".</strong> ");
        text_addf(out, "%u students agree on another answer, and %u on the reference's",
                  group->student_count, group->right_count);
        TRY(add_witness(out, ": ", answer_of(records, group->example, column), ""));
        text_add(out, ".</p>\n");
    }
    return OUTCOME_OK;
}

static void add_members(text *out, const class_records *records, const common_mistake *group) {
    const char *mistake = answer_of(records, group->example, group->column)->mistake;
    const char *separator = "<p>";
    for (uint32_t row = group->example; row < records->student_count; row++) {
        const char *other = answer_of(records, row, group->column)->mistake;
        if (other != NULL && mistake != NULL && strcmp(other, mistake) == 0) {
            page_add(out, separator, records->students[row].key, "");
            separator = "; ";
        }
    }
    page_add(out, "</p><p>To give them all one score: <code>fsmgrade override --group ", mistake,
             " ");
    page_add(out, "", records->problems[group->column].id, " SCORE --reason TEXT</code></p>");
}

static void add_rubric_message(text *out, const note_list *notes) {
    for (size_t i = 0; i < notes->count; i++) {
        if (strcmp(notes->items[i].code, "known-mistake") == 0) {
            page_add(out, "<p class=\"soft\">Known to the rubric: ", notes->items[i].message,
                     "</p>\n");
        }
    }
}

static void add_title(text *out, const note_list *notes) {
    const note *nearby = note_find(notes, NEARBY_NOTE);
    const char *title = nearby != NULL ? strstr(nearby->message, "right for") : NULL;
    if (title != NULL) {
        page_add(out, "are ", title, "</h3>");
    } else {
        text_add(out, "made this same mistake</h3>");
    }
}

static outcome add_card(text *out, const class_records *records, const common_mistake *group,
                        diagram_queue *diagrams) {
    const problem_record *question = &records->problems[group->column];
    const answer_record *example = answer_of(records, group->example, group->column);
    text_addf(out, "<section class=\"card\"><header><h3>%u students ", group->student_count);
    add_title(out, &example->verdict.notes);
    page_add(out, "<span class=\"badge\">", question->id, "</span></header>\n");
    TRY(add_witness(out, "<p class=\"sentence\">", example, ".</p>\n"));
    const note_list *notes = &example->verdict.notes;
    if (example->verdict.counterexample == NULL) {
        page_add_notes(out, notes);
    } else {
        add_rubric_message(out, notes);
    }
    TRY(figure_add(out, question, example, example->verdict.counterexample, diagrams));
    TRY(figure_add_reference(out, question, example->verdict.counterexample));
    page_add(
        out,
        "<details><summary>Who, and the notes on this example</summary><p>The example is from ",
        records->students[group->example].key, ".</p>");
    page_add_notes(out, notes);
    add_members(out, records, group);
    text_add(out, "</details></section>\n");
    return OUTCOME_OK;
}

outcome mistakes_add_cards(text *out, const class_records *records, const class_figures *figures,
                           diagram_queue *diagrams) {
    if (figures->mistake_count == 0) {
        text_add(out, "<p class=\"soft\">No two students made the same mistake.</p>\n");
        return OUTCOME_OK;
    }
    size_t shown = 0;
    text_add(out, "<div class=\"cards\">\n");
    for (size_t i = 0; i < figures->mistake_count && shown < MOST_CARDS; i++) {
        if (records->problem_count == 1 || rank_in_problem(figures, i) < MOST_CARDS_FOR_A_PROBLEM) {
            TRY(add_card(out, records, &figures->mistakes[i], diagrams));
            shown++;
        }
    }
    text_add(out, "</div>\n");
    if (shown < figures->mistake_count) {
        text_addf(out,
                  "<p class=\"soft\">And %zu more. <code>fsmgrade report mistakes</code> lists "
                  "them all.</p>\n",
                  figures->mistake_count - shown);
    }
    TRY(diagram_queue_place(diagrams, out, 1));
    if (diagrams->graphviz_missing) {
        text_add(out, "<p class=\"soft\">With Graphviz installed, these tables would be "
                      "diagrams.</p>\n");
    }
    return OUTCOME_OK;
}
