/* compare: whether two given machines are equivalent, and if not, a word that shows it. */
#include "grader/assess/credit/tally.h"
#include "grader/assess/form.h"
#include "grader/assess/task.h"
#include "grader/read/steps/comparison.h"
#include "grader/support/words.h"

/* Half of all guesses are right, so "no" earns a little, and only with a word that was tried. */
static const double share_for_wrong_word = 0.1;

static outcome prepare(context *cx, problem *question) {
    fsm_comparison *key = NEW(cx, fsm_comparison, 1);
    if (key == NULL) {
        return out_of_memory(cx);
    }
    fsm_machine first;
    fsm_machine second;
    TRY(problem_widen(cx, question, &question->given[0].machine, "the first given machine",
                      &first));
    TRY(problem_widen(cx, question, &question->given[1].machine, "the second given machine",
                      &second));
    if ((first.kind == FSM_ACCEPTOR) != (second.kind == FSM_ACCEPTOR)) {
        return REFUSE_PROBLEM(cx, question, "%s cannot be compared with %s",
                              kind_phrase(first.kind), kind_phrase(second.kind));
    }
    question->prepared = key;
    return from_core(cx, fsm_compare(&cx->work, &first, &second, (fsm_compare_options){0}, key));
}

typedef struct {
    bool differ;
    bool accepted;
} replay;

static outcome replay_word(context *cx, const fsm_comparison *key, fsm_word word, replay *seen) {
    const fsm_arena_mark mark = fsm_arena_here(arena_of(cx));
    fsm_trace first;
    fsm_trace second;
    TRY_CORE(cx, fsm_run(&cx->work, &key->reference, word, &first));
    TRY_CORE(cx, fsm_run(&cx->work, &key->answer, word, &second));
    *seen = (replay){first.accepted != second.accepted, first.accepted};
    for (uint32_t i = 0; i < first.output_count && i < second.output_count; i++) {
        seen->differ = seen->differ || first.outputs[i].id != second.outputs[i].id;
    }
    fsm_arena_rewind(arena_of(cx), mark);
    return OUTCOME_OK;
}

/* The first word that is put forward, or else the first of all. */
static const offered_word *chosen_word(const written_comparison *made) {
    for (uint32_t i = 0; i < made->word_count; i++) {
        if (made->words[i].is_put_forward) {
            return &made->words[i];
        }
    }
    return made->words;
}

/* Of several words that are offered alike, the choice must make no difference. */
static outcome check_words(context *cx, const fsm_comparison *key, const written_comparison *made,
                           note_list *notes, bool *shown) {
    *shown = false;
    if (made->word_count == 0) {
        return note_add(cx, notes, FEEDBACK_VERDICT, "missing-step", made->at,
                        "a \"no\" needs a word that tells the machines apart");
    }
    const offered_word *chosen = chosen_word(made);
    replay first;
    TRY(replay_word(cx, key, chosen->word, &first));
    for (const offered_word *each = made->words; each < made->words + made->word_count; each++) {
        replay other;
        TRY(replay_word(cx, key, each->word, &other));
        if (other.differ != first.differ && each->is_put_forward == chosen->is_put_forward) {
            return REFUSE(cx, "ambiguous-word", each->at,
                          "it is not clear which word you mean; write just no and one word");
        }
        if (other.differ && !first.differ) {
            TRY(note_assume_first(cx, notes, "remark-assumed", each->at,
                                  "the word here was read as a remark, and not as your answer"));
        }
    }
    *shown = first.differ;
    if (first.differ) {
        return OUTCOME_OK;
    }
    const char *word = word_quoted(cx, key->reference.symbols, chosen->word);
    if (word == NULL) {
        return out_of_memory(cx);
    }
    const char *both = key->reference.kind != FSM_ACCEPTOR ? "give the same outputs for"
                       : first.accepted                    ? "accept"
                                                           : "reject";
    return note_add(cx, notes, FEEDBACK_COUNTEREXAMPLE, "wrong-step", chosen->at,
                    "both machines %s %s, so it does not tell them apart", both, word);
}

static outcome note_right_answer(context *cx, const fsm_comparison *key, note_list *notes) {
    if (key->verdict == FSM_EQUIVALENT) {
        return note_add(cx, notes, FEEDBACK_REPAIR, "right-step", NOWHERE,
                        "the machines are equivalent");
    }
    const char *word = word_quoted(cx, key->reference.symbols, key->counterexample);
    if (word == NULL) {
        return out_of_memory(cx);
    }
    return note_add(cx, notes, FEEDBACK_REPAIR, "right-step", NOWHERE,
                    "%s tells the machines apart", word);
}

static outcome assess_comparison(context *cx, const problem *question, bytes answer,
                                 result *verdict) {
    const fsm_comparison *key = question->prepared;
    written_comparison made;
    TRY(read_comparison(cx, question->given, key->reference.symbols,
                        step_answer_to(question, answer, verdict), &made));
    const bool verdict_right = made.equivalent == (key->verdict == FSM_EQUIVALENT);
    bool shown = true;
    if (!made.equivalent) {
        TRY(check_words(cx, key, &made, &verdict->notes, &shown));
    }
    tally count = tally_start(cx);
    text_add(&count.steps, made.equivalent ? "yes" : "no");
    for (uint32_t i = 0; made.word_count > 0 && i < chosen_word(&made)->word.length; i++) {
        text_addf(&count.steps, " %u", chosen_word(&made)->word.symbols[i].id);
    }
    if (tally_step(&count, verdict_right && shown)) {
        TRY(note_right_answer(cx, key, &verdict->notes));
        if (made.in_prose && !notes_hold_assumption(&verdict->notes)) {
            TRY(note_assume(cx, &verdict->notes, "verdict-assumed", made.at,
                            "your answer was read as saying that the machines %s",
                            made.equivalent ? "are equivalent" : "differ"));
        }
    }
    if (verdict_right && made.word_count > 0) {
        return tally_finish_with(cx, question, &count, share_for_wrong_word,
                                 "a right \"no\" with a wrong word earns 10% of the points",
                                 verdict);
    }
    return tally_finish_with(cx, question, &count, 0,
                             made.equivalent
                                 ? "a wrong \"yes\" earns nothing"
                                 : "a \"no\" earns nothing without a word that shows it",
                             verdict);
}

const task compare_task = {
    .name = "compare",
    .given_count = 2,
    .shape = ANSWER_STEPS,
    .answer_format = "Write yes if the two machines are equivalent. If not, write no and a word "
                     "that tells them apart, with ε for the empty word.\n\nno, xyy\n",
    .prepare = prepare,
    .assess = assess_comparison,
};
