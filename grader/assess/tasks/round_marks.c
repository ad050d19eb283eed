#include "grader/assess/tasks/round_marks.h"

#include <string.h>

/* The rounds that follow from some partition, and the one among them that is due. */
typedef struct {
    fsm_rounds rounds;
    uint32_t next;
} course;

typedef struct {
    context *cx;
    const refinement *key;
    bool stepwise;
    /* The row in hand: the states in it, and the block of each state, or FSM_NONE. */
    const written_round *row;
    uint32_t listed;
    uint32_t left_out;
    uint32_t *block_of;
    /* The states that the row before left out. Leaving them out again is no new mistake. */
    bool *forgotten;
    /* Room for a number for each block of a partition. */
    uint32_t *scratch;
    uint32_t *largest;
    course own;
    /* The course before the last row, if that was wrong: it may only have been miscopied. */
    course meant;
    /* After the first wrong row, the splits that would be left if it were right; else FSM_NONE. */
    uint32_t left_without_slips;
    uint32_t rows;
    uint32_t splits_made;
    uint64_t spent;
    round_marks found;
} marker;

static const fsm_partition *round_at(course way, uint32_t index) {
    return &way.rounds.rounds[index < way.rounds.count ? index : way.rounds.count - 1];
}

static uint32_t larger_of(uint32_t left, uint32_t right) {
    return left > right ? left : right;
}

static uint32_t smaller_of(uint32_t left, uint32_t right) {
    return left < right ? left : right;
}

static outcome spend_sweeps(marker *pen, uint64_t sweeps) {
    pen->spent += sweeps * pen->key->dfa.state_count;
    return pen->spent > pen->cx->limits.steps ? from_core(pen->cx, FSM_TOO_MANY_STEPS) : OUTCOME_OK;
}

static void take_row(marker *pen, const written_round *row) {
    pen->row = row;
    pen->listed = 0;
    pen->left_out = 0;
    memset(pen->block_of, 0xff, pen->key->dfa.state_count * sizeof *pen->block_of);
    for (uint32_t block = 0; block < row->block_count; block++) {
        for (uint32_t i = 0; i < row->blocks[block].count; i++) {
            const uint32_t id = row->blocks[block].states[i].id;
            pen->block_of[id] = block;
            pen->listed++;
        }
    }
    for (uint32_t id = 0; id < pen->key->dfa.state_count; id++) {
        pen->left_out +=
            pen->key->required[id] && pen->block_of[id] == FSM_NONE && !pen->forgotten[id];
    }
}

/* How the row departs from a partition, on the states that it lists. */
typedef struct {
    /* States outside the largest part of their block: of the row's, and of the partition's. */
    uint32_t joined;
    uint32_t split;
    /* The partition's blocks that have a listed state. */
    uint32_t blocks;
} departure;

static departure depart_from(const marker *pen, const fsm_partition *model) {
    departure found = {pen->listed, pen->listed, 0};
    memset(pen->scratch, 0, model->block_count * sizeof *pen->scratch);
    memset(pen->largest, 0, model->block_count * sizeof *pen->largest);
    for (uint32_t block = 0; block < pen->row->block_count; block++) {
        const fsm_state_set members = pen->row->blocks[block];
        uint32_t most = 0;
        for (uint32_t i = 0; i < members.count; i++) {
            const uint32_t other = model->block_of[members.states[i].id];
            const uint32_t shared = ++pen->scratch[other];
            pen->largest[other] = larger_of(pen->largest[other], shared);
            most = larger_of(most, shared);
        }
        for (uint32_t i = 0; i < members.count; i++) {
            pen->scratch[model->block_of[members.states[i].id]] = 0;
        }
        found.joined -= most;
    }
    for (uint32_t other = 0; other < model->block_count; other++) {
        found.split -= pen->largest[other];
        found.blocks += pen->largest[other] > 0;
    }
    return found;
}

static bool agrees_with(const marker *pen, const fsm_partition *model) {
    const departure off = depart_from(pen, model);
    return off.joined == 0 && off.split == 0;
}

static bool shows(const marker *pen, const fsm_partition *model) {
    return pen->left_out == 0 && agrees_with(pen, model);
}

/* The round before again, a closing list of merged states, or an opening block of all states. */
static bool adds_nothing(const marker *pen) {
    const course own = pen->own;
    if (pen->rows == 0) {
        return pen->row->block_count == 1 && pen->left_out == 0 && !shows(pen, round_at(own, 0));
    }
    return agrees_with(pen, round_at(own, own.next - 1)) &&
           (pen->left_out == 0 || own.next >= own.rounds.count);
}

/* Later rounds may split only states that the answer was free to leave out. */
static outcome pass_shown_rounds(marker *pen) {
    do {
        TRY(spend_sweeps(pen, 1));
        pen->own.next++;
    } while (pen->own.next < pen->own.rounds.count &&
             agrees_with(pen, round_at(pen->own, pen->own.next)));
    return OUTCOME_OK;
}

/* Goes on from the row as written. A state that it leaves out stays with its fellows in `due`. */
static outcome follow_row(marker *pen, const fsm_partition *due) {
    fsm_dfa labelled = pen->key->dfa;
    fsm_output *labels = NEW(pen->cx, fsm_output, labelled.state_count);
    if (labels == NULL) {
        return out_of_memory(pen->cx);
    }
    uint32_t *home = memset(pen->scratch, 0xff, due->block_count * sizeof *home);
    const uint32_t apart = pen->row->block_count;
    for (uint32_t id = 0; id < labelled.state_count; id++) {
        const uint32_t block = due->block_of[id];
        if (pen->block_of[id] != FSM_NONE) {
            const bool agreed = home[block] == FSM_NONE || home[block] == pen->block_of[id];
            home[block] = agreed ? pen->block_of[id] : apart + block;
        }
    }
    for (uint32_t id = 0; id < labelled.state_count; id++) {
        const uint32_t block = due->block_of[id];
        const uint32_t fallback = home[block] == FSM_NONE ? apart + block : home[block];
        labels[id].id = pen->block_of[id] == FSM_NONE ? fallback : pen->block_of[id];
    }
    /* With its blocks as outputs, the row is the first round of a Moore machine. */
    labelled.kind = FSM_MOORE;
    labelled.state_output = labels;
    labelled.move_output = NULL;
    pen->own.next = 0;
    TRY_CORE(pen->cx, fsm_refinement_rounds(&pen->cx->work, &labelled, &pen->own.rounds));
    TRY(spend_sweeps(pen, (uint64_t)pen->own.rounds.count * (labelled.symbols.count + 1)));
    return pass_shown_rounds(pen);
}

static void record_fault(marker *pen, round_fault fault, place at) {
    if (pen->found.fault == ROUND_RIGHT) {
        pen->found.fault = fault;
        pen->found.number = pen->rows;
        pen->found.at = at;
        pen->found.expected = round_at(pen->own, pen->own.next);
    }
}

static uint32_t blocks_before(const marker *pen) {
    return depart_from(pen, round_at(pen->own, pen->rows == 0 ? 0 : pen->own.next - 1)).blocks;
}

static uint32_t blocks_added(const marker *pen) {
    const uint32_t before = blocks_before(pen);
    return pen->row->block_count > before ? pen->row->block_count - before : 0;
}

static void count_good_row(marker *pen) {
    pen->splits_made += blocks_added(pen);
    const course right = {pen->key->rounds, 0};
    if (pen->found.fault != ROUND_RIGHT && !shows(pen, round_at(right, pen->rows))) {
        pen->found.carried++;
    }
}

/* Whether a row with so many states misplaced is nearer than one that takes no work. */
static bool is_attempt(const marker *pen, departure off, uint32_t misplaced) {
    if (pen->row->block_count == pen->listed) {
        /* Single states are the easiest guess, so they must not stand in for any split. */
        const bool spares_splits = off.split > 0 && off.blocks > blocks_before(pen);
        return misplaced == 1 && pen->splits_made > 0 && !spares_splits;
    }
    return misplaced == 1 || 2 * misplaced <= pen->listed - off.blocks;
}

static uint32_t splits_left_if_right(const marker *pen, departure off) {
    const uint32_t reached =
        pen->stepwise ? smaller_of(pen->row->block_count, off.blocks) : off.blocks;
    return depart_from(pen, round_at(pen->own, FSM_NONE)).blocks - reached;
}

static void count_wrong_row(marker *pen) {
    step_marks *marks = &pen->found.marks;
    const fsm_partition *due = round_at(pen->own, pen->own.next);
    const fsm_partition *before = pen->rows == 0 ? due : round_at(pen->own, pen->own.next - 1);
    departure off = depart_from(pen, due);
    if (pen->stepwise) {
        /* A split may wait, so only joining what was already apart is a mistake. */
        off.joined = depart_from(pen, before).joined;
    }
    const uint32_t misplaced = larger_of(off.joined, off.split) + pen->left_out;
    /* Each state alone is the easiest guess, so it needs some work before it. */
    const bool skips_one = shows(pen, round_at(pen->own, pen->own.next + 1)) &&
                           (pen->row->block_count < pen->listed || pen->splits_made > 0);
    const round_fault fault = off.joined > 0  ? ROUND_JOINS
                              : off.split > 0 ? ROUND_SPLITS
                                              : ROUND_LEAVES_OUT;
    const bool slips_in_right_work = pen->rows > 0 && pen->found.fault == ROUND_RIGHT &&
                                     (pen->splits_made > 0 || blocks_added(pen) > misplaced);
    record_fault(pen, skips_one ? ROUND_TOO_EARLY : fault, pen->row->at);
    if (fault == ROUND_LEAVES_OUT && misplaced == 1 && !pen->stepwise) {
        /* The state that is left out may be the one that was split off. */
        marks->slips++;
        pen->splits_made += due->block_count - before->block_count;
    } else if (skips_one || is_attempt(pen, off, misplaced)) {
        marks->slips += skips_one ? 1 : misplaced;
        pen->splits_made += skips_one || pen->rows > 0 ? blocks_added(pen) : 0;
        if (slips_in_right_work) {
            pen->left_without_slips = splits_left_if_right(pen, off);
        }
    } else if (misplaced == 1 && pen->splits_made > 0) {
        /* Single states, one split too many: as if the answer had stopped before them. */
        const uint32_t spared = off.blocks - blocks_before(pen);
        marks->undone += spared;
        pen->found.may_be_slip |= spared > 1;
    } else {
        marks->undone += larger_of(1, blocks_added(pen));
        marks->slips += pen->rows == 0 ? misplaced : 0;
    }
}

static bool is_justified(const marker *pen) {
    return pen->rows > 0 && pen->left_out == 0 &&
           depart_from(pen, round_at(pen->own, pen->own.next - 1)).joined == 0 &&
           depart_from(pen, round_at(pen->own, pen->own.next)).split == 0;
}

static outcome mark_row(marker *pen) {
    const fsm_partition *due = round_at(pen->own, pen->own.next);
    const course meant = pen->meant;
    pen->meant = (course){0};
    pen->left_without_slips = FSM_NONE;
    if (shows(pen, due)) {
        count_good_row(pen);
        return pass_shown_rounds(pen);
    }
    if (meant.rounds.count > 0 && shows(pen, round_at(meant, meant.next))) {
        pen->splits_made += blocks_added(pen);
        pen->own = meant;
        return pass_shown_rounds(pen);
    }
    if (pen->stepwise && is_justified(pen)) {
        pen->splits_made += blocks_added(pen);
    } else {
        count_wrong_row(pen);
        pen->meant = (course){pen->own.rounds, pen->own.next + 1};
    }
    return follow_row(pen, due);
}

/* `last` is the last row that counted, or NULL. */
static void mark_end(marker *pen, const written_round *last) {
    step_marks *marks = &pen->found.marks;
    if (pen->own.next < pen->own.rounds.count) {
        record_fault(pen, ROUND_MISSING, NOWHERE);
        const fsm_partition *stable = round_at(pen->own, FSM_NONE);
        if (last == NULL) {
            marks->undone += larger_of(1, stable->block_count - round_at(pen->own, 0)->block_count);
        } else {
            take_row(pen, last);
            /* A block that still splits only because of a slip in this row is paid for. */
            marks->undone += smaller_of(depart_from(pen, stable).blocks - last->block_count,
                                        pen->left_without_slips);
        }
    }
    /* A slip that leads to more splits than the machine has must not make itself cheaper. */
    const course right = {pen->key->rounds, 0};
    const uint32_t needed =
        round_at(right, FSM_NONE)->block_count - round_at(right, 0)->block_count;
    marks->steps = smaller_of(pen->splits_made, needed) + marks->undone;
    /* Where nothing splits, the first round is all the work that there is. */
    const bool first_is_all = pen->key->rounds.count == 1;
    marks->shows_work = pen->splits_made > 0 || (first_is_all && marks->undone == 0);
    marks->slips_are_small = marks->shows_work;
}

outcome mark_rounds(context *cx, const refinement *key, const written_rounds *rounds, bool stepwise,
                    round_marks *found) {
    const uint32_t state_count = key->dfa.state_count;
    marker pen = {.cx = cx,
                  .key = key,
                  .stepwise = stepwise,
                  .block_of = NEW(cx, uint32_t, state_count),
                  .forgotten = NEW_ZEROED(cx, bool, state_count),
                  .scratch = NEW(cx, uint32_t, state_count),
                  .largest = NEW(cx, uint32_t, state_count),
                  .own = {key->rounds, 0}};
    if (pen.block_of == NULL || pen.forgotten == NULL || pen.scratch == NULL ||
        pen.largest == NULL) {
        return out_of_memory(cx);
    }
    const written_round *last = NULL;
    for (uint32_t i = 0; i < rounds->count; i++) {
        TRY(spend_sweeps(&pen, 1));
        take_row(&pen, &rounds->items[i]);
        if (!adds_nothing(&pen)) {
            TRY(mark_row(&pen));
            pen.rows++;
            last = pen.row;
            for (uint32_t id = 0; id < state_count; id++) {
                pen.forgotten[id] = pen.block_of[id] == FSM_NONE;
            }
        }
    }
    mark_end(&pen, last);
    *found = pen.found;
    return OUTCOME_OK;
}
