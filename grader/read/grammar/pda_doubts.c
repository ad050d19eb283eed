#include "grader/read/grammar/pda_doubts.h"

#include "grader/read/grammar/initial_stack.h"
#include "grader/support/slice.h"

/* A move that pops a symbol and pushes it again brings none. */
typedef struct {
    bool is_popped;
    bool is_brought;
    place at;
} stack_use;

static void record_move(const fsm_pda_move *move, place at, stack_use *uses) {
    for (uint32_t i = 0; i < move->pop.length; i++) {
        uses[move->pop.symbols[i].id].is_popped = true;
        uses[move->pop.symbols[i].id].at = at;
    }
    for (uint32_t i = 0; i < move->push.length; i++) {
        const uint32_t id = move->push.symbols[i].id;
        uses[id].is_brought |= !stack_word_holds(move->pop, id);
        uses[id].at = at;
    }
}

static outcome doubt_stack_symbols(context *cx, const reading *read, note_list *notes) {
    const fsm_pda *pda = read->pda;
    stack_use *uses = NEW_ZEROED(cx, stack_use, pda->stack_symbols.count);
    if (uses == NULL) {
        return out_of_memory(cx);
    }
    for (uint32_t m = pda->move_count; m-- > 0;) {
        record_move(&pda->moves[m], read->rule_places[m], uses);
    }
    for (uint32_t i = 0; i < pda->initial_stack.length; i++) {
        uses[pda->initial_stack.symbols[i].id] = (stack_use){true, true, NOWHERE};
    }
    for (uint32_t id = 0; id < pda->stack_symbols.count; id++) {
        const char *name = pda->stack_symbols.items[id];
        /* To forget the bottom mark is a common mistake, and no misreading. */
        const bool is_bottom_mark = strcmp(name, "$") == 0 || name[0] == 'Z';
        if (!uses[id].is_brought || (!uses[id].is_popped && !is_bottom_mark)) {
            return note_assume(cx, notes, "stack-symbol-assumed", uses[id].at,
                               "\"%.40s\" is read as a stack symbol, but no move %s", name,
                               uses[id].is_brought ? "pops it" : "puts it on the stack");
        }
    }
    return OUTCOME_OK;
}

static outcome doubt_symbols(context *cx, const reading *read, fsm_names alphabet,
                             note_list *notes) {
    const fsm_pda *pda = read->pda;
    for (uint32_t m = 0; alphabet.count > 0 && m < pda->move_count; m++) {
        for (uint32_t i = 0; i < pda->moves[m].read.length; i++) {
            const char *name = pda->symbols.items[pda->moves[m].read.symbols[i].id];
            if (fsm_alphabet_find(alphabet, name) == FSM_NONE) {
                return note_assume(cx, notes, "symbol-assumed", read->rule_places[m],
                                   "\"%.40s\" is not in the alphabet, but is read as a symbol",
                                   name);
            }
        }
    }
    return OUTCOME_OK;
}

/* A spreadsheet or a phone capitalises a name, and O is typed for 0. */
static outcome doubt_states(context *cx, fsm_names states, note_list *notes) {
    fsm_interner folded = {.arena = arena_of(cx)};
    for (uint32_t id = 0; id < states.count; id++) {
        const size_t length = strlen(states.items[id]);
        char *key = fsm_arena_string(arena_of(cx), states.items[id], length);
        for (size_t i = 0; key != NULL && i < length; i++) {
            const char digit = digit_like((char)(key[i] == 'o' ? 'O' : key[i]));
            key[i] = (char)(i > 0 && digit != '\0' ? digit : lower_case(key[i]));
        }
        const uint32_t first = key == NULL ? FSM_NONE : fsm_intern(&folded, key, length);
        if (first == FSM_NONE) {
            return out_of_memory(cx);
        }
        if (first < id) {
            return note_assume(cx, notes, "state-assumed", NOWHERE,
                               "\"%.40s\" and \"%.40s\" are read as two states",
                               states.items[first], states.items[id]);
        }
    }
    return OUTCOME_OK;
}

outcome doubt_pda_names(context *cx, const reading *read, fsm_names alphabet, note_list *notes) {
    TRY(doubt_symbols(cx, read, alphabet, notes));
    TRY(doubt_stack_symbols(cx, read, notes));
    return doubt_states(cx, read->pda->states, notes);
}
