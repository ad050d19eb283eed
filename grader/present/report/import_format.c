#include "grader/present/report/import_format.h"

#include <string.h>

#include "grader/store/selection.h"

static const export_format formats[] = {
    {.name = "canvas",
     .system = "canvas",
     .columns = {{.holds = FIELD_NAME, .heading = "Student"},
                 {.holds = FIELD_SYSTEM_ID, .heading = "ID"},
                 {.holds = FIELD_SIS_ID, .heading = "SIS User ID"},
                 {.holds = FIELD_LOGIN, .heading = "SIS Login ID"},
                 {.holds = FIELD_SECTION, .heading = "Section"},
                 {.holds = FIELD_GRADE, .heading = ""}},
     .asks_by_name = true,
     .points_row = true,
     .needs = "Canvas ID, SIS user ID or login",
     .remedy = "grade again with --roster and Canvas's gradebook export",
     .where = "In Canvas: Grades, then Import."},
    {.name = "moodle",
     .system = "moodle",
     .columns = {{.holds = FIELD_EMAIL, .heading = "Email address"},
                 {.holds = FIELD_SIS_ID, .heading = "ID number"},
                 {.holds = FIELD_LOGIN, .heading = "Username"},
                 {.holds = FIELD_NAME, .heading = "Full name"},
                 {.holds = FIELD_GRADE, .heading = ""}},
     .one_identifier = true,
     .needs = "email address, ID number or username",
     .remedy = "grade again with --roster and Moodle's gradebook export, or use `fsmgrade export "
               "moodle-worksheet`, which needs no roster",
     .where = "In Moodle: Grades, then Import, CSV file; identify users by the first column, and "
              "map the last to the assignment."},
    {.name = "moodle-worksheet",
     .system = "moodle",
     .columns = {{.holds = FIELD_SYSTEM_ID, .heading = "Identifier", .prefix = "Participant "},
                 {.holds = FIELD_NAME, .heading = "Full name"},
                 {.holds = FIELD_GRADE, .heading = "Grade", .fixed = true},
                 {.holds = FIELD_POINTS, .heading = "Maximum Grade"},
                 {.holds = FIELD_NONE, .heading = "Last modified (grade)", .prefix = "-"}},
     .is_worksheet = true,
     .needs = "Moodle participant number",
     .remedy = "grade Moodle's own download, with the assignment's grading worksheet as --roster, "
               "or use `fsmgrade export moodle`",
     .where = "In Moodle: the assignment's submissions, then Upload grading worksheet. To replace "
              "grades given before, allow updating records that were modified more recently."},
    {.name = "blackboard",
     .system = "blackboard",
     .columns = {{.holds = FIELD_LOGIN, .heading = "Username"},
                 {.holds = FIELD_GRADE, .heading = ""}},
     .needs = "username",
     .remedy = "grade again with --roster and Blackboard's gradebook download",
     .where = "In Blackboard: the gradebook, then Upload."},
    {.name = "brightspace",
     .system = "brightspace",
     .columns = {{.holds = FIELD_SIS_ID, .heading = "OrgDefinedId"},
                 {.holds = FIELD_LOGIN, .heading = "Username"},
                 {.holds = FIELD_GRADE, .heading = " Points Grade"},
                 {.holds = FIELD_NONE, .heading = "End-of-Line Indicator", .prefix = "#"}},
     .needs = "OrgDefinedId or username",
     .remedy = "grade again with --roster and Brightspace's grade export",
     .where = "In Brightspace: Grades, Enter Grades, then Import."},
};

outcome export_format_named(context *cx, const char *name, const export_format **format) {
    const char *names[COUNT_OF(formats)];
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        names[i] = formats[i].name;
        if (strcmp(name, names[i]) == 0) {
            *format = &formats[i];
            return OUTCOME_OK;
        }
    }
    return refuse_unknown_name(cx, "unknown-system", "system", name,
                               (fsm_names){COUNT_OF(names), names});
}
