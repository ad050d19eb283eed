#include "grader/support/rules.h"

#include "grader/support/words.h"

enum { STEPS_AT_EACH_END = 8 };

const char *const acceptance_names[FSM_BY_EMPTY_STACK + 1] = {
    [FSM_BY_FINAL_STATE] = "final-state", [FSM_BY_EMPTY_STACK] = "empty-stack"};
const char *const acceptance_phrases[FSM_BY_EMPTY_STACK + 1] = {
    [FSM_BY_FINAL_STATE] = "final state", [FSM_BY_EMPTY_STACK] = "empty stack"};

static const char **room_for_names(text *out, uint32_t count) {
    const char **names = NEW(out->cx, const char *, count);
    out->failed |= names == NULL;
    return names;
}

static void add_names(text *out, const char *const *names, uint32_t count) {
    if (count == 0) {
        text_add(out, "ε");
    } else if (names != NULL) {
        word_add(out, (fsm_names){count, names});
    }
}

void phrase_add(text *out, const fsm_grammar *grammar, fsm_phrase phrase) {
    const char **names = room_for_names(out, phrase.length);
    for (uint32_t i = 0; names != NULL && i < phrase.length; i++) {
        names[i] = fsm_element_name(grammar, phrase.terms[i]);
    }
    add_names(out, names, phrase.length);
}

void rule_add(text *out, const fsm_grammar *grammar, fsm_rule rule) {
    text_add(out, grammar->variables.items[rule.head.id]);
    text_add(out, " → ");
    phrase_add(out, grammar, rule.body);
}

void stack_word_add(text *out, const fsm_pda *pda, fsm_stack_word word) {
    const char **names = room_for_names(out, word.length);
    for (uint32_t i = 0; names != NULL && i < word.length; i++) {
        names[i] = pda->stack_symbols.items[word.symbols[i].id];
    }
    add_names(out, names, word.length);
}

void input_word_add(text *out, const fsm_pda *pda, fsm_word word) {
    const char **names = room_for_names(out, word.length);
    for (uint32_t i = 0; names != NULL && i < word.length; i++) {
        names[i] = pda->symbols.items[word.symbols[i].id];
    }
    add_names(out, names, word.length);
}

void move_add(text *out, const fsm_pda *pda, const fsm_pda_move *move) {
    text_addf(out, "δ(%s, ", pda->states.items[move->from.id]);
    input_word_add(out, pda, move->read);
    text_add(out, ", ");
    stack_word_add(out, pda, move->pop);
    text_addf(out, ") ∋ (%s, ", pda->states.items[move->to.id]);
    stack_word_add(out, pda, move->push);
    text_add_char(out, ')');
}

static void add_configuration(text *out, const fsm_pda *pda, fsm_names spelling,
                              fsm_configuration now) {
    const uint32_t left = spelling.count - now.position;
    text_addf(out, "(%s, ", pda->states.items[now.state.id]);
    add_names(out, left > 0 ? spelling.items + now.position : NULL, left);
    text_add(out, ", ");
    stack_word_add(out, pda, now.stack);
    text_add_char(out, ')');
}

void configuration_add(text *out, const fsm_pda *pda, fsm_word word, fsm_configuration now) {
    fsm_names spelling;
    if (fsm_spell(arena_of(out->cx), pda->symbols, word, &spelling) != FSM_OK) {
        out->failed = true;
        return;
    }
    add_configuration(out, pda, spelling, now);
}

static outcome derive_word(context *cx, const fsm_grammar *grammar, fsm_word word,
                           word_working *working) {
    fsm_parse_result parsed;
    TRY_CORE(cx, fsm_parse(&cx->work, grammar, word, &parsed));
    *working = (word_working){
        .accepted = parsed.tree_count > 0, .arrow = " ⇒ ", .is_ambiguous = parsed.tree_count > 1};
    if (!working->accepted) {
        return OUTCOME_OK;
    }
    fsm_derivation derivation;
    TRY_CORE(cx, fsm_derive(&cx->work, grammar, parsed.trees[0], FSM_LEFTMOST, &derivation));
    const char **steps = NEW(cx, const char *, (size_t)derivation.step_count + 1);
    if (steps == NULL) {
        return out_of_memory(cx);
    }
    text step = text_start(cx);
    for (uint32_t i = 0; i <= derivation.step_count; i++) {
        phrase_add(&step, grammar, derivation.forms[i]);
        TRY(text_take(&step, &steps[i]));
    }
    working->steps = (fsm_names){derivation.step_count + 1, steps};
    working->used = derivation.rules;
    working->derivation = derivation;
    return OUTCOME_OK;
}

static outcome run_word(context *cx, const fsm_pda *pda, fsm_word word, fsm_names spelling,
                        word_working *working) {
    fsm_pda_run run;
    const fsm_configuration *configurations;
    TRY_CORE(cx, fsm_run_pda(&cx->work, pda, word, &run));
    TRY_CORE(cx, fsm_replay_pda(&cx->work, pda, word, run, &configurations));
    const char **steps = NEW(cx, const char *, (size_t)run.move_count + 1);
    if (steps == NULL) {
        return out_of_memory(cx);
    }
    text step = text_start(cx);
    for (uint32_t i = 0; i <= run.move_count; i++) {
        add_configuration(&step, pda, spelling, configurations[i]);
        TRY(text_take(&step, &steps[i]));
    }
    *working = (word_working){.accepted = run.accepted,
                              .steps = {run.move_count + 1, steps},
                              .arrow = " ⊢ ",
                              .used = run.moves,
                              .configurations = configurations};
    return OUTCOME_OK;
}

outcome work_out_word(context *cx, fsm_language device, fsm_names spelling, word_working *working) {
    fsm_word word;
    TRY_CORE(cx, fsm_word_from_names(arena_of(cx), fsm_language_symbols(device), spelling, &word));
    return device.pda != NULL ? run_word(cx, device.pda, word, spelling, working)
                              : derive_word(cx, device.grammar, word, working);
}

void working_add(text *out, const word_working *working) {
    const fsm_names steps = working->steps;
    for (uint32_t i = 0; i < steps.count; i++) {
        text_add(out, i > 0 ? working->arrow : "");
        if (i == STEPS_AT_EACH_END && steps.count > 2 * STEPS_AT_EACH_END + 1) {
            text_add(out, "…");
            i = steps.count - STEPS_AT_EACH_END - 1;
        } else {
            text_add(out, steps.items[i]);
        }
    }
}
