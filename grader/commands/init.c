#include <string.h>
#include <sys/stat.h>

#include "grader/commands/commands.h"
#include "grader/present/json.h"
#include "grader/present/terminal.h"
#include "grader/rubric/bank.h"
#include "grader/rubric/starter.h"
#include "grader/support/escape.h"
#include "grader/support/file.h"

enum { OUTPUT, FORCE, BANK, LIST };

static const option options[] = {
    [OUTPUT] = {"output", 'o', "FILE", "where to write it (rubric.yaml); - is standard output"},
    [FORCE] = {"force", 0, NULL, "replace the file if it exists"},
    [BANK] = {"bank", 0, "ID,...", "start from these problems of the bank"},
    [LIST] = {"list", 0, NULL, "show the bank's problems, and write nothing"},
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

static outcome list_bank(context *cx, bool json) {
    problem_bank bank;
    TRY(bank_load(cx, &bank));
    const bank_problem *end = bank.problems + bank.count;
    if (json) {
        json_t *list = json_array();
        for (const bank_problem *one = bank.problems; one < end; one++) {
            list = json_appended(list, json_pack("{s:s, s:s, s:s, s:s}", "id", one->id, "level",
                                                 one->level, "prompt", one->prompt, "language",
                                                 one->language));
        }
        return json_print(cx, json_pack("{s:o}", "bank", list));
    }
    text out = text_start(cx);
    for (const bank_problem *one = bank.problems; one < end; one++) {
        if (one == bank.problems || one->level != one[-1].level) {
            text_addf(&out, "%s\n", one->level);
        }
        text_addf(&out, "  %-19s %s\n", one->id, one->language);
    }
    text_add(&out, "\nChoose some: fsmgrade init --bank starts-a,binary-fives -o hw1.yaml\n");
    return text_flush(&out, stdout);
}

static outcome run(context *cx, invocation *call) {
    const char *folder = call->operand_count > 0 ? call->operands[0] : NULL;
    if ((folder != NULL) + (call->values[BANK] != NULL) + (call->values[LIST] != NULL) > 1) {
        return REFUSE(cx, "usage", NOWHERE, "give only one of FOLDER, --bank and --list");
    }
    if (call->values[LIST] != NULL) {
        return list_bank(cx, call->json);
    }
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
    TRY(starter_make(cx, path, folder, call->values[BANK], &made));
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
    .description =
        "Writes a commented rubric that works as it is. Its problems come from the\n"
        "built-in bank, or from a FOLDER of reference machines, where each file becomes\n"
        "a problem named after it. With neither, the rubric holds two examples.\n",
    .examples = "fsmgrade init --list\n"
                "fsmgrade init --bank ends-abb,binary-fives -o hw1.yaml\n"
                "fsmgrade init solutions -o hw1.yaml\n",
    .options = options,
    .option_count = COUNT_OF(options),
    .limits = &answer_limits,
    .run = run,
};
