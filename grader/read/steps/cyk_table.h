/* Reads a CYK table: a triangle in any of its positions, or a list of its cells. */
#ifndef GRADER_READ_STEPS_CYK_TABLE_H
#define GRADER_READ_STEPS_CYK_TABLE_H

#include "core/grammar/cyk.h"
#include "grader/read/steps/step_answer.h"

enum { LONGEST_CYK_WORD = 20 };

typedef struct {
    const fsm_grammar *grammar;
    fsm_word word;
    /* The reader sets this for its last try. */
    bool in_lower_case;
} cyk_question;

typedef struct {
    /* A blank cell is the empty set. */
    fsm_cyk_table table;
    /* Laid out as the table's cells are; NOWHERE for a blank one. */
    place *places;
} written_cyk_table;

outcome read_cyk_table(context *cx, const cyk_question *asked, step_answer answer,
                       written_cyk_table *read);

#endif
