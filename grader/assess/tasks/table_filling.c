/* table-filling: a mark for each pair of states that some word tells apart. */
#include "core/search.h"
#include "grader/assess/credit/tally.h"
#include "grader/assess/task.h"
#include "grader/assess/tasks/two_values.h"
#include "grader/support/words.h"

/* A student fills the table by hand, and each answer costs a cell for each pair. */
enum { MAX_STATES = 500 };

/* The pairs that differ, or those that are equivalent. */
typedef struct {
    /* Those that the first round does not settle, and how many of them are right. */
    uint32_t count;
    uint32_t right;
    uint32_t slips;
    /* Wrong only because a pair that they lead to is. */
    uint32_t carried;
    /* The first that is wrong in itself, or else the first that is wrong; row 0 if none is. */
    fsm_state row;
    fsm_state column;
    bool shown_is_carried;
} pair_group;

typedef struct {
    const refinement *key;
    triangle table;
    pair_group apart;
    pair_group alike;
    uint32_t absent;
    /* The equivalent pairs whose rows differ, so that only the method finds them. */
    uint32_t hidden;
    uint32_t hidden_found;
} table_marker;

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
    if (group->row.id == 0) {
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

static bool differ_in(const fsm_partition *round, fsm_state one, fsm_state other) {
    return round->block_of[one.id] != round->block_of[other.id];
}

static bool differ(const refinement *key, fsm_state one, fsm_state other) {
    return differ_in(&key->rounds.rounds[key->rounds.count - 1], one, other);
}

static bool is_asked(const table_marker *pen, fsm_state state) {
    return pen->key->required[state.id] || pen->table.listed[state.id];
}

/* Whether the student's own marks call for a mark here: a symbol leads to another marked pair. */
static bool leads_to_mark(const table_marker *pen, fsm_state row, fsm_state column) {
    const fsm_dfa *dfa = &pen->key->dfa;
    for (fsm_symbol symbol = {0}; symbol.id < dfa->symbols.count; symbol.id++) {
        const fsm_state one = fsm_dfa_next(dfa, row, symbol);
        const fsm_state other = fsm_dfa_next(dfa, column, symbol);
        if (one.id == other.id) {
            continue;
        }
        const size_t pair = one.id > other.id ? pair_index(one, other) : pair_index(other, one);
        const bool marked = is_asked(pen, one) && is_asked(pen, other)
                                ? pen->table.marks[pair] == PAIR_MARKED
                                : differ(pen->key, one, other);
        if (marked && pair != pair_index(row, column)) {
            return true;
        }
    }
    return false;
}

static bool have_equal_rows(const fsm_dfa *dfa, fsm_state one, fsm_state other) {
    for (fsm_symbol symbol = {0}; symbol.id < dfa->symbols.count; symbol.id++) {
        if (fsm_dfa_next(dfa, one, symbol).id != fsm_dfa_next(dfa, other, symbol).id) {
            return false;
        }
    }
    return true;
}

/* Says whether the cell is right. */
static bool mark_pair(table_marker *pen, fsm_state row, fsm_state column) {
    const pair_mark mark = pen->table.marks[pair_index(row, column)];
    const bool is_free = differ_in(&pen->key->rounds.rounds[0], row, column);
    const bool apart = differ(pen->key, row, column);
    const bool right = mark == (apart ? PAIR_MARKED : PAIR_BLANK);
    pair_group *group = apart ? &pen->apart : &pen->alike;
    group->count += !is_free;
    group->right += !is_free && right;
    if (!apart && !have_equal_rows(&pen->key->dfa, row, column)) {
        pen->hidden++;
        pen->hidden_found += right;
    }
    if (right) {
        return true;
    }
    const bool carried =
        !is_free && mark != PAIR_ABSENT && leads_to_mark(pen, row, column) == (mark == PAIR_MARKED);
    if (carried) {
        group->carried++;
    } else if (mark == PAIR_ABSENT && !is_free) {
        pen->absent++;
    } else {
        group->slips++;
    }
    if (group->row.id == 0 || (group->shown_is_carried && !carried)) {
        group->row = row;
        group->column = column;
        group->shown_is_carried = carried;
    }
    return false;
}

/* Round a cycle of pairs, each wrong cell follows from the next. */
static void charge_cycle(pair_group *group) {
    if (group->shown_is_carried) {
        group->carried--;
        group->slips++;
    }
}

/* Equal rows are seen at a glance, and marking all other pairs takes no work either. */
static outcome finish_without_method(context *cx, const problem *question, tally *count,
                                     double share, result *verdict) {
    const char *reason =
        format_string(cx,
                      "the only equivalent states that you find have equal rows, which needs no "
                      "table, so you earn %d%% of the points",
                      as_percent(share));
    return tally_finish_with(cx, question, count, share, reason, verdict);
}

/*
 * Marking every pair, or only those of the first round, may be few mistakes but is no work. So
 * the marks must also tell the two groups of pairs apart, at least half as well as the right ones.
 */
static outcome finish(context *cx, const problem *question, tally *count, const table_marker *pen,
                      result *verdict) {
    const double telling = share_of(&pen->apart) + share_of(&pen->alike) - 1;
    if (telling < 1e-9) {
        /* How many pairs are equivalent is part of the answer, so no reason says. */
        return tally_finish_with(
            cx, question, count, 0,
            "your table is no closer to the right one than a table with every pair marked, or "
            "only those of the first round, so it earns nothing",
            verdict);
    }
    const uint32_t pairs = pen->apart.count + pen->alike.count;
    const step_marks marks = {.steps = pairs,
                              .lucky = pairs / 2,
                              .slips = pen->apart.slips + pen->alike.slips,
                              .undone = pen->absent,
                              .slips_are_small = true,
                              .shows_work = true};
    TRY(note_carried_steps(cx, pen->apart.carried + pen->alike.carried, "other cell", "other cells",
                           &verdict->notes));
    const char *unit = "pairs that the first round leaves open";
    /* One wrong cell is a slip, whichever pair it hits. */
    if (pen->hidden > 0 && pen->hidden_found == 0 && count->wrong > 1) {
        return finish_without_method(cx, question, count,
                                     telling * telling * share_for_steps(&marks), verdict);
    }
    if (telling >= 0.5 || share_for_steps(&marks) <= 0) {
        return tally_finish_marked(cx, question, count, &marks, unit, verdict);
    }
    if (marks.slips + marks.undone == 1) {
        /* It spoils much, so it costs the most that a lone mistake may. */
        const step_marks lone = {.steps = 1, .slips = 1, .shows_work = true};
        return tally_finish_marked(cx, question, count, &lone, unit, verdict);
    }
    const char *reason = reason_for_steps(cx, &marks, unit);
    if (reason != NULL) {
        reason = format_string(cx,
                               "%s; your table is not far from one with every pair marked, or only "
                               "those of the first round, so it earns %d%% of the rest",
                               reason, as_percent(2 * telling));
    }
    return tally_finish_with(cx, question, count, 2 * telling * share_for_steps(&marks), reason,
                             verdict);
}

static outcome assess_table(context *cx, const problem *question, bytes answer, result *verdict) {
    const refinement *key = question->prepared;
    written_pairs pairs;
    table_marker pen = {.key = key};
    TRY(read_pairs(cx, &key->states, step_answer_to(question, answer, verdict), &pairs));
    TRY(settled_triangle(cx, key, pairs, &verdict->notes, &pen.table));
    tally count = tally_start(cx);
    for (fsm_state row = {1}; row.id < key->dfa.state_count; row.id++) {
        for (fsm_state column = {0}; column.id < row.id; column.id++) {
            text_add_char(&count.steps, (char)('0' + pen.table.marks[pair_index(row, column)]));
            if (is_asked(&pen, row) && is_asked(&pen, column)) {
                tally_step(&count, mark_pair(&pen, row, column));
            }
        }
    }
    charge_cycle(&pen.apart);
    charge_cycle(&pen.alike);
    TRY(explain(cx, key, &pen.table, &pen.apart, &verdict->notes));
    TRY(explain(cx, key, &pen.table, &pen.alike, &verdict->notes));
    return finish(cx, question, &count, &pen, verdict);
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
