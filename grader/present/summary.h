/* What a run of `grade` has to tell, and its two forms: for a terminal and as JSON. */
#ifndef GRADER_PRESENT_SUMMARY_H
#define GRADER_PRESENT_SUMMARY_H

#include "grader/assess/consensus.h"
#include "grader/present/terminal.h"
#include "grader/store/leftovers.h"
#include "grader/store/overridden.h"
#include "grader/store/results.h"

/* Up to this many answers that are not right are shown one by one. */
enum { MAX_FINDINGS = 40 };

typedef struct {
    /* An index into the class list. */
    uint32_t member;
    uint32_t problem;
} answer_place;

/* An answer that was handed in and is not right, or that needs review. */
typedef struct {
    answer_place at;
    grade_mark mark;
    standing_override override;
    bool needs_review;
    const char *headline;
} finding;

typedef struct {
    answer_place at;
    result_change change;
    grade_mark after;
    standing_override override;
} grade_change;

/* Wrong answers to one problem that have one language. */
typedef struct {
    digest hash;
    uint32_t size;
    answer_place example;
    /* NULL until there are two. */
    const char *headline;
} mistake_group;

typedef struct {
    uint32_t statuses[STATUS_COUNT];
    problem_total total;
    /* The size is 0 unless two or more students share a mistake. */
    mistake_group commonest;
    bool is_outvoted;
} problem_counts;

typedef struct {
    answer_place *items;
    size_t count;
    size_t capacity;
} answer_list;

typedef struct {
    const char *database;
    const char *source;
    const collection *found;
    stored_run run;
    class_list class;
    /* False if the database already held just these grades. */
    bool recorded;
    problem_counts *problems;
    /* The count goes on past MAX_FINDINGS. */
    size_t finding_count;
    finding findings[MAX_FINDINGS];
    size_t change_count;
    grade_change *changes;
    /* New files that earned the same grade as the old. */
    uint32_t replaced_count;
    /* Answers that the submissions lack, graded again from the database. */
    answer_list kept;
    /* Answers whose stored file came later than the one in the submissions. */
    answer_list outlasting;
    answer_list late;
    /* Answers for which an earlier attempt was passed over. */
    answer_list resubmitted;
    override_survey overrides;
    fsm_names renamed_problems;
    /* These three are of the whole assignment, whichever run brought them. */
    unplaced_list unplaced;
    fsm_names unmatched;
    /* Those of them who are on the roster, and may have handed in for their group. */
    fsm_names senders;
    /* Empty if this run had no roster. */
    fsm_names unlisted;
} run_summary;

static inline const char *summary_student(const run_summary *summary, answer_place at) {
    return summary->class.members[at.member].key;
}

static inline const char *summary_collected(const run_summary *summary, uint32_t collected) {
    return summary->class.members[summary->class.member_of[collected]].key;
}

static inline const char *summary_problem(const run_summary *summary, answer_place at) {
    return summary->run.graded_by->problems[at.problem].id;
}

outcome summary_add(text *out, colour_mode colour, const run_summary *summary);
/* The parts of it: the grades; what differs from the run before; and what to look into. */
outcome summary_add_grades(text *out, colour_mode colour, const run_summary *summary);
outcome summary_add_changes(text *out, colour_mode colour, const run_summary *summary);
void summary_add_warnings(text *out, colour_mode colour, const run_summary *summary);

outcome summary_add_json(text *out, const run_summary *summary);

#endif
