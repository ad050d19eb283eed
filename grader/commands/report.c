#include "grader/commands/commands.h"
#include "grader/present/report/views.h"
#include "grader/store/graded_files.h"

enum { DB, FORMAT, ASSIGNMENT, STUDENT, PROBLEM, SQL, OUTPUT, SHARED };

static const option options[] = {
    [DB] = {"db", 0, "FILE", "the grades database (default: " DEFAULT_DATABASE ")"},
    [FORMAT] = {"format", 0, "table|csv|json|html", "default: by -o's ending, else table"},
    [ASSIGNMENT] = {"assignment", 0, "NAME", "only this assignment"},
    [STUDENT] = {"student", 0, "STUDENT", "only this student, by key, name, login, email or id"},
    [PROBLEM] = {"problem", 0, "ID", "only this problem"},
    [SQL] = {"sql", 0, "QUERY", "the rows of one read-only query, in place of a view"},
    [OUTPUT] = {"output", 'o', "FILE", "write to this file, readable by you alone"},
    [SHARED] = {"shared", 0, NULL, "let others read that file, as the umask allows"},
};

static outcome run(context *cx, invocation *call) {
    const char *const *given = call->values;
    const report_format implied = call->json ? REPORT_JSON : report_format_for(given[OUTPUT]);
    const report_request request = {
        .database = given[DB] != NULL ? given[DB] : DEFAULT_DATABASE,
        .view = call->operand_count > 0 ? call->operands[0] : NULL,
        .sql = given[SQL],
        .chosen = {given[ASSIGNMENT], given[STUDENT], given[PROBLEM]},
        .style = {call->json ? REPORT_JSON : (report_format)option_choice(call, FORMAT, implied),
                  given[OUTPUT] == NULL ? colour_for(stdout) : COLOUR_OFF,
                  given[OUTPUT] == NULL ? width_of(stdout) : 0},
    };
    TRY(graded_files_keep(cx, request.database, given[OUTPUT]));
    file_writer to = {.path = given[OUTPUT] != NULL ? given[OUTPUT] : "-",
                      .access = given[SHARED] != NULL ? FILE_SHARED : FILE_PRIVATE};
    text out = {.cx = cx, .destination = &to};
    TRY(output_end(&out, report_add(&out, &request)));
    return call->json ? output_confirm(cx, given[OUTPUT]) : OUTCOME_OK;
}

const command report_command = {
    .name = "report",
    .operands = "[VIEW]",
    .max_operands = 1,
    .summary = "show the stored grades",
    .description =
        "VIEW is one of:\n"
        "  gradebook  student by problem, with totals (the default); as HTML, the whole\n"
        "             class report, with charts, common mistakes and every answer\n"
        "  answers    each answer with all of its notes, for staff\n"
        "  feedback   what one --student may see\n"
        "  problems   statistics for each problem\n"
        "  mistakes   wrong answers that two or more students share\n"
        "  review     answers that a person should look at\n"
        "  history    every grading and override, in order\n"
        "  similar    pairs whose files have the same bytes or JFLAP coordinates, for staff\n",
    .examples = "fsmgrade report\n"
                "fsmgrade report -o report.html\n"
                "fsmgrade report answers --student ada --problem p1\n"
                "fsmgrade report --sql \"SELECT * FROM grades WHERE needs_review\"\n",
    .options = options,
    .option_count = COUNT_OF(options),
    .limits = &answer_limits,
    .run = run,
};
