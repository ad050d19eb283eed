#include "grader/read/steps/layouts.h"

/* In pieces, as in "partition after round 2". */
enum { LONGEST_LABEL = 5 };

typedef struct {
    worksheet *sheet;
    /* For each state and the dead one, the last stamp under which it was seen. */
    uint32_t *seen_in_row;
    uint32_t row_stamp;
    uint32_t line;
    uint32_t *seen_in_round;
    /* Whether the first round had a label, which later ones are then taken to have. */
    bool labelled;
    bool uses_brackets;
    /* Of a label that stood alone on its row, over its blocks. */
    uint32_t pending_number;
    written_rounds *rounds;
} round_reader;

static outcome add_block(round_reader *reader, piece_row members, written_round *round) {
    context *cx = reader->sheet->cx;
    fsm_state_set block;
    TRY(take_states(reader->sheet, members, &block));
    for (uint32_t i = 0; i < block.count; i++) {
        uint32_t *seen = &reader->seen_in_row[block.states[i].id];
        if (*seen == reader->row_stamp) {
            return REFUSE(cx, "repeated-state", members.items[0].at,
                          "state \"%.80s\" is in two blocks of this row; write one round on each "
                          "row, with each state once",
                          given_state_name(reader->sheet->states, block.states[i]));
        }
        *seen = reader->row_stamp;
    }
    return block.count == 0 ? OUTCOME_OK
                            : APPEND(cx, round->blocks, round->block_count, round->capacity, block);
}

/* Round brackets may also hold a remark, or the number in P (0) = ... */
static bool is_bracketed_block(piece_row row, uint32_t index) {
    const piece *part = &row.items[index];
    return part->is_group &&
           (part->text[0] != '(' ||
            (part->names_states && (index > 1 || !follows(row, index + 1, GAP_EQUALS))));
}

static bool is_named_later(piece_row row, uint32_t index) {
    for (uint32_t i = index + 1; names_one_state(&row.items[index]) && i < row.count; i++) {
        if (state_set_holds(row.items[i].states, row.items[index].states.states[0])) {
            return true;
        }
    }
    return false;
}

/* How many pieces the label takes: "Π0", "P0 =", "0-equivalence:", "Round 2", or a bare "2". */
static uint32_t label_piece_count(const round_reader *reader, piece_row row) {
    uint32_t plain = 0;
    while (plain < row.count && !is_bracketed_block(row, plain)) {
        plain++;
    }
    uint32_t length = 0;
    for (uint32_t i = 0; i < plain; i++) {
        length = follows(row, i + 1, GAP_EQUALS) ? i + 1 : length;
    }
    const piece *first = &row.items[0];
    if (plain == 0 ||
        (length == 0 && first->names_states && !reader->labelled && !is_named_later(row, 0))) {
        return 0;
    }
    /* What follows in the label's own cell, such as the number in "k = 0", is part of it. */
    const bool has_more_cells = row.items[row.count - 1].column != first->column;
    const bool may_run_on = plain < row.count || (length == 0 && has_more_cells);
    length = length == 0 ? 1 : length;
    while (may_run_on && length < plain &&
           (row.items[length].column == first->column || !row.items[length].names_states)) {
        length++;
    }
    return length;
}

static outcome read_bracketed(round_reader *reader, piece_row row, uint32_t begin,
                              written_round *round) {
    for (uint32_t i = begin; i < row.count; i++) {
        const piece_row blocks =
            is_bracketed_block(row, i) ? groups_in(reader->sheet, &row.items[i]) : (piece_row){0};
        for (uint32_t j = 0; j < blocks.count; j++) {
            TRY(add_block(reader, pieces_between(blocks, j, j + 1), round));
        }
    }
    /* A bare word is a block of one if its state is in no other; else it is a name or a remark. */
    for (uint32_t i = begin; i < row.count; i++) {
        const fsm_state state = state_of(row.items[i]);
        if (!is_bracketed_block(row, i) && !follows(row, i + 1, GAP_EQUALS) &&
            state.id != FSM_NONE && reader->seen_in_row[state.id] != reader->row_stamp) {
            TRY(add_block(reader, pieces_between(row, i, i + 1), round));
        }
    }
    return OUTCOME_OK;
}

/* Blocks are set off by bars or dashes where there are any, else by cells, or are run together: AB
 * CD. */
static outcome read_bare(round_reader *reader, piece_row row, written_round *round) {
    unsigned gaps = 0;
    bool run_together = false;
    for (uint32_t i = 0; i < row.count; i++) {
        row.items[i].gap |= i + 1 < row.count && means(row, i, ANY_OF(MEANS_BLOT)) ? GAP_BAR : 0;
        gaps |= i > 0 ? row.items[i].gap : 0;
        run_together = run_together || row.items[i].states.count > 1;
    }
    const unsigned divider = (gaps & GAP_BAR) != 0 ? GAP_BAR : GAP_CELL;
    uint32_t begin = 0;
    for (uint32_t i = 1; i <= row.count; i++) {
        if (i == row.count || run_together || (row.items[i].gap & divider) != 0) {
            TRY(add_block(reader, pieces_between(row, begin, i), round));
            begin = i;
        }
    }
    return OUTCOME_OK;
}

/* A row with none of the last round's states goes on with it, as where each block has a line. */
static outcome keep_round(round_reader *reader, const written_round *row) {
    context *cx = reader->sheet->cx;
    written_rounds *rounds = reader->rounds;
    bool continues = rounds->count > 0;
    for (uint32_t i = 0; i < row->block_count; i++) {
        for (uint32_t j = 0; j < row->blocks[i].count; j++) {
            continues =
                continues && reader->seen_in_round[row->blocks[i].states[j].id] != rounds->count;
        }
    }
    if (!continues) {
        TRY(APPEND(
            cx, rounds->items, rounds->count, rounds->capacity,
            ((written_round){.at = row->at, .number = row->number, .first_row = reader->line})));
    }
    written_round *round = &rounds->items[rounds->count - 1];
    round->last_row = reader->line;
    round->is_annotated |= row->is_annotated;
    /* Labels that change within a round are the names of its blocks. */
    if (row->number != FSM_NONE && row->number != round->number) {
        round->number = FSM_NONE;
    }
    for (uint32_t i = 0; i < row->block_count; i++) {
        TRY(APPEND(cx, round->blocks, round->block_count, round->capacity, row->blocks[i]));
        for (uint32_t j = 0; j < row->blocks[i].count; j++) {
            reader->seen_in_round[row->blocks[i].states[j].id] = rounds->count;
        }
    }
    return OUTCOME_OK;
}

/* "split {A,B}" or "F = {D}", but not "P1 = {A,B}" or "Round 1 {A,B}". */
static bool is_annotated(piece_row row, uint32_t label) {
    bool numbered = false;
    for (uint32_t i = 0; i < label; i++) {
        const char *written = row.items[i].text;
        numbered = numbered || strpbrk(written, "0123456789") != NULL;
    }
    bool has_remark = false;
    for (uint32_t i = label; i < row.count; i++) {
        has_remark = has_remark || !row.items[i].names_states;
    }
    return has_remark || (label > 0 && (!numbered || row_mentions(row, "split")));
}

/* The label's number, as far as its pieces are those of a round's. These are then claimed. */
static uint32_t take_label(worksheet *sheet, piece_row label) {
    for (uint32_t count = label.count < LONGEST_LABEL ? label.count : LONGEST_LABEL; count > 0;
         count--) {
        const bytes first = label.items[0].span;
        const bytes last = label.items[count - 1].span;
        /* A column may have been moved from further right. */
        const bytes whole = {first.data, last.data < first.data
                                             ? 0
                                             : (size_t)(last.data - first.data) + last.length};
        const uint32_t number = round_number(whole);
        if (number != FSM_NONE) {
            claim_pieces(sheet, pieces_between(label, 0, count), ROLE_LEGEND);
            return number;
        }
    }
    return FSM_NONE;
}

/* "P1:" or "Round 1", over blocks that have a line each. */
static bool is_label_alone(piece_row row) {
    return row.count == 1
               ? !row.items[0].names_states && round_number(row.items[0].span) != FSM_NONE
               : row.count == 2 && means(row, 0, ANY_OF(MEANS_ROUND)) &&
                     slice_is_number(row.items[1].span);
}

static outcome read_round(round_reader *reader, piece_row row, bool shares_row) {
    bool has_brackets = false;
    for (uint32_t i = 0; i < row.count; i++) {
        has_brackets = has_brackets || is_bracketed_block(row, i);
    }
    const uint32_t label = label_piece_count(reader, row);
    const piece_row body = pieces_between(row, label, row.count);
    /* Among bracketed rounds, a short bare row is a remark such as "P3 = P2". */
    const bool is_remark = reader->uses_brackets && !has_brackets &&
                           (body.count < 2 || pieces_naming_states(body) == 0);
    if (is_remark && !row.items[0].names_states) {
        take_label(reader->sheet, pieces_between(row, 0, label));
    }
    if (is_remark || row_mentions(pieces_between(row, 0, label), "unreach") ||
        row_mentions(pieces_between(row, 0, label), "inaccess")) {
        return OUTCOME_OK;
    }
    written_round round = {.at = {row.items[0].at.line, 0},
                           .is_annotated = shares_row || is_annotated(row, label)};
    reader->row_stamp++;
    TRY(has_brackets ? read_bracketed(reader, row, label, &round)
                     : read_bare(reader, body, &round));
    if (round.block_count == 0) {
        return OUTCOME_OK;
    }
    /* Such a first round suggests that blocks are set off in a way that was not seen. */
    const uint32_t all = reader->sheet->states->machine.state_count;
    if (!has_brackets && reader->rounds->count == 0 &&
        (round.blocks[0].count >= all || round.block_count >= all)) {
        TRY(note_assume_first(
            reader->sheet->cx, reader->sheet->notes, "round-assumed", round.at,
            "it is not clear where the blocks of this line end; put each in braces"));
    }
    if (reader->rounds->count == 0) {
        reader->labelled = label > 0;
    }
    const uint32_t number = take_label(reader->sheet, pieces_between(row, 0, label));
    round.number = number != FSM_NONE ? number : reader->pending_number;
    reader->pending_number = FSM_NONE;
    /* In "P1 = {a} P2 = {b}", these are the names of blocks. */
    for (uint32_t i = label; i < row.count; i++) {
        if (follows(row, i + 1, GAP_EQUALS) && round_number(row.items[i].span) != FSM_NONE) {
            round.number = FSM_NONE;
        }
    }
    return keep_round(reader, &round);
}

/* Where the next round on the row begins: at an arrow or a label, before a state comes again. */
static uint32_t end_of_round(round_reader *reader, piece_row row, uint32_t begin) {
    uint32_t boundary = begin;
    reader->row_stamp++;
    for (uint32_t i = begin; i < row.count; i++) {
        const piece *part = &row.items[i];
        if ((part->gap & GAP_ARROW) != 0 || (!part->is_group && follows(row, i + 1, GAP_EQUALS))) {
            boundary = i;
        }
        for (uint32_t j = 0; is_bracketed_block(row, i) && j < part->states.count; j++) {
            uint32_t *seen = &reader->seen_in_row[part->states.states[j].id];
            if (*seen == reader->row_stamp) {
                return boundary > begin ? boundary : row.count;
            }
            *seen = reader->row_stamp;
        }
        boundary = is_bracketed_block(row, i) ? begin : boundary;
    }
    return row.count;
}

static outcome read_row(round_reader *reader, piece_row row) {
    if (is_label_alone(row)) {
        reader->pending_number = take_label(reader->sheet, row);
        return OUTCOME_OK;
    }
    for (uint32_t begin = 0, end; begin < row.count; begin = end) {
        end = end_of_round(reader, row, begin);
        TRY(read_round(reader, pieces_between(row, begin, end), end - begin < row.count));
    }
    return OUTCOME_OK;
}

/* "Minimal DFA:", over the machine that the rounds lead to. */
static bool heads_the_result(piece_row row) {
    bool names_a_state = false;
    for (uint32_t i = 0; i < row.count; i++) {
        names_a_state = names_a_state || row.items[i].is_exact || row.items[i].is_group;
    }
    return row_mentions(row, "minim") && !names_a_state;
}

static bool has_bracketed_block(const worksheet *sheet) {
    for (uint32_t line = 0; line < sheet->cells.row_count; line++) {
        for (uint32_t i = 0; i < sheet->rows[line].count; i++) {
            if (is_bracketed_block(sheet->rows[line], i)) {
                return true;
            }
        }
    }
    return false;
}

static outcome read_rows(worksheet *sheet, written_rounds *rounds) {
    context *cx = sheet->cx;
    const size_t state_count = (size_t)sheet->states->machine.state_count + 1;
    *rounds = (written_rounds){0};
    round_reader reader = {.sheet = sheet,
                           .seen_in_row = NEW_ZEROED(cx, uint32_t, state_count),
                           .seen_in_round = NEW_ZEROED(cx, uint32_t, state_count),
                           .uses_brackets = has_bracketed_block(sheet),
                           .pending_number = FSM_NONE,
                           .rounds = rounds};
    if (reader.seen_in_row == NULL || reader.seen_in_round == NULL) {
        return out_of_memory(cx);
    }
    for (uint32_t line = 0; line < sheet->cells.row_count; line++) {
        const piece_row row = sheet->rows[line];
        if (rounds->count > 0 && line + 1 < sheet->cells.row_count && heads_the_result(row)) {
            break;
        }
        reader.line = line;
        const outcome done = read_row(&reader, row);
        TRY(after_row(sheet, done, row, rounds->count > 0));
    }
    return rounds->count > 0 ? OUTCOME_OK : REFUSE(cx, "no-steps", NOWHERE, "no round was found");
}

/* Says whether there is any. */
static bool find_whole_rounds(const given_states *states, const bool *required,
                              written_rounds *rounds) {
    uint32_t required_count = 0;
    for (uint32_t id = 0; id < states->machine.state_count; id++) {
        required_count += required[id];
    }
    bool found = false;
    for (written_round *round = rounds->items; round < rounds->items + rounds->count; round++) {
        uint32_t held = 0;
        for (uint32_t i = 0; i < round->block_count; i++) {
            for (uint32_t j = 0; j < round->blocks[i].count; j++) {
                const uint32_t id = round->blocks[i].states[j].id;
                held += id < states->machine.state_count && required[id];
            }
        }
        round->is_whole = held == required_count;
        found = found || round->is_whole;
    }
    return found;
}

/* Among whole rounds, a few blocks with words around them are a note on the way. */
static void drop_side_working(worksheet *sheet, written_rounds *rounds) {
    uint32_t kept = 0;
    for (uint32_t i = 0; i < rounds->count; i++) {
        const written_round *round = &rounds->items[i];
        if (round->is_whole || !round->is_annotated) {
            rounds->items[kept++] = *round;
            continue;
        }
        for (uint32_t line = round->first_row; line <= round->last_row; line++) {
            claim_pieces(sheet, sheet->rows[line], ROLE_REMARK);
        }
    }
    rounds->count = kept;
}

/* Of lines with one label, the last is that round: the others are drafts of it. */
static outcome drop_drafts(worksheet *sheet, written_rounds *rounds) {
    uint32_t kept = 0;
    for (uint32_t i = 0; i < rounds->count; i++) {
        const written_round round = rounds->items[i];
        uint32_t slot = round.number != FSM_NONE && round.is_whole ? 0 : kept;
        while (slot < kept && rounds->items[slot].number != round.number) {
            slot++;
        }
        if (slot < kept) {
            TRY(note_assume(sheet->cx, sheet->notes, "round-repeated", rounds->items[slot].at,
                            "line %u has the same label, so this line is not graded",
                            round.at.line));
        }
        rounds->items[slot] = round;
        kept += slot == kept;
    }
    rounds->count = kept;
    return OUTCOME_OK;
}

static outcome read_any_layout(worksheet *sheet, const bool *required, written_rounds *rounds) {
    TRY(move_headed_column(sheet, ANY_OF(MEANS_STATE), TO_FRONT));
    TRY(read_class_table(sheet, rounds));
    if (rounds->count == 0) {
        TRY(turn_columns_of_blocks(sheet));
        TRY(cut_headed_columns(sheet, ANY_OF(MEANS_ROUND), TO_FRONT));
        drop_remarks(sheet);
        TRY(read_rows(sheet, rounds));
    }
    if (find_whole_rounds(sheet->states, required, rounds)) {
        drop_side_working(sheet, rounds);
    }
    return drop_drafts(sheet, rounds);
}

outcome read_rounds(context *cx, const given_states *states, const bool *required,
                    step_answer answer, written_rounds *rounds) {
    worksheet sheet;
    TRY(worksheet_read(cx, states, answer, &sheet));
    const outcome done = read_any_layout(&sheet, required, rounds);
    return worksheet_close(
        &sheet, done,
        format_string(
            cx, "a line for each round, with each block in braces, such as P0 = {%.40s, …} {…}",
            given_state_name(states, (fsm_state){0})));
}
