#include "grader/assess/credit/merging.h"

#include "core/trim.h"
#include "grader/assess/credit/step_credit.h"
#include "grader/assess/task.h"

/* Little, since the question copied without such a row is no attempt at the algorithm. */
static const double share_for_pruning = 0.1;

typedef struct {
    /* Reachable states, less one dead state, which may be drawn or not. */
    uint32_t in_use;
    uint32_t unreachable;
    bool has_dead_state;
} state_census;

static outcome take_census(context *cx, const fsm_machine *machine, state_census *found) {
    const bool *reachable;
    const bool *productive;
    TRY_CORE(cx, fsm_reachable(arena_of(cx), machine, &reachable));
    TRY_CORE(cx, fsm_productive(arena_of(cx), machine, &productive));
    *found = (state_census){0};
    for (uint32_t id = 0; id < machine->state_count; id++) {
        found->in_use += reachable[id];
        found->unreachable += !reachable[id];
        found->has_dead_state |= reachable[id] && !productive[id];
    }
    found->in_use -= found->has_dead_state;
    return OUTCOME_OK;
}

static uint32_t excess(uint32_t count, uint32_t bound) {
    return count > bound ? count - bound : 0;
}

bool is_merged_from_given(const problem *question, const reading *answer) {
    const reading *given = &question->given[0];
    return question->task->merges_states && question->credit.mode == CREDIT_PARTIAL &&
           given->notation != NOTATION_REGEX && answer->notation != NOTATION_REGEX &&
           answer->machine.kind == given->machine.kind && fsm_is_deterministic(&given->machine) &&
           fsm_is_deterministic(&answer->machine);
}

/* A slip may cut rows off or make one dead. That is no merging, so only rows that are gone count.
 */
static state_census despite_slips(state_census answer, bool may_draw_dead_state) {
    const uint32_t dead_by_slip = answer.has_dead_state && !may_draw_dead_state;
    return (state_census){.in_use = answer.in_use + answer.unreachable + dead_by_slip};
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
        format_string(cx, "you removed %u of the %u states that %s, which earns %d%% of the points",
                      marks->steps - marks->undone, marks->steps,
                      marks->slips > 0 ? "can be merged away, but kept an unreachable one"
                                       : "are not needed",
                      as_percent(share))};
}

outcome offer_for_merging(context *cx, const problem *question, const reading *answer,
                          result_status status, const note_list *faults, credit_offer *made) {
    *made = (credit_offer){0};
    if (note_find(faults, "not-minimal") == NULL || !is_merged_from_given(question, answer)) {
        return OUTCOME_OK;
    }
    state_census given;
    state_census written;
    TRY(take_census(cx, &question->given[0].machine, &given));
    TRY(take_census(cx, &answer->machine, &written));
    const fsm_dfa *minimal = &question->minimal_reference;
    const bool needs_dead_state = fsm_dfa_dead_state(minimal).id != FSM_NONE;
    const uint32_t least = minimal->state_count - needs_dead_state;
    const bool has_pruned = given.unreachable > 0 && written.unreachable == 0;
    if (status == STATUS_INCORRECT) {
        const bool draws_all_moves = fsm_is_complete(&answer->machine);
        written =
            despite_slips(written, given.has_dead_state || (needs_dead_state && draws_all_moves));
    }
    const step_marks marks = mark_merges(given, written, least);
    const bool rubric_decides = question->credit.wrong_form != DEFAULT_CREDIT_RULES.wrong_form;
    if (marks.undone + marks.slips == 0 || (marks.shows_work && rubric_decides)) {
        return OUTCOME_OK;
    }
    *made = offer_for_marks(cx, &marks, !rubric_decides && has_pruned);
    if (made->reason != NULL && note_find(faults, "not-complete") != NULL) {
        made->share *= question->credit.wrong_form;
        made->reason = format_string(cx, "%s; the missing moves leave %d%% of that", made->reason,
                                     as_percent(question->credit.wrong_form));
    }
    return made->reason == NULL ? out_of_memory(cx) : OUTCOME_OK;
}
