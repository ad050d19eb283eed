/* The operands of an expression: symbols, and the spellings of ε, ∅ and Σ. */
#include <inttypes.h>

#include "grader/read/regex/lexer.h"
#include "grader/read/vocabulary/spellings.h"
#include "grader/support/text.h"

bytes first_character(bytes rest) {
    return (bytes){rest.data, character_length(rest)};
}

bytes take_character(lexer *lex) {
    const bytes character = first_character(lex->rest);
    lex->rest = slice_from(lex->rest, character.length);
    return character;
}

bool in_alphabet(const lexer *lex, bytes name) {
    return lex->alphabet.count > 0 &&
           fsm_interner_find(&lex->alphabet, name.data, name.length) != FSM_NONE;
}

bool outside_alphabet(const lexer *lex, bytes name) {
    return lex->alphabet.count > 0 && !in_alphabet(lex, name);
}

outcome symbol_term(lexer *lex, bytes name, fsm_term *term) {
    const fsm_symbol symbol = {fsm_intern(&lex->symbols, name.data, name.length)};
    if (symbol.id == FSM_NONE) {
        return out_of_memory(lex->cx);
    }
    if (lex->symbols.count > lex->cx->limits.symbols) {
        return OVER_LIMIT(lex->cx, lex_place(lex),
                          "the expression has more than %" PRIu64
                          " symbols; --max-symbols allows more",
                          lex->cx->limits.symbols);
    }
    if (lex->regex.count / 8 > lex->cx->limits.states) {
        return from_core(lex->cx, FSM_TOO_MANY_STATES);
    }
    *term = fsm_regex_symbol(&lex->regex, symbol);
    return OUTCOME_OK;
}

outcome add_choice(lexer *lex, bytes name, fsm_term *choices) {
    fsm_term added;
    TRY(symbol_term(lex, name, &added));
    *choices = choices->id == FSM_TERM_NOTHING.id
                   ? added
                   : fsm_regex_binary(&lex->regex, FSM_REGEX_UNION, *choices, added);
    return OUTCOME_OK;
}

outcome any_symbol_term(lexer *lex, fsm_term *term) {
    const fsm_interner *names = lex->alphabet.count > 0 ? &lex->alphabet : &lex->symbols;
    *term = FSM_TERM_NOTHING;
    for (uint32_t i = 0; i < names->count; i++) {
        TRY(add_choice(lex, slice_of(names->items[i]), term));
    }
    return OUTCOME_OK;
}

outcome lex_push(lexer *lex, regex_token added) {
    context *cx = lex->cx;
    if (lex->token_count / 8 > cx->limits.states) {
        return OVER_LIMIT(cx, NOWHERE, "the expression is too long; --max-states allows more");
    }
    lex->depth += added.kind == TOKEN_OPEN;
    lex->depth -= added.kind == TOKEN_CLOSE && lex->depth > 0;
    if (lex->depth > cx->limits.nesting) {
        return OVER_LIMIT(cx, lex_place(lex),
                          "brackets are nested more than %" PRIu64
                          " deep; --max-nesting allows more",
                          cx->limits.nesting);
    }
    added.offset = lex->offset;
    return APPEND(cx, lex->tokens, lex->token_count, lex->token_capacity, added);
}

outcome push_term(lexer *lex, fsm_term term) {
    return lex_push(lex, (regex_token){.kind = TOKEN_TERM, .term = term});
}

outcome push_symbol(lexer *lex, bytes name) {
    fsm_term term;
    TRY(symbol_term(lex, name, &term));
    return push_term(lex, term);
}

outcome push_digits(lexer *lex) {
    fsm_term digits = FSM_TERM_NOTHING;
    for (const char *digit = "0123456789"; *digit != '\0'; digit++) {
        TRY(add_choice(lex, (bytes){digit, 1}, &digits));
    }
    return push_term(lex, digits);
}

/* What the alphabet lacks may be a remark, or an operator that is not known here. */
static outcome push_foreign(lexer *lex, bytes name) {
    if (lex->alphabet.count > 0) {
        TRY(lex_assume(
            lex, "symbol-assumed",
            "\"%.*s\" is read as an input symbol; keep remarks on lines that start with #",
            SLICE_ARGUMENTS(name)));
    }
    return push_symbol(lex, name);
}

/* 'coin' is one symbol. So is "coin", unless the alphabet spells it as a word. */
static outcome lex_quoted(lexer *lex) {
    const char quote = take_character(lex).data[0];
    text name = text_start(lex->cx);
    while (slice_first(lex->rest) != quote) {
        slice_skip(&lex->rest, "\\");
        if (lex->rest.length == 0) {
            return lex_refuse(lex, "the quote %c is never closed; close it or remove it", quote);
        }
        const bytes character = take_character(lex);
        text_add_bytes(&name, character.data, character.length);
    }
    take_character(lex);
    const char *finished = NULL;
    TRY(text_finish(&name, &finished));
    bytes word = slice_of(finished);
    if (word.length > 0 && !outside_alphabet(lex, word)) {
        return push_symbol(lex, word);
    }
    for (bytes rest = word; rest.length > 0;
         rest = slice_from(rest, first_character(rest).length)) {
        if (!in_alphabet(lex, first_character(rest))) {
            return push_foreign(lex, word);
        }
    }
    fsm_term sequence = FSM_TERM_EMPTY_WORD;
    for (; word.length > 0; word = slice_from(word, first_character(word).length)) {
        fsm_term next;
        TRY(symbol_term(lex, first_character(word), &next));
        sequence = fsm_regex_binary(&lex->regex, FSM_REGEX_SEQUENCE, sequence, next);
    }
    return push_term(lex, sequence);
}

/* The run of letters that starts here, if the alphabet cannot spell it; else an empty slice. */
static bytes foreign_word(const lexer *lex) {
    bytes word = {lex->rest.data, 0};
    bool spelt = true;
    if (lex->offset > 0 && is_letter(word.data[-1])) {
        return word;
    }
    for (; is_letter(word.data[word.length]); word.length++) {
        spelt = spelt && in_alphabet(lex, (bytes){word.data + word.length, 1});
    }
    const bool foreign = word.length > 1 && !spelt && !in_alphabet(lex, word) &&
                         (!lex->from_jflap || lex->alphabet.count > 0);
    return (bytes){word.data, foreign ? word.length : 0};
}

/* With no alphabet to rule out their letters, only spaces tell these from symbols. */
static bool is_union_word(const lexer *lex, bytes word) {
    const bool spaced = lex->offset > 0 && word.data[-1] == ' ' && word.data[word.length] == ' ';
    return (spaced || lex->alphabet.count > 0) && (is_word(word, "or") || is_word(word, "union"));
}

/* Pushes the token that a word or character stands for, if it stands for one. */
static outcome lex_keyword(lexer *lex, bytes word, bool *taken) {
    regex_token meant = {.kind = TOKEN_TERM};
    *taken = true;
    if (spells(word, MEANS_EPSILON)) {
        meant.term = FSM_TERM_EMPTY_WORD;
    } else if (spells(word, MEANS_EMPTY_SET)) {
        meant.term = FSM_TERM_NOTHING;
    } else if (slice_is(word, "Σ") || slice_is(word, "∑") || is_word(word, "sigma")) {
        meant.kind = TOKEN_ANY_SYMBOL;
    } else if (is_union_word(lex, word)) {
        meant.kind = TOKEN_UNION;
    } else {
        *taken = false;
        return OUTCOME_OK;
    }
    if (is_word(word, "empty")) {
        TRY(lex_assume(lex, "regex-empty-assumed",
                       "\"empty\" is read as the empty set ∅; write ε for the empty word"));
    }
    lex->rest = slice_from(lex->rest, word.length);
    return lex_push(lex, meant);
}

/* The longest symbol of the alphabet that starts here, or an empty slice. */
static outcome take_known_symbol(lexer *lex, bytes *symbol) {
    const size_t room = lex->rest.length;
    *symbol = (bytes){lex->rest.data, 0};
    for (size_t length = lex->longest_symbol < room ? lex->longest_symbol : room; length > 0;
         length--) {
        const bytes prefix = {lex->rest.data, length};
        if (!in_alphabet(lex, prefix)) {
            continue;
        }
        if (symbol->length > 0) {
            return lex_assume(lex, "symbol-assumed",
                              "\"%.*s\" is read as one symbol; put spaces between shorter ones",
                              SLICE_ARGUMENTS(*symbol));
        }
        *symbol = prefix;
    }
    return OUTCOME_OK;
}

outcome stray_sign_term(lexer *lex, bytes sign, fsm_term *term) {
    if (lex->alphabet.count == 0 && is_ascii(sign.data[0])) {
        return symbol_term(lex, sign, term);
    }
    *term = FSM_TERM_EMPTY_WORD;
    return lex_assume(lex, "epsilon-assumed", "\"%.*s\" is read as ε, the empty word",
                      SLICE_ARGUMENTS(sign));
}

static outcome lex_unknown_character(lexer *lex, bytes character) {
    const char c = character.data[0];
    const bool known = lex->alphabet.count > 0;
    const char other_case = (char)(is_letter(c) ? c ^ 0x20 : 0);
    if (known && in_alphabet(lex, (bytes){&other_case, 1})) {
        TRY(lex_assume(lex, "symbol-case", "\"%c\" is read as the symbol \"%c\"", c, other_case));
        return push_symbol(lex, (bytes){&other_case, 1});
    }
    const char digit = digit_like(c);
    const char next = character.data[1];
    const char before = (char)(lex->offset > 0 ? character.data[-1] : ' ');
    const bool in_word = (is_letter(next) && digit_like(next) == '\0') ||
                         (is_letter(before) && digit_like(before) == '\0');
    if (digit != '\0' && !in_word && in_alphabet(lex, (bytes){&digit, 1})) {
        TRY(lex_assume(lex, "symbol-case", "\"%c\" is read as the symbol \"%c\"", c, digit));
        return push_symbol(lex, (bytes){&digit, 1});
    }
    const bool spaced = before == ' ' && next == ' ';
    if ((c == 'U' && (known || !lex->from_jflap)) ||
        (known && (c == 'u' || (c == 'v' && spaced)))) {
        return lex_push(lex, (regex_token){.kind = TOKEN_LETTER_U});
    }
    if ((known || !is_ascii(c)) && spells(character, MEANS_PERHAPS_EPSILON)) {
        fsm_term term;
        TRY(stray_sign_term(lex, character, &term));
        return push_term(lex, term);
    }
    if (slice_is(character, "ⁿ") || (unsigned char)c < ' ' ||
        (known && is_ascii(c) && !is_alphanumeric(c))) {
        return lex_refuse(lex,
                          "\"%.*s\" is neither a symbol of the alphabet nor an operator; use | for "
                          "union, * for repetition and ( ) for grouping",
                          SLICE_ARGUMENTS(character));
    }
    return push_foreign(lex, character);
}

outcome lex_symbol(lexer *lex) {
    const bytes character = first_character(lex->rest);
    if (!lex->from_jflap &&
        (slice_is(character, "'") || (slice_is(character, "\"") && !in_alphabet(lex, character)))) {
        return lex_quoted(lex);
    }
    bool taken = false;
    const bytes word = foreign_word(lex);
    if (word.length > 0) {
        TRY(lex_keyword(lex, word, &taken));
    }
    bytes symbol = {NULL, 0};
    if (!taken) {
        TRY(take_known_symbol(lex, &symbol));
    }
    if (symbol.length > 0) {
        lex->rest = slice_from(lex->rest, symbol.length);
        return push_symbol(lex, symbol);
    }
    if (!taken && !is_ascii(character.data[0])) {
        TRY(lex_keyword(lex, character, &taken));
    }
    return taken ? OUTCOME_OK : lex_unknown_character(lex, take_character(lex));
}
