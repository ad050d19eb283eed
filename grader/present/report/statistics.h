/* The figures of the class report, worked out from the selected records alone. */
#ifndef GRADER_PRESENT_REPORT_STATISTICS_H
#define GRADER_PRESENT_REPORT_STATISTICS_H

#include "grader/assess/consensus.h"
#include "grader/store/records.h"

/* Tenths of the points, and then full marks on their own. */
enum { BIN_COUNT = 11 };

typedef struct {
    uint32_t count;
    uint32_t bins[BIN_COUNT];
    double mean;
    double median;
    double points;
} distribution;

typedef struct {
    uint32_t column;
    distribution scores;
    uint32_t statuses[STATUS_COUNT];
} problem_figures;

/* Two or more students' answers with one wrong language. */
typedef struct {
    uint32_t column;
    uint32_t student_count;
    /* The row of the first of them. */
    uint32_t example;
    /* How many had the reference's language. */
    uint32_t right_count;
} common_mistake;

typedef struct {
    distribution totals;
    uint32_t handed_in;
    uint32_t in_review;
    /* The hardest first. */
    problem_figures *problems;
    /* The most common first. */
    size_t mistake_count;
    common_mistake *mistakes;
} class_figures;

outcome class_figures_of(context *cx, const class_records *records, class_figures *figures);

/* The mean as a percentage. Where there are no points, none were lost. */
double distribution_percent(const distribution *scores);

#endif
