/* Reads the words that an answer gives as accepted and as rejected: lists, columns or rows. */
#ifndef GRADER_READ_STEPS_WORD_LISTS_H
#define GRADER_READ_STEPS_WORD_LISTS_H

#include "core/search.h"
#include "grader/read/steps/step_answer.h"

typedef struct {
    fsm_word word;
    fsm_acceptance claimed;
    place at;
} listed_word;

typedef struct {
    listed_word *items;
    size_t count;
    size_t capacity;
} word_lists;

/* `asked` is how many words of each kind the question wants, by fsm_acceptance. */
outcome read_word_lists(context *cx, fsm_names alphabet, const uint32_t asked[2],
                        step_answer answer, word_lists *lists);

/* These serve every answer that holds words. */
bool repeats_question(const char *prompt, bytes line);
/* For a workbook. */
outcome doubt_lost_zeros(context *cx, fsm_names alphabet, note_list *notes);

#endif
