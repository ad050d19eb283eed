#include <string.h>

#include "core/minimize.h"
#include "core/refine.h"
#include "core/trim.h"
#include "grader/assess/credit/credit.h"
#include "grader/assess/credit/effort.h"
#include "grader/assess/credit/merging.h"
#include "grader/assess/credit/step_credit.h"
#include "grader/assess/wrong_answer.h"

/* Every pair is tried, each with a walk over the table. */
enum { MOST_STATES_FOR_PAIRS = 64 };

/* The given machine and the answer side by side in one table, the given states first. */
typedef struct {
    fsm_dfa both;
    uint32_t given_count;
    fsm_state answer_start;
    /* For each state of the given machine as written. */
    const bool *reachable;
    uint32_t written_count;
} joint_table;

static void *joined(fsm_arena *arena, const void *first, size_t first_count, const void *second,
                    size_t second_count, size_t size) {
    char *both = first == NULL ? NULL : fsm_arena_alloc(arena, first_count + second_count, size);
    if (both != NULL) {
        memcpy(both, first, first_count * size);
        memcpy(both + first_count * size, second, second_count * size);
    }
    return both;
}

static fsm_status join(fsm_workspace *work, const fsm_machine *given, const fsm_machine *answer,
                       joint_table *table) {
    fsm_arena *arena = &work->arena;
    fsm_dfa left;
    fsm_dfa right;
    FSM_TRY(fsm_dfa_from_machine(work, given, &left));
    FSM_TRY(fsm_dfa_from_machine(work, answer, &right));
    const size_t left_cells = (size_t)left.state_count * left.symbols.count;
    const size_t right_cells = (size_t)right.state_count * left.symbols.count;
    fsm_state *next = joined(arena, left.next, left_cells, right.next, right_cells, sizeof *next);
    fsm_dfa both = left;
    both.state_count += right.state_count;
    both.next = next;
    both.final =
        joined(arena, left.final, left.state_count, right.final, right.state_count, sizeof(bool));
    both.state_output = joined(arena, left.state_output, left.state_count, right.state_output,
                               right.state_count, sizeof(fsm_output));
    both.move_output = joined(arena, left.move_output, left_cells, right.move_output, right_cells,
                              sizeof(fsm_output));
    if (arena->exhausted || next == NULL) {
        return FSM_NO_MEMORY;
    }
    for (size_t cell = left_cells; cell < left_cells + right_cells; cell++) {
        next[cell].id += left.state_count;
    }
    *table = (joint_table){.both = both,
                           .given_count = left.state_count,
                           .answer_start = {left.state_count + right.start.id},
                           .written_count = given->state_count};
    return fsm_reachable(arena, given, &table->reachable);
}

static bool is_required(const joint_table *table, uint32_t id) {
    return id < table->written_count && table->reachable[id];
}

/* Counts the blocks that hold a reachable given state. `seen` has room for each block. */
static uint32_t blocks_in_use(const joint_table *table, const fsm_partition *round,
                              uint32_t *seen) {
    uint32_t count = 0;
    memset(seen, 0, round->block_count * sizeof *seen);
    for (uint32_t id = 0; id < table->given_count; id++) {
        count += is_required(table, id) && seen[round->block_of[id]]++ == 0;
    }
    return count;
}

/*
 * Whether the answer has one state for each block, and takes each move from a member of the block.
 * A state that is made so from round k is k-equivalent to its members, so it lies in their block.
 */
static bool merges_blocks(const joint_table *table, const fsm_partition *round, uint32_t *owner,
                          bool *copied) {
    const fsm_dfa *both = &table->both;
    const uint32_t *block_of = round->block_of;
    const size_t cells = (size_t)both->state_count * both->symbols.count;
    memset(owner, 0xff, round->block_count * sizeof *owner);
    memset(copied, false, cells);
    for (uint32_t id = table->given_count; id < both->state_count; id++) {
        if (owner[block_of[id]] != FSM_NONE) {
            return false;
        }
        owner[block_of[id]] = id;
    }
    for (fsm_state state = {0}; state.id < table->given_count; state.id++) {
        const fsm_state merged = {owner[block_of[state.id]]};
        if (merged.id == FSM_NONE && is_required(table, state.id)) {
            return false;
        }
        for (fsm_symbol symbol = {0}; merged.id != FSM_NONE && symbol.id < both->symbols.count;
             symbol.id++) {
            copied[fsm_dfa_cell(both, merged, symbol)] |=
                block_of[fsm_dfa_next(both, state, symbol).id] ==
                block_of[fsm_dfa_next(both, merged, symbol).id];
        }
    }
    const size_t first = (size_t)table->given_count * both->symbols.count;
    return block_of[both->start.id] == block_of[table->answer_start.id] &&
           memchr(copied + first, false, cells - first) == NULL;
}

/* The steps are the splits after the first round, as in `partition`. None if no round fits. */
static fsm_status mark_splits(fsm_workspace *work, const fsm_machine *given,
                              const fsm_machine *answer, step_marks *marks) {
    joint_table table;
    fsm_rounds rounds;
    FSM_TRY(join(work, given, answer, &table));
    FSM_TRY(fsm_refinement_rounds(work, &table.both, &rounds));
    uint32_t *scratch = FSM_NEW(&work->arena, uint32_t, table.both.state_count);
    bool *copied =
        FSM_NEW(&work->arena, bool, (size_t)table.both.state_count *table.both.symbols.count);
    if (scratch == NULL || copied == NULL) {
        return FSM_NO_MEMORY;
    }
    uint32_t last = rounds.count - 1;
    const uint32_t at_first = blocks_in_use(&table, &rounds.rounds[0], scratch);
    const uint32_t at_end = blocks_in_use(&table, &rounds.rounds[last], scratch);
    for (; last != FSM_NONE; last--) {
        if (merges_blocks(&table, &rounds.rounds[last], scratch, copied)) {
            const uint32_t reached = blocks_in_use(&table, &rounds.rounds[last], scratch);
            *marks = (step_marks){.steps = at_end - at_first,
                                  .undone = at_end - reached,
                                  .shows_work = reached > at_first};
            break;
        }
    }
    return FSM_OK;
}

/* The minimal machine with `dropped` merged into `kept`, walked in step with the answer. */
typedef struct {
    const fsm_dfa *minimal;
    const fsm_dfa *answer;
    fsm_state kept;
    fsm_state dropped;
    uint32_t count;
    fsm_state queue[MOST_STATES_FOR_PAIRS];
    fsm_state twin[MOST_STATES_FOR_PAIRS];
    bool is_twin[MOST_STATES_FOR_PAIRS];
} merged_walk;

static bool have_same_outputs(const fsm_dfa *left, fsm_state one, const fsm_dfa *right,
                              fsm_state other) {
    if (left->kind == FSM_MEALY) {
        return memcmp(&left->move_output[fsm_dfa_cell(left, one, (fsm_symbol){0})],
                      &right->move_output[fsm_dfa_cell(right, other, (fsm_symbol){0})],
                      left->symbols.count * sizeof(fsm_output)) == 0;
    }
    return left->kind == FSM_MOORE
               ? left->state_output[one.id].id == right->state_output[other.id].id
               : left->final[one.id] == right->final[other.id];
}

static bool pair_off(merged_walk *walk, fsm_state state, fsm_state written) {
    if (state.id == walk->dropped.id) {
        state = walk->kept;
    }
    if (walk->twin[state.id].id != FSM_NONE || walk->is_twin[written.id]) {
        return walk->twin[state.id].id == written.id;
    }
    walk->twin[state.id] = written;
    walk->is_twin[written.id] = true;
    walk->queue[walk->count++] = state;
    return have_same_outputs(walk->minimal, state, walk->answer, written);
}

/* A merge that cuts off most of the machine also spares most of the work, so it does not count. */
static bool is_merge_of(merged_walk *walk) {
    const fsm_dfa *minimal = walk->minimal;
    memset(walk->twin, 0xff, sizeof walk->twin);
    bool fits = have_same_outputs(minimal, walk->kept, minimal, walk->dropped) &&
                pair_off(walk, minimal->start, walk->answer->start);
    for (uint32_t i = 0; fits && i < walk->count; i++) {
        const fsm_state state = walk->queue[i];
        for (fsm_symbol symbol = {0}; fits && symbol.id < minimal->symbols.count; symbol.id++) {
            fits = pair_off(walk, fsm_dfa_next(minimal, state, symbol),
                            fsm_dfa_next(walk->answer, walk->twin[state.id], symbol));
        }
    }
    return fits && 2 * walk->count > minimal->state_count;
}

/* Whether the answer is the minimal machine with one more pair of states merged. */
static fsm_status merges_one_pair_too_many(fsm_workspace *work, const fsm_dfa *minimal,
                                           const fsm_machine *answer, bool *found) {
    const uint32_t count = minimal->state_count;
    fsm_dfa written;
    fsm_dfa reduced;
    FSM_TRY(fsm_dfa_from_machine(work, answer, &written));
    if (count > MOST_STATES_FOR_PAIRS || written.state_count + 1 != count) {
        return FSM_OK;
    }
    FSM_TRY(fsm_minimize(work, &written, &reduced, NULL));
    for (uint32_t pair = 0; !*found && pair < count * count; pair++) {
        merged_walk walk = {minimal, &written, .kept = {pair / count}, .dropped = {pair % count}};
        *found = is_merge_of(&walk);
    }
    *found = *found && empty_effort(&reduced) == NULL;
    return FSM_OK;
}

static outcome credit_early_stop(context *cx, const problem *question, const step_marks *marks,
                                 result *verdict) {
    const double share = share_for_steps(marks);
    const char *reason = format_string(
        cx, "you made %u of the %u splits after the first round, which earns %d%% of the points",
        marks->steps - marks->undone, marks->steps, as_percent(share));
    return reason == NULL ? out_of_memory(cx)
                          : raise_to_offer(cx, question, (credit_offer){share, reason}, verdict);
}

static outcome credit_wrong_pair(context *cx, const problem *question, result *verdict) {
    credit_offer offer;
    TRY(offer_as_one_change(cx, question, reference_size(question), "one wrong merge counts",
                            &offer));
    return raise_to_offer(cx, question, offer, verdict);
}

outcome credit_wrong_merges(context *cx, const problem *question, const reading *answer,
                            result *verdict) {
    const fsm_machine *given = &question->reference;
    if (!is_merged_from_given(question, answer) || given->kind != answer->machine.kind ||
        answer->machine.state_count >= question->given[0].machine.state_count) {
        return OUTCOME_OK;
    }
    fsm_machine widened;
    TRY_CORE(cx,
             fsm_widen(arena_of(cx), &answer->machine, given->symbols, given->outputs, &widened));
    if (widened.symbols.count != given->symbols.count ||
        widened.outputs.count != given->outputs.count) {
        return OUTCOME_OK;
    }
    step_marks marks = {0};
    bool one_pair = false;
    TRY(unless_over_limit(cx, mark_splits(&cx->work, given, &widened, &marks)));
    TRY(unless_over_limit(cx, merges_one_pair_too_many(&cx->work, &question->minimal_reference,
                                                       &widened, &one_pair)));
    if (marks.undone == 0 && !one_pair) {
        return OUTCOME_OK;
    }
    TRY(note_add(cx, &verdict->notes, FEEDBACK_HINT, "stopped-early", NOWHERE,
                 "you merged states that can be told apart; go on with the rounds until no block "
                 "splits"));
    if (marks.undone > 0 && !marks.shows_work && given->kind == FSM_ACCEPTOR &&
        !is_known_mistake(verdict)) {
        return credit_limit(cx, question, verdict, 0,
                            "it only tells the final states from the others");
    }
    if (marks.undone > 0) {
        TRY(credit_early_stop(cx, question, &marks, verdict));
    }
    return one_pair ? credit_wrong_pair(cx, question, verdict) : OUTCOME_OK;
}
