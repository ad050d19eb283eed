#include "core/grammar/convert.h"

fsm_status fsm_grammar_to_pda(fsm_arena *arena, const fsm_grammar *grammar, fsm_pda *pda) {
    fsm_pda_builder builder;
    fsm_pda_builder_init(&builder, arena);
    const fsm_state first = fsm_pda_state(&builder, "q0");
    const fsm_state loop = fsm_pda_state(&builder, "q1");
    const fsm_state last = fsm_pda_state(&builder, "q2");
    fsm_pda_mark_final(&builder, last);

    /* The stack symbols are the alphabet, then the variables, then the bottom. */
    const uint32_t first_variable = grammar->symbols.count;
    for (uint32_t i = 0; i < grammar->symbols.count; i++) {
        fsm_pda_symbol(&builder, grammar->symbols.items[i]);
        fsm_pda_stack_symbol(&builder, grammar->symbols.items[i]);
    }
    for (uint32_t v = 0; v < grammar->variables.count; v++) {
        fsm_pda_fresh_stack_symbol(&builder, grammar->variables.items[v]);
    }
    const fsm_stack_symbol opening[] = {{first_variable + grammar->start.id},
                                        fsm_pda_fresh_stack_symbol(&builder, "Z")};
    const fsm_stack_word bottom = {1, &opening[1]};

    fsm_pda_add_move(
        &builder, (fsm_pda_move){.from = first, .pop = bottom, .to = loop, .push = {2, opening}});
    for (uint32_t r = 0; r < grammar->rule_count; r++) {
        const fsm_phrase body = grammar->rules[r].body;
        const fsm_stack_symbol head = {first_variable + grammar->rules[r].head.id};
        fsm_stack_symbol *pushed = FSM_NEW(arena, fsm_stack_symbol, body.length);
        if (pushed == NULL) {
            return FSM_NO_MEMORY;
        }
        for (uint32_t i = 0; i < body.length; i++) {
            pushed[i].id = body.terms[i].id + (body.terms[i].is_variable ? first_variable : 0);
        }
        fsm_pda_add_move(&builder, (fsm_pda_move){.from = loop,
                                                  .pop = {1, &head},
                                                  .to = loop,
                                                  .push = {body.length, pushed}});
    }
    for (fsm_symbol symbol = {0}; symbol.id < grammar->symbols.count; symbol.id++) {
        const fsm_stack_symbol same = {symbol.id};
        fsm_pda_add_move(
            &builder,
            (fsm_pda_move){.from = loop, .read = {1, &symbol}, .pop = {1, &same}, .to = loop});
    }
    fsm_pda_add_move(&builder, (fsm_pda_move){.from = loop, .pop = bottom, .to = last});
    return fsm_pda_finish(&builder, first, bottom, pda);
}
