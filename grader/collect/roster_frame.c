#include "grader/collect/roster_frame.h"

const char *const column_kind_names[COLUMN_KINDS] = {
    "name",  "first name", "last name", "system id", "sis id", "login",
    "email", "section",    "group",     "role",      "grade",  "maximum"};
