/* The class report's gradebook. */
#include "grader/present/report/class_page.h"

#include <string.h>

#include "grader/present/report/page.h"

/* Past this many problems, print uses smaller type to fit the page. */
enum { MANY_PROBLEMS = 10 };

static const char *const status_marks[STATUS_COUNT] = {
    [STATUS_MISSING] = "–",   [STATUS_UNREADABLE] = "?", [STATUS_OVER_LIMIT] = "?",
    [STATUS_INCORRECT] = "✗", [STATUS_WRONG_FORM] = "≈", [STATUS_CORRECT] = "✓",
};

static void add_cell(text *out, const answer_record *answer, size_t index) {
    if (!answer->graded) {
        text_add(out, "<td></td>");
        return;
    }
    const result_status status = answer->verdict.status;
    text_addf(out, "<td class=\"%s\" data-score=\"", status_names[status]);
    text_add_score(out, answer->verdict.score);
    text_addf(out, "\"><button value=\"%zu\" tabindex=\"-1\" title=\"%s\">%s", index,
              phrase_status(status), status_marks[status]);
    if (status != STATUS_MISSING || answer->override_reason != NULL) {
        text_add_char(out, ' ');
        text_add_score(out, answer->verdict.score);
    }
    text_add(out, answer->override_reason != NULL ? "*" : "");
    text_add(out, answer->review_reason != NULL ? " ⚑</button></td>" : "</button></td>");
}

static void add_row(text *out, const class_records *records, uint32_t row) {
    const student_record *student = &records->students[row];
    bool flagged = false;
    for (uint32_t column = 0; column < records->problem_count; column++) {
        flagged |= answer_of(records, row, column)->review_reason != NULL;
    }
    text_add(out, flagged ? "<tr class=\"flagged\">" : "<tr>");
    if (strstr(student->key, student->name) != NULL) {
        page_add(out, "<th scope=\"row\">", student->key, "</th>");
    } else {
        page_add(out, "<th scope=\"row\">", student->name, " ");
        page_add(out, "<small>", student->key, "</small></th>");
    }
    for (uint32_t column = 0; column < records->problem_count; column++) {
        const answer_record *answer = answer_of(records, row, column);
        add_cell(out, answer, (size_t)(answer - records->answers));
    }
    text_add(out, "<td data-score=\"");
    text_add_score(out, student->total);
    text_add(out, "\">");
    text_add_score(out, student->total);
    text_add(out, "</td></tr>\n");
}

static void add_table(text *out, const class_records *records) {
    text_addf(out,
              "<div class=\"gradebook-frame\"><table class=\"gradebook%s\">\n"
              "<thead><tr><th scope=\"col\"><button>Student</button></th>",
              records->problem_count > MANY_PROBLEMS ? " many" : "");
    for (uint32_t column = 0; column < records->problem_count; column++) {
        page_add(out, "<th scope=\"col\"><button>", records->problems[column].id, "</button></th>");
    }
    text_add(out, "<th scope=\"col\"><button>Total</button></th></tr></thead>\n<tbody>\n");
    for (uint32_t row = 0; row < records->student_count; row++) {
        add_row(out, records, row);
    }
    text_add(out, "</tbody></table></div>\n<ul class=\"legend\"><li>✓ correct</li>"
                  "<li>≈ wrong form</li><li>✗ incorrect</li><li>? could not be graded</li>"
                  "<li>– missing</li><li>* set by override</li><li>⚑ to review</li></ul>\n");
}

outcome gradebook_add_html(text *out, page_kind kind, const class_records *records) {
    text_add(out, "<section class=\"grades card long\">\n<div class=\"tools\" hidden>"
                  "<input type=\"search\" placeholder=\"Find a student\" "
                  "aria-label=\"Find a student\">"
                  "<label><input type=\"checkbox\"> Only those to review</label>"
                  "<span class=\"soft\">Pick a score to open the answer.</span>"
                  "<output></output></div>\n");
    add_table(out, records);
    if (kind == PAGE_REVIEW) {
        text_add(out, "</section>\n");
        return gradebook_add_axes(out, records);
    }
    text_add(out, "<dialog aria-label=\"Answer\"><header><h2></h2>"
                  "<button class=\"next\">Next to review</button>"
                  "<button class=\"close\" autofocus>Close</button></header>"
                  "<div class=\"answer\"></div></dialog>\n");
    TRY(gradebook_add_details(out, records));
    text_add(out, "</section>\n");
    return OUTCOME_OK;
}
