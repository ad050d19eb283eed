/* Reads the answer to "are they equivalent?": yes, or no with a word, in a cell or a sentence. */
#ifndef GRADER_READ_STEPS_COMPARISON_H
#define GRADER_READ_STEPS_COMPARISON_H

#include "grader/read/reading.h"
#include "grader/read/steps/step_answer.h"

enum { MAX_OFFERED_WORDS = 16 };

typedef struct {
    place at;
    fsm_word word;
    /* It is given as the counterexample, and not just spoken of. */
    bool is_put_forward;
} offered_word;

typedef struct {
    bool equivalent;
    place at;
    /* There is more than a verdict and a word, so these were picked out of a sentence. */
    bool in_prose;
    /* All that may be meant as the word. In a sentence, that can be more than one. */
    uint32_t word_count;
    offered_word words[MAX_OFFERED_WORDS];
} written_comparison;

outcome read_comparison(context *cx, const reading given[2], fsm_names alphabet, step_answer answer,
                        written_comparison *made);

#endif
