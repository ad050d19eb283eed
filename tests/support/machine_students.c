/* Models of the tasks whose answer is a machine or an expression. */
#include <string.h>

#include "tests/support/students.h"

enum { MOST_SUBSETS = 200 };

static const char *const outputs[] = {"0", "1"};

static const char *edited(trial *t, uint32_t slips, fsm_repair_model edits) {
    draft answer = t->solution;
    for (uint32_t i = 0; i < slips; i++) {
        draft_slip(arena_of(t->cx), &t->random, &answer, edits);
    }
    return trial_table(t, &answer);
}

static const char *slip_in_cells(trial *t, uint32_t slips) {
    return edited(t, slips, FSM_REPAIR_CELLS);
}

static const char *slip_in_moves(trial *t, uint32_t slips) {
    return edited(t, slips, FSM_REPAIR_MOVES);
}

static const char *guess_cells(trial *t) {
    const draft answer = draft_random_like(&t->random, &t->solution, FSM_REPAIR_CELLS);
    return trial_table(t, &answer);
}

static const char *guess_moves(trial *t) {
    const draft answer = draft_random_like(&t->random, &t->solution, FSM_REPAIR_MOVES);
    return trial_table(t, &answer);
}

/* Takes every word alike, or hands the question back. */
static const char *take_no_trouble(trial *t) {
    const draft trivial = draft_trivial_like(&t->solution, trial_below(t, 2));
    const bool copies = t->question.given_count > 0 && trial_below(t, 2) == 0;
    return trial_table(t, copies ? &t->given[0] : &trivial);
}

static void set_dfa_design(trial *t) {
    t->solution = trial_dfa(t, t->size);
    t->question.form = FORM_DFA;
    trial_set_key(t, trial_table(t, &t->solution));
}

static bool has_few_subsets(const draft *machine) {
    uint32_t subsets[MOST_SUBSETS] = {draft_closed(machine, machine->starts)};
    uint32_t count = 1;
    for (uint32_t i = 0; i < count * SYMBOLS_IN_TRIALS; i++) {
        const uint32_t next =
            draft_step(machine, subsets[i / SYMBOLS_IN_TRIALS], i % SYMBOLS_IN_TRIALS);
        uint32_t known = 0;
        while (known < count && subsets[known] != next) {
            known++;
        }
        if (known == MOST_SUBSETS) {
            return false;
        }
        subsets[known] = next;
        count += known == count;
    }
    return true;
}

/* Like an NFA in a course, it lacks many moves and has a DFA of modest size. */
static draft sparse_nfa(trial *t, bool with_epsilon) {
    draft made;
    do {
        made = trial_nfa(t, t->size, with_epsilon);
        for (uint32_t i = 0; i < t->size * SYMBOLS_IN_TRIALS; i++) {
            const uint32_t state = i / SYMBOLS_IN_TRIALS;
            const uint32_t later_states = UINT32_MAX << state << 1;
            if (trial_below(t, 2) == 0) {
                made.moves[state][i % SYMBOLS_IN_TRIALS] &= later_states;
            }
        }
    } while (!has_few_subsets(&made));
    return made;
}

static void set_nfa_design(trial *t) {
    t->solution = sparse_nfa(t, false);
    t->question.form = FORM_NFA;
    trial_set_key(t, trial_table(t, &t->solution));
}

/* Symbols, starred words and choices in a row, with `size` symbols in all. */
static const char *guess_expression(trial *t) {
    static const char *const shapes[] = {"x", "x", "x*", "(xx)*", "(x|xx)", "(x|xx)*"};
    text out = text_start(t->cx);
    for (uint32_t symbols = 0; symbols < t->size;) {
        for (const char *c = shapes[trial_below(t, COUNT_OF(shapes))]; *c != '\0'; c++) {
            symbols += *c == 'x';
            text_add_char(&out, (char)(*c == 'x' ? "ab"[trial_below(t, 2)] : *c));
        }
    }
    return trial_text(&out);
}

static void set_expression_design(trial *t) {
    const char *key;
    do {
        key = guess_expression(t);
    } while (strchr(key, 'a') == NULL || strchr(key, 'b') == NULL);
    memcpy(t->word, key, strlen(key) + 1);
    t->question.form = FORM_REGEX;
    trial_set_key(t, key);
}

/* Changes a symbol, or forgets a star. */
static const char *slip_in_expression(trial *t, uint32_t slips) {
    char answer[sizeof t->word];
    memcpy(answer, t->word, sizeof answer);
    while (slips > 0) {
        char *c = &answer[trial_below(t, (uint32_t)strlen(answer))];
        slips -= strchr("ab*", *c) != NULL;
        if (*c == '*') {
            memmove(c, c + 1, strlen(c));
        } else if (*c == 'a' || *c == 'b') {
            *c = (char)('a' + 'b' - *c);
        }
    }
    return format_string(t->cx, "%s", answer);
}

static const char *expression_for_everything(trial *t) {
    return trial_below(t, 2) == 0 ? "(a|b)*" : "a*b*";
}

static void set_complement(trial *t) {
    trial_give_draft(t, trial_dfa(t, t->size));
    t->solution = t->given[0];
    t->solution.finals ^= (1U << t->size) - 1;
}

static void set_conversion(trial *t) {
    draft moore = trial_dfa(t, t->size);
    moore.kind = FSM_MOORE;
    moore.outputs = (fsm_names){COUNT_OF(outputs), outputs};
    for (uint32_t state = 0; state < t->size; state++) {
        moore.state_output[state] = moore.finals >> state & 1;
        for (uint32_t symbol = 0; symbol < SYMBOLS_IN_TRIALS; symbol++) {
            moore.move_output[state][symbol] = (moore.finals & moore.moves[state][symbol]) != 0;
        }
    }
    moore.finals = 0;
    trial_give_draft(t, moore);
    t->solution = moore;
    t->solution.kind = FSM_MEALY;
    t->question.form = FORM_MEALY;
}

static void set_removal(trial *t) {
    trial_give_draft(t, sparse_nfa(t, true));
    const draft *given = &t->given[0];
    t->solution = *given;
    for (uint32_t state = 0; state < t->size; state++) {
        const uint32_t closure = draft_closed(given, 1U << state);
        t->solution.finals |= (closure & given->finals) != 0 ? 1U << state : 0;
        t->solution.moves[state][EPSILON_COLUMN] = 0;
        for (uint32_t symbol = 0; symbol < SYMBOLS_IN_TRIALS; symbol++) {
            t->solution.moves[state][symbol] = draft_step(given, closure, symbol);
        }
    }
}

static draft quotient(const draft *machine, const uint32_t *block_of, uint32_t blocks) {
    draft made = {.state_count = blocks, .symbols = machine->symbols, .starts = 1};
    for (uint32_t state = machine->state_count; state-- > 0;) {
        made.finals |= (machine->finals >> state & 1) << block_of[state];
        for (uint32_t symbol = 0; symbol < SYMBOLS_IN_TRIALS; symbol++) {
            made.moves[block_of[state]][symbol] = 1U
                                                  << block_of[draft_next(machine, state, symbol)];
        }
    }
    return made;
}

static void set_minimization(trial *t) {
    uint32_t class_of[DRAFT_STATES];
    trial_give_draft(t, trial_mergeable_dfa(t, t->size));
    const uint32_t classes = draft_classes(&t->given[0], class_of);
    t->solution = quotient(&t->given[0], class_of, classes);
}

/* Hands the question back, or merges all final states and all others. */
static const char *minimize_lazily(trial *t) {
    uint32_t block_of[DRAFT_STATES];
    const uint32_t blocks = draft_first_round(&t->given[0], block_of);
    const draft merged = quotient(&t->given[0], block_of, blocks);
    return trial_table(t, trial_below(t, 2) == 0 ? &merged : &t->given[0]);
}

/* A set of states of one given machine, or a state of each of two in the two halves. */
enum { HALF = 16, LOW_HALF = (1 << HALF) - 1 };

static uint32_t next_row(const trial *t, uint32_t row, uint32_t symbol) {
    return draft_step(&t->given[0], row & LOW_HALF, symbol) |
           draft_step(&t->given[1], row >> HALF, symbol) << HALF;
}

static uint32_t miscopied_row(trial *t, uint32_t row) {
    const uint32_t state = 1U << trial_below(t, t->given[0].state_count);
    return row >> HALF == 0 ? row ^ state : (row & ~(uint32_t)LOW_HALF) | state;
}

/* The subset or product construction, with a slip in each cell of `slip_cells`. */
static bool construct(trial *t, uint64_t slip_cells, draft *made) {
    uint32_t rows[DRAFT_STATES] = {1 | (t->given[1].starts << HALF)};
    *made = (draft){.state_count = 1, .symbols = t->given[0].symbols, .starts = 1};
    for (uint32_t i = 0; i < made->state_count * SYMBOLS_IN_TRIALS; i++) {
        const uint32_t state = i / SYMBOLS_IN_TRIALS;
        const bool second = rows[state] >> HALF == 0 || (rows[state] >> HALF & t->given[1].finals);
        made->finals |= (rows[state] & t->given[0].finals) != 0 && second ? 1U << state : 0;
        uint32_t next = next_row(t, rows[state], i % SYMBOLS_IN_TRIALS);
        next = (slip_cells >> i & 1) != 0 ? miscopied_row(t, next) : next;
        uint32_t target = 0;
        while (target < made->state_count && rows[target] != next) {
            target++;
        }
        if (target == DRAFT_STATES) {
            return false;
        }
        rows[target] = next;
        made->state_count += target == made->state_count;
        made->moves[state][i % SYMBOLS_IN_TRIALS] = 1U << target;
    }
    return true;
}

static bool constructs_to_size(trial *t) {
    uint32_t class_of[DRAFT_STATES];
    return construct(t, 0, &t->solution) && t->solution.state_count <= t->size + 1 &&
           4 * draft_classes(&t->solution, class_of) >= 3 * t->size;
}

static void set_determinization(trial *t) {
    do {
        t->given[0] = trial_nfa(t, 3 + t->size / 6, false);
    } while (!constructs_to_size(t));
    trial_give_draft(t, t->given[0]);
}

static void set_product(trial *t) {
    do {
        t->given[0] = trial_dfa(t, 3 + t->size / 10);
        t->given[1] = trial_dfa(t, 2 + t->size / 10);
    } while (!constructs_to_size(t));
    trial_give_draft(t, t->given[0]);
    trial_give_draft(t, t->given[1]);
    t->question.operation = FSM_INTERSECTION;
}

static const char *slip_in_construction(trial *t, uint32_t slips) {
    draft answer;
    uint64_t cells;
    do {
        cells = 0;
        for (uint32_t chosen = 0; chosen < slips;) {
            const uint64_t one = (uint64_t)1
                                 << trial_below(t, t->solution.state_count * SYMBOLS_IN_TRIALS);
            chosen += (cells & one) == 0;
            cells |= one;
        }
    } while (!construct(t, cells, &answer));
    return trial_table(t, &answer);
}

const student_model machine_students[] = {
    {"design", "DFA", set_dfa_design, slip_in_cells, guess_cells, take_no_trouble},
    {"design", "NFA", set_nfa_design, slip_in_moves, guess_moves, take_no_trouble},
    {"design", "expression", set_expression_design, slip_in_expression, guess_expression,
     expression_for_everything},
    {"determinize", "", set_determinization, slip_in_construction, guess_cells, take_no_trouble},
    {"remove-epsilon", "", set_removal, slip_in_moves, guess_moves, take_no_trouble},
    {"minimize", "", set_minimization, slip_in_cells, guess_cells, minimize_lazily},
    {"complement", "", set_complement, slip_in_cells, guess_cells, take_no_trouble},
    {"product", "", set_product, slip_in_construction, guess_cells, take_no_trouble},
    {"convert", "", set_conversion, slip_in_cells, guess_cells, take_no_trouble},
    {0},
};
