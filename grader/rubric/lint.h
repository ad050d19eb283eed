/* What a rubric's references really say, and what is probably wrong with them. */
#ifndef GRADER_RUBRIC_LINT_H
#define GRADER_RUBRIC_LINT_H

#include "grader/rubric/rubric.h"

enum { SAMPLE_WORDS = 6 };

/* The shortest words of some kind, in symbol order. */
typedef struct {
    uint32_t count;
    fsm_names words[SAMPLE_WORDS];
} word_sample;

/* What does not apply to a problem is zero. */
typedef struct {
    /* Of the complete minimal machine, dead state included. */
    uint32_t minimal_states;
    bool has_dead_state;
    /* For a grammar or a PDA as the answer: how far the reference's words are known. */
    bool is_listed;
    bool is_regular;
    uint32_t listed_to;
    /* For an acceptor. */
    word_sample accepted;
    word_sample rejected;
    /* For a machine with output: some inputs, and the outputs for each. */
    word_sample inputs;
    word_sample outputs;
    /* For two given machines: the shortest word that tells them apart, if there is one. */
    bool is_comparison;
    word_sample differences;
} reference_summary;

typedef struct {
    /* One for each problem. */
    const reference_summary *references;
    /* With the rubric's lines. */
    note_list warnings;
} lint_report;

outcome rubric_lint(context *cx, const rubric *checked, lint_report *report);

#endif
