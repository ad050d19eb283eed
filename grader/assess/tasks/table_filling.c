/* table-filling: a mark for each pair of states that some word tells apart. */
#include "core/search.h"
#include "grader/assess/credit/tally.h"
#include "grader/assess/task.h"
#include "grader/assess/tasks/two_values.h"
#include "grader/support/words.h"

/* A student fills the table by hand, and each answer costs a cell for each pair. */
enum { MAX_STATES = 500 };

typedef struct {
    uint32_t count;
    uint32_t right;
    /* The first that is wrong. */
    fsm_state row;
    fsm_state column;
} pair_group;

static outcome prepare(context *cx, problem *question) {
    const uint32_t state_count = question->given[0].machine.state_count;
    if (state_count < 2 || state_count > MAX_STATES) {
        return REFUSE_PROBLEM(cx, question,
                              "the task table-filling needs a given machine of 2 to %d states",
                              MAX_STATES);
    }
    return refinement_prepare(cx, question);
}

static outcome explain_missed(context *cx, const refinement *key, const triangle *table,
                              const pair_group *group, note_list *notes) {
    const size_t pair = pair_index(group->row, group->column);
    fsm_found_word found;
    TRY_CORE(cx, fsm_separating_word(&cx->work, &key->dfa, group->row, group->column, &found));
    if (!found.found) {
        return from_core(cx, FSM_INCONSISTENT);
    }
    const char *word = word_quoted(cx, key->dfa.symbols, found.word);
    if (word == NULL) {
        return out_of_memory(cx);
    }
    return note_add(cx, notes, FEEDBACK_COUNTEREXAMPLE, "missed-mark", table->places[pair],
                    "the pair of \"%s\" and \"%s\" is not marked, but %s tells them apart",
                    given_state_name(&key->states, group->column),
                    given_state_name(&key->states, group->row), word);
}

static outcome explain(context *cx, const refinement *key, const triangle *table,
                       const pair_group *group, note_list *notes) {
    if (group->right == group->count) {
        return OUTCOME_OK;
    }
    const size_t pair = pair_index(group->row, group->column);
    const char *one = given_state_name(&key->states, group->column);
    const char *other = given_state_name(&key->states, group->row);
    if (table->marks[pair] == PAIR_ABSENT) {
        return note_add(cx, notes, FEEDBACK_COUNTEREXAMPLE, "missing-step", NOWHERE,
                        "your table has no cell for the pair of \"%s\" and \"%s\"", one, other);
    }
    if (table->marks[pair] == PAIR_BLANK) {
        return explain_missed(cx, key, table, group, notes);
    }
    return note_add(cx, notes, FEEDBACK_COUNTEREXAMPLE, "wrong-step", table->places[pair],
                    "the pair of \"%s\" and \"%s\" is marked, but no word tells them apart", one,
                    other);
}

static double share_of(const pair_group *group) {
    return group->count == 0 ? 1 : (double)group->right / group->count;
}

/*
 * Most pairs differ, so a count of right cells would pay for marking them all. The share is that of
 * the differing pairs marked, less that of the equivalent pairs marked.
 */
static outcome finish(context *cx, const problem *question, tally *count, const pair_group *apart,
                      const pair_group *alike, result *verdict) {
    const double share = share_of(apart) + share_of(alike) - 1;
    /* How many pairs are equivalent is part of the answer, so the reason does not say. */
    const char *reason = "your table is no nearer than one with every pair marked, or none";
    if (share > 0) {
        reason = format_string(cx,
                               "you have %u of the %u pairs right, and the equivalent ones "
                               "weigh as much as all the others",
                               count->right, count->right + count->wrong);
    }
    return tally_finish_with(cx, question, count, share, reason, verdict);
}

static outcome assess_table(context *cx, const problem *question, bytes answer, result *verdict) {
    const refinement *key = question->prepared;
    const uint32_t *class_of = key->rounds.rounds[key->rounds.count - 1].block_of;
    written_pairs pairs;
    triangle table;
    TRY(read_pairs(cx, &key->states, (step_answer){answer, question->prompt, &verdict->notes},
                   &pairs));
    TRY(settled_triangle(cx, key, pairs, &verdict->notes, &table));
    tally count = tally_start(cx);
    pair_group apart = {0};
    pair_group alike = {0};
    for (fsm_state row = {1}; row.id < key->dfa.state_count; row.id++) {
        for (fsm_state column = {0}; column.id < row.id; column.id++) {
            const pair_mark mark = table.marks[pair_index(row, column)];
            text_add_char(&count.steps, (char)('0' + mark));
            if (!(key->required[row.id] || table.listed[row.id]) ||
                !(key->required[column.id] || table.listed[column.id])) {
                continue;
            }
            const bool differ = class_of[row.id] != class_of[column.id];
            const bool right = mark == (differ ? PAIR_MARKED : PAIR_BLANK);
            pair_group *group = differ ? &apart : &alike;
            if (!right && group->right == group->count) {
                group->row = row;
                group->column = column;
            }
            group->count++;
            group->right += right;
            tally_step(&count, right);
        }
    }
    TRY(explain(cx, key, &table, &apart, &verdict->notes));
    TRY(explain(cx, key, &table, &alike, &verdict->notes));
    return finish(cx, question, &count, &apart, &alike, verdict);
}

const task table_filling_task = {
    .name = "table-filling",
    .given_count = 1,
    .shape = ANSWER_STEPS,
    .answer_format = "The triangle of pairs, with x where the two states can be told apart and "
                     "nothing where they are equivalent. Label the rows and the columns.\n\n"
                     "t,x\nu,,x\n,s,t\n",
    .prepare = prepare,
    .assess = assess_table,
};
