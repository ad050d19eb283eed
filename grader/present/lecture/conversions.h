/* The conversions of a course, each with its worked solution. */
#ifndef GRADER_PRESENT_LECTURE_CONVERSIONS_H
#define GRADER_PRESENT_LECTURE_CONVERSIONS_H

#include "grader/present/document.h"
#include "grader/read/read.h"

#define CONVERSION_NAMES                                                                           \
    "table|nfa|dfa|minimal|complement|moore|mealy|regex|closure|partition|table-filling|"          \
    "regular-grammar|cfg|pda|cnf|cyk|leftmost|rightmost"

/* In the order of CONVERSION_NAMES. */
typedef enum {
    TO_TABLE,
    TO_NFA,
    TO_DFA,
    TO_MINIMAL,
    TO_COMPLEMENT,
    TO_MOORE,
    TO_MEALY,
    TO_REGEX,
    TO_CLOSURE,
    TO_PARTITION,
    TO_TABLE_FILLING,
    TO_REGULAR_GRAMMAR,
    TO_CFG,
    TO_PDA,
    TO_CNF,
    /* These are for convert_word(). */
    TO_CYK,
    TO_LEFTMOST,
    TO_RIGHTMOST,
} conversion;

typedef enum { MADE_MACHINE, MADE_EXPRESSION, MADE_SHEET, MADE_GRAMMAR, MADE_PDA } product_shape;

typedef struct {
    product_shape shape;
    /* The machine made, or the one that the expression is to be written for. */
    fsm_machine machine;
    sheet table;
    const fsm_grammar *grammar;
    const fsm_pda *pda;
} converted;

/* Adds the working to `steps` unless that is NULL. The result is the same either way. */
outcome convert_machine(context *cx, const reading *source, conversion target, document *steps,
                        converted *made);

#endif
