/* Cuts the cells of a step answer into pieces, so that it does not matter where the grid was split.
 */
#include <strings.h>

#include "grader/read/steps/worksheet.h"
#include "grader/support/spelling.h"
#include "grader/support/words.h"

enum { LONGEST_NAME_SOUGHT = 64, LONGEST_ARROW = 32 };

/* Longer spellings come first. A gap of 0 is as good as a space. */
static const struct {
    const char *text;
    unsigned gap;
} separators[] = {
    {" ", 0},
    {",", 0},
    {"\t", 0},
    {"\n", 0},
    {"$", 0},
    {"•", 0},
    {"|-", GAP_ARROW},
    {"⊢_M", GAP_ARROW},
    {"⊢", GAP_ARROW},
    {">", GAP_ARROW},
    {"\\vdash", GAP_ARROW},
    {"|", GAP_BAR},
    {";", GAP_BAR},
    {"=", GAP_EQUALS},
    {":", GAP_EQUALS},
    {"∪", GAP_UNION},
};

/* --a-->, -(a)→ or =a=>. */
static size_t labelled_arrow_length(bytes rest) {
    const bool is_double =
        rest.length > 3 && rest.data[0] == '=' && slice_starts(slice_from(rest, 2), "=>");
    const size_t dash = is_double || slice_first(rest) == '-' ? 1 : long_dash_length(rest);
    for (size_t i = dash; dash > 0 && i < LONGEST_ARROW && i < rest.length && rest.data[i] != ' ';
         i++) {
        const size_t head = rest.data[i] == '>' ? 1 : arrow_length(slice_from(rest, i));
        if (head > 0) {
            return i + head;
        }
    }
    return 0;
}

static size_t relation_length(const worksheet *sheet, bytes rest) {
    if (!sheet->keeps_relations || arrow_length(rest) > 0) {
        return 0;
    }
    const size_t unequal = slice_prefix_among(rest, spellings_of(MEANS_UNEQUAL_SIGN));
    return unequal > 0 ? unequal : slice_prefix_among(rest, spellings_of(MEANS_EQUAL_SIGN));
}

static size_t separator_length(const worksheet *sheet, bytes rest, unsigned *gap) {
    const size_t plain = arrow_length(rest);
    const bytes arrow = slice_between(rest, 0, plain > 0 ? plain : labelled_arrow_length(rest));
    if (arrow.length > 0) {
        *gap |= GAP_ARROW;
        for (const char *const *each = spellings_of(MEANS_EPSILON); *each != NULL; each++) {
            *gap |= slice_holds(arrow, *each) ? GAP_EPSILON : 0;
        }
        return arrow.length;
    }
    for (size_t i = 0; i < COUNT_OF(separators); i++) {
        if (rest.data[0] == separators[i].text[0] && slice_starts(rest, separators[i].text)) {
            *gap |= separators[i].gap;
            return strlen(separators[i].text);
        }
    }
    return rest.data[0] == sheet->extra_gap;
}

static bool ends_word(const worksheet *sheet, bytes rest) {
    unsigned ignored = 0;
    return rest.length == 0 ||
           (!is_alphanumeric(rest.data[0]) &&
            (separator_length(sheet, rest, &ignored) > 0 || relation_length(sheet, rest) > 0));
}

static bool opens_group(bytes rest) {
    return is_among(slice_first(rest), PLAIN_BRACKETS);
}

/* A bracket that is never closed takes all the rest. */
static size_t group_length(bytes rest) {
    const size_t length = bracketed_length(rest, PLAIN_BRACKETS);
    return length > 0 ? length : rest.length;
}

static size_t word_piece_length(const worksheet *sheet, bytes rest) {
    size_t length = 1;
    for (bytes after; !ends_word(sheet, after = slice_from(rest, length));) {
        const bool attached =
            after.data[0] == '(' || (after.data[0] == '{' && is_among(after.data[-1], "_^"));
        if (!attached && opens_group(after)) {
            break;
        }
        length += attached ? group_length(after) : 1;
    }
    return length;
}

/* A state's name may hold spaces, commas or brackets, so the longest that fits is taken whole. */
static size_t exact_name_length(const worksheet *sheet, bytes rest) {
    size_t length = rest.length < LONGEST_NAME_SOUGHT ? rest.length : LONGEST_NAME_SOUGHT;
    length = length < sheet->states->longest_name ? length : sheet->states->longest_name;
    while (length > 0 && !(ends_word(sheet, slice_from(rest, length)) &&
                           given_state_named(sheet->states, rest.data, length).id != FSM_NONE)) {
        length--;
    }
    return length;
}

piece piece_of(worksheet *sheet, bytes span, place at) {
    piece made = {.span = span, .text = "", .at = at};
    const char *copy;
    made.is_exact = given_state_named(sheet->states, span.data, span.length).id != FSM_NONE;
    made.is_group = !made.is_exact && opens_group(span);
    if (slice_copy(sheet->cx, span, &copy) == OUTCOME_OK) {
        made.text = copy;
        bool known = false;
        fsm_state_set states = {0};
        if (read_state_names(&sheet->names, &(cell){copy, at}, &known, &states) == OUTCOME_OK) {
            made.names_states = known;
            made.states = states;
        }
    }
    return made;
}

piece piece_of_cell(worksheet *sheet, const grid_row *row, uint32_t column) {
    const cell source = cell_of(row, column);
    piece made = piece_of(sheet, slice_of(source.text), source.at);
    made.column = column;
    return made;
}

typedef struct {
    piece_row row;
    size_t capacity;
    unsigned gap;
} cutter;

/* The full stop after a state's name or a set. After a row's first piece it may number a list. */
static bool ends_sentence(const worksheet *sheet, bytes word, piece_row before) {
    if (before.count == 0 || !slice_drop(&word, ".") || sheet->states->keeps_full_stops) {
        return false;
    }
    const piece *last = &before.items[before.count - 1];
    return word.length > 0 ? given_state_named(sheet->states, word.data, word.length).id != FSM_NONE
                           : last->span.data + last->span.length == word.data;
}

static void cut(worksheet *sheet, bytes rest, place at, uint32_t column, cutter *into) {
    for (size_t length; rest.length > 0 && sheet->piece_count <= sheet->cx->limits.states;
         rest = slice_from(rest, length)) {
        length = exact_name_length(sheet, rest);
        length = length > 0 ? length : relation_length(sheet, rest);
        if (length == 0 && (length = separator_length(sheet, rest, &into->gap)) > 0) {
            /* The 0 of -0-> is no state. */
            claim_span(&sheet->book, slice_between(rest, 0, labelled_arrow_length(rest)),
                       ROLE_LEGEND);
            continue;
        }
        if (length == 0) {
            length = opens_group(rest) ? group_length(rest) : word_piece_length(sheet, rest);
        }
        bytes span = slice_between(rest, 0, length);
        span.length -= ends_sentence(sheet, span, into->row);
        if (span.length == 0) {
            continue;
        }
        piece made = piece_of(sheet, span, at);
        made.column = column;
        made.gap = into->gap;
        into->gap = 0;
        sheet->piece_count++;
        if (APPEND(sheet->cx, into->row.items, into->row.count, into->capacity, made) !=
            OUTCOME_OK) {
            *into = (cutter){0};
            return;
        }
    }
}

piece_row pieces_of(worksheet *sheet, const piece *whole) {
    cutter into = {0};
    cut(sheet, whole->span, whole->at, whole->column, &into);
    return into.row;
}

piece_row pieces_within(worksheet *sheet, const piece *outer) {
    piece inside = *outer;
    inside.span = slice_from(outer->span, outer->is_group ? 0 : slice_find(outer->span, "("));
    if (inside.span.length < 2 || !is_among(slice_last(inside.span), "}])")) {
        return (piece_row){0};
    }
    inside.span = slice_between(inside.span, 1, inside.span.length - 1);
    return pieces_of(sheet, &inside);
}

piece_row groups_in(worksheet *sheet, piece *group) {
    const piece_row inner = pieces_within(sheet, group);
    bool only_groups = inner.count > 0;
    for (uint32_t i = 0; i < inner.count; i++) {
        only_groups = only_groups && inner.items[i].is_group;
    }
    return only_groups ? inner : (piece_row){1, group};
}

static fsm_state_set union_of(worksheet *sheet, piece_row pieces) {
    size_t total = 0;
    for (uint32_t i = 0; i < pieces.count; i++) {
        total += pieces.items[i].states.count;
    }
    fsm_state *members = NEW(sheet->cx, fsm_state, total);
    uint32_t count = 0;
    for (uint32_t i = 0; members != NULL && i < pieces.count; i++) {
        for (uint32_t j = 0; j < pieces.items[i].states.count; j++) {
            members[count++] = pieces.items[i].states.states[j];
        }
    }
    return state_set_from(members, count);
}

/* A group's members are looked up one by one, so that a member may itself be named {q0,q1}. */
static void name_by_members(worksheet *sheet, piece *group) {
    const piece_row members = pieces_within(sheet, group);
    bool all_exact = members.count > 0;
    bool all_named = members.count > 0;
    for (uint32_t i = 0; i < members.count; i++) {
        all_exact = all_exact && members.items[i].is_exact;
        all_named = all_named && members.items[i].names_states;
    }
    if (all_exact || (all_named && !group->names_states)) {
        group->names_states = true;
        group->states = union_of(sheet, members);
    }
}

/* The 2 of "Problem 2" may be a state's name too. */
static bool opens_with_title(piece_row row, bool unplaced) {
    return row.count > 1 && means(row, 0, ANY_OF(MEANS_TITLE)) && is_digit(row.items[1].text[0]) &&
           (row.items[1].gap == 0 || row.count == 2 || unplaced);
}

/* "Q2." or "2b)" before the working. Among states with a capital Q, it may be one of them. */
static bool opens_with_question_number(piece_row row) {
    if (row.count < 2 || row.items[0].is_exact) {
        return false;
    }
    bytes number = row.items[0].span;
    const bool has_q = slice_skip(&number, "Q");
    const bool is_closed = slice_drop(&number, ".") || slice_drop(&number, ")");
    const bool has_part = is_lower(slice_last(number));
    number.length -= has_part;
    bool fits = (has_q || has_part) && is_closed && slice_is_number(number);
    for (uint32_t i = 1; fits && i < row.count; i++) {
        fits = row.items[i].states.count == 0 || !slice_holds(row.items[i].span, "Q");
    }
    return fits;
}

/* A question is never a claim: neither the problem's own text, nor "Are A and C equivalent?". */
static piece_row without_question(const worksheet *sheet, piece_row row) {
    while (row.count > 0 && is_in_question(sheet, row.items[0].span.data)) {
        row = pieces_between(row, 1, row.count);
    }
    while (row.count > 0 && is_in_question(sheet, row.items[row.count - 1].span.data)) {
        row.count--;
    }
    const bool asks = pieces_naming_states(row) > 0 && is_plain_word(row.items[0].span) &&
                      !row.items[0].names_states && row.items[row.count - 1].span.length > 1 &&
                      slice_last(row.items[row.count - 1].span) == '?';
    return pieces_between(row, 0, asks ? 0 : row.count);
}

outcome worksheet_cut(worksheet *sheet) {
    sheet->all_rows = NEW_ZEROED(sheet->cx, piece_row, sheet->cells.row_count);
    sheet->rows = NEW(sheet->cx, piece_row, sheet->cells.row_count);
    if (sheet->all_rows == NULL || sheet->rows == NULL) {
        return out_of_memory(sheet->cx);
    }
    for (uint32_t line = 0; line < sheet->cells.row_count; line++) {
        const grid_row *cells = &sheet->cells.rows[line];
        cutter into = {0};
        for (uint32_t i = 0; i < cells->cell_count; i++) {
            into.gap |= i > 0 ? GAP_CELL : 0;
            cut(sheet, slice_of(cells->cells[i].text), cells->cells[i].at, i, &into);
        }
        piece_row row = into.row;
        for (uint32_t i = 0; i < row.count; i++) {
            if (row.items[i].is_group) {
                name_by_members(sheet, &row.items[i]);
            }
        }
        sheet->all_rows[line] = row;
        row.items = fsm_arena_copy(arena_of(sheet->cx), row.items, row.count, sizeof(piece));
        if (row.items == NULL) {
            return out_of_memory(sheet->cx);
        }
        const uint32_t title =
            opens_with_title(row, cells->unplaced) ? 2 : opens_with_question_number(row);
        sheet->rows[line] = without_question(sheet, pieces_between(row, title, row.count));
    }
    return OUTCOME_OK;
}

void claim_piece(worksheet *sheet, const piece *part, text_role role) {
    const bool is_loose = part->names_states && !part->is_exact && !part->is_group;
    const size_t length = is_loose ? slice_find(part->span, "(") : part->span.length;
    claim_span(&sheet->book, slice_between(part->span, 0, length), role);
}

void claim_pieces(worksheet *sheet, piece_row row, text_role role) {
    for (const piece *part = row.items; part != NULL && part < row.items + row.count; part++) {
        if (role == ROLE_READ || role_at(sheet, part->span.data) != ROLE_LEGEND) {
            claim_piece(sheet, part, role);
        }
    }
}

outcome refuse_piece(worksheet *sheet, const piece *unknown) {
    const piece_row members = unknown->is_group ? pieces_within(sheet, unknown) : (piece_row){0};
    for (uint32_t i = members.count; i > 0; i--) {
        unknown = members.items[i - 1].names_states ? unknown : &members.items[i - 1];
    }
    const char *nearest = nearest_name(unknown->text, sheet->states->machine.state_names);
    if (nearest == NULL) {
        return REFUSE(sheet->cx, "unknown-state", unknown->at,
                      "the given machine has no state \"%.80s\"; use the names in the question",
                      unknown->text);
    }
    return REFUSE(sheet->cx, "unknown-state", unknown->at,
                  "the given machine has no state \"%.80s\"; did you mean \"%.80s\"?",
                  unknown->text, nearest);
}

outcome take_states(worksheet *sheet, piece_row pieces, fsm_state_set *set) {
    for (uint32_t i = 0; i < pieces.count; i++) {
        if (!pieces.items[i].names_states) {
            return refuse_piece(sheet, &pieces.items[i]);
        }
    }
    claim_pieces(sheet, pieces, ROLE_READ);
    *set = union_of(sheet, pieces);
    return arena_of(sheet->cx)->exhausted ? out_of_memory(sheet->cx) : OUTCOME_OK;
}

bool spells_word(worksheet *sheet, const char *written, fsm_names alphabet, fsm_word *word) {
    fsm_word parsed;
    const bool spelled = word_parse(sheet->cx, written, alphabet, &parsed) == OUTCOME_OK;
    if (word != NULL) {
        *word = spelled ? parsed : (fsm_word){0};
    }
    return spelled || spells(slice_of(written), MEANS_EPSILON) || is_word(slice_of(written), "e");
}

bool is_input(worksheet *sheet, const piece *part) {
    return spells_word(sheet, part->text, sheet->states->machine.symbols, NULL);
}

bool is_plain_word(bytes written) {
    return written.length > 1 && slice_run_end(written, 0, is_letter) == written.length;
}

uint32_t pieces_naming_states(piece_row row) {
    uint32_t count = 0;
    for (uint32_t i = 0; i < row.count; i++) {
        count += row.items[i].names_states && row.items[i].states.count > 0;
    }
    return count;
}

bool text_mentions(const char *written, const char *lower_case) {
    const size_t length = strlen(lower_case);
    while (*written != '\0' && strncasecmp(written, lower_case, length) != 0) {
        written++;
    }
    return *written != '\0';
}

bool row_mentions(piece_row row, const char *lower_case) {
    for (uint32_t i = 0; i < row.count; i++) {
        if (!row.items[i].is_exact && text_mentions(row.items[i].text, lower_case)) {
            return true;
        }
    }
    return false;
}
