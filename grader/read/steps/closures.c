#include "grader/read/steps/closures.h"

#include "grader/read/steps/closure_matrix.h"
#include "grader/read/steps/columns.h"
#include "grader/read/steps/keywords.h"
#include "grader/read/steps/pieces.h"
#include "grader/read/vocabulary/spellings.h"
#include "grader/support/slice.h"

typedef struct {
    worksheet *sheet;
    written_closure *closures;
    uint32_t given_count;
    /* The cell under the heading "ε-closure", where other columns stand beside it; else 0. */
    uint32_t closure_column;
    bool has_joined_sets;
} closure_reader;

static outcome keep(closure_reader *reader, fsm_state state, place at, piece_row members) {
    written_closure *closure = &reader->closures[state.id];
    fsm_state_set states;
    TRY(pieces_union(reader->sheet, members, &states));
    if (closure->given && !state_sets_equal(closure->states, states)) {
        return REFUSE(reader->sheet->names.cx, "repeated-state", at,
                      "state \"%.80s\" already has another closure, on line %u; keep one of them",
                      given_state_name(reader->sheet->names.states, state), closure->at.line);
    }
    for (uint32_t i = 1; i < members.count; i++) {
        const piece *part = &members.items[i];
        if (part->is_group && (part->gap & GAP_UNION) == 0 && !reader->has_joined_sets) {
            reader->has_joined_sets = true;
            TRY(note_assume(reader->sheet->names.cx, reader->sheet->notes, "union-assumed",
                            part->written.at, "the sets on this line were read as one closure"));
        }
    }
    reader->given_count += !closure->given;
    *closure =
        (written_closure){true, members.count > 0 ? members.items[0].written.at : at, states};
    return OUTCOME_OK;
}

/* The state that q, E(q) or δ*(q,ε) stands for, or FSM_NO_STATE. */
static outcome subject_of(worksheet *sheet, const piece *part, fsm_state *state) {
    piece_row argument = {0};
    if (!part->is_exact && !part->is_group) {
        TRY(pieces_within(sheet, part, &argument));
    }
    const bool on_epsilon =
        argument.count == 2 && spells(slice_of(argument.items[1].written.text), MEANS_EPSILON);
    const bool is_call = (argument.count == 1 || on_epsilon) && names_one_state(&argument.items[0]);
    const piece *subject = is_call ? &argument.items[0] : part;
    *state = names_one_state(subject) ? subject->states.states[0] : FSM_NO_STATE;
    return OUTCOME_OK;
}

static outcome refuse_subject(worksheet *sheet, const piece *part) {
    piece_row argument;
    TRY(pieces_within(sheet, part, &argument));
    if (!part->names_states) {
        return refuse_piece(sheet, argument.count == 1 ? &argument.items[0] : part);
    }
    return REFUSE(sheet->names.cx, "bad-closure", part->written.at,
                  "this line does not say whose closure it is; begin it with one state");
}

static bool follows_equals(piece_row row, uint32_t i) {
    return i < row.count && (row.items[i].gap & GAP_EQUALS) != 0;
}

/* A closure may be given a name for later: A = E(q) = {q,r}, or E(q) = {q,r} = A. */
static piece_row without_nickname(piece_row row) {
    const uint32_t last = row.count - 1;
    if (row.count > 2 && follows_equals(row, last) && !row.items[last].is_group &&
        follows_equals(row, last - 1) && row.items[last - 1].is_group) {
        return pieces_between(row, 0, last);
    }
    const bool opens_with_name = follows_equals(row, 1) && follows_equals(row, 2) &&
                                 !row.items[0].names_states && !row.items[1].is_group &&
                                 !slice_holds(slice_of(row.items[0].written.text), "(");
    return pieces_between(row, opens_with_name, row.count);
}

/* The subject stands before the first equals sign, and the closure after the last. */
static outcome read_statement(closure_reader *reader, piece_row row) {
    row = without_nickname(row);
    uint32_t subject = 0;
    uint32_t begin = 0;
    for (uint32_t i = row.count - 1; i > 0; i--) {
        if ((row.items[i].gap & GAP_EQUALS) != 0) {
            subject = i - 1;
            begin = begin == 0 ? i : begin;
        }
    }
    fsm_state state;
    TRY(subject_of(reader->sheet, &row.items[subject], &state));
    while (begin == 0 && state.id == FSM_NONE && subject + 1 < row.count &&
           !row.items[subject].is_group && (row.items[subject + 1].gap & GAP_CELL) == 0) {
        TRY(subject_of(reader->sheet, &row.items[++subject], &state));
    }
    if (state.id == FSM_NONE) {
        return refuse_subject(reader->sheet, &row.items[subject]);
    }
    begin = begin == 0 ? subject + 1 : begin;
    uint32_t end = row.count;
    while (begin < end && row.items[begin].cell_index < reader->closure_column) {
        begin++;
    }
    while (reader->closure_column > 0 && end > begin &&
           row.items[end - 1].cell_index > reader->closure_column) {
        end--;
    }
    return keep(reader, state, row.items[subject].written.at, pieces_between(row, begin, end));
}

/* A line may hold several statements: E(q) = {q,r}, E(r) = {r}. */
static outcome read_row(closure_reader *reader, piece_row row) {
    uint32_t begin = 0;
    bool has_equals = false;
    for (uint32_t i = 1; i + 1 < row.count; i++) {
        const unsigned gap = row.items[i].gap;
        const bool joined = (gap & (GAP_EQUALS | GAP_UNION)) != 0 ||
                            is_keyword(row.items[i - 1].written.text, "U +");
        has_equals = has_equals || (gap & GAP_EQUALS) != 0;
        if (has_equals && !joined && !row.items[i].is_group &&
            (row.items[i + 1].gap & GAP_EQUALS) != 0) {
            TRY(read_statement(reader, pieces_between(row, begin, i)));
            begin = i;
            has_equals = false;
        }
    }
    return read_statement(reader, pieces_between(row, begin, row.count));
}

/* Beside a column for each symbol, the closures are in the one that is headed otherwise. */
static outcome note_headings(closure_reader *reader, const grid_row *headings) {
    const fsm_names symbols = reader->sheet->names.states->machine.symbols;
    uint32_t filled = 0;
    uint32_t symbol_count = 0;
    uint32_t named = 0;
    uint32_t other = 0;
    for (uint32_t i = 1; i < headings->cell_count; i++) {
        const char *heading = headings->cells[i].text;
        const bool is_symbol = fsm_alphabet_find(symbols, heading) != FSM_NONE;
        filled += heading[0] != '\0';
        symbol_count += is_symbol;
        named = text_mentions(heading, "clos") ? i : named;
        if (other == 0 && heading[0] != '\0' && !is_symbol &&
            !spells(slice_of(heading), MEANS_EPSILON)) {
            other = i;
        }
    }
    const bool heads_moves = filled > 1 && symbol_count > 0 && symbol_count == symbols.count;
    const uint32_t column = named == 0 && heads_moves ? other : named;
    if (heads_moves && column == 0) {
        return REFUSE(reader->sheet->names.cx, "no-steps", headings->cells[0].at,
                      "this is a table of moves; add a column headed \"closure\", or write a row "
                      "for each state with its closure, as in s,{s,t}");
    }
    reader->closure_column = filled > 1 ? column : 0;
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
    if (corner || states.items[0].cell_index > 0) {
        return !names_one_state(first_set) || first_set->cell_index > 0 || (rows == 2 && !corner);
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
        while (begin < sets.count && sets.items[begin].cell_index < subject->cell_index) {
            begin++;
        }
        for (end = begin; end < sets.count && sets.items[end].cell_index == subject->cell_index;) {
            end++;
        }
        TRY(keep(reader, subject->states.states[0], subject->written.at,
                 pieces_between(sets, begin, end)));
    }
    return OUTCOME_OK;
}

static outcome read_rows(closure_reader *reader) {
    worksheet *sheet = reader->sheet;
    for (uint32_t line = 0; line < sheet->cells.row_count; line++) {
        const piece_row row = sheet->rows[line];
        const outcome done = row.count == 0 ? OUTCOME_OK : read_row(reader, row);
        TRY(done == OUTCOME_REFUSED ? skip_unless_data(sheet, row, reader->given_count > 0) : done);
        if (reader->given_count == 0) {
            TRY(note_headings(reader, &sheet->cells.rows[line]));
        }
    }
    return OUTCOME_OK;
}

static outcome read_sets(worksheet *sheet, const written_closure **closures) {
    context *cx = sheet->names.cx;
    closure_reader reader = {
        .sheet = sheet,
        .closures = NEW_ZEROED(cx, written_closure, sheet->names.states->machine.state_count)};
    if (reader.closures == NULL) {
        return out_of_memory(cx);
    }
    *closures = reader.closures;
    TRY(is_on_its_side(sheet) ? read_on_its_side(&reader) : read_rows(&reader));
    if (reader.given_count == 0) {
        return REFUSE(cx, "no-steps", NOWHERE,
                      "no closure was found; write a row for each state of the given machine, with "
                      "the state and then its closure, as in s,{s,t}");
    }
    return OUTCOME_OK;
}

outcome read_closures(context *cx, const given_states *states, step_answer answer,
                      const written_closure **closures) {
    grid cells;
    TRY(read_working(cx, answer.content, answer.notes, &cells));
    TRY(move_headed_column(cx, states, STATE_HEADINGS, TO_FRONT, &cells));
    TRY(read_closure_matrix(cx, states, answer.content, cells, answer.notes, closures));
    if (*closures != NULL) {
        return OUTCOME_OK;
    }
    worksheet sheet;
    TRY(worksheet_tidy(cx, states, cells, answer.notes, &sheet));
    return read_sets(&sheet, closures);
}
