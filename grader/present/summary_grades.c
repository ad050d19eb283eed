#include <inttypes.h>
#include <string.h>

#include "grader/present/phrases.h"
#include "grader/present/summary.h"
#include "grader/support/escape.h"

static ink ink_for(result_status status) {
    return status == STATUS_INCORRECT ? INK_BAD : INK_WARNING;
}

/* A long message ends in advice for the student, which a line of this table can do without. */
static void add_cause(text *out, const finding *found) {
    enum { LONGEST_WHOLE = 72 };
    const char *message = found->headline;
    const size_t length = strlen(message);
    /* The advice on a limit names a flag, and is for the one who runs `grade`. */
    const bool is_cut = length > LONGEST_WHOLE && found->mark.status != STATUS_OVER_LIMIT;
    const char *advice = is_cut ? strstr(message, "; ") : NULL;
    text_add_bytes(out, message, advice != NULL ? (size_t)(advice - message) : length);
}

static outcome fill_finding(context *cx, const run_summary *summary, size_t index, sheet *table) {
    const finding *found = &summary->findings[index];
    const bool is_overridden = found->override.exists;
    const char **cells = sheet_cell(table, index + 1, 0);
    if (index == 0 || found->at.member != summary->findings[index - 1].at.member) {
        cells[0] = summary_student(summary, found->at);
    }
    cells[1] = summary_problem(summary, found->at);
    cells[3] = phrase_status(found->mark.status);
    text score = text_start(cx);
    phrase_score(&score, is_overridden ? found->override.score : found->mark.score,
                 found->mark.points);
    TRY(text_finish(&score, &cells[2]));
    text why = text_start(cx);
    add_cause(&why, found);
    if (is_overridden || found->needs_review) {
        text_add(&why, is_overridden ? " [overridden]" : " [review]");
    }
    return text_finish(&why, &cells[4]);
}

static outcome add_findings(text *out, colour_mode colour, const run_summary *summary) {
    static const char *const heading[] = {"student", "problem", "score", "status", "why"};
    enum { COLUMNS = COUNT_OF(heading), STATUS_COLUMN = 3 };
    sheet table;
    TRY(sheet_init(out->cx, summary->finding_count + 1, COLUMNS, &table));
    ink *inks = NEW_ZEROED(out->cx, ink, table.row_count * COLUMNS);
    if (inks == NULL) {
        return out_of_memory(out->cx);
    }
    for (size_t column = 0; column < COLUMNS; column++) {
        *sheet_cell(&table, 0, column) = heading[column];
    }
    for (size_t i = 0; i < summary->finding_count; i++) {
        TRY(fill_finding(out->cx, summary, i, &table));
        inks[(i + 1) * COLUMNS + STATUS_COLUMN] = ink_for(summary->findings[i].mark.status);
    }
    table.inks = inks;
    text_add_char(out, '\n');
    sheet_add_aligned(out, colour, &table);
    return OUTCOME_OK;
}

/* Leaves out a status that nobody has. */
static size_t choose_statuses(const run_summary *summary, result_status *shown) {
    static const result_status order[STATUS_COUNT] = {STATUS_CORRECT,    STATUS_INCORRECT,
                                                      STATUS_WRONG_FORM, STATUS_UNREADABLE,
                                                      STATUS_OVER_LIMIT, STATUS_MISSING};
    size_t count = 0;
    for (size_t i = 0; i < STATUS_COUNT; i++) {
        bool occurs = order[i] == STATUS_CORRECT;
        for (uint32_t row = 0; row < summary->run.graded_by->problem_count; row++) {
            occurs |= summary->problems[row].statuses[order[i]] > 0;
        }
        if (occurs) {
            shown[count++] = order[i];
        }
    }
    return count;
}

static outcome add_problems(text *out, colour_mode colour, const run_summary *summary) {
    context *cx = out->cx;
    const rubric *graded_by = summary->run.graded_by;
    result_status shown[STATUS_COUNT];
    const size_t count = choose_statuses(summary, shown);
    sheet table;
    TRY(sheet_init(cx, (size_t)graded_by->problem_count + 1, count + 2, &table));
    *sheet_cell(&table, 0, 0) = "problem";
    *sheet_cell(&table, 0, count + 1) = "mean";
    for (size_t i = 0; i < count; i++) {
        *sheet_cell(&table, 0, i + 1) = phrase_status(shown[i]);
    }
    for (uint32_t row = 0; row < graded_by->problem_count; row++) {
        const problem_counts *counted = &summary->problems[row];
        const char **cells = sheet_cell(&table, (size_t)row + 1, 0);
        cells[0] = graded_by->problems[row].id;
        for (size_t i = 0; i < count; i++) {
            cells[i + 1] = format_string(cx, "%" PRIu32, counted->statuses[shown[i]]);
            if (cells[i + 1] == NULL) {
                return out_of_memory(cx);
            }
        }
        text mean = text_start(cx);
        phrase_score(&mean, counted->total.score / summary->class.count,
                     graded_by->problems[row].points);
        TRY(text_finish(&mean, &cells[count + 1]));
    }
    text_add_char(out, '\n');
    sheet_add_aligned(out, colour, &table);
    return OUTCOME_OK;
}

static void add_mistakes(text *out, const run_summary *summary) {
    const char *gap = "\n";
    for (uint32_t i = 0; i < summary->run.graded_by->problem_count; i++) {
        const mistake_group *group = &summary->problems[i].commonest;
        if (group->size == 0) {
            continue;
        }
        text_add(out, gap);
        gap = "";
        escape_terminal(out, summary_problem(summary, group->example));
        text_addf(out, ": %" PRIu32 " students made the same mistake, such as ", group->size);
        escape_terminal(out, summary_student(summary, group->example));
        text_add(out, ": ");
        escape_terminal(out, group->headline);
        text_add_char(out, '\n');
    }
}

outcome summary_add_grades(text *out, colour_mode colour, const run_summary *summary) {
    if (summary->finding_count > 0 && summary->finding_count <= MAX_FINDINGS) {
        TRY(add_findings(out, colour, summary));
    }
    TRY(add_problems(out, colour, summary));
    add_mistakes(out, summary);
    return OUTCOME_OK;
}
