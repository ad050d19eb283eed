/* What simulated students score, in every task. `make credit-table` prints the same on more seeds.
 */
#include <criterion/criterion.h>
#include <string.h>

#include "grader/assess/task.h"
#include "tests/support/students.h"

enum { SMALL = 5, LARGE = 30, SMALL_PROBLEMS = 100, LARGE_PROBLEMS = 12, RENAMED_PROBLEMS = 15 };
enum { SLOWNESS = 6 };

/* Each of these searches pairs of edits, so only a few problems can be afforded. */
static bool is_slow(const student_model *model) {
    const student_model *slow = grammar_students;
    while (slow->task != NULL && slow != model) {
        slow++;
    }
    return slow == model;
}

static void expect_fair(uint32_t size, uint32_t problems) {
    const student_model *model;
    for (size_t i = 0; (model = student_model_at(i)) != NULL; i++) {
        const mean_scores mean =
            simulate(model, size, is_slow(model) ? problems / SLOWNESS : problems, false);
        cr_expect(mean.of[GUESSED] < 15 && mean.of[LAZY] < 15, "%s %s: guessed %g, lazy %g",
                  model->task, model->variant, mean.of[GUESSED], mean.of[LAZY]);
        if (model->slipped == NULL) {
            continue;
        }
        cr_expect_geq(mean.of[ONE_SLIP], 65, "%s %s: one slip earns %g", model->task,
                      model->variant, mean.of[ONE_SLIP]);
        /* So few problems show only the whole fall, not each step of it. */
        cr_expect_gt(mean.of[ONE_SLIP], mean.of[FOUR_SLIPS], "%s %s", model->task, model->variant);
        for (effort kind = ONE_SLIP; !is_slow(model) && kind < FOUR_SLIPS; kind++) {
            cr_expect_gt(mean.of[kind], mean.of[kind + 1], "%s %s: %d slips earn %g, one more %g",
                         model->task, model->variant, kind - ONE_SLIP + 1, mean.of[kind],
                         mean.of[kind + 1]);
        }
    }
}

Test(fairness, slips_cost_steadily_and_guessing_earns_little_at_five_states) {
    expect_fair(SMALL, SMALL_PROBLEMS);
}

Test(fairness, slips_cost_steadily_and_guessing_earns_little_at_thirty_states) {
    expect_fair(LARGE, LARGE_PROBLEMS);
}

Test(fairness, renaming_and_reordering_states_changes_no_score) {
    const student_model *model;
    for (size_t i = 0; (model = student_model_at(i)) != NULL; i++) {
        const uint32_t problems = is_slow(model) ? RENAMED_PROBLEMS / SLOWNESS : RENAMED_PROBLEMS;
        const mean_scores plain = simulate(model, SMALL + 2, problems, false);
        const mean_scores renamed = simulate(model, SMALL + 2, problems, true);
        for (effort kind = 0; kind < EFFORT_COUNT; kind++) {
            cr_expect_eq(plain.of[kind], renamed.of[kind], "%s %s: %g against %g", model->task,
                         model->variant, plain.of[kind], renamed.of[kind]);
        }
    }
}

Test(fairness, every_task_on_finite_machines_has_simulated_students) {
    const task *each;
    for (size_t i = 0; (each = task_at(i)) != NULL; i++) {
        bool covered = each->takes_given[DEVICE_GRAMMAR] && !each->takes_given[DEVICE_MACHINE];
        const student_model *model;
        for (size_t j = 0; (model = student_model_at(j)) != NULL; j++) {
            covered = covered || strcmp(model->task, each->name) == 0;
        }
        cr_expect(covered, "%s", each->name);
    }
}
