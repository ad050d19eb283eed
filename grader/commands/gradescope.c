#include "grader/cli/machine_file.h"
#include "grader/commands/commands.h"
#include "grader/present/report/autograder_results.h"
#include "grader/present/report/autograder_zip.h"
#include "grader/present/report/output.h"
#include "grader/present/report/runtime.h"
#include "grader/rubric/encoding.h"
#include "grader/support/escape.h"

enum { OUTPUT, VISIBILITY, SHARED };

static const option options[] = {
    [OUTPUT] = {"output", 'o', "FILE", "default: autograder.zip, or standard output for results"},
    [VISIBILITY] = {"visibility", 0, "visible|after_due_date|after_published|hidden",
                    "when students see their results (default: visible, at once)"},
    [SHARED] = {"shared", 0, NULL, "let others read the file, as the umask allows"},
};

static outcome announce(context *cx, const char *path) {
    text out = text_start(cx);
    text_add(&out, "Wrote ");
    escape_terminal(&out, path);
    text_add(&out, ". Upload it under Configure Autograder, and keep it from students:\n"
                   "it holds the references.\n");
    if (!runtime_suits_gradescope()) {
        text_add(&out, "warning: Gradescope runs x86-64 Linux and this program is built for "
                       "another processor, so make the zip on an x86-64 machine\n");
    }
    return text_flush(&out, stderr);
}

static outcome run(context *cx, invocation *call) {
    const char *path = call->values[OUTPUT];
    const char *visibility =
        call->values[VISIBILITY] != NULL ? call->values[VISIBILITY] : "visible";
    const file_access access = call->values[SHARED] != NULL ? FILE_SHARED : FILE_PRIVATE;
    rubric assignment;
    TRY(rubric_load(cx, call->operands[0], &assignment));
    TRY(print_note(cx, &assignment.notes, RUBRIC_ENCODING_NOTE));
    if (assignment.is_kit) {
        return REFUSE(cx, "needs-rubric", NOWHERE,
                      "a kit cannot work out every score; give the rubric that it was made from");
    }
    if (call->operand_count == 2) {
        text out = text_start(cx);
        TRY(autograder_results_add(&out, &assignment, call->operands[1], visibility));
        TRY(output_write(&out, path, access));
        return call->json ? output_confirm(cx, path) : OUTCOME_OK;
    }
    path = path != NULL ? path : "autograder.zip";
    if (call->json && output_is_standard(path)) {
        return REFUSE(cx, "usage", NOWHERE, "with --json, name a file for the zip with -o");
    }
    bytes zip;
    TRY(autograder_zip(cx, &assignment, visibility, &zip));
    TRY(file_write(cx, path, zip, access));
    TRY(announce(cx, path));
    return call->json ? output_confirm(cx, path) : OUTCOME_OK;
}

const command gradescope_command = {
    .name = "gradescope",
    .operands = "RUBRIC [SUBMISSION]",
    .min_operands = 1,
    .max_operands = 2,
    .summary = "make a Gradescope autograder",
    .description =
        "Writes a zip with setup.sh, run_autograder, the rubric and this program with its\n"
        "libraries, so make it on x86-64 Linux. Given one student's SUBMISSION folder,\n"
        "does what run_autograder does instead: grades it, and writes results.json.\n",
    .examples = "fsmgrade gradescope hw1.yaml -o autograder.zip\n"
                "fsmgrade gradescope hw1.yaml submissions/ada\n",
    .options = options,
    .option_count = COUNT_OF(options),
    .limits = &answer_limits,
    .shows = SHOWS_ALL_LIMITS,
    .run = run,
};
