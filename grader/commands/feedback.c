#include <string.h>
#include <strings.h>

#include "grader/commands/commands.h"
#include "grader/present/json.h"
#include "grader/present/phrases.h"
#include "grader/present/report/feedback_zip.h"
#include "grader/present/report/unsettled.h"
#include "grader/store/graded_files.h"
#include "grader/store/store.h"
#include "grader/support/escape.h"

enum { DB, FORMAT, ASSIGNMENT, STUDENT, SHARED, FOR };

static const option options[] = {
    [DB] = {"db", 0, "FILE", "the grades database (default: " DEFAULT_DATABASE ")"},
    [FORMAT] = {"format", 0, "html|text", "default: html, with diagrams"},
    [ASSIGNMENT] = {"assignment", 0, "NAME", "needed where the database holds several"},
    [STUDENT] = {"student", 0, "STUDENT", "only this student, by key, name, login, email or id"},
    [SHARED] = {"shared", 0, NULL, "let others read the files, as the umask allows"},
    [FOR] = {"for", 0, "moodle|canvas", "a zip with the names that this system takes back"},
};

static bool names_a_zip(const char *path) {
    const char *ending = strrchr(path, '.');
    return ending != NULL && strcasecmp(ending, ".zip") == 0;
}

static outcome run(context *cx, invocation *call) {
    const char *const *given = call->values;
    const feedback_target target = {
        .folder = call->operands[0],
        .format = (feedback_format)option_choice(call, FORMAT, FEEDBACK_AS_HTML),
        .access = given[SHARED] != NULL ? FILE_SHARED : FILE_PRIVATE,
    };
    const bool is_zip = names_a_zip(target.folder);
    if (given[FOR] != NULL && !is_zip) {
        return REFUSE(cx, "usage", NOWHERE, "--for makes a zip; name one, such as feedback.zip");
    }
    const char *database = given[DB] != NULL ? given[DB] : DEFAULT_DATABASE;
    class_records records;
    TRY(records_load_one(cx, database, (selection){given[ASSIGNMENT], given[STUDENT], NULL},
                         RECORDS_DETAILS, &records));
    text warnings = text_start(cx);
    feedback_zip made = {.file_count = records.student_count};
    if (is_zip) {
        const zip_recipient recipient = (zip_recipient)option_choice(call, FOR, ZIP_FOR_PEOPLE);
        bytes content;
        TRY(graded_files_keep(cx, database, target.folder));
        TRY(feedback_zip_name(&warnings, &records, target.format, recipient, &made));
        TRY(feedback_zip_pack(cx, &made, &content));
        TRY(file_write(cx, target.folder, content, target.access));
    } else {
        TRY(feedback_files_write(cx, &records, &target, &made.names));
    }
    unsettled_add_warnings(&warnings, &records);
    TRY(text_flush(&warnings, stderr));
    if (call->json) {
        return json_print(cx, json_from_feedback_files(cx, &records, made.names));
    }
    text out = text_start(cx);
    text_add(&out, "Wrote ");
    phrase_count(&out, made.file_count, "feedback file to ", "feedback files to ");
    escape_terminal(&out, target.folder);
    text_add_char(&out, '\n');
    return text_flush(&out, stdout);
}

const command feedback_command = {
    .name = "feedback",
    .operands = "FOLDER|FILE.zip",
    .min_operands = 1,
    .max_operands = 1,
    .summary = "write a feedback file for each student",
    .description =
        "Each file holds one student's scores, any override with its reason, and what\n"
        "the rubric's feedback level allows. The folder is made if need be. With --json,\n"
        "lists each student with the file and email address, for a script that sends them.\n",
    .examples = "fsmgrade feedback feedback/hw1\n"
                "fsmgrade feedback feedback.zip --for moodle\n"
                "fsmgrade feedback feedback/hw1 --format text --student ada\n",
    .options = options,
    .option_count = COUNT_OF(options),
    .limits = &answer_limits,
    .run = run,
};
