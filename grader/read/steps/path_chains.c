#include "grader/read/steps/layouts.h"

static void link_by_arrows(piece_row row) {
    for (uint32_t i = 0; i < row.count; i++) {
        row.items[i].gap = GAP_ARROW;
    }
}

/* The states of a DFA, or the sets of an NFA, with nothing else among them. */
static bool is_sequence(const worksheet *sheet, piece_row row) {
    const bool deterministic = fsm_is_deterministic(&sheet->states->machine);
    for (uint32_t i = 0; i < row.count; i++) {
        if (!row.items[i].names_states || (!row.items[i].is_group && !deterministic)) {
            return false;
        }
    }
    return row.count > 2;
}

/* q0q1q1 or ABB, if that makes a step for each symbol. Where two names fit, the longer is meant. */
static piece_row names_run_together(worksheet *sheet, const piece *whole, fsm_word word) {
    piece_row steps = {0, NEW(sheet->cx, piece, (size_t)word.length + 1)};
    bytes rest = whole->span;
    while (steps.items != NULL && rest.length > 0 && steps.count <= word.length) {
        size_t length =
            rest.length < sheet->states->longest_name ? rest.length : sheet->states->longest_name;
        while (length > 1 && given_state_named(sheet->states, rest.data, length).id == FSM_NONE) {
            length--;
        }
        steps.items[steps.count++] = piece_of(sheet, slice_between(rest, 0, length), whole->at);
        rest = slice_from(rest, length);
    }
    return rest.length == 0 && steps.count > word.length ? steps : (piece_row){0};
}

/* A row that ends in the whole trace as one piece, after a label at most. */
static void open_sequence(worksheet *sheet, piece_row *row, fsm_word word) {
    if (row->count == 0 || pieces_naming_states(pieces_between(*row, 0, row->count - 1)) > 0) {
        return;
    }
    const piece *whole = &row->items[row->count - 1];
    piece_row steps = {0};
    if (whole->is_group) {
        steps = pieces_within(sheet, whole);
    } else if (!whole->is_exact && slice_holds(whole->span, "-")) {
        sheet->extra_gap = '-';
        steps = pieces_of(sheet, whole);
        sheet->extra_gap = '\0';
    } else if (!whole->is_exact && !is_input(sheet, whole)) {
        steps = names_run_together(sheet, whole, word);
    }
    if (is_sequence(sheet, steps)) {
        link_by_arrows(steps);
        *row = steps;
    }
}

/* No run goes on after "no move", so a dash between every two steps is a link. */
static void drop_linking_dashes(piece_row *row) {
    bool alternates = row->count >= 5 && row->count % 2 == 1;
    for (uint32_t i = 0; alternates && i < row->count; i++) {
        alternates =
            i % 2 == 0 ? row->items[i].states.count > 0 : means(*row, i, ANY_OF(MEANS_BLOT));
    }
    if (alternates) {
        row->count = row->count / 2 + 1;
        for (size_t i = 0; i < row->count; i++) {
            row->items[i] = row->items[2 * i];
        }
        link_by_arrows(*row);
    }
}

/* The state of a call such as δ(q,abb), if `left` symbols are still to be read in it; else NULL. */
static const piece *state_in_call(worksheet *sheet, const piece *call, uint32_t left) {
    const piece_row arguments =
        call->is_group || call->is_exact ? (piece_row){0} : pieces_within(sheet, call);
    fsm_word rest;
    const bool fits =
        arguments.count == 2 && arguments.items[0].names_states &&
        spells_word(sheet, arguments.items[1].text, sheet->states->machine.symbols, &rest) &&
        rest.length == left;
    return fits ? &arguments.items[0] : NULL;
}

/* Each call has one symbol fewer to read, down to the state in which the word ends. */
static outcome open_calls(worksheet *sheet, fsm_word word) {
    piece_row steps = {0, NEW(sheet->cx, piece, (size_t)word.length + 1)};
    piece_row calls = {0, NEW(sheet->cx, piece, (size_t)word.length + 2)};
    if (steps.items == NULL || calls.items == NULL) {
        return out_of_memory(sheet->cx);
    }
    for (uint32_t line = 0; line < sheet->cells.row_count; line++) {
        const piece_row row = sheet->rows[line];
        for (uint32_t i = 0; i < row.count && calls.count <= word.length + 1; i++) {
            const piece *part = &row.items[i];
            if (steps.count > word.length) {
                /* δ(q,ε) = q says the last state once more. */
                if (follows(row, i, GAP_EQUALS) &&
                    state_sets_equal(part->states, steps.items[word.length].states)) {
                    calls.items[calls.count++] = *part;
                }
                continue;
            }
            const piece *state = state_in_call(sheet, part, word.length - steps.count);
            if (state == NULL && part->names_states && steps.count > 0) {
                if (steps.count < word.length) {
                    return OUTCOME_OK;
                }
                state = part;
            }
            if (state != NULL) {
                steps.items[steps.count++] = *state;
                calls.items[calls.count++] = *part;
            }
        }
    }
    if (steps.count > 2) {
        link_by_arrows(steps);
        claim_pieces(sheet, calls, ROLE_LEGEND);
        memset(sheet->rows, 0, sheet->cells.row_count * sizeof *sheet->rows);
        sheet->rows[0] = steps;
    }
    return OUTCOME_OK;
}

outcome open_chains(worksheet *sheet, fsm_word word) {
    TRY(open_calls(sheet, word));
    uint32_t naming_rows = 0;
    for (uint32_t line = 0; line < sheet->cells.row_count; line++) {
        naming_rows += pieces_naming_states(sheet->rows[line]) > 0;
    }
    for (uint32_t line = 0; naming_rows <= 1 && line < sheet->cells.row_count; line++) {
        open_sequence(sheet, &sheet->rows[line], word);
        drop_linking_dashes(&sheet->rows[line]);
    }
    return OUTCOME_OK;
}
