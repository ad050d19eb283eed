/* What shows only beside the finished machine: emphasis that may be a mark, and stray rows. */
#include <stdlib.h>

#include "grader/read/table/stages.h"
#include "grader/read/text/markup.h"

enum { MOST_STRAY_ROWS = 10 };

static int compare_by_place(const void *left, const void *right) {
    return compare_places(((const excerpt *)left)->at, ((const excerpt *)right)->at);
}

/* The emphasis that the splitter recorded, and that which is still in the text. */
static outcome gather_looks(context *cx, const grid *written, excerpt_list *looks) {
    for (size_t i = 0; i < written->emphasis.count; i++) {
        TRY(APPEND(cx, looks->items, looks->count, looks->capacity, written->emphasis.items[i]));
    }
    for (const grid_row *row = written->rows; row < written->rows + written->row_count; row++) {
        for (uint32_t c = 0; c < row->cell_count; c++) {
            const excerpt each = {.at = row->cells[c].at, .look = look_of(text_of(row->cells[c]))};
            TRY(each.look != 0 ? APPEND(cx, looks->items, looks->count, looks->capacity, each)
                               : OUTCOME_OK);
        }
    }
    if (looks->count > 1) {
        qsort(looks->items, looks->count, sizeof *looks->items, compare_by_place);
    }
    return OUTCOME_OK;
}

static uint32_t look_at(const excerpt_list *looks, place at) {
    const excerpt *found =
        bsearch(&(excerpt){.at = at}, looks->items, looks->count, sizeof *found, compare_by_place);
    return found != NULL ? found->look : 0;
}

static cell name_cell(const draft *table, bool of_targets, size_t i) {
    return of_targets ? table->moves[i].target : table->rows[i].label;
}

/* What all the labels share, or all the next states, is style. So is stress on a marked state. */
static outcome skip_emphasis(draft *table, const state_list *states, const excerpt_list *looks,
                             bool of_targets) {
    const size_t count = of_targets ? table->move_count : table->row_count;
    uint32_t shared = UINT32_MAX;
    for (size_t i = 0; i < count; i++) {
        const cell name = name_cell(table, of_targets, i);
        shared &= is_no_move(text_of(name)) ? UINT32_MAX : look_at(looks, name.at);
    }
    for (size_t i = 0; i < count; i++) {
        const cell name = name_cell(table, of_targets, i);
        fsm_state state = FSM_NO_STATE;
        if ((look_at(looks, name.at) & ~shared) != 0) {
            TRY(state_named(table->cx, states->index, text_of(name), &state));
        }
        if (state.id != FSM_NONE && !is_marked(states->marks[state.id])) {
            TRY(account_skip(&table->book, ROLE_EMPHASIS, name.at, text_of(name)));
        }
    }
    return OUTCOME_OK;
}

/* A word, where q1, A and {q0,q1} are not. */
static bool is_wordy(bytes name) {
    const bool plainly_formal = slice_find_any(name, "0123456789_'") < name.length &&
                                slice_find_any(name, " :") == name.length;
    return opening_bracket(name) == 0 && !plainly_formal && !is_empty_set(name) &&
           (slice_characters(name) > 1 || name.length > 2) && !slice_made_of(name, "ABCDEFGH");
}

/* "Akhir,q2" under a table reads as a state that nothing leads to, and that is unlike the rest. */
static outcome note_stray_rows(context *cx, reading *read) {
    const fsm_machine *machine = &read->machine;
    bool *entered = NEW_ZEROED(cx, bool, machine->state_count);
    if (entered == NULL) {
        return out_of_memory(cx);
    }
    for (uint32_t m = 0; m < machine->first_move[machine->state_count]; m++) {
        entered[machine->moves[m].target.id] = true;
    }
    for (uint32_t i = 0; i < machine->starts.count; i++) {
        entered[machine->starts.states[i].id] = true;
    }
    const char *const *names = machine->state_names.items;
    const bool names_are_words = is_wordy(slice_of(names[machine->starts.states[0].id]));
    for (uint32_t id = 0, noted = 0; id < machine->state_count && noted < MOST_STRAY_ROWS; id++) {
        const bytes name = slice_of(entered[id] ? "" : names[id]);
        const uint32_t moves = machine->first_move[id + 1] - machine->first_move[id];
        if (name.length > 0 && is_wordy(name) && !spells(name, MEANS_DEAD) &&
            (!names_are_words || moves < machine->symbols.count)) {
            noted++;
            TRY(note_assume(cx, &read->notes, "state-assumed", read->state_places[id],
                            "\"%.*s\" is read as the name of a state, though no move leads to it",
                            SLICE_ARGUMENTS(name)));
        }
    }
    fsm_arena_discard(arena_of(cx), entered);
    return OUTCOME_OK;
}

outcome note_odd_states(context *cx, reading *read) {
    const fsm_machine *machine = &read->machine;
    TRY(note_stray_rows(cx, read));
    if (machine->kind != FSM_ACCEPTOR || memchr(machine->final, true, machine->state_count)) {
        return OUTCOME_OK;
    }
    return note_assume(cx, &read->notes, "no-final", NOWHERE,
                       "no state is final, so the machine accepts no word; mark each final state "
                       "with *");
}

outcome close_account(draft *table, const state_list *states, const grid *written) {
    excerpt_list looks = {0};
    TRY(gather_looks(table->cx, written, &looks));
    if (looks.count > 0) {
        TRY(skip_emphasis(table, states, &looks, false));
        TRY(skip_emphasis(table, states, &looks, true));
    }
    return account_sweep(&table->book, (sweep_terms){.states = states->index}, table->notes);
}
