/* The expressions inside a description. */
#ifndef GRADER_READ_DESCRIPTION_PATTERN_H
#define GRADER_READ_DESCRIPTION_PATTERN_H

#include "grader/read/description/description.h"

/* `machine` is the expression's, and has no symbol outside `alphabet`. */
outcome pattern_of_machine(context *cx, const char *expression, const fsm_machine *machine,
                           fsm_names alphabet, const word_pattern **pattern);
outcome pattern_of_word(context *cx, fsm_word word, fsm_names alphabet,
                        const word_pattern **pattern);
outcome pattern_reversed(context *cx, const word_pattern *pattern, const word_pattern **reversed);

/* What may stand on one side of a match. */
typedef enum {
    BESIDE_NOTHING,
    BESIDE_ANYTHING,
    /* Anything that does not touch the match with the run's symbol. */
    BESIDE_RUN,
} match_side;

/* The minimal DFA of the words that hold a word of `matches` between these sides. */
fsm_status surround_matches(fsm_workspace *work, const fsm_dfa *matches, match_side before,
                            match_side after, fsm_symbol run, fsm_dfa *minimal);

#endif
