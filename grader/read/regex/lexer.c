/* The operators and brackets of an expression, in plain text and in LaTeX. */
#include "grader/read/regex/lexer.h"

#include "grader/read/vocabulary/spellings.h"

#define REPEAT(from, to)                                                                           \
    { .kind = TOKEN_REPEAT, .least = (from), .most = (to) }

typedef struct {
    const char *spelling;
    regex_token meant;
    /* Otherwise it is the symbol, where the alphabet has it. */
    bool always;
} operator_spelling;

/* A command ends where its letters do. Of other spellings, the first that fits is taken. */
static const operator_spelling operators[] = {
    {"(?:", {.kind = TOKEN_OPEN, .closer = ')'}, true},
    {"(", {.kind = TOKEN_OPEN, .closer = ')'}, true},
    {")", {.kind = TOKEN_CLOSE, .closer = ')'}, true},
    {"[", {.kind = TOKEN_OPEN, .closer = ']'}, false},
    {"]", {.kind = TOKEN_CLOSE, .closer = ']'}, false},
    {"}", {.kind = TOKEN_CLOSE, .closer = '}'}, false},
    {"*", REPEAT(0, FSM_NONE), true},
    {"⋆", REPEAT(0, FSM_NONE), false},
    {"⁎", REPEAT(0, FSM_NONE), false},
    {"✱", REPEAT(0, FSM_NONE), false},
    {"⃰", REPEAT(0, FSM_NONE), false},
    {"\\ast", REPEAT(0, FSM_NONE), true},
    {"\\star", REPEAT(0, FSM_NONE), true},
    {"⁺", REPEAT(1, FSM_NONE), false},
    {"?", REPEAT(0, 1), false},
    {"+", {.kind = TOKEN_PLUS}, true},
    {"|", {.kind = TOKEN_UNION}, true},
    {"∪", {.kind = TOKEN_UNION}, false},
    {"⋃", {.kind = TOKEN_UNION}, false},
    {"∨", {.kind = TOKEN_UNION}, false},
    {"∣", {.kind = TOKEN_UNION}, false},
    {"\\cup", {.kind = TOKEN_UNION}, true},
    {"\\mid", {.kind = TOKEN_UNION}, true},
    {"\\vert", {.kind = TOKEN_UNION}, true},
    {"\\vee", {.kind = TOKEN_UNION}, true},
    {"\\lor", {.kind = TOKEN_UNION}, true},
    {"·", {.kind = TOKEN_JOIN}, false},
    {"⋅", {.kind = TOKEN_JOIN}, false},
    {"∘", {.kind = TOKEN_JOIN}, false},
    {"◦", {.kind = TOKEN_JOIN}, false},
    {"•", {.kind = TOKEN_JOIN}, false},
    {"\\cdot", {.kind = TOKEN_JOIN}, true},
    {"\\circ", {.kind = TOKEN_JOIN}, true},
    {".", {.kind = TOKEN_DOT}, false},
    {",", {.kind = TOKEN_COMMA}, false},
    {"&", {.kind = TOKEN_INTERSECTION}, false},
    {"∩", {.kind = TOKEN_INTERSECTION}, false},
    {"\\cap", {.kind = TOKEN_INTERSECTION}, true},
    {"~", {.kind = TOKEN_COMPLEMENT}, false},
    {"∼", {.kind = TOKEN_COMPLEMENT}, false},
    {"¬", {.kind = TOKEN_COMPLEMENT}, false},
    {"\\neg", {.kind = TOKEN_COMPLEMENT}, true},
    {"\\Sigma", {.kind = TOKEN_ANY_SYMBOL}, true},
};

static const char *const layout_commands[] = {"left", "right", "big",  "bigl",  "bigr", "Big",
                                              "Bigl", "Bigr",  "quad", "qquad", NULL};
static const char *const font_commands[] = {"text",   "texttt", "textbf", "textit", "mathtt",
                                            "mathrm", "mathbf", "mathit", "mathsf", NULL};

static bool follows_operand(const lexer *lex) {
    const token_kind last =
        lex->token_count > 0 ? lex->tokens[lex->token_count - 1].kind : TOKEN_END;
    return last == TOKEN_TERM || last == TOKEN_ANY_SYMBOL || last == TOKEN_CLOSE ||
           last == TOKEN_REPEAT || last == TOKEN_DOT;
}

static void skip_spaces(bytes *rest) {
    *rest = slice_strip(*rest, " \t\n\r", "");
}

/* Any count that does not fit is past the limits anyway. */
static uint32_t with_digit(uint32_t count, size_t digit) {
    return count > FSM_NONE / 16 ? count : count * 10 + (uint32_t)digit;
}

static bytes take_count(bytes *rest, uint32_t *count) {
    skip_spaces(rest);
    bytes digits = {rest->data, 0};
    for (*count = 0; is_digit(slice_first(*rest)); *rest = slice_from(*rest, 1)) {
        *count = with_digit(*count, (size_t)(digits.data[digits.length++] - '0'));
    }
    skip_spaces(rest);
    return digits;
}

static bool could_be_word(const lexer *lex, bytes digits) {
    for (size_t i = 0; i < digits.length; i++) {
        const bytes digit = slice_between(digits, i, i + 1);
        const bool met = fsm_interner_find(&lex->symbols, digit.data, 1) != FSM_NONE;
        if (lex->alphabet.count > 0 ? !in_alphabet(lex, digit) : !met && digit.data[0] > '1') {
            return false;
        }
    }
    return digits.length > 0;
}

/* After an operand, {0,1} may be a count or a set. */
static outcome lex_brace(lexer *lex) {
    bytes rest = slice_from(lex->rest, 1);
    regex_token count = REPEAT(0, 0);
    const bytes least = take_count(&rest, &count.least);
    const bool ranged = slice_skip(&rest, ",");
    const bytes most = ranged ? take_count(&rest, &count.most) : least;
    count.most = !ranged ? count.least : most.length == 0 ? FSM_NONE : count.most;
    const bool counts = (least.length > 0 || most.length > 0) && slice_skip(&rest, "}") &&
                        (follows_operand(lex) || least.length == 0 || most.length == 0);
    const bool words = could_be_word(lex, least) && could_be_word(lex, most);
    const bool starred = slice_starts(rest, "*") || slice_starts(rest, "^");
    const bool padded =
        (least.length > 1 && least.data[0] == '0') || (most.length > 1 && most.data[0] == '0');
    if (!counts || (words && (lex->writes_sets || starred || padded || count.most < count.least))) {
        lex->writes_sets = true;
        take_character(lex);
        return lex_push(lex, (regex_token){.kind = TOKEN_OPEN, .closer = '}'});
    }
    if (count.most < count.least) {
        return lex_refuse(lex, "the counts are in the wrong order; put the smaller first");
    }
    if (words && ranged) {
        TRY(lex_assume(lex, "regex-count-assumed",
                       "{%.*s,%.*s} is read as a number of repeats; for a choice write (%.*s|%.*s)",
                       SLICE_ARGUMENTS(least), SLICE_ARGUMENTS(most), SLICE_ARGUMENTS(least),
                       SLICE_ARGUMENTS(most)));
    }
    lex->rest = rest;
    return lex_push(lex, count);
}

/* ^*, ^+, ^3, and each of them in braces. */
static outcome lex_power(lexer *lex) {
    take_character(lex);
    skip_spaces(&lex->rest);
    const bool braced = slice_skip(&lex->rest, "{");
    regex_token power = REPEAT(0, FSM_NONE);
    bool read = true;
    if (slice_skip(&lex->rest, "+")) {
        power.least = 1;
    } else if (!slice_skip(&lex->rest, "*") && !slice_skip(&lex->rest, "\\ast") &&
               !slice_skip(&lex->rest, "\\star")) {
        const bytes digits = take_count(&lex->rest, &power.least);
        power.most = power.least;
        read = digits.length > 0;
        if (read && !braced && could_be_word(lex, slice_from(digits, digits.length - 1)) &&
            digits.length > 1) {
            return lex_refuse(lex, "it is unclear where the power ends; put it in braces, as ^{2}");
        }
    }
    if (!read || (braced && !slice_skip(&lex->rest, "}"))) {
        return lex_refuse(lex, "^ must be followed by *, + or a number");
    }
    return lex_push(lex, power);
}

static bool take_superscript(lexer *lex, uint32_t *count) {
    const int digit = superscript_value(lex->rest);
    if (digit >= 0) {
        *count = with_digit(*count, (size_t)digit);
        take_character(lex);
    }
    return digit >= 0;
}

/* With no alphabet and outside a rubric, nothing says that & and ~ are not symbols. */
static bool may_be_symbol(const lexer *lex, const char *spelling) {
    if (lex->alphabet.count > 0) {
        return in_alphabet(lex, slice_of(spelling));
    }
    return !lex->hints->set_operators && is_among(spelling[0], "&~");
}

static const operator_spelling *take_operator(lexer *lex) {
    for (size_t i = 0; i < COUNT_OF(operators); i++) {
        const operator_spelling *known = &operators[i];
        bytes rest = lex->rest;
        if (rest.data[0] == known->spelling[0] && slice_skip(&rest, known->spelling) &&
            (known->spelling[0] != '\\' || !is_letter(slice_first(rest))) &&
            (known->always || !may_be_symbol(lex, known->spelling))) {
            lex->rest = rest;
            return known;
        }
    }
    return NULL;
}

/* \+ is the symbol +. Where the alphabet has no such symbol, the backslash is LaTeX's or
 * Markdown's. */
static outcome lex_escape(lexer *lex) {
    if (lex->rest.length == 0) {
        return lex_refuse(lex, "nothing follows the backslash; remove it");
    }
    const bytes character = first_character(lex->rest);
    const char c = character.data[0];
    if (is_among(c, ",;:! ") && !in_alphabet(lex, character)) {
        take_character(lex);
        return OUTCOME_OK;
    }
    if (c == '{' && !in_alphabet(lex, character)) {
        take_character(lex);
        lex->writes_sets = true;
        return lex_push(lex, (regex_token){.kind = TOKEN_OPEN, .closer = '}'});
    }
    if ((c == '}' && !in_alphabet(lex, character)) ||
        (is_among(c, "*+|()[]") && outside_alphabet(lex, character))) {
        return OUTCOME_OK;
    }
    return push_symbol(lex, take_character(lex));
}

static outcome lex_command(lexer *lex) {
    take_character(lex);
    const bytes name = {lex->rest.data, slice_run_end(lex->rest, 0, is_letter)};
    if (name.length == 0) {
        return lex_escape(lex);
    }
    lex->rest = slice_from(lex->rest, name.length);
    if (spells(name, MEANS_EPSILON) || slice_is(name, "e")) {
        return push_term(lex, FSM_TERM_EMPTY_WORD);
    }
    if (spells(name, MEANS_EMPTY_SET) || slice_is(name, "varphi")) {
        return push_term(lex, FSM_TERM_NOTHING);
    }
    if (slice_is_among(name, layout_commands)) {
        return OUTCOME_OK;
    }
    if (slice_is_among(name, font_commands) && slice_skip(&lex->rest, "{")) {
        return lex_push(lex, (regex_token){.kind = TOKEN_OPEN, .closer = '}'});
    }
    if (name.data[0] == 'd' && (name.length == 1 || in_alphabet(lex, (bytes){name.data + 1, 1}))) {
        lex->rest = (bytes){name.data + 1, lex->rest.length + name.length - 1};
        return push_digits(lex);
    }
    return lex_refuse(lex, "\\%.*s is not known here; write the symbols or the operator itself",
                      SLICE_ARGUMENTS(name));
}

/* In JFLAP only + * ( ) and ! are operators, so others count only where they cannot be symbols. */
static bool is_plain_in_jflap(const lexer *lex, bytes character) {
    return lex->from_jflap && lex->alphabet.count == 0 && is_among(character.data[0], ".,?^$\\");
}

static outcome lex_token(lexer *lex) {
    const bytes character = first_character(lex->rest);
    const char c = character.data[0];
    if (is_alphanumeric(c) || is_plain_in_jflap(lex, character)) {
        return lex_symbol(lex);
    }
    const bool free = !in_alphabet(lex, character);
    if (c == '[' && free && lex_starts_class(lex)) {
        return lex_class(lex);
    }
    const operator_spelling *known = take_operator(lex);
    if (known != NULL) {
        return lex_push(lex, known->meant);
    }
    regex_token power = REPEAT(0, 0);
    if (free && take_superscript(lex, &power.least)) {
        while (take_superscript(lex, &power.least)) {
        }
        power.most = power.least;
        return lex_push(lex, power);
    }
    if (c == '!' && lex->from_jflap) {
        take_character(lex);
        return push_term(lex, FSM_TERM_EMPTY_WORD);
    }
    /* A programmer's anchors say nothing, since the whole word must match anyway. */
    const bool opens = c == '^' && lex->token_count == 0 && !is_among(lex->rest.data[1], "+| ");
    const bool closes = c == '$' && follows_operand(lex) && slice_trim(lex->rest).length == 1;
    if (free && (opens || closes)) {
        take_character(lex);
        return OUTCOME_OK;
    }
    if (c == '^' && free && follows_operand(lex)) {
        return lex_power(lex);
    }
    return c == '\\' ? lex_command(lex) : c == '{' && free ? lex_brace(lex) : lex_symbol(lex);
}

outcome lex_expression(lexer *lex) {
    for (;;) {
        skip_spaces(&lex->rest);
        lex->offset = (uint32_t)(lex->rest.data - lex->whole.data);
        if (lex->rest.length == 0) {
            return lex_push(lex, (regex_token){.kind = TOKEN_END});
        }
        TRY(lex_token(lex));
    }
}
