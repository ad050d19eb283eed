#include "grader/present/report/export.h"
#include "grader/commands/commands.h"
#include "grader/present/report/output.h"
#include "grader/store/graded_files.h"

enum { DB, ASSIGNMENT, STUDENT, COLUMN, OUTPUT, SHARED };

static const option options[] = {
    [DB] = {"db", 0, "FILE", "the grades database (default: " DEFAULT_DATABASE ")"},
    [ASSIGNMENT] = {"assignment", 0, "NAME", "needed where the database holds several"},
    [STUDENT] = {"student", 0, "STUDENT", "only this student, by key, name, login, email or id"},
    [COLUMN] = {"column", 0, "TITLE", "the assignment's title in the course system"},
    [OUTPUT] = {"output", 'o', "FILE", "write to this file, readable by you alone"},
    [SHARED] = {"shared", 0, NULL, "let others read that file, as the umask allows"},
};

static outcome run(context *cx, invocation *call) {
    const char *const *given = call->values;
    const char *database = given[DB] != NULL ? given[DB] : DEFAULT_DATABASE;
    const export_format *format;
    TRY(export_format_named(cx, call->operands[0], &format));
    if (call->json && output_is_standard(given[OUTPUT])) {
        return REFUSE(cx, "usage", NOWHERE, "with --json, name a file for the CSV with -o");
    }
    TRY(graded_files_keep(cx, database, given[OUTPUT]));
    class_records records;
    TRY(records_load_one(cx, database, (selection){given[ASSIGNMENT], given[STUDENT], NULL},
                         RECORDS_FOR_EXPORT, &records));
    text out = text_start(cx);
    text remarks = text_start(cx);
    TRY(export_add(&out, &remarks, format, &records,
                   given[COLUMN] != NULL ? given[COLUMN] : records.assignment));
    TRY(output_write(&out, given[OUTPUT], given[SHARED] != NULL ? FILE_SHARED : FILE_PRIVATE));
    TRY(text_flush(&remarks, stderr));
    return call->json ? output_confirm(cx, given[OUTPUT]) : OUTCOME_OK;
}

const command export_command = {
    .name = "export",
    .operands = "SYSTEM",
    .min_operands = 1,
    .max_operands = 1,
    .summary = "write totals as a CSV file that a course system imports",
    .description =
        "SYSTEM is canvas, moodle, moodle-worksheet, blackboard or brightspace. Students\n"
        "are identified as the download or `grade --roster` named them. Any whom the\n"
        "system could not match are listed in a warning, with their totals.\n"
        "\n"
        "Left out, and named with the reason, is anyone who is excused or not assigned,\n"
        "who handed in nothing but has a grade in the roster's column, or whose work\n"
        "may be in an unplaced file, in a folder that matches nobody, or not downloaded.\n",
    .examples = "fsmgrade export canvas --column \"Homework 1\" -o canvas.csv\n"
                "fsmgrade export moodle-worksheet --assignment hw1 -o moodle.csv\n",
    .options = options,
    .option_count = COUNT_OF(options),
    .limits = &answer_limits,
    .run = run,
};
