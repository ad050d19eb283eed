#include "grader/collect/roster.h"

#include "grader/collect/file_name.h"
#include "grader/collect/roster_columns.h"
#include "grader/read/text/decode.h"
#include "grader/read/text/file_kind.h"
#include "grader/support/file.h"
#include "grader/support/text.h"

/* NULL for an empty cell. Brightspace puts # before ids, and Excel's users an apostrophe. */
static const char *field(const grid_row *row, const roster_frame *at, column_kind kind) {
    const char *value = cell_of(row, at->column[kind]).text;
    if (is_one_of(value, strlen(value), "- n/a #n/a #ref! #value! #name? #div/0!")) {
        return NULL;
    }
    value += kind > COLUMN_LAST_NAME && is_among(value[0], "#'");
    return value[0] == '\0' ? NULL : value;
}

/* Undoes what a spreadsheet does to a number: 1234567.0 and 1,234,567 are 1234567. */
static outcome id_field(context *cx, const grid_row *row, const roster_frame *at, column_kind kind,
                        const char **id) {
    *id = field(row, at, kind);
    if (*id == NULL || !is_digit(**id)) {
        return OUTCOME_OK;
    }
    bytes number = slice_of(*id);
    if (slice_holds(number, "E+") || slice_holds(number, "e+")) {
        return REFUSE(cx, "bad-roster", cell_of(row, at->column[kind]).at,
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

static outcome read_name(context *cx, const grid_row *row, const roster_frame *at,
                         collected_student *person) {
    const char *first = field(row, at, COLUMN_FIRST_NAME);
    const char *last = field(row, at, COLUMN_LAST_NAME);
    if (first != NULL && last != NULL) {
        person->name = at->system == SYSTEM_CANVAS ? format_string(cx, "%s, %s", last, first)
                                                   : format_string(cx, "%s %s", first, last);
        return person->name == NULL ? out_of_memory(cx) : OUTCOME_OK;
    }
    /* Under blind marking there is only "Participant 11". */
    const char *const names[] = {field(row, at, COLUMN_NAME),
                                 first,
                                 last,
                                 person->login,
                                 person->email,
                                 person->sis_id,
                                 person->system_id != NULL ? field(row, at, COLUMN_SYSTEM_ID)
                                                           : NULL};
    for (size_t i = 0; i < COUNT_OF(names) && person->name == NULL; i++) {
        person->name = names[i];
    }
    return OUTCOME_OK;
}

static outcome read_person(context *cx, const grid_row *row, const roster_frame *at,
                           collected_student *person) {
    const char **cells = NEW(cx, const char *, at->headings.count);
    if (cells == NULL) {
        return out_of_memory(cx);
    }
    for (uint32_t i = 0; i < at->headings.count; i++) {
        cells[i] = cell_of(row, i).text;
    }
    const bool has_sections = at->column[COLUMN_SECTION] != FSM_NONE;
    *person =
        (collected_student){.login = field(row, at, COLUMN_LOGIN),
                            .email = field(row, at, COLUMN_EMAIL),
                            .section = field(row, at, has_sections ? COLUMN_SECTION : COLUMN_GROUP),
                            .cells = cells};
    const char *id = NULL;
    TRY(id_field(cx, row, at, COLUMN_SIS_ID, &person->sis_id));
    TRY(id_field(cx, row, at, COLUMN_SYSTEM_ID, &id));
    person->system_id = closing_number(id);
    person->id_system = person->system_id != NULL ? at->system : SYSTEM_DETECT;
    return read_name(cx, row, at, person);
}

/* Not the staff, a sum, Canvas's "Points Possible" and "Student, Test", or a repeated heading. */
static bool is_student(const grid_row *row, const roster_frame *at,
                       const collected_student *person) {
    const char *role = field(row, at, COLUMN_ROLE);
    if (person->name == NULL || repeats_headings(row, at) ||
        is_one_of(person->name, strlen(person->name), "total totals average mean median") ||
        (role != NULL && is_one_of(role, strlen(role), "instructor teacher ta reader"))) {
        return false;
    }
    return at->system != SYSTEM_CANVAS ||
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
    uint32_t first_row = 0;
    *listed = (roster){.people = NEW(cx, collected_student, cells->row_count),
                       .system_ids = person_index_start(cx, FOLD_ID),
                       .aliases = alias_index_start(cx)};
    TRY(roster_find_columns(cx, cells, &listed->frame, &first_row));
    if (listed->people == NULL) {
        return out_of_memory(cx);
    }
    fsm_interner seen = {.arena = arena_of(cx)};
    for (uint32_t r = first_row; r < cells->row_count; r++) {
        collected_student *person = &listed->people[listed->count];
        TRY(read_person(cx, &cells->rows[r], &listed->frame, person));
        if (is_student(&cells->rows[r], &listed->frame, person)) {
            bool repeated = false;
            TRY(is_repeated(cx, &seen, person, &repeated));
            listed->count += !repeated;
        } else if (listed->frame.system == SYSTEM_CANVAS && listed->count == 0 &&
                   person->system_id == NULL) {
            /* It is the last row before the students, in any language. */
            listed->frame.maxima = (fsm_names){listed->frame.headings.count, person->cells};
        }
    }
    if (listed->count == 0) {
        return REFUSE(cx, "bad-roster", NOWHERE, "this roster has headings but no students");
    }
    for (uint32_t i = 0; i < listed->count; i++) {
        TRY(person_index_add(&listed->system_ids, detail_slice(listed->people[i].system_id), i));
        TRY(alias_index_add(&listed->aliases, &listed->people[i], i));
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
