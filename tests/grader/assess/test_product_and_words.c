#include <string.h>

#include "tests/grader/assess/exercise.h"

TestSuite(product_and_words, .init = exercise_begin, .fini = exercise_end);

static problem product_of(fsm_operation operation, const char *second) {
    problem draft = exercise_draft("product", "state,a,b\n->*e,o,e\no,e,o\n");
    draft.given[draft.given_count++] = exercise_read(second);
    draft.operation = operation;
    return exercise_ready(draft);
}

static const char ends_b[] = "state,a,b\n->n,n,y\n*y,n,y\n";

static const char *pairs_with_marks(const char *en, const char *ey, const char *oy) {
    return format_string(&exercise_context,
                         "state,a,b\n->%sen,on,ey\n%sey,on,ey\non,en,oy\n%soy,en,oy\n", en, ey, oy);
}

Test(product_and_words, each_operation_has_its_own_final_pairs) {
    const char *const answers[] = {[FSM_UNION] = pairs_with_marks("*", "*", "*"),
                                   [FSM_INTERSECTION] = pairs_with_marks("", "*", ""),
                                   [FSM_DIFFERENCE] = pairs_with_marks("*", "", "")};
    for (size_t asked = 0; asked < COUNT_OF(answers); asked++) {
        const problem question = product_of((fsm_operation)asked, ends_b);
        for (size_t given = 0; given < COUNT_OF(answers); given++) {
            const result verdict = exercise_expect(
                &question, answers[given], asked == given ? STATUS_CORRECT : STATUS_INCORRECT);
            if (asked != given) {
                exercise_note(&verdict, "wrong-final-mark");
                cr_expect_geq(verdict.score, 50);
                cr_expect(strstr(exercise_note(&verdict, "nearby-question")->message,
                                 operation_names[given]));
            }
        }
    }
}

Test(product_and_words, a_difference_taken_backwards_is_one_mistake) {
    const problem question = product_of(FSM_DIFFERENCE, ends_b);
    const result verdict =
        exercise_expect(&question, pairs_with_marks("", "", "*"), STATUS_INCORRECT);
    cr_expect_geq(verdict.score, 50);
    cr_expect(strstr(exercise_note(&verdict, "nearby-question")->message, "second language minus"));
}

Test(product_and_words, the_first_wrong_cell_is_pointed_to) {
    const problem question = product_of(FSM_INTERSECTION, ends_b);
    static const char *const answers[] = {
        "state,a,b\n->(e,n),(o,n),(e,y)\n*(e,y),(o,n),(e,y)\n(o,n),(e,n),(e,y)\n",
        "state;a;b\n->{n, e};{n, o};{y, e}\n*{y, e};{n, o};{y, e}\n{n, o};{n, e};{y, e}\n",
        "state,a,b\n->e_n,o_n,e_y\n*e_y,o_n,e_y\no_n,e_n,-\n"};
    for (size_t i = 0; i < COUNT_OF(answers); i++) {
        const result verdict = exercise_expect(&question, answers[i], STATUS_INCORRECT);
        const note *cell = exercise_note(&verdict, "wrong-step");
        cr_expect(cell->at.line == 4 && cell->at.column == 3, "%s", answers[i]);
        cr_expect_str_eq(exercise_note(&verdict, "right-step")->message, "it should be (o,y)");
    }
}

Test(product_and_words, a_hopeless_pair_may_be_left_out) {
    const problem question = product_of(FSM_INTERSECTION, "state,a,b\n->s,t,-\n*t,t,t\n");
    const result verdict =
        exercise_expect(&question, "state,a,b\n->es,ot,-\not,et,ot\n*et,et,et\n", STATUS_INCORRECT);
    cr_expect_eq(exercise_note(&verdict, "wrong-step")->at.line, 4);
}

Test(product_and_words, a_given_machine_handed_back_earns_nothing) {
    const problem question = product_of(FSM_INTERSECTION, ends_b);
    cr_expect_eq(exercise_expect(&question, ends_b, STATUS_WRONG_FORM).score, 0);
}

static problem words_draft(const char *machine, uint32_t accepted, uint32_t rejected) {
    problem draft = exercise_draft("words", machine);
    draft.prompt = "Give two words that ab(ab)* accepts, and two that it rejects.";
    draft.words_asked[FSM_ACCEPTED] = accepted;
    draft.words_asked[FSM_REJECTED] = rejected;
    return draft;
}

Test(product_and_words, words_in_many_layouts) {
    const problem question = exercise_ready(words_draft("ab(ab)*", 2, 2));
    EXPECT_ALL(question, STATUS_CORRECT, "accepted: ab, abab\nrejected: ε, ba\n",
               "Rejected: a b\nAccepted: ab abab ababab", "accept,ab,abab\r\nreject,\"\",aa\r\n",
               "Problem 2\n\nAccepted strings:\n- ab\n- abab\n\nNot accepted:\n1. λ\n2. bb\n",
               "accepted,rejected\nab,aa\nabab,bb\n,ba\n", "accepted  rejected\nab  aa\nabab  bb\n",
               "| in | out |\n|---|---|\n| ab | a |\n| abab | b |\n",
               "word,accepted\nab,yes\nabab,yes\na,no\nb,no\n",
               "ab ∈ L\nabab ∈ L\na ∉ L\neps ∉ L\n",
               "ab and abab are accepted. a and bb are not accepted.",
               "in L = {ab, abab}; not in L = {a, b}", "ab, abab\naa, bb\n",
               "accepted: \"a b\", \"a b a b\"\nrejected: \"a\", \"b b\"\n",
               "accepted: ab, abab (ab twice)\nrejected: aa, bb because they lack ab\n",
               "**Accepted:** $ab$, $abab$\n**Rejected:** $\\varepsilon$, $b$\n",
               "a. accepted: ab, abab\n  b) rejected: aa, bb\n",
               "ab -> accept\nabab -> accept\naa -> reject\nbb -> reject\n",
               ("Give two words that ab(ab)* accepts, and two that it rejects.\n"
                "It accepts ab, abab\nIt doesn't accept a, b\n"));
    EXPECT_ALL(question, STATUS_UNREADABLE, "", "I do not know", "ab\nabab\na\nb\n",
               "Give two words that ab(ab)* accepts, and two that it rejects.");
}

Test(product_and_words, words_of_long_symbols) {
    const problem question =
        exercise_ready(words_draft("state,coin,push\n->*l,u,-\nu,u,l\n", 2, 0));
    EXPECT_ALL(question, STATUS_CORRECT, "coin push, coin coin push", "accepted: ε, coin push");
}

Test(product_and_words, a_slip_beats_guesses_and_repeats) {
    const problem question = exercise_ready(words_draft("ab(ab)*", 2, 2));
    const result slip =
        exercise_expect(&question, "accepted: ab, aba\nrejected: a, b", STATUS_INCORRECT);
    cr_expect(slip.score >= 65 && !slip.needs_review);
    cr_expect_str_eq(exercise_note(&slip, "wrong-step")->message,
                     "you give \"aba\" as accepted, but it is rejected");
    const result repeat =
        exercise_expect(&question, "accepted: ab, ab\nrejected: a, b", STATUS_INCORRECT);
    exercise_note(&repeat, "missing-step");
    cr_expect_lt(exercise_grade(&question, "accepted: aa, bb\nrejected: a, b").score, 15);
    cr_expect_eq(exercise_grade(&question, "accepted: ab, a\nrejected: ab, a").score, 0);
    cr_expect_lt(
        exercise_grade(&question, "accepted: aa, ab, ba, bb, aab, abab\nrejected: a, b").score,
        slip.score);
}

static double score_of_words(uint32_t accepted, uint32_t rejected, const char *answer) {
    const problem question = exercise_ready(words_draft("ab(ab)*", accepted, rejected));
    return exercise_expect(&question, answer, STATUS_INCORRECT).score;
}

Test(product_and_words, a_slip_in_a_list_of_one_costs_once_unless_the_rest_took_no_work) {
    cr_expect_eq(score_of_words(2, 1, "accepted: ab, abab\nrejected: ababab"), 70);
    cr_expect_eq(score_of_words(1, 3, "accepted: ab\nrejected: a, b, abab"), 70);
    cr_expect_eq(score_of_words(1, 3, "accepted: aa\nrejected: a, b, bb"), 0);
}

Test(product_and_words, a_missing_word_costs_less_than_a_wrong_one) {
    cr_expect_eq(score_of_words(2, 2, "accepted: ab\nrejected: a"), 50);
    cr_expect_eq(score_of_words(2, 2, "accepted: ab, aa\nrejected: a, abab"), 0);
    cr_expect_eq(score_of_words(2, 2, "accepted: ab, abab"), 50);
    cr_expect_eq(score_of_words(2, 2, "rejected: a, b"), 0);
}

Test(product_and_words, unread_text_flags_a_wrong_answer) {
    const problem question = exercise_ready(words_draft("ab(ab)*", 2, 2));
    static const char *const answers[] = {"accepted: ab, abxb\nrejected: a, b",
                                          "accepted: ab\nrejected: a, b\ndaneben auch abab",
                                          "accepted,rejected\nab,a\nabab,#NAME?",
                                          "accepted: ab # abab\nrejected: a, b", "a, b\nab, abab"};
    for (size_t i = 0; i < COUNT_OF(answers); i++) {
        cr_expect(exercise_expect(&question, answers[i], STATUS_INCORRECT).needs_review, "%s",
                  answers[i]);
    }
    cr_expect_not(
        exercise_grade(&question, "Homework 3\naccepted: ab\nrejected: a, b").needs_review);
}

Test(product_and_words, words_that_do_not_exist_cannot_be_asked_for) {
    cr_expect(exercise_refused(words_draft("a|b|ab", 4, 1), "such words is 3"));
    cr_expect(exercise_refused(words_draft("(a|b)*", 1, 1), "such words is 0"));
    cr_expect(exercise_refused(words_draft("a*", 0, 0), "how many"));
}
