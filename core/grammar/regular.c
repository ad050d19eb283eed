#include "core/grammar/regular.h"

#include "core/builder.h"
#include "core/internal/renaming.h"

uint32_t fsm_first_nonlinear_rule(const fsm_grammar *grammar, fsm_linearity side) {
    for (uint32_t r = 0; r < grammar->rule_count; r++) {
        const fsm_phrase body = grammar->rules[r].body;
        for (uint32_t i = 0; i < body.length; i++) {
            if (body.terms[i].is_variable && i != (side == FSM_LEFT_LINEAR ? 0 : body.length - 1)) {
                return r;
            }
        }
    }
    return FSM_NONE;
}

bool fsm_grammar_is_regular(const fsm_grammar *grammar) {
    return fsm_first_nonlinear_rule(grammar, FSM_RIGHT_LINEAR) == FSM_NONE ||
           fsm_first_nonlinear_rule(grammar, FSM_LEFT_LINEAR) == FSM_NONE;
}

typedef struct {
    fsm_builder builder;
    fsm_interner names;
    /* Where a rule without a variable ends, or begins if it is left-linear. Made on demand. */
    fsm_state outer;
    uint32_t inner_count;
} automaton_draft;

static fsm_state add_state(automaton_draft *draft, const char *name) {
    const uint32_t id = fsm_intern_fresh(&draft->names, NULL, name);
    draft->builder.failed |= id == FSM_NONE;
    return fsm_builder_state(&draft->builder, id == FSM_NONE ? name : draft->names.items[id]);
}

static void add_path(automaton_draft *draft, fsm_state from, fsm_phrase symbols, fsm_state to) {
    if (symbols.length == 0) {
        fsm_builder_move(&draft->builder, from, FSM_EPSILON, to);
    }
    for (uint32_t i = 0; i < symbols.length; i++) {
        fsm_state next = to;
        if (i + 1 < symbols.length) {
            next = add_state(draft, fsm_number_name('q', ++draft->inner_count).text);
        }
        fsm_builder_move(&draft->builder, from, (fsm_symbol){symbols.terms[i].id}, next);
        from = next;
    }
}

static void add_right_linear(automaton_draft *draft, const fsm_rule *rule) {
    const fsm_state head = {rule->head.id};
    const fsm_phrase body = rule->body;
    if (body.length == 0) {
        fsm_builder_mark_final(&draft->builder, head);
    } else if (body.terms[body.length - 1].is_variable) {
        add_path(draft, head, (fsm_phrase){body.length - 1, body.terms},
                 (fsm_state){body.terms[body.length - 1].id});
    } else {
        if (draft->outer.id == FSM_NONE) {
            draft->outer = add_state(draft, "qf");
            fsm_builder_mark_final(&draft->builder, draft->outer);
        }
        add_path(draft, head, body, draft->outer);
    }
}

static void add_left_linear(automaton_draft *draft, const fsm_rule *rule) {
    const fsm_state head = {rule->head.id};
    const fsm_phrase body = rule->body;
    if (body.length > 0 && body.terms[0].is_variable) {
        add_path(draft, (fsm_state){body.terms[0].id},
                 (fsm_phrase){body.length - 1, body.terms + 1}, head);
    } else {
        add_path(draft, draft->outer, body, head);
    }
}

fsm_status fsm_grammar_to_machine(fsm_arena *arena, const fsm_grammar *grammar,
                                  fsm_machine *machine) {
    if (!fsm_grammar_is_regular(grammar)) {
        return FSM_WRONG_KIND;
    }
    automaton_draft draft = {.names = {.arena = arena}, .outer = FSM_NO_STATE};
    fsm_builder_init(&draft.builder, arena, FSM_ACCEPTOR);
    for (uint32_t i = 0; i < grammar->symbols.count; i++) {
        fsm_builder_symbol(&draft.builder, grammar->symbols.items[i]);
    }
    for (uint32_t v = 0; v < grammar->variables.count; v++) {
        add_state(&draft, grammar->variables.items[v]);
    }
    const fsm_state start = {grammar->start.id};
    const bool right_linear = fsm_first_nonlinear_rule(grammar, FSM_RIGHT_LINEAR) == FSM_NONE;
    if (right_linear) {
        fsm_builder_mark_start(&draft.builder, start);
    } else {
        draft.outer = add_state(&draft, "q0");
        fsm_builder_mark_start(&draft.builder, draft.outer);
        fsm_builder_mark_final(&draft.builder, start);
    }
    for (uint32_t r = 0; r < grammar->rule_count; r++) {
        (right_linear ? add_right_linear : add_left_linear)(&draft, &grammar->rules[r]);
    }
    return fsm_builder_finish(&draft.builder, machine);
}

static void add_rules_of_state(fsm_grammar_builder *builder, const fsm_machine *machine,
                               fsm_variable state) {
    for (uint32_t m = machine->first_move[state.id]; m < machine->first_move[state.id + 1]; m++) {
        const fsm_move move = machine->moves[m];
        const fsm_element terms[] = {fsm_symbol_element(move.symbol), {true, move.target.id}};
        const bool reads = move.symbol.id != FSM_EPSILON.id;
        fsm_grammar_rule(builder, state,
                         reads ? (fsm_phrase){2, terms} : (fsm_phrase){1, terms + 1});
    }
    if (machine->final[state.id]) {
        fsm_grammar_rule(builder, state, (fsm_phrase){0});
    }
}

fsm_status fsm_machine_to_grammar(fsm_arena *arena, const fsm_machine *machine,
                                  fsm_grammar *grammar) {
    if (machine->kind != FSM_ACCEPTOR) {
        return FSM_WRONG_KIND;
    }
    fsm_grammar_builder builder;
    fsm_grammar_builder_init(&builder, arena);
    fsm_grammar_alphabet(&builder, machine->symbols);
    for (uint32_t s = 0; s < machine->state_count; s++) {
        const fsm_numbered_name number = fsm_number_name('q', s);
        const bool named = s < machine->state_names.count;
        fsm_grammar_fresh_variable(&builder, named ? machine->state_names.items[s] : number.text);
    }
    fsm_variable start = {machine->starts.states[0].id};
    if (machine->starts.count > 1) {
        start = fsm_grammar_fresh_variable(&builder, "S");
        for (uint32_t i = 0; i < machine->starts.count; i++) {
            const fsm_element first = {true, machine->starts.states[i].id};
            fsm_grammar_rule(&builder, start, (fsm_phrase){1, &first});
        }
    }
    for (fsm_variable state = {0}; state.id < machine->state_count; state.id++) {
        add_rules_of_state(&builder, machine, state);
    }
    return fsm_grammar_finish(&builder, start, grammar);
}
