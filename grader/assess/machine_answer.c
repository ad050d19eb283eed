#include "grader/assess/machine_answer.h"

#include "grader/assess/credit/credit.h"
#include "grader/assess/credit/handed_back.h"
#include "grader/assess/form.h"
#include "grader/assess/language.h"
#include "grader/assess/task.h"
#include "grader/support/text.h"

enum { MAX_LISTED_SYMBOLS = 12, FEWEST_STATES_FOR_A_SLIP = 4 };

/* Lists the symbols of `these` that `those` lacks, and returns how many they are. */
static uint32_t add_symbols_not_in(text *out, fsm_names these, fsm_names those) {
    uint32_t count = 0;
    for (uint32_t i = 0; i < these.count; i++) {
        if (fsm_alphabet_find(those, these.items[i]) != FSM_NONE) {
            continue;
        }
        if (count < MAX_LISTED_SYMBOLS) {
            text_addf(out, "%s\"%.40s\"", count > 0 ? ", " : "", these.items[i]);
        }
        count++;
    }
    if (count > MAX_LISTED_SYMBOLS) {
        text_addf(out, " and %u more", count - MAX_LISTED_SYMBOLS);
    }
    return count;
}

static place place_of_first_extra(const problem *question, const reading *answer) {
    const fsm_names symbols = answer->machine.symbols;
    for (uint32_t i = 0; answer->symbol_places != NULL && i < symbols.count; i++) {
        if (fsm_alphabet_find(question->alphabet, symbols.items[i]) == FSM_NONE) {
            return answer->symbol_places[i];
        }
    }
    return NOWHERE;
}

static outcome check_symbols(context *cx, const problem *question, const reading *answer,
                             note_list *notes) {
    const fsm_names symbols = answer->machine.symbols;
    if (fsm_names_equal(symbols, question->alphabet)) {
        return OUTCOME_OK;
    }
    text extra_list = text_start(cx);
    text absent_list = text_start(cx);
    const uint32_t extra_count = add_symbols_not_in(&extra_list, symbols, question->alphabet);
    const uint32_t absent_count = add_symbols_not_in(&absent_list, question->alphabet, symbols);
    const char *extra;
    const char *absent;
    TRY(text_finish(&extra_list, &extra));
    TRY(text_finish(&absent_list, &absent));
    const place at = place_of_first_extra(question, answer);
    if (extra_count > 0 && extra_count == symbols.count && absent_count > 0) {
        return REFUSE(cx, "wrong-alphabet", at,
                      "your answer uses the symbols %s, but the problem's are %s; rewrite it with "
                      "those, or check that this is the right file",
                      extra, absent);
    }
    if (extra_count > 0) {
        TRY(note_add(cx, notes, FEEDBACK_VERDICT, "extra-symbols", at,
                     "your answer uses %s, which the problem's alphabet does not have", extra));
        /* With another symbol absent, this one may be a misspelling of it. */
        notes->items[notes->count - 1].assumption = absent_count > 0;
    }
    if (absent_count > 0) {
        TRY(note_add(cx, notes, FEEDBACK_VERDICT, "absent-symbols", NOWHERE,
                     "your answer never uses %s, so it %s every word with %s", absent,
                     answer->machine.kind == FSM_ACCEPTOR ? "rejects" : "gets stuck on",
                     absent_count == 1 ? "that symbol" : "one of those symbols"));
    }
    return OUTCOME_OK;
}

static outcome copy_notes(context *cx, const note_list *from, note_list *to) {
    for (size_t i = 0; i < from->count; i++) {
        TRY(note_push(cx, to, from->items[i]));
    }
    return OUTCOME_OK;
}

/* There is nothing to compare. A table of outputs may have been misread, so a person should look.
 */
static outcome judge_wrong_kind(context *cx, const problem *question, const reading *answer,
                                result *verdict) {
    const bool wants_output = problem_kind(question) != FSM_ACCEPTOR;
    const char *wanted = question->form == FORM_ANY && wants_output ? "a machine with output"
                                                                    : form_phrase(question->form);
    verdict->status = STATUS_INCORRECT;
    verdict->needs_review = true;
    return note_add(cx, &verdict->notes, FEEDBACK_VERDICT, "wrong-machine", NOWHERE,
                    "the problem asks for %s, %s, but your answer is %s", wanted,
                    wants_output ? "which writes outputs" : "which accepts or rejects words",
                    answer->notation == NOTATION_REGEX ? form_phrase(FORM_REGEX)
                                                       : kind_phrase(answer->machine.kind));
}

outcome judge_handed_back(context *cx, const problem *question, const reading *answer,
                          result *verdict) {
    *verdict = (result){.problem = question->id,
                        .status = STATUS_WRONG_FORM,
                        .has_score = true,
                        .points = question->points,
                        .has_group = verdict->has_group,
                        .group = verdict->group,
                        .machine = verdict->machine};
    TRY(copy_notes(cx, &answer->notes, &verdict->notes));
    return note_add(cx, &verdict->notes, FEEDBACK_VERDICT, "handed-back", NOWHERE,
                    "your answer is %s in the question, so it earns no points",
                    answer->notation == NOTATION_REGEX ? "only a way of writing the expression"
                                                       : "in effect the machine given");
}

static outcome judge_form(context *cx, const problem *question, const reading *answer,
                          result *verdict) {
    note_list faults = {0};
    bool kept;
    TRY(check_form(cx, question, answer, &faults, &kept));
    if (kept) {
        return OUTCOME_OK;
    }
    bool handed_back = false;
    /* The right language is the given machine's, except where the task changes it. */
    if (question->given_count > 0 && question->task != &complement_task) {
        TRY(is_handed_back(cx, question, answer, &handed_back));
    }
    if (handed_back) {
        TRY(judge_handed_back(cx, question, answer, verdict));
        return copy_notes(cx, &faults, &verdict->notes);
    }
    verdict->status = STATUS_WRONG_FORM;
    verdict->has_score = true;
    verdict->score = credit_for_wrong_form(question);
    TRY(copy_notes(cx, &faults, &verdict->notes));
    return note_add(cx, &verdict->notes, FEEDBACK_VERDICT, SCORE_NOTE, NOWHERE,
                    "your answer %s, but it is not of the form asked for",
                    answer->machine.kind == FSM_ACCEPTOR ? "has the right language"
                                                         : "gives the right outputs");
}

bool could_be_one_slip(const reading *answer, const result *verdict) {
    return verdict->repair_edits == 1 && verdict->score > 0 && answer->notation != NOTATION_REGEX &&
           answer->machine.state_count >= FEWEST_STATES_FOR_A_SLIP;
}

/*
 * Otherwise a slip would pay: a nearly right NFA would beat a right one where a DFA is asked, and
 * the question with one cell spoilt would beat the question handed back.
 */
static outcome discount_wrong_form(context *cx, const problem *question, const reading *answer,
                                   result *verdict) {
    bool kept;
    TRY(check_form_despite_slip(cx, question, answer, verdict, &kept));
    if (kept || !verdict->has_score || verdict->score <= 0) {
        return OUTCOME_OK;
    }
    const bool known = is_known_mistake(verdict);
    bool same_shape;
    TRY(has_shape_of_question(cx, question, answer, &same_shape));
    if (!known && same_shape) {
        verdict->needs_review |= could_be_one_slip(answer, verdict);
        return credit_limit(cx, question, verdict, 0, "it is still in the form of the question");
    }
    const double share = verdict->score / question->points * question->credit.wrong_form;
    return credit_limit(cx, question, verdict,
                        known ? credit_for_wrong_form(question) : credit_for_share(question, share),
                        "it is also not of the form asked for");
}

outcome assess_machine_with(context *cx, const problem *question, bytes content,
                            machine_diagnosis *diagnose, result *verdict) {
    reading *answer = NEW_ZEROED(cx, reading, 1);
    if (answer == NULL) {
        return out_of_memory(cx);
    }
    TRY(read_machine(cx, content, &question->hints, answer));
    verdict->machine = &answer->machine;
    TRY(copy_notes(cx, &answer->notes, &verdict->notes));
    TRY(check_symbols(cx, question, answer, &verdict->notes));
    if ((answer->machine.kind == FSM_ACCEPTOR) != (problem_kind(question) == FSM_ACCEPTOR)) {
        return judge_wrong_kind(cx, question, answer, verdict);
    }
    fsm_dfa minimal;
    TRY(judge_language(cx, question, answer, verdict, &minimal));
    if (verdict->status == STATUS_CORRECT) {
        return judge_form(cx, question, answer, verdict);
    }
    TRY(discount_wrong_form(cx, question, answer, verdict));
    return diagnose == NULL ? OUTCOME_OK : diagnose(cx, question, answer, verdict);
}

outcome assess_machine(context *cx, const problem *question, bytes content, result *verdict) {
    return assess_machine_with(cx, question, content, NULL, verdict);
}
