/*
 * A language stated as a condition on its words, such as `count(a) >= 2 and ends b`: its syntax
 * tree, its DFA, and its truth for one word. A finished description may be shared by threads.
 */
#ifndef GRADER_READ_DESCRIPTION_DESCRIPTION_H
#define GRADER_READ_DESCRIPTION_DESCRIPTION_H

#include "core/dfa.h"
#include "grader/read/reading.h"

typedef enum {
    /* Conditions on conditions: `left`, and for the first two `right`. */
    CLAUSE_OR,
    CLAUSE_AND,
    CLAUSE_NOT,
    /* With `symbol`. */
    CLAUSE_EVERY_RUN,
    /* With `integer`. */
    CLAUSE_EVERY_BLOCK,
    CLAUSE_EVERY_PREFIX,
    CLAUSE_REVERSED,
    /* Conditions on a `pattern`. */
    CLAUSE_STARTS,
    CLAUSE_ENDS,
    CLAUSE_CONTAINS,
    CLAUSE_IS,
    /* Conditions on the number `left`: `relation` to `right`, from `integer` to `high`, parity. */
    CLAUSE_COMPARE,
    CLAUSE_RANGE,
    CLAUSE_EVEN,
    CLAUSE_ODD,
    /* Numbers. */
    NUMBER_INTEGER,
    NUMBER_LENGTH,
    NUMBER_VALUE,
    NUMBER_COUNT,
    /* `left` mod `integer`, `integer` times `left`, and `left` plus or minus `right`. */
    NUMBER_MOD,
    NUMBER_MULTIPLE,
    NUMBER_SUM,
    NUMBER_DIFFERENCE,
} clause_kind;

typedef enum {
    RELATION_EQUAL,
    RELATION_UNEQUAL,
    RELATION_LESS,
    RELATION_AT_LEAST,
    RELATION_MORE,
    RELATION_AT_MOST,
} number_relation;

enum { RELATION_COUNT = RELATION_AT_MOST + 1 };

/* A regular expression inside a description. */
typedef struct {
    const char *expression;
    /* Minimal, over the description's alphabet. */
    fsm_dfa matches;
    /* Whether it matches just one word, and then which. */
    bool is_word;
    fsm_word word;
} word_pattern;

typedef struct {
    uint32_t id;
} clause_id;

#define NO_CLAUSE ((clause_id){FSM_NONE})

typedef struct {
    clause_kind kind;
    /* NO_CLAUSE where the kind has none. */
    clause_id left;
    clause_id right;
    number_relation relation;
    int64_t integer;
    int64_t high;
    fsm_symbol symbol;
    const word_pattern *pattern;
    /* In bytes of the text: where the clause begins, or else its expression or symbol. */
    uint32_t offset;
} clause;

typedef struct description {
    const char *text;
    /* Where the text begins in its file. */
    place start;
    /* Its `alphabet` is the description's, and is never empty. */
    read_hints hints;
    /* Only where `value` is used: the base, and each symbol's digit. */
    uint32_t base;
    const uint32_t *digits;
    /* Operands come before what holds them. */
    uint32_t clause_count;
    const clause *clauses;
    clause_id root;
} description;

static inline const clause *clause_at(const description *stated, clause_id id) {
    return &stated->clauses[id.id];
}

static inline bool is_connective(const clause *part) {
    return part->kind == CLAUSE_OR || part->kind == CLAUSE_AND;
}

/* A condition that holds no other. */
static inline bool is_simple_condition(const clause *part) {
    return part->kind >= CLAUSE_STARTS && part->kind <= CLAUSE_ODD;
}

/*
 * Parses `typed`, and adds to `notes` what was assumed. Where the hints have no alphabet, it is
 * taken from the symbols named and from `seen`, which may be empty. The language need not be
 * regular.
 */
outcome read_description(context *cx, const char *typed, place start, const read_hints *hints,
                         fsm_names seen, note_list *notes, description *stated);

/* The minimal DFA of a condition, such as the root. Refused as "not-regular" if it finds none. */
outcome description_compile(context *cx, const description *stated, clause_id condition,
                            fsm_dfa *minimal);

/*
 * For any description: a DFA that is right on every word of up to `length` symbols. A longer word
 * that it accepts is in the language too. `exact` is set if it is right on all words.
 */
outcome description_compile_up_to(context *cx, const description *stated, uint32_t length,
                                  fsm_dfa *dfa, bool *exact);

/* The minimal DFA as a machine with the states q0, q1, ... Keeps the notes that `result` has. */
outcome description_machine(context *cx, const description *stated, reading *result);

/* Straight from the definitions, with none of the compiler's constructions. */
outcome description_holds(context *cx, const description *stated, clause_id condition,
                          fsm_word word, bool *holds);

#endif
