/* One student's answers as part of a page. */
#include "grader/present/report/answers.h"

#include "grader/present/report/page.h"

static outcome add_card(text *out, const problem_record *question, const answer_record *answer,
                        audience reader, diagram_queue *diagrams) {
    answer_record shown;
    TRY(answer_for(out->cx, question, answer, reader, &shown));
    const result *verdict = &shown.verdict;
    page_add(out, "<section class=\"card\"><header><h2>", question->id, "</h2>");
    text_add(out, shown.late ? "<span class=\"badge\">late</span>" : "");
    text_add(out, shown.review_reason != NULL ? "<span class=\"badge\">needs review</span>" : "");
    page_add_status(out, verdict->status);
    text_add(out, "<strong>");
    phrase_score(out, verdict->score, verdict->points);
    text_add(out, "</strong></header>\n");
    if (question->prompt != NULL) {
        page_add(out, "<p class=\"prompt\">", question->prompt, "</p>\n");
    }
    fsm_names remarks;
    TRY(staff_remarks(out->cx, &shown, &remarks));
    for (uint32_t i = 0; i < remarks.count; i++) {
        page_add(out, "<p class=\"callout calm\">", remarks.items[i], "</p>\n");
    }
    if (review_reason_beyond_notes(&shown) != NULL) {
        page_add(out, "<p class=\"callout\">Needs review: ", shown.review_reason, "</p>\n");
    }
    page_add_notes(out, &verdict->notes);
    if (verdict->status != STATUS_CORRECT || shown.correction != NULL) {
        /* A diagram is there to show a counterexample's path, so it goes where that goes. */
        TRY(figure_add(out, question, &shown, verdict->counterexample,
                       verdict->counterexample != NULL ? diagrams : NULL));
    }
    if (reader == FOR_STAFF) {
        TRY(figure_add_reference(out, question, verdict->counterexample));
    }
    text_add(out, "</section>\n");
    return OUTCOME_OK;
}

outcome student_add_html(text *out, const class_records *records, uint32_t row, audience reader,
                         diagram_queue *diagrams) {
    const student_record *student = &records->students[row];
    page_add(out, "<article>\n<header class=\"top\"><div><p class=\"eyebrow\">",
             records->assignment, "</p>");
    page_add(out, "<h1>", student->name, "</h1></div><div class=\"total\">");
    text_add_score(out, student->total);
    text_add(out, " <small>out of ");
    text_add_score(out, records->points);
    text_add(out, "</small></div></header>\n<div class=\"stack\">\n");
    for (uint32_t column = 0; column < records->problem_count; column++) {
        const answer_record *answer = answer_of(records, row, column);
        if (answer->graded) {
            TRY(add_card(out, &records->problems[column], answer, reader, diagrams));
        }
    }
    text_add(out, "</div>\n</article>\n");
    return OUTCOME_OK;
}
