#include <string.h>
#include <sys/stat.h>

#include "grader/commands/commands.h"
#include "grader/present/json.h"
#include "grader/present/terminal.h"
#include "grader/rubric/starter.h"
#include "grader/support/escape.h"
#include "grader/support/file.h"

enum { OUTPUT, FORCE };

static const option options[] = {
    [OUTPUT] = {"output", 'o', "FILE", "where to write it (rubric.yaml); - is standard output"},
    [FORCE] = {"force", 0, NULL, "replace the file if it exists"},
};

static outcome tell(context *cx, const char *path, const starter *made) {
    text out = text_start(cx);
    terminal_add_notes(&out, "left out ", &made->skipped);
    TRY(text_flush(&out, stderr));
    if (strcmp(path, "-") == 0) {
        return OUTCOME_OK;
    }
    text_add(&out, "Wrote ");
    escape_terminal(&out, path);
    text_addf(&out, " with %u problem%s. Edit the prompts and points, then:\n  fsmgrade lint ",
              made->problem_count, made->problem_count == 1 ? "" : "s");
    escape_terminal(&out, path);
    text_add_char(&out, '\n');
    return text_flush(&out, stdout);
}

static outcome run(context *cx, invocation *call) {
    const char *path = call->values[OUTPUT] != NULL ? call->values[OUTPUT] : "rubric.yaml";
    const bool printed = strcmp(path, "-") == 0;
    if (printed && call->json) {
        return REFUSE(cx, "usage", NOWHERE, "a rubric is not JSON; with --json, give -o a file");
    }
    struct stat facts;
    if (!printed && call->values[FORCE] == NULL && lstat(path, &facts) == 0) {
        return REFUSE(cx, "file-exists", NOWHERE,
                      "%s exists; name another file with -o, or replace it with --force", path);
    }
    starter made;
    TRY(starter_make(cx, path, call->operand_count > 0 ? call->operands[0] : NULL, &made));
    TRY(file_write_rubric(cx, path, made.content));
    if (!call->json) {
        return tell(cx, path, &made);
    }
    return json_print(cx, json_pack("{s:o, s:i, s:o}", "file", json_from_string(cx, path),
                                    "problems", (int)made.problem_count, "notes",
                                    json_from_notes(cx, &made.skipped)));
}

const command init_command = {
    .name = "init",
    .operands = "[FOLDER]",
    .max_operands = 1,
    .summary = "write a commented rubric to start from",
    .description = "Writes a commented rubric that works as it is. With a FOLDER of reference\n"
                   "machines, each file becomes a problem named after it; without one, the rubric\n"
                   "holds two examples.\n",
    .examples = "fsmgrade init\n"
                "fsmgrade init solutions -o hw1.yaml\n",
    .options = options,
    .option_count = COUNT_OF(options),
    .limits = &answer_limits,
    .run = run,
};
