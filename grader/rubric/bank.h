/* The problems of rubrics/bank.yaml, which is compiled into the program. */
#ifndef GRADER_RUBRIC_BANK_H
#define GRADER_RUBRIC_BANK_H

#include "grader/support/text.h"

typedef struct {
    const char *id;
    /* "Easy", say: the comment that heads its part of the bank. */
    const char *level;
    const char *prompt;
    const char *language;
    /* Its lines after the one with the id. */
    bytes keys;
} bank_problem;

typedef struct {
    uint32_t count;
    bank_problem *problems;
} problem_bank;

outcome bank_load(context *cx, problem_bank *bank);

/* Adds the problems whose ids are in `chosen`, set off by commas, as the items p1, p2, ... */
outcome bank_add_entries(text *out, const char *chosen);

#endif
