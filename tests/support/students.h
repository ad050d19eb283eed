/*
 * Simulated students, for the table of scores and the tests of fairness. A model sets seeded random
 * problems of one task, and writes the answers of students who slip, guess or take no trouble.
 * To cover a new task, write a model and list it in students.c.
 */
#ifndef TESTS_SUPPORT_STUDENTS_H
#define TESTS_SUPPORT_STUDENTS_H

#include "grader/assess/assess.h"
#include "grader/support/text.h"
#include "tests/support/edits.h"

/* One problem, and what a model keeps of it. */
typedef struct {
    context *cx;
    rng random;
    /* In states, or what stands for them in the task. */
    uint32_t size;
    /* The same problems and answers, with the states under other names and in another order. */
    bool renamed;
    problem question;
    draft given[2];
    draft solution;
    char word[256];
} trial;

typedef struct {
    /* A task's name, and what tells this model from others of that task, or "". */
    const char *task;
    const char *variant;
    /* Fills in what the rubric would say. */
    void (*set)(trial *t);
    /* Makes so many slips and carries them through. NULL where the answer is a single step. */
    const char *(*slipped)(trial *t, uint32_t slips);
    const char *(*guessed)(trial *t);
    const char *(*lazy)(trial *t);
} student_model;

/* Each list ends with a model that has no task. */
extern const student_model machine_students[];
extern const student_model step_students[];
extern const student_model grammar_students[];
extern const student_model grammar_task_students[];
/* Past the last, NULL. */
const student_model *student_model_at(size_t index);

typedef enum { GUESSED, ONE_SLIP, FOUR_SLIPS = ONE_SLIP + 3, LAZY, EFFORT_COUNT } effort;

/*
 * The mean scores in per cent, on `problems` problems of 10 points. Slips that do no harm are drawn
 * again. Other answers that happen to be right, or pass a limit, are left out. Aborts on a fault.
 */
typedef struct {
    double of[EFFORT_COUNT];
} mean_scores;
mean_scores simulate(const student_model *model, uint32_t size, uint32_t problems, bool renamed);

/* For models. Machines are over {a, b}, and sets of states are bits. */
enum { SYMBOLS_IN_TRIALS = 2, EPSILON_COLUMN = SYMBOLS_IN_TRIALS };

uint32_t trial_below(trial *t, uint32_t bound);
/* Every state is reachable, and some but not all are final. */
draft trial_dfa(trial *t, uint32_t states);
draft trial_nfa(trial *t, uint32_t states, bool with_epsilon);
/* Of `states` states, about a third of which can be merged into others. */
draft trial_mergeable_dfa(trial *t, uint32_t states);
void trial_add_state(const trial *t, text *out, uint32_t state);
void trial_add_set(const trial *t, text *out, uint32_t set);
const char *trial_table(const trial *t, const draft *machine);
const char *trial_text(text *out);
void trial_give(trial *t, const char *machine);
/* Also keeps it in `given`. */
void trial_give_draft(trial *t, draft machine);
void trial_set_key(trial *t, const char *machine);

uint32_t draft_next(const draft *machine, uint32_t state, uint32_t symbol);
uint32_t draft_closed(const draft *machine, uint32_t set);
uint32_t draft_step(const draft *machine, uint32_t set, uint32_t symbol);
/* Blocks are numbered by their first state. Both return how many there are. */
uint32_t draft_first_round(const draft *machine, uint32_t *block_of);
uint32_t draft_next_round(const draft *machine, uint32_t *block_of);
uint32_t draft_classes(const draft *machine, uint32_t *block_of);

#endif
