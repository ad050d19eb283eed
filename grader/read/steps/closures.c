#include "grader/read/steps/layouts.h"

typedef struct {
    worksheet *sheet;
    written_closure *closures;
    uint32_t given_count;
    /* The cell under the heading "ε-closure", where other columns stand beside it; else 0. */
    uint32_t closure_column;
    const grid_row *headings;
} closure_reader;

static outcome keep(closure_reader *reader, fsm_state state, place at, piece_row members) {
    written_closure *closure = &reader->closures[state.id];
    fsm_state_set states;
    TRY(take_states(reader->sheet, members, &states));
    if (closure->given && !state_sets_equal(closure->states, states)) {
        return REFUSE(reader->sheet->cx, "repeated-state", at,
                      "state \"%.80s\" already has another closure, on line %u; keep one of them",
                      given_state_name(reader->sheet->states, state), closure->at.line);
    }
    for (uint32_t i = 1; i < members.count; i++) {
        if (members.items[i].is_group && !follows(members, i, GAP_UNION) &&
            !means(members, i - 1, ANY_OF(MEANS_BLOT))) {
            TRY(note_assume_first(reader->sheet->cx, reader->sheet->notes, "union-assumed",
                                  members.items[i].at,
                                  "the sets on this line were read as one closure"));
        }
    }
    reader->given_count += !closure->given;
    *closure = (written_closure){true, members.count > 0 ? members.items[0].at : at, states};
    return OUTCOME_OK;
}

/* The state that q, E(q) or δ*(q,ε) stands for, or FSM_NO_STATE. */
static fsm_state subject_of(worksheet *sheet, const piece *part) {
    const piece_row argument =
        part->is_exact || part->is_group ? (piece_row){0} : pieces_within(sheet, part);
    const bool on_epsilon = argument.count == 2 && spells(argument.items[1].span, MEANS_EPSILON);
    const bool is_call = (argument.count == 1 || on_epsilon) && names_one_state(&argument.items[0]);
    return state_of(is_call ? argument.items[0] : *part);
}

static outcome refuse_subject(worksheet *sheet, const piece *part) {
    const piece_row argument = pieces_within(sheet, part);
    if (!part->names_states) {
        return refuse_piece(sheet, argument.count == 1 ? &argument.items[0] : part);
    }
    return REFUSE(sheet->cx, "bad-closure", part->at,
                  "this line does not say whose closure it is; begin it with one state");
}

/* A closure may be given a name for later: A = E(q) = {q,r}, or E(q) = {q,r} = A. */
static piece_row without_nickname(piece_row row) {
    const uint32_t last = row.count - 1;
    if (row.count > 2 && follows(row, last, GAP_EQUALS) && !row.items[last].is_group &&
        follows(row, last - 1, GAP_EQUALS) && row.items[last - 1].is_group) {
        return pieces_between(row, 0, last);
    }
    const bool opens_with_name = follows(row, 1, GAP_EQUALS) && follows(row, 2, GAP_EQUALS) &&
                                 !row.items[0].names_states && !row.items[1].is_group &&
                                 !slice_holds(row.items[0].span, "(");
    return pieces_between(row, opens_with_name, row.count);
}

static bool is_symbol_heading(const worksheet *sheet, const char *heading) {
    return fsm_alphabet_find(sheet->states->machine.symbols, heading) != FSM_NONE ||
           spells(slice_of(heading), MEANS_EPSILON) || text_mentions(heading, "move");
}

/* The subject stands before the first equals sign, and the closure after the last. */
static outcome read_statement(closure_reader *reader, piece_row row) {
    row = without_nickname(row);
    uint32_t subject = 0;
    uint32_t begin = 0;
    for (uint32_t i = row.count - 1; i > 0; i--) {
        if (follows(row, i, GAP_EQUALS)) {
            subject = i - 1;
            begin = begin == 0 ? i : begin;
        }
    }
    fsm_state state = subject_of(reader->sheet, &row.items[subject]);
    while (begin == 0 && state.id == FSM_NONE && subject + 1 < row.count &&
           !row.items[subject].is_group && !follows(row, subject + 1, GAP_CELL)) {
        state = subject_of(reader->sheet, &row.items[++subject]);
    }
    if (state.id == FSM_NONE) {
        return refuse_subject(reader->sheet, &row.items[subject]);
    }
    begin = begin == 0 ? subject + 1 : begin;
    uint32_t end = row.count;
    while (begin < end && row.items[begin].column < reader->closure_column) {
        begin++;
    }
    while (reader->closure_column > 0 && end > begin &&
           row.items[end - 1].column > reader->closure_column) {
        end--;
    }
    TRY(keep(reader, state, row.items[subject].at, pieces_between(row, begin, end)));
    claim_piece(reader->sheet, &row.items[subject], ROLE_READ);
    /* Beside the closure stand the given moves under their headings, or else the way to it. */
    for (uint32_t i = subject + 1; i < row.count; i++) {
        const piece *part = &row.items[i];
        const bool is_working =
            reader->closure_column > 0
                ? is_symbol_heading(reader->sheet, cell_of(reader->headings, part->column).text)
                : part->names_states || slice_holds(part->span, "(");
        if (is_working && (i < begin || i >= end) && !is_unknown_word(reader->sheet, part)) {
            claim_piece(reader->sheet, part, ROLE_LEGEND);
        }
    }
    return OUTCOME_OK;
}

/* A line may hold several statements: E(q) = {q,r}, E(r) = {r}. */
static outcome read_row(closure_reader *reader, piece_row row) {
    uint32_t begin = 0;
    bool has_equals = false;
    for (uint32_t i = 1; i + 1 < row.count; i++) {
        const bytes before = row.items[i - 1].span;
        const bool joined =
            follows(row, i, GAP_EQUALS | GAP_UNION) || is_word(before, "u") || is_word(before, "+");
        has_equals = has_equals || follows(row, i, GAP_EQUALS);
        if (has_equals && !joined && !row.items[i].is_group && follows(row, i + 1, GAP_EQUALS)) {
            TRY(read_statement(reader, pieces_between(row, begin, i)));
            begin = i;
            has_equals = false;
        }
    }
    return read_statement(reader, pieces_between(row, begin, row.count));
}

/*
 * A title such as "1. Epsilon closures" falls into cells too. It heads nothing unless the states'
 * rows are cut as it is, and go on without the sign of a statement.
 */
static bool heads_a_table(worksheet *sheet, uint32_t heading_line) {
    const grid_row *headings = &sheet->cells.rows[heading_line];
    const bytes corner = slice_of(headings->cells[0].text);
    if (!headings->unplaced && (corner.length == 0 || is_corner_heading(corner))) {
        return true;
    }
    for (uint32_t line = heading_line + 1; line < sheet->cells.row_count; line++) {
        const piece_row row = sheet->rows[line];
        bool fits = sheet->cells.rows[line].cell_count == headings->cell_count;
        for (uint32_t i = 1; i < row.count; i++) {
            fits = fits && !follows(row, i, GAP_EQUALS | GAP_ARROW);
        }
        if (!fits && pieces_naming_states(row) > 0 &&
            !is_plain_word(row.items[row.count - 1].span)) {
            return false;
        }
    }
    return true;
}

/* Beside a column for each symbol, the closures are in the one that is headed otherwise. */
static outcome note_headings(closure_reader *reader, uint32_t line) {
    const grid_row *headings = &reader->sheet->cells.rows[line];
    const fsm_names symbols = reader->sheet->states->machine.symbols;
    uint32_t filled = 0;
    uint32_t symbol_count = 0;
    uint32_t named = 0;
    uint32_t other = 0;
    for (uint32_t i = 1; i < headings->cell_count; i++) {
        const char *heading = headings->cells[i].text;
        filled += heading[0] != '\0';
        symbol_count += fsm_alphabet_find(symbols, heading) != FSM_NONE;
        named = text_mentions(heading, "clos") ? i : named;
        if (other == 0 && heading[0] != '\0' && !is_symbol_heading(reader->sheet, heading)) {
            other = i;
        }
    }
    const bool has_moves = filled > 1 && symbol_count > 0 && symbol_count == symbols.count;
    const uint32_t column = named == 0 && has_moves ? other : named;
    if (has_moves && column == 0) {
        reader->sheet->has_other_layout = true;
        return REFUSE(reader->sheet->cx, "no-steps", headings->cells[0].at,
                      "this is a table of moves, with no column headed \"closure\"");
    }
    reader->headings = headings;
    const bool has_column = filled > 1 && column > 0 && line < LAST_HEADING_ROW;
    reader->closure_column = has_column && heads_a_table(reader->sheet, line) ? column : 0;
    return OUTCOME_OK;
}

/* A row of three or more states, or of two after a corner, over one last row of as many sets. */
static bool is_on_its_side(const worksheet *sheet) {
    const uint32_t rows = sheet->cells.row_count;
    if (rows < 2 || sheet->rows[rows - 2].count < 2 || sheet->rows[rows - 1].count == 0) {
        return false;
    }
    const piece_row states = sheet->rows[rows - 2];
    const piece *first_set = &sheet->rows[rows - 1].items[0];
    const uint32_t corner = !states.items[0].names_states;
    for (uint32_t i = corner; i < states.count; i++) {
        const piece *part = &states.items[i];
        if (!names_one_state(part) || part->is_group || (i > 0 && part->gap != GAP_CELL) ||
            (i > corner && state_sets_equal(part->states, states.items[corner].states))) {
            return false;
        }
    }
    if (corner || states.items[0].column > 0) {
        return !names_one_state(first_set) || first_set->column > 0 || (rows == 2 && !corner);
    }
    return first_set->is_group ||
           (rows == 2 && states.count > 2 && sheet->cells.rows[1].cell_count == states.count);
}

static outcome read_on_its_side(closure_reader *reader) {
    const worksheet *sheet = reader->sheet;
    const piece_row states = sheet->rows[sheet->cells.row_count - 2];
    const piece_row sets = sheet->rows[sheet->cells.row_count - 1];
    uint32_t end = 0;
    for (uint32_t i = !states.items[0].names_states; i < states.count; i++) {
        const piece *subject = &states.items[i];
        uint32_t begin = end;
        while (begin < sets.count && sets.items[begin].column < subject->column) {
            begin++;
        }
        for (end = begin; end < sets.count && sets.items[end].column == subject->column;) {
            end++;
        }
        claim_piece(reader->sheet, subject, ROLE_LEGEND);
        TRY(keep(reader, subject->states.states[0], subject->at, pieces_between(sets, begin, end)));
    }
    return OUTCOME_OK;
}

/* "q,E(q)" or "state,0,1,closure", where q, 0 and 1 may be spelt like states. */
static bool is_heading_row(worksheet *sheet, piece_row row) {
    bool has_heading = false;
    for (uint32_t i = 0; i < row.count; i++) {
        const piece *part = &row.items[i];
        const bool is_heading =
            !part->names_states && !part->is_group &&
            (slice_holds(part->span, "(") || text_mentions(part->text, "clos") ||
             spells(part->span, MEANS_CLOSURE));
        has_heading = has_heading || (is_heading && i > 0);
        if (part->is_group || (part->states.count > 0 && !is_symbol_heading(sheet, part->text) &&
                               !spells(part->span, MEANS_PERHAPS_STATE))) {
            return false;
        }
    }
    return has_heading && !has_unknown_word(sheet, row);
}

/* A statement may go on in the next row: after its subject alone, or with an equals sign. */
static outcome join_next_row(worksheet *sheet, uint32_t line) {
    piece_row *row = &sheet->rows[line];
    if (line + 1 == sheet->cells.row_count || row[0].count == 0 || row[1].count == 0 ||
        subject_of(sheet, &row->items[0]).id == FSM_NONE ||
        !(follows(row[1], 0, GAP_EQUALS) ||
          (row[0].count == 1 && row[1].count == 1 && row[1].items[0].is_group))) {
        return OUTCOME_OK;
    }
    piece_row joined = {row[0].count + row[1].count, NULL};
    joined.items = NEW(sheet->cx, piece, joined.count);
    if (joined.items == NULL) {
        return out_of_memory(sheet->cx);
    }
    memcpy(joined.items, row[0].items, row[0].count * sizeof(piece));
    memcpy(joined.items + row[0].count, row[1].items, row[1].count * sizeof(piece));
    row[0].count = 0;
    row[1] = joined;
    return OUTCOME_OK;
}

static outcome read_rows(closure_reader *reader) {
    worksheet *sheet = reader->sheet;
    for (uint32_t line = 0; line < sheet->cells.row_count; line++) {
        TRY(join_next_row(sheet, line));
        const piece_row row = sheet->rows[line];
        if (reader->given_count == 0 && is_heading_row(sheet, row)) {
            claim_pieces(sheet, row, ROLE_LEGEND);
        } else if (row.count > 0) {
            const outcome done = read_row(reader, row);
            TRY(after_row(sheet, done, row, reader->given_count > 0));
        }
        if (reader->given_count == 0) {
            TRY(note_headings(reader, line));
        }
    }
    return OUTCOME_OK;
}

static outcome read_sets(worksheet *sheet, written_closure *closures) {
    closure_reader reader = {sheet, closures, .given_count = 0};
    TRY(cut_headed_columns(sheet, ANY_OF(MEANS_STATE), TO_FRONT));
    drop_remarks(sheet);
    TRY(is_on_its_side(sheet) ? read_on_its_side(&reader) : read_rows(&reader));
    return reader.given_count > 0 ? OUTCOME_OK
                                  : REFUSE(sheet->cx, "no-steps", NOWHERE, "no closure was found");
}

outcome read_closures(context *cx, const given_states *states, step_answer answer,
                      const written_closure **closures) {
    written_closure *read = NEW_ZEROED(cx, written_closure, states->machine.state_count);
    if (read == NULL) {
        return out_of_memory(cx);
    }
    *closures = read;
    grid cells;
    worksheet sheet;
    place misaligned;
    bool is_matrix = true;
    TRY(read_answer_grid(cx, answer.content, answer.problem, answer.notes, &cells));
    TRY(open_sparse_table(cx, states, answer, &cells, &sheet, &misaligned));
    TRY(move_headed_column(&sheet, ANY_OF(MEANS_STATE), TO_FRONT));
    outcome done = read_closure_matrix(&sheet, read, &is_matrix);
    if (is_matrix) {
        TRY(note_misaligned(&sheet, misaligned));
    } else {
        TRY(worksheet_open(cx, states, answer, &cells, &sheet));
        done = read_sets(&sheet, read);
    }
    const char *first = given_state_name(states, (fsm_state){0});
    return worksheet_close(
        &sheet, done,
        format_string(cx, "a line for each state, such as E(%.40s) = {%.40s, …}", first, first));
}
