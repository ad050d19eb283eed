#include "grader/read/steps/path_chains.h"

#include <string.h>

#include "grader/read/steps/keywords.h"

static void link_by_arrows(piece_row row) {
    for (uint32_t i = 0; i < row.count; i++) {
        row.items[i].gap = GAP_ARROW;
    }
}

/* The states of a DFA, or the sets of an NFA, with nothing else among them. */
static bool is_sequence(const worksheet *sheet, piece_row row) {
    const bool deterministic = fsm_is_deterministic(&sheet->names.states->machine);
    for (uint32_t i = 0; i < row.count; i++) {
        const piece *part = &row.items[i];
        if (!part->names_states || (!part->is_group && !deterministic)) {
            return false;
        }
    }
    return row.count > 2;
}

static outcome pieces_between_dashes(worksheet *sheet, const piece *whole, piece_row *found) {
    const char *written = whole->written.text;
    char *spaced = fsm_arena_copy(arena_of(sheet->names.cx), written, strlen(written) + 1, 1);
    if (spaced == NULL) {
        return out_of_memory(sheet->names.cx);
    }
    for (char *dash = strchr(spaced, '-'); dash != NULL; dash = strchr(dash, '-')) {
        *dash = ' ';
    }
    return pieces_of(sheet, &(cell){spaced, whole->written.at}, whole->cell_index, found);
}

/* A row that ends in the whole trace as one piece, after a label at most. */
static outcome open_sequence(worksheet *sheet, piece_row *row) {
    if (row->count == 0 || pieces_naming_states(pieces_between(*row, 0, row->count - 1)) > 0) {
        return OUTCOME_OK;
    }
    const piece *whole = &row->items[row->count - 1];
    piece_row steps = {0};
    if (whole->is_group) {
        TRY(pieces_within(sheet, whole, &steps));
    } else if (!whole->is_exact) {
        TRY(pieces_between_dashes(sheet, whole, &steps));
    }
    if (is_sequence(sheet, steps)) {
        link_by_arrows(steps);
        *row = steps;
    }
    return OUTCOME_OK;
}

/* No run goes on after "no move", so a dash between every two steps is a link. */
static void drop_linking_dashes(piece_row *row) {
    bool alternates = row->count >= 5 && row->count % 2 == 1;
    for (uint32_t i = 0; alternates && i < row->count; i++) {
        const piece *part = &row->items[i];
        alternates = i % 2 == 0 ? part->states.count > 0
                                : !part->is_exact && is_keyword(part->written.text, "- -- – —");
    }
    if (alternates) {
        row->count = row->count / 2 + 1;
        for (size_t i = 0; i < row->count; i++) {
            row->items[i] = row->items[2 * i];
        }
        link_by_arrows(*row);
    }
}

/* The state of a call such as δ(q,abb), if `left` symbols are still to be read in it. */
static outcome state_in_call(worksheet *sheet, const piece *call, uint32_t left,
                             const piece **state) {
    piece_row arguments = {0};
    if (!call->is_group && !call->is_exact) {
        TRY(pieces_within(sheet, call, &arguments));
    }
    bool spelled = false;
    fsm_word rest = {0};
    if (arguments.count == 2 && arguments.items[0].names_states) {
        TRY(try_word(sheet->names.cx, arguments.items[1].written.text,
                     sheet->names.states->machine.symbols, &spelled, &rest));
    }
    *state = spelled && rest.length == left ? &arguments.items[0] : NULL;
    return OUTCOME_OK;
}

/* Each call has one symbol fewer to read, down to the state in which the word ends. */
static outcome open_calls(worksheet *sheet, fsm_word word) {
    piece_row steps = {0, NEW(sheet->names.cx, piece, (size_t)word.length + 1)};
    if (steps.items == NULL) {
        return out_of_memory(sheet->names.cx);
    }
    for (uint32_t line = 0; line < sheet->cells.row_count; line++) {
        const piece_row row = sheet->rows[line];
        for (uint32_t i = 0; i < row.count && steps.count <= word.length; i++) {
            const piece *part = &row.items[i];
            const piece *state;
            TRY(state_in_call(sheet, part, word.length - steps.count, &state));
            if (state == NULL && part->names_states && steps.count > 0) {
                if (steps.count < word.length) {
                    return OUTCOME_OK;
                }
                state = part;
            }
            if (state != NULL) {
                steps.items[steps.count++] = *state;
            }
        }
    }
    link_by_arrows(steps);
    for (uint32_t line = 0; steps.count > 2 && line < sheet->cells.row_count; line++) {
        sheet->rows[line] = line == 0 ? steps : (piece_row){0};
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
        TRY(open_sequence(sheet, &sheet->rows[line]));
        drop_linking_dashes(&sheet->rows[line]);
    }
    return OUTCOME_OK;
}
