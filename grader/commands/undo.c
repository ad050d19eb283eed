#include "grader/present/undo.h"
#include "grader/batch/conclude.h"
#include "grader/commands/commands.h"

enum { DB };

static const option options[] = {
    [DB] = {"db", 0, "FILE", "the database (default: " DEFAULT_DATABASE ")"},
};

static outcome take_back(text *report, store *database, const void *argument) {
    const invocation *call = argument;
    undo_receipt receipt;
    TRY(undo_latest(report->cx, database, 0, &receipt));
    return call->json ? undo_add_json(report, &receipt)
                      : undo_add(report, colour_for(stdout), &receipt);
}

static outcome run(context *cx, invocation *call) {
    return change_and_conclude(cx, call->values[DB], take_back, call);
}

const command undo_command = {
    .name = "undo",
    .operands = "",
    .summary = "take back the latest run, override or other change",
    .description = "Puts the grades back as they were before the latest change, and says which.\n"
                   "Run it again to take back the change before that. `fsmgrade report history`\n"
                   "keeps both the change and its undoing.\n",
    .examples = "fsmgrade undo\n",
    .options = options,
    .option_count = COUNT_OF(options),
    .limits = &answer_limits,
    .run = run,
};
