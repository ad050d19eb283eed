/* Recursive descent, straight on the text: where an expression ends depends on what precedes it. */
#include "grader/read/description/parser.h"

#include <inttypes.h>
#include <stdlib.h>

#include "grader/read/description/congruence.h"
#include "grader/read/description/trouble.h"
#include "grader/support/slice.h"
#include "grader/support/spelling.h"
#include "grader/support/text.h"

/* With numbers this small, no sum along a word within the limits can overflow. */
#define LARGEST_NUMBER INT64_C(2000000000)

enum { DEEPEST_NESTING = 200 };

typedef struct {
    context *cx;
    description *stated;
    note_list *notes;
    description_syntax *syntax;
    /* Ends with the text's NUL. */
    bytes rest;
    uint32_t depth;
    /* For each number, how much one symbol can change it, constants included. */
    int64_t scales[MOST_CLAUSES];
} description_parser;

#define KEYWORDS(...)                                                                              \
    ((fsm_names){COUNT_OF(((const char *[]){__VA_ARGS__})), (const char *[]){__VA_ARGS__}})
#define REFUSE_HERE(parse, ...)                                                                    \
    REFUSE_DESCRIPTION((parse)->cx, (parse)->stated, next_offset(parse), __VA_ARGS__)

static uint32_t next_offset(description_parser *parse) {
    while (is_space(slice_first(parse->rest))) {
        parse->rest = slice_from(parse->rest, 1);
    }
    return (uint32_t)(parse->rest.data - parse->stated->text);
}

static bytes next_word(description_parser *parse) {
    next_offset(parse);
    bytes word = {parse->rest.data, 0};
    while (is_letter(word.data[word.length])) {
        word.length++;
    }
    return word;
}

/* A keyword in any letter case, or a sign. */
static bool take(description_parser *parse, const char *wanted) {
    const bytes word = next_word(parse);
    if (!is_letter(wanted[0])) {
        return slice_skip(&parse->rest, wanted);
    }
    if (!slice_equal_but_for_case(word, slice_of(wanted))) {
        return false;
    }
    parse->rest = slice_from(parse->rest, word.length);
    return true;
}

static outcome refuse_unexpected(description_parser *parse, const char *needed,
                                 fsm_names keywords) {
    bytes found = next_word(parse);
    if (parse->rest.length == 0) {
        return REFUSE_HERE(parse, "the text ends where it needs %s", needed);
    }
    if (found.length == 0) {
        found.length = strcspn(found.data, " \t\n");
    }
    const char *word = NULL;
    TRY(slice_copy(parse->cx, found, &word));
    const char *nearest = nearest_name(word, keywords);
    if (nearest != NULL) {
        return REFUSE_HERE(parse, "\"%s\" is found where it needs %s; did you mean \"%s\"?", word,
                           needed, nearest);
    }
    return REFUSE_HERE(parse, "\"%.40s\" is found where it needs %s", word, needed);
}

static outcome expect(description_parser *parse, const char *wanted) {
    if (take(parse, wanted)) {
        return OUTCOME_OK;
    }
    const char *needed = format_string(parse->cx, "\"%s\"", wanted);
    return needed == NULL ? out_of_memory(parse->cx)
                          : refuse_unexpected(parse, needed, KEYWORDS(wanted));
}

static clause clause_of(clause_kind kind, uint32_t offset, clause_id left, clause_id right) {
    return (clause){.kind = kind, .left = left, .right = right, .offset = offset};
}

static int64_t scale_of(const description_parser *parse, const clause *number) {
    switch (number->kind) {
    case NUMBER_INTEGER:
    case NUMBER_MOD:
        return llabs(number->integer);
    case NUMBER_MULTIPLE:
        return llabs(number->integer) * parse->scales[number->left.id];
    case NUMBER_SUM:
    case NUMBER_DIFFERENCE:
        return parse->scales[number->left.id] + parse->scales[number->right.id];
    default:
        return 1;
    }
}

static outcome add_clause(description_parser *parse, clause added, clause_id *id) {
    if (parse->stated->clause_count == MOST_CLAUSES) {
        return REFUSE_HERE(parse, "the text is too long; it may have %d parts", MOST_CLAUSES);
    }
    id->id = parse->stated->clause_count++;
    parse->syntax->clauses[id->id] = added;
    parse->syntax->operands[id->id] = (bytes){"", 0};
    parse->scales[id->id] = scale_of(parse, &added);
    if (parse->scales[id->id] > LARGEST_NUMBER) {
        return REFUSE_DESCRIPTION(parse->cx, parse->stated, added.offset,
                                  "the numbers are too large; keep them to %" PRId64,
                                  LARGEST_NUMBER);
    }
    return OUTCOME_OK;
}

static outcome add_with_operand(description_parser *parse, clause added, bytes operand,
                                clause_id *id) {
    added.offset = (uint32_t)(operand.data - parse->stated->text);
    TRY(add_clause(parse, added, id));
    parse->syntax->operands[id->id] = operand;
    return OUTCOME_OK;
}

static outcome descend(description_parser *parse) {
    return ++parse->depth <= DEEPEST_NESTING
               ? OUTCOME_OK
               : REFUSE_HERE(parse, "the parts are nested more than %d deep", DEEPEST_NESTING);
}

static outcome parse_integer(description_parser *parse, int64_t *integer) {
    const bool negative = take(parse, "-");
    next_offset(parse);
    if (!is_digit(slice_first(parse->rest))) {
        return refuse_unexpected(parse, "a whole number, such as 3", (fsm_names){0});
    }
    int64_t size = 0;
    for (; is_digit(slice_first(parse->rest)); parse->rest = slice_from(parse->rest, 1)) {
        size = size * 10 + (slice_first(parse->rest) - '0');
        if (size > LARGEST_NUMBER) {
            return REFUSE_HERE(parse, "the number is larger than %" PRId64, LARGEST_NUMBER);
        }
    }
    *integer = negative ? -size : size;
    return OUTCOME_OK;
}

static outcome parse_positive(description_parser *parse, int64_t *integer) {
    const uint32_t offset = next_offset(parse);
    TRY(parse_integer(parse, integer));
    return *integer > 0 ? OUTCOME_OK
                        : REFUSE_DESCRIPTION(parse->cx, parse->stated, offset,
                                             "the number must be 1 or more");
}

/* Up to an unmatched ")" or, outside brackets and quotes, one of `enders`. */
static outcome take_operand(description_parser *parse, const char *enders, const char *needed,
                            bytes *operand) {
    next_offset(parse);
    const char *typed = parse->rest.data;
    size_t length = 0;
    size_t open = 0;
    char quote = '\0';
    for (; typed[length] != '\0'; length++) {
        const char c = typed[length];
        if (c == '\\' && typed[length + 1] != '\0') {
            length++;
        } else if (quote != '\0') {
            quote = (char)(c == quote ? '\0' : quote);
        } else if (c == '"' || c == '\'') {
            quote = c;
        } else if (open == 0 && (c == ')' || is_among(c, enders))) {
            break;
        } else {
            track_brackets((bytes){typed + length, 1}, "(", &open);
        }
    }
    *operand = slice_trim((bytes){typed, length});
    if (operand->length == 0) {
        return refuse_unexpected(parse, needed, (fsm_names){0});
    }
    if (open > 0 || quote != '\0') {
        return REFUSE_HERE(parse, "a %s in this expression is never closed",
                           quote != '\0' ? "quote" : "bracket");
    }
    parse->rest = slice_from(parse->rest, length);
    return OUTCOME_OK;
}

static outcome parse_number(description_parser *parse, clause_id *id);

static outcome parse_term(description_parser *parse, clause_id *id) {
    clause term = clause_of(NUMBER_INTEGER, next_offset(parse), NO_CLAUSE, NO_CLAUSE);
    if (take(parse, "(")) {
        TRY(descend(parse));
        TRY(parse_number(parse, id));
        parse->depth--;
        return expect(parse, ")");
    }
    if (take(parse, "count")) {
        bytes operand;
        term.kind = NUMBER_COUNT;
        TRY(expect(parse, "("));
        TRY(take_operand(parse, "", "what to count, as in count(a)", &operand));
        TRY(expect(parse, ")"));
        return add_with_operand(parse, term, operand, id);
    }
    if (take(parse, "length")) {
        term.kind = NUMBER_LENGTH;
    } else if (take(parse, "value")) {
        term.kind = NUMBER_VALUE;
    } else if (!is_among(slice_first(parse->rest), "-0123456789")) {
        return refuse_unexpected(parse, "a number, such as 3, length, value or count(a)",
                                 KEYWORDS("length", "value", "count"));
    } else {
        TRY(parse_integer(parse, &term.integer));
        if (take(parse, "*")) {
            term.kind = NUMBER_MULTIPLE;
            TRY(descend(parse));
            TRY(parse_term(parse, &term.left));
            parse->depth--;
        }
    }
    return add_clause(parse, term, id);
}

static bool take_sign(description_parser *parse, clause_kind *kind) {
    *kind = take(parse, "+") ? NUMBER_SUM : NUMBER_DIFFERENCE;
    return *kind == NUMBER_SUM || take(parse, "-");
}

static outcome join_to(description_parser *parse, clause_kind kind, clause_id term,
                       clause_id *sum) {
    if (sum->id == FSM_NONE) {
        *sum = term;
        return OUTCOME_OK;
    }
    const uint32_t offset = parse->syntax->clauses[sum->id].offset;
    return add_clause(parse, clause_of(kind, offset, *sum, term), sum);
}

static bool take_mod(description_parser *parse) {
    return take(parse, "mod") || take(parse, "%");
}

static outcome parse_mods(description_parser *parse, clause_id *number) {
    do {
        const uint32_t offset = parse->syntax->clauses[number->id].offset;
        clause residue = clause_of(NUMBER_MOD, offset, *number, NO_CLAUSE);
        TRY(parse_positive(parse, &residue.integer));
        TRY(add_clause(parse, residue, number));
    } while (take_mod(parse));
    return OUTCOME_OK;
}

/*
 * The first `mod` takes the whole sum before it, as lectures mean by `count(a) - count(b) mod 3`.
 * A later one takes its own term, as in `count(a) mod 3 + count(b) mod 3`.
 */
static outcome parse_number(description_parser *parse, clause_id *id) {
    *id = NO_CLAUSE;
    bool reduced = false;
    clause_kind sign = NUMBER_SUM;
    do {
        const bool first_term = id->id == FSM_NONE;
        clause_id term = NO_CLAUSE;
        TRY(parse_term(parse, &term));
        const uint32_t offset = next_offset(parse);
        const bool has_mod = take_mod(parse);
        if (has_mod && reduced) {
            TRY(parse_mods(parse, &term));
        }
        TRY(join_to(parse, sign, term, id));
        if (has_mod && !reduced) {
            TRY(parse_mods(parse, id));
            if (!first_term && note_find(parse->notes, "mod-assumed") == NULL) {
                TRY(note_assume(
                    parse->cx, parse->notes, "mod-assumed",
                    description_place(parse->stated, offset),
                    "mod is applied to the whole sum before it; use brackets to be sure"));
            }
        }
        reduced = reduced || has_mod;
    } while (take_sign(parse, &sign));
    return OUTCOME_OK;
}

static bool take_relation(description_parser *parse, number_relation *relation) {
    static const struct {
        const char *sign;
        number_relation meant;
    } signs[] = {
        {"=>", RELATION_AT_LEAST}, {"=<", RELATION_AT_MOST}, {"==", RELATION_EQUAL},
        {"=", RELATION_EQUAL},     {"!=", RELATION_UNEQUAL}, {"≠", RELATION_UNEQUAL},
        {"<=", RELATION_AT_MOST},  {"≤", RELATION_AT_MOST},  {">=", RELATION_AT_LEAST},
        {"≥", RELATION_AT_LEAST},  {"<", RELATION_LESS},     {">", RELATION_MORE},
    };
    for (size_t i = 0; i < COUNT_OF(signs); i++) {
        if (take(parse, signs[i].sign)) {
            *relation = signs[i].meant;
            return true;
        }
    }
    return false;
}

static bytes text_since(description_parser *parse, uint32_t offset) {
    return slice_trim((bytes){parse->stated->text + offset, next_offset(parse) - offset});
}

/* What is said of the number `test.left`. */
static outcome parse_test(description_parser *parse, clause test, clause_id *id) {
    uint32_t from = test.offset;
    written_comparison written = {.left = text_since(parse, from)};
    take(parse, "is");
    written.has_congruence_sign = take(parse, "≡");
    if (written.has_congruence_sign || take_relation(parse, &test.relation)) {
        from = next_offset(parse);
        TRY(parse_number(parse, &test.right));
        written.right = text_since(parse, from);
        const uint32_t offset = next_offset(parse);
        written.after = parse->rest;
        TRY(refuse_congruence(parse->cx, parse->stated, &test, written));
        if (take_relation(parse, &test.relation)) {
            return REFUSE_DESCRIPTION(parse->cx, parse->stated, offset,
                                      "a second comparison follows the first; join them with "
                                      "\"and\", or write a range, as in \"length in 2..4\"");
        }
    } else if (take(parse, "in")) {
        const uint32_t offset = next_offset(parse);
        test.kind = CLAUSE_RANGE;
        TRY(parse_integer(parse, &test.integer));
        TRY(expect(parse, ".."));
        TRY(parse_integer(parse, &test.high));
        if (test.high < test.integer) {
            return REFUSE_DESCRIPTION(parse->cx, parse->stated, offset,
                                      "the range runs backwards; put the smaller number first");
        }
    } else if (take(parse, "even")) {
        test.kind = CLAUSE_EVEN;
    } else if (take(parse, "odd")) {
        test.kind = CLAUSE_ODD;
    } else if (clause_at(parse->stated, test.left)->kind == NUMBER_INTEGER) {
        return REFUSE_DESCRIPTION(parse->cx, parse->stated, test.offset,
                                  "digits alone are not a condition; each word needs its own "
                                  "keyword, as in \"contains 00 and contains 101\"");
    } else {
        return refuse_unexpected(parse, "=, !=, <, <=, >, >=, in, even or odd",
                                 KEYWORDS("even", "odd", "mod", "in"));
    }
    return add_clause(parse, test, id);
}

static outcome parse_joined(description_parser *parse, clause_kind kind, clause_id *id);

/* A bracket may open a number, as in `(length + 1) mod 3 = 0`, or else a condition. */
static outcome parse_test_or_brackets(description_parser *parse, clause_id *id) {
    clause test = clause_of(CLAUSE_COMPARE, next_offset(parse), NO_CLAUSE, NO_CLAUSE);
    const bytes from = parse->rest;
    const uint32_t depth = parse->depth;
    const uint32_t earlier_clauses = parse->stated->clause_count;
    const outcome as_number = parse_number(parse, &test.left);
    if (as_number != OUTCOME_REFUSED || slice_first(from) != '(') {
        TRY(as_number);
        return parse_test(parse, test, id);
    }
    parse->rest = slice_from(from, 1);
    parse->depth = depth;
    parse->stated->clause_count = earlier_clauses;
    TRY(parse_joined(parse, CLAUSE_OR, id));
    return take(parse, ")")
               ? OUTCOME_OK
               : refuse_unexpected(parse, "and, or, or a closing bracket", KEYWORDS("and", "or"));
}

static outcome parse_condition(description_parser *parse, clause_id *id);

/* `every run of a: length > 1 and length < 4` is likely meant of the run, but ends at "and". */
static outcome parse_after_colon(description_parser *parse, clause_id *id) {
    TRY(expect(parse, ":"));
    next_offset(parse);
    const bool bracketed = slice_first(parse->rest) == '(';
    TRY(parse_condition(parse, id));
    const uint32_t offset = next_offset(parse);
    const bytes from = parse->rest;
    const bool in_doubt = !bracketed && (take(parse, "and") || take(parse, "or")) &&
                          !take(parse, "every") && !take(parse, "reversed");
    parse->rest = from;
    if (!in_doubt || note_find(parse->notes, "colon-assumed") != NULL) {
        return OUTCOME_OK;
    }
    return note_assume(
        parse->cx, parse->notes, "colon-assumed", description_place(parse->stated, offset),
        "a colon takes one condition, so what follows \"%.*s\" is asked of the whole "
        "word; brackets after the colon make sure",
        SLICE_ARGUMENTS(next_word(parse)));
}

static outcome parse_every(description_parser *parse, clause every, clause_id *id) {
    bytes symbol = {parse->stated->text + every.offset, 0};
    if (take(parse, "run")) {
        every.kind = CLAUSE_EVERY_RUN;
        TRY(expect(parse, "of"));
        TRY(take_operand(parse, ": \t\n", "a symbol", &symbol));
    } else if (take(parse, "block")) {
        every.kind = CLAUSE_EVERY_BLOCK;
        TRY(expect(parse, "of"));
        TRY(parse_positive(parse, &every.integer));
    } else if (take(parse, "prefix")) {
        every.kind = CLAUSE_EVERY_PREFIX;
    } else {
        return refuse_unexpected(parse, "run, block or prefix", KEYWORDS("run", "block", "prefix"));
    }
    TRY(parse_after_colon(parse, &every.left));
    return add_with_operand(parse, every, symbol, id);
}

/* A word such as "with", unless the alphabet could spell it. */
static bool take_filler(description_parser *parse, const char *filler) {
    const char initial[] = {filler[0], '\0'};
    return fsm_alphabet_find(parse->stated->hints.alphabet, initial) == FSM_NONE &&
           take(parse, filler);
}

static outcome parse_match(description_parser *parse, clause match, clause_id *id) {
    const bool at_an_end = match.kind == CLAUSE_STARTS || match.kind == CLAUSE_ENDS;
    if (at_an_end && !take_filler(parse, "with")) {
        take_filler(parse, "in");
    }
    bytes operand;
    TRY(take_operand(parse, " \t\n", "a word or an expression", &operand));
    return add_with_operand(parse, match, operand, id);
}

static outcome parse_by_first_word(description_parser *parse, clause_id *id) {
    static const char *const matches[] = {"starts", "ends", "contains", "is"};
    clause part = clause_of(CLAUSE_NOT, next_offset(parse), NO_CLAUSE, NO_CLAUSE);
    for (uint32_t i = 0; i < COUNT_OF(matches); i++) {
        if (take(parse, matches[i])) {
            part.kind = (clause_kind)(CLAUSE_STARTS + i);
            return parse_match(parse, part, id);
        }
    }
    if (take(parse, "every")) {
        return parse_every(parse, part, id);
    }
    if (take(parse, "reversed")) {
        part.kind = CLAUSE_REVERSED;
        TRY(parse_after_colon(parse, &part.left));
        return add_clause(parse, part, id);
    }
    if (take(parse, "not")) {
        TRY(parse_condition(parse, &part.left));
        return add_clause(parse, part, id);
    }
    const bytes from = parse->rest;
    if (take(parse, "count") || take(parse, "length") || take(parse, "value") ||
        is_among(slice_first(from), "(-0123456789")) {
        parse->rest = from;
        return parse_test_or_brackets(parse, id);
    }
    return refuse_unexpected(parse, "a condition, such as \"contains ab\" or \"count(a) >= 2\"",
                             KEYWORDS("contains", "starts", "ends", "count", "length", "value",
                                      "every", "reversed", "not", "is"));
}

static outcome parse_condition(description_parser *parse, clause_id *id) {
    TRY(descend(parse));
    TRY(parse_by_first_word(parse, id));
    parse->depth--;
    return OUTCOME_OK;
}

/* Conditions joined by `or`, or by the tighter `and`. */
static outcome parse_joined(description_parser *parse, clause_kind kind, clause_id *id) {
    *id = NO_CLAUSE;
    do {
        clause_id next = NO_CLAUSE;
        TRY(kind == CLAUSE_OR ? parse_joined(parse, CLAUSE_AND, &next)
                              : parse_condition(parse, &next));
        TRY(join_to(parse, kind, next, id));
    } while (take(parse, kind == CLAUSE_OR ? "or" : "and"));
    return OUTCOME_OK;
}

outcome parse_description(context *cx, description *stated, note_list *notes,
                          description_syntax *syntax) {
    *syntax = (description_syntax){NEW(cx, clause, MOST_CLAUSES), NEW(cx, bytes, MOST_CLAUSES)};
    if (syntax->clauses == NULL || syntax->operands == NULL) {
        return out_of_memory(cx);
    }
    stated->clauses = syntax->clauses;
    description_parser parse = {.cx = cx,
                                .stated = stated,
                                .notes = notes,
                                .syntax = syntax,
                                .rest = slice_of(stated->text)};
    TRY(parse_joined(&parse, CLAUSE_OR, &stated->root));
    if (next_offset(&parse) == strlen(stated->text)) {
        return OUTCOME_OK;
    }
    if (slice_first(parse.rest) == ')') {
        return REFUSE_HERE(&parse, "the bracket ) closes nothing; remove it or open it");
    }
    const bytes from = parse.rest;
    const uint32_t offset = next_offset(&parse);
    clause_id another = NO_CLAUSE;
    if (parse_condition(&parse, &another) == OUTCOME_OK) {
        return REFUSE_DESCRIPTION(cx, stated, offset,
                                  "a second condition begins; put \"and\" or \"or\" before it");
    }
    parse.rest = from;
    return refuse_unexpected(&parse, "\"and\" or \"or\" (an expression with spaces goes in quotes)",
                             KEYWORDS("and", "or"));
}
