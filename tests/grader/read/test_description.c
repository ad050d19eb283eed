#include <stdio.h>
#include <string.h>

#include "core/isomorphism.h"
#include "core/minimize.h"
#include "grader/read/description/description.h"
#include "grader/read/regex/regex.h"
#include "tests/grader/read/formats.h"
#include "tests/support/random.h"

static context shared;
static context *const cx = &shared;

static void set_up(void) {
    context_init(cx, &answer_limits);
}

static void tear_down(void) {
    context_release(cx);
}

TestSuite(description, .init = set_up, .fini = tear_down);

static note_list notes;

static outcome read_over(const char *alphabet, const char *typed, description *stated) {
    const read_hints hints = hints_over(cx, alphabet);
    notes = (note_list){0};
    return read_description(cx, typed, (place){3, 11}, &hints, (fsm_names){0}, &notes, stated);
}

static fsm_dfa dfa_of_expression(const char *alphabet, const char *expression) {
    read_hints hints = hints_over(cx, alphabet);
    hints.set_operators = true;
    reading read;
    cr_assert_eq(read_regex(cx, expression, NOWHERE, &hints, &read), OUTCOME_OK, "%s: %s",
                 expression, cx->trouble.message);
    fsm_machine widened;
    REQUIRE_OK(fsm_widen(arena_of(cx), &read.machine, hints.alphabet, (fsm_names){0}, &widened));
    fsm_dfa minimal;
    REQUIRE_OK(fsm_canonical(&cx->work, &widened, &minimal));
    return minimal;
}

Test(description, means_what_an_expression_does) {
    static const char *const cases[][3] = {
        {"a b", "starts with a AND ends b", "aΣ*b"},
        {"a b", "ends in b and length => 2", "Σ*Σb"},
        {"a b", "not(contains ab|ba)", "a*|b*"},
        {"a b", "contains \"a (a | b) a\"", "Σ*aΣaΣ*"},
        {"a b", "(contains (a | b)b)", "Σ*ΣbΣ*"},
        {"a b", "starts a or starts b and length = 1", "aΣ*|b"},
        {"a b", "not starts a and length ≤ 1", "ε|b"},
        {"a b", "count(aa) = 2 and count(b) = 0", "aaa"},
        {"a b", "count(ab) = count(ba)", "ε|a|b|aΣ*a|bΣ*b"},
        {"a b", "count(a) = count(b) and length < 4", "ε|ab|ba"},
        {"a b", "length - count(a) >= 1", "Σ*bΣ*"},
        {"a b", "(count(a) - count(b)) mod 2 = 0", "(ΣΣ)*"},
        {"a b", "count(a) + count(b) mod 3 = 0", "(ΣΣΣ)*"},
        {"a b", "count(a) mod 2 + count(b) mod 2 = 1", "Σ(ΣΣ)*"},
        {"a b", "count(a) mod 2 = count(b) mod 2", "(ΣΣ)*"},
        {"a b", "1 = length mod 2", "Σ(ΣΣ)*"},
        {"a b", "length = (count(b) mod 2)", "ε|b"},
        {"a b", "2*length + 1 in 3..5", "Σ|ΣΣ"},
        {"a b", "every run of a: length even", "(aa|b)*"},
        {"a b", "every block of 2: count(a) = count(b)", "b?(ab)*a?"},
        {"a b", "every prefix: count(a) - count(b) in 0..1", "(ab)*a?"},
        {"a b", "every prefix: count(a) >= count(b) and every prefix: count(a) <= count(b) + 1",
         "(ab)*a?"},
        {"a b", "reversed: starts ab", "Σ*ba"},
        {"a b", "is Σ*a&~(bΣ*)", "a|aΣ*a"},
        {"0 1", "value in 2..3", "0*1Σ"},
        {"0 1", "value > length - count(0) - count(1)", "Σ*1Σ*"},
        {"0 1 2", "value mod 3 = 2", "Σ*2"},
        {"+ -", "ends '+'", "Σ*'+'"},
        {"coin push", "every run of coin: length = 1", "push*(coin push push*)*coin?"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        description stated;
        fsm_dfa got;
        cr_assert(read_over(cases[i][0], cases[i][1], &stated) == OUTCOME_OK &&
                      description_compile(cx, &stated, stated.root, &got) == OUTCOME_OK,
                  "%s: %s", cases[i][1], cx->trouble.message);
        const fsm_dfa wanted = dfa_of_expression(cases[i][0], cases[i][2]);
        cr_expect(fsm_canonical_isomorphic(&got, &wanted), "%s", cases[i][1]);
    }
}

Test(description, errors_point_at_their_character) {
    static const struct {
        const char *typed;
        uint32_t character;
        const char *phrase;
    } cases[] = {
        {"contians ab", 1, "did you mean \"contains\""},
        {"ends Σa adn length odd", 9, "did you mean \"and\""},
        {"count(a) evn", 10, "did you mean \"even\""},
        {"count(a) >= lenght", 13, "did you mean \"length\""},
        {"every blok of 2: ends a", 7, "did you mean \"block\""},
        {"every prefix ends a", 14, "\":\""},
        {"starts a ends b", 10, "a second condition"},
        {"every suffix: ends a", 7, "run, block or prefix"},
        {"(ends a", 8, "closing bracket"},
        {"ends a)", 7, "closes nothing"},
        {"ends a and", 11, "ends where it needs a condition"},
        {"contains ab and 010", 17, "its own keyword"},
        {"2 <= length <= 4", 13, "write a range"},
        {"count(a) is evn", 13, "did you mean \"even\""},
        {"ends ac", 6, "not in the alphabet"},
        {"ends a|*", 8, "nothing to repeat"},
        {"length mod 0 = 0", 12, "1 or more"},
        {"length = 0 mod 2", 1, "write \"length mod 2 = 0\""},
        {"ends a or length != -1 % 3", 11, "write \"length mod 3 != 2\""},
        {"(length ≡ 1 (mod 4))", 2, "write \"length mod 4 = 1\""},
        {"length mod 6 = 0 mod 3", 1, "write \"length mod 6 mod 3 = 0\""},
        {"count(a) = count(b) mod 2", 1, "write \"count(a) mod 2 = count(b) mod 2\"; for"},
        {"length - 1 = count(b) + 1 mod 3", 1, "\"(length - 1) mod 3 = (count(b) + 1) mod 3\""},
        {"length ≡ 2", 1, "write ="},
        {"length in 3..1", 11, "backwards"},
        {"length = 99999999999", 19, "larger"},
        {"every run of ab: length odd", 14, "one symbol"},
        {"ends a or value even", 11, "digits"},
        {"ends a and count(a) = count(b)", 12, "regular"},
        {"every prefix: count(a) - count(b) <= 2", 15, "regular"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        description stated;
        fsm_dfa dfa;
        outcome status = read_over("a b", cases[i].typed, &stated);
        if (status == OUTCOME_OK) {
            status = description_compile(cx, &stated, stated.root, &dfa);
        }
        cr_expect(status == OUTCOME_REFUSED && cx->trouble.at.line == 3 &&
                      cx->trouble.at.column == 10 + cases[i].character &&
                      strstr(cx->trouble.message, cases[i].phrase) != NULL,
                  "%s: column %u: %s", cases[i].typed, cx->trouble.at.column, cx->trouble.message);
    }
}

Test(description, a_guessed_alphabet_is_noted) {
    description stated;
    REQUIRE_OK(read_over("", "contains 11", &stated));
    cr_assert(stated.hints.alphabet.count == 2 && note_find(&notes, "alphabet-assumed") != NULL);
    cr_assert_eq(read_over("", "length even", &stated), OUTCOME_REFUSED);
}

Test(description, a_colon_that_may_mean_more_is_noted) {
    static const struct {
        const char *typed;
        bool noted;
    } cases[] = {
        {"every run of a: length > 1 and length < 4", true},
        {"reversed: starts a or ends b", true},
        {"every run of a: (length > 1) and length < 4", false},
        {"(every run of a: length > 1) and length < 4", false},
        {"every run of a: length odd and every run of b: length even", false},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        description stated;
        REQUIRE_OK(read_over("a b", cases[i].typed, &stated));
        cr_expect_eq(note_find(&notes, "colon-assumed") != NULL, cases[i].noted, "%s",
                     cases[i].typed);
    }
}

Test(description, large_machines_meet_the_limits) {
    static const char *const cases[] = {"length = 2000000", "ends aΣ{30}",
                                        "every block of 2000000000: ends a"};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        description stated;
        fsm_dfa dfa;
        REQUIRE_OK(read_over("a b", cases[i], &stated));
        cr_expect_eq(description_compile(cx, &stated, stated.root, &dfa), OUTCOME_OVER_LIMIT);
    }
}

Test(description, set_operators_in_a_rubric) {
    static const char *const cases[][2] = {
        {"(Σ*aΣ*)&(Σ*bΣ*)", "Σ*(ab|ba)Σ*"},
        {"aΣ* ∩ Σ*b|b", "aΣ*b|b"},
        {"~a*", "Σ*bΣ*"},
        {"¬(Σ*a)b", "(ε|Σ*b)b"},
        {"~~a", "a"},
        {"Σ+&a*", "aa*"},
        {"(ΣΣ&~(aa|bb))*&.*a", "(ab|ba)*ba"},
        {"a|&", "a?"},
        {"(&|a)(b|~)", "a?b?"},
        {"a+&", "a?"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const fsm_dfa got = dfa_of_expression("a b", cases[i][0]);
        const fsm_dfa wanted = dfa_of_expression("a b", cases[i][1]);
        cr_expect(fsm_canonical_isomorphic(&got, &wanted), "%s", cases[i][0]);
    }
}

Test(description, set_operators_are_refused_in_an_answer) {
    static const char *const cases[][2] = {{"a*&b*", "intersection"},
                                           {"a∩b", "intersection"},
                                           {"~(ab)", "complement"},
                                           {"b¬a", "complement"}};
    const read_hints hints = hints_over(cx, "a b");
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        reading read;
        cr_assert_eq(read_regex(cx, cases[i][0], NOWHERE, &hints, &read), OUTCOME_REFUSED);
        cr_expect_not_null(strstr(cx->trouble.message, cases[i][1]));
    }
}
