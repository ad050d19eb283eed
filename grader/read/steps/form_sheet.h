/*
 * The worksheet of an answer that is made of sentential forms. Its lines are a grammar's, not a
 * grid's, since commas and bars may be symbols. A reader hands over each token that it does not
 * use, and the close sweeps those and the comments.
 */
#ifndef GRADER_READ_STEPS_FORM_SHEET_H
#define GRADER_READ_STEPS_FORM_SHEET_H

#include "grader/read/account/account.h"
#include "grader/read/steps/form_tokens.h"
#include "grader/read/steps/step_answer.h"

typedef struct {
    context *cx;
    const fsm_grammar *grammar;
    note_list *notes;
    account book;
    /* Without those that repeat the question. */
    form_tokens *lines;
    size_t line_count;
    /* The unused tokens since the last one that was used. */
    excerpt remark;
} form_sheet;

outcome form_sheet_read(context *cx, const fsm_grammar *grammar, step_answer answer,
                        form_sheet *sheet);

/* For a form that is used: passes on what was assumed in reading it. */
outcome keep_notes_of(form_sheet *sheet, const form_token *token);
void add_to_remark(form_sheet *sheet, const form_token *token);
/* After a token that is used, and at the end of each line. */
outcome end_remark(form_sheet *sheet);

outcome form_sheet_close(form_sheet *sheet);

#endif
