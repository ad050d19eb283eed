/* The tasks on a given grammar: answers as people write them, and what their mistakes cost. */
#include <string.h>

#include "tests/grader/assess/exercise.h"

TestSuite(grammar_tasks, .init = exercise_begin, .fini = exercise_end);

static const char nested[] = "S -> aSbS | ε";
static const char sums[] = "E -> E+T | T\nT -> T*F | F\nF -> (E) | a";
static const char normal[] = "S -> AB | BC\nA -> BA | a\nB -> CC | b\nC -> AB | a";

static problem draft_of(const char *task_name, const char *grammar, const char *word) {
    problem draft = exercise_draft(task_name, "state,a\n->p,p");
    const read_hints hints = {.form = FORM_CFG};
    REQUIRE_OK(
        read_device(&exercise_context, (bytes){grammar, strlen(grammar)}, &hints, &draft.given[0]));
    draft.word = word;
    return draft;
}

static problem derivation_of(const char *grammar, const char *word, derivation_order order) {
    problem draft = draft_of("derivation", grammar, word);
    draft.order = order;
    return exercise_ready(draft);
}

static void expect_verdicts(const problem *question, result_status status, bool flagged,
                            const char *const *answers) {
    for (; *answers != NULL; answers++) {
        const result verdict = exercise_expect(question, *answers, status);
        cr_expect(verdict.status != status || verdict.needs_review == flagged, "%s: %s\n%s",
                  flagged ? "not flagged" : "flagged", *answers,
                  verdict.notes.count > 0 ? verdict.notes.items[0].message : "");
    }
}

#define EXPECT_CLEAN(question, status, ...)                                                        \
    expect_verdicts(&(question), status, false, (const char *const[]){__VA_ARGS__, NULL})
#define EXPECT_FLAGGED(question, status, ...)                                                      \
    expect_verdicts(&(question), status, true, (const char *const[]){__VA_ARGS__, NULL})

static result expect_score(const problem *question, const char *answer, double least, double most) {
    const result verdict = exercise_grade(question, answer);
    cr_expect(verdict.score >= least && verdict.score <= most && !verdict.needs_review,
              "%g%s for %s", verdict.score, verdict.needs_review ? ", flagged," : "", answer);
    return verdict;
}

static bool says(const result *verdict, const char *code, const char *phrase) {
    return strstr(exercise_note(verdict, code)->message, phrase) != NULL;
}

Test(grammar_tasks, a_derivation_is_read_in_many_layouts) {
    const problem question = derivation_of(nested, "abab", ORDER_LEFTMOST);
    EXPECT_CLEAN(
        question, STATUS_CORRECT, "S => aSbS => abS => abaSbS => ababS => abab",
        "S→aSbS→abS→abaSbS→ababS→abab.", "S ⇒ a S b S ⇒ a b S ⇒ a b a S b S ⇒ a b a b S ⇒ a b a b",
        "S\n=> aSbS\n=> abS\n=> abaSbS\n=> ababS\n=> abab",
        "S =>\naSbS =>\nabS => abaSbS\nababS => abab", "S\naSbS\nabS\nabaSbS\nababS\nabab",
        "S > aSbS > abS > abaSbS > ababS > abab", "S - aSbS - abS - abaSbS - ababS - abab",
        "S =>L aSbS =>2 ab_S_ => abaSbS => ababS => abab\nTherefore S =>* abab",
        "S => aSbS S -> aSbS\n=> abS S -> ε\n=> abaSbS => ababS => abab",
        "# Leftmost\nS => aSbS => abS => abaSbS => ababS => abab\n# Rightmost\n"
        "S => aSbS => aSbaSbS => aSbaSb => aSbab => abab",
        "S => aSbS\nabS\nabaSbS\nababS\nabab", "S, aSbS, abS, abaSbS, ababS, abab",
        "=> aSbS => abS => abaSbS => ababS => abab",
        "S => aSbS => aebS => abaSbS => aba^bS => ababe",
        "s => asbs => abs => abasbs => ababs => abab",
        "S -> aSbS\nS -> abS\nS -> abaSbS\nS -> ababS\nS -> abab",
        "1. S => aSbS\n2. aSbS => abS\n3. abS => abaSbS\n4. abaSbS => ababS\n5. ababS => abab",
        "S => aSbS => aεbS => abS => abaSbS => abaεbS => ababε = abab",
        "S => aSbS (S -> aSbS)\n=> abS [S → ε]\n=> abaSbS by S -> aSbS\n=> ababS   S -> ε\n"
        "=> abab // S -> ε",
        "S =1=> aSbS =2=> abS =>(1) abaSbS ⇒_lm ababS =>lm abab",
        "step,form,rule\n0,S,\n1,aSbS,S->aSbS\n2,abS,S->ε\n3,abaSbS,S->aSbS\n4,ababS,S->ε\n"
        "5,abab,S->ε",
        "| Rule | Result |\n|---|---|\n| | S |\n| S→aSbS | aSbS |\n| S→λ | abS |\n"
        "| S→aSbS | abaSbS |\n| S→λ | ababS |\n| S→λ | abab |",
        "\\begin{align*}\nS &\\Rightarrow a\\underline{S}bS \\\\\n&\\Rightarrow_{lm} abS \\\\\n"
        "&\\overset{1}{\\Rightarrow} abaSbS \\xRightarrow{S \\to \\varepsilon} ababS \\\\\n"
        "&\\Rightarrow abab\n\\end{align*}",
        "**S** => a**S**bS => ab[S] => aba<u>S</u>bS => ababS => \"abab\" ✓",
        "Problem 3\nGrammar: S -> aSbS | ε\nA leftmost derivation of abab: S => aSbS => abS => "
        "abaSbS => ababS => abab as required\nSo abab is in L(G).",
        "S -> aSbS\nS -> ε\n\nS => aSbS => abS => abaSbS => ababS => abab",
        "Leftmost: S => aSbS => abS => abaSbS => ababS => abab\n"
        "Rightmost: S => aSbS => aSbaSbS => aSbaSb => aSbab => abab");
}

Test(grammar_tasks, signs_and_digits_in_a_derivation_are_symbols_where_the_grammar_says_so) {
    const problem sum = derivation_of(sums, "(a)*a", ORDER_LEFTMOST);
    EXPECT_CLEAN(sum, STATUS_CORRECT,
                 "E => T => T*F => F*F => (E)*F => (T)*F => (F)*F => (a)*F => (a)*a",
                 "E -> T\nT -> T*F\nT*F -> F*F\nF*F -> (E)*F\n(E)*F -> (T)*F\n(T)*F -> (F)*F\n"
                 "(F)*F -> (a)*F\n(a)*F -> (a)*a",
                 "E -> E+T | T\nT -> T*F | F\nF -> (E) | a\nE => T (E -> T)\n=> T * F (3)\n"
                 "=> F * F\n=> ( E ) * F  (F -> (E))\n=> (T) * F => (F) * F => (a) * F => (a) * a");
    const problem bits = derivation_of("S -> 0S1 | 01", "000111", ORDER_ANY);
    EXPECT_CLEAN(bits, STATUS_CORRECT, "1. S => 0S1 (1)\n2. => 00S11 (1)\n3. => 000111 (2)",
                 "0,S\n1,0S1\n2,00S11\n3,000111", "Problem 1\nS => 0S1 => 00S11 => 000111",
                 "1\tS => 0S1\n2\t=> 00S11\n3\t=> 000111");
    const problem named =
        derivation_of("<noun phrase> ::= <noun> | x <noun phrase>\n<noun> ::= y", "xy", ORDER_ANY);
    EXPECT_CLEAN(named, STATUS_CORRECT, "<noun phrase> => x <noun phrase> => x <noun> => x y");
    const problem empty = derivation_of(nested, "", ORDER_ANY);
    EXPECT_CLEAN(empty, STATUS_CORRECT, "S => ε");
}

Test(grammar_tasks, text_beside_a_derivation_is_accounted_for) {
    const problem question = derivation_of(nested, "abab", ORDER_LEFTMOST);
    EXPECT_CLEAN(question, STATUS_INCORRECT,
                 "Homework 4\nS -> aSbS | ε\nS => aSbS (S -> aSbS)\n=> abS // S -> ε\n=> abab");
    EXPECT_FLAGGED(question, STATUS_INCORRECT, "S => aSbS => abS => abab\nlangkah hilang: abaSbS",
                   "S => aSbS => abS => abab\n# => abaSbS => ababS",
                   "S => aSbS => abS => abab\nganti S dua kali",
                   "S => aSbS abS => abaSbS => ababS => abab");
    EXPECT_FLAGGED(question, STATUS_CORRECT,
                   "S => aSbS => abab\nS => aSbS => abS => abaSbS => ababS => abab");
    EXPECT_FLAGGED(question, STATUS_UNREADABLE, "S => aSbS => abS => abaTbS => ababS => abab",
                   "S => aSbS\nabc => abab", "abab", "I do not know",
                   "S aSbS abS abaSbS ababS abab", "S -> aSbS\nS -> ε\nS -> ε");
}

Test(grammar_tasks, a_mistake_in_a_derivation_costs_once) {
    const problem question = derivation_of(nested, "aabbab", ORDER_LEFTMOST);
    result verdict =
        expect_score(&question, "S => aSbS => aaSbS => aabS => aabaSbS => aababS => aabab", 65, 90);
    cr_expect(says(&verdict, "wrong-step", "step 2, aSbS ⇒ aaSbS, needs the rule S → aS"));
    cr_expect(says(&verdict, "right-step", "aSbS ⇒ aaSbSbS"));
    cr_expect(says(&verdict, "carried-step", "4 later steps"));
    verdict = expect_score(
        &question, "S => aSbS => aSbaSbS => aSbaSb => aSbab => aaSbSbab => aaSbbab => aabbab", 70,
        70);
    cr_expect(says(&verdict, "systematic-mistake", "the first variable"));
    verdict =
        expect_score(&question, "S => aSbS => aaSbSbS => aabbS => aabbaSbS => aabbab", 65, 80);
    cr_expect(says(&verdict, "wrong-step", "needs 2 steps"));
    expect_score(&question, "S => aSbS => aaSbSbS => aabSbS => aabbS", 30, 50);
    expect_score(&question, "S =>* aabbab", 0, 0);
    expect_score(&question, "S => aSbS => aabbab", 0, 0);
    expect_score(&question, "S => aSbS => abS => abaSbS => ababS => abab", 0, 0);
    expect_score(&question, "S => aS => aaS => aabS => aabbS => aabbaS => aabbab", 0, 0);
}

#define ROW_1 "{B},\"{A,C}\",\"{A,C}\",{B},\"{A,C}\"\n"
#define ROW_2 "\"{S,A}\",{B},\"{S,C}\",\"{S,A}\"\n"

Test(grammar_tasks, a_cyk_table_is_read_in_any_position) {
    const problem question = exercise_ready(draft_of("cyk", normal, "baaba"));
    EXPECT_CLEAN(
        question, STATUS_CORRECT,
        "length,b,a,a,b,a\n1," ROW_1 "2," ROW_2 "3,{},{B},{B}\n4,,\"{S,A,C}\"\n5,\"{S,A,C}\"",
        "{S,A,C}\n-  {S,A,C}\n-  {B}  {B}\n{S,A}  {B}  {S,C}  {S,A}\n"
        "{B}  {A,C}  {A,C}  {B}  {A,C}\nb  a  a  b  a\nS is in the top cell, so it is accepted.",
        "B A,C A,C B A,C\nS,A B S,C S,A\n- B B\n- S,A,C\nS,A,C",
        "len=1: B | A,C | A,C | B | A,C\nlen=2: S,A | B | S,C | S,A\nlen=3: - | B | B\n"
        "len=4: - | {'S', 'A', 'C'}\nlen=5: S,A,C",
        "SAC\n∅ SAC\n∅ B B\nSA B SC SA\nB AC AC B AC\nb a a b a",
        "S,A,C\n-      S,A,C\n-      B      B\nS,A    B      S,C    S,A\nB      A,C    A,C    B    "
        "  A,C",
        "            S,A,C\n          -    S,A,C\n       -     B     B\n   S,A    B    S,C    S,A\n"
        "B    A,C    A,C    B    A,C",
        "S -> AB | BC\nA -> BA | a\nB -> CC | b\nC -> AB | a\n\ni\\j;1;2;3;4;5\n1;B;S,A;;;S,A,C\n"
        "2;;A,C;B;B;S,A,C\n3;;;A,C;S,C;B\n4;;;;B;S,A\n5;;;;;A,C\nbaaba ∈ L(G)",
        "| | 1 | 2 | 3 | 4 | 5 |\n|---|---|---|---|---|---|\n| b | B | | | | |\n"
        "| a | S, A | A, C | | | |\n| a | ∅ | B | A, C | | |\n| b | ∅ | B | S, C | B | |\n"
        "| a | S, A, C | S, A, C | B | S, A | A, C |",
        "\\begin{tabular}{|c|c|c|c|c|}\n\\hline\n$\\{S,A,C\\}$ \\\\\n$\\emptyset$ & $\\{S,A,C\\}$ "
        "\\\\\n$\\emptyset$ & $\\{B\\}$ & $\\{B\\}$ \\\\\n$S,A$ & $B$ & $S,C$ & $S,A$ \\\\\n"
        "B & A,C & A,C & B & A,C \\\\\n\\hline\nb & a & a & b & a\n\\end{tabular}",
        "B\tS,A\t-\t-\tS,A,C\nA,C\tB\tB\tS,A,C\nA,C\tS,C\tB\nB\tS (BC), A (BA)\nA,C",
        "1: {B} {A,C} {A,C} {B} {A,C}\n2: {S,A} {B} {S,C} {S,A}\n3: {} {B} {B}\n4: {} {S,A,C}\n"
        "5: {S,A,C}",
        "X11 = X44 = {B}\nX22 = {A,C}, X33 = {A,C}, X55 = {A,C}\nX12 = X11 X22 = {BA,BC} = {S,A}\n"
        "X23 = {B}\nX34 = {S,C}\nX45 = {S,A}\nX13 = ∅\nX24 = {B}\nX35 = {B}\nX25 = {S,A,C}\n"
        "X15 = {S,A,C}",
        "T[0,1]: B\nT[1,1]: A, C\nT[2,1]: A, C\nT[3,1]: B\nT[4,1]: A, C\nT[0,2]: S, A\nT[1,2]: B\n"
        "T[2,2]: S, C\nT[3,2]: S, A\nT[1,3]: B\nT[2,3]: B\nT[1,4]: S, A, C\nT[0,5]: S, A, C",
        "b: {B}\na: {A,C}\nba: {S,A}\naa: {B}\nab: {S,C}\nbaa: {}\naab: {B}\naba: {B}\nbaab: {}\n"
        "aaba: {S,A,C}\nbaaba: {S,A,C}");
    const problem even = exercise_ready(draft_of("cyk", "S -> SS | AB\nA -> 0\nB -> 1", "0101"));
    EXPECT_CLEAN(even, STATUS_CORRECT, "A,B,A,B\nS,,S,\n,,,\nS,,,", "S\n,\nS,,S\nA,B,A,B\n0,1,0,1",
                 ",0,1,0,1\n1,A,B,A,B\n2,S,0,S\n3,0,0\n4,S");
}

Test(grammar_tasks, text_beside_a_cyk_table_is_accounted_for) {
    const problem question = exercise_ready(draft_of("cyk", normal, "baaba"));
#define LOWER_ROWS ROW_1 ROW_2 "{},{B},{B}\n{},\"{S,A,C}\"\n"
    EXPECT_CLEAN(question, STATUS_INCORRECT,
                 "Problem 2\nb,a,a,b,a\n" LOWER_ROWS "\"{A,C}\"\nS is not in the last cell");
    EXPECT_FLAGGED(question, STATUS_INCORRECT, LOWER_ROWS "\"{A,C}\"\n\ntambah S di akhir",
                   LOWER_ROWS "A,C,S", "B AC AC B AC\nSA B SC SA\nB B\nSAC\nSAC");
    EXPECT_FLAGGED(question, STATUS_CORRECT, LOWER_ROWS "\"{S,A,C}\"\nThe word is rejected.",
                   LOWER_ROWS "\"{S,A,C}\"\n\n" LOWER_ROWS "{A}");
    EXPECT_FLAGGED(question, STATUS_UNREADABLE, LOWER_ROWS "\"{S,Z}\"", "yes", "{S,A,C}");
}

Test(grammar_tasks, a_mistake_in_a_cyk_table_costs_once) {
    const problem question = exercise_ready(draft_of("cyk", normal, "baaba"));
    result verdict = expect_score(&question, "B AC AC B AC\nSA B S SA\n- - -\n- A\nA", 65, 90);
    cr_expect(says(&verdict, "wrong-step", "\"ab\" at position 3, where you have {S}"));
    cr_expect(says(&verdict, "right-step", "{S,C}"));
    cr_expect(says(&verdict, "carried-step", "other cells"));
    expect_score(&question, "B,AC,AC,B,AC\n-,-,-,-\n-,-,-\n-,-\nS", 0, 0);
    expect_score(&question, "B,AC,AC,B,AC\nSABC,SABC,SABC,SABC\nSABC,SABC,SABC\nSABC,SABC\nSABC", 0,
                 0);
    expect_score(&question, "B C C B C\nS B - S\n- - -\n- -\n-", 70, 70);
    expect_score(&question, "length,b,a,a,b,a\n1,A,,,,\n2,\"S,A\",,,,\n3,,,,,\n4,,,,,\n5,,,,,", 0,
                 0);
    const problem longer =
        exercise_ready(draft_of("cyk", "S -> SS | AB\nA -> a\nB -> b", "ababab"));
    verdict = expect_score(&longer, "A B A B A B\nS - S - S\n- - - -\n- - -\n- -\n-", 70, 70);
    cr_expect(says(&verdict, "systematic-mistake", "try every split"));
}

Test(grammar_tasks, ambiguity_takes_any_word_with_two_trees) {
    const problem question = exercise_ready(draft_of("ambiguity", "S -> S+S | S*S | a", NULL));
    EXPECT_CLEAN(question, STATUS_CORRECT, "a+a*a", "w = a + a + a", "\"a*a*a*a\"",
                 "The word a+a*a has two parse trees: (a+a)*a and a+(a*a), as a+a comes first.",
                 ("S -> S+S | S*S | a\nS => S+S => a+S => a+S*S => a+a*S => a+a*a\n"
                  "S => S*S => S+S*S => a+S*S => a+a*S => a+a*a\nso it is ambiguous"),
                 "a+a+a\n\n    S\n  / | \\\n S  +  S\n |\n a", "$a+a*a$", "a+a+a, a*a*a");
    EXPECT_CLEAN(question, STATUS_INCORRECT, "a+a", "aa", "ε", "It is not ambiguous.",
                 "S => S+S => a+S => a+a\nS => S+S => S+a => a+a");
    EXPECT_FLAGGED(question, STATUS_INCORRECT, "a+a, a+a+a", "It is a bad grammar");
    EXPECT_FLAGGED(question, STATUS_CORRECT, "a+a+a, a*a", "unambiguous, as a+a+a shows");
    EXPECT_FLAGGED(question, STATUS_UNREADABLE, "yes", "b+b+b");
    const result verdict = expect_score(&question, "a+a", 0, 0);
    cr_expect(says(&verdict, "step-hint", "5 symbols") && says(&verdict, "right-step", "a*a*a"));
    const problem none = exercise_ready(draft_of("ambiguity", "S -> aSb | ε", NULL));
    EXPECT_FLAGGED(none, STATUS_INCORRECT, "aabb");
}

Test(grammar_tasks, an_ambiguous_word_may_have_printed_operators_and_groupings) {
    const problem question =
        exercise_ready(draft_of("ambiguity", "S -> S+S | S*S | (S) | a", NULL));
    EXPECT_CLEAN(question, STATUS_CORRECT, "a × a + a", "a·a+a", "$a \\cdot a \\times a$",
                 "word: a*a+a\nfirst (a*a)+a\nsecond a*(a+a)");
    EXPECT_CLEAN(question, STATUS_INCORRECT, "a × a");
    EXPECT_FLAGGED(question, STATUS_INCORRECT, "a + a x a", "a + a ⊗ a");
}

Test(grammar_tasks, the_label_of_a_part_is_no_part_of_the_answer) {
    const problem word = exercise_ready(draft_of("ambiguity", "S -> SaS | b", NULL));
    EXPECT_CLEAN(word, STATUS_CORRECT, "a) babab", "(a) babab", "b. babab", "2 (b)\tbabab",
                 "b)babab", "Problem 2 a) babab", "Part b. babab", "a) babab b) bababab");
    EXPECT_CLEAN(word, STATUS_INCORRECT, "b) abab", "b. abab");
    EXPECT_FLAGGED(word, STATUS_INCORRECT, "a babab", "b)abab");
    const problem bits = exercise_ready(draft_of("ambiguity", "S -> S0S | 1", NULL));
    EXPECT_CLEAN(bits, STATUS_CORRECT, "Problem 1 10101", "(1) 10101", "1.10101");
    const problem steps = derivation_of(nested, "ab", ORDER_ANY);
    EXPECT_CLEAN(steps, STATUS_CORRECT, "a) S => aSbS => abS => ab", "b.S => aSbS => abS => ab",
                 "a. S => aSbS\nb. => abS\nc. => ab");
    EXPECT_FLAGGED(steps, STATUS_INCORRECT, "a S => aSbS => abS => ab");
    const problem brackets = derivation_of("S -> (S)S | a", "(a)a", ORDER_LEFTMOST);
    EXPECT_CLEAN(brackets, STATUS_CORRECT, "(a) S => (S)S => (a)S => (a)a",
                 "S\n(S) S\n(a) S\n(a) a", "S -> (S)S | a\na) S => (S)S => (a)S => (a)a");
    const problem sum = exercise_ready(draft_of("ambiguity", "E -> E+E | (E) | a", NULL));
    EXPECT_CLEAN(sum, STATUS_CORRECT, "(a) a+a+a", "(a) + a + a");
    EXPECT_FLAGGED(sum, STATUS_INCORRECT, "(a) a+a");
}

Test(grammar_tasks, cnf_pays_for_the_conversion_that_was_done) {
    const problem question = exercise_ready(draft_of("cnf", "S -> aSb | T\nT -> cT | c", NULL));
    EXPECT_CLEAN(question, STATUS_CORRECT,
                 "S -> AX | CT | c\nX -> SB\nT -> CT | c\nA -> a\nB -> b\nC -> c");
    result verdict =
        expect_score(&question, "S -> ASB | CT | c\nT -> CT | c\nA -> a\nB -> b\nC -> c", 70, 90);
    cr_expect(verdict.status == STATUS_WRONG_FORM);
    cr_expect(says(&verdict, "not-normal-form", "S → ASB has more than two"));
#define WORKING "Step 1: unit rules\nS -> aSb | cT | c\nT -> cT | c\n\nC -> c\n\nResult:\n"
    EXPECT_CLEAN(question, STATUS_CORRECT,
                 WORKING "S -> AX | CT | c\nX -> SB\nT -> CT | c\n\nA -> a\nB -> b\nC -> c",
                 "X -> SB\nstart: S\nS -> AX\n\nS -> CT | c\nT -> CT | c\nA -> a\nB -> b\nC -> c");
    EXPECT_FLAGGED(question, STATUS_INCORRECT,
                   WORKING "S -> AX | CT | c\nX -> SB\nT -> CT | c\nA -> a\nB -> b");
    expect_score(&question, "S -> aSb | cT | c\nT -> cT | c", 10, 40);
    expect_score(&question, "S -> aSb | T\nT -> cT | c", 0, 0);
    expect_score(&question, "Z -> X\nX -> aXb | Y\nY -> cY | c", 0, 0);
    cr_expect(exercise_grade(&question, "S -> aSb | T\nT -> cT | cc").score == 0);
}

Test(grammar_tasks, stages_of_cnf_need_nothing_between_them) {
    const problem question = exercise_ready(draft_of("cnf", "S -> aSb | ab", NULL));
#define LETTERS "A -> a\nB -> b\n"
    EXPECT_CLEAN(question, STATUS_CORRECT,
                 "S -> aSb | ab\nS -> ASB | AB\n" LETTERS "S -> AX | AB\nX -> SB\n" LETTERS,
                 "S -> ASB\nS -> AB\n" LETTERS "S -> AX\nS -> AB\nX -> SB\n" LETTERS,
                 "S0 -> S\nS -> aSb | ab\nS0 -> AX | AB\nS -> AX | AB\nX -> SB\n" LETTERS,
                 "S -> aSb | ab\nS' -> S\nS -> AX | AB\nX -> SB\n" LETTERS "S' -> AX | AB",
                 "S -> aSb | ab\nResult:\n" LETTERS "X -> SB\nS -> AX | AB",
                 "1. S -> aSb | ab\n2. S -> AX | AB, X -> SB, A -> a, B -> b",
                 "S -> AX | AB\nwhere X -> SB, A -> a and B -> b");
    EXPECT_FLAGGED(question, STATUS_INCORRECT, "S -> aSb | ab\nS -> AX\nX -> SB\n" LETTERS);
    EXPECT_CLEAN(question, STATUS_WRONG_FORM, "S -> AX\nX -> SB\nS -> ab\n" LETTERS);
}

Test(grammar_tasks, a_wrong_start_that_no_name_shows_is_flagged) {
    const problem question = exercise_ready(draft_of("cnf", "S -> aSb | ab", NULL));
    EXPECT_FLAGGED(question, STATUS_INCORRECT, "X -> YB\nY -> AX | AB\n" LETTERS);
}

Test(grammar_tasks, a_variable_may_end_in_a_digit_that_is_a_symbol) {
    const problem question = derivation_of("S0 -> S\nS -> 0S0 | 1", "010", ORDER_ANY);
    EXPECT_CLEAN(question, STATUS_CORRECT, "S0 => S => 0S0 => 010");
}

Test(grammar_tasks, words_may_have_exponents) {
    problem draft = draft_of("words", "S -> 0S1 | 01", NULL);
    draft.words_asked[FSM_ACCEPTED] = draft.words_asked[FSM_REJECTED] = 2;
    const problem lists = exercise_ready(draft);
    EXPECT_CLEAN(lists, STATUS_CORRECT, "accepted: 0^21^2, 0³1³\nrejected: (01)^2, 0^{10}1",
                 "01 and 0011 are in the language.\n10 and 11 are not.",
                 "10 and 11 are rejected, but 01 and 0011 aren't");
    EXPECT_CLEAN(lists, STATUS_INCORRECT, "accepted: 01, (01)^2\nrejected: 0, 1");
    EXPECT_FLAGGED(lists, STATUS_INCORRECT, "Words accepted and rejected\n01, 0\n0011, 1");
    EXPECT_CLEAN(lists, STATUS_CORRECT, "Accepted words Rejected words\n01 0\n0011 1");
    EXPECT_FLAGGED(lists, STATUS_INCORRECT, "accepted: 01, 0^101^10\nrejected: 0, 1");
    const problem word = exercise_ready(draft_of("ambiguity", "S -> SS | ab", NULL));
    EXPECT_CLEAN(word, STATUS_CORRECT, "(ab)^3", "w = (ab)³", "$(ab)^{3}$");
    EXPECT_CLEAN(word, STATUS_INCORRECT, "(ab)^2", "a^3b^3");
}

Test(grammar_tasks, the_rubric_says_whether_cnf_keeps_the_empty_word) {
    static const char kept[] = "Z -> AX | AB | ε\nS -> AX | AB\nX -> SB\nA -> a\nB -> b";
    static const char dropped[] = "S -> AX | AB\nX -> SB\nA -> a\nB -> b";
    problem draft = draft_of("cnf", "S -> aSb | ε", NULL);
    problem question = exercise_ready(draft);
    EXPECT_CLEAN(question, STATUS_CORRECT, kept);
    EXPECT_CLEAN(question, STATUS_WRONG_FORM, "S -> AX | ε\nX -> SB\nA -> a\nB -> b");
    EXPECT_FLAGGED(question, STATUS_INCORRECT, dropped);
    draft.empty_word = EMPTY_WORD_REQUIRED;
    question = exercise_ready(draft);
    expect_score(&question, dropped, 65, 90);
    draft.empty_word = EMPTY_WORD_OPTIONAL;
    question = exercise_ready(draft);
    EXPECT_CLEAN(question, STATUS_CORRECT, kept, dropped);
}

Test(grammar_tasks, words_are_judged_by_a_given_grammar_or_pda) {
    const char *const devices[] = {"S -> aSb | ab",
                                   "start: p\naccept: f\nstate,read,pop,next,push\np,a,ε,p,A\n"
                                   "p,b,A,q,ε\nq,b,A,q,ε\nq,ε,Z,f,Z"};
    for (size_t i = 0; i < COUNT_OF(devices); i++) {
        problem draft = draft_of("words", devices[i], NULL);
        draft.words_asked[FSM_ACCEPTED] = draft.words_asked[FSM_REJECTED] = 2;
        const problem question = exercise_ready(draft);
        EXPECT_CLEAN(question, STATUS_CORRECT, "accepted: ab, aaabbb\nrejected: ε, abab");
        expect_score(&question, "accepted: ab, aab\nrejected: ε, abab", 70, 70);
    }
    problem brackets = draft_of("words", "S -> (S)S | ε", NULL);
    brackets.words_asked[FSM_ACCEPTED] = brackets.words_asked[FSM_REJECTED] = 2;
    brackets = exercise_ready(brackets);
    EXPECT_CLEAN(brackets, STATUS_CORRECT, "accepted: (), (())()\nrejected: )(, (()");
}

Test(grammar_tasks, a_problem_without_an_answer_is_refused) {
    cr_expect(exercise_refused(draft_of("derivation", nested, "ba"), "does not derive"));
    cr_expect(exercise_refused(draft_of("derivation", nested, "abc"), "in `word`"));
    cr_expect(exercise_refused(draft_of("cyk", nested, "ab"), "Chomsky normal form"));
    cr_expect(exercise_refused(draft_of("cyk", normal, "a"), "two symbols or more"));
    cr_expect(exercise_refused(draft_of("cyk", normal, "aaaaaaaaaaaaaaaaaaaaa"), "at most 20"));
    cr_expect(exercise_refused(exercise_draft("cnf", "state,a\n->p,p"), "needs a grammar"));
    problem few = draft_of("words", "S -> aXb\nX -> aYb\nY -> c | d", NULL);
    few.words_asked[FSM_ACCEPTED] = 3;
    cr_expect(exercise_refused(few, "were found is 2"));
}

Test(grammar_tasks, steps_in_other_letters_are_not_passed_over) {
    const problem question = derivation_of(nested, "ab", ORDER_LEFTMOST);
    exercise_expect(&question, "X => aXbX => abX => ab", STATUS_UNREADABLE);
}

Test(grammar_tasks, a_cyk_table_may_be_in_small_letters) {
    const problem question = exercise_ready(draft_of("cyk", normal, "baa"));
    EXPECT_CLEAN(question, STATUS_CORRECT, "b a a\n{b} {a,c} {a,c}\n{s,a} {b}\n{}");
    EXPECT_FLAGGED(question, STATUS_INCORRECT, "{b} {a,c} {a,c}\n{s} {b}\n{}");
}

Test(grammar_tasks, spaces_in_a_word_never_cost_points_in_silence) {
    problem draft = draft_of("words", "E -> E+E | (E) | id", NULL);
    draft.words_asked[FSM_ACCEPTED] = draft.words_asked[FSM_REJECTED] = 2;
    const problem question = exercise_ready(draft);
    EXPECT_CLEAN(question, STATUS_CORRECT, "derivable: id + id, (id)\nnot derivable: id +, ()");
    EXPECT_FLAGGED(question, STATUS_INCORRECT, "accepted: id, id+id\nrejected: +, id id");
}
