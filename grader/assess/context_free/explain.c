#include "grader/assess/context_free/explain.h"

#include "core/grammar/analysis.h"
#include "grader/assess/credit/credit.h"
#include "grader/assess/feedback/counterexamples.h"
#include "grader/support/rules.h"
#include "grader/support/words.h"

enum { MOST_VARIABLES_NOTED = 3 };

static outcome push_text(context *cx, note_list *notes, note added, text *message) {
    TRY(text_finish(message, &added.message));
    return note_push(cx, notes, added);
}

/* The verdict is in by now, so a limit only costs the working. */
static outcome note_working(context *cx, const reading *answer, witness *found, note_list *notes) {
    if (device_of(answer) == DEVICE_MACHINE) {
        return OUTCOME_OK;
    }
    word_working working = {0};
    const outcome status = work_out_word(cx, language_of(answer), found->word, &working);
    if (status != OUTCOME_OK || working.steps.count == 0) {
        return status == OUTCOME_OVER_LIMIT ? OUTCOME_OK : status;
    }
    text sentence = text_start(cx);
    if (working.accepted) {
        found->steps = working.steps;
        text_add(&sentence, answer->pda != NULL ? "it runs " : "it derives ");
    } else {
        text_add(&sentence, "no run gets further than ");
    }
    working_add(&sentence, &working);
    return push_text(cx, notes, (note){.code = PATH_NOTE, .level = FEEDBACK_COUNTEREXAMPLE},
                     &sentence);
}

static outcome note_word(context *cx, const char *code, witness *found, result *verdict) {
    const reading *answer = verdict->answer;
    note sentence = {.code = code, .level = FEEDBACK_COUNTEREXAMPLE};
    TRY(word_verdict_sentence(cx, answer, found, &sentence.message));
    TRY(note_push(cx, &verdict->notes, sentence));
    return note_working(cx, answer, found, &verdict->notes);
}

outcome word_verdict_sentence(context *cx, const reading *answer, const witness *found,
                              const char **sentence) {
    if (answer->grammar == NULL) {
        return witness_sentence(cx, found, subject_for(answer), sentence);
    }
    text out = text_start(cx);
    text_add(&out, found->should_accept ? "your grammar cannot derive " : "your grammar derives ");
    word_add_quoted(&out, found->word);
    text_add(&out, found->should_accept ? ", but it should" : ", but it should not");
    return text_finish(&out, sentence);
}

outcome explain_words(context *cx, const listed_comparison *found, result *verdict) {
    verdict->counterexample = found->counterexample;
    verdict->wrongly_accepted = found->wrongly_accepted;
    verdict->wrongly_rejected = found->wrongly_rejected;
    TRY(note_word(cx, "counterexample", found->counterexample, verdict));
    const bool accepts_other = found->counterexample->should_accept;
    witness *other = accepts_other ? found->wrongly_accepted : found->wrongly_rejected;
    if (other == NULL) {
        return OUTCOME_OK;
    }
    return note_word(cx, accepts_other ? "wrongly-accepted" : "wrongly-rejected", other, verdict);
}

typedef struct {
    bool has_rule;
    bool is_reached;
    /* Its first rule, or without one the first that uses it. */
    place at;
} variable_facts;

static void mark_reached(const fsm_grammar *grammar, const fsm_rule_index *index, uint32_t *queue,
                         variable_facts *facts) {
    queue[0] = grammar->start.id;
    facts[grammar->start.id].is_reached = true;
    for (uint32_t done = 0, count = 1; done < count; done++) {
        for (uint32_t i = index->first[queue[done]]; i < index->first[queue[done] + 1]; i++) {
            const fsm_phrase body = grammar->rules[index->rules[i]].body;
            for (uint32_t k = 0; k < body.length; k++) {
                if (body.terms[k].is_variable && !facts[body.terms[k].id].is_reached) {
                    facts[body.terms[k].id].is_reached = true;
                    queue[count++] = body.terms[k].id;
                }
            }
        }
    }
}

static void place_variables(const reading *answer, variable_facts *facts) {
    const fsm_grammar *grammar = answer->grammar;
    for (uint32_t r = grammar->rule_count; r-- > 0;) {
        const fsm_rule *rule = &grammar->rules[r];
        const place at = answer->rule_places != NULL ? answer->rule_places[r] : NOWHERE;
        facts[rule->head.id] = (variable_facts){.has_rule = true, .at = at};
        for (uint32_t k = 0; k < rule->body.length; k++) {
            const fsm_element term = rule->body.terms[k];
            if (term.is_variable && !facts[term.id].has_rule) {
                facts[term.id].at = at;
            }
        }
    }
}

/* A variable that is useless only through another's fault gets no complaint. */
static const char *complaint_about(variable_facts facts, bool derives_a_word) {
    if (!facts.is_reached) {
        return facts.has_rule ? "cannot be reached from the start variable, so its rules are never "
                                "used"
                              : NULL;
    }
    if (!facts.has_rule) {
        return "has no rule, so it derives no word";
    }
    return derives_a_word ? NULL
                          : "derives no word, because each of its rules leaves a variable that "
                            "never goes away";
}

static outcome hint_at_variables(context *cx, const reading *answer, note_list *notes) {
    const fsm_grammar *grammar = answer->grammar;
    variable_facts *facts = NEW_ZEROED(cx, variable_facts, grammar->variables.count);
    uint32_t *queue = NEW(cx, uint32_t, grammar->variables.count);
    if (facts == NULL || queue == NULL) {
        return out_of_memory(cx);
    }
    fsm_rule_index index;
    fsm_variable_lengths lengths;
    TRY_CORE(cx, fsm_rules_by_head(arena_of(cx), grammar, &index));
    TRY_CORE(cx, fsm_measure_variables(&cx->work, grammar, &lengths));
    place_variables(answer, facts);
    mark_reached(grammar, &index, queue, facts);
    /* The last variables are those without rules, which are most often the cause. */
    for (uint32_t v = grammar->variables.count, noted = 0;
         v-- > 0 && noted < MOST_VARIABLES_NOTED;) {
        const char *complaint = complaint_about(facts[v], lengths.shortest[v] != FSM_NONE);
        if (complaint != NULL) {
            TRY(note_add(cx, notes, FEEDBACK_HINT, "useless-variable", facts[v].at,
                         "the variable %.40s %s", grammar->variables.items[v], complaint));
            noted++;
        }
    }
    return OUTCOME_OK;
}

outcome hint_at_dead_parts(context *cx, const reading *answer, note_list *notes) {
    if (answer->grammar != NULL) {
        return hint_at_variables(cx, answer, notes);
    }
    const fsm_pda *pda = answer->pda;
    if (pda == NULL || pda->acceptance != FSM_BY_FINAL_STATE) {
        return OUTCOME_OK;
    }
    for (uint32_t state = 0; state < pda->states.count; state++) {
        if (pda->final[state]) {
            return OUTCOME_OK;
        }
    }
    return note_add(cx, notes, FEEDBACK_HINT, "no-final-state", NOWHERE,
                    "your PDA has no final state, so it accepts no word by final state");
}

outcome hint_at_direction(context *cx, const listed_comparison *found, result *verdict) {
    note_list *notes = &verdict->notes;
    const uint32_t length = found->words.checked_to;
    if (is_wrong_only_on_empty_word(found)) {
        return note_add(cx, notes, FEEDBACK_HINT, ONLY_EMPTY_WORD_NOTE, NOWHERE,
                        "only the empty word is wrong; every other word up to length %u is right",
                        length);
    }
    if (found->counterexample->word.count > length) {
        return OUTCOME_OK;
    }
    if (found->wrongly_rejected == NULL) {
        return note_add(cx, notes, FEEDBACK_HINT, "accepts-too-much", NOWHERE,
                        "up to length %u it has every word that it should have, but also some that "
                        "it should not have",
                        length);
    }
    if (found->wrongly_accepted == NULL && found->words.overlap > 0) {
        return note_add(cx, notes, FEEDBACK_HINT, "accepts-too-little", NOWHERE,
                        "up to length %u every word that it has is right, but some are missing",
                        length);
    }
    return OUTCOME_OK;
}

outcome judge_by_listed(context *cx, const void *reference, const fsm_pda *pda, bool *is_right) {
    return agrees_with_listed(cx, reference, (fsm_language){.pda = pda}, is_right);
}

static outcome reverse(context *cx, fsm_stack_word *word) {
    fsm_stack_symbol *symbols = NEW(cx, fsm_stack_symbol, word->length);
    for (uint32_t i = 0; symbols != NULL && i < word->length; i++) {
        symbols[i] = word->symbols[word->length - 1 - i];
    }
    word->symbols = symbols;
    return symbols == NULL ? out_of_memory(cx) : OUTCOME_OK;
}

static outcome reverse_stacks(context *cx, fsm_pda *pda) {
    fsm_pda_move *moves = NEW(cx, fsm_pda_move, pda->move_count);
    TRY(moves == NULL ? out_of_memory(cx) : reverse(cx, &pda->initial_stack));
    for (uint32_t m = 0; m < pda->move_count; m++) {
        moves[m] = pda->moves[m];
        TRY(reverse(cx, &moves[m].pop));
        TRY(reverse(cx, &moves[m].push));
    }
    pda->moves = moves;
    return OUTCOME_OK;
}

/* The PDA that accepts only where a final state finds no more on the stack than a bottom mark. */
static outcome with_stack_checked(context *cx, const fsm_pda *pda, fsm_pda *checked) {
    fsm_pda_builder builder;
    fsm_pda_builder_init(&builder, arena_of(cx));
    for (uint32_t i = 0; i < pda->states.count; i++) {
        fsm_pda_state(&builder, pda->states.items[i]);
    }
    for (uint32_t i = 0; i < pda->stack_symbols.count; i++) {
        fsm_pda_stack_symbol(&builder, pda->stack_symbols.items[i]);
    }
    for (uint32_t i = 0; i < pda->symbols.count; i++) {
        fsm_pda_symbol(&builder, pda->symbols.items[i]);
    }
    const fsm_state clearing = fsm_pda_fresh_state(&builder, "clearing");
    const fsm_state end = fsm_pda_fresh_state(&builder, "end");
    const uint32_t depth = pda->initial_stack.length;
    fsm_stack_symbol *stack = NEW(cx, fsm_stack_symbol, (size_t)depth + 1);
    if (stack == NULL) {
        return out_of_memory(cx);
    }
    for (uint32_t i = 0; i < depth; i++) {
        stack[i] = pda->initial_stack.symbols[i];
    }
    stack[depth] = fsm_pda_fresh_stack_symbol(&builder, "floor");
    const bool marks_bottom = fsm_pda_marks_bottom(pda);
    for (uint32_t m = 0; m < pda->move_count; m++) {
        const fsm_pda_move *move = &pda->moves[m];
        fsm_pda_add_move(&builder, *move);
        if (marks_bottom && move->from.id == pda->start.id) {
            fsm_pda_add_move(&builder,
                             (fsm_pda_move){.from = clearing, .pop = move->push, .to = clearing});
        }
    }
    for (fsm_state state = {0}; state.id < pda->states.count; state.id++) {
        if (pda->final[state.id]) {
            fsm_pda_add_move(&builder, (fsm_pda_move){.from = state, .to = clearing});
        }
    }
    fsm_pda_add_move(&builder,
                     (fsm_pda_move){.from = clearing, .pop = pda->initial_stack, .to = clearing});
    fsm_pda_add_move(&builder,
                     (fsm_pda_move){.from = clearing, .pop = {1, stack + depth}, .to = end});
    fsm_pda_mark_final(&builder, end);
    return from_core(
        cx, fsm_pda_finish(&builder, pda->start, (fsm_stack_word){depth + 1, stack}, checked));
}

outcome hint_at_conventions(context *cx, pda_judge *judge, const void *reference,
                            const reading *answer, note_list *notes) {
    if (answer->pda == NULL) {
        return OUTCOME_OK;
    }
    const fsm_pda_acceptance used = answer->pda->acceptance;
    fsm_pda other = *answer->pda;
    bool is_right_so = false;
    other.acceptance = used == FSM_BY_FINAL_STATE ? FSM_BY_EMPTY_STACK : FSM_BY_FINAL_STATE;
    TRY(judge(cx, reference, &other, &is_right_so));
    if (is_right_so) {
        return note_add(cx, notes, FEEDBACK_VERDICT, OTHER_ACCEPTANCE_NOTE, NOWHERE,
                        "your PDA would be right if it accepted by %s, but here it accepts by %s",
                        acceptance_phrases[other.acceptance], acceptance_phrases[used]);
    }
    if (used == FSM_BY_FINAL_STATE) {
        TRY(with_stack_checked(cx, answer->pda, &other));
        TRY(judge(cx, reference, &other, &is_right_so));
    }
    if (is_right_so) {
        return note_add(cx, notes, FEEDBACK_HINT, STACK_UNCHECKED_NOTE, NOWHERE,
                        "your PDA would be right if it checked for the bottom of the stack before "
                        "it accepts; a final state accepts whatever is left there");
    }
    other = *answer->pda;
    TRY(reverse_stacks(cx, &other));
    TRY(judge(cx, reference, &other, &is_right_so));
    if (!is_right_so) {
        return OUTCOME_OK;
    }
    /* Some books write the stack that way, so a person should say whether it is a mistake. */
    return note_assume(
        cx, notes, OTHER_PUSH_ORDER_NOTE, NOWHERE,
        "your PDA would be right if the last symbol pushed ended on top, but here the first does");
}
