#include "grader/batch/batch.h"
#include "grader/commands/commands.h"

enum { DB, JOBS, ROSTER, SYSTEM, PATTERN, REPLACE, SHARED };
enum { MAX_JOBS = 1024 };

static const option options[] = {
    [DB] = {"db", 0, "FILE", "the database (default: " DEFAULT_DATABASE ")"},
    [JOBS] = {"jobs", 'j', "N", "how many threads grade (default: one for each core)"},
    [ROSTER] = {"roster", 0, "FILE", "a gradebook export; adds those who handed in nothing"},
    /* In the order of course_system. */
    [SYSTEM] = {"system", 0,
                "auto|folders|flat|canvas|moodle|blackboard|brightspace|gradescope|github",
                "how the files are named (default: auto)"},
    [PATTERN] = {"pattern", 0, "PATH", "another naming, such as '{problem}/{student}.csv'"},
    [REPLACE] = {"replace", 0, NULL, "drop stored students and files that SUBMISSIONS lacks"},
    [SHARED] = {"shared", 0, NULL, "let others read a new database, as the umask allows"},
};

static outcome run(context *cx, invocation *call) {
    uint64_t jobs = 0;
    TRY(option_number(cx, call, JOBS, 1, MAX_JOBS, &jobs));
    const batch_request request = {
        .rubric_path = call->operands[0],
        .submissions_path = call->operands[1],
        .database_path = call->values[DB] != NULL ? call->values[DB] : DEFAULT_DATABASE,
        .access = call->values[SHARED] != NULL ? FILE_SHARED : FILE_PRIVATE,
        .collecting = {.system = (course_system)option_choice(call, SYSTEM, SYSTEM_DETECT),
                       .pattern = call->values[PATTERN],
                       .roster = call->values[ROSTER],
                       .jobs = (uint32_t)jobs},
        .absent = call->values[REPLACE] != NULL ? ABSENT_DROPPED : ABSENT_KEPT,
        .json = call->json,
    };
    return batch_grade(cx, &request);
}

const command grade_command = {
    .name = "grade",
    .operands = "RUBRIC SUBMISSIONS",
    .min_operands = 2,
    .max_operands = 2,
    .summary = "grade a class into a database",
    .description =
        "SUBMISSIONS is a folder of STUDENT/PROBLEM.csv, or the download from Canvas,\n"
        "Moodle, Blackboard, Brightspace, Gradescope or GitHub Classroom, zipped or not.\n"
        "\n"
        "A run stores all of its grades or none. Grading again prints whose grades\n"
        "changed and why; overrides and earlier runs stay. Answers that an earlier run\n"
        "had and SUBMISSIONS lacks are kept, so it may hold just the late files.\n"
        "The exit status is 0 however the students did.\n",
    .examples = "fsmgrade grade hw1/rubric.yaml submissions/\n"
                "fsmgrade grade hw1/rubric.yaml submissions.zip --roster gradebook.csv\n",
    .options = options,
    .option_count = COUNT_OF(options),
    .limits = &answer_limits,
    .shows = SHOWS_ALL_LIMITS,
    .run = run,
};
