#include "grader/present/report/autograder_results.h"

#include <string.h>

#include "grader/assess/assess.h"
#include "grader/collect/collect.h"
#include "grader/present/json.h"
#include "grader/present/report/output.h"
#include "grader/present/report/page.h"
#include "grader/support/escape.h"
#include "grader/support/output_guard.h"

enum { MOST_STRAYS_NAMED = 20 };

static outcome grade_file(context *cx, const problem *question, const collection *found,
                          const collected_file *file, result *verdict) {
    if (file == NULL) {
        *verdict = assess_missing(question);
        return OUTCOME_OK;
    }
    bytes content;
    const outcome loaded = collection_load(cx, found, file, &content);
    return loaded == OUTCOME_OK ? assess(cx, question, content, verdict)
                                : assess_unavailable(cx, question, loaded, verdict);
}

static outcome describe(context *cx, const problem *question, const collected_file *file,
                        const result *full, const char **output) {
    result shown;
    TRY(result_for_level(cx, full, question->feedback, &shown));
    text out = text_start(cx);
    if (file == NULL) {
        text_add(&out, "missing: no file is named after this problem; hand in one such as ");
        escape_terminal(&out, question->id);
        text_add(&out, ".csv\n");
        return text_finish(&out, output);
    }
    escape_terminal(&out, file->path);
    text_addf(&out, ": %s\n", phrase_status(shown.status));
    if (file->doubt != NULL) {
        escape_terminal(&out, file->doubt);
        text_add_char(&out, '\n');
    }
    terminal_add_notes(&out, "", &shown.notes);
    return text_finish(&out, output);
}

static outcome append_test(context *cx, const rubric *assignment, const collection *found,
                           uint32_t index, json_t *tests, double *total) {
    const problem *question = &assignment->problems[index];
    const collected_file *file = collection_file(found, 0, index);
    result verdict;
    const char *output;
    TRY(grade_file(cx, question, found, file, &verdict));
    TRY(describe(cx, question, file, &verdict, &output));
    *total += verdict.score;
    const bool needs_review = verdict.needs_review || (file != NULL && file->doubt != NULL &&
                                                       verdict.status != STATUS_CORRECT);
    json_t *test = json_pack("{s:o, s:o, s:o, s:o, s:s, s:o, s:s, s:{s:s, s:b}}", "name",
                             json_from_string(cx, question->id), "number",
                             json_sprintf("%u", index + 1), "score", json_from_score(verdict.score),
                             "max_score", json_from_score(verdict.points), "status",
                             verdict.status == STATUS_CORRECT ? "passed" : "failed", "output",
                             json_from_string(cx, output), "output_format", "text", "extra_data",
                             "status", status_names[verdict.status], "needs_review", needs_review);
    return json_array_append_new(tests, test) == 0 ? OUTCOME_OK : out_of_memory(cx);
}

/* Gradescope renders the top-level output as HTML. */
static outcome describe_strays(context *cx, const collection *found, const char **output) {
    text out = text_start(cx);
    for (uint32_t i = 0; i < found->stray_count && i < MOST_STRAYS_NAMED; i++) {
        page_add(&out, "<p><code>", found->leftovers[i].path, "</code> was not graded: ");
        page_add(&out, "", found->leftovers[i].reason, ".</p>");
    }
    if (found->stray_count > MOST_STRAYS_NAMED) {
        text_addf(&out, "<p>And %u more.</p>", found->stray_count - MOST_STRAYS_NAMED);
    }
    return text_finish(&out, output);
}

static outcome add_results(text *out, const rubric *assignment, const collection *found,
                           const char *visibility, json_t *tests) {
    context *cx = out->cx;
    double total = 0;
    for (uint32_t i = 0; i < assignment->problem_count; i++) {
        const fsm_arena_mark mark = fsm_arena_here(arena_of(cx));
        TRY(append_test(cx, assignment, found, i, tests, &total));
        fsm_arena_rewind(arena_of(cx), mark);
    }
    const char *strays;
    TRY(describe_strays(cx, found, &strays));
    TRY(json_add(out, json_pack("{s:o, s:o, s:s, s:s, s:s, s:O}", "score",
                                json_from_score(score_value(total).real), "output",
                                json_from_string(cx, strays), "output_format", "html", "visibility",
                                visibility, "stdout_visibility", "hidden", "tests", tests)));
    text_add_char(out, '\n');
    return OUTCOME_OK;
}

/* The results must not replace an answer, or the zip that holds it. */
static outcome guard_submission(context *cx, const char *folder, const collection *found) {
    struct stat facts;
    TRY(stat(folder, &facts) == 0 ? output_guard_add_input(cx, &facts) : OUTCOME_OK);
    for (uint32_t i = 0; i < found->problem_count; i++) {
        char *path = (char *)format_string(
            cx, "%s/%s", folder, found->files[i].path != NULL ? found->files[i].path : "");
        if (path == NULL) {
            return out_of_memory(cx);
        }
        while (stat(path, &facts) != 0 && strchr(path, '/') != NULL) {
            *strrchr(path, '/') = '\0';
        }
        TRY(output_guard_add_input(cx, &facts));
    }
    return OUTCOME_OK;
}

outcome autograder_results_add(text *out, const rubric *assignment, const char *folder,
                               const char *visibility) {
    const char **ids = NEW(out->cx, const char *, assignment->problem_count);
    if (ids == NULL) {
        return out_of_memory(out->cx);
    }
    for (uint32_t i = 0; i < assignment->problem_count; i++) {
        ids[i] = assignment->problems[i].id;
    }
    const collect_options options = {.only_student = "student"};
    collection found;
    TRY(collect(out->cx, folder, (fsm_names){assignment->problem_count, ids}, &options, &found));
    json_t *tests = json_array();
    outcome added = guard_submission(out->cx, folder, &found);
    if (added == OUTCOME_OK) {
        added = add_results(out, assignment, &found, visibility, tests);
    }
    json_decref(tests);
    collection_close(&found);
    return added;
}
