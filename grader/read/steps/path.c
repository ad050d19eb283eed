#include "grader/read/steps/layouts.h"

typedef struct {
    worksheet *sheet;
    fsm_word word;
    bool deterministic;
    written_path *path;
    size_t capacity;
    /* The first row whose step began elsewhere than the one before ended, or line 0. */
    place wrong_source;
    /* The lines with steps so far are the first rows of the sheet. */
    uint32_t row_count;
    uint32_t move_count;
    unsigned first_shape;
    unsigned last_shape;
    fsm_state_set reached;
    /* They have a step for each symbol. */
    bool is_whole;
} path_reader;

/* (q0,abb) is a state with the input that is left, (q0,a,q1) a move, and q1/0 a state with an
 * output. */
static void find_state_inside(const path_reader *reader, piece *part) {
    worksheet *sheet = reader->sheet;
    const fsm_machine *machine = &sheet->states->machine;
    const size_t slash = slice_find(part->span, "/");
    if (slash < part->span.length && machine->kind != FSM_ACCEPTOR && !part->is_exact) {
        const piece before = piece_of(sheet, slice_between(part->span, 0, slash), part->at);
        part->text = before.text;
        part->names_states = before.names_states;
        part->states = before.states;
        return;
    }
    const piece_row inner =
        part->is_group && part->text[0] != '{' ? pieces_within(sheet, part) : (piece_row){0};
    const piece *state = NULL;
    if (inner.count == 3 && reader->deterministic &&
        fsm_alphabet_find(machine->symbols, inner.items[1].text) != FSM_NONE) {
        state = &inner.items[2];
    } else if (inner.count == 2 && is_input(sheet, &inner.items[1]) &&
               (!inner.items[1].is_exact || reader->deterministic || inner.items[0].is_group)) {
        state = &inner.items[0];
    }
    if (state != NULL && state->names_states) {
        part->names_states = true;
        part->states = state->states;
    }
}

/* q0,a,q1,b,q2, where symbols may be spelt like states. */
static void mark_interleaved(const path_reader *reader, piece_row row) {
    const uint32_t length = reader->word.length;
    const fsm_names symbols = reader->sheet->states->machine.symbols;
    if (row.count != 2 * length + 1 && (row.count != 2 * length || length < 2)) {
        return;
    }
    piece *first = &row.items[row.count % 2];
    for (size_t i = 0; i < length; i++) {
        if (strcmp(first[2 * i].text, symbols.items[reader->word.symbols[i].id]) != 0) {
            return;
        }
    }
    for (size_t i = 0; i < length; i++) {
        first[2 * i].names_states = false;
    }
}

/* Whether a piece is input, a label or a remark. With states A and B, "a" is still a symbol. */
static bool is_no_step(const path_reader *reader, piece_row row, uint32_t i) {
    const piece *part = &row.items[i];
    const fsm_machine *machine = &reader->sheet->states->machine;
    /* Splitting a row at its bars leaves the dash of each |- at the start of a cell. */
    const bool ends_turnstile = i + 1 < row.count && part[1].gap == 0 && slice_is(part->span, "-");
    const unsigned working = GAP_EQUALS | (part->names_states ? 0 : GAP_UNION);
    if (ends_turnstile || (follows(row, i + 1, working) && !part->is_group)) {
        return true;
    }
    if (part->names_states && (part->is_exact || (part->is_group && part->states.count > 0))) {
        return false;
    }
    fsm_word input;
    if (spells_word(reader->sheet, part->text, machine->symbols, &input) &&
        (input.length > 0 || !names_one_state(part))) {
        return true;
    }
    /* After an arrow, 123 is a set of states and no step's number. */
    if (names_one_state(part) ||
        (part->states.count > 1 && !reader->deterministic && follows(row, i, GAP_ARROW))) {
        return false;
    }
    bytes word = part->span;
    if (slice_unbracket(&word) && part->text[0] == '(' && has_symbol(machine->symbols, word)) {
        return true;
    }
    return slice_made_of(part->span, "0123456789.)") ||
           fsm_alphabet_find(machine->outputs, part->text) != FSM_NONE ||
           (part->states.count == 0 &&
            spells_any(word, ANY_OF(MEANS_RUN, MEANS_START, MEANS_FINAL, MEANS_STATE, MEANS_ROUND,
                                    MEANS_LINK, MEANS_OUTPUT, MEANS_EMITS, MEANS_YES_WORD,
                                    MEANS_NO_WORD)) &&
            !spells(word, MEANS_NO_MOVE));
}

/* Keeps the pieces that name states. What was dropped between two leaves a bar. */
static outcome keep_states(path_reader *reader, piece_row row, piece_row *kept) {
    worksheet *sheet = reader->sheet;
    piece_row beside = {0, NEW(sheet->cx, piece, row.count)};
    unsigned gap = 0;
    *kept = (piece_row){0, NEW(sheet->cx, piece, row.count)};
    if (kept->items == NULL || beside.items == NULL) {
        return out_of_memory(sheet->cx);
    }
    for (uint32_t i = 0; i < row.count; i++) {
        piece *part = &row.items[i];
        find_state_inside(reader, part);
        const bool no_step = is_no_step(reader, row, i);
        if (!no_step && part->names_states) {
            kept->items[kept->count] = *part;
            kept->items[kept->count++].gap |= gap;
            gap = 0;
            continue;
        }
        /* A row may open with a label, but not with what looks like a misspelt state. */
        const bool is_label = kept->count == 0 && !part->is_group && row.count > 1 &&
                              strpbrk(part->text, "0123456789") == NULL;
        if (!no_step && !is_label) {
            return refuse_piece(sheet, part);
        }
        const bool is_remarked_on = i > 0 && part->is_exact && is_unknown_word(sheet, part - 1);
        if (!is_remarked_on && (is_beside_states(sheet, part) || slice_holds(part->span, "("))) {
            beside.items[beside.count++] = *part;
        }
        gap |= part->gap | GAP_BAR;
    }
    if (kept->count > 0) {
        claim_pieces(sheet, beside, ROLE_LEGEND);
    } else if (!reader->deterministic && beside.count > 2) {
        /* It may show a set by a digit under each state. */
        claim_pieces(sheet, beside, ROLE_RIVAL);
    }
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
    written_path *path = reader->path;
    path_step step = {.at = members.items[0].at, .written = members.items[0].span.data};
    TRY(take_states(reader->sheet, members, &step.states));
    const fsm_state dead = {reader->sheet->states->machine.state_count};
    step.states.count -= state_set_holds(step.states, dead);
    /* What follows an ε-arrow completes the step before it. */
    path->count -= path->count > 0 && follows(members, 0, GAP_EPSILON);
    return APPEND(reader->sheet->cx, path->steps, path->count, reader->capacity, step);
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
        if (follows(row, i, GAP_EQUALS)) {
            claim_pieces(reader->sheet, pieces_between(row, 0, i), ROLE_LEGEND);
            row = pieces_between(row, i, row.count);
            break;
        }
    }
    const uint32_t before = path->count;
    TRY(add_steps(reader, row, false));
    if (path->count > before + 2) {
        reader->sheet->has_other_layout = true;
        return REFUSE(reader->sheet->cx, "bad-trace", path->steps[before + 2].at,
                      "it is not clear in which order to read these states");
    }
    if (path->count == before + 2 && reader->wrong_source.line == 0) {
        const path_step *source = &path->steps[before];
        const bool is_linked =
            before > 0 && !fsm_has_epsilon(&reader->sheet->states->machine)
                ? state_sets_equal(source->states, source[-1].states)
                : starts_from(reader->sheet, path, before, source->states, source[1].states);
        reader->wrong_source = is_linked ? NOWHERE : source->at;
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

/* Whether one row has so many steps. An NFA's states without brackets may all be one step. */
static bool holds_a_trace(const path_reader *reader, piece_row row, uint32_t steps) {
    const uint32_t named = pieces_naming_states(row);
    return named > 2 && named >= steps &&
           (reader->deterministic || is_chain(row) || row.items[1].is_group);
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
static void drop_comments_on_run(const path_reader *reader) {
    worksheet *sheet = reader->sheet;
    uint32_t rows_before = 0;
    bool fits_a_row = false;
    for (uint32_t line = 0; line < sheet->cells.row_count; line++) {
        fits_a_row = fits_a_row || holds_a_trace(reader, sheet->rows[line], reader->word.length);
    }
    for (uint32_t line = 0; line < sheet->cells.row_count; line++) {
        piece_row *row = &sheet->rows[line];
        if ((fits_a_row || rows_before > reader->word.length) && is_comment_on_run(*row)) {
            row->count = 0;
        }
        /* The last step may go on as such a line does. */
        if (row->count > 2 && slice_is_among(row->items[row->count - 2].span, SPELT("∈", "∉"))) {
            row->count -= 2;
        }
        rows_before += pieces_naming_states(*row) > 0;
    }
}

/* "p -> q, q -> r", or a sentence for each move. */
static bool is_list_of_moves(const path_reader *reader, piece_row row) {
    bool alternates = reader->deterministic && row.count > 2 && row.count % 2 == 0;
    for (uint32_t i = 1; alternates && i < row.count; i++) {
        alternates = follows(row, i, GAP_ARROW) == (i % 2 == 1);
    }
    bool in_sentences = reader->deterministic && row.count > 2 && row.count % 2 == 0;
    for (uint32_t i = 1; in_sentences && i < row.count; i++) {
        in_sentences = closes_sentence(&row.items[i - 1]) == (i % 2 == 0);
    }
    return alternates || in_sentences;
}

static outcome add_rows(path_reader *reader) {
    worksheet *sheet = reader->sheet;
    const uint32_t row_count = reader->row_count;
    const bool is_one_chain = row_count == 1 || is_chain(sheet->rows[0]);
    reader->path->opens_with_move &= !is_one_chain;
    for (uint32_t i = 2; is_one_chain && i < sheet->rows[0].count; i++) {
        const piece *step = &sheet->rows[0].items[i];
        reader->path->is_uneven |= ((step->gap ^ step[-1].gap) & (GAP_ARROW | GAP_BAR)) != 0;
    }
    for (uint32_t line = 0; line < row_count; line++) {
        const piece_row row = sheet->rows[line];
        if (!is_list_of_moves(reader, row)) {
            TRY(is_one_chain ? add_steps(reader, row, true) : add_row_step(reader, row));
            continue;
        }
        for (uint32_t i = 0; i < row.count; i += 2) {
            TRY(add_row_step(reader, pieces_between(row, i, i + 2)));
        }
    }
    if (is_one_chain && row_count > 1) {
        TRY(note_assume(sheet->cx, sheet->notes, "steps-assumed", sheet->rows[1].items[0].at,
                        "this line was read as going on from the one before"));
    }
    return check_moves(sheet, reader->word, reader->path, reader->wrong_source);
}

/* Whether there is a line for each symbol but none for the start, as far as the first one tells.
 */
static bool is_whole_without_start(const path_reader *reader) {
    const piece *first = &reader->sheet->rows[0].items[0];
    const bool could_be_start = lies_within(reader->sheet->states->machine.starts, first->states) &&
                                (reader->first_shape & SHOWS_SYMBOL) == 0 &&
                                !reader->path->opens_with_move;
    return reader->row_count == reader->word.length && !could_be_start;
}

/*
 * "Answer: q" is written unlike the step before it. While steps may still be due, it must also name
 * nothing new, and show no move where that step does.
 */
static bool is_conclusion(const path_reader *reader, unsigned shape, bool repeats) {
    const unsigned signs_of_moving = SHOWS_SOURCE | SHOWS_ARROW;
    const bool has_words = (shape & SHOWS_WORDS) != 0;
    if (!shapes_differ(shape, reader->last_shape) || (shape & SHOWS_EPSILON) != 0) {
        return false;
    }
    if (reader->is_whole) {
        return has_words || repeats || !is_a_move(reader->sheet, shape);
    }
    const bool moves_on =
        (shape & SHOWS_PREFIX) == 0 && (shape & (signs_of_moving | SHOWS_SYMBOL)) != 0;
    return repeats && has_words &&
           (is_whole_without_start(reader) ||
            ((reader->last_shape & signs_of_moving) != 0 && !moves_on));
}

static outcome keep_line(path_reader *reader, piece_row steps, unsigned shape) {
    const bool is_move = is_a_move(reader->sheet, shape);
    if (reader->row_count == 0) {
        reader->first_shape = shape;
        reader->path->opens_with_move = is_move;
    } else if (shapes_differ(shape, reader->last_shape)) {
        reader->path->is_uneven = true;
    }
    reader->move_count += is_move;
    reader->last_shape = shape;
    reader->sheet->rows[reader->row_count++] = steps;
    const uint32_t length = reader->word.length;
    reader->is_whole = reader->row_count > length || reader->move_count >= length ||
                       (reader->row_count == 1 && holds_a_trace(reader, steps, length + 1));
    /* An NFA's last step may be a set without brackets. */
    uint32_t begin = steps.count - 1;
    while (begin > 0 && !reader->deterministic && !steps.items[begin].is_group &&
           !follows(steps, begin, GAP_ARROW | GAP_BAR | GAP_EQUALS)) {
        begin--;
    }
    return take_states(reader->sheet, pieces_between(steps, begin, steps.count), &reader->reached);
}

static outcome read_line(path_reader *reader, uint32_t line) {
    worksheet *sheet = reader->sheet;
    piece_row row = sheet->rows[line];
    if (row.count == 2 && means(row, 0, ANY_OF(MEANS_ROUND)) &&
        slice_is_number(row.items[1].span)) {
        claim_pieces(sheet, row, ROLE_LEGEND);
        return OUTCOME_OK;
    }
    const bool has_begun = reader->row_count > 0;
    drop_closing_words(sheet, &row, reader->reached);
    mark_interleaved(reader, row);
    piece_row kept;
    const outcome done = keep_states(reader, row, &kept);
    if (done == OUTCOME_REFUSED && reader->is_whole) {
        return OUTCOME_OK;
    }
    if (done != OUTCOME_OK || kept.count == 0) {
        return after_row(sheet, done, row, has_begun);
    }
    const unsigned shape = shape_of_line(sheet, sheet->all_rows[line], kept);
    const fsm_state dead = {sheet->states->machine.state_count};
    const bool has_stopped = reader->reached.count == 0 || state_set_holds(reader->reached, dead);
    const bool repeats = has_stopped || names_only(kept, reader->reached);
    if (has_begun && is_conclusion(reader, shape, repeats)) {
        return repeats ? OUTCOME_OK
                       : note_conflict(sheet->cx, sheet->notes, "steps-disagree", kept.items[0].at,
                                       "this line names a state other than the one in which the "
                                       "steps end; only the steps were graded");
    }
    if (reader->row_count > 1 && repeats && line + 1 == sheet->cells.row_count &&
        shapes_differ(shape, reader->last_shape) && (shape & SHOWS_POSITION) == 0) {
        TRY(note_assume(sheet->cx, sheet->notes, "steps-assumed", kept.items[0].at,
                        "this line was read as one more step, and not as your conclusion"));
    }
    return keep_line(reader, kept, shape);
}

static outcome read_steps(worksheet *sheet, fsm_word word, written_path *path) {
    path_reader reader = {sheet, word, fsm_is_deterministic(&sheet->states->machine), .path = path};
    if (sheet->states->machine.kind != FSM_ACCEPTOR) {
        TRY(read_outputs(sheet, word, path));
    }
    TRY(cut_headed_columns(sheet, ANY_OF(MEANS_NEXT), TO_BACK));
    if (sheet->states->machine.kind == FSM_ACCEPTOR) {
        read_verdict(sheet, &path->verdict);
    }
    drop_remarks(sheet);
    drop_output_clauses(sheet);
    TRY(open_chains(sheet, word));
    TRY(drop_other_columns(sheet, word));
    drop_comments_on_run(&reader);
    for (uint32_t line = 0; line < sheet->cells.row_count; line++) {
        TRY(read_line(&reader, line));
    }
    if (reader.row_count == 0) {
        return REFUSE(sheet->cx, "no-steps", NOWHERE, "no trace was found");
    }
    return add_rows(&reader);
}

outcome read_path(context *cx, const given_states *states, fsm_word word, step_answer answer,
                  written_path *path) {
    worksheet sheet;
    *path = (written_path){0};
    TRY(worksheet_read(cx, states, answer, &sheet));
    const outcome done = read_steps(&sheet, word, path);
    const fsm_state_set starts = states->machine.starts;
    const char *start = fsm_is_deterministic(&states->machine) && starts.count == 1
                            ? given_state_name(states, starts.states[0])
                            : given_set_text(cx, states, starts);
    return worksheet_close(
        &sheet, done,
        start == NULL ? NULL
                      : format_string(cx,
                                      "one line with the start, and then where the machine is "
                                      "after each symbol, such as %.80s -> … -> …",
                                      start));
}
