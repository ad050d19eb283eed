#include <string.h>

#include "grader/read/description/description.h"
#include "grader/read/regex/regex.h"
#include "tests/grader/assess/exercise.h"

static context *const cx = &exercise_context;

TestSuite(misreadings, .init = exercise_begin, .fini = exercise_end);

static const char *const symbols[] = {"a", "b"};
static const read_hints hints = {.alphabet = {2, symbols}};

/* A description, or an expression after "=". */
static problem draft_for(const char *typed) {
    reading *key = NEW_ZEROED(cx, reading, 1);
    description *stated = typed[0] == '=' ? NULL : NEW(cx, description, 1);
    if (stated == NULL) {
        REQUIRE_OK(read_regex(cx, typed + 1, NOWHERE, &hints, key));
    } else {
        REQUIRE_OK(
            read_description(cx, typed, NOWHERE, &hints, (fsm_names){0}, &(note_list){0}, stated));
        REQUIRE_OK(description_machine(cx, stated, key));
    }
    return (problem){.id = "p",
                     .points = 100,
                     .alphabet = hints.alphabet,
                     .key = key,
                     .language = stated,
                     .credit = DEFAULT_CREDIT_RULES};
}

static result grade(const char *asked, const char *answered) {
    const problem question = exercise_ready(draft_for(asked));
    const problem model = draft_for(answered);
    return exercise_expect(&question, exercise_table(&model.key->machine), STATUS_INCORRECT);
}

Test(misreadings, one_misreading_is_named_and_earns_half) {
    static const char *const cases[][3] = {
        {"count(a) = 3 and count(b) >= 2", "count(a) = 2 and count(b) >= 2",
         "\"exactly 2 a's\", but the question asks for exactly 3 (the other conditions stay the "
         "same)"},
        {"count(a) >= 4", "count(a) = 4",
         "\"exactly 4 a's\", but the question asks for at least 4"},
        {"length = 7", "length = 9", "\"exactly 9 symbols\", but the question asks for exactly 7"},
        {"count(a) = 5", "count(b) = 5",
         "\"exactly 5 b's\", but the question asks for \"exactly 5 a's\""},
        {"contains aab or contains bb", "contains aab and contains bb",
         "\"contains aab and contains bb\", but the question asks for \"contains aab or contains "
         "bb\""},
        {"length even and not ends abb", "length even and not contains abb",
         "a question in which \"does not contain abb\" stands for \"does not end with abb\""},
        {"(starts aa or ends bb) and length odd", "starts aa and length odd",
         "a question in which \"starts with aa\" stands for \"starts with aa or ends with bb\""},
        {"ends aΣΣΣ", "starts ΣΣΣa", "\"starts with any 3 symbols followed by a\", but"},
        {"starts aab and length odd", "ends baa and length odd",
         "a question in which \"ends with baa\" stands for \"starts with aab\""},
        {"ends abb*a", "starts ab*ba", "a question in which \"starts with\" stands for"},
        {"ends bab*", "starts b*ab",
         "a question in which the end of the word is taken for its start"},
        {"count(a) >= 2 and count(b) >= 5", "count(a) >= 5 and count(b) >= 2",
         "a question in which a and b change places"},
        {"starts ab and ends bb and length odd", "starts ab and ends bb",
         "\"starts with ab and ends with bb\", but"},
        {"length mod 5 = 0", "length mod 5 = 0 and length > 0",
         "a question in which the empty word ε is left out"},
        {"every block of 4: count(a) >= 2", "every block of 5: count(a) >= 2",
         "\"every block of 5 symbols in a row has at least 2 a's\", but"},
        {"ends aΣΣΣ", "ends aΣΣ",
         "\"ends with a followed by any 2 symbols\", but the question asks for \"ends with a "
         "followed by any 3 symbols\""},
        {"count(aa|bb) = 3", "count(aa|bb) = 2", "\"exactly 2 occurrences of (aa or bb)\", but"},
        {"ends ab*a and length odd", "starts ab*a and length even",
         "a question in which \"starts with\" stands for \"ends with\", and \"even\" stands for "
         "\"odd\""},
        {"count(a) = 3 or ends bb", "count(a) = 2 or ends bb",
         "\"has exactly 2 a's or ends with bb\", but the question asks for \"has exactly 3 a's or "
         "ends with bb\""},
        {"contains aa", "contains bb", "a question in which a and b change places"},
        {"ends bΣΣ", "ends aΣΣ", "a question in which a and b change places"},
        {"contains aab", "not contains aab",
         "a question in which \"accept\" and \"reject\" change places"},
        {"not contains aab", "contains aab", "\"contains aab\", but"},
        {"=Σ*aΣ{4}", "ends aΣ{5}", "a question in which one count is 1 larger"},
        {"=(a|b)*a(a|b)(a|b)(a|b)", "ends aΣ", "a question in which one count is 2 smaller"},
        {"=b*ab*ab*ab*", "count(a) = 2", "a question in which one count is 1 smaller"},
        {"=Σ*aΣ*aΣ*", "count(a) >= 3", "a question in which one count is 1 larger"},
        {"=(aaa)*", "is (aaaa)*", "a question in which one count is 1 larger"},
        {"=a^3b{2,4}", "is aaaab{2,5}", "a question in which two counts are off by 1"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const result verdict = grade(cases[i][0], cases[i][1]);
        const note *nearby = note_find(&verdict.notes, "nearby-question");
        cr_assert_not_null(nearby, "%s", cases[i][0]);
        const char *wanted = format_string(cx, "your machine is right for %s", cases[i][2]);
        cr_expect(strncmp(nearby->message, wanted, strlen(wanted)) == 0, "%s", nearby->message);
        cr_expect(verdict.score >= 50 && nearby->level == FEEDBACK_HINT, "%s", cases[i][0]);
    }
}

Test(misreadings, trivial_and_lazy_answers_are_no_misreading) {
    static const char *const cases[][2] = {
        {"count(a) >= 1", "count(a) >= 0"},
        {"ends abab and length >= 1", "length >= 1"},
        {"contains aab and ends bb and length even", "length even"},
        {"contains aababba and length even", "length even"},
        {"count(a) >= 1 and count(b) >= 1 and length mod 3 = 0", "length mod 3 = 0"},
        {"ends bΣΣ", "ends b"},
        {"ends aΣΣ", "starts a"},
        {"starts a and ends a or starts b and ends b", "ends b"},
        {"count(a) mod 3 < count(b) mod 3", "count(b) odd"},
        {"starts Σb", "contains b"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const result verdict = grade(cases[i][0], cases[i][1]);
        cr_expect_null(note_find(&verdict.notes, "nearby-question"), "%s", cases[i][0]);
    }
}

Test(misreadings, the_reversal_of_any_key_is_one_mistake) {
    cr_expect_eq(grade("=(a|b)*a(a|b)(a|b)(a|b)", "starts ΣΣΣa").score, 60);
}

Test(misreadings, two_states_for_four_earn_less_than_a_slip) {
    cr_expect_lt(grade("count(a) mod 4 = 0", "count(a) even").score, 50);
    cr_expect_geq(grade("count(a) mod 4 = 0", "count(a) mod 3 = 0").score, 60);
}

Test(misreadings, a_counterexample_has_its_reason) {
    static const char *const cases[][4] = {
        {"count(a) >= 2 and ends b", "ends abb", "why-rejected",
         "\"abb\" has 1 a, and the question asks for at least 2"},
        {"count(a) >= 2 and ends b", "ends abb", "why-accepted",
         "\"aab\" has 2 a's and ends with b, so it should be accepted"},
        {"contains aa or count(b) odd", "starts ab", "why-rejected",
         "\"abb\" does not contain aa and has 2 b's, and the question asks for a word that "
         "contains "
         "aa or has an odd number of b's"},
        {"every run of a: length even", "starts ba", "why-rejected",
         "\"ba\" has the run \"a\" (which has 1 symbol), and the question asks for a word in which "
         "every run of a's has an even length"},
        {"ends bΣΣ", "ends bΣ", "why-rejected",
         "\"ba\" does not end with b followed by any 2 symbols, so it should be rejected"},
        {"contains ab*a and length odd", "contains aa", "why-rejected",
         "\"aa\" has 2 symbols, and the question asks for a word that has an odd length"},
        {"not contains ab", "starts a", "why-rejected",
         "\"ab\" contains ab, so it should be rejected"},
        {"count(a) >= 2 and ends b and length odd", "ends aab", "parts-met",
         "this much is right: every word that your machine accepts has at least 2 a's, and ends "
         "with b"},
        {"starts a or ends b", "starts a or ends ab", "parts-met",
         "this much is right: your machine accepts every word that starts with a"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const result verdict = grade(cases[i][0], cases[i][1]);
        cr_expect_str_eq(exercise_note(&verdict, cases[i][2])->message, cases[i][3]);
    }
}

Test(misreadings, no_hint_shows_an_expression_of_the_reference) {
    static const char *const cases[][2] = {
        {"ends a(ba)*b and length even", "starts a(ba)*b and length even"},
        {"count(a(ba)*b) = 2", "count(a(ba)*b) = 1"},
        {"is a(ba)*b or length = 1", "is a(ba)*b"},
        {"is babbab or length = 1", "is babbab or length = 2"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const result verdict = grade(cases[i][0], cases[i][1]);
        exercise_note(&verdict, "nearby-question");
        for (size_t n = 0; n < verdict.notes.count; n++) {
            const char *message = verdict.notes.items[n].message;
            cr_expect(!strstr(message, "(ba)") && !strstr(message, "babbab"), "%s", message);
            cr_expect(!strstr(message, "pattern") && !strstr(message, "match") &&
                          !strstr(message, "  ") && !strstr(message, " ,"),
                      "%s", message);
        }
    }
}
