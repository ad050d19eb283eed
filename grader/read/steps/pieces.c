#include "grader/read/steps/pieces.h"

#include <string.h>

#include "grader/read/steps/columns.h"
#include "grader/read/steps/keywords.h"
#include "grader/read/steps/remarks.h"
#include "grader/support/slice.h"

enum { LONGEST_NAME_SOUGHT = 64, LONGEST_ARROW = 32, WORDS_IN_A_SENTENCE = 3 };

/* Longer spellings come first. A gap of 0 is as good as a space. */
static const struct {
    const char *text;
    unsigned gap;
} separators[] = {
    {" ", 0},
    {"\t", 0},
    {"\n", 0},
    {",", 0},
    {"$", 0},
    {"•", 0},
    {"|-", GAP_ARROW},
    {"=>", GAP_ARROW},
    {"→", GAP_ARROW},
    {"⇒", GAP_ARROW},
    {"⟶", GAP_ARROW},
    {"↦", GAP_ARROW},
    {"⊢_M", GAP_ARROW},
    {"⊢", GAP_ARROW},
    {">", GAP_ARROW},
    {"\\to", GAP_ARROW},
    {"\\rightarrow", GAP_ARROW},
    {"\\vdash", GAP_ARROW},
    {"|", GAP_BAR},
    {";", GAP_BAR},
    {"=", GAP_EQUALS},
    {":", GAP_EQUALS},
    {"∪", GAP_UNION},
    {"\\cup", GAP_UNION},
};

static bool starts_with(const char *at, const char *prefix) {
    return *at == *prefix && strncmp(at, prefix, strlen(prefix)) == 0;
}

/* ->, --a--> or -(a)→. */
static size_t dashed_arrow_length(const char *at) {
    if (*at != '-' && !starts_with(at, "—") && !starts_with(at, "–") && !starts_with(at, "─")) {
        return 0;
    }
    for (size_t i = 1; i < LONGEST_ARROW && at[i] != '\0' && at[i] != ' '; i++) {
        if (at[i] == '>' || starts_with(at + i, "→")) {
            return i + (at[i] == '>' ? 1 : strlen("→"));
        }
    }
    return 0;
}

static bool is_epsilon_arrow(bytes arrow) {
    return slice_holds(arrow, "ε") || slice_holds(arrow, "ϵ") || slice_holds(arrow, "λ") ||
           slice_holds(arrow, "eps");
}

static size_t separator_length(const char *at, unsigned *gap) {
    const size_t arrow = dashed_arrow_length(at);
    if (arrow > 0) {
        *gap |= GAP_ARROW | (is_epsilon_arrow((bytes){at, arrow}) ? GAP_EPSILON : 0);
        return arrow;
    }
    for (size_t i = 0; i < COUNT_OF(separators); i++) {
        if (starts_with(at, separators[i].text)) {
            *gap |= separators[i].gap;
            return strlen(separators[i].text);
        }
    }
    return 0;
}

static bool opens_group(const char *at) {
    return *at == '{' || *at == '[' || *at == '(' || (at[0] == '\\' && at[1] == '{');
}

static bool ends_word(const char *at) {
    unsigned ignored = 0;
    return *at == '\0' || separator_length(at, &ignored) > 0;
}

/* Up to the bracket that closes the first; without one, all the rest. */
static size_t group_length(const char *at) {
    size_t depth = 0;
    size_t length = 0;
    while (at[length] != '\0') {
        const char c = at[length++];
        if (c == '{' || c == '[' || c == '(') {
            depth++;
        } else if ((c == '}' || c == ']' || c == ')') && --depth == 0) {
            break;
        }
    }
    return length;
}

static size_t word_length(const char *at) {
    size_t length = 1;
    while (!ends_word(at + length)) {
        const bool attached =
            at[length] == '(' || (at[length] == '{' && strchr("_^", at[length - 1]));
        if (!attached && opens_group(at + length)) {
            break;
        }
        length += attached ? group_length(at + length) : 1;
    }
    return length;
}

/* A state's name may hold spaces, commas or brackets, so the longest that fits is taken whole. */
static size_t exact_name_length(const given_states *states, const char *at) {
    const size_t most =
        states->longest_name < LONGEST_NAME_SOUGHT ? states->longest_name : LONGEST_NAME_SOUGHT;
    for (size_t length = strnlen(at, most); length > 0; length--) {
        if (ends_word(at + length) && given_state_named(states, at, length).id != FSM_NONE) {
            return length;
        }
    }
    return 0;
}

typedef struct {
    piece_row row;
    size_t capacity;
    unsigned gap;
} cutter;

/* The pieces do not know their states yet. */
static outcome cut(worksheet *sheet, const cell *source, uint32_t cell_index, cutter *into) {
    context *cx = sheet->names.cx;
    const given_states *states = sheet->names.states;
    for (const char *at = source->text; *at != '\0';) {
        size_t length = exact_name_length(states, at);
        const size_t skipped = length > 0 ? 0 : separator_length(at, &into->gap);
        if (skipped > 0) {
            at += skipped;
            continue;
        }
        if (length == 0) {
            length = opens_group(at) ? group_length(at) : word_length(at);
        }
        piece *grown = fsm_arena_grow(arena_of(cx), into->row.items, &into->capacity,
                                      (size_t)into->row.count + 1, sizeof(piece));
        const char *copy = fsm_arena_string(arena_of(cx), at, length);
        if (grown == NULL || copy == NULL) {
            return out_of_memory(cx);
        }
        const bool is_exact = given_state_named(states, at, length).id != FSM_NONE;
        into->row.items = grown;
        grown[into->row.count++] = (piece){.written = {copy, source->at},
                                           .cell_index = cell_index,
                                           .gap = into->gap,
                                           .is_group = !is_exact && opens_group(at),
                                           .is_exact = is_exact};
        into->gap = 0;
        at += length;
        if (++sheet->piece_count > cx->limits.states) {
            return OVER_LIMIT(cx, source->at,
                              "the answer has more than %llu words; --max-states raises the limit",
                              (unsigned long long)cx->limits.states);
        }
    }
    return OUTCOME_OK;
}

static outcome name_piece(worksheet *sheet, piece *part) {
    return read_state_names(&sheet->names, &part->written, &part->names_states, &part->states);
}

outcome pieces_of(worksheet *sheet, const cell *source, uint32_t cell_index, piece_row *found) {
    cutter into = {0};
    TRY(cut(sheet, source, cell_index, &into));
    for (uint32_t i = 0; i < into.row.count; i++) {
        TRY(name_piece(sheet, &into.row.items[i]));
    }
    *found = into.row;
    return OUTCOME_OK;
}

outcome pieces_within(worksheet *sheet, const piece *outer, piece_row *inner) {
    context *cx = sheet->names.cx;
    const char *opening = strpbrk(outer->written.text, outer->is_group ? "{[(" : "(");
    size_t length = opening == NULL ? 0 : strlen(opening);
    *inner = (piece_row){0};
    if (length < 2 || strchr("}])", opening[length - 1]) == NULL) {
        return OUTCOME_OK;
    }
    length -= length > 2 && opening[length - 2] == '\\' ? 3 : 2;
    const cell inside = {fsm_arena_string(arena_of(cx), opening + 1, length), outer->written.at};
    if (inside.text == NULL) {
        return out_of_memory(cx);
    }
    return pieces_of(sheet, &inside, outer->cell_index, inner);
}

/* A group's members are looked up one by one, so that a member may itself be named {q0,q1}. */
static outcome name_group(worksheet *sheet, piece *group) {
    piece_row members;
    TRY(pieces_within(sheet, group, &members));
    bool all_exact = members.count > 0;
    bool all_named = members.count > 0;
    for (uint32_t i = 0; i < members.count; i++) {
        all_exact = all_exact && members.items[i].is_exact;
        all_named = all_named && members.items[i].names_states;
    }
    if (!all_exact) {
        TRY(name_piece(sheet, group));
    }
    if (group->names_states || !all_named) {
        return OUTCOME_OK;
    }
    group->names_states = true;
    return pieces_union(sheet, members, &group->states);
}

/* A full stop that ends a row is no part of it, unless a state's name ends in one. */
static outcome without_full_stop(worksheet *sheet, cell *last) {
    bytes written = slice_of(last->text);
    if (slice_last(written) != '.' || written.length == 1 || sheet->names.states->has_dotted_name) {
        return OUTCOME_OK;
    }
    written.length--;
    return slice_copy(sheet->names.cx, written, &last->text);
}

static outcome cut_row(worksheet *sheet, const grid_row *cells, piece_row *row) {
    cutter into = {0};
    TRY(without_full_stop(sheet, &cells->cells[cells->cell_count - 1]));
    for (uint32_t i = 0; i < cells->cell_count; i++) {
        into.gap |= i > 0 ? GAP_CELL : 0;
        TRY(cut(sheet, &cells->cells[i], i, &into));
    }
    *row = into.row;
    for (uint32_t i = 0; i < row->count; i++) {
        piece *part = &row->items[i];
        TRY(part->is_group ? name_group(sheet, part) : name_piece(sheet, part));
    }
    return OUTCOME_OK;
}

outcome worksheet_make(context *cx, const given_states *states, grid cells, note_list *notes,
                       worksheet *sheet) {
    *sheet = (worksheet){.names = {.cx = cx, .states = states}, .cells = cells, .notes = notes};
    sheet->rows = NEW(cx, piece_row, sheet->cells.row_count);
    if (sheet->rows == NULL) {
        return out_of_memory(cx);
    }
    for (uint32_t i = 0; i < sheet->cells.row_count; i++) {
        TRY(cut_row(sheet, &sheet->cells.rows[i], &sheet->rows[i]));
    }
    return OUTCOME_OK;
}

outcome read_working(context *cx, bytes content, note_list *notes, grid *cells) {
    TRY(read_grid(cx, content, notes, cells));
    return plain_working(cx, cells);
}

outcome worksheet_tidy(context *cx, const given_states *states, grid cells, note_list *notes,
                       worksheet *sheet) {
    TRY(drop_remark_columns(cx, states, notes, &cells));
    TRY(worksheet_make(cx, states, cells, notes, sheet));
    return drop_remarks(sheet);
}

outcome refuse_piece(worksheet *sheet, const piece *unknown) {
    piece_row members = {0};
    if (unknown->is_group) {
        TRY(pieces_within(sheet, unknown, &members));
    }
    for (uint32_t i = members.count; i > 0; i--) {
        unknown = members.items[i - 1].names_states ? unknown : &members.items[i - 1];
    }
    return refuse_state_name(sheet->names.cx, sheet->names.states, &unknown->written);
}

outcome pieces_union(worksheet *sheet, piece_row pieces, fsm_state_set *set) {
    size_t total = 0;
    for (uint32_t i = 0; i < pieces.count; i++) {
        if (!pieces.items[i].names_states) {
            return refuse_piece(sheet, &pieces.items[i]);
        }
        total += pieces.items[i].states.count;
    }
    fsm_state *members = NEW(sheet->names.cx, fsm_state, total);
    if (members == NULL) {
        return out_of_memory(sheet->names.cx);
    }
    uint32_t count = 0;
    for (uint32_t i = 0; i < pieces.count; i++) {
        for (uint32_t j = 0; j < pieces.items[i].states.count; j++) {
            members[count++] = pieces.items[i].states.states[j];
        }
    }
    *set = state_set_from(members, count);
    return OUTCOME_OK;
}

uint32_t pieces_naming_states(piece_row row) {
    uint32_t count = 0;
    for (uint32_t i = 0; i < row.count; i++) {
        count += row.items[i].names_states && row.items[i].states.count > 0;
    }
    return count;
}

bool row_mentions(piece_row row, const char *lower_case) {
    for (uint32_t i = 0; i < row.count; i++) {
        if (!row.items[i].is_exact && text_mentions(row.items[i].written.text, lower_case)) {
            return true;
        }
    }
    return false;
}

outcome skip_unless_data(worksheet *sheet, piece_row row, bool answer_has_begun) {
    uint32_t plain_words = 0;
    uint32_t named = 0;
    bool has_set = false;
    bool only_words = row.count > 1;
    for (uint32_t i = 0; i < row.count; i++) {
        const piece *part = &row.items[i];
        plain_words += !part->names_states && !part->is_group && strlen(part->written.text) > 1;
        only_words = only_words && is_plain_word(part->written.text) && !part->names_states;
        named += part->states.count > 0;
        has_set = has_set || (part->is_group && part->written.text[0] != '(');
    }
    if (plain_words < WORDS_IN_A_SENTENCE && row.count > 0 && !only_words &&
        (answer_has_begun || has_set || 2 * named > row.count)) {
        return OUTCOME_REFUSED;
    }
    const bool is_heading = row_mentions(row, "state") || row_mentions(row, "closure");
    if (!has_set && (named == 0 || is_heading)) {
        return OUTCOME_OK;
    }
    return note_passed_over(sheet, row.items[0].written.at, "this line");
}

outcome note_passed_over(worksheet *sheet, place at, const char *what) {
    if (sheet->has_passed_over) {
        return OUTCOME_OK;
    }
    sheet->has_passed_over = true;
    return note_assume(sheet->names.cx, sheet->notes, "remark-assumed", at,
                       "%.80s was taken for a heading or a remark, and not graded", what);
}
