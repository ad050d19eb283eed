/* partition: the rounds of k-equivalence, from the first until nothing more splits. */
#include <stdlib.h>

#include "grader/assess/credit/tally.h"
#include "grader/assess/task.h"
#include "grader/assess/tasks/round_marks.h"

static outcome note_right_round(context *cx, const refinement *key, const round_marks *found,
                                bool stepwise, note_list *notes) {
    const fsm_partition *right = found->expected;
    text blocks = text_start(cx);
    for (uint32_t block = 0; block < right->block_count; block++) {
        const char *before = block == 0 ? "{" : " {";
        for (fsm_state state = {0}; state.id < key->dfa.state_count; state.id++) {
            if (right->block_of[state.id] == block) {
                text_addf(&blocks, "%s%s", before, given_state_name(&key->states, state));
                before = ",";
            }
        }
        text_add_char(&blocks, '}');
    }
    const char *shown;
    TRY(text_finish(&blocks, &shown));
    return note_add(cx, notes, FEEDBACK_REPAIR, "right-step", found->at, "round %u %s %s",
                    found->number, stepwise && found->number > 0 ? "can be" : "is", shown);
}

static const char *advice_on(const refinement *key, const round_marks *found) {
    static const char *const advice[] = {
        [ROUND_JOINS] = "it keeps together states that can be told apart by then",
        [ROUND_SPLITS] = "it separates states that the round before does not tell apart",
        [ROUND_LEAVES_OUT] = "it leaves out a state that can be reached",
        [ROUND_TOO_EARLY] = "it is the next round; one round is missing before it",
    };
    if (found->number > 0 || found->fault > ROUND_SPLITS) {
        return advice[found->fault];
    }
    return key->dfa.kind == FSM_ACCEPTOR
               ? "the first round only splits the final states from the others"
               : "the first round only splits the states by their outputs";
}

static outcome explain(context *cx, const problem *question, const round_marks *found,
                       note_list *notes) {
    const refinement *key = question->prepared;
    if (found->fault == ROUND_MISSING) {
        TRY(note_add(cx, notes, FEEDBACK_COUNTEREXAMPLE, "missing-step", NOWHERE,
                     "you stopped too early: a block of your last round still splits"));
    } else {
        TRY(note_add(cx, notes, FEEDBACK_COUNTEREXAMPLE, "wrong-step", found->at,
                     "round %u, counting from 0, is wrong", found->number));
        TRY(note_add(cx, notes, FEEDBACK_HINT, "step-hint", found->at, "%s",
                     advice_on(key, found)));
    }
    TRY(note_right_round(cx, key, found, question->stepwise_rounds, notes));
    return note_carried_steps(cx, found->carried, "later round", "later rounds", notes);
}

static int by_first_state(const void *left, const void *right) {
    const uint32_t a = ((const fsm_state_set *)left)->states[0].id;
    const uint32_t b = ((const fsm_state_set *)right)->states[0].id;
    return (a > b) - (a < b);
}

static bool same_round(const written_round *left, const written_round *right) {
    bool same = left->block_count == right->block_count;
    for (uint32_t i = 0; same && i < left->block_count; i++) {
        same = state_sets_equal(left->blocks[i], right->blocks[i]);
    }
    return same;
}

static void record_rounds(const written_rounds *rounds, tally *count) {
    for (uint32_t i = 0; i < rounds->count; i++) {
        const written_round *round = &rounds->items[i];
        qsort(round->blocks, round->block_count, sizeof *round->blocks, by_first_state);
        if (i > 0 && same_round(round, round - 1)) {
            continue;
        }
        for (uint32_t block = 0; block < round->block_count; block++) {
            tally_record_set(count, round->blocks[block]);
        }
        text_add_char(&count->steps, '\n');
    }
}

static outcome doubt_short_round(context *cx, const written_rounds *rounds, note_list *notes) {
    for (uint32_t i = 0; i < rounds->count; i++) {
        if (!rounds->items[i].is_whole) {
            return note_assume(cx, notes, "round-assumed", rounds->items[i].at,
                               "this line was read as a round, though it leaves states out");
        }
    }
    return OUTCOME_OK;
}

/* Some lectures split one block at a time, and only the staff know whether this one did. */
static outcome doubt_method(context *cx, round_marks *found, result *verdict) {
    const step_marks as_method = {.habit = "making only some of a round's splits"};
    if (share_for_steps(&as_method) > share_for_steps(&found->marks)) {
        found->marks = as_method;
    }
    verdict->needs_review = true;
    TRY(note_add(cx, &verdict->notes, FEEDBACK_VERDICT, "stepwise-rounds", NOWHERE,
                 "each of your splits is justified and your result is right, but here each round "
                 "must make all the splits that it can"));
    return note_add(cx, &verdict->notes, FEEDBACK_STAFF, "stepwise-rounds", NOWHERE,
                    "`rounds: stepwise` in the rubric would accept this answer");
}

static outcome assess_rounds(context *cx, const problem *question, bytes answer, result *verdict) {
    const refinement *key = question->prepared;
    const bool stepwise = question->stepwise_rounds;
    written_rounds rounds;
    TRY(read_rounds(cx, &key->states, key->required, step_answer_to(question, answer, verdict),
                    &rounds));
    round_marks found;
    TRY(mark_rounds(cx, key, &rounds, stepwise, &found));
    tally count = tally_start(cx);
    record_rounds(&rounds, &count);
    if (tally_step(&count, found.fault == ROUND_RIGHT)) {
        TRY(explain(cx, question, &found, &verdict->notes));
        TRY(doubt_short_round(cx, &rounds, &verdict->notes));
        verdict->needs_review |= found.may_be_slip && question->credit.mode == CREDIT_PARTIAL;
        round_marks by_steps;
        TRY(mark_rounds(cx, key, &rounds, true, &by_steps));
        if (by_steps.fault == ROUND_RIGHT) {
            TRY(doubt_method(cx, &found, verdict));
        }
    }
    if (count.wrong > 0 && !found.marks.shows_work && found.marks.habit == NULL) {
        return tally_finish_with(cx, question, &count, 0,
                                 "the points are for the splits after the first round, and none "
                                 "of yours is worked out from the round before",
                                 verdict);
    }
    return tally_finish_marked(cx, question, &count, &found.marks, "splits", verdict);
}

const task partition_task = {
    .name = "partition",
    .given_count = 1,
    .shape = ANSWER_STEPS,
    .answer_format = "A row for each round, from the first until nothing more splits, with each "
                     "block in braces.\n\n"
                     "P0,{s,t,u},{v}\nP1,{s,t},{u},{v}\nP2,{s,t},{u},{v}\n",
    .prepare = refinement_prepare,
    .assess = assess_rounds,
};
