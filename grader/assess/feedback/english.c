#include "grader/assess/feedback/english.h"

#include <inttypes.h>
#include <string.h>

#include "grader/assess/feedback/pattern_words.h"
#include "grader/read/description/evaluate.h"
#include "grader/support/slice.h"

/* Each relation stands beside its opposite. */
static number_relation opposite(number_relation relation) {
    return (number_relation)(relation ^ 1U);
}

static const char *const bound_words[RELATION_COUNT] = {
    [RELATION_EQUAL] = "exactly",   [RELATION_UNEQUAL] = "other than",
    [RELATION_LESS] = "fewer than", [RELATION_AT_LEAST] = "at least",
    [RELATION_MORE] = "more than",  [RELATION_AT_MOST] = "at most"};
static const char *const relation_words[RELATION_COUNT] = {
    [RELATION_EQUAL] = "equals",      [RELATION_UNEQUAL] = "does not equal",
    [RELATION_LESS] = "is less than", [RELATION_AT_LEAST] = "is at least",
    [RELATION_MORE] = "is more than", [RELATION_AT_MOST] = "is at most"};

static void say_pattern(phrasing say, const word_pattern *pattern) {
    if (say.expressions == SHOW_EXPRESSIONS && !pattern->is_word) {
        text_addf(say.out, "the pattern %s", pattern->expression);
    } else {
        pattern_add_words(say.out, pattern);
    }
}

bool can_be_hinted(const description *stated, clause_id id) {
    if (id.id == FSM_NONE) {
        return true;
    }
    const clause *part = clause_at(stated, id);
    /* After `is`, even a plain word is an answer. */
    if (part->pattern != NULL) {
        return part->kind != CLAUSE_IS && pattern_has_words(part->pattern);
    }
    return can_be_hinted(stated, part->left) && can_be_hinted(stated, part->right);
}

/* "a's", "symbols" or "occurrences of ab". */
static void say_unit(phrasing say, const clause *counted, bool plural) {
    const word_pattern *pattern = counted->pattern;
    if (counted->kind == NUMBER_LENGTH) {
        text_add(say.out, plural ? "symbols" : "symbol");
    } else if (pattern->is_word && pattern->word.length == 1) {
        say_pattern(say, pattern);
        text_add(say.out, plural ? "'s" : "");
    } else {
        text_add(say.out, plural ? "occurrences of " : "occurrence of ");
        say_pattern(say, pattern);
        text_add(say.out, say.expressions == SHOW_EXPRESSIONS ? " (overlaps count)" : "");
    }
}

/* Before a digit a small number is spelt out, since "3 0's" is hard to read. */
static void say_amount(phrasing say, const clause *counted, int64_t amount) {
    static const char *const names[] = {"zero", "one",   "two",   "three", "four", "five",
                                        "six",  "seven", "eight", "nine",  "ten"};
    const word_pattern *pattern = counted->pattern;
    const bool before_digit =
        pattern != NULL && pattern->is_word && pattern->word.length == 1 &&
        is_digit(say.stated->hints.alphabet.items[pattern->word.symbols[0].id][0]);
    if (before_digit && amount >= 0 && amount < (int64_t)COUNT_OF(names)) {
        text_add(say.out, names[amount]);
    } else {
        text_addf(say.out, "%" PRId64, amount);
    }
}

void say_quantity(phrasing say, const clause *quantity, int64_t amount) {
    if (quantity->kind != NUMBER_VALUE) {
        if (amount == 0) {
            text_add(say.out, "no");
        } else {
            say_amount(say, quantity, amount);
        }
        text_add_char(say.out, ' ');
        say_unit(say, quantity, amount != 1);
    } else if (amount < HUGE_NUMBER) {
        text_addf(say.out, "the value %" PRId64, amount);
    } else {
        text_add(say.out, "a very large value");
    }
}

static bool is_quantity(const clause *number) {
    return number->kind == NUMBER_LENGTH || number->kind == NUMBER_VALUE ||
           number->kind == NUMBER_COUNT;
}

/* Without an article: "length", "binary value", "number of a's". */
static void say_quantity_name(phrasing say, const clause *quantity) {
    if (quantity->kind == NUMBER_COUNT) {
        text_add(say.out, "number of ");
        say_unit(say, quantity, true);
    } else if (quantity->kind == NUMBER_VALUE && say.stated->base == 2) {
        text_add(say.out, "binary value");
    } else if (quantity->kind == NUMBER_VALUE) {
        text_addf(say.out, "value in base %u", say.stated->base);
    } else {
        text_add(say.out, "length");
    }
}

static void say_number(phrasing say, clause_id id, bool is_operand) {
    const clause *number = clause_at(say.stated, id);
    if (number->kind == NUMBER_INTEGER) {
        text_addf(say.out, "%" PRId64, number->integer);
        return;
    }
    if (is_quantity(number)) {
        text_add(say.out, "the ");
        say_quantity_name(say, number);
        return;
    }
    text_add(say.out, is_operand ? "(" : "");
    if (number->kind == NUMBER_MULTIPLE) {
        text_addf(say.out, "%" PRId64 " times ", number->integer);
    }
    say_number(say, number->left, true);
    if (number->kind == NUMBER_MOD) {
        text_addf(say.out, " mod %" PRId64, number->integer);
    } else if (number->kind != NUMBER_MULTIPLE) {
        text_add(say.out, number->kind == NUMBER_SUM ? " plus " : " minus ");
        say_number(say, number->right, true);
    }
    text_add(say.out, is_operand ? ")" : "");
}

static const clause *plain_right_side(const description *stated, const clause *test) {
    const clause *right = test->kind == CLAUSE_COMPARE ? clause_at(stated, test->right) : NULL;
    return right != NULL && right->kind == NUMBER_INTEGER ? right : NULL;
}

const clause *counted_in(const description *stated, const clause *test) {
    if (test->kind != CLAUSE_RANGE && plain_right_side(stated, test) == NULL) {
        return NULL;
    }
    const clause *left = clause_at(stated, test->left);
    return left->kind == NUMBER_COUNT || left->kind == NUMBER_LENGTH ? left : NULL;
}

void say_bound(phrasing say, const clause *test) {
    const clause *counted = clause_at(say.stated, test->left);
    if (test->kind == CLAUSE_RANGE) {
        say_amount(say, counted, test->integer);
        text_add(say.out, " to ");
        say_amount(say, counted, test->high);
    } else {
        text_addf(say.out, "%s ", bound_words[test->relation]);
        say_amount(say, counted, clause_at(say.stated, test->right)->integer);
    }
}

static void say_counted(phrasing say, clause test, bool negated) {
    const clause *limit = plain_right_side(say.stated, &test);
    if (negated && limit != NULL) {
        test.relation = opposite(test.relation);
        negated = false;
    }
    if (limit != NULL && test.relation == RELATION_UNEQUAL) {
        test.relation = RELATION_EQUAL;
        negated = true;
    }
    text_add(say.out, negated ? "does not have " : "has ");
    if (limit != NULL && limit->integer == 0 && test.relation == RELATION_EQUAL && !negated) {
        text_add(say.out, "no");
    } else {
        say_bound(say, &test);
    }
    text_add_char(say.out, ' ');
    say_unit(say, clause_at(say.stated, test.left), limit == NULL || limit->integer != 1);
}

/* `length mod 3 = 0`, and the like. */
static bool say_remainder(phrasing say, const clause *test, bool negated) {
    const clause *remainder = plain_right_side(say.stated, test);
    const clause *left = clause_at(say.stated, test->left);
    if (remainder == NULL || test->relation > RELATION_UNEQUAL || left->kind != NUMBER_MOD ||
        !is_quantity(clause_at(say.stated, left->left))) {
        return false;
    }
    negated = negated != (test->relation == RELATION_UNEQUAL);
    text_add(say.out, "has a ");
    say_quantity_name(say, clause_at(say.stated, left->left));
    if (remainder->integer == 0) {
        text_addf(say.out, " that is %sa multiple of %" PRId64, negated ? "not " : "",
                  left->integer);
    } else {
        text_addf(say.out, " that %s the remainder %" PRId64 " when divided by %" PRId64,
                  negated ? "does not leave" : "leaves", remainder->integer, left->integer);
    }
    return true;
}

static void say_number_test(phrasing say, const clause *test, bool negated) {
    const bool parity = test->kind == CLAUSE_EVEN || test->kind == CLAUSE_ODD;
    const char *even_or_odd = (test->kind == CLAUSE_EVEN) != negated ? "even" : "odd";
    if (counted_in(say.stated, test) != NULL) {
        say_counted(say, *test, negated);
    } else if (parity && is_quantity(clause_at(say.stated, test->left))) {
        text_addf(say.out, "has an %s ", even_or_odd);
        say_quantity_name(say, clause_at(say.stated, test->left));
    } else if (!say_remainder(say, test, negated)) {
        text_add(say.out, "is such that ");
        say_number(say, test->left, false);
        if (parity) {
            text_addf(say.out, " is %s", even_or_odd);
        } else if (test->kind == CLAUSE_RANGE) {
            text_addf(say.out, " is %sfrom ", negated ? "not " : "");
            say_bound(say, test);
        } else {
            text_addf(say.out, " %s ",
                      relation_words[negated ? opposite(test->relation) : test->relation]);
            say_number(say, test->right, false);
        }
    }
}

static void say_match(phrasing say, const clause *match, bool negated) {
    static const char *const verbs[][2] = {{"starts with ", "does not start with "},
                                           {"ends with ", "does not end with "},
                                           {"contains ", "does not contain "},
                                           {"matches ", "does not match "}};
    text_add(say.out, verbs[match->kind - CLAUSE_STARTS][negated]);
    if (match->kind != CLAUSE_IS || say.expressions == SHOW_EXPRESSIONS) {
        say_pattern(say, match->pattern);
    }
}

/* In brackets unless it is simple, or is joined as `holder` is. */
static void say_operand(phrasing say, clause_id id, bool negated, const char *holder) {
    const clause *part = clause_at(say.stated, id);
    bool inverted = negated;
    for (; part->kind == CLAUSE_NOT; part = clause_at(say.stated, part->left)) {
        inverted = !inverted;
    }
    const bool alike = is_connective(part) &&
                       strcmp(holder, (part->kind == CLAUSE_AND) != inverted ? "and" : "or") == 0;
    const bool bracketed = !is_simple_condition(part) && !alike;
    text_add(say.out, bracketed ? "(" : "");
    say_condition(say, id, negated);
    text_add(say.out, bracketed ? ")" : "");
}

static void say_every(phrasing say, const clause *every, bool negated) {
    text_add(say.out, negated ? "has a " : "is such that every ");
    if (every->kind == CLAUSE_EVERY_RUN) {
        text_addf(say.out, "run of %s's", say.stated->hints.alphabet.items[every->symbol.id]);
    } else if (every->kind == CLAUSE_EVERY_BLOCK) {
        text_addf(say.out, "block of %" PRId64 " symbol%s in a row", every->integer,
                  every->integer == 1 ? "" : "s");
    } else {
        text_add(say.out, "prefix");
    }
    text_add(say.out, negated ? " that " : " ");
    say_operand(say, every->left, negated, "");
}

void say_condition(phrasing say, clause_id condition, bool negated) {
    const clause *part = clause_at(say.stated, condition);
    if (is_connective(part)) {
        const char *joiner = (part->kind == CLAUSE_AND) != negated ? "and" : "or";
        say_operand(say, part->left, negated, joiner);
        text_addf(say.out, " %s ", joiner);
        say_operand(say, part->right, negated, joiner);
    } else if (part->kind == CLAUSE_NOT) {
        say_condition(say, part->left, !negated);
    } else if (part->kind == CLAUSE_REVERSED) {
        text_add(say.out, "when read backwards ");
        say_operand(say, part->left, negated, "");
    } else if (!is_simple_condition(part)) {
        say_every(say, part, negated);
    } else if (part->pattern != NULL) {
        say_match(say, part, negated);
    } else {
        say_number_test(say, part, negated);
    }
}

void say_word_that(phrasing say, clause_id condition) {
    text phrase = text_start(say.out->cx);
    say_condition((phrasing){&phrase, say.stated, say.expressions}, condition, false);
    bytes rest = {phrase.data, phrase.length};
    const bool is_single = !is_connective(clause_at(say.stated, condition));
    say.out->failed = say.out->failed || phrase.failed;
    if (!phrase.failed) {
        text_add(say.out, is_single && slice_skip(&rest, "is such that ") ? "a word in which "
                                                                          : "a word that ");
        text_add_bytes(say.out, rest.data, rest.length);
    }
}
