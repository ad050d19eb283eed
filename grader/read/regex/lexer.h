/* An expression's characters to tokens. What depends on the tokens around is left to the parser. */
#ifndef GRADER_READ_REGEX_LEXER_H
#define GRADER_READ_REGEX_LEXER_H

#include "core/regex.h"
#include "grader/read/reading.h"
#include "grader/support/slice.h"

typedef enum {
    TOKEN_TERM,
    /* Σ, which waits for the expression's own symbols where no alphabet is known. */
    TOKEN_ANY_SYMBOL,
    TOKEN_OPEN,
    TOKEN_CLOSE,
    TOKEN_REPEAT,
    TOKEN_UNION,
    TOKEN_JOIN,
    /* These mean one thing between two operands, and another elsewhere. */
    TOKEN_PLUS,
    TOKEN_DOT,
    TOKEN_LETTER_U,
    TOKEN_COMMA,
    /* Intersection between operands and complement before one. Elsewhere & and ~ are ε. */
    TOKEN_INTERSECTION,
    TOKEN_COMPLEMENT,
    TOKEN_END,
} token_kind;

typedef struct {
    token_kind kind;
    /* In bytes, from the start of the expression. */
    uint32_t offset;
    union {
        fsm_term term;
        /* For TOKEN_OPEN and TOKEN_CLOSE, the closing bracket. */
        char closer;
        struct {
            uint32_t least;
            uint32_t most;
        };
    };
} regex_token;

typedef struct {
    context *cx;
    const read_hints *hints;
    note_list *notes;
    bool from_jflap;
    /* NUL-terminated. `rest` is what is left of it, and the current token began at `offset`. */
    bytes whole;
    bytes rest;
    uint32_t offset;
    place start;
    fsm_interner alphabet;
    size_t longest_symbol;
    bool has_word_symbols;
    /* Spelt out so far, against the limit on steps. */
    uint64_t class_members;
    /* The symbols met, whose ids the terms use. */
    fsm_interner symbols;
    fsm_regex regex;
    regex_token *tokens;
    size_t token_count;
    size_t token_capacity;
    /* Brackets open now. */
    uint64_t depth;
    /* Braces have been used for a set, as in {0,1}*. */
    bool writes_sets;
} lexer;

/* Fills `tokens`, the last of which is TOKEN_END. */
outcome lex_expression(lexer *lex);

outcome lex_push(lexer *lex, regex_token added);
/* A symbol, a quoted one, or a spelling of ε, ∅ or Σ. */
outcome lex_symbol(lexer *lex);
/* At a [ that lex_starts_class() holds for. */
outcome lex_class(lexer *lex);
bool lex_starts_class(const lexer *lex);

outcome symbol_term(lexer *lex, bytes name, fsm_term *term);
/* The union of the known alphabet's symbols, or else of those met. */
outcome any_symbol_term(lexer *lex, fsm_term *term);
/* Widens `choices`, which starts as FSM_TERM_NOTHING, by a symbol. */
outcome add_choice(lexer *lex, bytes name, fsm_term *choices);
outcome push_term(lexer *lex, fsm_term term);
outcome push_symbol(lexer *lex, bytes name);
outcome push_digits(lexer *lex);
/* What a sign that is no operator here stands for: ε, or with no alphabet perhaps a symbol. */
outcome stray_sign_term(lexer *lex, bytes sign, fsm_term *term);

bool in_alphabet(const lexer *lex, bytes name);
/* Whether the alphabet is known and lacks the symbol. */
bool outside_alphabet(const lexer *lex, bytes name);
/* The first character of a slice that is not empty. */
bytes first_character(bytes rest);
bytes take_character(lexer *lex);

/* These are about the token at `offset`. A note is made once for each code. */
outcome lex_refuse(lexer *lex, const char *format, ...) PRINTF_LIKE(2, 3);
outcome lex_assume(lexer *lex, const char *code, const char *format, ...) PRINTF_LIKE(3, 4);
place lex_place(const lexer *lex);

#endif
