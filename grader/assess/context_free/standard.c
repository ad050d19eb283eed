#include "grader/assess/context_free/standard.h"

#include "core/grammar/analysis.h"
#include "grader/assess/task.h"

/* A description has no rules to count. A textbook's grammar for one has about three. */
enum { SIZE_OF_A_DESCRIPTION = 4 };

outcome standard_check_rules(context *cx, const problem *question) {
    if (question->minimal || question->complete) {
        return REFUSE_PROBLEM(cx, question,
                              "`minimal` and `complete` apply to finite machines only");
    }
    if (question->max_states > 0 && traits_of_form[question->form].device != DEVICE_PDA) {
        return REFUSE_PROBLEM(cx, question,
                              "a grammar has no states, so `max_states` needs `machine: pda`");
    }
    return OUTCOME_OK;
}

/* Its rules, moves or states, and one more for the start. */
static outcome size_of(context *cx, const reading *read, uint32_t *size) {
    if (read == NULL) {
        *size = SIZE_OF_A_DESCRIPTION;
    } else if (read->grammar != NULL) {
        fsm_grammar useful;
        TRY_CORE(cx, fsm_drop_useless_rules(&cx->work, read->grammar, &useful));
        *size = useful.rule_count + 1;
    } else {
        *size = (read->pda != NULL ? read->pda->move_count : read->machine.state_count) + 1;
    }
    return OUTCOME_OK;
}

static outcome list_source(context *cx, const problem *question, language_source source,
                           const char *role, listed_language *listed) {
    if (source.read != NULL && source.read->machine.kind != FSM_ACCEPTOR) {
        return REFUSE_PROBLEM(cx, question, "`machine` asks for %s, but %s writes outputs",
                              form_phrase(question->form), role);
    }
    TRY(problem_check_symbols(
        cx, question, source.read != NULL ? symbols_of(source.read) : question->alphabet, role));
    return list_language(cx, source, question->alphabet, listed);
}

static outcome refuse_if_alike(context *cx, const listed_language *mistake,
                               const listed_language *other, const char *complaint) {
    const uint64_t *ours = fsm_hash_slices(arena_of(cx), &mistake->slices);
    const uint64_t *theirs = fsm_hash_slices(arena_of(cx), &other->slices);
    if (ours == NULL || theirs == NULL) {
        return out_of_memory(cx);
    }
    for (uint32_t n = 0; n <= mistake->slices.longest && n <= other->slices.longest; n++) {
        if (ours[n] != theirs[n]) {
            return OUTCOME_OK;
        }
    }
    return REFUSE(cx, "bad-problem", NOWHERE,
                  "no word was found that tells this known mistake from %s", complaint);
}

static outcome list_mistake(context *cx, const problem *question, const listed_language *reference,
                            listed_language *mistakes, uint32_t index) {
    TRY(list_source(cx, question, question->mistakes[index].source, "this known mistake",
                    &mistakes[index]));
    TRY(refuse_if_alike(cx, &mistakes[index], reference, "the reference"));
    for (uint32_t earlier = 0; earlier < index; earlier++) {
        TRY(refuse_if_alike(cx, &mistakes[index], &mistakes[earlier], "an earlier one"));
    }
    return OUTCOME_OK;
}

outcome standard_adopt(context *cx, problem *question, language_source source, const char *role) {
    listed_standard *standard = NEW_ZEROED(cx, listed_standard, 1);
    listed_language *mistakes = NEW(cx, listed_language, question->mistake_count);
    if (standard == NULL || mistakes == NULL) {
        return out_of_memory(cx);
    }
    TRY(standard_check_rules(cx, question));
    TRY(list_source(cx, question, source, role, &standard->reference));
    TRY(size_of(cx, source.read, &standard->size));
    for (uint32_t i = 0; i < question->mistake_count; i++) {
        const outcome status = list_mistake(cx, question, &standard->reference, mistakes, i);
        if (status != OUTCOME_OK) {
            cx->trouble.at = question->mistakes[i].at;
            return status;
        }
    }
    standard->mistakes = mistakes;
    question->standard = standard;
    return OUTCOME_OK;
}

const char *subject_for(const reading *answer) {
    static const char *const subjects[DEVICE_COUNT] = {[DEVICE_MACHINE] = "your machine",
                                                       [DEVICE_GRAMMAR] = "your grammar",
                                                       [DEVICE_PDA] = "your PDA"};
    return answer->notation == NOTATION_REGEX ? "your expression" : subjects[device_of(answer)];
}

outcome judge_agreement(context *cx, const problem *question, const fsm_grammar *grammar,
                        uint32_t checked_to, result *verdict) {
    verdict->status = STATUS_CORRECT;
    verdict->score = question->points;
    if (checked_to == FSM_NONE) {
        return OUTCOME_OK;
    }
    verdict->is_bounded = true;
    verdict->checked_to = checked_to;
    TRY(note_add(cx, &verdict->notes, FEEDBACK_VERDICT, "checked-to", NOWHERE,
                 "%s agrees on every word up to length %u; longer words were not compared",
                 subject_for(verdict->answer), checked_to));
    const size_t before = verdict->notes.count;
    TRY(doubt_bound(cx, verdict->answer, grammar, checked_to, &verdict->notes));
    verdict->needs_review |= verdict->notes.count > before;
    return OUTCOME_OK;
}
