#include "grader/assess/credit/construction.h"

#include <math.h>

#include "core/epsilon.h"
#include "core/trim.h"
#include "grader/assess/credit/credit.h"
#include "grader/assess/credit/step_credit.h"
#include "grader/assess/form.h"

/* A bit for each state of the given machines. */
typedef uint64_t state_bits;

/* Scores rest on these, so they follow no flag. With fewer cells to a slip, a guess would fit. */
enum { MOST_STATES = 64, MOST_CELLS = 1024, MOST_SLIPS = 4, CELLS_TO_A_SLIP = 4, STEPS = 100000 };

struct construction {
    uint32_t state_count;
    uint32_t symbol_count;
    fsm_operation operation;
    /* The states of each machine. */
    state_bits parts[2];
    state_bits start;
    state_bits final;
    state_bits productive;
    /* For each state and symbol, after any ε-moves. */
    state_bits *next;
};

static state_bits bit(uint32_t id) {
    return (state_bits)1 << id;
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
    for (uint32_t i = 0; i < machine->starts.count; i++) {
        rules->start |= bits_of(closures[machine->starts.states[i].id], offset);
    }
    for (uint32_t id = 0; id < machine->state_count; id++) {
        rules->parts[part] |= bit(offset + id);
        rules->final |= machine->final[id] ? bit(offset + id) : 0;
        rules->productive |= productive[id] ? bit(offset + id) : 0;
        state_bits *row = &rules->next[(size_t)(offset + id) * rules->symbol_count];
        for (uint32_t i = machine->first_move[id]; i < machine->first_move[id + 1]; i++) {
            const fsm_move move = machine->moves[i];
            if (move.symbol.id != FSM_NONE) {
                row[move.symbol.id] |= bits_of(closures[move.target.id], offset);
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

static state_bits next_set(const construction *rules, state_bits set, uint32_t symbol) {
    state_bits next = 0;
    for (uint32_t id = 0; id < rules->state_count; id++) {
        next |= (set & bit(id)) != 0 ? rules->next[(size_t)id * rules->symbol_count + symbol] : 0;
    }
    return next;
}

/* A member added or dropped; or, in a pair, one of the two replaced. */
static state_bits near_set(const construction *rules, state_bits set, uint32_t id) {
    const state_bits part = rules->parts[(rules->parts[0] & bit(id)) == 0];
    const bool replaces = rules->parts[1] != 0 && (set & bit(id)) == 0;
    return replaces ? (set & ~part) | bit(id) : set ^ bit(id);
}

/* Rows are taken in the order in which the moves lead to them, whatever their own order. */
typedef struct {
    const construction *rules;
    const fsm_machine *machine;
    /* The systematic mistake: a set is final only if all its states are. */
    bool needs_all_final;
    uint32_t reachable_count;
    uint32_t *rows;
    uint32_t row_count;
    bool *is_taken;
    state_bits *sets;
    uint32_t steps;
} search;

static bool is_final(const search *s, state_bits set) {
    const construction *rules = s->rules;
    const state_bits final = set & rules->final;
    if (s->needs_all_final) {
        return set != 0 && final == set;
    }
    return fsm_operation_holds(rules->operation, (final & rules->parts[0]) != 0,
                               (final & rules->parts[1]) != 0);
}

static bool fits_from(search *s, uint32_t cell, uint32_t slips);

// NOLINTNEXTLINE(misc-no-recursion): no deeper than twice the rows, which MOST_CELLS bounds.
static bool fits_with_row(search *s, fsm_state row, state_bits set, uint32_t cell, uint32_t slips) {
    const uint32_t wrong_mark = is_final(s, set) != s->machine->final[row.id];
    if (wrong_mark > slips) {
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

/* A new row stands for the right set, or by a slip for one near it. */
// NOLINTNEXTLINE(misc-no-recursion)
static bool fits_with_new_row(search *s, fsm_state row, state_bits right, uint32_t cell,
                              uint32_t slips) {
    bool fits = fits_with_row(s, row, right, cell, slips);
    for (uint32_t id = 0; !fits && slips > 0 && id < s->rules->state_count; id++) {
        fits = fits_with_row(s, row, near_set(s->rules, right, id), cell, slips - 1);
    }
    return fits;
}

/* Whether so many slips explain the cells from this one on, and every row. */
// NOLINTNEXTLINE(misc-no-recursion)
static bool fits_from(search *s, uint32_t cell, uint32_t slips) {
    const uint32_t symbols = s->rules->symbol_count;
    for (; cell < s->row_count * symbols; cell++) {
        if (++s->steps > STEPS) {
            return false;
        }
        const fsm_state row = {s->rows[cell / symbols]};
        const fsm_state target = fsm_next(s->machine, row, (fsm_symbol){cell % symbols});
        const state_bits right = next_set(s->rules, s->sets[row.id], cell % symbols);
        const bool is_new = target.id != FSM_NONE && !s->is_taken[target.id];
        if (is_new && fits_with_new_row(s, target, right, cell + 1, slips)) {
            return true;
        }
        /* A slip may also lead to a row that a later cell gives its meaning. */
        if (is_new ||
            unless_dead(s->rules, right) != (target.id == FSM_NONE ? 0 : s->sets[target.id])) {
            if (slips == 0) {
                return false;
            }
            slips--;
        }
    }
    return s->row_count == s->reachable_count;
}

static bool fits(search *s, uint32_t slips) {
    return fits_with_new_row(s, s->machine->starts.states[0], s->rules->start, 0, slips);
}

static outcome offer_for_slips(context *cx, const problem *question, uint32_t slips, uint32_t rows,
                               result *verdict) {
    const uint32_t size = reference_size(question);
    /* A slip that cuts off most of the table also spares most of the work. */
    const double done = fmin(1, 2.0 * rows / size);
    text sentence = text_start(cx);
    text_addf(&sentence,
              "your table follows from %u mistake%s, and a mistake costs %d%% of the points", slips,
              slips == 1 ? "" : "s", as_percent(edit_cost(question, size)));
    if (done < 1) {
        text_addf(&sentence,
                  "; it is much shorter than the right one, so it earns %d%% of the rest",
                  as_percent(done));
    }
    credit_offer offer = {.share = done * share_after_edits(question, size, slips)};
    TRY(text_finish(&sentence, &offer.reason));
    return raise_to_offer(cx, question, offer, verdict);
}

static outcome offer_for_habit(context *cx, const problem *question, result *verdict) {
    const step_marks marks = {.habit = "the wrong rule for final states"};
    const credit_offer offer = {share_for_steps(&marks), reason_for_steps(cx, &marks, "rows")};
    TRY(note_habit(cx,
                   "you make a subset final only if all its states are final, but one is enough",
                   &verdict->notes));
    return offer.reason == NULL ? out_of_memory(cx) : raise_to_offer(cx, question, offer, verdict);
}

outcome credit_construction(context *cx, const problem *question, const construction *rules,
                            const reading *answer, result *verdict) {
    const fsm_machine *machine = &answer->machine;
    if (rules == NULL || question->credit.mode != CREDIT_PARTIAL || verdict->repair_edits == 1 ||
        answer->notation == NOTATION_REGEX ||
        !fsm_names_equal(machine->symbols, question->alphabet) || rules->symbol_count == 0) {
        return OUTCOME_OK;
    }
    bool in_form;
    const bool *reachable;
    const bool *productive;
    TRY(check_form(cx, question, answer, &(note_list){0}, &in_form));
    TRY_CORE(cx, fsm_reachable(arena_of(cx), machine, &reachable));
    TRY_CORE(cx, fsm_productive(arena_of(cx), machine, &productive));
    search s = {.rules = rules,
                .machine = machine,
                .rows = NEW(cx, uint32_t, machine->state_count),
                .is_taken = NEW_ZEROED(cx, bool, machine->state_count),
                .sets = NEW(cx, state_bits, machine->state_count)};
    if (s.rows == NULL || s.is_taken == NULL || s.sets == NULL) {
        return out_of_memory(cx);
    }
    uint32_t live_rows = 0;
    uint32_t final_rows = 0;
    for (uint32_t id = 0; id < machine->state_count; id++) {
        s.reachable_count += reachable[id];
        live_rows += reachable[id] && productive[id];
        final_rows += reachable[id] && machine->final[id];
    }
    const bool takes_all = final_rows == s.reachable_count && fsm_is_complete(machine);
    if (!in_form || !fsm_is_deterministic(machine) || live_rows < 2 || takes_all ||
        (uint64_t)s.reachable_count * rules->symbol_count > MOST_CELLS) {
        return OUTCOME_OK;
    }
    const uint32_t cells = live_rows * rules->symbol_count;
    for (uint32_t slips = 1; slips <= MOST_SLIPS && slips * CELLS_TO_A_SLIP <= cells; slips++) {
        if (fits(&s, slips)) {
            TRY(offer_for_slips(cx, question, slips, live_rows, verdict));
            break;
        }
    }
    s.needs_all_final = true;
    s.steps = 0;
    return rules->parts[1] == 0 && fits(&s, 0) ? offer_for_habit(cx, question, verdict)
                                               : OUTCOME_OK;
}
