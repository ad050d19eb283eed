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

static cell name_cell(const table_draft *table, bool of_targets, size_t i) {
    return of_targets ? table->moves[i].target : table->rows[i].label;
}

/* What all the labels share, or all the next states, is style. So is stress on a final state,
 * and on the start if the final states have it too. */
static outcome skip_emphasis(table_draft *table, const state_list *states,
                             const excerpt_list *looks, bool of_targets) {
    const size_t count = of_targets ? table->move_count : table->row_count;
    uint32_t shared = UINT32_MAX;
    for (size_t i = 0; i < count; i++) {
        const cell name = name_cell(table, of_targets, i);
        shared &= is_no_move(text_of(name)) ? UINT32_MAX : look_at(looks, name.at);
    }
    uint32_t of_finals = UINT32_MAX;
    for (size_t r = 0; r < table->row_count; r++) {
        of_finals &=
            table->rows[r].marks.final ? look_at(looks, table->rows[r].label.at) : UINT32_MAX;
    }
    for (size_t i = 0; i < count; i++) {
        const cell name = name_cell(table, of_targets, i);
        fsm_state state = FSM_NO_STATE;
        if ((look_at(looks, name.at) & ~shared) != 0) {
            TRY(state_named(table->cx, states->index, text_of(name), &state));
        }
        if (state.id != FSM_NONE && !states->marks[state.id].final &&
            (!states->marks[state.id].start ||
             (look_at(looks, name.at) & ~shared & ~of_finals) != 0)) {
            TRY(account_skip(&table->book, ROLE_EMPHASIS, name.at, text_of(name)));
        }
    }
    return OUTCOME_OK;
}

typedef enum { NAMED_BY_SET, NAMED_BY_NUMBER, NAMED_BY_LETTER, NAMED_BY_WORD } naming;

/* Three letters in a row, or one of a script that has a character for a word. */
static bool holds_a_word(bytes name) {
    enum { SHORTEST_WORD = 3, FIRST_LETTER_BYTE = 0xC3, SIGN_BYTE = 0xE2 };
    size_t run = 0;
    for (size_t i = 0; i < name.length && run < SHORTEST_WORD; i++) {
        const unsigned char c = (unsigned char)name.data[i];
        if (c > SIGN_BYTE) {
            return true;
        }
        if (is_letter(name.data[i]) || (c >= FIRST_LETTER_BYTE && c != SIGN_BYTE)) {
            run++;
        } else if (is_ascii(name.data[i])) {
            run = 0;
        }
    }
    return run == SHORTEST_WORD;
}

/* {q0,q1}; q1 or 12; A or BCD; and "even" or "(see q1)". */
static naming naming_of(bytes name) {
    bytes inside = name;
    (void)slice_unbracket(&inside);
    const bool has_word = holds_a_word(name) && !slice_made_of(inside, "ABCDEFGH");
    if ((inside.length < name.length && !has_word) || is_empty_set(name)) {
        return NAMED_BY_SET;
    }
    if (has_word || slice_find_any(name, ":=") < name.length) {
        return NAMED_BY_WORD;
    }
    /* The last is the first byte of a subscript. */
    return slice_find_any(name, "0123456789\xE2") < name.length ? NAMED_BY_NUMBER : NAMED_BY_LETTER;
}

/* F is a state's name after A to E, but else more likely heads a list of the final states. */
static bool is_stray(const fsm_machine *machine, uint32_t id, uint32_t neighbour,
                     bool enters_sets) {
    const char *const *names = machine->state_names.items;
    const bytes name = slice_of(names[id]);
    const naming own = naming_of(name);
    if (spells(name, MEANS_DEAD)) {
        return false;
    }
    /* Outside a subset construction, {q0,q1} is more likely two states with the same moves. */
    if (own == NAMED_BY_SET) {
        return !enters_sets && slice_holds(name, ",");
    }
    const bool lacks_moves =
        machine->first_move[id + 1] - machine->first_move[id] < machine->symbols.count;
    return (own != naming_of(slice_of(names[neighbour])) &&
            own != naming_of(slice_of(names[machine->starts.states[0].id]))) ||
           (lacks_moves &&
            (own == NAMED_BY_WORD || slice_find_any(name, " ,;/|*") < name.length)) ||
           (slice_is(name, "F") && !machine->final[id] && machine->state_count < strlen("ABCDEF"));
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
    bool enters_sets = false;
    for (uint32_t id = 0; id < machine->state_count && !enters_sets; id++) {
        enters_sets = entered[id] && opening_bracket(slice_of(machine->state_names.items[id])) > 0;
    }
    uint32_t neighbour = machine->starts.states[0].id;
    for (uint32_t id = 0, noted = 0; id < machine->state_count && noted < MOST_STRAY_ROWS; id++) {
        if (entered[id]) {
            neighbour = id;
        } else if (is_stray(machine, id, neighbour, enters_sets)) {
            noted++;
            TRY(note_assume(cx, &read->notes, "state-assumed", read->state_places[id],
                            "\"%.*s\" is read as the name of a state, though no move leads to it",
                            SLICE_ARGUMENTS(slice_of(machine->state_names.items[id]))));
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

/* "Blank cells stay" or "all other moves go to the start", though it names no state. */
static bool may_fill_gaps(const void *about, bytes written) {
    static const char *const breaks[] = {" ", "-", ",", ".", NULL};
    const fsm_machine *machine = about;
    if (machine->first_move[machine->state_count] >=
        (size_t)machine->state_count * machine->symbols.count) {
        return false;
    }
    bool found = slice_holds(written, " to the start") || slice_holds(written, " to the initial");
    written = slice_strip(written, "(", ")");
    for (bytes word; !found && slice_next_item(&written, breaks, &word);) {
        found = spells(word, MEANS_STAYING);
    }
    return found;
}

outcome close_account(table_draft *table, const state_list *states, const grid *written,
                      const fsm_machine *machine) {
    excerpt_list looks = {0};
    TRY(gather_looks(table->cx, written, &looks));
    if (looks.count > 0) {
        TRY(skip_emphasis(table, states, &looks, false));
        TRY(skip_emphasis(table, states, &looks, true));
    }
    return account_sweep(&table->book, (sweep_terms){states->index, may_fill_gaps, machine},
                         table->notes);
}
