#include "grader/collect/roster_columns.h"

#include "grader/collect/file_name.h"

/* With only their letters. */
static const char *const english_headings[COLUMN_KINDS] = {
    [COLUMN_NAME] = "student name fullname studentname students names",
    [COLUMN_FIRST_NAME] = "firstname givenname first forename",
    [COLUMN_LAST_NAME] = "lastname surname familyname last",
    [COLUMN_SYSTEM_ID] = "id identifier",
    [COLUMN_SIS_ID] = "sisuserid idnumber studentid orgdefinedid sid sisid studentnumber studentno",
    [COLUMN_LOGIN] = "sisloginid username login loginid netid user userid folder githubusername",
    [COLUMN_EMAIL] = "email emailaddress mail",
    [COLUMN_SECTION] = "section sections sectionname",
    [COLUMN_GROUP] = "group groups groupname team teamname gruppe groupe grupo gruppo groep",
    [COLUMN_ROLE] = "role",
    [COLUMN_GRADE] = "",
    [COLUMN_MAXIMUM] = "",
};

static bool is_headed(const char *heading, const char *words) {
    folded letters;
    fold(slice_of(heading), FOLD_NAME, &letters);
    return letters.length > 0 && is_one_of(letters.data, letters.length, words);
}

/* Gives how many of the columns tell who a row is. */
static uint32_t read_headings(const grid_row *row, uint32_t column[COLUMN_KINDS]) {
    uint32_t found = 0;
    for (column_kind kind = 0; kind < COLUMN_KINDS; kind++) {
        column[kind] = FSM_NONE;
        for (uint32_t i = 0; i < row->cell_count && column[kind] == FSM_NONE; i++) {
            column[kind] = is_headed(row->cells[i].text, english_headings[kind]) ? i : FSM_NONE;
        }
        found += column[kind] != FSM_NONE && kind < COLUMN_SECTION;
    }
    return found;
}

bool repeats_headings(const grid_row *row, const roster_frame *frame) {
    for (column_kind kind = 0; kind < COLUMN_SECTION; kind++) {
        const uint32_t at = frame->column[kind];
        if (at != FSM_NONE &&
            !fold_alike(cell_of(row, at).text, frame->headings.items[at], FOLD_NAME)) {
            return false;
        }
    }
    return true;
}

static bool is_email(const char *value) {
    const char *at = strchr(value, '@');
    return at != NULL && at > value && strchr(at, '.') != NULL && strchr(value, ' ') == NULL;
}

static bool is_whole_number(const char *value) {
    return slice_is_number(slice_of(value));
}

/* "Participant 11" or "Teilnehmer/in11". */
static bool is_participant(const char *value) {
    const size_t word = strcspn(value, "0123456789@");
    return word > 2 && is_whole_number(value + word);
}

/* "20.00" or "20,00". */
static bool is_maximum(const char *value) {
    const size_t whole = strspn(value, "0123456789");
    return whole > 0 && is_among(value[whole], ".,") && is_whole_number(value + whole + 1);
}

/* "van Model" too. */
static bool is_name(const char *value) {
    const char *last = strrchr(value, ' ') != NULL ? strrchr(value, ' ') + 1 : value;
    return (is_upper(value[0]) || !is_ascii(value[0]) || is_upper(last[0])) &&
           strpbrk(value, "0123456789@") == NULL;
}

static bool is_whole_name(const char *value) {
    return is_upper(value[0]) && strchr(value, ' ') != NULL;
}

static bool is_login(const char *value) {
    return is_lower(value[0]) && strpbrk(value, " @") == NULL;
}

static bool is_school_number(const char *value) {
    return strlen(value) > 3 && strpbrk(value, "0123456789") != NULL &&
           strpbrk(value, " @.,:/") == NULL;
}

/* The rows under the headings. */
typedef struct {
    const grid_row *rows;
    uint32_t count;
    roster_frame *frame;
} table_body;

enum { ROWS_SAMPLED = 64 };

static const char *value_at(const table_body *body, uint32_t row, uint32_t column) {
    const char *value = cell_of(&body->rows[row], column).text;
    return value + (value[0] == '#');
}

static bool mostly(const table_body *body, uint32_t column, bool (*has_shape)(const char *)) {
    uint32_t fitting = 0;
    for (uint32_t row = 0; row < body->count; row++) {
        fitting += has_shape(value_at(body, row, column));
    }
    return 2 * fitting > body->count;
}

static uint32_t different_values(const table_body *body, uint32_t column) {
    uint32_t count = 0;
    for (uint32_t row = 0; row < body->count; row++) {
        uint32_t first = 0;
        while (strcmp(value_at(body, first, column), value_at(body, row, column)) != 0) {
            first++;
        }
        count += first == row;
    }
    return count;
}

static bool is_personal(const table_body *body, uint32_t column) {
    return 4 * different_values(body, column) > 3 * body->count;
}

static bool is_free(const roster_frame *frame, uint32_t column) {
    for (column_kind kind = 0; kind < COLUMN_KINDS; kind++) {
        if (frame->column[kind] == column) {
            return false;
        }
    }
    return column < frame->headings.count;
}

static void find_by_shape(const table_body *body, column_kind kind,
                          bool (*has_shape)(const char *)) {
    roster_frame *frame = body->frame;
    for (uint32_t i = 0; i < frame->headings.count && frame->column[kind] == FSM_NONE; i++) {
        if (is_free(frame, i) && mostly(body, i, has_shape) && is_personal(body, i)) {
            frame->column[kind] = i;
        }
    }
}

static uint32_t column_headed(const roster_frame *frame, const char *words) {
    for (uint32_t i = 0; i < frame->headings.count; i++) {
        if (is_headed(frame->headings.items[i], words)) {
            return i;
        }
    }
    return FSM_NONE;
}

/* As in "Homework 1 (4711)", and in Blackboard's "Homework 1 [Total Pts: 10] |123456". */
static bool a_heading_ends_in_id(const roster_frame *frame, char opening, const char *closing) {
    for (uint32_t i = 0; i < frame->headings.count; i++) {
        const char *mark = strrchr(frame->headings.items[i], opening);
        const size_t digits = mark != NULL ? strspn(mark + 1, "0123456789") : 0;
        if (digits > 0 && strcmp(mark + 1 + digits, closing) == 0) {
            return true;
        }
    }
    return false;
}

/* Identifier, [name, email,] status, ..., grade, maximum grade, ... in every language. */
static bool read_moodle_worksheet(const table_body *body) {
    roster_frame *frame = body->frame;
    uint32_t *column = frame->column;
    const bool is_english = column_headed(frame, "identifier") != FSM_NONE;
    const uint32_t identifier = is_english ? column_headed(frame, "identifier") : 0;
    if (!mostly(body, identifier, is_participant) &&
        !(is_english && mostly(body, identifier, is_whole_number))) {
        return false;
    }
    uint32_t maximum = column_headed(frame, "maximumgrade");
    /* From the right, since the whole class may have one grade too. */
    for (uint32_t i = frame->headings.count; i > 2 && maximum == FSM_NONE; i--) {
        if (mostly(body, i - 1, is_maximum) && different_values(body, i - 1) == 1) {
            maximum = i - 1;
        }
    }
    const bool is_named_otherwise =
        identifier != column[COLUMN_SYSTEM_ID] && !is_free(frame, identifier);
    if (!is_english && (maximum == FSM_NONE || is_named_otherwise)) {
        return false;
    }
    column[COLUMN_SYSTEM_ID] = identifier;
    column[COLUMN_MAXIMUM] = maximum;
    column[COLUMN_GRADE] = is_english ? column_headed(frame, "grade") : maximum - 1;
    /* Under blind marking, the status stands where the name would. */
    const bool is_name_next = is_free(frame, 1) && !is_english && column[COLUMN_GRADE] > 2 &&
                              mostly(body, 1, is_name) &&
                              (column[COLUMN_EMAIL] != FSM_NONE || is_personal(body, 1));
    if (column[COLUMN_NAME] == FSM_NONE && is_name_next) {
        column[COLUMN_NAME] = 1;
    }
    return true;
}

/* Student, ID, [SIS User ID, SIS Login ID,] Section, and then the assignments with their ids. */
static bool read_canvas_export(const table_body *body) {
    roster_frame *frame = body->frame;
    uint32_t *column = frame->column;
    const uint32_t id = column_headed(frame, "id");
    if (id == FSM_NONE) {
        return false;
    }
    const bool is_english =
        column_headed(frame, "student") != FSM_NONE ||
        (column[COLUMN_LAST_NAME] != FSM_NONE &&
         strcmp(frame->headings.items[column[COLUMN_LAST_NAME]], "LastName") == 0);
    if (is_english && column[COLUMN_SECTION] != FSM_NONE) {
        return true;
    }
    if (id != 1 || (!a_heading_ends_in_id(frame, '(', ")") &&
                    column_headed(frame, "sisuserid sisloginid") == FSM_NONE)) {
        return false;
    }
    column[COLUMN_NAME] = 0;
    uint32_t first_grade = id + 1;
    while (first_grade < frame->headings.count &&
           !slice_ends(slice_of(frame->headings.items[first_grade]), ")")) {
        first_grade++;
    }
    if (column[COLUMN_SECTION] == FSM_NONE && is_free(frame, first_grade - 1)) {
        column[COLUMN_SECTION] = first_grade - 1;
    }
    return true;
}

/* Canvas's lists of groups and of users, whose ids are headed alike in every language. */
static bool read_canvas_list(const table_body *body) {
    roster_frame *frame = body->frame;
    const uint32_t id = column_headed(frame, "canvasuserid");
    if (id == FSM_NONE) {
        return false;
    }
    frame->column[COLUMN_SYSTEM_ID] = id;
    frame->column[COLUMN_SIS_ID] = column_headed(frame, "userid");
    frame->column[COLUMN_LOGIN] = column_headed(frame, "loginid");
    if (frame->column[COLUMN_NAME] == FSM_NONE && is_free(frame, 0) && mostly(body, 0, is_name)) {
        frame->column[COLUMN_NAME] = 0;
    }
    return true;
}

/* A plain "ID" is the school's. GitHub Classroom's "identifier" is whatever the instructor chose.
 */
static void reassign_id(const table_body *body) {
    uint32_t *column = body->frame->column;
    const uint32_t id = column[COLUMN_SYSTEM_ID];
    column[COLUMN_SYSTEM_ID] = FSM_NONE;
    if (id == FSM_NONE) {
        return;
    }
    const column_kind kind = mostly(body, id, is_email)  ? COLUMN_EMAIL
                             : mostly(body, id, is_name) ? COLUMN_FIRST_NAME
                                                         : COLUMN_SIS_ID;
    column[kind] = column[kind] != FSM_NONE ? column[kind] : id;
}

/* One column of whole names, or two side by side. Which of the two comes first does not matter. */
static void find_names(const table_body *body) {
    roster_frame *frame = body->frame;
    for (uint32_t i = 0; i < frame->headings.count; i++) {
        if (!is_free(frame, i) || !mostly(body, i, is_name)) {
            continue;
        }
        const bool is_split = is_free(frame, i + 1) && mostly(body, i + 1, is_name) &&
                              strchr(value_at(body, 0, i), ',') == NULL &&
                              (!mostly(body, i, is_whole_name) || is_personal(body, i + 1));
        frame->column[is_split ? COLUMN_FIRST_NAME : COLUMN_NAME] = i;
        frame->column[COLUMN_LAST_NAME] = is_split ? i + 1 : FSM_NONE;
        return;
    }
}

static course_system system_by_headings(const roster_frame *frame) {
    if (column_headed(frame, "githubusername") != FSM_NONE) {
        return SYSTEM_GITHUB;
    }
    if (a_heading_ends_in_id(frame, '|', "")) {
        return SYSTEM_BLACKBOARD;
    }
    return column_headed(frame, "orgdefinedid endoflineindicator") != FSM_NONE ? SYSTEM_BRIGHTSPACE
                                                                               : SYSTEM_DETECT;
}

static void read_shapes(const table_body *body) {
    roster_frame *frame = body->frame;
    uint32_t *column = frame->column;
    find_by_shape(body, COLUMN_EMAIL, is_email);
    frame->system = system_by_headings(frame);
    if (frame->system == SYSTEM_DETECT && read_canvas_list(body)) {
        frame->system = SYSTEM_CANVAS;
        return;
    }
    if (frame->system == SYSTEM_DETECT && read_moodle_worksheet(body)) {
        frame->system = SYSTEM_MOODLE;
        return;
    }
    if (frame->system == SYSTEM_DETECT && read_canvas_export(body)) {
        frame->system = SYSTEM_CANVAS;
        return;
    }
    reassign_id(body);
    const bool is_translated = column[COLUMN_NAME] == FSM_NONE &&
                               column[COLUMN_FIRST_NAME] == FSM_NONE &&
                               column[COLUMN_LAST_NAME] == FSM_NONE;
    if (is_translated) {
        find_names(body);
        find_by_shape(body, COLUMN_LOGIN, is_login);
        find_by_shape(body, COLUMN_SIS_ID, is_school_number);
    }
}

static bool holds_an_email(const grid_row *row) {
    for (uint32_t i = 0; i < row->cell_count; i++) {
        if (is_email(row->cells[i].text)) {
            return true;
        }
    }
    return false;
}

/* The one with the most known headings; failing that, the first that is not a narrow title. */
static uint32_t find_heading_row(const grid *cells) {
    enum { MOST_TITLE_ROWS = 10 };
    uint32_t column[COLUMN_KINDS];
    uint32_t best = 0;
    uint32_t most = 0;
    for (uint32_t r = 0; r < cells->row_count && r <= MOST_TITLE_ROWS; r++) {
        const uint32_t found = read_headings(&cells->rows[r], column);
        if (found > most ||
            (most == 0 && cells->rows[best].cell_count == 1 && cells->rows[r].cell_count > 1)) {
            best = r;
            most = found;
        }
    }
    return best;
}

outcome roster_find_columns(context *cx, const grid *cells, roster_frame *frame,
                            uint32_t *first_row) {
    const uint32_t at = find_heading_row(cells);
    const grid_row *row = &cells->rows[at];
    const char **headings = NEW(cx, const char *, row->cell_count);
    if (headings == NULL) {
        return out_of_memory(cx);
    }
    const bool has_headings = !holds_an_email(row);
    for (uint32_t i = 0; i < row->cell_count; i++) {
        headings[i] = has_headings ? row->cells[i].text : "";
    }
    *frame = (roster_frame){.headings = {row->cell_count, headings}};
    const uint32_t known = read_headings(row, frame->column);
    *first_row = at + has_headings;
    const uint32_t count = cells->row_count - *first_row;
    read_shapes(&(table_body){cells->rows + *first_row, count < ROWS_SAMPLED ? count : ROWS_SAMPLED,
                              frame});
    bool names_students = false;
    for (column_kind kind = 0; kind < COLUMN_SECTION; kind++) {
        names_students = names_students || frame->column[kind] != FSM_NONE;
    }
    /* Of a lone column of unknown heading, the first cell may be a student. */
    if (!names_students || (known == 0 && has_headings && row->cell_count == 1 &&
                            frame->column[COLUMN_EMAIL] == FSM_NONE)) {
        return REFUSE(cx, "bad-roster", cell_of(&cells->rows[0], 0).at,
                      "no column of this roster names the students; head one with name, username, "
                      "email or student id");
    }
    return OUTCOME_OK;
}
