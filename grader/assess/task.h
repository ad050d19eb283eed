/*
 * A kind of exercise. Each is one file in tasks/, declared here and listed in task.c.
 *
 * `prepare` refuses a senseless problem, and either calls reference_adopt() or leaves its own key
 * in `problem.prepared`. For a machine, `assess` is assess_machine, or calls assess_machine_with()
 * to add hints. For steps, it reads with read/steps/ and scores with credit/tally.h.
 */
#ifndef GRADER_ASSESS_TASK_H
#define GRADER_ASSESS_TASK_H

#include "grader/assess/problem.h"
#include "grader/assess/result.h"

/* A grammar and a PDA count as machines here. */
typedef enum { ANSWER_MACHINE, ANSWER_STEPS } answer_shape;

typedef struct task {
    const char *name;
    /* How many `given` machines it takes. A task with none takes a key. */
    uint32_t given_count;
    /* What they may be, by device_kind. If none is set, they are finite machines. */
    bool takes_given[DEVICE_COUNT];
    bool takes_word;
    /* A right answer accepts just the words that the given machine rejects. */
    bool flips_language;
    /* A right answer's states are classes of the given machine's, so each merge earns credit. */
    bool merges_states;
    /* A right answer is built row by row, so an unfinished one earns credit. */
    bool builds_rows;
    answer_shape shape;
    /* The form of every answer, where that chooses the family; else FORM_ANY. */
    machine_form form;
    /* How to write the answer, for a student, with a small example that fits no problem. */
    const char *answer_format;
    /* Runs once the alphabet is known. What it allocates is shared by threads, so never changed. */
    outcome (*prepare)(context *cx, problem *question);
    /* A refusal becomes `unreadable`, and a passed limit `over_limit`. */
    outcome (*assess)(context *cx, const problem *question, bytes answer, result *verdict);
    /* For a grammar or a PDA as the answer: adds a note for each further rule of form that it
     * breaks. May be NULL. */
    outcome (*check_form)(context *cx, const problem *question, const reading *answer,
                          note_list *faults);
} task;

/* The task's `answer_format`, or that of the grammar or PDA that `machine:` asks for. */
const char *answer_format_of(const problem *question);

extern const task design_task;
extern const task determinize_task;
extern const task remove_epsilon_task;
extern const task minimize_task;
extern const task complement_task;
extern const task convert_task;
extern const task closure_task;
extern const task partition_task;
extern const task table_filling_task;
extern const task compare_task;
extern const task trace_task;
extern const task product_task;
extern const task words_task;
extern const task cnf_task;
extern const task derivation_task;
extern const task cyk_task;
extern const task ambiguity_task;

/* For a task's `prepare`: refuses the problem, at its place in the rubric. */
#define REFUSE_PROBLEM(cx, question, ...) REFUSE(cx, "bad-problem", (question)->at, __VA_ARGS__)

/* NULL if there is none. */
const task *task_named(const char *name);
/* Past the last, NULL. */
const task *task_at(size_t index);

#endif
