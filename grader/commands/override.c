#include <string.h>

#include "grader/batch/conclude.h"
#include "grader/batch/override_table.h"
#include "grader/commands/commands.h"
#include "grader/present/override.h"

enum { REASON, DB, ASSIGNMENT, GROUP, REMOVE, FROM };

static const option options[] = {
    [REASON] = {"reason", 0, "TEXT", "why; the student sees it in their feedback"},
    [DB] = {"db", 0, "FILE", "the database (default: " DEFAULT_DATABASE ")"},
    [ASSIGNMENT] = {"assignment", 0, "NAME", "needed where several have this student and problem"},
    [GROUP] = {"group", 0, "MISTAKE", "in place of STUDENT: all who made this mistake"},
    [REMOVE] = {"remove", 0, NULL, "in place of SCORE: go back to the automatic grade"},
    [FROM] = {"from", 0, "FILE", "in place of all three: a table of overrides"},
};

static outcome read_request(context *cx, const invocation *call, override_request *request) {
    *request = (override_request){.assignment = call->values[ASSIGNMENT],
                                  .group = call->values[GROUP],
                                  .has_score = call->values[REMOVE] == NULL,
                                  .reason = call->values[REASON]};
    const bool has_student = request->group == NULL;
    if (call->operand_count != 1 + (size_t)has_student + (size_t)request->has_score) {
        return REFUSE(cx, "usage", NOWHERE, "expected: fsmgrade override %s PROBLEM %s",
                      has_student ? "STUDENT" : "--group MISTAKE",
                      request->has_score ? "SCORE --reason TEXT" : "--remove");
    }
    request->student = has_student ? call->operands[0] : NULL;
    request->problem = call->operands[has_student];
    if (!request->has_score) {
        return OUTCOME_OK;
    }
    if (request->reason == NULL || request->reason[strspn(request->reason, " \t\n")] == '\0') {
        return REFUSE(cx, "usage", NOWHERE, "an override needs a reason; add --reason TEXT");
    }
    return override_read_score(cx, call->operands[call->operand_count - 1], request);
}

static outcome apply_one(text *report, store *database, const void *argument) {
    const invocation *call = argument;
    override_request request;
    override_receipt receipt;
    TRY(read_request(report->cx, call, &request));
    TRY(override_apply(report->cx, database, &request, &receipt));
    if (call->json) {
        return override_add_json(report, &receipt);
    }
    override_add(report, &request, &receipt);
    return OUTCOME_OK;
}

static outcome apply_table(text *report, store *database, const void *argument) {
    const invocation *call = argument;
    const override_request defaults = {
        .assignment = call->values[ASSIGNMENT], .has_score = true, .reason = call->values[REASON]};
    override_receipts applied;
    TRY(override_table_apply(report->cx, database, call->values[FROM], &defaults, &applied));
    text_add(report, call->json ? "[" : "");
    for (size_t i = 0; i < applied.count; i++) {
        if (call->json) {
            text_add(report, i > 0 ? "," : "");
            TRY(override_add_json(report, &applied.receipts[i]));
        } else {
            override_add(report, &defaults, &applied.receipts[i]);
        }
    }
    text_add(report, call->json ? "]\n" : "");
    return OUTCOME_OK;
}

static outcome run(context *cx, invocation *call) {
    if (call->values[FROM] == NULL) {
        /* Before the database is opened, which may have to wait. */
        override_request checked;
        TRY(read_request(cx, call, &checked));
        return change_and_conclude(cx, call->values[DB], apply_one, call);
    }
    if (call->operand_count > 0 || call->values[GROUP] != NULL || call->values[REMOVE] != NULL) {
        return REFUSE(cx, "usage", NOWHERE, "expected: fsmgrade override --from FILE");
    }
    return change_and_conclude(cx, call->values[DB], apply_table, call);
}

const command override_command = {
    .name = "override",
    .operands = "STUDENT PROBLEM SCORE",
    .max_operands = 3,
    .summary = "set a grade by hand",
    .description =
        "Records a score with its reason and time, and takes the answer off the review\n"
        "queue. The score survives regrading; if the file changes afterwards, the answer\n"
        "needs review again. STUDENT may also be a name, login, email or id, and\n"
        "SCORE a percentage.\n"
        "\n"
        "--group takes an id from `fsmgrade report mistakes`. Students who already have\n"
        "an override of their own keep it.\n"
        "\n"
        "--from takes a table headed student,problem,score,reason, and applies all of its\n"
        "rows or none.\n",
    .examples = "fsmgrade override ada p1 8 --reason 'right idea, one wrong arrow'\n"
                "fsmgrade override --group m3fa9c2d41b p1 6 --reason 'the wording was unclear'\n"
                "fsmgrade override --from scores.csv\n"
                "fsmgrade override ada p1 --remove\n",
    .options = options,
    .option_count = COUNT_OF(options),
    .limits = &answer_limits,
    .run = run,
};
