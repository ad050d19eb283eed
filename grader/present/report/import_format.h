/* The CSV file that each course system's gradebook imports. */
#ifndef GRADER_PRESENT_REPORT_IMPORT_FORMAT_H
#define GRADER_PRESENT_REPORT_IMPORT_FORMAT_H

#include "grader/support/context.h"

typedef enum {
    END_OF_COLUMNS,
    /* What a system matches students by. */
    FIELD_SYSTEM_ID,
    FIELD_SIS_ID,
    FIELD_LOGIN,
    FIELD_EMAIL,
    /* The rest. */
    FIELD_NAME,
    FIELD_SECTION,
    FIELD_GRADE,
    FIELD_POINTS,
    FIELD_NONE,
} import_field;

typedef struct {
    import_field holds;
    /* The grade's heading is the assignment's title followed by this, unless it is `fixed`. */
    const char *heading;
    /* Goes before each value. */
    const char *prefix;
    bool fixed;
} column_rule;

enum { MOST_COLUMNS = 7 };

typedef struct {
    const char *name;
    /* Whose numbers FIELD_SYSTEM_ID stands for. */
    const char *system;
    column_rule columns[MOST_COLUMNS];
    /* The system reads one identifying column, so only the best filled one is written. */
    bool one_identifier;
    /* The system asks who a row without an identifier is, and does not stop the import. */
    bool asks_by_name;
    bool points_row;
    /* The system finds columns by their translated headings, so its own file is written back. */
    bool is_worksheet;
    /* What the system needs to match a student, and how to get it. */
    const char *needs;
    const char *remedy;
    const char *where;
} export_format;

/* Refuses an unknown name, and offers the nearest. */
outcome export_format_named(context *cx, const char *name, const export_format **format);

#endif
