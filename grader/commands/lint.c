#include "grader/present/lint.h"
#include "grader/commands/commands.h"

static outcome run(context *cx, invocation *call) {
    rubric checked;
    TRY(rubric_load(cx, call->operands[0], &checked));
    lint_report report;
    TRY(rubric_lint(cx, &checked, &report));
    if (call->json) {
        return json_print(cx, json_from_lint(cx, &checked, &report));
    }
    text out = text_start(cx);
    lint_add(&out, colour_for(stdout), &checked, &report);
    return text_flush(&out, stdout);
}

const command lint_command = {
    .name = "lint",
    .operands = "RUBRIC",
    .min_operands = 1,
    .max_operands = 1,
    .summary = "check a rubric, and show what its references accept",
    .description =
        "Checks a rubric or a kit. For each reference it shows the minimal size and the\n"
        "shortest accepted and rejected words, so that a wrong key is caught before\n"
        "grading. A mistake gives exit status 2; warnings leave it 0.\n",
    .examples = "fsmgrade lint hw1.yaml\n",
    .limits = &answer_limits,
    .shows = SHOWS_ANSWER_LIMITS,
    .run = run,
};
