#include "grader/read/steps/path.h"

#include <string.h>

#include "grader/read/steps/columns.h"
#include "grader/read/steps/keywords.h"
#include "grader/read/steps/path_chains.h"
#include "grader/read/steps/path_columns.h"
#include "grader/read/steps/path_outputs.h"

static const char remarks[] =
    "accept accepts accepted accepting reject rejects rejected rejecting "
    "stuck crash halt final start initial end on read step state states "
    "from to in then go goes move moves stay stays follow transition m "
    "output outputs out emit emits print prints write writes with "
    "yes no ✓ ✗ ∈ ∉ (accept) (accepted) (reject) (rejected) (final) (start)";

typedef struct {
    worksheet *sheet;
    fsm_word word;
    bool deterministic;
    written_path *path;
} path_reader;

/* (q0,abb) is a state with the input that is left, (q0,a,q1) a move, and q1/0 a state with an
 * output. */
static outcome unwrap(path_reader *reader, piece *part) {
    worksheet *sheet = reader->sheet;
    context *cx = sheet->names.cx;
    const fsm_machine *machine = &sheet->names.states->machine;
    const char *slash = strchr(part->written.text, '/');
    if (slash != NULL && machine->kind != FSM_ACCEPTOR && !part->is_exact) {
        const size_t length = (size_t)(slash - part->written.text);
        part->written.text = fsm_arena_string(arena_of(cx), part->written.text, length);
        return part->written.text == NULL ? out_of_memory(cx)
                                          : read_state_names(&sheet->names, &part->written,
                                                             &part->names_states, &part->states);
    }
    piece_row inner = {0};
    if (part->is_group && part->written.text[0] != '{') {
        TRY(pieces_within(sheet, part, &inner));
    }
    if (inner.count == 3 && reader->deterministic && inner.items[2].names_states &&
        fsm_alphabet_find(machine->symbols, inner.items[1].written.text) != FSM_NONE) {
        part->names_states = true;
        part->states = inner.items[2].states;
    }
    if (inner.count != 2 || !inner.items[0].names_states ||
        (inner.items[1].is_exact && !reader->deterministic && !inner.items[0].is_group)) {
        return OUTCOME_OK;
    }
    bool is_input;
    fsm_word rest;
    TRY(try_word(cx, inner.items[1].written.text, machine->symbols, &is_input, &rest));
    if (is_input) {
        part->names_states = true;
        part->states = inner.items[0].states;
    }
    return OUTCOME_OK;
}

/* q0,a,q1,b,q2, where symbols may be spelt like states. */
static void mark_interleaved(const path_reader *reader, piece_row row) {
    const uint32_t length = reader->word.length;
    const fsm_names symbols = reader->sheet->names.states->machine.symbols;
    if (row.count != 2 * length + 1 && (row.count != 2 * length || length < 2)) {
        return;
    }
    piece *first = &row.items[row.count % 2];
    for (size_t i = 0; i < length; i++) {
        if (strcmp(first[2 * i].written.text, symbols.items[reader->word.symbols[i].id]) != 0) {
            return;
        }
    }
    for (size_t i = 0; i < length; i++) {
        first[2 * i].names_states = false;
    }
}

/* Whether a piece is input, a label or a remark. With states A and B, "a" is still a symbol. */
static outcome is_no_step(const path_reader *reader, piece_row row, uint32_t i, bool *no_step) {
    const piece *part = &row.items[i];
    const char *written = part->written.text;
    const fsm_machine *machine = &reader->sheet->names.states->machine;
    const piece *next = i + 1 < row.count ? &row.items[i + 1] : NULL;
    /* Splitting a row at its bars leaves the dash of each |- at the start of a cell. */
    const bool ends_turnstile = next != NULL && next->gap == 0 && strcmp(written, "-") == 0;
    *no_step = ends_turnstile || (next != NULL && (next->gap & GAP_EQUALS) != 0 && !part->is_group);
    if (*no_step ||
        (part->names_states && (part->is_exact || (part->is_group && part->states.count > 0)))) {
        return OUTCOME_OK;
    }
    fsm_word input;
    TRY(try_word(reader->sheet->names.cx, written, machine->symbols, no_step, &input));
    /* After an arrow, 123 is a set of states and no step's number. */
    const bool is_step =
        names_one_state(part) ||
        (part->states.count > 1 && !reader->deterministic && (part->gap & GAP_ARROW) != 0);
    *no_step = (*no_step && (input.length > 0 || !names_one_state(part))) ||
               (!is_step &&
                (is_keyword(written, remarks) || written[strspn(written, "0123456789.)")] == '\0' ||
                 fsm_alphabet_find(machine->outputs, written) != FSM_NONE));
    return OUTCOME_OK;
}

/* Keeps the pieces that name states. What was dropped between two leaves a bar. */
static outcome keep_states(path_reader *reader, piece_row *row) {
    bool begun = false;
    uint32_t kept = 0;
    unsigned gap = 0;
    piece *states = NEW(reader->sheet->names.cx, piece, row->count);
    if (states == NULL) {
        return out_of_memory(reader->sheet->names.cx);
    }
    for (uint32_t i = 0; i < row->count; i++) {
        piece *part = &row->items[i];
        bool no_step;
        TRY(unwrap(reader, part));
        TRY(is_no_step(reader, *row, i, &no_step));
        if (!no_step && part->names_states) {
            states[kept] = *part;
            states[kept++].gap |= gap;
            gap = 0;
            begun = true;
            continue;
        }
        /* A row may open with a label, but not with what looks like a misspelt state. */
        const bool is_label = !begun && !part->is_group && row->count > 1 &&
                              strpbrk(part->written.text, "0123456789") == NULL;
        if (!no_step && !is_label) {
            return refuse_piece(reader->sheet, part);
        }
        gap |= part->gap | GAP_BAR;
    }
    *row = (piece_row){kept, states};
    return OUTCOME_OK;
}

/* Which gaps end a step, where a set may be written without brackets. 0 if every piece is a step.
 */
static unsigned dividers_in(const path_reader *reader, piece_row row, bool is_only_row) {
    unsigned gaps = 0;
    bool cell_holds_set = false;
    for (uint32_t i = 1; i < row.count; i++) {
        gaps |= row.items[i].gap;
        cell_holds_set = cell_holds_set || row.items[i].gap == 0;
    }
    const unsigned strong = GAP_ARROW | GAP_BAR | GAP_EQUALS;
    if (reader->deterministic || (is_only_row && (gaps & (strong | GAP_CELL)) == 0)) {
        return 0;
    }
    if ((gaps & strong) != 0 || !(is_only_row || cell_holds_set)) {
        return strong;
    }
    return GAP_CELL;
}

static outcome add_step(path_reader *reader, piece_row members) {
    /* What follows an ε-arrow completes the step before it. */
    reader->path->count -= reader->path->count > 0 && (members.items[0].gap & GAP_EPSILON) != 0;
    path_step *step = &reader->path->steps[reader->path->count++];
    step->at = members.items[0].written.at;
    TRY(pieces_union(reader->sheet, members, &step->states));
    const fsm_state dead = {reader->sheet->names.states->machine.state_count};
    step->states.count -= state_set_holds(step->states, dead);
    return OUTCOME_OK;
}

static outcome add_steps(path_reader *reader, piece_row row, bool is_only_row) {
    const unsigned dividers = dividers_in(reader, row, is_only_row);
    uint32_t begin = 0;
    for (uint32_t i = 1; i <= row.count; i++) {
        const bool ends = i == row.count || ((row.items[i].gap & GAP_UNION) == 0 &&
                                             (dividers == 0 || (row.items[i].gap & dividers) != 0 ||
                                              row.items[i].is_group || row.items[i - 1].is_group));
        if (ends) {
            TRY(add_step(reader, pieces_between(row, begin, i)));
            begin = i;
        }
    }
    return OUTCOME_OK;
}

/* A row for each step may show where the step began, and working before an equals sign. */
static outcome add_row_step(path_reader *reader, piece_row row) {
    written_path *path = reader->path;
    for (uint32_t i = row.count - 1; i > 0; i--) {
        if ((row.items[i].gap & GAP_EQUALS) != 0) {
            row = pieces_between(row, i, row.count);
            break;
        }
    }
    const uint32_t before = path->count;
    TRY(add_steps(reader, row, false));
    if (path->count > before + 2) {
        return REFUSE(reader->sheet->names.cx, "bad-trace", path->steps[before + 2].at,
                      "it is not clear in which order to read these states; write the whole trace "
                      "on one row, or one step on each row");
    }
    if (path->count > before) {
        path->steps[before] = path->steps[path->count - 1];
        path->count = before + 1;
    }
    return OUTCOME_OK;
}

static bool is_chain(piece_row row) {
    uint32_t arrows = 0;
    for (uint32_t i = 1; i < row.count; i++) {
        arrows += (row.items[i].gap & (GAP_ARROW | GAP_EPSILON)) == GAP_ARROW;
    }
    return arrows > 1;
}

/* "Final state: q1", "q1 ∉ F" or "Start state: q0". */
static bool is_comment_on_run(piece_row row) {
    static const char *const signs[] = {"final",   "accept", "reject", "result", "start",
                                        "initial", "∈",      "∉",      "∩"};
    bool has_sign = false;
    for (size_t i = 0; i < COUNT_OF(signs); i++) {
        has_sign = has_sign || row_mentions(row, signs[i]);
    }
    return has_sign && (pieces_naming_states(row) == 1 || row_mentions(row, "∩"));
}

/* Such lines are steps too, unless the trace is whole without them. */
static outcome drop_comments_on_run(const path_reader *reader) {
    worksheet *sheet = reader->sheet;
    uint32_t rows_before = 0;
    bool fits_a_row = false;
    for (uint32_t line = 0; line < sheet->cells.row_count; line++) {
        const uint32_t named = pieces_naming_states(sheet->rows[line]);
        fits_a_row = fits_a_row || (named > 2 && named >= reader->word.length &&
                                    (reader->deterministic || is_chain(sheet->rows[line]) ||
                                     sheet->rows[line].items[1].is_group));
    }
    for (uint32_t line = 0; line < sheet->cells.row_count; line++) {
        piece_row *row = &sheet->rows[line];
        if ((fits_a_row || rows_before > reader->word.length) && is_comment_on_run(*row)) {
            TRY(note_passed_over(sheet, row->items[0].written.at, "this line"));
            row->count = 0;
        }
        rows_before += pieces_naming_states(*row) > 0;
    }
    return OUTCOME_OK;
}

static outcome add_wrapped_chain(path_reader *reader, uint32_t row_count) {
    worksheet *sheet = reader->sheet;
    for (uint32_t line = 0; line < row_count; line++) {
        TRY(add_steps(reader, sheet->rows[line], true));
    }
    return note_assume(sheet->names.cx, sheet->notes, "steps-assumed",
                       sheet->rows[1].items[0].written.at,
                       "this line was read as going on from the one before");
}

static outcome read_steps(worksheet *sheet, fsm_word word, written_path *path) {
    context *cx = sheet->names.cx;
    path_reader reader = {sheet, word, fsm_is_deterministic(&sheet->names.states->machine), path};
    TRY(open_chains(sheet, word));
    path->steps = NEW(cx, path_step, sheet->piece_count);
    if (path->steps == NULL) {
        return out_of_memory(cx);
    }
    TRY(drop_other_columns(sheet, word));
    TRY(drop_comments_on_run(&reader));
    uint32_t row_count = 0;
    for (uint32_t line = 0; line < sheet->cells.row_count; line++) {
        piece_row row = sheet->rows[line];
        mark_interleaved(&reader, row);
        const outcome kept = keep_states(&reader, &row);
        TRY(kept == OUTCOME_REFUSED ? skip_unless_data(sheet, row, row_count > 0) : kept);
        if (kept == OUTCOME_OK && row.count > 0) {
            sheet->rows[row_count++] = row;
        }
    }
    if (row_count == 0) {
        return REFUSE(cx, "no-steps", NOWHERE,
                      "no trace was found; write the given machine's state, or set of states, "
                      "after each symbol, as in s -> t -> s");
    }
    if (row_count == 1) {
        return add_steps(&reader, sheet->rows[0], true);
    }
    if (is_chain(sheet->rows[0])) {
        return add_wrapped_chain(&reader, row_count);
    }
    for (uint32_t line = 0; line < row_count; line++) {
        TRY(add_row_step(&reader, sheet->rows[line]));
    }
    return OUTCOME_OK;
}

outcome read_path(context *cx, const given_states *states, fsm_word word, step_answer answer,
                  written_path *path) {
    grid cells;
    worksheet sheet;
    *path = (written_path){0};
    TRY(read_working(cx, answer.content, answer.notes, &cells));
    if (states->machine.kind != FSM_ACCEPTOR) {
        TRY(read_outputs(cx, states, cells, word, path));
    }
    TRY(move_headed_column(cx, states, "next to new", TO_BACK, &cells));
    TRY(worksheet_tidy(cx, states, cells, answer.notes, &sheet));
    drop_output_clauses(&sheet);
    return read_steps(&sheet, word, path);
}
