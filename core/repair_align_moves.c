/*
 * Aligns an NFA with another that has the right language.
 *
 * States are paired off, the surest pair first: the one whose moves best agree with the pairs so
 * far, and whose surroundings look most alike. Partners are then swapped while that helps, and a
 * state of the model that has none gets a split. What still differs is a repair, and each of its
 * edits that the language does not need is dropped.
 *
 * O(n³) for each symbol, and a check of the language for each difference.
 */
#include <string.h>

#include "core/internal/move_search.h"

enum { MOST_STATES = FSM_MAX_NFA_REPAIR_STATES, LIKENESS_ROUNDS = 4, MOST_DIFFERENCES = 48 };

typedef struct {
    /* The answer, in its canonical order: as written, and with its splits. */
    fsm_bit_nfa written;
    fsm_bit_nfa answer;
    fsm_bit_nfa model;
    /* For each state of the model, the answer's, or FSM_NONE. */
    uint32_t partner[MOST_STATES];
    bool may_add_epsilon;
    uint32_t split_count;
    uint32_t edit_count;
    fsm_edit edits[MOST_DIFFERENCES];
} alignment;

/* A number for each state of the model and each of the answer. */
typedef struct {
    double *of;
    uint32_t width;
} pair_table;

static double *entry(pair_table table, uint32_t model_state, uint32_t state) {
    return &table.of[(size_t)model_state * table.width + state];
}

static uint32_t size_of(state_bits set) {
    return (uint32_t)__builtin_popcountll(set);
}

static bool holds(state_bits set, uint32_t state) {
    return (set & bit(state)) != 0;
}

/* Each member of either set counts as much as it is like the best member of the other. */
static double likeness_of_sets(pair_table likeness, state_bits model_set, state_bits set) {
    if (model_set == 0 || set == 0) {
        return model_set == set;
    }
    double sum = 0;
    for (state_bits left = model_set; left != 0; left &= left - 1) {
        double best = 0;
        for (state_bits right = set; right != 0; right &= right - 1) {
            const double value = *entry(likeness, lowest(left), lowest(right));
            best = value > best ? value : best;
        }
        sum += best;
    }
    return sum / (size_of(model_set) > size_of(set) ? size_of(model_set) : size_of(set));
}

static state_bits sources_of(const fsm_bit_nfa *nfa, uint32_t target, uint32_t column) {
    state_bits sources = 0;
    for (uint32_t state = 0; state < nfa->state_count; state++) {
        sources |= holds(*cell_of(nfa, state, column), target) ? bit(state) : 0;
    }
    return sources;
}

static double agreeing_marks(const alignment *both, uint32_t model_state, uint32_t state) {
    return (holds(both->model.finals, model_state) == holds(both->answer.finals, state)) +
           (holds(both->model.starts, model_state) == holds(both->answer.starts, state));
}

/* From 0 to 1: how alike two states' marks are, and the states before and after them. */
static void deepen_likeness(const alignment *both, pair_table before, pair_table after) {
    const fsm_bit_nfa *model = &both->model;
    const fsm_bit_nfa *answer = &both->answer;
    const double parts = 2 * (model->epsilon + 2.0);
    for (uint32_t m = 0; m < model->state_count; m++) {
        for (uint32_t s = 0; s < answer->state_count; s++) {
            *entry(after, m, s) = agreeing_marks(both, m, s) / parts;
        }
    }
    for (uint32_t column = 0; column <= model->epsilon; column++) {
        state_bits sources[MOST_STATES];
        for (uint32_t s = 0; s < answer->state_count; s++) {
            sources[s] = sources_of(answer, s, column);
        }
        for (uint32_t m = 0; m < model->state_count; m++) {
            const state_bits model_sources = sources_of(model, m, column);
            for (uint32_t s = 0; s < answer->state_count; s++) {
                *entry(after, m, s) += (likeness_of_sets(before, *cell_of(model, m, column),
                                                         *cell_of(answer, s, column)) +
                                        likeness_of_sets(before, model_sources, sources[s])) /
                                       parts;
            }
        }
    }
}

/* A move that a new pair has in both machines speaks for pairing its other ends. */
static void add_witnesses(pair_table merit, state_bits model_set, state_bits set, double weight) {
    for (; model_set != 0; model_set &= model_set - 1) {
        for (state_bits left = set; left != 0; left &= left - 1) {
            *entry(merit, lowest(model_set), lowest(left)) += weight;
        }
    }
}

static void pair_off(alignment *both, pair_table merit) {
    const fsm_bit_nfa *model = &both->model;
    const fsm_bit_nfa *answer = &both->answer;
    /* As much as one part of the likeness. */
    const double weight = 1 / (2 * (model->epsilon + 2.0));
    state_bits model_left = all_states(model);
    state_bits left = all_states(answer);
    while (model_left != 0 && left != 0) {
        uint32_t m = lowest(model_left);
        uint32_t s = lowest(left);
        for (state_bits rows = model_left; rows != 0; rows &= rows - 1) {
            for (state_bits columns = left; columns != 0; columns &= columns - 1) {
                if (*entry(merit, lowest(rows), lowest(columns)) > *entry(merit, m, s)) {
                    m = lowest(rows);
                    s = lowest(columns);
                }
            }
        }
        both->partner[m] = s;
        model_left &= ~bit(m);
        left &= ~bit(s);
        for (uint32_t column = 0; column <= model->epsilon; column++) {
            add_witnesses(merit, *cell_of(model, m, column), *cell_of(answer, s, column), weight);
            add_witnesses(merit, sources_of(model, m, column), sources_of(answer, s, column),
                          weight);
        }
    }
}

static state_bits partners_of(const alignment *both, state_bits model_set) {
    state_bits set = 0;
    for (; model_set != 0; model_set &= model_set - 1) {
        const uint32_t partner = both->partner[lowest(model_set)];
        set |= partner == FSM_NONE ? 0 : bit(partner);
    }
    return set;
}

/* A state of the model that has no partner is left out, with its moves. */
static uint32_t count_differences(const alignment *both) {
    const fsm_bit_nfa *model = &both->model;
    const fsm_bit_nfa *answer = &both->answer;
    uint32_t count = size_of(answer->starts & ~partners_of(both, model->starts));
    for (uint32_t m = 0; m < model->state_count; m++) {
        const uint32_t s = both->partner[m];
        for (uint32_t column = 0; column <= model->epsilon; column++) {
            const state_bits wanted = *cell_of(model, m, column);
            const state_bits paired = s == FSM_NONE ? 0 : partners_of(both, wanted);
            count += size_of(wanted) - size_of(paired);
            count += s == FSM_NONE ? 0 : size_of(paired ^ *cell_of(answer, s, column));
        }
        count += s != FSM_NONE && holds(model->finals, m) != holds(answer->finals, s);
    }
    return count;
}

/* Gives `state` to `m`, and m's old partner to whoever had it. */
static void swap_partner(alignment *both, uint32_t m, uint32_t state) {
    for (uint32_t other = 0; other < both->model.state_count; other++) {
        if (both->partner[other] == state) {
            both->partner[other] = both->partner[m];
            break;
        }
    }
    both->partner[m] = state;
}

static void swap_while_it_helps(alignment *both) {
    uint32_t least = count_differences(both);
    for (uint32_t before = UINT32_MAX; least < before && least <= MOST_DIFFERENCES;) {
        before = least;
        for (uint32_t m = 0; m < both->model.state_count; m++) {
            for (uint32_t state = 0; state < both->answer.state_count; state++) {
                uint32_t saved[MOST_STATES];
                memcpy(saved, both->partner, sizeof saved);
                swap_partner(both, m, state);
                const uint32_t count = count_differences(both);
                if (count < least) {
                    least = count;
                } else {
                    memcpy(both->partner, saved, sizeof saved);
                }
            }
        }
    }
}

typedef struct {
    uint32_t differences;
    uint32_t model_state;
    fsm_edit split;
} split_choice;

static void weigh_splits(alignment *both, uint32_t m, uint32_t state, uint32_t column,
                         split_choice *best) {
    fsm_bit_nfa *answer = &both->answer;
    state_bits targets = state == FSM_NONE ? answer->starts : *cell_of(answer, state, column);
    for (targets &= all_states(&both->written); targets != 0; targets &= targets - 1) {
        const fsm_edit split = split_edit(answer, state, column, lowest(targets));
        both->partner[m] = answer->state_count;
        fsm_bit_nfa_split(answer, &both->written, split);
        const uint32_t differences = count_differences(both);
        fsm_bit_nfa_unsplit(answer, &both->written, split);
        both->partner[m] = FSM_NONE;
        if (differences < best->differences) {
            *best = (split_choice){differences, m, split};
        }
    }
}

/* Makes a partner for one state of the model that has none, if there is such a state. */
static bool add_split(alignment *both) {
    split_choice best = {.differences = UINT32_MAX};
    for (uint32_t m = 0; m < both->model.state_count; m++) {
        if (both->partner[m] != FSM_NONE) {
            continue;
        }
        weigh_splits(both, m, FSM_NONE, 0, &best);
        for (uint32_t state = 0; state < both->answer.state_count; state++) {
            for (uint32_t column = 0; column <= both->answer.epsilon; column++) {
                weigh_splits(both, m, state, column, &best);
            }
        }
    }
    if (best.differences == UINT32_MAX) {
        return false;
    }
    both->partner[best.model_state] = both->answer.state_count;
    fsm_bit_nfa_split(&both->answer, &both->written, best.split);
    both->edits[both->split_count++] = best.split;
    return true;
}

static void list_edit(alignment *both, fsm_edit_kind kind, uint32_t state, uint32_t column,
                      uint32_t target) {
    if (both->edit_count < MOST_DIFFERENCES) {
        both->edits[both->edit_count++] =
            (fsm_edit){kind, {state}, symbol_of(&both->answer, column), {target}, {0}};
    }
}

static void list_differences(alignment *both) {
    const fsm_bit_nfa *answer = &both->answer;
    const state_bits starts = partners_of(both, both->model.starts);
    both->edit_count = both->split_count;
    state_bits missing = starts & ~answer->starts;
    for (state_bits extra = answer->starts & ~starts; extra != 0 && starts != 0;
         extra &= extra - 1) {
        list_edit(both, FSM_EDIT_MOVE_START, lowest(extra), 0,
                  lowest(missing != 0 ? missing : starts));
        missing &= missing - 1;
    }
    for (uint32_t m = 0; m < both->model.state_count; m++) {
        const uint32_t s = both->partner[m];
        if (s != FSM_NONE && holds(both->model.finals, m) != holds(answer->finals, s)) {
            list_edit(both, FSM_EDIT_FLIP_FINAL, s, 0, 0);
        }
        for (uint32_t column = 0; s != FSM_NONE && column <= answer->epsilon; column++) {
            const state_bits present = *cell_of(answer, s, column);
            state_bits differing = present ^ partners_of(both, *cell_of(&both->model, m, column));
            differing &= column == answer->epsilon && !both->may_add_epsilon ? present : differing;
            for (; differing != 0; differing &= differing - 1) {
                const bool is_there = holds(present, lowest(differing));
                list_edit(both, is_there ? FSM_EDIT_REMOVE_MOVE : FSM_EDIT_ADD_MOVE, s, column,
                          lowest(differing));
            }
        }
    }
}

/* Whether the edits make the answer right, without the one at `skipped`. */
static fsm_status check_edits(const alignment *both, uint32_t skipped, fsm_bit_nfa *scratch,
                              fsm_move_search *search, fsm_repair_round *budget, bool *right) {
    fsm_bit_nfa_assign(scratch, &both->answer);
    for (uint32_t i = both->split_count; i < both->edit_count; i++) {
        const fsm_edit edit = both->edits[i];
        if (i == skipped) {
            continue;
        }
        if (edit.kind == FSM_EDIT_MOVE_START) {
            scratch->starts = (scratch->starts & ~bit(edit.state.id)) | bit(edit.target.id);
        } else if (edit.kind == FSM_EDIT_FLIP_FINAL) {
            scratch->finals ^= bit(edit.state.id);
        } else {
            toggle_move(scratch, edit.state.id, column_of(scratch, edit.symbol), edit.target.id);
        }
    }
    return fsm_move_search_check(search, scratch, budget, right);
}

static fsm_status drop_needless_edits(alignment *both, fsm_bit_nfa *scratch,
                                      fsm_move_search *search, uint64_t steps, bool *right) {
    fsm_repair_round budget = {.allowance = steps};
    FSM_TRY(check_edits(both, FSM_NONE, scratch, search, &budget, right));
    for (uint32_t before = 0; *right && before != both->edit_count;) {
        before = both->edit_count;
        for (uint32_t i = both->edit_count; i-- > both->split_count;) {
            bool needless = false;
            FSM_TRY(check_edits(both, i, scratch, search, &budget, &needless));
            if (needless) {
                both->edits[i] = both->edits[--both->edit_count];
            }
        }
    }
    return FSM_OK;
}

/* Back to the machine's own ids. There is no repair if a state may not be edited. */
static void record(const alignment *both, const uint32_t *order, const bool *editable,
                   fsm_bounded_repair *repair) {
    const uint32_t count = both->written.state_count;
    for (uint32_t i = 0; i < both->edit_count; i++) {
        fsm_edit edit = both->edits[i];
        edit.state.id = edit.state.id < count ? order[edit.state.id] : edit.state.id;
        edit.target.id = edit.target.id < count ? order[edit.target.id] : edit.target.id;
        const bool changes_row = edit.kind != FSM_EDIT_MOVE_START && edit.state.id < count;
        if (editable != NULL && ((changes_row && !editable[edit.state.id]) ||
                                 (edit.kind == FSM_EDIT_SPLIT && !editable[edit.target.id]))) {
            return;
        }
        repair->edits[i] = edit;
    }
    repair->count = both->edit_count;
}

static fsm_status match_states(fsm_arena *arena, alignment *both) {
    const size_t pairs = (size_t)both->model.state_count * both->answer.state_count;
    pair_table likeness = {FSM_NEW_ZEROED(arena, double, pairs), both->answer.state_count};
    pair_table spare = {FSM_NEW(arena, double, pairs), both->answer.state_count};
    if (likeness.of == NULL || spare.of == NULL) {
        return FSM_NO_MEMORY;
    }
    for (int round = 0; round < LIKENESS_ROUNDS; round++) {
        const pair_table before = likeness;
        deepen_likeness(both, before, spare);
        likeness = spare;
        spare = before;
    }
    memset(both->partner, 0xff, sizeof both->partner);
    pair_off(both, likeness);
    swap_while_it_helps(both);
    while (add_split(both)) {
        swap_while_it_helps(both);
    }
    return FSM_OK;
}

fsm_status fsm_align_moves(fsm_arena *arena, fsm_move_search *search, const fsm_machine *machine,
                           const uint32_t *order, const fsm_machine *drawn,
                           const fsm_repair_options *options, fsm_bounded_repair *repair) {
    const uint64_t pairs = (uint64_t)machine->state_count * drawn->state_count;
    const uint64_t moves = (uint64_t)machine->first_move[machine->state_count] +
                           drawn->first_move[drawn->state_count] +
                           (uint64_t)drawn->state_count * (drawn->symbols.count + 1);
    if (drawn->state_count > machine->state_count + options->max_edits ||
        pairs * moves > options->first_steps) {
        return FSM_OK;
    }
    alignment both = {.may_add_epsilon = options->model == FSM_REPAIR_MOVES_AND_EPSILON};
    fsm_bit_nfa scratch;
    FSM_TRY(fsm_bit_nfa_load(arena, machine, order, &both.written));
    FSM_TRY(fsm_bit_nfa_load(arena, machine, order, &both.answer));
    FSM_TRY(fsm_bit_nfa_load(arena, machine, order, &scratch));
    FSM_TRY(fsm_bit_nfa_load(arena, drawn, NULL, &both.model));
    FSM_TRY(match_states(arena, &both));
    list_differences(&both);
    bool right = false;
    FSM_TRY(drop_needless_edits(&both, &scratch, search, options->first_steps, &right));
    if (right && both.edit_count <= options->max_edits) {
        record(&both, order, options->editable, repair);
    }
    return FSM_OK;
}
