/* The ways in which people write the fixed words of an answer. A new spelling goes here alone. */
#ifndef GRADER_READ_VOCABULARY_SPELLINGS_H
#define GRADER_READ_VOCABULARY_SPELLINGS_H

#include "grader/support/slice.h"

typedef enum {
    /* What a state is. */
    MEANS_START,
    MEANS_FINAL,
    MEANS_ORDINARY,
    MEANS_DEAD,
    /* Cells. */
    MEANS_EMPTY_SET,
    MEANS_NO_MOVE,
    MEANS_STAYING,
    /* A word or a sign. The next two are the words alone. */
    MEANS_YES,
    MEANS_NO,
    MEANS_YES_WORD,
    MEANS_NO_WORD,
    /* Symbols. */
    MEANS_EPSILON,
    MEANS_PERHAPS_EPSILON,
    MEANS_DIGIT,
    MEANS_LETTER,
    MEANS_ANY_SYMBOL,
    MEANS_OTHER_SYMBOLS,
    /* Headings. */
    MEANS_STATE,
    MEANS_PERHAPS_STATE,
    MEANS_SOURCE,
    MEANS_TARGET,
    MEANS_INPUT,
    MEANS_OUTPUT,
    MEANS_PERHAPS_OUTPUT,
    MEANS_MARKS,
    MEANS_SUBSET,
    MEANS_CLOSURE,
    MEANS_REMARK,
    MEANS_ROW_NUMBER,
    MEANS_TRIED_WORD,
    MEANS_VERDICT,
    /* Declarations, besides start and final. */
    MEANS_STATE_LIST,
    MEANS_ALPHABET,
    MEANS_OUTPUT_ALPHABET,
    MEANS_TRANSITIONS,
    /* Titles: a word that takes a number, and one that follows the article in "A DFA for". */
    MEANS_TITLE,
    MEANS_MACHINE,
    /* Signs in a table of pairs or a matrix. */
    MEANS_CROSS,
    MEANS_TICK,
    MEANS_RING,
    MEANS_BLOT,
    MEANS_MEMBER,
    MEANS_EQUAL_SIGN,
    MEANS_UNEQUAL_SIGN,
    /* What is said of two states or two machines. */
    MEANS_SAME,
    MEANS_DIFFERENT,
    MEANS_UNMARKED,
    MEANS_MARKED,
    MEANS_DIFFERENCE,
    MEANS_WITNESS,
    MEANS_NEGATION,
    /* The labels of worked steps. */
    MEANS_ROUND,
    MEANS_INDUCTION,
    MEANS_PARTITION,
    MEANS_BLOCK,
    MEANS_POSITION,
    MEANS_PART_OF_WORD,
    MEANS_EMITS,
    MEANS_RUN,
    MEANS_LINK,
    MEANS_NEXT,
    MEANS_BECAUSE,
    MEANS_GROUNDS,
    MEANS_REASON,
    MEANS_CONNECTIVE,
    /* English that an answer to "are they equivalent?" is made of. */
    MEANS_ASKING,
    MEANS_AFTER_OR,
    MEANS_AFTER_NO,
    MEANS_PROPERTY,
    MEANS_AFTER_A_WORD,
    MEANS_CONTRAST,
    MEANS_NUMBERED,
    MEANS_SUBJECT,
    MEANS_STATING,
    MEANS_EXPLAINING,
    /* Around an expression: a word that changes it, and labels of the answer and of what is none.
     */
    MEANS_OPERATION,
    MEANS_ANSWER,
    MEANS_ANSWER_IF_ALONE,
    MEANS_NO_ANSWER,
    /* Lists of words: their labels, and the English around those. */
    MEANS_WORD_IN,
    MEANS_WORD_OUT,
    MEANS_LIST_FILLER,
    /* Grammars and pushdown automata. */
    MEANS_VARIABLES,
    MEANS_TERMINALS,
    MEANS_START_VARIABLE,
    MEANS_RULES,
    MEANS_LEFT_SIDE,
    MEANS_RIGHT_SIDE,
    MEANS_MOVE_RESULTS,
    MEANS_POP,
    MEANS_PUSH,
    MEANS_STACK_ALPHABET,
    MEANS_STACK_START,
    MEANS_ACCEPTANCE,
    MEANS_EMPTY_STACK,
    MEANS_BY_FINAL_STATE,
    /* Around a derivation. The first leads to the rule of a step. */
    MEANS_CITING,
    MEANS_EXAMPLES,
    MEANS_LEFTMOST,
    MEANS_RIGHTMOST,
    MEANS_AMBIGUOUS,
    MEANS_UNAMBIGUOUS,
} meaning;

/* Letter case, a closing colon and the way words are joined do not matter. */
bool spells(bytes written, meaning meant);

typedef struct {
    const meaning *items;
    size_t count;
} meaning_list;

#define ANY_OF(...)                                                                                \
    ((meaning_list){(const meaning[]){__VA_ARGS__},                                                \
                    sizeof((meaning[]){__VA_ARGS__}) / sizeof(meaning)})
bool spells_any(bytes written, meaning_list meant);

/* For a word that has no meaning of its own, in either case. */
static inline bool is_word(bytes written, const char *word) {
    return slice_equal_but_for_case(written, slice_of(word));
}

bool is_word_among(bytes written, const char *const *words);

/* The spellings, in lower case and run together, up to a NULL. */
const char *const *spellings_of(meaning meant);

/* The length of the arrow to the right that starts the slice, or 0: ->, ==>, —>, ⟹, \to. */
size_t arrow_length(bytes rest);
/* The length of the "1.", "(a)", "ii)" or "2 (b)" that starts a line, as a word; or 0. */
size_t item_number_length(bytes line);
/* The length of a dash that autocorrection made of a hyphen, or 0. */
size_t long_dash_length(bytes rest);
/* The value of the ₂ or the ² that starts the slice, or -1. */
int subscript_value(bytes rest);
int superscript_value(bytes rest);

/* Takes "a", "an" or "the" off the front. */
void skip_article(bytes *words);

/* Whether a heading starts with a word of that meaning, as "Next state at input" does. */
bool starts_by_spelling(bytes written, meaning meant);

/* The heading of the column of states: "state", "Q", "δ", "State/Σ" or "S\I". */
bool is_corner_heading(bytes written);

/* #NAME?, Err:510 and the like. */
bool is_spreadsheet_error(bytes written);
/* 02-Jan, 1/2/2024 and the like, which a spreadsheet makes of 1,2 or 1-2. */
bool is_spreadsheet_date(bytes written);

#endif
