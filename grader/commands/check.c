/* fsmgrade check: grades answer files without storing anything. */
#include <string.h>
#include <strings.h>

#include "grader/assess/assess.h"
#include "grader/cli/machine_file.h"
#include "grader/cli/problem_choice.h"
#include "grader/commands/commands.h"
#include "grader/present/diagram.h"
#include "grader/present/result.h"
#include "grader/rubric/encoding.h"
#include "grader/rubric/rubric.h"
#include "grader/support/file.h"

enum { OPTION_PROBLEM, OPTION_FEEDBACK, OPTION_DIAGRAM };

static const option options[] = {
    [OPTION_PROBLEM] = {"problem", 'p', "ID", "the problem that the files answer"},
    [OPTION_FEEDBACK] = {"feedback", 0, "verdict|counterexample|hint|repair",
                         "how much to show; a kit never shows more than it allows"},
    [OPTION_DIAGRAM] = {"diagram", 0, "FILE",
                        "draw the answer and its counterexample (SVG; DOT for .dot or .gv)"},
};

typedef struct {
    invocation *call;
    rubric assignment;

    bool any_shown;
    /* With --json. NULL once memory has run out. */
    json_t *results;
    json_t *errors;
} checking;

static feedback_level level_for(const checking *job, const problem *question) {
    const feedback_level asked =
        (feedback_level)option_choice(job->call, OPTION_FEEDBACK, question->feedback);
    return job->assignment.is_kit && asked > question->feedback ? question->feedback : asked;
}

static outcome grade_file(context *cx, const checking *job, const char *path, result *shown) {
    const problem *question = NULL;
    TRY(problem_of_file(cx, &job->assignment, job->call->values[OPTION_PROBLEM], path, &question));
    bytes content;
    result full;
    const outcome read = file_read(cx, path, &content);
    if (read == OUTCOME_OVER_LIMIT) {
        TRY(assess_unavailable(cx, question, read, &full));
    } else {
        TRY(read);
        TRY(assess(cx, question, content, &full));
    }
    return result_for_level(cx, &full, level_for(job, question), shown);
}

static outcome warn(context *cx, const char *about, place at, const char *message) {
    text line = text_start(cx);
    text_add(&line, "fsmgrade: ");
    terminal_add(&line, COLOUR_OFF, INK_PLAIN, about);
    text_addf(&line, ": %s", place_prefix_of(at).text);
    terminal_add(&line, COLOUR_OFF, INK_PLAIN, message);
    text_add_char(&line, '\n');
    return text_flush(&line, stderr);
}

/* A picture that cannot be drawn is no reason to withhold the verdict. */
static outcome write_diagram(context *cx, const result *shown, const char *path) {
    if (shown->answer == NULL || !has_machine(shown->answer)) {
        return warn(cx, path, NOWHERE, "not written, because there is no machine to draw");
    }
    const char *ending = strrchr(path_base(path), '.');
    const bool as_dot =
        ending != NULL && (strcasecmp(ending, ".dot") == 0 || strcasecmp(ending, ".gv") == 0);
    const fsm_names *word = shown->counterexample != NULL ? &shown->counterexample->word : NULL;
    text picture = text_start(cx);
    const outcome drawn =
        (as_dot ? diagram_dot : diagram_svg)(&picture, &shown->answer->machine, word);
    if (drawn == OUTCOME_REFUSED || drawn == OUTCOME_OVER_LIMIT) {
        return warn(cx, path, NOWHERE, cx->trouble.message);
    }
    TRY(drawn);
    bytes content = {.length = picture.length};
    TRY(text_finish(&picture, &content.data));
    return file_write(cx, path, content, FILE_SHARED);
}

static outcome show_result(context *cx, checking *job, const char *path, const result *shown) {
    if (!job->call->json) {
        text out = text_start(cx);
        text_add(&out, job->any_shown ? "\n" : "");
        result_add_for_file(&out, colour_for(stdout), shown, path);
        job->any_shown = true;
        return text_flush(&out, stdout);
    }
    json_t *item = json_from_result(cx, shown);
    if (item != NULL && json_object_set_new(item, "file", json_from_string(cx, path)) != 0) {
        json_decref(item);
        item = NULL;
    }
    job->results = json_appended(job->results, item);
    return OUTCOME_OK;
}

/* Reports a file that could not be graded at all, so that the others can still be. */
static outcome show_trouble(context *cx, checking *job) {
    job->call->status = EXIT_TROUBLE;
    if (!job->call->json) {
        return warn(cx, cx->trouble.file, cx->trouble.at, cx->trouble.message);
    }
    json_t *wrapped = json_from_trouble(cx, &cx->trouble);
    job->errors = json_appended(job->errors, json_incref(json_object_get(wrapped, "error")));
    json_decref(wrapped);
    return OUTCOME_OK;
}

static outcome check_file(context *cx, checking *job, const char *path) {
    result shown;
    const outcome graded = grade_file(cx, job, path, &shown);
    if (graded != OUTCOME_OK) {
        trouble_name_file(cx, path);
        const bool alone = job->call->operand_count == 2;
        return alone || arena_of(cx)->exhausted ? graded : show_trouble(cx, job);
    }
    if (shown.status != STATUS_CORRECT && job->call->status == EXIT_SAME) {
        job->call->status = EXIT_DIFFERENT;
    }
    if (job->call->values[OPTION_DIAGRAM] != NULL) {
        TRY(write_diagram(cx, &shown, job->call->values[OPTION_DIAGRAM]));
    }
    return show_result(cx, job, path, &shown);
}

static outcome check_files(context *cx, checking *job) {
    for (size_t i = 1; i < job->call->operand_count; i++) {
        const fsm_arena_mark mark = fsm_arena_here(arena_of(cx));
        TRY(check_file(cx, job, job->call->operands[i]));
        fsm_arena_rewind(arena_of(cx), mark);
    }
    return OUTCOME_OK;
}

static outcome run(context *cx, invocation *call) {
    const char *diagram = call->values[OPTION_DIAGRAM];
    if (diagram != NULL && (call->operand_count > 2 || strcmp(diagram, "-") == 0)) {
        return REFUSE(cx, "usage", NOWHERE, "--diagram draws one answer into one named file");
    }
    checking job = {.call = call};
    TRY(rubric_load(cx, call->operands[0], &job.assignment));
    TRY(print_note(cx, &job.assignment.notes, RUBRIC_ENCODING_NOTE));
    if (call->values[OPTION_PROBLEM] != NULL) {
        /* A wrong id is told once, and not for each file. */
        const problem *chosen = NULL;
        TRY(problem_of_file(cx, &job.assignment, call->values[OPTION_PROBLEM], "", &chosen));
    }
    if (!call->json) {
        return check_files(cx, &job);
    }
    job.results = json_array();
    job.errors = json_array();
    const outcome checked = check_files(cx, &job);
    json_t *report = json_pack("{s:o, s:o}", "results", job.results, "errors", job.errors);
    if (checked != OUTCOME_OK) {
        json_decref(report);
        return checked;
    }
    return json_print(cx, report);
}

const command check_command = {
    .name = "check",
    .operands = "RUBRIC FILE...",
    .min_operands = 2,
    .max_operands = SIZE_MAX,
    .summary = "grade answer files and explain what is wrong, storing nothing",
    .description =
        "RUBRIC is a rubric, or a kit from `fsmgrade publish`. Each file's problem is the\n"
        "one given by --problem, else the one in the file's name, else the only one.\n"
        "The exit status is 0 if every answer is correct, 1 if one is not, and 2 if a\n"
        "file could not be graded; the other files still are.\n",
    .examples = "fsmgrade check hw1.yaml p1.csv p2.jff\n"
                "fsmgrade check hw1.yaml draft.csv --problem p3 --diagram draft.svg\n",
    .options = options,
    .option_count = COUNT_OF(options),
    .limits = &answer_limits,
    .shows = SHOWS_ANSWER_LIMITS,
    .run = run,
};
