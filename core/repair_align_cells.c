/*
 * Aligns a deterministic machine with the reference.
 *
 * One pass hands out roles as the exact search does, but never goes back: it trusts each cell that
 * leads to a new state, and pays for every clash. Trusting a slip gives wrong roles to all that
 * lies behind it, at a high price. So the plan for the pass is improved one decision at a time
 * (distrust a cell, or give a role to another state) for as long as the price falls. One slip can
 * hide another, so the few best plans are all kept. Where slips hide each other too well for that,
 * the improving begins again from a matching of states and roles that trusts no single cell.
 *
 * A pass is O(m), a step of improvement O(nm).
 */
#include <string.h>

#include "core/internal/cell_search.h"
#include "core/internal/keys.h"

enum {
    /* The price of a pass that would need a forbidden edit goes up by this much for each. */
    FORBIDDEN = FSM_MAX_EDITS + 1,
    /* The improving goes on for so many steps that lower no price. */
    SIDESTEPS = 1,
    /* A step that raises the price by more is not worth keeping. */
    LONGEST_CLIMB = 2,
    MOST_DECISIONS = FSM_MAX_EDITS,
    /* A plan is kept for so many states, since the exact search does well in small machines. */
    STATES_FOR_A_PLAN = 5,
    MOST_PLANS = 6,
    FEWEST_STATES_TO_MATCH = 8,
};

/* A value in the plan. */
typedef struct {
    uint32_t *slot;
    uint32_t value;
} decision;

typedef struct {
    uint32_t price;
    /* Of the roles that it hands out. */
    uint64_t hash;
    uint32_t count;
    decision decisions[MOST_DECISIONS];
} plan;

/* The cheapest first. */
typedef struct {
    uint32_t count;
    uint32_t room;
    plan plans[MOST_PLANS];
} shortlist;

typedef struct {
    fsm_cell_search *search;
    const uint32_t *order;
    /* Whether another state has a move to it. One that has none was likely cut off by a slip. */
    bool *entered;
    uint64_t steps_left;

    /* The plan: the start (ids past the states are their copies) and its role, for each cell
     * whether it is distrusted, and for each role the state to try first. */
    uint32_t start;
    uint32_t start_role;
    uint32_t *distrusted;
    uint32_t *understudy;

    /* The pass: the roles that redirections wait for, and the decisions that could change it. */
    uint32_t price;
    uint32_t *waiting;
    uint32_t waiting_count;
    bool collecting;
    decision *options;
    size_t option_count;
    size_t option_room;
} alignment;

static void offer(alignment *pass, uint32_t *slot, uint32_t value) {
    if (pass->collecting && pass->option_count < pass->option_room) {
        pass->options[pass->option_count].slot = slot;
        pass->options[pass->option_count++].value = value;
    }
}

static void take_steps(alignment *pass, uint64_t steps) {
    pass->steps_left -= steps < pass->steps_left ? steps : pass->steps_left;
}

static inline void charge(alignment *pass, fsm_edit edit, uint32_t wanted) {
    fsm_cell_search *search = pass->search;
    if (pass->price < FSM_MAX_EDITS) {
        search->edits[pass->price] = edit;
        search->wanted[pass->price] = wanted;
    }
    const bool allowed = edit.kind == FSM_EDIT_MOVE_START || fsm_may_edit(search, edit.state.id);
    pass->price += allowed ? 1 : FORBIDDEN;
}

static inline void give_role(alignment *pass, uint32_t state, uint32_t role) {
    fsm_cell_search *search = pass->search;
    search->role_of[state] = role;
    search->players[role]++;
    search->cast[search->cast_count++] = state;
    if (!fsm_mark_fits(search, state, role)) {
        fsm_edit change;
        pass->price += fsm_mark_edit(search, state, role, &change) ? 0 : FORBIDDEN;
        charge(pass, change, FSM_NONE);
    }
}

static void clear_roles(fsm_cell_search *search) {
    while (search->cast_count > 0) {
        const uint32_t state = search->cast[--search->cast_count];
        search->players[search->role_of[state]] = 0;
        search->role_of[state] = FSM_NONE;
    }
    search->state_count = search->machine->state_count;
}

static inline void settle_cell(alignment *pass, uint32_t state, uint32_t symbol) {
    fsm_cell_search *search = pass->search;
    const fsm_cell_need need = fsm_need_of(search, state, symbol);
    if (need.wrong_output) {
        charge(pass, fsm_output_edit(need), FSM_NONE);
    }
    if (need.fit == FSM_CELL_FITS) {
        return;
    }
    if (need.fit == FSM_CELL_OPEN) {
        uint32_t *distrusted =
            &pass->distrusted[(size_t)search->original[state] * search->roles.symbols.count +
                              symbol];
        offer(pass, distrusted, !*distrusted);
        if (!*distrusted) {
            give_role(pass, need.target, need.redirect.target.id);
            return;
        }
    }
    charge(pass, need.redirect, need.wanted);
    if (need.wanted != FSM_NONE) {
        pass->waiting[pass->waiting_count++] = need.wanted;
    }
}

/* In half edits, how badly a row suits a role. A cell that may yet turn out wrong counts half. */
static uint32_t misfit(const fsm_cell_search *search, uint32_t state, uint32_t role, bool as_copy) {
    uint32_t halves = fsm_mark_fits(search, state, role) ? 0 : 2;
    for (uint32_t symbol = 0; symbol < search->roles.symbols.count; symbol++) {
        const fsm_cell_need need = fsm_need_in_role(search, state, role, symbol);
        const uint32_t next_role = need.redirect.target.id;
        halves += need.wrong_output ? 2 : 0;
        if (need.fit == FSM_CELL_OPEN && need.target == state && !as_copy) {
            halves += next_role == role ? 0 : 2;
        } else if (need.fit == FSM_CELL_OPEN) {
            halves += search->players[next_role] > 0 || next_role == role;
        } else {
            halves += need.fit == FSM_CELL_CLASHES ? 2 : 0;
        }
    }
    return halves;
}

/* A state that has no role yet, or else a copy of one that has. */
static uint32_t choose_player(alignment *pass, uint32_t role) {
    fsm_cell_search *search = pass->search;
    const uint32_t count = search->machine->state_count;
    const bool may_copy = search->state_count < count + FSM_MAX_EDITS;
    const uint32_t planned = pass->understudy[role];
    uint32_t best = FSM_NONE;
    uint32_t least = UINT32_MAX;
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t state = pass->order[i];
        const bool as_copy = search->role_of[state] != FSM_NONE;
        if (as_copy && (!may_copy || !fsm_may_edit(search, state))) {
            continue;
        }
        if (!as_copy) {
            offer(pass, &pass->understudy[role], state);
        }
        const uint32_t tie_break = as_copy ? 3 : 1 + pass->entered[state];
        const uint32_t rank =
            state == planned && !as_copy ? 0 : 4 * misfit(search, state, role, as_copy) + tie_break;
        if (rank < least) {
            least = rank;
            best = state;
        }
    }
    take_steps(pass, (uint64_t)count * search->roles.symbols.count);
    return best == FSM_NONE || search->role_of[best] == FSM_NONE ? best
                                                                 : fsm_add_copy(search, best);
}

static void begin_pass(alignment *pass) {
    fsm_cell_search *search = pass->search;
    const uint32_t count = search->machine->state_count;
    clear_roles(search);
    pass->price = 0;
    pass->waiting_count = 0;
    if (pass->start != search->machine->starts.states[0].id) {
        charge(pass, fsm_start_edit(search, pass->start_role), pass->start_role);
    }
    give_role(pass, pass->start < count ? pass->start : fsm_add_copy(search, pass->start - count),
              pass->start_role);
}

/* The price of the plan, or `bound` if it is no lower. */
static uint32_t run_pass(alignment *pass, uint32_t bound) {
    fsm_cell_search *search = pass->search;
    begin_pass(pass);
    for (uint32_t member = 0, served = 0; pass->price < bound;) {
        if (member < search->cast_count) {
            for (uint32_t symbol = 0; symbol < search->roles.symbols.count; symbol++) {
                settle_cell(pass, search->cast[member], symbol);
            }
            take_steps(pass, (uint64_t)search->roles.symbols.count + 1);
            member++;
        } else if (served == pass->waiting_count) {
            return pass->price;
        } else if (search->players[pass->waiting[served++]] == 0) {
            const uint32_t role = pass->waiting[served - 1];
            const uint32_t player = choose_player(pass, role);
            if (player == FSM_NONE) {
                pass->price += FORBIDDEN;
            } else {
                give_role(pass, player, role);
            }
        }
    }
    return bound;
}

static void collect_options(alignment *pass) {
    const fsm_cell_search *search = pass->search;
    const uint32_t count = search->machine->state_count;
    const uint32_t start = search->machine->starts.states[0].id;
    pass->option_count = 0;
    pass->collecting = true;
    run_pass(pass, UINT32_MAX);
    for (uint32_t i = 0; i < search->start_roles; i++) {
        offer(pass, &pass->start_role, search->roles.start.id + i);
    }
    if (fsm_may_edit(search, start)) {
        offer(pass, &pass->start, count + start);
    }
    for (uint32_t i = 0; i < count; i++) {
        offer(pass, &pass->start, pass->order[i]);
    }
    pass->collecting = false;
}

static void exchange(decision *made) {
    const uint32_t before = *made->slot;
    *made->slot = made->value;
    made->value = before;
}

/* The plan holds the old values until it is dropped. */
static void adopt(plan *chosen) {
    for (uint32_t i = 0; i < chosen->count; i++) {
        exchange(&chosen->decisions[i]);
    }
}

static void drop(plan *chosen) {
    for (uint32_t i = chosen->count; i-- > 0;) {
        exchange(&chosen->decisions[i]);
    }
}

static uint64_t hash_of_roles(const alignment *pass) {
    const fsm_cell_search *search = pass->search;
    uint64_t hash = 0;
    for (uint32_t i = 0; i < search->cast_count; i++) {
        const uint32_t state = search->cast[i];
        hash += fsm_mix(fsm_key_pair(search->original[state], search->role_of[state]) + 1);
    }
    return hash;
}

static bool is_listed(const shortlist *list, const plan *other) {
    for (uint32_t i = 0; i < list->count; i++) {
        if (list->plans[i].hash == other->hash && list->plans[i].price <= other->price) {
            return true;
        }
    }
    return false;
}

static void enter(shortlist *list, const plan *added) {
    uint32_t at = list->count < list->room ? list->count++ : list->room - 1;
    for (; at > 0 && list->plans[at - 1].price > added->price; at--) {
        list->plans[at] = list->plans[at - 1];
    }
    list->plans[at] = *added;
}

/* Enters in `next` the best plans that have one more decision. */
static void extend(alignment *pass, const shortlist *kept, uint32_t index, shortlist *next) {
    plan base = kept->plans[index];
    plan longer = base;
    longer.count++;
    adopt(&base);
    collect_options(pass);
    for (size_t i = 0; i < pass->option_count && pass->steps_left > 0; i++) {
        decision option = longer.decisions[base.count] = pass->options[i];
        if (*option.slot == option.value) {
            continue;
        }
        const uint32_t bound = next->count < next->room ? base.price + LONGEST_CLIMB + 1
                                                        : next->plans[next->room - 1].price;
        exchange(&option);
        longer.price = run_pass(pass, bound);
        exchange(&option);
        if (longer.price < bound) {
            longer.hash = hash_of_roles(pass);
            if (!is_listed(kept, &longer) && !is_listed(next, &longer)) {
                enter(next, &longer);
            }
        }
    }
    drop(&base);
}

static plan best_plan(alignment *pass, uint32_t at_least) {
    const uint32_t room = pass->search->machine->state_count / STATES_FOR_A_PLAN;
    shortlist kept = {.count = 1, .room = room < 1 ? 1 : room > MOST_PLANS ? MOST_PLANS : room};
    kept.plans[0].price = run_pass(pass, UINT32_MAX);
    kept.plans[0].hash = hash_of_roles(pass);
    plan best = kept.plans[0];
    for (uint32_t length = 0;
         length < MOST_DECISIONS && length <= best.count + SIDESTEPS && best.price > at_least;
         length++) {
        shortlist next = {.room = kept.room};
        for (uint32_t i = 0; i < kept.count; i++) {
            extend(pass, &kept, i, &next);
        }
        kept = next;
        if (kept.count > 0 && kept.plans[0].price < best.price) {
            best = kept.plans[0];
        }
    }
    return best;
}

/* Only if it is cheaper than `price`, which it then lowers. */
static void record_best_plan(alignment *pass, uint32_t *price, fsm_bounded_repair *repair) {
    plan best = best_plan(pass, repair->at_least);
    if (best.price < *price) {
        adopt(&best);
        *price = repair->count = run_pass(pass, UINT32_MAX);
        fsm_cell_search_record(pass->search, repair->count, repair->edits);
        drop(&best);
    }
}

static void plan_from_match(alignment *pass, const uint32_t *likely_role) {
    const fsm_cell_search *search = pass->search;
    const size_t width = search->roles.symbols.count;
    for (uint32_t i = search->machine->state_count; i-- > 0;) {
        const uint32_t state = pass->order[i];
        pass->understudy[likely_role[state]] = state;
        for (size_t symbol = 0; symbol < width; symbol++) {
            const uint32_t target = search->next[state * width + symbol];
            pass->distrusted[state * width + symbol] =
                target != FSM_NONE &&
                likely_role[target] != search->roles.next[likely_role[state] * width + symbol].id;
        }
    }
}

fsm_status fsm_align_cells(fsm_arena *arena, fsm_cell_search *search, const uint32_t *order,
                           const fsm_repair_options *options, fsm_bounded_repair *repair) {
    const size_t count = search->machine->state_count;
    const size_t cells = (count + FSM_MAX_EDITS) * search->roles.symbols.count;
    if (search->open_roles > count + options->max_edits) {
        return FSM_OK;
    }
    alignment pass = {.search = search,
                      .order = order,
                      .entered = FSM_NEW_ZEROED(arena, bool, count),
                      .steps_left = options->first_steps,
                      .start = search->machine->starts.states[0].id,
                      .start_role = search->roles.start.id,
                      .distrusted = FSM_NEW_ZEROED(arena, uint32_t, cells),
                      .understudy = FSM_NEW(arena, uint32_t, search->roles.state_count),
                      .waiting = FSM_NEW(arena, uint32_t, cells),
                      .option_room = cells + count * FSM_MAX_EDITS + search->start_roles};
    pass.options = FSM_NEW(arena, decision, pass.option_room);
    if (!pass.entered || !pass.distrusted || !pass.understudy || !pass.waiting || !pass.options) {
        return FSM_NO_MEMORY;
    }
    memset(pass.understudy, 0xff, search->roles.state_count * sizeof *pass.understudy);
    const fsm_machine *machine = search->machine;
    for (uint32_t state = 0; state < count; state++) {
        for (uint32_t i = machine->first_move[state]; i < machine->first_move[state + 1]; i++) {
            pass.entered[machine->moves[i].target.id] |= machine->moves[i].target.id != state;
        }
    }
    uint32_t price = options->max_edits + 1;
    record_best_plan(&pass, &price, repair);
    const uint32_t *likely_role = NULL;
    if (count >= FEWEST_STATES_TO_MATCH && price > FSM_FIRST_EDITS + 1 &&
        price > repair->at_least) {
        FSM_TRY(fsm_match_roles(arena, search, options->first_steps, &likely_role));
    }
    if (likely_role != NULL) {
        plan_from_match(&pass, likely_role);
        pass.steps_left = options->first_steps;
        if (run_pass(&pass, price + LONGEST_CLIMB) < price + LONGEST_CLIMB) {
            record_best_plan(&pass, &price, repair);
        }
    }
    clear_roles(search);
    return FSM_OK;
}
