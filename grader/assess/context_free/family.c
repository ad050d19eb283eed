/* The family of grammars and pushdown automata. */
#include "grader/assess/family.h"

#include "grader/assess/context_free/explain.h"
#include "grader/assess/context_free/form.h"
#include "grader/assess/context_free/score.h"
#include "grader/assess/context_free/sealed.h"
#include "grader/assess/credit/credit.h"
#include "grader/assess/feedback/diagnosis.h"
#include "grader/assess/feedback/reasons.h"
#include "grader/support/text.h"

static outcome run(context *cx, const problem *question, fsm_word word, bool *accepted) {
    fsm_names spelling;
    TRY_CORE(cx, fsm_spell(arena_of(cx), question->alphabet, word, &spelling));
    return source_holds(cx, question->standard->reference.source, spelling, accepted);
}

static outcome read_answer(context *cx, bytes content, const read_hints *hints, reading *answer) {
    TRY(read_device(cx, content, hints, answer));
    if (answer->machine.kind != FSM_ACCEPTOR) {
        return REFUSE(cx, "wrong-machine", NOWHERE,
                      "this is read as a machine with output, but the problem asks for %s",
                      form_phrase(hints->form));
    }
    /* Text that is neither rules nor moves may still pass for a table or an expression. */
    if (device_of(answer) == DEVICE_MACHINE && is_context_free_form(hints->form) &&
        answer->notation != NOTATION_JFLAP) {
        return note_assume(cx, &answer->notes, "machine-assumed", NOWHERE, "this is read as %s",
                           device_phrase(answer));
    }
    return OUTCOME_OK;
}

/* The lengths that a survey always reaches, so that the group rests on the words alone. */
static outcome set_group(context *cx, const listed_comparison *found, result *verdict) {
    const uint64_t *hashes = fsm_hash_slices(arena_of(cx), &found->words.answer);
    if (hashes == NULL) {
        return out_of_memory(cx);
    }
    const fsm_names word = found->counterexample->word;
    text summary = text_start(cx);
    for (uint32_t n = 0;
         n <= found->words.checked_to && (n <= FSM_COUNTED_LENGTH || n <= word.count); n++) {
        text_add_number(&summary, hashes[n]);
        text_add_char(&summary, ' ');
    }
    text_add_joined(&summary, word, " ");
    bytes whole = {.length = summary.length};
    TRY(text_finish(&summary, &whole.data));
    verdict->has_group = true;
    verdict->group = digest_of(whole);
    return OUTCOME_OK;
}

static outcome compare(context *cx, const problem *question, const reading *answer,
                       result *verdict) {
    if (question->sealed != NULL) {
        return judge_by_sealed_words(cx, question, verdict);
    }
    listed_comparison found;
    TRY(compare_with_listed(cx, &question->standard->reference, language_of(answer),
                            FSM_SURVEY_DIFFERENCES, &found));
    if (found.counterexample == NULL) {
        return judge_agreement(cx, question, &found.grammar,
                               found.is_exact ? FSM_NONE : found.words.checked_to, verdict);
    }
    verdict->status = STATUS_INCORRECT;
    TRY(set_group(cx, &found, verdict));
    TRY(explain_words(cx, &found, verdict));
    TRY(hint_at_dead_parts(cx, answer, &verdict->notes));
    TRY(hint_at_direction(cx, &found, verdict));
    if (question->language != NULL) {
        TRY(add_reasons(cx, question->language, verdict));
    }
    TRY(hint_at_conventions(cx, judge_by_listed, &question->standard->reference, answer,
                            &verdict->notes));
    TRY(score_wrong_words(cx, question, &found, verdict));
    order_diagnoses(&verdict->notes);
    return OUTCOME_OK;
}

/* A conversion that ends where it began. A task with rules of its own judges that itself. */
static bool is_still_the_question(const problem *question, const reading *answer,
                                  const note_list *faults) {
    return question->given_count > 0 && device_of(answer) == device_of(&question->given[0]) &&
           (note_find(faults, "wrong-machine") != NULL || note_find(faults, "not-linear") != NULL ||
            (answer->pda != NULL && answer->pda->acceptance != question->acceptance));
}

/* Saying so must cost no more than leaving it unsaid, unless the rubric sets the share. */
static bool only_accepts_otherwise(const problem *question, const note_list *faults) {
    return faults->count == 1 && note_find(faults, "wrong-acceptance") != NULL &&
           question->credit.mode == CREDIT_PARTIAL &&
           question->credit.wrong_form == DEFAULT_CREDIT_RULES.wrong_form;
}

static outcome score(context *cx, const problem *question, const reading *answer, result *verdict) {
    note_list faults = {0};
    TRY(find_form_faults(cx, question, answer, &faults));
    if (faults.count == 0) {
        return OUTCOME_OK;
    }
    const bool is_unconverted = is_still_the_question(question, answer, &faults);
    if (verdict->status == STATUS_CORRECT) {
        if (!is_unconverted && only_accepts_otherwise(question, &faults)) {
            verdict->status = STATUS_WRONG_FORM;
            TRY(notes_append(cx, &verdict->notes, &faults));
            verdict->has_score = question->sealed == NULL;
            return verdict->has_score
                       ? award_other_acceptance(cx, question, verdict)
                       : explain_score(
                             cx, FEEDBACK_VERDICT,
                             "any partial credit is worked out when your answer is graded",
                             verdict);
        }
        if (!is_unconverted) {
            return judge_wrong_form(cx, question, &faults, "has the right language", verdict);
        }
        verdict->status = STATUS_WRONG_FORM;
        verdict->score = 0;
        TRY(notes_append(cx, &verdict->notes, &faults));
        return note_add(cx, &verdict->notes, FEEDBACK_VERDICT, "handed-back", NOWHERE,
                        "your answer is still in the form of the question, so it earns no points");
    }
    TRY(notes_append(cx, &verdict->notes, &faults));
    if (is_unconverted) {
        return credit_limit(cx, question, verdict, 0, "it is still in the form of the question");
    }
    return verdict->score > 0 ? discount_for_wrong_form(cx, question, verdict) : OUTCOME_OK;
}

const family context_free_family = {
    .adopt = standard_adopt,
    .seal = seal_words,
    .adopt_sealed = adopt_sealed_words,
    .run = run,
    .read = read_answer,
    .compare = compare,
    .score = score,
};
