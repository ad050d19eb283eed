#include "grader/assess/credit/effort.h"

#include "core/minimize.h"

fsm_status over_alphabet(fsm_workspace *work, const fsm_dfa *minimal, fsm_names alphabet,
                         fsm_dfa *narrowed) {
    if (alphabet.count == minimal->symbols.count) {
        *narrowed = *minimal;
        return FSM_OK;
    }
    const bool is_mealy = minimal->kind == FSM_MEALY;
    const size_t cells = (size_t)minimal->state_count * alphabet.count;
    fsm_state *next = FSM_NEW(&work->arena, fsm_state, cells);
    fsm_output *outputs = FSM_NEW(&work->arena, fsm_output, is_mealy ? cells : 0);
    if (next == NULL || outputs == NULL) {
        return FSM_NO_MEMORY;
    }
    fsm_dfa cut = *minimal;
    cut.symbols = alphabet;
    cut.next = next;
    cut.move_output = is_mealy ? outputs : NULL;
    for (fsm_symbol symbol = {0}; symbol.id < alphabet.count; symbol.id++) {
        const fsm_symbol old = {fsm_alphabet_find(minimal->symbols, alphabet.items[symbol.id])};
        if (old.id == FSM_NONE) {
            return FSM_INCONSISTENT;
        }
        for (fsm_state state = {0}; state.id < minimal->state_count; state.id++) {
            const size_t cell = fsm_dfa_cell(&cut, state, symbol);
            next[cell] = fsm_dfa_next(minimal, state, old);
            if (is_mealy) {
                outputs[cell] = minimal->move_output[fsm_dfa_cell(minimal, state, old)];
            }
        }
    }
    return fsm_minimize(work, &cut, narrowed, NULL);
}

/* A missing move is not a second output, or a blank cell would turn a constant into an effort. */
static bool is_constant(const fsm_output *outputs, size_t count) {
    uint32_t seen = FSM_NONE;
    for (size_t i = 0; i < count; i++) {
        if (outputs[i].id == FSM_NONE) {
            continue;
        }
        if (seen != FSM_NONE && outputs[i].id != seen) {
            return false;
        }
        seen = outputs[i].id;
    }
    return true;
}

const char *empty_effort(const fsm_dfa *minimal) {
    if (minimal->kind == FSM_ACCEPTOR) {
        if (minimal->state_count > 1) {
            return NULL;
        }
        return minimal->final[0] ? "accepts every word" : "accepts no word";
    }
    const size_t states = minimal->state_count;
    const bool constant = minimal->kind == FSM_MOORE
                              ? is_constant(minimal->state_output, states)
                              : is_constant(minimal->move_output, states * minimal->symbols.count);
    return constant ? "always gives the same output" : NULL;
}
