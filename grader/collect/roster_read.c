#include "grader/collect/file_name.h"
#include "grader/collect/roster.h"
#include "grader/read/grid/grid.h"
#include "grader/read/text/decode.h"
#include "grader/read/text/file_kind.h"
#include "grader/support/file.h"
#include "grader/support/text.h"

typedef enum {
    COLUMN_NAME,
    COLUMN_FIRST_NAME,
    COLUMN_LAST_NAME,
    /* Canvas's own id in its export, and the school's in any other table. */
    COLUMN_ID,
    COLUMN_PARTICIPANT,
    COLUMN_SIS_ID,
    COLUMN_LOGIN,
    COLUMN_EMAIL,
    COLUMN_SECTION,
    COLUMN_ROLE,
    COLUMN_KINDS,
} column_kind;

/* With only their letters. */
static const char *const headings[COLUMN_KINDS] = {
    [COLUMN_NAME] = "student name fullname studentname students names",
    [COLUMN_FIRST_NAME] = "firstname givenname first forename",
    [COLUMN_LAST_NAME] = "lastname surname familyname last",
    [COLUMN_ID] = "id",
    [COLUMN_PARTICIPANT] = "identifier",
    [COLUMN_SIS_ID] = "sisuserid idnumber studentid orgdefinedid sid sisid studentnumber studentno",
    [COLUMN_LOGIN] = "sisloginid username login loginid netid user userid folder",
    [COLUMN_EMAIL] = "email emailaddress mail",
    [COLUMN_SECTION] = "section sections sectionname group",
    [COLUMN_ROLE] = "role",
};

typedef struct {
    /* FSM_NONE where there is no such column. */
    uint32_t of[COLUMN_KINDS];
    uint32_t found;
    course_system id_system;
} columns;

static bool heads(const char *heading, column_kind kind) {
    char letters[32];
    size_t length = 0;
    for (; *heading != '\0' && length < sizeof letters; heading++) {
        if (is_word_letter(*heading) || is_digit(*heading)) {
            letters[length++] = *heading;
        }
    }
    return length > 0 && is_one_of(letters, length, headings[kind]);
}

static columns find_columns(const grid_row *row) {
    columns at = {.id_system = SYSTEM_DETECT};
    for (column_kind kind = 0; kind < COLUMN_KINDS; kind++) {
        at.of[kind] = FSM_NONE;
        for (uint32_t i = 0; i < row->cell_count && at.of[kind] == FSM_NONE; i++) {
            at.of[kind] = heads(row->cells[i].text, kind) ? i : FSM_NONE;
        }
        at.found += at.of[kind] != FSM_NONE && kind < COLUMN_SECTION;
    }
    const char *first = cell_of(row, at.of[COLUMN_NAME]).text;
    const bool canvas_names = is_one_of(first, strlen(first), "student") ||
                              strcmp(cell_of(row, at.of[COLUMN_LAST_NAME]).text, "LastName") == 0;
    if (canvas_names && at.of[COLUMN_ID] != FSM_NONE && at.of[COLUMN_SECTION] != FSM_NONE) {
        at.id_system = SYSTEM_CANVAS;
    } else if (at.of[COLUMN_PARTICIPANT] != FSM_NONE) {
        at.id_system = SYSTEM_MOODLE;
    }
    return at;
}

/* NULL for an empty cell. Brightspace puts # before ids, and Excel's users an apostrophe. */
static const char *field(const grid_row *row, const columns *at, column_kind kind) {
    const char *value = cell_of(row, at->of[kind]).text;
    if (is_one_of(value, strlen(value), "- n/a #n/a #ref! #value! #name? #div/0!")) {
        return NULL;
    }
    value += kind > COLUMN_LAST_NAME && is_among(value[0], "#'");
    return value[0] == '\0' ? NULL : value;
}

/* Undoes what a spreadsheet does to a number: 1234567.0 and 1,234,567 are 1234567. */
static outcome id_field(context *cx, const grid_row *row, const columns *at, column_kind kind,
                        const char **id) {
    *id = field(row, at, kind);
    if (*id == NULL || !is_digit(**id)) {
        return OUTCOME_OK;
    }
    bytes number = slice_of(*id);
    if (slice_holds(number, "E+") || slice_holds(number, "e+")) {
        return REFUSE(cx, "bad-roster", cell_of(row, at->of[kind]).at,
                      "a spreadsheet has rounded this id to %.40s; use the file as it was exported",
                      *id);
    }
    (void)(slice_drop(&number, ".0") || slice_drop(&number, ".00"));
    text digits = text_start(cx);
    for (size_t i = 0; i < number.length; i++) {
        if (is_digit(number.data[i])) {
            text_add_char(&digits, number.data[i]);
        } else if (number.data[i] != ',' || (number.length - i) % 4 != 0) {
            return OUTCOME_OK;
        }
    }
    return text_finish(&digits, id);
}

static const char *closing_number(const char *value) {
    const char *number = value == NULL ? "" : value + strcspn(value, "0123456789");
    return slice_is_number(slice_of(number)) ? number : NULL;
}

static outcome read_person(context *cx, const grid_row *row, const columns *at,
                           collected_student *person) {
    const char *first = field(row, at, COLUMN_FIRST_NAME);
    const char *last = field(row, at, COLUMN_LAST_NAME);
    *person = (collected_student){.name = field(row, at, COLUMN_NAME),
                                  .login = field(row, at, COLUMN_LOGIN),
                                  .email = field(row, at, COLUMN_EMAIL),
                                  .section = field(row, at, COLUMN_SECTION)};
    const char *id = NULL;
    TRY(id_field(cx, row, at, COLUMN_SIS_ID, &person->sis_id));
    TRY(id_field(cx, row, at, COLUMN_ID, &id));
    if (at->id_system == SYSTEM_CANVAS) {
        person->system_id = closing_number(id);
    } else {
        person->system_id = closing_number(field(row, at, COLUMN_PARTICIPANT));
        person->sis_id = person->sis_id != NULL ? person->sis_id : id;
    }
    if (first != NULL && last != NULL) {
        person->name = at->id_system == SYSTEM_CANVAS ? format_string(cx, "%s, %s", last, first)
                                                      : format_string(cx, "%s %s", first, last);
        return person->name == NULL ? out_of_memory(cx) : OUTCOME_OK;
    }
    const char *const names[] = {first, last, person->login, person->email, person->sis_id};
    for (size_t i = 0; i < COUNT_OF(names) && person->name == NULL; i++) {
        person->name = names[i];
    }
    return OUTCOME_OK;
}

/* Not the staff, a sum, Canvas's "Points Possible" and "Student, Test", or a repeated heading. */
static bool is_student(const grid_row *row, const columns *at, const collected_student *person) {
    const char *role = field(row, at, COLUMN_ROLE);
    const columns headed = find_columns(row);
    if (person->name == NULL || memcmp(headed.of, at->of, sizeof at->of) == 0 ||
        is_one_of(person->name, strlen(person->name), "total totals average mean median") ||
        (role != NULL && is_one_of(role, strlen(role), "instructor teacher ta reader"))) {
        return false;
    }
    return at->id_system != SYSTEM_CANVAS ||
           (person->system_id != NULL &&
            (strcmp(person->name, "Student, Test") != 0 || person->sis_id != NULL));
}

/* A student in two sections is listed twice. Without an id, two alike are two people. */
static outcome is_repeated(context *cx, fsm_interner *seen, const collected_student *person,
                           bool *repeated) {
    const char *const ids[] = {person->system_id, person->sis_id, person->login, person->email};
    text key = text_start(cx);
    for (size_t i = 0; i < COUNT_OF(ids); i++) {
        text_addf(&key, "%s\n", ids[i] == NULL ? "" : ids[i]);
    }
    const bool has_id = key.length > COUNT_OF(ids);
    const uint32_t known = seen->count;
    text_add(&key, person->name);
    const uint32_t id = key.failed ? FSM_NONE : fsm_intern(seen, key.data, key.length);
    *repeated = has_id && id < known;
    return id == FSM_NONE ? out_of_memory(cx) : OUTCOME_OK;
}

static outcome read_people(context *cx, const grid *cells, roster *listed) {
    enum { MOST_TITLE_ROWS = 10 };
    columns at = {0};
    uint32_t first_row = 0;
    for (uint32_t r = 0; r < cells->row_count && r <= MOST_TITLE_ROWS; r++) {
        const columns here = find_columns(&cells->rows[r]);
        if (here.found > at.found) {
            at = here;
            first_row = r + 1;
        }
    }
    if (at.found == 0) {
        return REFUSE(cx, "bad-roster", cells->rows[0].cells[0].at,
                      "no column of this roster names the students; head one with name, username, "
                      "email or student id");
    }
    *listed = (roster){at.id_system, 0, NEW(cx, collected_student, cells->row_count)};
    if (listed->people == NULL) {
        return out_of_memory(cx);
    }
    fsm_interner seen = {.arena = arena_of(cx)};
    for (uint32_t r = first_row; r < cells->row_count; r++) {
        collected_student *person = &listed->people[listed->count];
        TRY(read_person(cx, &cells->rows[r], &at, person));
        if (is_student(&cells->rows[r], &at, person)) {
            bool repeated = false;
            TRY(is_repeated(cx, &seen, person, &repeated));
            listed->count += !repeated;
        }
    }
    if (listed->count == 0) {
        return REFUSE(cx, "bad-roster", NOWHERE, "this roster has headings but no students");
    }
    return OUTCOME_OK;
}

static outcome read_cells(context *cx, const char *path, grid *cells) {
    bytes content;
    note_list notes = {0};
    TRY(file_read(cx, path, &content));
    if (content.length == 0) {
        return REFUSE(cx, "bad-roster", NOWHERE, "this roster is empty");
    }
    if (is_zip_based(content)) {
        return read_grid(cx, content, &notes, cells);
    }
    bytes decoded;
    TRY(decode_text(cx, content, &notes, &decoded));
    /* Brightspace starts each row with #, which would make it a comment. "# " still does. */
    text plain = text_start(cx);
    for (bytes line; slice_next_line(&decoded, &line);) {
        if (!slice_starts(line, "# ")) {
            slice_skip(&line, "#");
        }
        text_add_bytes(&plain, line.data, line.length);
        text_add_char(&plain, '\n');
    }
    return plain.failed ? out_of_memory(cx)
                        : read_text_grid(cx, (bytes){plain.data, plain.length}, cells);
}

outcome roster_read(context *cx, const char *path, roster *listed) {
    /* The limit on one answer is too small for a whole gradebook. */
    const limits for_answers = cx->limits;
    cx->limits.file_bytes = tool_limits.file_bytes;
    grid cells;
    outcome result = read_cells(cx, path, &cells);
    cx->limits = for_answers;
    if (result == OUTCOME_OK) {
        result = read_people(cx, &cells, listed);
    }
    if (result != OUTCOME_OK) {
        trouble_name_file(cx, path);
    }
    return result;
}
