#include "grader/read/grammar/initial_stack.h"

#include "grader/support/slice.h"

static bool is_named(const fsm_interner *names, const char *name) {
    return fsm_interner_find(names, name, strlen(name)) != FSM_NONE;
}

bool stack_word_holds(fsm_stack_word word, uint32_t symbol) {
    for (uint32_t i = 0; i < word.length; i++) {
        if (word.symbols[i].id == symbol) {
            return true;
        }
    }
    return false;
}

/* Whether the machine expects to find the symbol on its stack, and does not put it there itself. */
static bool is_expected(const pda_draft *draft, uint32_t symbol, bool is_jflaps) {
    bool popped = false;
    bool brought = false;
    bool popped_first = false;
    bool brought_first = false;
    for (uint32_t m = 0; m < draft->builder.move_count; m++) {
        const fsm_pda_move *move = &draft->builder.moves[m];
        const bool pops = stack_word_holds(move->pop, symbol);
        const bool brings = !pops && stack_word_holds(move->push, symbol);
        popped |= pops;
        brought |= brings;
        popped_first |= pops && move->from.id == draft->start.id;
        brought_first |= brings && move->from.id == draft->start.id;
    }
    return popped && (is_jflaps || !brought || (popped_first && !brought_first));
}

/*
 * With an empty stack it could never move, so it must expect what one of its first moves pops. Made
 * from a grammar, it pops every variable and symbol there, and expects the start variable.
 */
static uint32_t first_popped(const pda_draft *draft) {
    const fsm_pda_builder *builder = &draft->builder;
    const uint32_t usual_start = fsm_interner_find(&builder->stack_symbols, "S", 1);
    uint32_t first = FSM_NONE;
    bool is_input = true;
    for (uint32_t m = 0; m < builder->move_count; m++) {
        const fsm_pda_move *move = &builder->moves[m];
        if (move->from.id != draft->start.id) {
            continue;
        }
        if (move->pop.length == 0) {
            return FSM_NONE;
        }
        const uint32_t top = move->pop.symbols[0].id;
        const bool pops_input = is_named(&builder->symbols, builder->stack_symbols.items[top]);
        if (first == FSM_NONE || top == usual_start || (is_input && !pops_input)) {
            first = top;
            is_input = pops_input;
        }
    }
    return first;
}

/* The first of the names that the machine expects, or FSM_NONE. */
static uint32_t expected_among(const pda_draft *draft, const char *const *names) {
    for (; *names != NULL; names++) {
        const uint32_t id =
            fsm_interner_find(&draft->builder.stack_symbols, *names, strlen(*names));
        if (id != FSM_NONE &&
            is_expected(draft, id, draft->from_jflap && strcmp(*names, "Z") == 0)) {
            return id;
        }
    }
    return FSM_NONE;
}

/* Books whose stack starts with a symbol have every move pop one. */
static bool always_pops(const pda_draft *draft) {
    for (uint32_t m = 0; m < draft->builder.move_count; m++) {
        if (draft->builder.moves[m].pop.length == 0) {
            return false;
        }
    }
    return true;
}

/* A Z that no move pops matters only to acceptance by empty stack. */
static outcome note_jflap_stack(context *cx, const pda_draft *draft, uint32_t bottom,
                                note_list *notes) {
    const char *name = bottom == FSM_NONE ? "nothing" : draft->builder.stack_symbols.items[bottom];
    if (bottom == FSM_NONE ? draft->acceptance == FSM_BY_FINAL_STATE : strcmp(name, "Z") == 0) {
        return OUTCOME_OK;
    }
    return note_conflict(cx, notes, "stack-assumed", NOWHERE,
                         "the stack is taken to start with %s, but in JFLAP it starts with Z",
                         name);
}

static outcome find_bottom(context *cx, const pda_draft *draft, note_list *notes,
                           uint32_t *bottom) {
    const char *const *names = draft->builder.stack_symbols.items;
    *bottom = expected_among(draft, SPELT("Z", "Z0", "z", "z0"));
    if (draft->from_jflap) {
        return note_jflap_stack(cx, draft, *bottom, notes);
    }
    if (*bottom != FSM_NONE) {
        return OUTCOME_OK;
    }
    *bottom = expected_among(draft, SPELT("⊥", "#", "$"));
    if (*bottom != FSM_NONE) {
        /* Where the stack starts empty, to forget that push is the mistake to be found. */
        return (always_pops(draft) ? note_assume : note_conflict)(
            cx, notes, "stack-assumed", NOWHERE,
            "no move pushes %s, so the stack is taken to start with it", names[*bottom]);
    }
    *bottom = first_popped(draft);
    return *bottom == FSM_NONE
               ? OUTCOME_OK
               : note_assume(
                     cx, notes, "stack-assumed", NOWHERE,
                     "the stack is taken to start with %.40s, which a first move pops; a line "
                     "such as \"stack: Z\" would say so",
                     names[*bottom]);
}

outcome infer_initial_stack(context *cx, const pda_draft *draft, note_list *notes,
                            fsm_stack_word *stack) {
    fsm_stack_symbol *bottom = NEW(cx, fsm_stack_symbol, 1);
    if (bottom == NULL) {
        return out_of_memory(cx);
    }
    TRY(find_bottom(cx, draft, notes, &bottom->id));
    *stack = (fsm_stack_word){bottom->id != FSM_NONE, bottom};
    return OUTCOME_OK;
}
