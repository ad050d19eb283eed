#include "grader/assess/tasks/trace_marks.h"

#include <math.h>

/* In a shorter trace, a guess would often fit. */
enum { FEWEST_STEPS_FOR_A_SWAP = 4 };

/* One mistake that spoils many steps. Each is tried, and the one that explains most is taken. */
typedef enum {
    CAUSE_NONE,
    CAUSE_MISREAD_MOVE,
    CAUSE_NO_EPSILON,
    CAUSE_SWAPPED_SYMBOLS,
    CAUSE_SKIPPED_SYMBOL,
    CAUSE_UNWRITTEN_STEP,
    CAUSE_DOUBLED_SYMBOL,
    CAUSE_COUNT,
} cause;

static const char *const cause_messages[CAUSE_COUNT] = {
    [CAUSE_MISREAD_MOVE] = "you get the same move wrong each time, which counts as one mistake",
    [CAUSE_NO_EPSILON] =
        "you do not follow the ε-moves after a symbol; each step must include them",
    [CAUSE_SWAPPED_SYMBOLS] = "at every step you take the move for the other symbol",
    [CAUSE_SKIPPED_SYMBOL] = "you seem to have skipped a symbol of the word there",
    [CAUSE_UNWRITTEN_STEP] = "you seem to have left out one step there",
    [CAUSE_DOUBLED_SYMBOL] = "you seem to have read a symbol of the word twice there",
};

static const char *const cause_habits[CAUSE_COUNT] = {
    [CAUSE_NO_EPSILON] = "leaving out the ε-moves",
    [CAUSE_SWAPPED_SYMBOLS] = "mixing up the two symbols",
};

typedef struct {
    context *cx;
    const written_trace *trace;
    cause supposed;
    /* The symbols read and the written steps used so far. */
    uint32_t read;
    uint32_t used;
    fsm_state_set at;
    /* What the last step should have been, if it was a slip after a good step. */
    bool may_recover;
    fsm_state_set meant;
    bool last_was_slip;
    /* The first slip. */
    bool has_slipped;
    fsm_state_set slip_from;
    fsm_state_set slip_to;
    fsm_symbol slip_symbol;
    /* Since the trace last moved: the slips, and the right steps that count as work. */
    uint32_t still_slips;
    uint32_t still_right;
    uint32_t worked;
    trace_marks found;
} walk;

static outcome close_set(const walk *w, fsm_state_set set, fsm_state_set *closed) {
    *closed = set;
    if (set.count == 0) {
        return OUTCOME_OK;
    }
    fsm_machine moved = *w->trace->machine;
    moved.starts = set;
    fsm_trace run;
    TRY_CORE(w->cx, fsm_run(&w->cx->work, &moved, (fsm_word){0}, &run));
    *closed = run.configurations[0];
    return OUTCOME_OK;
}

/* Before any ε-moves. */
static outcome move_set(const walk *w, fsm_state_set from, fsm_symbol symbol, fsm_state_set *to) {
    const fsm_machine *machine = w->trace->machine;
    fsm_state *targets = NULL;
    size_t count = 0;
    size_t capacity = 0;
    for (uint32_t i = 0; i < from.count; i++) {
        const uint32_t id = from.states[i].id;
        for (uint32_t m = machine->first_move[id]; m < machine->first_move[id + 1]; m++) {
            if (machine->moves[m].symbol.id == symbol.id) {
                TRY(APPEND(w->cx, targets, count, capacity, machine->moves[m].target));
            }
        }
    }
    *to = count == 0 ? (fsm_state_set){0} : state_set_from(targets, (uint32_t)count);
    return OUTCOME_OK;
}

static outcome step_from(const walk *w, fsm_state_set from, fsm_symbol symbol, fsm_state_set *to) {
    symbol.id ^= w->supposed == CAUSE_SWAPPED_SYMBOLS;
    TRY(move_set(w, from, symbol, to));
    return w->supposed == CAUSE_NO_EPSILON ? OUTCOME_OK : close_set(w, *to, to);
}

/* No symbol leads out of it, so the steps from it take no work. */
static outcome is_trap(const walk *w, fsm_state_set set, bool *trap) {
    const fsm_arena_mark mark = fsm_arena_here(arena_of(w->cx));
    *trap = true;
    for (fsm_symbol symbol = {0}; *trap && symbol.id < w->trace->machine->symbols.count;
         symbol.id++) {
        fsm_state_set next;
        TRY(move_set(w, set, symbol, &next));
        TRY(close_set(w, next, &next));
        *trap = state_sets_equal(next, set);
    }
    fsm_arena_rewind(arena_of(w->cx), mark);
    return OUTCOME_OK;
}

/* A step also holds if it goes on from what the one before should have been: that was miscopied. */
static outcome check_step(const walk *w, fsm_state_set written, fsm_state_set *expected,
                          bool *holds) {
    const fsm_symbol symbol = w->trace->word.symbols[w->read];
    TRY(step_from(w, w->at, symbol, expected));
    if (w->supposed == CAUSE_MISREAD_MOVE && w->has_slipped && symbol.id == w->slip_symbol.id &&
        state_sets_equal(w->at, w->slip_from)) {
        *expected = w->slip_to;
    }
    *holds = state_sets_equal(written, *expected);
    fsm_state_set other;
    if (!*holds) {
        TRY(close_set(w, w->at, &other));
        *holds = other.count > w->at.count;
        TRY(step_from(w, other, symbol, &other));
        *holds = *holds && state_sets_equal(written, other);
    }
    if (!*holds && w->may_recover) {
        TRY(step_from(w, w->meant, symbol, &other));
        *holds = state_sets_equal(written, other);
    }
    return OUTCOME_OK;
}

static void count_slip(walk *w, fsm_state_set written) {
    w->found.marks.slips++;
    w->still_slips++;
    if (!w->has_slipped) {
        w->has_slipped = true;
        w->slip_from = w->at;
        w->slip_to = written;
        w->slip_symbol = w->trace->word.symbols[w->read];
    }
    /* Standing still is what a lazy trace does too, so each time counts. */
    if (w->supposed == CAUSE_MISREAD_MOVE && state_sets_equal(w->slip_from, w->slip_to)) {
        w->supposed = CAUSE_NONE;
    }
}

static outcome take_step(walk *w) {
    const fsm_state_set written = w->trace->steps[w->used].states;
    fsm_state_set expected;
    bool holds;
    TRY(check_step(w, written, &expected, &holds));
    const bool is_first_slip = !holds && !w->has_slipped;
    const bool moves = !state_sets_equal(written, w->at);
    if (!holds) {
        count_slip(w, written);
    } else if (!state_sets_equal(written, w->trace->right->configurations[w->read + 1])) {
        w->found.carried += w->found.marks.slips > 0;
    }
    if (is_first_slip &&
        (w->supposed == CAUSE_SKIPPED_SYMBOL || w->supposed == CAUSE_UNWRITTEN_STEP)) {
        w->at = w->supposed == CAUSE_UNWRITTEN_STEP ? expected : w->at;
        w->read++;
        return OUTCOME_OK;
    }
    w->worked += holds;
    w->still_right = moves ? 0 : w->still_right + (holds && w->read < w->found.marks.steps);
    w->still_slips = moves ? 0 : w->still_slips;
    w->may_recover = !holds && !w->last_was_slip;
    w->last_was_slip = !holds;
    w->meant = expected;
    w->at = written;
    w->used++;
    w->read += !is_first_slip || w->supposed != CAUSE_DOUBLED_SYMBOL;
    return OUTCOME_OK;
}

static outcome walk_through(walk *w) {
    const written_trace *trace = w->trace;
    step_marks *marks = &w->found.marks;
    while (w->read < trace->word.length && w->used < trace->count) {
        TRY(take_step(w));
    }
    /* A trace that ends by standing still, in a trap of its own or wrongly, has stopped working. */
    bool trapped;
    TRY(is_trap(w, w->at, &trapped));
    if (trapped || w->still_slips > 1) {
        marks->undone += w->still_right;
        w->worked -= w->still_right;
    }
    if (w->read < marks->steps) {
        marks->undone += marks->steps - w->read;
    } else if (w->read < trace->word.length && marks->slips + marks->undone == 0) {
        marks->slips++;
    }
    marks->slips += w->used < trace->count;
    marks->shows_work = w->worked > 1;
    marks->habit = cause_habits[w->supposed];
    w->found.cause = cause_messages[w->supposed];
    return OUTCOME_OK;
}

static bool could_be(cause supposed, const written_trace *trace) {
    switch (supposed) {
    case CAUSE_NO_EPSILON:
        return fsm_has_epsilon(trace->machine);
    case CAUSE_SWAPPED_SYMBOLS:
        return trace->machine->symbols.count == 2 && trace->count >= FEWEST_STEPS_FOR_A_SWAP;
    case CAUSE_SKIPPED_SYMBOL:
    case CAUSE_UNWRITTEN_STEP:
        return trace->count + 1 == trace->word.length;
    case CAUSE_DOUBLED_SYMBOL:
        return trace->count == trace->word.length + 1;
    default:
        return true;
    }
}

static outcome count_steps(walk *w) {
    const written_trace *trace = w->trace;
    step_marks *marks = &w->found.marks;
    for (; marks->steps < trace->word.length; marks->steps++) {
        bool trapped;
        TRY(is_trap(w, trace->right->configurations[marks->steps], &trapped));
        if (trapped) {
            break;
        }
    }
    const double states = trace->machine->state_count;
    const double choices = fsm_is_deterministic(trace->machine) ? states : exp2(fmin(states, 32));
    marks->lucky = (uint32_t)lround(marks->steps / fmax(2, choices));
    return OUTCOME_OK;
}

outcome mark_trace(context *cx, const written_trace *trace, trace_marks *found) {
    walk first = {.cx = cx,
                  .trace = trace,
                  .at = trace->start,
                  .may_recover = trace->start_is_wrong,
                  .meant = trace->right->configurations[0],
                  .found.marks.slips = trace->start_is_wrong};
    TRY(count_steps(&first));
    for (cause supposed = CAUSE_NONE; supposed < CAUSE_COUNT; supposed++) {
        if (!could_be(supposed, trace)) {
            continue;
        }
        const fsm_arena_mark mark = fsm_arena_here(arena_of(cx));
        walk w = first;
        w.supposed = supposed;
        TRY(walk_through(&w));
        fsm_arena_rewind(arena_of(cx), mark);
        /* With more causes to choose from, a guess would find one that fits. */
        const step_marks *marks = &w.found.marks;
        const uint32_t mistakes = marks->slips + marks->undone + (marks->habit != NULL);
        const bool explains = supposed == CAUSE_NO_EPSILON || mistakes == 1;
        if (supposed == CAUSE_NONE ||
            (explains && share_for_steps(marks) > share_for_steps(&found->marks))) {
            *found = w.found;
        }
    }
    return OUTCOME_OK;
}
