#include "grader/present/lecture/context_free.h"

#include "core/grammar/convert.h"
#include "core/grammar/regular.h"
#include "grader/present/device.h"
#include "grader/present/machine.h"
#include "grader/support/rules.h"

static const sheet no_table = {0};

outcome show_grammar(context *cx, document *steps, const char *title, const char *remark,
                     const fsm_grammar *grammar) {
    if (steps == NULL) {
        return OUTCOME_OK;
    }
    sheet table;
    TRY(grammar_sheet(cx, grammar, &table));
    return document_append(cx, steps, title, remark, table);
}

static outcome show_pda(context *cx, document *steps, const char *title, const char *remark,
                        const fsm_pda *pda) {
    sheet table;
    fsm_names declarations;
    TRY(pda_sheet(cx, pda, &table));
    TRY(pda_declarations(cx, pda, &declarations));
    text whole = text_start(cx);
    text_addf(&whole, "%s (", remark);
    text_add_joined(&whole, declarations, "; ");
    text_add(&whole, ").");
    TRY(text_finish(&whole, &remark));
    return document_append(cx, steps, title, remark, table);
}

outcome show_device_as_read(context *cx, document *steps, fsm_language device) {
    if (steps != NULL && device.pda != NULL) {
        return show_pda(cx, steps, "The PDA as read", "The first symbol pushed ends on top",
                        device.pda);
    }
    return show_grammar(cx, steps, "The grammar as read", "The start variable is first.",
                        device.grammar);
}

outcome grammar_to_automaton(context *cx, const reading *source, document *steps) {
    if (!has_machine(source)) {
        return REFUSE(cx, "wrong-kind", NOWHERE,
                      "this conversion needs a finite automaton, an expression or a regular "
                      "grammar, but this is %s",
                      source->pda != NULL
                          ? device_phrase(source)
                          : "a grammar that is neither right-linear nor left-linear");
    }
    if (steps == NULL) {
        return OUTCOME_OK;
    }
    const bool right = fsm_first_nonlinear_rule(source->grammar, FSM_RIGHT_LINEAR) == FSM_NONE;
    sheet table;
    TRY(machine_sheet(cx, &source->machine, &table));
    return document_append(
        cx, steps, "Variables become states",
        right ? "A rule A → wB reads w from A to B, and a rule A → w reads w from A to a final "
                "state. The start variable is the start state."
              : "A rule A → Bw reads w from B to A, and a rule A → w reads w from a new start "
                "state to A. The start variable is the final state.",
        table);
}

static outcome keep_grammar(context *cx, const fsm_grammar *grammar, converted *made) {
    *made = (converted){.shape = MADE_GRAMMAR,
                        .grammar = fsm_arena_copy(arena_of(cx), grammar, 1, sizeof *grammar)};
    return made->grammar == NULL ? out_of_memory(cx) : OUTCOME_OK;
}

outcome automaton_to_grammar(context *cx, const fsm_machine *machine, document *steps,
                             converted *made) {
    fsm_grammar grammar;
    TRY_CORE(cx, fsm_machine_to_grammar(arena_of(cx), machine, &grammar));
    TRY(show_grammar(cx, steps, "States become variables",
                     "A move from p to q on a gives the rule p → a q, and a final state p gives "
                     "p → ε.",
                     &grammar));
    return keep_grammar(cx, &grammar, made);
}

static outcome show_simple_pda(context *cx, const fsm_pda *pda, document *steps) {
    fsm_pda simple;
    TRY_CORE(cx, fsm_simplify_pda(&cx->work, pda, &simple));
    if (simple.move_count == pda->move_count) {
        return OUTCOME_OK;
    }
    return show_pda(cx, steps, "A simpler PDA",
                    "First make it accept by empty stack, with moves that each pop one symbol and "
                    "push at most two",
                    &simple);
}

outcome device_to_grammar(context *cx, fsm_language source, document *steps, converted *made) {
    if (source.machine != NULL) {
        return automaton_to_grammar(cx, source.machine, steps, made);
    }
    fsm_grammar grammar;
    TRY_CORE(cx, fsm_language_grammar(&cx->work, source, &grammar));
    if (source.pda != NULL && steps != NULL) {
        TRY(show_simple_pda(cx, source.pda, steps));
        TRY(document_append(
            cx, steps, "Triples",
            "The variable [p,X,q] derives what the PDA can read from p to q while it takes X off "
            "the stack. A move from p to r that reads a and replaces X by YZ gives [p,X,q] → a "
            "[r,Y,s] [s,Z,q] for all states s and q. Useless variables are left out.",
            no_table));
    }
    return keep_grammar(cx, &grammar, made);
}

static const char *purpose_of_move(context *cx, const fsm_grammar *grammar, uint32_t index) {
    if (index == 0) {
        return "the start variable";
    }
    if (index > grammar->rule_count + grammar->symbols.count) {
        return "the end";
    }
    if (index > grammar->rule_count) {
        return format_string(cx, "the symbol %s",
                             grammar->symbols.items[index - grammar->rule_count - 1]);
    }
    text rule = text_start(cx);
    rule_add(&rule, grammar, grammar->rules[index - 1]);
    return rule.failed ? NULL : rule.data;
}

static outcome show_moves(context *cx, const fsm_grammar *grammar, const fsm_pda *pda,
                          document *steps) {
    sheet table;
    TRY(sheet_init(cx, (size_t)pda->move_count + 1, 2, &table));
    *sheet_cell(&table, 0, 0) = "for";
    *sheet_cell(&table, 0, 1) = "move";
    text move = text_start(cx);
    for (uint32_t m = 0; m < pda->move_count; m++) {
        const char **row = sheet_cell(&table, (size_t)m + 1, 0);
        row[0] = purpose_of_move(cx, grammar, m);
        move_add(&move, pda, &pda->moves[m]);
        TRY(row[0] == NULL ? out_of_memory(cx) : text_take(&move, &row[1]));
    }
    return document_append(cx, steps, "Rules become moves",
                           "The stack holds what is left of a leftmost derivation. A variable on "
                           "top is replaced by a right side, and a symbol on top must be read.",
                           table);
}

outcome device_to_pda(context *cx, fsm_language source, document *steps, converted *made) {
    if (source.pda != NULL) {
        *made = (converted){.shape = MADE_PDA, .pda = source.pda};
        return OUTCOME_OK;
    }
    TRY(device_to_grammar(cx, source, steps, made));
    const fsm_grammar *grammar = made->grammar;
    fsm_pda *pda = NEW(cx, fsm_pda, 1);
    TRY_CORE(cx, pda == NULL ? FSM_NO_MEMORY : fsm_grammar_to_pda(arena_of(cx), grammar, pda));
    *made = (converted){.shape = MADE_PDA, .pda = pda};
    return steps == NULL ? OUTCOME_OK : show_moves(cx, grammar, pda, steps);
}
