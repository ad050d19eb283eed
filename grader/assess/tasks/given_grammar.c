#include "grader/assess/tasks/given_grammar.h"

#include "grader/assess/task.h"
#include "grader/support/rules.h"
#include "grader/support/words.h"

outcome given_grammar(context *cx, const problem *question, fsm_grammar *grammar) {
    const fsm_grammar *written = question->given[0].grammar;
    TRY(problem_check_symbols(cx, question, written->symbols, "the given grammar"));
    return from_core(cx, fsm_grammar_widen(arena_of(cx), written, question->alphabet, grammar));
}

outcome given_word(context *cx, const problem *question, uint32_t longest, fsm_word *word) {
    const outcome parsed = word_parse(cx, question->word, question->alphabet, word);
    if (parsed == OUTCOME_REFUSED) {
        return REFUSE_PROBLEM(cx, question, "in `word`, %s", cx->trouble.message);
    }
    TRY(parsed);
    if (word->length > longest) {
        return REFUSE_PROBLEM(cx, question, "the task %s takes a `word` of at most %u symbols",
                              question->task->name, longest);
    }
    return OUTCOME_OK;
}

outcome set_preview(context *cx, problem *question, const char *sentence) {
    question->preview = sentence;
    return sentence == NULL ? out_of_memory(cx) : OUTCOME_OK;
}

outcome doubt_problem(context *cx, problem *question, const char *code, const char *message) {
    return note_add(cx, &question->doubts, FEEDBACK_STAFF, code, question->at, "problem \"%s\": %s",
                    question->id, message);
}

const char *form_text(context *cx, const fsm_grammar *grammar, fsm_phrase form) {
    enum { LONGEST_SHOWN = 80 };
    const bool is_cut = form.length > LONGEST_SHOWN;
    text out = text_start(cx);
    phrase_add(&out, grammar, (fsm_phrase){is_cut ? LONGEST_SHOWN : form.length, form.terms});
    text_add(&out, is_cut ? "…" : "");
    return out.failed ? NULL : out.data;
}

const char *cnf_fault_text(context *cx, const fsm_grammar *grammar, const fsm_cnf_faults *faults,
                           fsm_cnf_fault fault) {
    static const char *const complaints[FSM_CNF_FAULTS] = {
        [FSM_EMPTY_RULE] = ("is an ε-rule; only the start variable may have one, and then it may "
                            "not stand in any right side"),
        [FSM_UNIT_RULE] = "is a unit rule",
        [FSM_MIXED_RULE] = "has a terminal that does not stand alone",
        [FSM_LONG_RULE] = "has more than two symbols on the right",
    };
    const uint32_t others = faults->rule_count[fault] - 1;
    text out = text_start(cx);
    rule_add(&out, grammar, grammar->rules[faults->first_rule[fault]]);
    text_addf(&out, " %s", complaints[fault]);
    if (others > 0) {
        text_addf(&out, " (%u more rule%s like this)", others, others == 1 ? " is" : "s are");
    }
    return out.failed ? NULL : out.data;
}
