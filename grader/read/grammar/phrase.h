/*
 * Cuts a right side into variables and symbols. People write them with no spaces between, so the
 * names that are known decide: the longest that fits is taken.
 */
#ifndef GRADER_READ_GRAMMAR_PHRASE_H
#define GRADER_READ_GRAMMAR_PHRASE_H

#include "core/grammar/grammar.h"
#include "grader/support/notes.h"

typedef struct {
    context *cx;
    note_list *notes;
    /* Holds the variables that have rules, the start first, and takes the names that are found. */
    fsm_grammar_builder *builder;
    uint32_t defined_count;
    /* Empty if it is unknown. Every character is then a symbol. */
    fsm_names alphabet;
    /* In JFLAP, quotes and angle brackets are symbols like any other. */
    bool literal;
    /* The start stands in no right side, so the S0 in 0S0 is not that. */
    bool start_is_new;
    size_t longest_name;
    /* Then any triple is a variable, since the construction names many that have no rules. */
    bool has_triples;
    /* The phrase last read. */
    struct {
        fsm_element *items;
        size_t count;
        size_t capacity;
    } terms;
} phrase_reader;

phrase_reader phrase_reader_start(context *cx, fsm_grammar_builder *builder, fsm_names alphabet,
                                  note_list *notes);

/* The phrase lasts until the next is read. */
outcome read_phrase(phrase_reader *reader, bytes written, place at, fsm_phrase *phrase);

/*
 * A sentential form of a finished grammar, such as "aSb" or "ε". Refuses a name that the grammar
 * does not have, with the code "unknown-symbol".
 */
outcome read_sentential_form(context *cx, const fsm_grammar *grammar, bytes written, place at,
                             note_list *notes, fsm_phrase *form);

/* The length of a name such as [p,X,q], (p, X, q), <p,q> or (pXq) at the start; or 0. */
size_t triple_length(bytes rest);
/* Writes a triple with neither spaces nor subscript signs, and returns the length of that. */
size_t plain_triple(bytes triple, char *plain);

/* The length of a capital with its subscript and primes, such as A_1', at the start; or 0. */
size_t capital_name_length(bytes rest);

#endif
