#include "grader/read/regex/set_operators.h"

#include <stdlib.h>

#include "core/builder.h"
#include "core/combine.h"
#include "core/minimize.h"
#include "grader/support/text.h"

/* No real symbol starts with this byte, which UTF-8 never uses. The DFA's index follows it. */
#define STAND_IN "\xff"

struct embedded_dfa {
    fsm_dfa minimal;
};

static void splice(fsm_builder *builder, const fsm_dfa *dfa, fsm_state from, fsm_state to) {
    const fsm_state dead = fsm_dfa_dead_state(dfa);
    const uint32_t first = builder->state_count;
    fsm_builder_move(builder, from, FSM_EPSILON, (fsm_state){first + dfa->start.id});
    for (fsm_state state = {0}; state.id < dfa->state_count; state.id++) {
        const fsm_state copy = fsm_builder_state(builder, NULL);
        if (dfa->final[state.id]) {
            fsm_builder_move(builder, copy, FSM_EPSILON, to);
        }
        for (fsm_symbol symbol = {0}; symbol.id < dfa->symbols.count; symbol.id++) {
            const fsm_state next = fsm_dfa_next(dfa, state, symbol);
            if (next.id != dead.id) {
                fsm_builder_move(builder, copy,
                                 fsm_builder_symbol(builder, dfa->symbols.items[symbol.id]),
                                 (fsm_state){first + next.id});
            }
        }
    }
}

static fsm_status splice_all(fsm_workspace *work, const embedded_dfas *embedded,
                             const fsm_machine *outline, fsm_machine *machine) {
    /* The stand-ins sort last, so the real symbols keep their ids. */
    fsm_machine model = *outline;
    model.symbols.count -= (uint32_t)embedded->count;
    fsm_builder builder;
    fsm_builder_init_like(&builder, &work->arena, &model);
    for (uint32_t i = 0; i < outline->state_count; i++) {
        const fsm_state state = fsm_builder_state(&builder, NULL);
        if (outline->final[i]) {
            fsm_builder_mark_final(&builder, state);
        }
    }
    fsm_builder_mark_start(&builder, outline->starts.states[0]);
    for (fsm_state state = {0}; state.id < outline->state_count; state.id++) {
        for (uint32_t m = outline->first_move[state.id]; m < outline->first_move[state.id + 1];
             m++) {
            const fsm_move move = outline->moves[m];
            if (move.symbol.id == FSM_NONE || move.symbol.id < model.symbols.count) {
                fsm_builder_move(&builder, state, move.symbol, move.target);
                continue;
            }
            const size_t index = strtoul(outline->symbols.items[move.symbol.id] + 1, NULL, 10);
            splice(&builder, &embedded->items[index].minimal, state, move.target);
            if (builder.state_count > work->limits.max_states) {
                return FSM_TOO_MANY_STATES;
            }
            if (builder.move_count > work->limits.max_steps) {
                return FSM_TOO_MANY_STEPS;
            }
        }
    }
    return fsm_builder_finish(&builder, machine);
}

outcome term_to_machine(lexer *lex, const embedded_dfas *embedded, fsm_term term,
                        fsm_machine *machine) {
    context *cx = lex->cx;
    /* ε and ∅ name no symbol, but they are answers over the question's alphabet all the same. */
    const fsm_interner *symbols = lex->symbols.count > 0 ? &lex->symbols : &lex->alphabet;
    TRY_CORE(cx, fsm_regex_to_machine(&cx->work, &lex->regex, term,
                                      (fsm_names){symbols->count, symbols->items}, machine));
    const fsm_machine outline = *machine;
    return embedded->count == 0 ? OUTCOME_OK
                                : from_core(cx, splice_all(&cx->work, embedded, &outline, machine));
}

static outcome term_to_dfa(lexer *lex, embedded_dfas *embedded, fsm_term term, fsm_dfa *minimal) {
    context *cx = lex->cx;
    fsm_machine machine;
    TRY(term_to_machine(lex, embedded, term, &machine));
    TRY_CORE(cx, fsm_canonical(&cx->work, &machine, minimal));
    embedded->steps += (uint64_t)machine.first_move[machine.state_count] + lex->regex.count +
                       (uint64_t)minimal->state_count * minimal->symbols.count;
    return from_core(cx, embedded->steps > cx->limits.steps ? FSM_TOO_MANY_STEPS : FSM_OK);
}

outcome intersect_terms(lexer *lex, embedded_dfas *embedded, fsm_term kept, fsm_term other,
                        bool without, fsm_term *result) {
    context *cx = lex->cx;
    fsm_dfa left;
    fsm_dfa right;
    fsm_dfa product;
    TRY(term_to_dfa(lex, embedded, kept, &left));
    TRY(term_to_dfa(lex, embedded, other, &right));
    TRY_CORE(cx, fsm_combine_dfas(&cx->work, &left, &right,
                                  without ? FSM_DIFFERENCE : FSM_INTERSECTION, &product));
    embedded->items = fsm_arena_grow(arena_of(cx), embedded->items, &embedded->capacity,
                                     embedded->count + 1, sizeof *embedded->items);
    const char *name = format_string(cx, STAND_IN "%zu", embedded->count);
    if (embedded->items == NULL || name == NULL) {
        return out_of_memory(cx);
    }
    TRY_CORE(cx,
             fsm_minimize(&cx->work, &product, &embedded->items[embedded->count].minimal, NULL));
    embedded->count++;
    return symbol_term(lex, slice_of(name), result);
}
