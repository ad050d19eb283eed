/* `place`, `dismiss` and `merge`: what a person says of a file or a record that fits nowhere. */
#include "grader/batch/conclude.h"
#include "grader/batch/settle.h"
#include "grader/commands/commands.h"
#include "grader/present/json.h"
#include "grader/store/sql.h"
#include "grader/support/escape.h"
#include "grader/support/slice.h"

#define DB_OPTION                                                                                  \
    { "db", 0, "FILE", "the database (default: " DEFAULT_DATABASE ")" }
#define ASSIGNMENT_OPTION                                                                          \
    { "assignment", 0, "NAME", "needed where several have this student" }

enum { DB, STUDENT, PROBLEM };
enum { DISMISS_ASSIGNMENT = STUDENT + 1, REASON };
enum { MERGE_ASSIGNMENT = DB + 1 };

/* An id, or the path of one file that is not graded. */
static outcome find_file_id(context *cx, store *database, const char *typed, int64_t *id) {
    TRY(sql_number(cx, database,
                   "SELECT iif(count(*) = 1, file_id, -count(*)) FROM files WHERE file_id NOT NULL"
                   " AND ?1 = iif(?2, CAST(file_id AS TEXT), file)",
                   SQL_VALUES(sql_text(typed), sql_integer(slice_is_number(slice_of(typed)))), id));
    if (*id <= 0) {
        return REFUSE(
            cx, "unknown-file", NOWHERE,
            "\"%s\" is %s that is unplaced or set aside; `fsmgrade report review` has the "
            "id of each unplaced one",
            typed, *id == 0 ? "no file" : "more than one file");
    }
    return OUTCOME_OK;
}

static outcome add_receipt(text *report, const invocation *call, const settle_receipt *receipt) {
    if (call->json) {
        return settled_add_json(report, receipt);
    }
    settled_add(report, receipt);
    return OUTCOME_OK;
}

static outcome place_file(text *report, store *database, const void *argument) {
    const invocation *call = argument;
    int64_t id = 0;
    settle_receipt receipt;
    TRY(find_file_id(report->cx, database, call->operands[0], &id));
    TRY(file_place(report->cx, database, id, call->values[STUDENT], call->values[PROBLEM],
                   &receipt));
    return add_receipt(report, call, &receipt);
}

static outcome run_place(context *cx, invocation *call) {
    return change_and_conclude(cx, call->values[DB], place_file, call);
}

static const option place_options[] = {
    [DB] = DB_OPTION,
    [STUDENT] = {"student", 0, "STUDENT", "whose it is (default: whose folder it is in)"},
    [PROBLEM] = {"problem", 0, "ID", "what it answers (default: what its name says)"},
};

const command place_command = {
    .name = "place",
    .operands = "FILE",
    .min_operands = 1,
    .max_operands = 1,
    .summary = "grade an unplaced file as a student's answer",
    .description =
        "FILE is the id or the path that `fsmgrade report review` shows. The stored copy\n"
        "is graded with the stored rubric, and keeps counting in later runs until the\n"
        "student hands in a new file. A team's file counts for the whole team.\n",
    .examples = "fsmgrade place 3 --problem p2\n"
                "fsmgrade place p1.csv --student ada\n",
    .options = place_options,
    .option_count = COUNT_OF(place_options),
    .limits = &answer_limits,
    .run = run_place,
};

static outcome dismiss(text *report, store *database, const void *argument) {
    const invocation *call = argument;
    context *cx = report->cx;
    const char *student = call->values[STUDENT];
    const char *reason = call->values[REASON];
    if (student != NULL) {
        TRY(student_dismiss(cx, database, call->values[DISMISS_ASSIGNMENT], student, reason));
    } else {
        int64_t id = 0;
        TRY(find_file_id(cx, database, call->operands[0], &id));
        TRY(file_dismiss(cx, database, id, reason));
    }
    if (call->json) {
        TRY(json_add(report,
                     json_pack("{s:o}", "dismissed", json_from_string(cx, database->action.what))));
    } else {
        text_add(report, student != NULL ? "Nobody else's work: " : "Set aside: ");
        escape_terminal(report, database->action.what);
    }
    text_add_char(report, '\n');
    return OUTCOME_OK;
}

static outcome run_dismiss(context *cx, invocation *call) {
    if ((call->operand_count == 1) == (call->values[STUDENT] != NULL)) {
        return REFUSE(cx, "usage", NOWHERE,
                      "expected: fsmgrade dismiss FILE, or fsmgrade dismiss --student STUDENT");
    }
    return change_and_conclude(cx, call->values[DB], dismiss, call);
}

static const option dismiss_options[] = {
    [DB] = DB_OPTION,
    [STUDENT] = {"student", 0, "STUDENT", "in place of FILE: one who matches nobody"},
    [DISMISS_ASSIGNMENT] = ASSIGNMENT_OPTION,
    [REASON] = {"reason", 0, "TEXT", "why, for the history"},
};

const command dismiss_command = {
    .name = "dismiss",
    .operands = "FILE",
    .max_operands = 1,
    .summary = "say that an unplaced file is not an answer",
    .description = "FILE is the id or the path that `fsmgrade report review` shows. It leaves the\n"
                   "review queue, stays stored, and no longer holds anybody back from `export`.\n"
                   "\n"
                   "--student says that the work in a folder which matches nobody is no other\n"
                   "student's. Its own grade stays.\n",
    .examples = "fsmgrade dismiss 3 --reason 'the problem sheet'\n"
                "fsmgrade dismiss --student guest\n",
    .options = dismiss_options,
    .option_count = COUNT_OF(dismiss_options),
    .limits = &answer_limits,
    .run = run_dismiss,
};

static outcome merge(text *report, store *database, const void *argument) {
    const invocation *call = argument;
    settle_receipt receipt;
    const fsm_names kept = {(uint32_t)call->operand_count - 1, call->operands + 1};
    TRY(students_merge(report->cx, database, call->values[MERGE_ASSIGNMENT], call->operands[0],
                       kept, &receipt));
    return add_receipt(report, call, &receipt);
}

static outcome run_merge(context *cx, invocation *call) {
    return change_and_conclude(cx, call->values[DB], merge, call);
}

static const option merge_options[] = {[DB] = DB_OPTION, [MERGE_ASSIGNMENT] = ASSIGNMENT_OPTION};

const command merge_command = {
    .name = "merge",
    .operands = "NAME STUDENT...",
    .min_operands = 2,
    .max_operands = SIZE_MAX,
    .summary = "say whose the work of a folder or a group is",
    .description =
        "Gives STUDENT the files, overrides and comments of NAME, such as a renamed\n"
        "folder, now and in later runs. For a group, name all of its members. Where both\n"
        "answered a problem, the file that was graded later counts, or else NAME's; the\n"
        "other is set aside.\n",
    .examples = "fsmgrade merge from-email ada\n"
                "fsmgrade merge 'Team Red' ada ben\n",
    .options = merge_options,
    .option_count = COUNT_OF(merge_options),
    .limits = &answer_limits,
    .run = run_merge,
};
