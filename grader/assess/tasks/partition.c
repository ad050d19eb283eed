/* partition: the rounds of k-equivalence, from the first until nothing more splits. */
#include <stdlib.h>

#include "grader/assess/credit/tally.h"
#include "grader/assess/task.h"
#include "grader/assess/tasks/refinement.h"
#include "grader/read/steps/rounds.h"

/* How a written round departs from a partition. */
typedef enum { FAULT_NONE, FAULT_JOINED, FAULT_SPLIT, FAULT_LEFT_OUT } fault;

typedef struct {
    context *cx;
    const refinement *key;
    /* For each block of a partition, the stamp of the last round to have a block in it. */
    uint32_t *claimed;
    uint32_t stamp;
    tally count;
    /* The round that the next row should show. */
    uint32_t next;
    note_list *notes;
} marker;

/* Linear in the written round, whatever the machine's size. States left out do not count. */
static fault fault_in(marker *pen, const written_round *round, const fsm_partition *right) {
    uint32_t required = 0;
    pen->stamp++;
    for (uint32_t i = 0; i < round->block_count; i++) {
        const fsm_state_set block = round->blocks[i];
        const uint32_t target = right->block_of[block.states[0].id];
        for (uint32_t j = 0; j < block.count; j++) {
            required += pen->key->required[block.states[j].id];
            if (right->block_of[block.states[j].id] != target) {
                return FAULT_JOINED;
            }
        }
        if (pen->claimed[target] == pen->stamp) {
            return FAULT_SPLIT;
        }
        pen->claimed[target] = pen->stamp;
    }
    return required < pen->key->required_count ? FAULT_LEFT_OUT : FAULT_NONE;
}

static bool shows_round(marker *pen, const written_round *round, uint32_t k) {
    return k < pen->key->rounds.count &&
           fault_in(pen, round, &pen->key->rounds.rounds[k]) == FAULT_NONE;
}

static outcome note_right_round(marker *pen, uint32_t k, place at) {
    const fsm_partition *right = &pen->key->rounds.rounds[k];
    text blocks = text_start(pen->cx);
    for (uint32_t block = 0; block < right->block_count; block++) {
        const char *before = block == 0 ? "{" : " {";
        for (fsm_state state = {0}; state.id < pen->key->dfa.state_count; state.id++) {
            if (right->block_of[state.id] == block) {
                text_addf(&blocks, "%s%s", before, given_state_name(&pen->key->states, state));
                before = ",";
            }
        }
        text_add_char(&blocks, '}');
    }
    const char *shown;
    TRY(text_finish(&blocks, &shown));
    return note_add(pen->cx, pen->notes, FEEDBACK_REPAIR, "right-step", at, "round %u is %s", k,
                    shown);
}

static outcome explain(marker *pen, const written_round *round, uint32_t k) {
    static const char *const advice[] = {
        [FAULT_JOINED] = "it keeps together states that can be told apart by then",
        [FAULT_SPLIT] = "it separates states that cannot be told apart by then; split a block only "
                        "by the blocks of the round before",
        [FAULT_LEFT_OUT] = "it leaves out a state that can be reached",
    };
    const uint32_t last = pen->key->rounds.count - 1;
    const fault found = fault_in(pen, round, &pen->key->rounds.rounds[k < last ? k : last]);
    TRY(note_add(pen->cx, pen->notes, FEEDBACK_COUNTEREXAMPLE, "wrong-step", round->at,
                 "round %u, counting from 0, is wrong", k));
    const char *hint = advice[found];
    if (k == 0 && found == FAULT_SPLIT) {
        hint = pen->key->dfa.kind == FSM_ACCEPTOR
                   ? "the first round only splits the final states from the others"
                   : "the first round only splits the states by their outputs";
    }
    TRY(note_add(pen->cx, pen->notes, FEEDBACK_HINT, "step-hint", round->at, "%s", hint));
    return note_right_round(pen, k < last ? k : last, round->at);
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

/* A row that shows nothing new: the round before again, or a closing list of merged states. */
static bool adds_nothing(marker *pen, const written_round *round) {
    const fsm_rounds *rounds = &pen->key->rounds;
    if (pen->next == 0) {
        /* Some books begin with one block of all the states. */
        return round->block_count == 1 && round->blocks[0].count >= pen->key->required_count &&
               !shows_round(pen, round, 0);
    }
    const uint32_t before = pen->next < rounds->count ? pen->next - 1 : rounds->count - 1;
    const fault sort = fault_in(pen, round, &rounds->rounds[before]);
    return sort == FAULT_NONE || (sort == FAULT_LEFT_OUT && pen->next >= rounds->count);
}

static outcome mark_round(marker *pen, const written_round *round) {
    const uint32_t total = pen->key->rounds.count;
    if (!shows_round(pen, round, pen->next) && adds_nothing(pen, round)) {
        return OUTCOME_OK;
    }
    /* A right round that comes too early counts, once the answer has shown that it is no guess. */
    uint32_t k = pen->next;
    while (pen->count.right > 0 && k < total && !shows_round(pen, round, k)) {
        k++;
    }
    if (!shows_round(pen, round, k)) {
        k = pen->next++;
        return tally_step(&pen->count, false) ? explain(pen, round, k) : OUTCOME_OK;
    }
    for (; pen->next < k; pen->next++) {
        if (tally_step(&pen->count, false)) {
            TRY(explain(pen, round, pen->next));
        }
    }
    tally_step(&pen->count, true);
    /* Later rounds may split only states that the answer was free to leave out. */
    while (shows_round(pen, round, pen->next)) {
        pen->next++;
    }
    return OUTCOME_OK;
}

static outcome mark_missing_rounds(marker *pen) {
    for (; pen->next < pen->key->rounds.count; pen->next++) {
        if (tally_step(&pen->count, false)) {
            TRY(note_add(pen->cx, pen->notes, FEEDBACK_COUNTEREXAMPLE, "missing-step", NOWHERE,
                         "you stopped too early: a block of your last round still splits"));
            TRY(note_right_round(pen, pen->next, NOWHERE));
        }
    }
    return OUTCOME_OK;
}

static outcome doubt_short_round(marker *pen, const written_rounds *rounds) {
    for (uint32_t i = 0; pen->count.wrong > 0 && i < rounds->count; i++) {
        if (!rounds->items[i].is_whole) {
            return note_assume(pen->cx, pen->notes, "round-assumed", rounds->items[i].at,
                               "this line was read as a round, though it leaves states out");
        }
    }
    return OUTCOME_OK;
}

static outcome assess_rounds(context *cx, const problem *question, bytes answer, result *verdict) {
    const refinement *key = question->prepared;
    written_rounds rounds;
    TRY(read_rounds(cx, &key->states, key->required,
                    (step_answer){answer, question->prompt, &verdict->notes}, &rounds));
    marker pen = {.cx = cx,
                  .key = key,
                  .claimed = NEW_ZEROED(cx, uint32_t, key->dfa.state_count),
                  .count = tally_start(cx),
                  .notes = &verdict->notes};
    if (pen.claimed == NULL) {
        return out_of_memory(cx);
    }
    for (uint32_t i = 0; i < rounds.count; i++) {
        const written_round *round = &rounds.items[i];
        qsort(round->blocks, round->block_count, sizeof *round->blocks, by_first_state);
        if (i > 0 && same_round(round, round - 1)) {
            continue;
        }
        for (uint32_t block = 0; block < round->block_count; block++) {
            tally_record_set(&pen.count, round->blocks[block]);
        }
        text_add_char(&pen.count.steps, '\n');
        TRY(mark_round(&pen, round));
    }
    TRY(mark_missing_rounds(&pen));
    TRY(doubt_short_round(&pen, &rounds));
    return tally_finish(cx, question, &pen.count, "rounds", verdict);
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
