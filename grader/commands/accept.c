#include "grader/batch/conclude.h"
#include "grader/commands/commands.h"
#include "grader/present/override.h"
#include "grader/store/decision.h"
#include "grader/store/store.h"

enum { DB, ASSIGNMENT };

static const option options[] = {
    [DB] = {"db", 0, "FILE", "the database (default: " DEFAULT_DATABASE ")"},
    [ASSIGNMENT] = {"assignment", 0, "NAME", "needed where several have this student and problem"},
};

static outcome accept_score(text *report, store *database, const void *argument) {
    const invocation *call = argument;
    const override_request whose = {.assignment = call->values[ASSIGNMENT],
                                    .student = call->operands[0],
                                    .problem = call->operands[1]};
    answer_set set;
    override_receipt receipt;
    TRY(answer_set_find(report->cx, database, &whose, SCOPE_HAND_IN, &set));
    TRY(decision_accept(report->cx, database, &set, &receipt));
    if (call->json) {
        return override_add_json(report, &receipt);
    }
    acceptance_add(report, &receipt);
    return OUTCOME_OK;
}

static outcome run(context *cx, invocation *call) {
    return change_and_conclude(cx, call->values[DB], accept_score, call);
}

const command accept_command = {
    .name = "accept",
    .operands = "STUDENT PROBLEM",
    .min_operands = 2,
    .max_operands = 2,
    .summary = "let an automatic score stand",
    .description =
        "Takes the answer off the review queue with its automatic score, in place of any\n"
        "override. It stays off until its file, its score or the reason for the review\n"
        "changes. Members of a team who share the file are accepted together.\n",
    .examples = "fsmgrade accept ada p1\n",
    .options = options,
    .option_count = COUNT_OF(options),
    .limits = &answer_limits,
    .run = run,
};
