/* Prints what simulated students score in each task, or in the tasks that are named. */
#include <stdio.h>
#include <string.h>

#include "tests/support/students.h"

enum { PROBLEMS = 200, SMALL = 5, LARGE = 30 };

static void print_row(const student_model *model) {
    const mean_scores small = simulate(model, SMALL, PROBLEMS, false);
    const mean_scores large = simulate(model, LARGE, PROBLEMS, false);
    printf("| `%s`%s%s |", model->task, model->variant[0] == '\0' ? "" : ", ", model->variant);
    for (effort kind = ONE_SLIP; kind <= FOUR_SLIPS; kind++) {
        if (model->slipped == NULL) {
            printf(" |");
        } else {
            printf(" %.0f/%.0f |", small.of[kind], large.of[kind]);
        }
    }
    printf(" %.0f/%.0f | %.0f/%.0f |\n", small.of[GUESSED], large.of[GUESSED], small.of[LAZY],
           large.of[LAZY]);
}

int main(int argument_count, char **arguments) {
    printf("| task | 1 slip | 2 | 3 | 4 | guessed | lazy |\n|---|--:|--:|--:|--:|--:|--:|\n");
    const student_model *model;
    for (size_t i = 0; (model = student_model_at(i)) != NULL; i++) {
        bool wanted = argument_count == 1;
        for (int named = 1; named < argument_count; named++) {
            wanted = wanted || strcmp(arguments[named], model->task) == 0;
        }
        if (wanted) {
            print_row(model);
        }
        if (fflush(stdout) != 0) {
            return 1;
        }
    }
    return 0;
}
