#include <regex.h>

#include "core/builder.h"
#include "grader/present/regex.h"
#include "grader/read/regex/regex_text.h"
#include "tests/grader/read/formats.h"
#include "tests/support/oracle.h"
#include "tests/support/random.h"

static context shared;
static context *const cx = &shared;

static void set_up(void) {
    context_init(cx, &answer_limits);
}

static void tear_down(void) {
    context_release(cx);
}

TestSuite(regex, .init = set_up, .fini = tear_down);

Test(regex, notations) {
    static const char *const cases[][4] = {
        /* alphabet, as written, as meant, notes */
        {"0 1", "(0+1)*01", "(0|1)*01", "regex-plus?"},
        {"0 1", "(0 ∪ 1)* U 1 U0", "(0|1)*", ""},
        {"", "0U1", "0|1", ""},
        {"U a", "aUa", "a'U'a", ""},
        {"a b", "a+", "aa*", ""},
        {"a b", "(a+)b+|b", "aa*bb*|b", ""},
        {"a b", "a++b", "aa*|b", "regex-plus?"},
        {"a b", "a^+b^{*}a⁺", "aa*b*aa*", ""},
        {"a b", "a^2b³a^{2}", "aabbbaa", ""},
        {"a b", "a{2}b{1,3}a{2,}b{,1}a{0}", "aa(b|bb|bbb)aaa*(ε|b)", ""},
        {"a b", "a?b", "ab|b", ""},
        {"0 1", "Σ*1Σ", "(0|1)*1(0|1)", ""},
        {"", "Σ*10", "(0|1)*10", "regex-alphabet-assumed?"},
        {"a b", "(λ|a)(eps|b)(ϵ)()", "ε|a|b|ab", ""},
        {"a b", "∅*|aØ|b{}|phi", "ε", ""},
        {"a b", "e|a", "ε|a", "epsilon-assumed?"},
        {"a e", "e|a", "e|a", ""},
        {"e p s", "eps", "'e''p''s'", ""},
        {"a b", "Ab", "ab", "symbol-case?"},
        {"a b c", "[a-c][^b][a,b]", "(a|b|c)(a|c)(a|b)", ""},
        {"0 1", "[(0|1)0]*[0|11][010]", "((0|1)0)*(0|11)010", ""},
        {"0 1", "[0+1]", "0|1", "regex-plus?"},
        {"0 1", "{0,1}*{1}{0,1}", "(0|1)*1(0|1)", ""},
        {"0 1", "1{0,1}*", "1(0|1)*", ""},
        {"0 1", "1{00,11}", "100|111", ""},
        {"0 1", "1{0,1}", "ε|1", "regex-count-assumed?"},
        {"0 1", "(0|1){2,3}", "(0|1)(0|1)(ε|0|1)", ""},
        {"0 1", "(0,1)*", "(0|1)*", "regex-comma-assumed?"},
        {"0 1", "0.1·0∘1", "0101", "regex-dot-joins?"},
        {"0 1", "^.*1..$", "(0|1)*1(0|1)(0|1)", "regex-dot-any?"},
        {"0 1", "(?:0 or 1)∗", "(0|1)*", ""},
        {"0 1", "\\left(\\texttt{01} \\cup \\varepsilon\\right)^\\ast\\,\\{0,1\\}\\cdot\\Sigma",
         "(01)*(0|1)(0|1)", ""},
        {"0 1", "(0\\|1)\\*", "(0|1)*", ""},
        {"+ - . 0", "(+|-)?0*.0+", "(ε|'+'|'-')0*'.'00*", "regex-plus?"},
        {"+ - . 0", "[+-]?0^+\\.0*\\+", "(ε|'+'|'-')00*'.'0*'+'", ""},
        {"", "\\d", "0|1|2|3|4|5|6|7|8|9", ""},
        {"coin push", "(coin push|coincoin)*", "('coin''push'|'coin''coin')*", ""},
        {"0 1 10", "10", "'10'", "symbol-assumed?"},
        {"0 1", "\"01\"*", "(01)*", ""},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const read_hints hints = hints_over(cx, cases[i][0]);
        reading read;
        if (read_regex(cx, cases[i][1], NOWHERE, &hints, &read) != OUTCOME_OK) {
            cr_assert_fail("%s: %s", cases[i][1], cx->trouble.message);
        }
        cr_expect(has_language(cx, &read, cases[i][2]), "%s", cases[i][1]);
        cr_expect_str_eq(codes_of(cx, &read.notes), cases[i][3], "%s", cases[i][1]);
    }
}

Test(regex, the_rubric_settles_plus) {
    reading read;
    REQUIRE_OK(read_regex(cx, "a+b", NOWHERE, &(read_hints){.plus = PLUS_REPEAT}, &read));
    cr_assert(has_language(cx, &read, "aa*b") && read.notes.count == 0);
    REQUIRE_OK(read_regex(cx, "a+b^+", NOWHERE, &(read_hints){.plus = PLUS_UNION}, &read));
    cr_assert(has_language(cx, &read, "a|bb*") && read.notes.count == 0);
    cr_assert_eq(read_regex(cx, "a+", NOWHERE, &(read_hints){.plus = PLUS_UNION}, &read),
                 OUTCOME_REFUSED);
}

Test(regex, errors_point_at_the_character) {
    static const struct {
        const char *written;
        uint32_t character;
        const char *says;
    } cases[] = {
        {"ε(0|1", 2, "never closed"},   {"0|1)", 4, "closes nothing"}, {"(0|1]", 5, "is needed"},
        {"*0", 1, "nothing to repeat"}, {"(0|)", 4, "missing"},        {"0|", 3, "missing"},
        {"0{3,2}", 2, "wrong order"},   {"0^n", 2, "a number"},        {"0^21", 2, "in braces"},
        {"0∩1", 2, "intersection"},     {"0*-1", 3, "neither"},        {"[1-0]", 1, "backwards"},
        {"0\\foo", 2, "not known"},     {"0'1", 2, "never closed"},    {"0,1", 2, "comma"},
    };
    const read_hints hints = hints_over(cx, "0 1");
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        reading read;
        cr_assert_eq(read_regex(cx, cases[i].written, (place){7, 11}, &hints, &read),
                     OUTCOME_REFUSED, "%s", cases[i].written);
        cr_expect(cx->trouble.at.line == 7 && cx->trouble.at.column == 10 + cases[i].character &&
                      strstr(cx->trouble.message, cases[i].says) != NULL,
                  "%s: %u: %s", cases[i].written, cx->trouble.at.column, cx->trouble.message);
    }
}

Test(regex, limits_name_their_flags) {
    char brackets[2000] = "";
    memset(brackets, '{', sizeof brackets - 1);
    const char *const cases[][2] = {{"a{1000}{1000}{1000}", "--max-states"},
                                    {"a{99999999999999999999}", "--max-states"},
                                    {"[一-龥]", "--max-symbols"},
                                    {brackets, "--max-nesting"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        reading read;
        cr_assert_eq(read_regex(cx, cases[i][0], NOWHERE, &(read_hints){0}, &read),
                     OUTCOME_OVER_LIMIT);
        cr_expect(strstr(cx->trouble.message, cases[i][1]) != NULL, "%s", cx->trouble.message);
    }
}

/* Writes one expression twice: in some course's notation, and in POSIX's. */
static void write_random(rng *random, uint32_t depth, text *ours, text *posix) {
    static const char *const atoms[][2] = {{"a", "a"},    {"b", "b"},    {"Σ", "[ab]"},
                                           {"[^a]", "b"}, {"λ", "(c?)"}, {"∅", "c"}};
    static const char *const joints[][2] = {{"|", "|"}, {"+", "|"}, {" U ", "|"},
                                            {"", ""},   {" ", ""},  {"·", ""}};
    static const char *const repeats[][2] = {{"*", "*"},         {"^+", "+"},      {"?", "?"},
                                             {"{1,2}", "{1,2}"}, {"{2,}", "{2,}"}, {"²", "{2}"}};
    const uint32_t pick = random_below(random, 6);
    const uint32_t shape = depth == 0 ? 0 : random_below(random, 5);
    const char *const *piece = shape == 0 ? atoms[pick] : shape < 3 ? repeats[pick] : joints[pick];
    if (shape == 1 || shape == 2) {
        text_add(ours, "(");
        text_add(posix, "(");
    }
    if (shape > 0) {
        write_random(random, depth - 1, ours, posix);
    }
    text_addf(ours, "%s%s", shape == 1 || shape == 2 ? ")" : "", piece[0]);
    text_addf(posix, "%s%s", shape == 1 || shape == 2 ? ")" : "", piece[1]);
    if (shape >= 3) {
        write_random(random, depth - 1, ours, posix);
    }
}

Test(regex, agrees_with_the_c_librarys_matcher) {
    rng random = {11};
    const read_hints hints = hints_over(cx, "a b");
    for (int round = 0; round < 300; round++) {
        text ours = text_start(cx);
        text posix = text_start(cx);
        text_add(&posix, "^(");
        write_random(&random, 3, &ours, &posix);
        text_add(&posix, ")$");
        regex_t compiled;
        reading read;
        REQUIRE_OK(regcomp(&compiled, posix.data, REG_EXTENDED | REG_NOSUB));
        REQUIRE_OK(read_regex(cx, ours.data, NOWHERE, &hints, &read));
        for (char word[8] = ""; strlen(word) <= 4; oracle_next_word(word, 2)) {
            if (oracle_accepts(&read.machine, word) !=
                (regexec(&compiled, word, 0, NULL, 0) == 0)) {
                cr_assert_fail("%s on \"%s\"", ours.data, word);
            }
        }
        regfree(&compiled);
    }
}

Test(regex, written_expressions_read_back_with_any_hints) {
    static const char *const alphabets[] = {
        "a b",   "+ . U", "coin push", "0 1 10", "e p s", "' \\ \"",
        "( ) *", "# $ =", ", : |",     "o r ε",  "> [ {", "a b c"};
    rng random = {12};
    for (uint32_t round = 0; round < 720; round++) {
        const fsm_arena_mark mark = fsm_arena_here(arena_of(cx));
        read_hints hints = hints_over(cx, alphabets[round % COUNT_OF(alphabets)]);
        hints.plus = random_below(&random, 3);
        fsm_machine machine = random_machine(arena_of(cx), &random, random_below(&random, 4),
                                             1 + random_below(&random, 3), hints.alphabet.count);
        machine.symbols = hints.alphabet;
        text out = text_start(cx);
        REQUIRE_OK(regex_add(&out, &machine));
        for (int hinted = 0; hinted < 2; hinted++) {
            reading read = {0};
            if (read_machine(cx, slice_of(out.data), hinted ? &hints : &(read_hints){0}, &read) !=
                    OUTCOME_OK ||
                read.notation != NOTATION_REGEX || !same_language(cx, &machine, &read.machine) ||
                read.notes.count > 0) {
                cr_assert_fail("%s, hinted %d: %s", out.data, hinted, cx->trouble.message);
            }
        }
        fsm_arena_rewind(arena_of(cx), mark);
    }
}

Test(regex, written_expressions_are_simplified) {
    static const char *const cases[][2] = {
        {"(a*|b*)*", "(a|b)*"}, {"ε|aa*", "a*"},  {"a∅", "∅"},
        {"a*a*b|a*b", "a*b"},   {"(ε|a)*", "a*"}, {"ab|ac", "a(b|c)"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        reading read;
        text out = text_start(cx);
        REQUIRE_OK(read_regex(cx, cases[i][0], NOWHERE, &(read_hints){0}, &read));
        REQUIRE_OK(regex_add(&out, &read.machine));
        cr_expect_eq(out.length, strlen(cases[i][1]), "%s gave %s", cases[i][0], out.data);
    }
}

Test(regex, files_that_hold_an_expression) {
    static const char *const files[] = {
        "(0|1)*01\n",
        "# ends in 01\n\nR = (0|1)*01  # my answer\n",
        "Homework 1, by Ada Example\nProblem 2\nAnswer: (0|1)*01\n",
        "Name: Ada\nID: 12345\nΣ = {0,1}\nL(M) = Σ*01\n",
        "regex,\n\"(0|1){0,}01\",\n,\n",
        "p1,(0|1)*01",
        "Q1\n$(0 \\cup 1)^* 01$",
        "```\n/^[01]*01$/\n```\n",
        "(a) ^(0|1)*01$",
        "(0|1)*01\n* = any number, | = either one",
        "(0|1)*01\n* the first part is any prefix",
        "1. `(0|1)* 0 1`",
        "Ada Example\nQ1\n(0|1)*01\nStart: any symbols\nEnd: 01",
        "(0|1)*01\nwhere (0|1)* is any prefix",
        "Name: Example, Ada\n(0|1)*01\nAccepts: 01, 001, 101\nRejects: 0, 1, 10",
    };
    const read_hints hints = hints_over(cx, "0 1");
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        reading read = {0};
        cr_assert_eq(read_machine(cx, slice_of(files[i]), &hints, &read), OUTCOME_OK, "%s: %s",
                     files[i], cx->trouble.message);
        cr_expect(has_language(cx, &read, "(0|1)*01"), "%s", files[i]);
    }
}

Test(regex, a_machine_beside_the_expression_that_is_asked_for_is_working) {
    static const char *const files[] = {
        "state,0,1\n->p,q,p\n*q,q,q\n\nAnswer: (0|1)*01",
        "start: p\nfinal: q\np -0-> p\np -1-> q\nq -0-> p\nRegular expression: (0|1)*01",
    };
    read_hints hints = hints_over(cx, "0 1");
    hints.form = FORM_REGEX;
    reading read;
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        REQUIRE_OK(read_machine(cx, slice_of(files[i]), &hints, &read));
        cr_expect(has_language(cx, &read, "(0|1)*01"), "%s", files[i]);
    }
    REQUIRE_OK(read_machine(cx, slice_of("state,0,1\n->p,q,p\n*q,q,q\n\n(0+1)*01"), &hints, &read));
    cr_expect_str_eq(codes_of(cx, &read.notes), "state-assumed?");
}

Test(regex, what_is_written_around_an_expression) {
    static const char *const cases[][2] = {
        {"The regex is (0|1)*01", ""},
        {"a) (0|1)*01", ""},
        {"(b) (0 v 1)*01", ""},
        {"Q1 (0 union 1)*01", ""},
        {"- **(0or1)*01**", ""},
        {"## Question 1\n**Answer:** `(0|1)*01`", ""},
        {"**Answer**: (0|1)*01", ""},
        {"* Name: Ada Example\n* Answer: (0|1)*01", ""},
        {"Due 10/01/2026\n(0|1)*01", ""},
        {"L = L((0|1)*01)", ""},
        {"r\"(0|1)*01\"", ""},
        {"'(0|1)*01'", ""},
        {"Ada Example, 12345\nHW 1\n(0|1)*01", ""},
        {"problem,regex\np1,(0|1)*01", ""},
        {"(0|1)*01\nWhy: (0|1)* is any prefix, and then the ending", "row-ignored?"},
        {"(0|1)*01 (ends in 01)", "remark-ignored?"},
        {"(0|1)*01   <- final answer", "remark-ignored?"},
        {"(0|1)*01 because it must end in 01", "remark-ignored?"},
        {"(O|l)*Ol", "symbol-case?"},
        {"(0|1)+01 | 01", "regex-plus?"},
        {"The regular expression is $(0|1)^*01$.", ""},
        {"Ans. (0|1)*01", ""},
        {"Ответ (0|1)*01", "remark-ignored?"},
        {"Answer: (0|1)*01.", "remark-ignored?"},
        {"Problem 1\n(0|1)*01\nExample: 001", "row-ignored?"},
        {"Beispiel: 001\nDie Sprache ist (0|1)*01.\n# 1",
         "remark-ignored? row-ignored? comment-ignored?"},
        {"1. (0|1)*01", "row-ignored?"},
        {"(0|1)*01\natau 1", "expression-continues?"},
        {"(0|1)*01 或者 1", "expression-continues?"},
        {"X = 0|1\nY = X*\nR = Y01", ""},
        {"R = X01, where X = (0|1)*", ""},
        {"R1 = (0|1)*\nR12 = 01\nR1 R12", ""},
        {"X: (0|1)*\nR: X01", ""},
        {"α = (0|1)*\nβ = α01", ""},
        {"\\begin{align*}\nA &= (0|1)^* \\\\\nR &= A01\n\\end{align*}", ""},
        {"\\item $R = (0|1)^*01$", ""},
        {"> (0|1)*01", ""},
        {"R = (0|1)*01\nR = R0", "expressions-differ?"},
        {"Name: Jo Li\nL = (0|1)*01", ""},
        {"CS 301\nS = (0|1)*01", ""},
        {"Q1\nQ: (0|1)*01", ""},
        {"bit := 0|1\nanswer := bit* 0 1", ""},
        {"R = (0|1)*01\nR matches them all", ""},
        {"(1)\n(0|1)*01", ""},
        {"## Problem 1\n1.\n(0|1)*01", ""},
        {"(ii) (0|1)*01", ""},
        {"2 b) (0|1)*01", ""},
        {"(1) (0|1)*01", "row-ignored?"},
        {"(0|1)* (0) (1)", ""},
        {"X = (0|1)* = Σ*\nR = X01", "row-ignored?"},
        {"RE -> (0|1)*01", ""},
        {"R ⇒ (0|1)*01。", ""},
        {"3\t(0|1)*01", ""},
        {"1\t(0|1)*01", "row-ignored?"},
        {"R = (0|1)*01 = (0*1*)*01", ""},
        {"R = (0*1*)*01\n  = (0|1)*01 = the words that end so", "remark-ignored?"},
        {"R = 0*1 = (0|1)*01", "expressions-differ?"},
        {"(1) * (0|1)*01", ""},
        {"(0|1)*01\n(1)", "expression-continues?"},
        {"(0|1)*01 (10 points)", "remark-ignored?"},
        {"L'expression : (0|1)*01", ""},
        {"red green blue\nsun moon star\n(0|1)* 0 1\nhat coat shoe", ""},
        {"red green blue\nsun moon star\n[01]* 0 1\nhat coat shoe", ""},
        {"Example, Ada, 2345\nAutomata, Autumn, 2026\n(0|1)*01", ""},
        {"State the expression\nR = (0|1)*01", ""},
        {"R = X01, where\nX = (0|1)*", ""},
        {"(0|1)*01\nstart: p\nfinal: p\nδ(p,x) = p", ""},
    };
    read_hints hints = hints_over(cx, "0 1");
    hints.form = FORM_REGEX;
    reading read;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        cr_assert_eq(read_machine(cx, slice_of(cases[i][0]), &hints, &read), OUTCOME_OK, "%s: %s",
                     cases[i][0], cx->trouble.message);
        cr_expect(has_language(cx, &read, "(0|1)*01"), "%s", cases[i][0]);
        cr_expect_str_eq(codes_of(cx, &read.notes), cases[i][1], "%s", cases[i][0]);
    }
    REQUIRE_OK(read_machine(cx, slice_of("(0|1)star01"), &hints, &read));
    cr_expect_str_eq(codes_of(cx, &read.notes), "symbol-assumed?");
}

typedef enum { NO_DOUBT, DOUBT_IF_WRONG, DOUBT_ALWAYS } doubt;

static void expect_doubt(const char *alphabet, doubt expected, const char *const *files) {
    read_hints hints = hints_over(cx, alphabet);
    hints.form = FORM_REGEX;
    for (reading read; *files != NULL; files++) {
        cr_assert_eq(read_machine(cx, slice_of(*files), &hints, &read), OUTCOME_OK, "%s", *files);
        cr_expect_eq((doubt)(notes_hold_assumption(&read.notes) + notes_hold_conflict(&read.notes)),
                     expected, "%s: %s", *files, codes_of(cx, &read.notes));
    }
}

Test(regex, a_second_answer_casts_doubt_on_the_first) {
    expect_doubt("a b", DOUBT_ALWAYS,
                 SPELT("Draft: a*b\nFinal: ab", "Ответ: ab\na*b", "a*b\nMy answer is bb.",
                       "a*b\nBetter take b*a", "a*b\nb*a is better", "Answer: a*b\nZuki: b*a",
                       "b*a\n\n\nOther answer: a*b", "a*b\nCorrection: a*",
                       "R = a*b = b*a (by symmetry)"));
    expect_doubt("a b", NO_DOUBT, SPELT("a|a = a|a|a", "R = a|a\nAnswer: a"));
}

Test(regex, examples_and_working_are_no_second_answer) {
    const char *const *files =
        SPELT("a*b\nMorev: aab", "Morev: b\na*b", "a*b\nMorev zuki = b", "a*b\nMorev:\n\nb\nab",
              "a*b\nab ✓\nba ✗", "a*b\nz.B. ab", "a*b\nab - oui", "a*b\nFinal symbol: b",
              "a*b\nRejects: b*a", "Solution: shortest word = b\na*b", "L = {b, ab, aab}\nR = a*b",
              "Words over {a,b}* please\na*b", "a*b\nwhere a* is the prefix",
              "a*b\na* = morev zuki\nb = zuki", "a*b\nb* — любое число", "a*b\nMorev: a*",
              "a*b\nMorev: a* = {ε, a, aa, ...}", "Morev: a*\nZuki: b\nAnswer: a*b",
              "Morev: a*\nAnswer: a*b (ends in b)", "Draft: b*a\nFinal: a*b",
              "Morev 1: a*\nMorev 2: b\nMorev 3: a*b", "Some a's and then b: a*b");
    expect_doubt("a b", DOUBT_IF_WRONG, files);
    read_hints hints = hints_over(cx, "a b");
    hints.form = FORM_REGEX;
    reading read;
    for (; *files != NULL; files++) {
        REQUIRE_OK(read_machine(cx, slice_of(*files), &hints, &read));
        cr_expect(has_language(cx, &read, "a*b"), "%s", *files);
    }
    for (files = SPELT("Morev: a*b\nZuki: b*a", "Answer: a*b\nFinal answer: a*",
                       "1. a*\n2. b*\n3. a*b");
         *files != NULL; files++) {
        cr_expect_eq(regex_text_read(cx, slice_of(*files), &hints, &read), OUTCOME_REFUSED, "%s",
                     *files);
    }
}

Test(regex, words_that_change_an_expression_cast_doubt) {
    expect_doubt("0 1", DOUBT_ALWAYS,
                 SPELT("0*1 gefolgt von 1", "0*1 repeated twice", "0*1 and after that the symbol 0",
                       "0*1, followed by 0", "0*1\nfollowed by 0", "1 gefolgt von 0*1", "Not 0*1"));
    expect_doubt("0 1", DOUBT_IF_WRONG,
                 SPELT("0*1 (ends in 1)", "0*1 - ends in 1", "0*1 because 1 comes last",
                       "0*1 is my answer", "Jawaban 0*1", "0*1 over {0,1}", "0*1 endet auf 1",
                       "Words that end in 1 are 0*1", "0*1 where * = any number"));
}

Test(regex, a_piece_that_may_not_belong_is_a_guess) {
    expect_doubt("0 1", DOUBT_IF_WRONG,
                 SPELT("0*1\t0*", "0*1  {1, 01}", "0*1 [10]", "0*1    001", "[1] 0* 1"));
    expect_doubt("0 1", NO_DOUBT,
                 SPELT("0*1 (01)", "0*1 001", "1 0*1", "10 (0|1)*", "(0) 1*", "[01]* [01]"));
    expect_doubt("a b", DOUBT_IF_WRONG, SPELT("(a)b*a", "[a] b*a", "b. a*b"));
    expect_doubt(
        "a b", NO_DOUBT,
        SPELT("a* b", "a (a|b)* b", "a*  |  b*", "a*  U  b", "(a)*b", "a b a*", "(ab)(a|b)*"));
    expect_doubt("coin push", NO_DOUBT, SPELT("coin push*"));
    reading read;
    const read_hints hints = hints_over(cx, "a b");
    REQUIRE_OK(read_machine(cx, slice_of("b. a*b"), &hints, &read));
    cr_assert(has_language(cx, &read, "a*b"));
}

Test(regex, files_that_do_not) {
    static const char *const files[] = {
        "",
        "Q,0,1\n",
        "state a b\n->*q0 q0 q0\n",
        "state a b\nq0* q0 q0\n",
        "state | a\nq0* | q0\n",
        "| state | a |\n|---|---|\n| q0 | q0 |\n",
        "start: q0\naccept: q0\nq0 a q0\n",
        "I could not solve this one",
    };
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        bool likely = true;
        REQUIRE_OK(regex_text_likely(cx, slice_of(files[i]), &likely));
        cr_expect_not(likely, "%s", files[i]);
    }
    reading read = {0};
    cr_assert_eq(regex_text_read(cx, slice_of("0*1\n1*0\n"), &(read_hints){0}, &read),
                 OUTCOME_REFUSED);
    cr_assert_eq(cx->trouble.at.line, 2);
    static const char *const no_answers[] = {"Example: 001", "X = Y0\nY = X1\nR = X"};
    for (size_t i = 0; i < COUNT_OF(no_answers); i++) {
        cr_expect_eq(regex_text_read(cx, slice_of(no_answers[i]), &(read_hints){0}, &read),
                     OUTCOME_REFUSED);
    }
    cr_assert_eq(regex_text_read(cx, slice_of("\nR = 0|*"), &(read_hints){0}, &read),
                 OUTCOME_REFUSED);
    cr_assert(cx->trouble.at.line == 2 && cx->trouble.at.column == 7);
}
