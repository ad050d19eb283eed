#include "grader/present/report/class_page.h"

#include "grader/present/report/charts.h"
#include "grader/present/report/page.h"

enum { MOST_REVIEW_ROWS = 10 };

static void add_heading(text *out, const class_records *records, uint32_t number) {
    page_add(out, "<header class=\"top\"><div><p class=\"eyebrow\">Class report</p><h1>",
             records->assignment, "</h1><p class=\"soft\">");
    phrase_count(out, records->student_count, "student · ", "students · ");
    phrase_count(out, records->problem_count, "problem · ", "problems · ");
    text_add_score(out, records->points);
    text_add(out, " points · graded ");
    /* Of 2026-01-31T12:00:00Z, the day. */
    char day[sizeof "2026-01-31"];
    (void)snprintf(day, sizeof day, "%.10s", records->last_graded);
    page_add(out, "", day, "</p></div>\n");
    text_addf(out,
              "<nav><a href=\"#problems-%u\">Problems</a><a href=\"#mistakes-%u\">Mistakes</a>"
              "<a href=\"#review-%u\">Review</a><a href=\"#gradebook-%u\">Gradebook</a></nav>"
              "</header>\n",
              number, number, number, number);
}

static void add_tile(text *out, const char *label, double value, const char *unit, double whole) {
    text_addf(out, "<div class=\"card\"><dt>%s</dt><dd>", label);
    text_add_score(out, value);
    text_addf(out, " <small>%s ", unit);
    text_add_score(out, whole);
    text_add(out, "</small></dd></div>\n");
}

static void add_overview(text *out, const class_records *records, const class_figures *figures) {
    text_add(out, "<div class=\"overview\"><dl class=\"tiles\">\n");
    add_tile(out, "Mean", figures->totals.mean, "out of", records->points);
    add_tile(out, "Median", figures->totals.median, "out of", records->points);
    add_tile(out, "Handed in", figures->handed_in, "of", records->student_count);
    const size_t waiting = figures->in_review + records->unplaced.count + records->unmatched.count;
    text_addf(out, "<div class=\"card\"><dt>To review</dt><dd>%zu <small>%s%s</small></dd></div>",
              waiting, waiting == figures->in_review ? "answer" : "item", waiting == 1 ? "" : "s");
    text_add(out, "</dl>\n<section class=\"card\"><h2>Students by total score, in percent</h2>");
    chart_add_histogram(out, &figures->totals, CHART_LARGE);
    text_add(out, "</section></div>\n");
}

static void add_problem_row(text *out, const problem_record *question,
                            const problem_figures *figures) {
    page_add(out, "<tr><th scope=\"row\">", question->id, " <span class=\"prompt\">");
    page_add(out, "", question->prompt, "</span></th>");
    text_addf(out,
              "<td class=\"number\"><strong>%.0f%%</strong></td><td class=\"number optional\">",
              distribution_percent(&figures->scores));
    phrase_score(out, figures->scores.median, question->points);
    text_addf(out, "</td><td class=\"number\">%u of %u</td><td class=\"wide\">",
              figures->statuses[STATUS_CORRECT], figures->scores.count);
    chart_add_statuses(out, figures);
    text_add(out, "</td><td class=\"optional\">");
    chart_add_histogram(out, &figures->scores, CHART_SMALL);
    text_add(out, "</td></tr>\n");
}

static void add_problems(text *out, const class_records *records, const class_figures *figures) {
    text_add(out, "<div class=\"card long\"><div class=\"scroll\"><table class=\"problems\">\n"
                  "<thead><tr><th>Problem</th><th class=\"number\">Mean</th>"
                  "<th class=\"number optional\">Median</th><th class=\"number\">Correct</th>"
                  "<th>Answers</th><th class=\"optional\">Scores, 0 to full</th></tr></thead>\n"
                  "<tbody>\n");
    for (uint32_t i = 0; i < records->problem_count; i++) {
        add_problem_row(out, &records->problems[figures->problems[i].column],
                        &figures->problems[i]);
    }
    text_add(out, "</tbody></table></div>");
    chart_add_legend(out);
    text_add(out, "</div>\n");
}

/* A button's value is that of the answer's button in the gradebook. */
static void add_review_row(text *out, const class_records *records, uint32_t row, uint32_t column) {
    const answer_record *answer = answer_of(records, row, column);
    text_addf(out, "<tr><td><button value=\"%td\">", answer - records->answers);
    page_add(out, "", records->students[row].key, "</button></td>");
    page_add(out, "<td>", records->problems[column].id, "</td>");
    page_add(out, "<td>", answer->review_reason, "</td></tr>\n");
}

static void add_review(text *out, const class_records *records, uint32_t waiting) {
    if (waiting == 0) {
        text_add(out, "<p class=\"soft\">No answer needs a person's look.</p>\n");
        return;
    }
    text_add(out, "<div class=\"card long\"><table class=\"listing review\">\n"
                  "<thead><tr><th scope=\"col\">Student</th><th scope=\"col\">Problem</th>"
                  "<th scope=\"col\">Why</th></tr></thead>\n<tbody>\n");
    uint32_t shown = 0;
    for (uint32_t column = 0; column < records->problem_count; column++) {
        for (uint32_t row = 0; row < records->student_count && shown < MOST_REVIEW_ROWS; row++) {
            if (answer_of(records, row, column)->review_reason != NULL) {
                add_review_row(out, records, row, column);
                shown++;
            }
        }
    }
    text_add(out, "</tbody></table></div>\n");
    if (shown < waiting) {
        text_addf(out,
                  "<p class=\"soft\">And %u more, marked ⚑ in the gradebook. <code>fsmgrade "
                  "report review</code> lists them all.</p>\n",
                  waiting - shown);
    }
}

static void add_unplaced(text *out, unplaced_list files) {
    if (files.count == 0) {
        return;
    }
    text_add(out,
             "<h2>Unplaced files</h2>\n<p class=\"soft\">These are stored and not graded. Settle "
             "each in <code>fsmgrade review</code>, or by its id with <code>fsmgrade place"
             "</code> or <code>dismiss</code>.</p>\n"
             "<div class=\"card long\"><table class=\"listing unplaced\">\n<thead><tr>"
             "<th scope=\"col\">Student or folder</th><th scope=\"col\">Id</th>"
             "<th scope=\"col\">File</th><th scope=\"col\">Why</th></tr></thead>\n<tbody>\n");
    for (size_t i = 0; i < files.count; i++) {
        page_add(out, "<tr><td>", unplaced_owner(&files.items[i]), "</td><td>");
        text_add_number(out, (uint64_t)files.items[i].id);
        page_add(out, "</td><td>", files.items[i].file, "</td>");
        page_add(out, "<td>", files.items[i].reason, "</td></tr>\n");
    }
    text_add(out, "</tbody></table></div>\n");
}

static void add_unmatched(text *out, fsm_names names) {
    if (names.count == 0) {
        return;
    }
    text_add(out, "<h2>Names that match nobody, or may stand for a group</h2>\n<p "
                  "class=\"soft\">These are graded, but the work "
                  "may be other students'. Say whose in <code>fsmgrade review</code>, or with "
                  "<code>fsmgrade merge</code>.</p>\n<p class=\"callout\">");
    for (uint32_t i = 0; i < names.count; i++) {
        page_add(out, i > 0 ? "; " : "", names.items[i], "");
    }
    text_add(out, "</p>\n");
}

static outcome add_class(text *out, page_kind kind, const class_records *records, uint32_t number,
                         diagram_queue *diagrams) {
    class_figures figures;
    TRY(class_figures_of(out->cx, records, &figures));
    text_add(out, "<article>\n");
    add_heading(out, records, number);
    TRY(mistakes_add_warnings(out, records, &figures));
    add_overview(out, records, &figures);
    text_addf(out, "<h2 id=\"problems-%u\">Problems, hardest first</h2>\n", number);
    add_problems(out, records, &figures);
    text_addf(out, "<h2 id=\"mistakes-%u\">Common mistakes</h2>\n", number);
    TRY(mistakes_add_cards(out, records, &figures, diagrams));
    text_addf(out, "<h2 id=\"review-%u\">To review</h2>\n", number);
    add_review(out, records, figures.in_review);
    add_unplaced(out, records->unplaced);
    add_unmatched(out, records->unmatched);
    text_addf(out, "<h2 id=\"gradebook-%u\">Gradebook</h2>\n", number);
    TRY(gradebook_add_html(out, kind, records));
    text_add(out, "</article>\n");
    return OUTCOME_OK;
}

outcome class_page_add(text *out, page_kind kind, const course_records *course) {
    const char *title = course->count != 1 ? "Class report"
                                           : format_string(out->cx, "%s: class report",
                                                           course->classes[0].assignment);
    if (title == NULL) {
        return out_of_memory(out->cx);
    }
    page_begin(out, kind, title);
    diagram_queue diagrams = PAGE_OF_DIAGRAMS;
    size_t unshared = diagrams.left;
    for (uint32_t i = 0; i < course->count; i++) {
        /* Each assignment gets a share of what those before it have left. */
        const size_t share = unshared / (course->count - i);
        diagrams.left = share;
        TRY(add_class(out, kind, &course->classes[i], i + 1, &diagrams));
        unshared -= share - diagrams.left;
    }
    page_end(out, kind);
    return OUTCOME_OK;
}
