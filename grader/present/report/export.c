#include "grader/present/report/export.h"

#include <string.h>

#include "grader/collect/systems.h"
#include "grader/present/phrases.h"
#include "grader/present/report/grade_column.h"
#include "grader/present/report/unsettled.h"
#include "grader/present/report/withheld.h"
#include "grader/support/escape.h"

static bool is_identifier(import_field holds) {
    return holds >= FIELD_SYSTEM_ID && holds <= FIELD_EMAIL;
}

/* Another system's number for a student would give the grade to somebody else. */
static bool numbered_elsewhere(const export_format *format, const student_record *student) {
    return student->system == NULL || strcmp(student->system, format->system) != 0;
}

/* So would a username on GitHub. */
static bool has_github_login(const class_records *records, const student_record *student) {
    const roster_frame *listed = student->roster != NULL ? student->roster : records->roster;
    return listed != NULL && listed->system == SYSTEM_GITHUB &&
           roster_heads(listed, COLUMN_LOGIN, "github_username");
}

/* NULL if there is none, or if the guard against formulas would change it into another. */
static const char *identifier_of(const export_format *format, const student_record *student,
                                 import_field holds) {
    const char *value = holds == FIELD_SIS_ID                 ? student->sis_id
                        : holds == FIELD_LOGIN                ? student->login
                        : holds == FIELD_EMAIL                ? student->email
                        : numbered_elsewhere(format, student) ? NULL
                                                              : student->system_id;
    /* strchr() finds the end of an empty string too. */
    return value == NULL || strchr("=+-@ \t\r\n", value[0]) != NULL ? NULL : value;
}

/* A column that is written. */
typedef struct {
    const column_rule *rule;
    /* For an identifier: each student's, or NULL; and how many have one. */
    const char **identifiers;
    uint32_t filled;
} column;

/* One that two students share is dropped from both, or one grade would overwrite the other. */
static outcome gather_identifiers(context *cx, const export_format *format,
                                  const class_records *records, column *into) {
    fsm_interner seen = {.arena = arena_of(cx)};
    uint32_t *owners = NEW(cx, uint32_t, records->student_count);
    into->identifiers = NEW_ZEROED(cx, const char *, records->student_count);
    if (owners == NULL || into->identifiers == NULL) {
        return out_of_memory(cx);
    }
    for (uint32_t row = 0; row < records->student_count; row++) {
        const char *value = identifier_of(format, &records->students[row], into->rule->holds);
        if (value == NULL || (into->rule->holds == FIELD_LOGIN &&
                              has_github_login(records, &records->students[row]))) {
            continue;
        }
        const uint32_t known = seen.count;
        const uint32_t id = fsm_intern(&seen, value, strlen(value));
        if (id == FSM_NONE) {
            return out_of_memory(cx);
        }
        if (id == known) {
            owners[id] = row;
            into->identifiers[row] = value;
            into->filled++;
        } else if (into->identifiers[owners[id]] != NULL) {
            into->identifiers[owners[id]] = NULL;
            into->filled--;
        }
    }
    return OUTCOME_OK;
}

typedef struct {
    const export_format *format;
    const class_records *records;
    size_t column_count;
    column columns[MOST_COLUMNS];
    const char *matched_by;
    const char *title;
    /* The roster, if it is the system's own export; and its column for the title, or FSM_NONE. */
    const roster_frame *own;
    uint32_t grade_column;
    /* For each student, why the file leaves them out, or NULL. */
    const char **withheld;
} import_file;

static outcome choose_columns(context *cx, import_file *file) {
    for (const column_rule *rule = file->format->columns; rule->holds != END_OF_COLUMNS; rule++) {
        column next = {.rule = rule};
        if (is_identifier(rule->holds)) {
            TRY(gather_identifiers(cx, file->format, file->records, &next));
        }
        if (!is_identifier(rule->holds) || !file->format->one_identifier) {
            file->columns[file->column_count++] = next;
        } else if (file->column_count == 0 || next.filled > file->columns[0].filled) {
            file->columns[0] = next;
            file->column_count = 1;
            file->matched_by = rule->heading;
        }
    }
    return OUTCOME_OK;
}

static bool is_identified(const import_file *file, uint32_t row) {
    for (size_t i = 0; i < file->column_count; i++) {
        if (file->columns[i].identifiers != NULL && file->columns[i].identifiers[row] != NULL) {
            return true;
        }
    }
    return false;
}

/* NULL unless the system's own export has this column. */
static const char *own_heading(const import_file *file, import_field holds) {
    static const column_kind kinds[FIELD_GRADE] = {
        [FIELD_SYSTEM_ID] = COLUMN_SYSTEM_ID, [FIELD_SIS_ID] = COLUMN_SIS_ID,
        [FIELD_LOGIN] = COLUMN_LOGIN,         [FIELD_EMAIL] = COLUMN_EMAIL,
        [FIELD_NAME] = COLUMN_NAME,           [FIELD_SECTION] = COLUMN_SECTION};
    if (file->own == NULL || holds > FIELD_GRADE) {
        return NULL;
    }
    const uint32_t at = holds == FIELD_GRADE ? file->grade_column : file->own->column[kinds[holds]];
    if (at == FSM_NONE || (holds == FIELD_GRADE && at == file->own->column[COLUMN_GRADE])) {
        return NULL;
    }
    return file->own->headings.items[at];
}

static outcome add_heading(text *out, const import_file *file) {
    for (size_t i = 0; i < file->column_count; i++) {
        const column_rule *rule = file->columns[i].rule;
        const bool titled = rule->holds == FIELD_GRADE && !rule->fixed;
        const char *heading = own_heading(file, rule->holds);
        if (heading == NULL) {
            heading = format_string(out->cx, "%s%s", titled ? file->title : "", rule->heading);
        }
        if (heading == NULL) {
            return out_of_memory(out->cx);
        }
        text_add(out, i > 0 ? "," : "");
        escape_csv(out, heading);
    }
    if (file->format->points_row) {
        text_add(out, "\nPoints Possible");
        for (size_t i = 1; i < file->column_count; i++) {
            text_add_char(out, ',');
        }
        text_add_score(out, file->records->points);
    }
    text_add_char(out, '\n');
    return OUTCOME_OK;
}

static void add_row(text *out, const import_file *file, uint32_t row) {
    const student_record *student = &file->records->students[row];
    for (size_t i = 0; i < file->column_count; i++) {
        const column *in = &file->columns[i];
        const import_field holds = in->rule->holds;
        text_add(out, i > 0 ? "," : "");
        text_add(out, in->rule->prefix != NULL ? in->rule->prefix : "");
        if (in->identifiers != NULL && in->identifiers[row] != NULL) {
            escape_csv(out, in->identifiers[row]);
        } else if (holds == FIELD_NAME) {
            /* Matched by name, two students with one name would become one. Keys differ. */
            escape_csv(out, is_identified(file, row) ? student->name : student->key);
        } else if (holds == FIELD_SECTION && student->section != NULL) {
            escape_csv(out, student->section);
        } else if (holds == FIELD_GRADE || holds == FIELD_POINTS) {
            text_add_score(out, holds == FIELD_GRADE ? student->total : file->records->points);
        }
    }
    text_add_char(out, '\n');
}

static bool writes_worksheet_back(const import_file *file) {
    return file->format->is_worksheet && file->own != NULL &&
           file->own->column[COLUMN_GRADE] != FSM_NONE;
}

static void add_worksheet_heading(text *out, const roster_frame *sheet) {
    for (uint32_t i = 0; i < sheet->headings.count; i++) {
        text_add(out, i > 0 ? "," : "");
        escape_csv(out, sheet->headings.items[i]);
    }
    text_add_char(out, '\n');
}

/* Sections' worksheets may differ in their columns. */
static const char *cell_headed(const student_record *student, const char *heading) {
    for (uint32_t i = 0; student->roster != NULL && i < student->roster->headings.count; i++) {
        if (strcmp(student->roster->headings.items[i], heading) == 0) {
            return student->cells[i];
        }
    }
    return "";
}

/* "Participant " in the worksheet's language. */
static bytes identifier_prefix(const import_file *file) {
    for (uint32_t row = 0; row < file->records->student_count; row++) {
        const student_record *listed = &file->records->students[row];
        if (listed->roster == file->own) {
            const char *cell = roster_cell(file->own, listed->cells, COLUMN_SYSTEM_ID);
            return (bytes){
                cell, is_letter(cell[0]) || !is_ascii(cell[0]) ? strcspn(cell, "0123456789") : 0};
        }
    }
    return slice_of("");
}

static outcome add_worksheet_row(text *out, const import_file *file, uint32_t row) {
    const student_record *student = &file->records->students[row];
    const roster_frame *sheet = file->own;
    const bytes prefix = identifier_prefix(file);
    const char *identifier =
        format_string(out->cx, "%.*s%s", (int)prefix.length, prefix.data, student->system_id);
    if (identifier == NULL) {
        return out_of_memory(out->cx);
    }
    for (uint32_t i = 0; i < sheet->headings.count; i++) {
        text_add(out, i > 0 ? "," : "");
        if (i == sheet->column[COLUMN_GRADE]) {
            text_add_score(out, student->total);
        } else if (i == sheet->column[COLUMN_NAME] && student->roster == NULL) {
            escape_csv(out, student->name);
        } else {
            escape_csv(out, i == sheet->column[COLUMN_SYSTEM_ID]
                                ? identifier
                                : cell_headed(student, sheet->headings.items[i]));
        }
    }
    text_add_char(out, '\n');
    return OUTCOME_OK;
}

static void warn_of_withheld(text *remarks, const import_file *file, uint32_t count) {
    bool has_doubts = false;
    text_add(remarks, "warning: the file leaves out ");
    phrase_count(remarks, count, "student", "students");
    text_add(remarks, ":\n");
    for (uint32_t row = 0; row < file->records->student_count; row++) {
        const student_record *student = &file->records->students[row];
        if (file->withheld[row] != NULL) {
            has_doubts |= file->withheld[row] == student->doubt;
            text_add(remarks, "  ");
            escape_terminal(remarks, student->key);
            if (strstr(student->key, student->name) == NULL) {
                text_add(remarks, " (");
                escape_terminal(remarks, student->name);
                text_add_char(remarks, ')');
            }
            text_add(remarks, ": ");
            escape_terminal(remarks, file->withheld[row]);
            text_add_char(remarks, '\n');
        }
    }
    if (has_doubts) {
        text_add(remarks, "Say whose the work is in `fsmgrade review`, or with `fsmgrade place`, "
                          "`merge` or `dismiss`.\n");
    }
}

/* Only the worksheet tells a group's number from a participant's. */
static void warn_of_unchecked_numbers(text *remarks, const import_file *file) {
    if (file->format->is_worksheet && file->own == NULL) {
        text_add(remarks, "note: if groups handed in, these numbers may be the groups'; then grade "
                          "again with the assignment's grading worksheet as --roster\n");
    }
}

static void warn_of_unmatched(text *remarks, const import_file *file, uint32_t count) {
    const export_format *format = file->format;
    text_addf(remarks, "warning: no usable %s is known for ", file->matched_by);
    phrase_count(remarks, count, "student", "students");
    text_addf(remarks, ", %s:\n",
              format->asks_by_name ? "whom the import will match by name or ask about"
                                   : "whom the file leaves out; enter these grades by hand");
    for (uint32_t row = 0; row < file->records->student_count; row++) {
        if (file->withheld[row] == NULL && !is_identified(file, row)) {
            text_add(remarks, "  ");
            escape_terminal(remarks, file->records->students[row].key);
            text_add(remarks, ": ");
            text_add_score(remarks, file->records->students[row].total);
            text_add_char(remarks, '\n');
        }
    }
    text_addf(remarks, "To match them, %s.\n", format->remedy);
}

/*
 * Moodle's gradebook export has no mark of its own, and its importer takes any headings. Canvas's
 * importer does not take those of its list of groups.
 */
static void find_own_export(import_file *file) {
    const roster_frame *listed = file->records->roster;
    const course_system system = system_named(file->format->system);
    file->grade_column = listed != NULL ? grade_column_of(listed, file->title) : FSM_NONE;
    const bool may_be_moodles =
        system == SYSTEM_MOODLE && !file->format->is_worksheet && file->grade_column != FSM_NONE;
    if (listed != NULL && (listed->system == system || may_be_moodles) &&
        !roster_heads(listed, COLUMN_SYSTEM_ID, "canvas_user_id")) {
        file->own = listed;
    }
}

static bool waits_for_review(const class_records *records, uint32_t row) {
    for (uint32_t i = 0; i < records->problem_count; i++) {
        if (answer_of(records, row, i)->review_reason != NULL) {
            return true;
        }
    }
    for (size_t i = 0; i < records->unplaced.count; i++) {
        const char *owner = records->unplaced.items[i].student;
        if (owner != NULL && strcmp(owner, records->students[row].key) == 0) {
            return true;
        }
    }
    return false;
}

typedef struct {
    uint32_t identified;
    uint32_t withheld;
    uint32_t unmatched;
    uint32_t exported;
    uint32_t waiting;
    uint32_t replacing;
} row_counts;

static outcome add_rows(text *out, const import_file *file, row_counts *counts) {
    const class_records *records = file->records;
    for (uint32_t row = 0; row < records->student_count; row++) {
        const bool identified = is_identified(file, row);
        TRY(why_withheld(out->cx, records, row, file->title, &file->withheld[row]));
        counts->identified += identified;
        counts->withheld += file->withheld[row] != NULL;
        counts->unmatched += file->withheld[row] == NULL && !identified;
        if (file->withheld[row] != NULL || (!identified && !file->format->asks_by_name)) {
            continue;
        }
        counts->exported++;
        counts->waiting += waits_for_review(records, row);
        counts->replacing += replaces_a_grade(&records->students[row], file->title);
        if (writes_worksheet_back(file)) {
            TRY(add_worksheet_row(out, file, row));
        } else {
            add_row(out, file, row);
        }
    }
    return OUTCOME_OK;
}

outcome export_add(text *out, text *remarks, const export_format *format,
                   const class_records *records, const char *title) {
    import_file file = {.format = format,
                        .records = records,
                        .matched_by = format->needs,
                        .title = title,
                        .withheld = NEW(out->cx, const char *, records->student_count)};
    if (file.withheld == NULL) {
        return out_of_memory(out->cx);
    }
    find_own_export(&file);
    TRY(choose_columns(out->cx, &file));
    if (writes_worksheet_back(&file)) {
        add_worksheet_heading(out, file.own);
    } else {
        TRY(add_heading(out, &file));
    }
    row_counts counts = {0};
    TRY(add_rows(out, &file, &counts));
    if (counts.identified == 0 && !format->asks_by_name) {
        return REFUSE(out->cx, "no-identifiers", NOWHERE,
                      "the import needs each student's %s, and none is known; %s", format->needs,
                      format->remedy);
    }
    if (counts.withheld > 0) {
        warn_of_withheld(remarks, &file, counts.withheld);
    }
    if (counts.unmatched > 0) {
        warn_of_unmatched(remarks, &file, counts.unmatched);
    }
    column_add_warnings(remarks, records, title, counts.replacing);
    warn_of_unchecked_numbers(remarks, &file);
    unsettled_add_warnings(remarks, records);
    text_addf(remarks, "Exported %u of ", counts.exported);
    phrase_count(remarks, records->student_count, "total", "totals");
    text_addf(remarks, "; %u of them still %s for review.\n%s\n", counts.waiting,
              counts.waiting == 1 ? "waits" : "wait", format->where);
    return OUTCOME_OK;
}
