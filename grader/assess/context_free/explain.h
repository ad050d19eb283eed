/* What a student is told of a grammar or a PDA: the words that it gets wrong, and hints. */
#ifndef GRADER_ASSESS_CONTEXT_FREE_EXPLAIN_H
#define GRADER_ASSESS_CONTEXT_FREE_EXPLAIN_H

#include "grader/assess/context_free/standard.h"

/* witness_sentence() in the terms of the answer: a grammar derives, and a machine accepts. */
outcome word_verdict_sentence(context *cx, const reading *answer, const witness *found,
                              const char **sentence);

/* Sets the result's words, and notes each with its derivation or run. */
outcome explain_words(context *cx, const listed_comparison *found, result *verdict);

/* What holds whatever the reference is: useless variables, and a PDA that can never accept. */
outcome hint_at_dead_parts(context *cx, const reading *answer, note_list *notes);

/* After a survey: only ε, too much or too little. */
outcome hint_at_direction(context *cx, const listed_comparison *found, result *verdict);

#define OTHER_ACCEPTANCE_NOTE "other-acceptance"
#define STACK_UNCHECKED_NOTE "stack-unchecked"
#define OTHER_PUSH_ORDER_NOTE "other-push-order"

/* Whether a PDA has the reference's language, as far as can be told. */
typedef outcome pda_judge(context *cx, const void *reference, const fsm_pda *pda, bool *is_right);
/* For a `listed_language`. */
pda_judge judge_by_listed;

/*
 * Notes if a wrong PDA would be right by the other acceptance, by both at once, or with its stack
 * written backwards.
 */
outcome hint_at_conventions(context *cx, pda_judge *judge, const void *reference,
                            const reading *answer, note_list *notes);

static inline bool is_wrong_only_on_empty_word(const listed_comparison *found) {
    return found->counterexample->word.count == 0 && found->words.wrong_lengths == 1 &&
           found->words.checked_to >= FSM_COUNTED_LENGTH;
}

#endif
