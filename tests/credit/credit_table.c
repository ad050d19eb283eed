/*
 * Prints, for each design problem with partial credit in the given rubrics, what seeded slips,
 * random machines and trivial machines score. Fails if random or trivial ones score too much.
 */
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "grader/assess/credit/effort.h"
#include "grader/assess/language.h"
#include "grader/assess/task.h"
#include "grader/rubric/rubric.h"
#include "tests/support/edits.h"

enum { SAMPLES = 1000, MOST_FOR_RANDOM = 15 };

typedef enum { ONE_SLIP, TWO_SLIPS, RANDOM, TRIVIAL, EFFORT_COUNT } effort;

/* Mean scores, in per cent of the points. */
typedef struct {
    double mean[EFFORT_COUNT];
} scores;

/* The reference as a student would draw it: as written, or for an expression its minimal DFA. */
static outcome model_answer(context *cx, const problem *question, fsm_machine *machine) {
    *machine = question->reference;
    if (question->key->notation == NOTATION_REGEX ||
        (question->form == FORM_DFA && !fsm_is_deterministic(machine))) {
        TRY_CORE(cx, fsm_dfa_to_machine(arena_of(cx), &question->minimal_reference, (fsm_names){0},
                                        FSM_NO_STATE, machine));
    }
    return OUTCOME_OK;
}

static draft attempt(context *cx, rng *random, const draft *model, fsm_repair_model edits,
                     effort kind) {
    if (kind == RANDOM) {
        return draft_random_like(random, model, edits);
    }
    if (kind == TRIVIAL) {
        const uint32_t choices = model->kind == FSM_ACCEPTOR ? 2 : model->outputs.count;
        return draft_trivial_like(model, random_below(random, choices));
    }
    draft slipped = *model;
    draft_slip(arena_of(cx), random, &slipped, edits);
    if (kind == TWO_SLIPS) {
        draft_slip(arena_of(cx), random, &slipped, edits);
    }
    return slipped;
}

/* Slips that do no harm or leave a trivial machine are left out. Every random machine counts. */
static outcome mean_score(context *cx, const problem *question, const draft *model,
                          fsm_repair_model edits, effort kind, double *mean) {
    rng random = {kind};
    double sum = 0;
    uint32_t count = 0;
    for (uint32_t i = 0; i < SAMPLES; i++) {
        const fsm_arena_mark mark = fsm_arena_here(arena_of(cx));
        const draft drawn = attempt(cx, &random, model, edits, kind);
        const reading answer = {.machine = draft_to_machine(arena_of(cx), &drawn)};
        result verdict = {0};
        fsm_dfa minimal;
        TRY(judge_language(cx, question, &answer, &verdict, &minimal));
        if (kind >= RANDOM || (verdict.status != STATUS_CORRECT && !empty_effort(&minimal))) {
            sum += verdict.score / question->points;
            count++;
        }
        fsm_arena_rewind(arena_of(cx), mark);
    }
    *mean = 100 * sum / fmax(1, count);
    return OUTCOME_OK;
}

static void print_scores(const scores *row) {
    for (effort kind = 0; kind < EFFORT_COUNT; kind++) {
        printf(" %.0f%% |", row->mean[kind]);
    }
    printf("\n");
}

static const char *kind_of(const fsm_machine *machine) {
    if (machine->kind != FSM_ACCEPTOR) {
        return machine->kind == FSM_MOORE ? "Moore" : "Mealy";
    }
    if (fsm_is_deterministic(machine)) {
        return "DFA";
    }
    return fsm_has_epsilon(machine) ? "ε-NFA" : "NFA";
}

static outcome print_problem(context *cx, const char *assignment, const problem *question,
                             scores *total, uint32_t *rows) {
    fsm_machine machine;
    draft model;
    TRY(model_answer(cx, question, &machine));
    if (!draft_from_machine(&machine, &model)) {
        return REFUSE(cx, "too-large", NOWHERE, "%s is too large for this table", question->id);
    }
    fsm_repair_model edits = FSM_REPAIR_CELLS;
    if (!fsm_is_deterministic(&machine)) {
        edits = fsm_has_epsilon(&machine) ? FSM_REPAIR_MOVES_AND_EPSILON : FSM_REPAIR_MOVES;
    }
    scores row;
    for (effort kind = 0; kind < EFFORT_COUNT; kind++) {
        TRY(mean_score(cx, question, &model, edits, kind, &row.mean[kind]));
        total->mean[kind] += row.mean[kind];
    }
    ++*rows;
    printf("| %s %s | %s | %u |", assignment, question->id, kind_of(&machine), machine.state_count);
    print_scores(&row);
    if (row.mean[RANDOM] >= MOST_FOR_RANDOM || row.mean[TRIVIAL] > 0) {
        return FAIL(cx, "too-generous", "%s pays too much for no effort", question->id);
    }
    return OUTCOME_OK;
}

static outcome print_table(context *cx, int count, char **paths) {
    printf("| problem | machine | states | one slip | two slips | random | trivial |\n"
           "|---|---|--:|--:|--:|--:|--:|\n");
    scores total = {0};
    uint32_t rows = 0;
    for (int i = 0; i < count; i++) {
        rubric assignment;
        TRY(rubric_load(cx, paths[i], &assignment));
        for (uint32_t j = 0; j < assignment.problem_count; j++) {
            const problem *question = &assignment.problems[j];
            if (strcmp(question->task->name, "design") == 0 &&
                question->credit.mode == CREDIT_PARTIAL) {
                TRY(print_problem(cx, assignment.assignment, question, &total, &rows));
            }
        }
    }
    if (rows == 0) {
        return REFUSE(cx, "usage", NOWHERE, "give a rubric with a design problem");
    }
    for (effort kind = 0; kind < EFFORT_COUNT; kind++) {
        total.mean[kind] /= rows;
    }
    printf("| **mean** | | |");
    print_scores(&total);
    return fflush(stdout) == 0 ? OUTCOME_OK : FAIL(cx, "write", "the table could not be written");
}

int main(int argument_count, char **arguments) {
    context cx;
    context_init(&cx, &answer_limits);
    const outcome printed = print_table(&cx, argument_count - 1, arguments + 1);
    if (printed != OUTCOME_OK) {
        fprintf(stderr, "credit-table: %s %s\n", cx.trouble.file, cx.trouble.message);
    }
    context_release(&cx);
    return printed == OUTCOME_OK ? 0 : 1;
}
