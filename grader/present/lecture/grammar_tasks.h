/* The worked answers to the tasks on a given grammar. Each adds to `steps` unless that is NULL. */
#ifndef GRADER_PRESENT_LECTURE_GRAMMAR_TASKS_H
#define GRADER_PRESENT_LECTURE_GRAMMAR_TASKS_H

#include "grader/present/lecture/conversions.h"

outcome device_to_cnf(context *cx, fsm_language source, document *steps, converted *made);

static inline bool is_about_a_word(conversion target) {
    return target == TO_CYK || target == TO_LEFTMOST || target == TO_RIGHTMOST;
}

outcome convert_word(context *cx, const reading *source, conversion target, const char *typed,
                     document *steps, converted *made);

#endif
