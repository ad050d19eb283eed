#include "grader/present/report/statistics.h"

#include <stdlib.h>
#include <string.h>

static int order_of(double left, double right) {
    return (left > right) - (left < right);
}

static int compare_scores(const void *left, const void *right) {
    return order_of(*(const double *)left, *(const double *)right);
}

/* Sorts the scores. */
static distribution distribution_of(double *scores, uint32_t count, double points) {
    distribution spread = {.count = count, .points = points};
    if (count == 0) {
        return spread;
    }
    qsort(scores, count, sizeof *scores, compare_scores);
    spread.median = (scores[(count - 1) / 2] + scores[count / 2]) / 2;
    for (uint32_t i = 0; i < count; i++) {
        /* The nudge keeps a sum such as 0.7 + 0.1 from falling just short of its bin. */
        const double tenths = points > 0 ? 10 * scores[i] / points + 1e-9 : 10;
        spread.bins[tenths >= 10 ? 10 : tenths > 0 ? (size_t)tenths : 0]++;
        spread.mean += scores[i];
    }
    spread.mean /= count;
    return spread;
}

double distribution_percent(const distribution *scores) {
    return scores->points > 0 ? 100 * scores->mean / scores->points : 100;
}

static int hardest_first(const void *left, const void *right) {
    const problem_figures *a = left;
    const problem_figures *b = right;
    const int order = order_of(distribution_percent(&a->scores), distribution_percent(&b->scores));
    return order != 0 ? order : order_of(a->column, b->column);
}

static int commonest_first(const void *left, const void *right) {
    const common_mistake *a = left;
    const common_mistake *b = right;
    if (a->student_count != b->student_count) {
        return order_of(b->student_count, a->student_count);
    }
    return a->column != b->column ? order_of(a->column, b->column)
                                  : order_of(a->example, b->example);
}

static problem_figures problem_figures_of(const class_records *records, uint32_t column,
                                          double *scratch) {
    problem_figures figures = {.column = column};
    uint32_t count = 0;
    for (uint32_t row = 0; row < records->student_count; row++) {
        const answer_record *answer = answer_of(records, row, column);
        if (answer->graded) {
            figures.statuses[answer->verdict.status]++;
            scratch[count++] = answer->verdict.score;
        }
    }
    figures.scores = distribution_of(scratch, count, records->problems[column].points);
    return figures;
}

static outcome add_mistakes(context *cx, const class_records *records, const problem_figures *of,
                            class_figures *figures) {
    fsm_interner ids = {.arena = arena_of(cx)};
    common_mistake *groups = NEW_ZEROED(cx, common_mistake, records->student_count);
    if (groups == NULL) {
        return out_of_memory(cx);
    }
    const uint32_t right = reference_votes(of->statuses);
    for (uint32_t row = 0; row < records->student_count; row++) {
        const char *mistake = answer_of(records, row, of->column)->mistake;
        if (mistake == NULL) {
            continue;
        }
        const uint32_t id = fsm_intern(&ids, mistake, strlen(mistake));
        if (id == FSM_NONE) {
            return out_of_memory(cx);
        }
        if (groups[id].student_count == 0) {
            groups[id] = (common_mistake){of->column, 0, row, right};
        }
        groups[id].student_count++;
    }
    for (uint32_t id = 0; id < ids.count; id++) {
        if (groups[id].student_count > 1) {
            figures->mistakes[figures->mistake_count++] = groups[id];
        }
    }
    return OUTCOME_OK;
}

static void count_students(const class_records *records, double *scratch, class_figures *figures) {
    for (uint32_t row = 0; row < records->student_count; row++) {
        bool any = false;
        for (uint32_t column = 0; column < records->problem_count; column++) {
            const answer_record *answer = answer_of(records, row, column);
            any |= answer->verdict.status != STATUS_MISSING;
            figures->in_review += answer->review_reason != NULL;
        }
        figures->handed_in += any;
        scratch[row] = records->students[row].total;
    }
    figures->totals = distribution_of(scratch, records->student_count, records->points);
}

outcome class_figures_of(context *cx, const class_records *records, class_figures *figures) {
    double *scratch = NEW(cx, double, records->student_count);
    *figures = (class_figures){
        .problems = NEW(cx, problem_figures, records->problem_count),
        .mistakes =
            NEW(cx, common_mistake, (size_t)records->student_count / 2 * records->problem_count),
    };
    if (scratch == NULL || figures->problems == NULL || figures->mistakes == NULL) {
        return out_of_memory(cx);
    }
    count_students(records, scratch, figures);
    for (uint32_t column = 0; column < records->problem_count; column++) {
        figures->problems[column] = problem_figures_of(records, column, scratch);
        TRY(add_mistakes(cx, records, &figures->problems[column], figures));
    }
    qsort(figures->problems, records->problem_count, sizeof *figures->problems, hardest_first);
    qsort(figures->mistakes, figures->mistake_count, sizeof *figures->mistakes, commonest_first);
    return OUTCOME_OK;
}
