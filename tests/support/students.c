#include "tests/support/students.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "grader/assess/task.h"

enum { POINTS = 10, MOST_DRAWS = 20, FEWEST_STATES = 4 };

const student_model *student_model_at(size_t index) {
    static const student_model *const lists[] = {machine_students, step_students, grammar_students,
                                                 grammar_task_students};
    for (size_t i = 0; i < COUNT_OF(lists); i++) {
        for (const student_model *model = lists[i]; model->task != NULL; model++) {
            if (index-- == 0) {
                return model;
            }
        }
    }
    return NULL;
}

static void require(const context *cx, bool holds, const char *about) {
    if (!holds) {
        fprintf(stderr, "a simulated student failed: %s\n%s\n", cx->trouble.message, about);
        abort();
    }
}

static result grade(trial *t, const char *answer) {
    result verdict;
    const outcome done = assess(t->cx, &t->question, (bytes){answer, strlen(answer)}, &verdict);
    require(t->cx, done == OUTCOME_OK && verdict.status != STATUS_UNREADABLE, answer);
    return verdict;
}

static bool counts(result verdict, double *score) {
    *score = verdict.score;
    return verdict.status != STATUS_CORRECT && verdict.status != STATUS_OVER_LIMIT;
}

/* False if this answer does not count. */
static bool score_effort(const student_model *model, trial *t, effort kind, double *score) {
    if (kind == GUESSED || kind == LAZY) {
        return counts(grade(t, kind == GUESSED ? model->guessed(t) : model->lazy(t)), score);
    }
    for (int draw = 0; model->slipped != NULL && draw < MOST_DRAWS; draw++) {
        if (counts(grade(t, model->slipped(t, kind - ONE_SLIP + 1)), score)) {
            return true;
        }
    }
    return false;
}

/* A random machine can have a language so plain that nobody would set it. */
static void set_problem(const student_model *model, trial *t) {
    do {
        t->question = (problem){.id = "p",
                                .points = POINTS,
                                .task = task_named(model->task),
                                .credit = DEFAULT_CREDIT_RULES};
        model->set(t);
        require(t->cx, problem_prepare(t->cx, &t->question) == OUTCOME_OK, model->task);
    } while (t->question.has_reference &&
             t->question.minimal_reference.state_count < FEWEST_STATES);
}

mean_scores simulate(const student_model *model, uint32_t size, uint32_t problems, bool renamed) {
    mean_scores means = {0};
    uint32_t counted[EFFORT_COUNT] = {0};
    for (uint32_t seed = 0; seed < problems; seed++) {
        context cx;
        context_init(&cx, &answer_limits);
        trial t = {.cx = &cx, .random = {seed}, .size = size, .renamed = renamed};
        set_problem(model, &t);
        if (model->slipped != NULL) {
            const char *right = model->slipped(&t, 0);
            require(&cx, grade(&t, right).status == STATUS_CORRECT, right);
        }
        for (effort kind = 0; kind < EFFORT_COUNT; kind++) {
            double score;
            if (score_effort(model, &t, kind, &score)) {
                means.of[kind] += 100 * score / POINTS;
                counted[kind]++;
            }
        }
        context_release(&cx);
    }
    for (effort kind = 0; kind < EFFORT_COUNT; kind++) {
        means.of[kind] /= counted[kind] > 0 ? counted[kind] : 1;
    }
    return means;
}

uint32_t trial_below(trial *t, uint32_t bound) {
    return random_below(&t->random, bound);
}

/* Each state is entered from a free cell of an earlier one. */
draft trial_dfa(trial *t, uint32_t states) {
    static const char *const symbols[] = {"a", "b"};
    draft made = {.state_count = states, .symbols = {SYMBOLS_IN_TRIALS, symbols}, .starts = 1};
    for (uint32_t state = 1; state < states;) {
        uint32_t *move = &made.moves[trial_below(t, state)][trial_below(t, SYMBOLS_IN_TRIALS)];
        *move = *move == 0 ? 1U << state++ : *move;
    }
    for (uint32_t i = 0; i < states * SYMBOLS_IN_TRIALS; i++) {
        uint32_t *move = &made.moves[i / SYMBOLS_IN_TRIALS][i % SYMBOLS_IN_TRIALS];
        *move = *move == 0 ? 1U << trial_below(t, states) : *move;
    }
    made.finals = 1 + trial_below(t, (1U << states) - 2);
    return made;
}

draft trial_nfa(trial *t, uint32_t states, bool with_epsilon) {
    draft made = trial_dfa(t, states);
    made.finals = 1U << (states - 1) | 1U << (1 + trial_below(t, states - 1));
    for (uint32_t i = 0; i < 2 + states / 10; i++) {
        made.moves[trial_below(t, states)][trial_below(t, 2)] |= 1U << trial_below(t, states);
    }
    for (uint32_t added = 0; with_epsilon && added < 2 + states / 5;) {
        const uint32_t from = trial_below(t, states);
        const uint32_t to = trial_below(t, states);
        if (from != to && made.moves[from][EPSILON_COLUMN] == 0) {
            made.moves[from][EPSILON_COLUMN] = 1U << to;
            added++;
        }
    }
    return made;
}

static uint32_t reached_in(const draft *machine) {
    uint32_t reached = machine->starts;
    for (uint32_t i = 0; i < machine->state_count; i++) {
        reached |= draft_step(machine, reached, 0) | draft_step(machine, reached, 1);
    }
    return reached;
}

/* Copies a state for one move into it, unless that would cut a state off. */
static void add_twin(trial *t, draft *machine) {
    draft grown = *machine;
    const uint32_t from = trial_below(t, grown.state_count);
    const uint32_t symbol = trial_below(t, SYMBOLS_IN_TRIALS);
    const uint32_t original = draft_next(&grown, from, symbol);
    const uint32_t twin = grown.state_count++;
    memcpy(grown.moves[twin], machine->moves[original], sizeof grown.moves[twin]);
    grown.finals |= (grown.finals >> original & 1U) << twin;
    grown.moves[from][symbol] = 1U << twin;
    if (reached_in(&grown) == (1U << grown.state_count) - 1) {
        *machine = grown;
    }
}

draft trial_mergeable_dfa(trial *t, uint32_t states) {
    uint32_t class_of[DRAFT_STATES];
    draft made;
    do {
        made = trial_dfa(t, states - states / 3);
    } while (draft_classes(&made, class_of) < made.state_count);
    while (made.state_count < states) {
        add_twin(t, &made);
    }
    return made;
}

void trial_add_state(const trial *t, text *out, uint32_t state) {
    text_addf(out, t->renamed ? "s%u" : "q%u",
              t->renamed ? (state * 13 + 7) % DRAFT_STATES : state);
}

void trial_add_set(const trial *t, text *out, uint32_t set) {
    const char *before = "";
    text_add_char(out, '{');
    for (uint32_t state = 0; state < DRAFT_STATES; state++) {
        if ((set >> state & 1) != 0) {
            text_add(out, before);
            trial_add_state(t, out, state);
            before = ",";
        }
    }
    text_add_char(out, '}');
}

static void add_cell(const trial *t, text *out, const draft *machine, uint32_t state,
                     uint32_t column) {
    const uint32_t set = machine->moves[state][column];
    text_add_char(out, ',');
    if (set == 0) {
        text_add_char(out, '-');
    } else if ((set & (set - 1)) != 0) {
        text_add_char(out, '"');
        trial_add_set(t, out, set);
        text_add_char(out, '"');
    } else {
        trial_add_state(t, out, draft_next(machine, state, column));
        if (machine->kind == FSM_MEALY) {
            text_addf(out, "/%u", machine->move_output[state][column]);
        }
    }
}

const char *trial_table(const trial *t, const draft *machine) {
    bool has_epsilon = false;
    for (uint32_t state = 0; state < machine->state_count; state++) {
        has_epsilon = has_epsilon || machine->moves[state][EPSILON_COLUMN] != 0;
    }
    text out = text_start(t->cx);
    text_addf(&out, "state,a,b%s%s\n", has_epsilon ? ",ε" : "",
              machine->kind == FSM_MOORE ? ",output" : "");
    for (uint32_t row = 0; row < machine->state_count; row++) {
        const uint32_t state = t->renamed ? machine->state_count - 1 - row : row;
        text_add(&out, (machine->starts >> state & 1) != 0 ? "->" : "");
        text_add(&out, (machine->finals >> state & 1) != 0 ? "*" : "");
        trial_add_state(t, &out, state);
        for (uint32_t column = 0; column < SYMBOLS_IN_TRIALS + (has_epsilon ? 1U : 0U); column++) {
            add_cell(t, &out, machine, state, column);
        }
        if (machine->kind == FSM_MOORE) {
            text_addf(&out, ",%u", machine->state_output[state]);
        }
        text_add_char(&out, '\n');
    }
    return trial_text(&out);
}

const char *trial_text(text *out) {
    const char *made;
    if (text_finish(out, &made) != OUTCOME_OK) {
        abort();
    }
    return made;
}

static reading read_text(trial *t, const char *machine) {
    reading made;
    const bytes content = {machine, strlen(machine)};
    require(t->cx, read_device(t->cx, content, &(read_hints){0}, &made) == OUTCOME_OK, machine);
    return made;
}

void trial_give(trial *t, const char *machine) {
    t->question.given[t->question.given_count++] = read_text(t, machine);
}

void trial_give_draft(trial *t, draft machine) {
    t->given[t->question.given_count] = machine;
    trial_give(t, trial_table(t, &machine));
}

void trial_set_key(trial *t, const char *machine) {
    const reading key = read_text(t, machine);
    t->question.key = fsm_arena_copy(arena_of(t->cx), &key, 1, sizeof key);
}

uint32_t draft_next(const draft *machine, uint32_t state, uint32_t symbol) {
    uint32_t target = 0;
    while (machine->moves[state][symbol] >> target > 1) {
        target++;
    }
    return target;
}

static uint32_t moved(const draft *machine, uint32_t set, uint32_t column) {
    uint32_t to = 0;
    for (uint32_t state = 0; state < machine->state_count; state++) {
        to |= (set >> state & 1) != 0 ? machine->moves[state][column] : 0;
    }
    return to;
}

uint32_t draft_closed(const draft *machine, uint32_t set) {
    for (uint32_t before = 0; before != set;) {
        before = set;
        set |= moved(machine, set, EPSILON_COLUMN);
    }
    return set;
}

uint32_t draft_step(const draft *machine, uint32_t set, uint32_t symbol) {
    return draft_closed(machine, moved(machine, set, symbol));
}

static uint32_t number_blocks(const uint32_t *traits, uint32_t states, uint32_t *block_of) {
    uint32_t count = 0;
    for (uint32_t state = 0; state < states; state++) {
        uint32_t first = 0;
        while (traits[first] != traits[state]) {
            first++;
        }
        block_of[state] = first == state ? count++ : block_of[first];
    }
    return count;
}

uint32_t draft_first_round(const draft *machine, uint32_t *block_of) {
    uint32_t traits[DRAFT_STATES] = {0};
    for (uint32_t state = 0; state < machine->state_count; state++) {
        traits[state] = machine->finals >> state & 1;
    }
    return number_blocks(traits, machine->state_count, block_of);
}

uint32_t draft_next_round(const draft *machine, uint32_t *block_of) {
    uint32_t traits[DRAFT_STATES] = {0};
    for (uint32_t state = 0; state < machine->state_count; state++) {
        traits[state] = block_of[state] << 16 | block_of[draft_next(machine, state, 0)] << 8 |
                        block_of[draft_next(machine, state, 1)];
    }
    return number_blocks(traits, machine->state_count, block_of);
}

uint32_t draft_classes(const draft *machine, uint32_t *block_of) {
    uint32_t count = draft_first_round(machine, block_of);
    for (uint32_t before = 0; before != count;) {
        before = count;
        count = draft_next_round(machine, block_of);
    }
    return count;
}
