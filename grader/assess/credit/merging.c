#include "grader/assess/credit/merging.h"

#include <string.h>

#include "core/refine.h"
#include "core/trim.h"
#include "grader/assess/credit/credit.h"
#include "grader/assess/credit/step_credit.h"
#include "grader/assess/task.h"
#include "grader/assess/wrong_answer.h"

/* Little, since the question copied without such a row is no attempt at the algorithm. */
static const double share_for_pruning = 0.1;

typedef struct {
    /* Reachable states, less one dead state, which may be drawn or not. */
    uint32_t in_use;
    uint32_t unreachable;
} state_census;

static outcome take_census(context *cx, const fsm_machine *machine, state_census *found) {
    const bool *reachable;
    const bool *productive;
    TRY_CORE(cx, fsm_reachable(arena_of(cx), machine, &reachable));
    TRY_CORE(cx, fsm_productive(arena_of(cx), machine, &productive));
    *found = (state_census){0};
    bool has_dead_state = false;
    for (uint32_t id = 0; id < machine->state_count; id++) {
        found->in_use += reachable[id];
        found->unreachable += !reachable[id];
        has_dead_state |= reachable[id] && !productive[id];
    }
    found->in_use -= has_dead_state;
    return OUTCOME_OK;
}

static uint32_t excess(uint32_t count, uint32_t bound) {
    return count > bound ? count - bound : 0;
}

static bool is_merged_from_given(const problem *question, const reading *answer) {
    const reading *given = &question->given[0];
    return question->task == &minimize_task && question->credit.mode == CREDIT_PARTIAL &&
           given->notation != NOTATION_REGEX && answer->notation != NOTATION_REGEX &&
           answer->machine.kind == given->machine.kind && fsm_is_deterministic(&given->machine) &&
           fsm_is_deterministic(&answer->machine);
}

static step_marks mark_merges(state_census given, state_census answer, uint32_t least) {
    /* A row that has only been cut off is still there to be merged. */
    const uint32_t cut_off = excess(answer.unreachable, given.unreachable);
    step_marks marks = {.steps = excess(given.in_use, least),
                        .undone = excess(answer.in_use + cut_off, least),
                        .slips = answer.unreachable > cut_off,
                        .slips_are_small = true};
    if (marks.steps == 0) {
        marks = (step_marks){.steps = given.unreachable,
                             .undone = excess(answer.in_use + answer.unreachable, least)};
    }
    marks.shows_work = marks.undone < marks.steps;
    return marks;
}

static credit_offer offer_for_marks(context *cx, const step_marks *marks, bool has_pruned) {
    const double share = marks->shows_work ? share_for_steps(marks) : 0;
    if (has_pruned && share < share_for_pruning) {
        return (credit_offer){
            share_for_pruning,
            format_string(cx,
                          "the points are for merging equivalent states, and leaving out "
                          "unreachable ones earns only %d%%",
                          as_percent(share_for_pruning))};
    }
    if (!marks->shows_work) {
        return (credit_offer){0, "the points are for merging equivalent states, and your machine "
                                 "is no smaller than the given one"};
    }
    return (credit_offer){
        share,
        format_string(cx,
                      "you removed %u of the %u states that are not needed%s, which earns "
                      "%d%% of the points",
                      marks->steps - marks->undone, marks->steps,
                      marks->slips > 0 ? " but kept an unreachable one" : "", as_percent(share))};
}

outcome offer_for_merging(context *cx, const problem *question, const reading *answer,
                          const note_list *faults, credit_offer *made) {
    *made = (credit_offer){0};
    if (note_find(faults, "not-minimal") == NULL || !is_merged_from_given(question, answer)) {
        return OUTCOME_OK;
    }
    state_census given;
    state_census written;
    TRY(take_census(cx, &question->given[0].machine, &given));
    TRY(take_census(cx, &answer->machine, &written));
    const fsm_dfa *minimal = &question->minimal_reference;
    const uint32_t least = minimal->state_count - (fsm_dfa_dead_state(minimal).id != FSM_NONE);
    const step_marks marks = mark_merges(given, written, least);
    const bool rubric_decides = question->credit.wrong_form != DEFAULT_CREDIT_RULES.wrong_form;
    if (marks.undone + marks.slips == 0 || (marks.shows_work && rubric_decides)) {
        return OUTCOME_OK;
    }
    *made = offer_for_marks(cx, &marks,
                            !rubric_decides && given.unreachable > 0 && written.unreachable == 0);
    if (made->reason != NULL && note_find(faults, "not-complete") != NULL) {
        made->share *= question->credit.wrong_form;
        made->reason = format_string(cx, "%s; the missing moves leave %d%% of that", made->reason,
                                     as_percent(question->credit.wrong_form));
    }
    return made->reason == NULL ? out_of_memory(cx) : OUTCOME_OK;
}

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

outcome credit_early_stop(context *cx, const problem *question, const reading *answer,
                          result *verdict) {
    const fsm_machine *given = &question->reference;
    if (!is_merged_from_given(question, answer) || given->kind != answer->machine.kind ||
        answer->machine.state_count >= question->given[0].machine.state_count) {
        return OUTCOME_OK;
    }
    fsm_machine widened;
    TRY_CORE(cx,
             fsm_widen(arena_of(cx), &answer->machine, given->symbols, given->outputs, &widened));
    step_marks marks = {0};
    if (widened.symbols.count == given->symbols.count &&
        widened.outputs.count == given->outputs.count) {
        TRY(unless_over_limit(cx, mark_splits(&cx->work, given, &widened, &marks)));
    }
    if (marks.undone == 0) {
        return OUTCOME_OK;
    }
    TRY(note_add(cx, &verdict->notes, FEEDBACK_HINT, "stopped-early", NOWHERE,
                 "you merged states that can be told apart; go on with the rounds until no block "
                 "splits"));
    if (!marks.shows_work && given->kind == FSM_ACCEPTOR && !is_known_mistake(verdict)) {
        return credit_limit(cx, question, verdict, 0,
                            "it only tells the final states from the others");
    }
    const double share = share_for_steps(&marks);
    const char *reason = format_string(
        cx, "you made %u of the %u splits after the first round, which earns %d%% of the points",
        marks.steps - marks.undone, marks.steps, as_percent(share));
    return reason == NULL ? out_of_memory(cx)
                          : raise_to_offer(cx, question, (credit_offer){share, reason}, verdict);
}
