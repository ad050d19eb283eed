#include "grader/assess/family.h"

#include "grader/assess/credit/credit.h"
#include "grader/support/text.h"

enum { MAX_LISTED_SYMBOLS = 12 };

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
    const fsm_names symbols = symbols_of(answer);
    for (uint32_t i = 0; answer->symbol_places != NULL && i < symbols.count; i++) {
        if (fsm_alphabet_find(question->alphabet, symbols.items[i]) == FSM_NONE) {
            return answer->symbol_places[i];
        }
    }
    return NOWHERE;
}

static outcome check_symbols(context *cx, const problem *question, const reading *answer,
                             note_list *notes) {
    const fsm_names symbols = symbols_of(answer);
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
        const char *effect = answer->machine.kind == FSM_ACCEPTOR ? "rejects" : "gets stuck on";
        TRY(note_add(cx, notes, FEEDBACK_VERDICT, "absent-symbols", NOWHERE,
                     "your answer never uses %s, so it %s every word with %s", absent,
                     answer->grammar != NULL ? "lacks" : effect,
                     absent_count == 1 ? "that symbol" : "one of those symbols"));
    }
    return OUTCOME_OK;
}

outcome assess_machine(context *cx, const problem *question, bytes content, result *verdict) {
    reading *answer = NEW_ZEROED(cx, reading, 1);
    if (answer == NULL) {
        return out_of_memory(cx);
    }
    TRY(question->family->read(cx, content, &question->hints, answer));
    verdict->answer = answer;
    TRY(notes_append(cx, &verdict->notes, &answer->notes));
    TRY(check_symbols(cx, question, answer, &verdict->notes));
    TRY(question->family->compare(cx, question, answer, verdict));
    return question->family->score(cx, question, answer, verdict);
}

outcome judge_wrong_form(context *cx, const problem *question, const note_list *faults,
                         const char *what_is_right, result *verdict) {
    verdict->status = STATUS_WRONG_FORM;
    verdict->has_score = true;
    verdict->score = credit_for_wrong_form(question);
    TRY(notes_append(cx, &verdict->notes, faults));
    return note_add(cx, &verdict->notes, FEEDBACK_VERDICT, SCORE_NOTE, NOWHERE,
                    "your answer %s, but it is not of the form asked for", what_is_right);
}

outcome discount_for_wrong_form(context *cx, const problem *question, result *verdict) {
    const double share = verdict->score / question->points * question->credit.wrong_form;
    return credit_limit(cx, question, verdict,
                        is_known_mistake(verdict) ? credit_for_wrong_form(question)
                                                  : credit_for_share(question, share),
                        "it is also not of the form asked for");
}

outcome judge_handed_back(context *cx, const problem *question, const reading *answer,
                          result *verdict) {
    *verdict = (result){.problem = question->id,
                        .status = STATUS_WRONG_FORM,
                        .has_score = true,
                        .points = question->points,
                        .has_group = verdict->has_group,
                        .group = verdict->group,
                        .answer = answer};
    TRY(notes_append(cx, &verdict->notes, &answer->notes));
    const char *what =
        answer->grammar != NULL ? "in effect the grammar given" : "in effect the machine given";
    return note_add(cx, &verdict->notes, FEEDBACK_VERDICT, "handed-back", NOWHERE,
                    "your answer is %s in the question, so it earns no points",
                    answer->notation == NOTATION_REGEX ? "only a way of writing the expression"
                                                       : what);
}
