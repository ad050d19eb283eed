#include "grader/assess/credit/table_fit.h"

#include "core/epsilon.h"
#include "core/trim.h"

/* A bit for each state of the given machines. */
typedef uint64_t state_bits;

/* Scores rest on these, so they follow no flag. */
enum { MOST_STATES = 64, MOST_CELLS = 1024, STEPS = 100000 };

struct construction {
    uint32_t state_count;
    uint32_t symbol_count;
    fsm_operation operation;
    /* The states of each machine. */
    state_bits parts[2];
    state_bits starts;
    state_bits final;
    state_bits productive;
    bool has_epsilon;
    /* For each state: its ε-closure, and the part of it that is at most one ε-move away. */
    state_bits closure[MOST_STATES];
    state_bits one_move_away[MOST_STATES];
    /* For each state and symbol, with no ε-move. */
    state_bits *next;
};

static state_bits bit(uint32_t id) {
    return (state_bits)1 << id;
}

static bool has_several(state_bits set) {
    return (set & (set - 1)) != 0;
}

static state_bits bits_of(fsm_state_set set, uint32_t offset) {
    state_bits bits = 0;
    for (uint32_t i = 0; i < set.count; i++) {
        bits |= bit(offset + set.states[i].id);
    }
    return bits;
}

static outcome add_part(context *cx, const fsm_machine *machine, uint32_t part,
                        construction *rules) {
    const uint32_t offset = rules->state_count;
    const fsm_state_set *closures;
    const bool *productive;
    TRY_CORE(cx, fsm_epsilon_closures(&cx->work, machine, &closures));
    TRY_CORE(cx, fsm_productive(arena_of(cx), machine, &productive));
    rules->starts |= bits_of(machine->starts, offset);
    rules->has_epsilon |= fsm_has_epsilon(machine);
    for (uint32_t id = 0; id < machine->state_count; id++) {
        rules->parts[part] |= bit(offset + id);
        rules->final |= machine->final[id] ? bit(offset + id) : 0;
        rules->productive |= productive[id] ? bit(offset + id) : 0;
        rules->closure[offset + id] = bits_of(closures[id], offset);
        rules->one_move_away[offset + id] = bit(offset + id);
        state_bits *row = &rules->next[(size_t)(offset + id) * rules->symbol_count];
        for (uint32_t i = machine->first_move[id]; i < machine->first_move[id + 1]; i++) {
            const fsm_move move = machine->moves[i];
            if (move.symbol.id == FSM_NONE) {
                rules->one_move_away[offset + id] |= bit(offset + move.target.id);
            } else {
                row[move.symbol.id] |= bit(offset + move.target.id);
            }
        }
    }
    rules->state_count += machine->state_count;
    return OUTCOME_OK;
}

outcome construction_make(context *cx, const fsm_machine *first, const fsm_machine *second,
                          fsm_operation operation, const construction **made) {
    const size_t states = (size_t)first->state_count + (second == NULL ? 0 : second->state_count);
    *made = NULL;
    if (states > MOST_STATES) {
        return OUTCOME_OK;
    }
    construction *rules = NEW(cx, construction, 1);
    state_bits *next = NEW_ZEROED(cx, state_bits, states * first->symbols.count);
    if (rules == NULL || next == NULL) {
        return out_of_memory(cx);
    }
    *rules =
        (construction){.symbol_count = first->symbols.count, .operation = operation, .next = next};
    *made = rules;
    TRY(add_part(cx, first, 0, rules));
    return second == NULL ? OUTCOME_OK : add_part(cx, second, 1, rules);
}

/* All sets from which no word is accepted are one dead state, the empty set. */
static state_bits unless_dead(const construction *rules, state_bits set) {
    const state_bits alive = set & rules->productive;
    const bool second = (alive & rules->parts[1]) != 0 && rules->operation != FSM_DIFFERENCE;
    return fsm_operation_holds(rules->operation, (alive & rules->parts[0]) != 0, second) ? set : 0;
}

/* The union of `table[id * stride]` over the members of a set. */
static state_bits image_of(state_bits set, const state_bits *table, size_t stride) {
    state_bits image = 0;
    for (; set != 0; set &= set - 1) {
        image |= table[(size_t)__builtin_ctzll(set) * stride];
    }
    return image;
}

/* A member added or dropped; or, in a pair, one of the two replaced. */
static state_bits near_set(const construction *rules, state_bits set, uint32_t id) {
    const state_bits part = rules->parts[(rules->parts[0] & bit(id)) == 0];
    const bool replaces = rules->parts[1] != 0 && (set & bit(id)) == 0;
    return replaces ? (set & ~part) | bit(id) : set ^ bit(id);
}

bool is_possible_mistake(const construction *rules, construction_method method) {
    return rules->parts[1] == 0 &&
           (method.needs_all_final || method.only_copies || rules->has_epsilon);
}

/* Rows are taken in the order in which the moves lead to them, whatever their own order. */
struct table_search {
    const construction *rules;
    const fsm_machine *machine;
    uint32_t reachable_count;
    construction_method method;
    uint32_t *rows;
    uint32_t row_count;
    bool *is_taken;
    state_bits *sets;
    uint32_t steps;
    table_extent extent;
};

static state_bits closed_if(const table_search *s, bool closes, state_bits set) {
    const construction *rules = s->rules;
    if (!closes || !rules->has_epsilon) {
        return set;
    }
    return image_of(set, s->method.follows_one_move ? rules->one_move_away : rules->closure, 1);
}

static state_bits next_set(const table_search *s, state_bits set, uint32_t symbol) {
    const state_bits from = closed_if(s, s->method.closes_before, set);
    return closed_if(s, s->method.closes_after,
                     image_of(from, s->rules->next + symbol, s->rules->symbol_count));
}

static bool is_blank(const fsm_machine *machine, uint32_t row) {
    return machine->first_move[row] == machine->first_move[row + 1];
}

static bool is_left_open(const table_search *s, uint32_t row) {
    return s->method.may_be_unfinished && is_blank(s->machine, row);
}

static bool is_final(const table_search *s, state_bits set) {
    const construction *rules = s->rules;
    const state_bits final = set & rules->final;
    if (s->method.needs_all_final) {
        return set != 0 && final == set;
    }
    return fsm_operation_holds(rules->operation, (final & rules->parts[0]) != 0,
                               (final & rules->parts[1]) != 0);
}

static bool has_row_for(const table_search *s, state_bits set) {
    for (uint32_t i = 0; set != 0 && i < s->row_count; i++) {
        if (s->sets[s->rows[i]] == set) {
            return true;
        }
    }
    return false;
}

static bool needs_filling(const table_search *s, uint32_t row) {
    bool has_move = false;
    for (uint32_t symbol = 0; symbol < s->rules->symbol_count; symbol++) {
        has_move = has_move || unless_dead(s->rules, next_set(s, s->sets[row], symbol)) != 0;
    }
    return has_move || is_final(s, s->sets[row]) != s->machine->final[row];
}

static table_extent extent_of(const table_search *s) {
    table_extent extent = {0};
    for (uint32_t i = 0; i < s->row_count; i++) {
        const state_bits set = s->sets[s->rows[i]];
        const bool is_open = is_left_open(s, s->rows[i]) && needs_filling(s, s->rows[i]);
        extent.open_rows += set != 0 && is_open;
        extent.done_rows += set != 0 && !is_open;
        extent.joins_states |= has_several(set);
    }
    return extent;
}

static bool fits_from(table_search *s, uint32_t cell, uint32_t slips);

// NOLINTNEXTLINE(misc-no-recursion): no deeper than twice the rows, which MOST_CELLS bounds.
static bool fits_with_row(table_search *s, fsm_state row, state_bits set, uint32_t cell,
                          uint32_t slips) {
    const uint32_t wrong_mark =
        !is_left_open(s, row.id) && is_final(s, set) != s->machine->final[row.id];
    /* Otherwise a new row in every cell would be the beginning of any table. */
    const bool one_row_each = s->method.may_be_unfinished || s->method.only_copies;
    if (wrong_mark > slips || (one_row_each && has_row_for(s, set))) {
        return false;
    }
    s->rows[s->row_count++] = row.id;
    s->is_taken[row.id] = true;
    s->sets[row.id] = unless_dead(s->rules, set);
    const bool fits = fits_from(s, cell, slips - wrong_mark);
    s->is_taken[row.id] = false;
    s->row_count--;
    return fits;
}

/* Whether the method may write `written` in a cell whose moves lead to `right`. */
static bool may_write(const table_search *s, state_bits right, state_bits written) {
    if (s->method.only_copies && has_several(right)) {
        return (written & ~right) == 0;
    }
    return unless_dead(s->rules, right) == written;
}

/* A new row of a copy stands for one state or for none. */
// NOLINTNEXTLINE(misc-no-recursion)
static bool fits_with_copied_row(table_search *s, fsm_state row, state_bits right, uint32_t cell,
                                 uint32_t slips) {
    for (uint32_t id = 0; id <= s->rules->state_count; id++) {
        const state_bits kept = id < s->rules->state_count ? bit(id) : 0;
        const uint32_t slip = kept == 0 ? right != 0 : (kept & right) == 0;
        if (slip <= slips && fits_with_row(s, row, kept, cell, slips - slip)) {
            return true;
        }
    }
    return false;
}

/* A new row stands for the right set, or by a slip for one near it. */
// NOLINTNEXTLINE(misc-no-recursion)
static bool fits_with_new_row(table_search *s, fsm_state row, state_bits right, uint32_t cell,
                              uint32_t slips) {
    if (s->method.only_copies) {
        return fits_with_copied_row(s, row, right, cell, slips);
    }
    bool fits = fits_with_row(s, row, right, cell, slips);
    for (uint32_t id = 0; !fits && slips > 0 && id < s->rules->state_count; id++) {
        fits = fits_with_row(s, row, near_set(s->rules, right, id), cell, slips - 1);
    }
    return fits;
}

/* Whether so many slips explain the cells from this one on, and every row. */
// NOLINTNEXTLINE(misc-no-recursion)
static bool fits_from(table_search *s, uint32_t cell, uint32_t slips) {
    const uint32_t symbols = s->rules->symbol_count;
    for (; cell < s->row_count * symbols; cell++) {
        if (++s->steps > STEPS) {
            return false;
        }
        const fsm_state row = {s->rows[cell / symbols]};
        if (is_left_open(s, row.id)) {
            continue;
        }
        const fsm_state target = fsm_next(s->machine, row, (fsm_symbol){cell % symbols});
        const state_bits right = next_set(s, s->sets[row.id], cell % symbols);
        const bool is_new = target.id != FSM_NONE && !s->is_taken[target.id];
        if (is_new && fits_with_new_row(s, target, right, cell + 1, slips)) {
            return true;
        }
        /* A slip may also lead to a row that a later cell gives its meaning. */
        if (is_new || !may_write(s, right, target.id == FSM_NONE ? 0 : s->sets[target.id])) {
            if (slips == 0) {
                return false;
            }
            slips--;
        }
    }
    if (s->row_count < s->reachable_count) {
        return false;
    }
    s->extent = extent_of(s);
    return true;
}

bool table_fits(const written_table *table, construction_method method, uint32_t slips,
                table_extent *extent) {
    table_search *s = table->search;
    s->method = method;
    s->steps = 0;
    const state_bits start = closed_if(s, method.closes_start, s->rules->starts);
    const bool fits = fits_with_new_row(s, s->machine->starts.states[0], start, 0, slips);
    *extent = s->extent;
    return fits;
}

outcome survey_table(context *cx, const construction *rules, const fsm_machine *machine,
                     written_table *table) {
    const bool *reachable;
    const bool *productive;
    TRY_CORE(cx, fsm_reachable(arena_of(cx), machine, &reachable));
    TRY_CORE(cx, fsm_productive(arena_of(cx), machine, &productive));
    *table = (written_table){.symbol_count = rules->symbol_count,
                             .accepts_all = fsm_is_complete(machine)};
    for (uint32_t id = 0; id < machine->state_count; id++) {
        table->rows += reachable[id];
        table->live_rows += reachable[id] && productive[id];
        table->blank_rows += reachable[id] && is_blank(machine, id);
        table->accepts_all &= !reachable[id] || machine->final[id];
    }
    if ((uint64_t)table->rows * rules->symbol_count > MOST_CELLS) {
        return OUTCOME_OK;
    }
    table_search *s = table->search = NEW(cx, table_search, 1);
    if (s == NULL) {
        return out_of_memory(cx);
    }
    *s = (table_search){.rules = rules,
                        .machine = machine,
                        .reachable_count = table->rows,
                        .rows = NEW(cx, uint32_t, machine->state_count),
                        .is_taken = NEW_ZEROED(cx, bool, machine->state_count),
                        .sets = NEW(cx, state_bits, machine->state_count)};
    return s->rows == NULL || s->is_taken == NULL || s->sets == NULL ? out_of_memory(cx)
                                                                     : OUTCOME_OK;
}
