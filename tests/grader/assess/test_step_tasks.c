#include <string.h>

#include "tests/grader/assess/exercise.h"

TestSuite(step_tasks, .init = exercise_begin, .fini = exercise_end);

static const char chain[] = "state,a,ε\n->q,q,r\nr,-,s\n*s,s,-\n";
/* Rounds: {A,B,C} {D}, then {A,C} {B} {D}. */
static const char letters[] = "state,a,b\n->A,B,C\nB,B,D\nC,B,C\n*D,B,C\n";
/* The same, with names that marks, labels and symbols can have too. */
static const char numbers[] = "state,0,1\n->0,1,2\n1,1,3\n2,1,2\n*3,1,2\n";
static const char guesser[] = "state,a,b\n->p,\"p,q\",p\nq,-,r\n*r,-,-\n";

static void expect_score(const problem *question, const char *answer, double score) {
    const result verdict = exercise_expect(question, answer, STATUS_INCORRECT);
    cr_expect_eq(verdict.score, score, "%g for\n%s", verdict.score, answer);
}

static void expect_refusal(const problem *question, const char *answer, const char *code,
                           place at) {
    const result verdict = exercise_expect(question, answer, STATUS_UNREADABLE);
    const place found = exercise_note(&verdict, code)->at;
    cr_expect(found.line == at.line && found.column == at.column, "%u:%u in\n%s", found.line,
              found.column, answer);
}

/* The right content is in a note for `repair`, and in none below. */
static void expect_withheld(const problem *question, const char *answer, const char *right) {
    const result verdict = exercise_expect(question, answer, STATUS_INCORRECT);
    cr_expect_not_null(strstr(exercise_note(&verdict, "right-step")->message, right));
    for (size_t i = 0; i < verdict.notes.count; i++) {
        const note *said = &verdict.notes.items[i];
        cr_expect(said->level >= FEEDBACK_REPAIR || strstr(said->message, right) == NULL);
    }
}

static problem trace_of(const char *machine, const char *word) {
    problem draft = exercise_draft("trace", machine);
    draft.word = word;
    return exercise_ready(draft);
}

static problem comparison_of(const char *first, const char *second) {
    problem draft = exercise_draft("compare", first);
    draft.given[draft.given_count++] = exercise_read(second);
    return exercise_ready(draft);
}

Test(step_tasks, closures_in_many_layouts) {
    const problem question = exercise_ready(exercise_draft("closure", chain));
    EXPECT_ALL(question, STATUS_CORRECT, "state,ε-closure\nq,\"{q,r,s}\"\nr,\"{r,s}\"\ns,{s}\n",
               "q,q,r,s\nr,r,s\ns,s\n", "q,E(q)\ns,s\nr,s r\nq,[q r s]\n",
               "Problem 1\nECLOSE(q) = {q, r, s}\nECLOSE(r) = {r, s}\nECLOSE(s) = {s}\n",
               "ε-closure (q): q, r, s\nε-closure (r): r, s\nε-closure (s): s\n",
               "E(q)={q,r,s}, E(r)={r,s}, E(s)={s}", "q -> {q,r,s}\nr -> {r,s}\ns -> {s}\n",
               "E(s) = {s}\nE(r) = {r} ∪ E(s) = {r,s}\nE(q) = {q} U E(r) = {q,r,s}\n",
               "state,q,r,s\nclosure,{q,r,s},{r,s},{s}\n", "q;r;s\n{q,r,s};{r,s};{s}\n",
               "| Q | closure |\n|--|--|\n| →q | qrs |\n| r | rs |\n| *s | s |\n",
               "state,a,ε,ε-closure\nq,q,r,{q,r,s}\nr,-,s,{r,s}\ns(F),s,-,{s}\n",
               "$E(q) = \\{q, r, s\\}$\n$E(r) = \\{r, s\\}$\n$E(s) = \\{s\\}$\n",
               "Q   {Q, R, S}\nR   {R, S}\nS   {S}\n", "q,{q,r,s}\nr,{r,s}\ns(F),{s}\n");
}

Test(step_tasks, closures_earn_credit_each) {
    const problem question = exercise_ready(exercise_draft("closure", chain));
    expect_score(&question, "q,{q,r}\nr,{r,s}\ns,{s}\n", 75);
    expect_score(&question, "r,{r,s}\n", 25);
    expect_score(&question, "q,{q}\nr,{r}\ns,{s}\n", 0);
    expect_score(&question, "q,{q,r,s}\nr,{q,r,s}\ns,{q,r,s}\n", 0);
    expect_withheld(&question, "q,{q,r}\nr,{r,s}\ns,{s}\n", "{q,r,s}");
    expect_refusal(&question, "q,{q,r,s}\nr,{r,z}\n", "unknown-state", (place){2, 2});
    expect_refusal(&question, "q,{q,r,s}\nq,{q}\n", "repeated-state", (place){2, 1});
    expect_refusal(&question, "state,closure\n", "no-steps", NOWHERE);
    cr_assert(exercise_grade(&question, "q,q r z\nr,r s\ns,s\n").needs_review);
}

Test(step_tasks, rounds_in_many_layouts) {
    const problem question = exercise_ready(exercise_draft("partition", letters));
    EXPECT_ALL(question, STATUS_CORRECT,
               "Π0,\"{A,B,C}\",{D}\nΠ1,\"{A,C}\",{B},{D}\nΠ2,\"{A,C}\",{B},{D}\n",
               "{D}{C,B,A}\n{D}{B}{C,A}\n", "P0 = {A,B,C}{D}\nP1 = {A,C}{B}{D}\nP2 = P1\n",
               "0-equivalence: [A B C] [D]\n1-equivalence: [A C] [B] [D]\n",
               "round,blocks\n0,\"{{A,B,C},{D}}\"\n1,\"{{A,C},{B},{D}}\"\n",
               "k = 0: (A,B,C) (D)\nk = 1: (A,C) (B) (D)\nNothing splits any more, so we stop.\n",
               "Round 0,\"A,B,C\",D\nRound 1,\"A,C\",B,D\n", "A B C | D\nA C | B | D\n",
               "P0: ABC | D\nP1: AC | B | D\n", "P0 = (ABC)(D)\nP1 = (AC)(B)(D)\n",
               "P0:\n{A,B,C}\n{D}\nP1:\n{A,C}\n{B}\n{D}\n", "{A,B,C,D}\n{A,B,C},D\n{A,C},B,D\n",
               "P0: G1={A,B,C}, G2={D}\nP1: G1={A,C}, G2={D}, G3={B}\nMerged: {A,C}\n",
               "$\\Pi_{0} = \\{A,B,C\\}, \\{D\\}$\n$\\Pi_{1} = \\{A,C\\}, \\{B\\}, \\{D\\}$\n");
    const problem numbered = exercise_ready(exercise_draft("partition", numbers));
    EXPECT_ALL(numbered, STATUS_CORRECT, "0,{0,1,2},{3}\n1,{0,2},{1},{3}\n2,{0,2},{1},{3}\n",
               "Round 0: {0,1,2} {3}\nRound 1: {0,2} {1} {3}\n", "0,0 1 2,3\n1,0 2,1,3\n",
               "3,0 1 2\n3,1,0 2\n", "0 equivalence {0,1,2} {3}\n1 equivalence {0,2} {1} {3}\n");
}

Test(step_tasks, rounds_may_list_or_omit_dead_and_unreachable_states) {
    const problem question =
        exercise_ready(exercise_draft("partition", "state,a\n->p,q\nq,r\n*r,-\nu,p\n"));
    EXPECT_ALL(
        question, STATUS_CORRECT, "{p,q} {r}\n{p} {q} {r}\n",
        "Unreachable: {u}\nP0 = {p,q,dead} {r}\nP1 = {p,dead} {q} {r}\nP2 = {p} {dead} {q} {r}\n",
        "{p,q,u,∅} {r}\n{p,u,∅} {q} {r}\n{p} {u,∅} {q} {r}\n{p} {u} {∅} {q} {r}\n");
    exercise_expect(&question, "{p,q,u} {r}\n{p,u} {q} {r}\n", STATUS_INCORRECT);
}

Test(step_tasks, states_may_be_named_as_sets) {
    const char machine[] = "state,a\n->{x},{x,y}\n{x,y},{y}\n*{y},{y}\n";
    const problem rounds = exercise_ready(exercise_draft("partition", machine));
    exercise_expect(&rounds, "Π0,\"{{x},{x,y}}\",{{y}}\nΠ1,{{x}},\"{{x,y}}\",{{y}}\n",
                    STATUS_CORRECT);
    const problem table = exercise_ready(exercise_draft("table-filling", machine));
    exercise_expect(&table, "\"{x,y}\",×\n{y},×,×\n,{x},\"{x,y}\"\n", STATUS_CORRECT);
    const problem trace = trace_of(machine, "aa");
    exercise_expect(&trace, "{x} -> {x,y} -> {y}\n", STATUS_CORRECT);
}

Test(step_tasks, rounds_earn_credit_each) {
    const problem question = exercise_ready(exercise_draft("partition", letters));
    expect_score(&question, "{A,B,C} {D}\n{A,B,C} {D}\n", 0);
    expect_score(&question, "{A,B,C} {D}\n{A} {B} {C} {D}\n", 0);
    expect_score(&question, "{A,B,C} {D}\n{A,C} {B} {D}\n{A} {B} {C} {D}\n", 75);
    expect_score(&question, "{A,B,C} {D}\n{A,C} {D}\n", 75);
    expect_score(&question, "{A} {B} {C} {D}\n", 0);
    expect_score(&question, "{A,B,C,D}\n", 0);
    expect_withheld(&question, "{A,B,C} {D}\n{A,B} {C} {D}\n", "{A,C}");
    expect_refusal(&question, "P0,{A,B,C},{D}\nP1,{A,C},{B,C},{D}\n", "repeated-state",
                   (place){2, 3});
    expect_refusal(&question, "P0,{A,B,Z},{D}\n", "unknown-state", (place){1, 2});
}

Test(step_tasks, triangles_in_many_layouts) {
    const problem question = exercise_ready(exercise_draft("table-filling", letters));
    EXPECT_ALL(question, STATUS_CORRECT, "B,×,,\nC,,×,\nD,×,×,×\n,A,B,C\n",
               "Table filling\n,A,B,C\nB,X\nC,,X\nD,X,X,X\nSo A and C are the same state\n",
               "A,B,C\nB,x\nC,=,x\nD,x,x,x\n", ",B,C,D\nA,1,,0\nB,,1,0\nC,,,0\n",
               "B,C,D,\nx,,x,A\n,x,x,B\n,,x,C\n", ",D,C,B\nA,x,,x\nB,x,x\nC,x\n",
               "pair,A,B,C,D\nA,-,x,,x\nB,x,-,x,x\nC,,x,-,x\nD,x,x,x,-\n",
               ",A,B,C,D\nA,,,,\nB,b,,,\nC,,b,,\nD,ε,ε,ε,\n", "A\n✓,B\n-,✓,C\n✓,✓,✓,D\n",
               "B,✗\nC,✓,✗\nD,✗,✗,✗\n,A,B,C\n", "B,X1\nC,,X1\nD,X0,X0,X0\n,A,B,C\n",
               "B  x\nC     x\nD  x  x  x\n   A  B  C\n", "  B C D\nA x   x\nB   x x\nC     x\n",
               "A\nx B\n  x C\nx x x D\n", "B\tx\nC\t\tx\nD\tx\tx\tx\n\tA\tB\tC\n",
               "| |A|B|C|\n|-|-|-|-|\n|B|x| | |\n|C| |x| |\n|D|x|x|x|\n",
               ",A,B,C,\nB,x,,,B\nC,,x,,C\nD,x,x,x,D\n,A,B,C,\n");
    const problem numbered = exercise_ready(exercise_draft("table-filling", numbers));
    EXPECT_ALL(numbered, STATUS_CORRECT, "1,1\n2,,1\n3,0,0,0\n,0,1,2\n",
               ",1,2,3\n0,1,,0\n1,,1,0\n2,,,0\n", "1,x\n2,,x\n3,x,x,x\n,0,1,2\n");
}

Test(step_tasks, marks_earn_credit_each) {
    const problem question = exercise_ready(exercise_draft("table-filling", letters));
    const char missed[] = "B,\nC,,x\nD,x,x,x\n,A,B,C\n";
    expect_score(&question, missed, 75);
    const result verdict = exercise_grade(&question, missed);
    const note *said = exercise_note(&verdict, "missed-mark");
    cr_assert(strstr(said->message, "\"b\" tells") != NULL && said->at.line == 1 &&
              said->at.column == 2);
    expect_score(&question, "B,x\nC,x,x\nD,x,x,x\n,A,B,C\n", 0);
    expect_score(&question, "B\nC\nD\n,A,B,C\n", 0);
    expect_score(&question, "B,x\n,A\n", 0);
}

Test(step_tasks, doubtful_triangles_are_refused) {
    const problem question = exercise_ready(exercise_draft("table-filling", letters));
    expect_refusal(&question, "B,x\nC,maybe,x\nD,x,x,x\n,A,B,C\n", "unknown-mark", (place){2, 2});
    expect_refusal(&question, ",B,C,D\nA,x,,x\nB,x,x\nC,x\n", "bad-triangle", (place){3, 2});
    expect_refusal(&question, ",A,B,C,D\nA,,x,x,x\nB,x,,x,x\nC,,x,,x\nD,x,x,x,\n", "bad-triangle",
                   (place){4, 2});
    expect_refusal(&question, "x\n,x\nx,x,x\n", "bad-triangle", NOWHERE);
}

Test(step_tasks, claims_in_many_wordings) {
    const problem differ = comparison_of("a*b|ε", "a*b|abb");
    EXPECT_ALL(differ, STATUS_CORRECT, "no, abb", "No\nabb\n", "no,a,b,b", "not equivalent: ε",
               "NO; w = a b b", "no,\"\"", "equivalent,word\nno,abb\n", "word,equivalent\nabb,no\n",
               "Equivalent? No: eps", "They differ on the empty string.", "false,λ",
               "different abb",
               "No, they aren't the same. A word that only machine 2 accepts is \"abb\".");
    EXPECT_ALL(differ, STATUS_INCORRECT, "yes", "no", "no, ab", "no, abc");
    EXPECT_ALL(differ, STATUS_UNREADABLE, "abb", "no, ab, abb", "yes no",
               "yes, they differ on abb");
    expect_score(&differ, "no, ab", 10);
    expect_withheld(&differ, "yes", "ε");
    cr_assert(exercise_grade(&differ, "no, abc").needs_review);
    const problem same = comparison_of("(a|b)*", "(a*b*)*");
    EXPECT_ALL(same, STATUS_CORRECT, "yes", "Yes.", "equivalent", "TRUE", "answer\nyes\n",
               "Equivalent, no word tells them apart", "yes, they do not differ");
    expect_score(&same, "no, ab", 0);
}

Test(step_tasks, machines_with_output_are_compared_by_their_outputs) {
    const problem question =
        comparison_of("state,0,1\n->s,s/0,t/0\nt,s/0,t/1\n", "state,0,1,output\n->s,s,s,0\n");
    exercise_expect(&question, "no, 0110", STATUS_CORRECT);
    EXPECT_ALL(question, STATUS_INCORRECT, "no, 0101", "no, ε");
}

Test(step_tasks, traces_in_many_layouts) {
    const problem question = trace_of(letters, "abb");
    EXPECT_ALL(question, STATUS_CORRECT, "A,B,D,C", "B,D,C", "A B D C", "A\nB\nD\nC\n",
               "A -> B -> D -> C (reject)", "A→B→D→C", "A -a-> B --b--> D -b-> C", "A,a,B,b,D,b,C",
               "(A,abb) ⊢ (B,bb) ⊢ (D,b) ⊢ (C,ε)", "(A, abb) |- (B, bb) |- (D, b) |- (C, ε)",
               "δ(A,a) = B\nδ(B,b) = D\nδ(D,b) = C\n", "A,a,B\nB,b,D\nD,b,C\nrejected\n",
               "step,symbol,state\n0,-,A\n1,a,B\n2,b,D\n3,b,C\n", "a,B\nb,D\nb,C\n",
               "input,,a,b,b\nstate,A,B,D,C\n", "a,b,b\nB,D,C\n", "A,a\nB,b\nD,b\nC,-\n",
               "prefix,state\nε,A\na,B\nab,D\nabb,C\n", "Trace: A, B, D, C",
               "start: A\nafter a: B\nafter b: D\nafter b: C\n", "A -a-> B\nB -b-> D\nD -b-> C\n");
    const problem numbered = trace_of(numbers, "011");
    EXPECT_ALL(numbered, STATUS_CORRECT, "0,1,3,2", "1\n3\n2\n", "0,0,1,1,3,1,2", "0,1\n1,3\n1,2\n",
               "step,input,state\n0,,0\n1,0,1\n2,1,3\n3,1,2\n", "0,,0\n1,0,1\n2,1,3\n3,1,2\n",
               "step,0,1,2,3\ninput,,0,1,1\nstate,0,1,3,2\n", ",0,1,1\n0,1,3,2\n",
               "0 -0-> 1 -1-> 3 -1-> 2", "(0,011) ⊢ (1,11) ⊢ (3,1) ⊢ (2,ε)");
}

Test(step_tasks, traces_of_sets) {
    const problem question = trace_of(guesser, "ab");
    EXPECT_ALL(question, STATUS_CORRECT, "{p},{p,q},{p,r}", "{p} {q,p} {r,p}", "p,\"p,q\",\"p,r\"",
               "p -> p,q -> p,r", "a,p,q\nb,p,r\n", "p\np q\np r\n", "{p},a,{p,q}\n{p,q},b,{p,r}\n",
               "δ({p},a) = {p,q}\nδ({p,q},b) = {p} ∪ {r} = {p,r}\n");
    exercise_expect(&question, "p,q,r", STATUS_INCORRECT);
    const problem closed = trace_of(chain, "a");
    EXPECT_ALL(closed, STATUS_CORRECT, "{q,r,s} -> {q,r,s}", "q -> {q,r,s}", "{q,r,s}");
    const problem stuck = trace_of("state,a,b\n->p,q,-\n*q,-,p\n", "aab");
    EXPECT_ALL(stuck, STATUS_CORRECT, "p,q,-,-", "p,q,∅,∅", "p -> q -> dead -> dead", "p,q,stuck");
}

Test(step_tasks, trace_steps_earn_credit_each) {
    const problem question = trace_of(letters, "abba");
    expect_score(&question, "A,B,D,A,B", 70);
    expect_score(&question, "A,B,D", 33.5);
    expect_score(&question, "B,B,B,B", 0);
    expect_score(&question, "A,B,D,C,B,B", 70);
    expect_withheld(&question, "A,B,D,A,B", "C");
    const result verdict = exercise_grade(&question, "A,B,D,A,A");
    cr_assert_eq(exercise_note(&verdict, "wrong-step")->at.column, 4);
    expect_refusal(&question, "A,B,Z,C,B", "unknown-state", (place){1, 3});
}

Test(step_tasks, the_same_steps_are_one_group_in_any_notation) {
    const problem question = exercise_ready(exercise_draft("partition", letters));
    const result one = exercise_grade(&question, "P0 = {A,B,C} {D}\nP1 = {A,B} {C} {D}\n");
    const result same = exercise_grade(&question, "D,C B A\nD,C,B A\nD,C,B A\n");
    const result other = exercise_grade(&question, "{A,B,C} {D}\n{A} {B,C} {D}\n");
    cr_assert_arr_eq(&one.group, &same.group, sizeof(digest));
    cr_assert_arr_neq(&one.group, &other.group, sizeof(digest));
}

Test(step_tasks, closures_among_remarks_and_typesetting) {
    const problem question = exercise_ready(exercise_draft("closure", chain));
    const char aligned[] = "\\begin{align*}\nE(q) &= \\{q,r,s\\} \\\\\nE(r) &= \\{r,s\\}\\\\\n"
                           "E(s) &= \\{s\\}\n\\end{align*}\n";
    EXPECT_ALL(question, STATUS_CORRECT, "• q → {q,r,s}\n• r → {r,s}\n• s → {s}\nAda Example\n",
               "The closure of q is {q,r,s}.\nThe closure of r is {r,s}.\nThat of s is {s}.\n",
               "δ*(q,ε) = {q,r,s}\nδ*(r,ε) = {r,s}\nδ*(s,ε) = {s}\n",
               "E(q) = {q,r,s} // by way of r\nE(r) = {r} U {s}\nE(s) = {s} (no moves)\n",
               "A = E(q) = {q,r,s}\nE(r) = {r,s} = B\n**E(s)** = {s} since nothing leaves it\n",
               aligned, "state,E(x),a\nq,{q,r,s},q\nr,{r,s},q\ns,{s},q\n");
    expect_refusal(&question, chain, "no-steps", (place){1, 1});
    cr_assert(exercise_grade(&question, "q,{q,r,s},{q}\nr,{r,s},{q}\ns,{s},{s}\n").needs_review);
}

Test(step_tasks, side_working_is_no_round) {
    const problem question = exercise_ready(exercise_draft("partition", letters));
    EXPECT_ALL(question, STATUS_CORRECT,
               "Final states: {D}\nP0 = {A,B,C} {D}\nP1 = {A,C} {B} {D}\n",
               "P0 = {A,B,C} {D}\nsplit {A,B,C}\nP1 = {A,C} {B} {D}\n",
               "{A,B,C} {D}\n{A,B,C} -> {A,C} {B}\n{A,C} {B} {D}\n", "{A,B,C} {D} -> {A,C} {B} {D}",
               "P0 = {A,B,C} {D}; P1 = {A,C} {B} {D}", "(a) {A,B,C} {D}\n(b) {A,C} {B} {D}\n",
               "{A,B,C} {D}\n{A,C} {B} {D}\nMinimal DFA:\nstate,a,b\n->A,B,A\nB,B,D\n*D,B,A\n");
    expect_score(&question, "{A,B,C} {D}\nsplit {A,C} {B}\n", 0);
    cr_assert(exercise_grade(&question, "{A,B,C} {D}\n{A,C} {B}\n").needs_review);
    cr_assert_not(exercise_grade(&question, "{A,B,C} {D}\n{A,B} {C} {D}\n").needs_review);
    const problem numbered = exercise_ready(exercise_draft("partition", numbers));
    EXPECT_ALL(numbered, STATUS_CORRECT, "Round 0\n0 1 2 | 3\nRound 1\n0 2 | 1 | 3\n",
               "(1) {0,1,2} {3}\n(2) {0,2} {1} {3}\n", "(3) (0,1,2)\n(1) (3) (0,2)\n");
}

Test(step_tasks, triangles_may_be_drawn_and_followed_by_conclusions) {
    const problem question = exercise_ready(exercise_draft("table-filling", letters));
    const char boxed[] = "B | x |\n  +---+---+\nC |   | x |\n  +---+---+---+\nD | x | x | x |\n"
                         "  +---+---+---+\n    A   B   C\n";
    EXPECT_ALL(question, STATUS_CORRECT, "B,x\nC,,x\nD,x,x,x\n,A,B,C\nA ≡ C\n{A,C} {B} {D}\n",
               ",A,B,C\nB,⊗\nC,0,⊗\nD,x,x,x\nEquivalent: (A,C)\n", "B,1\nC,∞,1\nD,0,0,0\n,A,B,C\n",
               boxed, "B | x\nC |   x\nD | x x x\n--+------\n    A B C\n");
}

Test(step_tasks, claims_in_sentences) {
    const problem differ = comparison_of("a*b|ε", "a*b|abb");
    EXPECT_ALL(differ, STATUS_CORRECT, "They can't be equivalent: abb", "Counterexample: abb",
               "They are never the same: abb", "(a) No\n(b) abb\n",
               "No, abb ends in a final state of one only",
               "They have the same alphabet, but they are not equivalent: abb");
    cr_assert(exercise_grade(&differ, "They are hardly equivalent: abb").needs_review);
    cr_assert_not(exercise_grade(&differ, "Yes, they are equivalent").needs_review);
    const problem by_one_symbol = comparison_of("b|0", "a|b|0|1");
    EXPECT_ALL(by_one_symbol, STATUS_CORRECT, "No, a is accepted by one only", "0. No, 1");
    EXPECT_ALL(by_one_symbol, STATUS_INCORRECT, "No, one has a loop", "1. No", "Problem 1\nNo\n");
    const problem same = comparison_of("(a|b)*", "(a*b*)*");
    EXPECT_ALL(same, STATUS_CORRECT, "No difference", "Yes, with a different number of states",
               "The first is not minimal but equivalent to the second",
               "No pair is different, so they are equivalent");
}

Test(step_tasks, traces_as_chains_and_sentences) {
    const problem question = trace_of(letters, "abb");
    EXPECT_ALL(question, STATUS_CORRECT, "(A, B, D, C)", "A - B - D - C", "A-B-D-C", "A, B, D, C.",
               "A ─a→ B ─b→ D ─b→ C",
               "$A \\xrightarrow{a} B \\xrightarrow{b} D \\xrightarrow{b} C$",
               "δ(A,abb) = δ(B,bb) = δ(D,b) = C", "δ(A,abb)\n= δ(B,bb)\n= δ(D,b)\n= δ(C,ε)\n= C\n",
               "A -> B -> D -> C, which is not accepting", "A -> B -> D ->\nC\n",
               "Start state: A\nA -> B -> D -> C\nFinal state: C\n", "A\nB\nD\nC\nResult: C\n",
               "(A,a,B)\n(B,b,D)\n(D,b,C)\n", "current,A,B,D\ninput,a,b,b\nnext,B,D,C\n",
               "Start in A.\nRead a, go from A to B.\nRead b, go from B to D.\nRead b, go to C.\n");
    expect_score(&question, "δ(A,abb) = δ(B,bb) = δ(C,b) = C", 70);
    const problem sets = trace_of("state,a,ε\n->1,\"1,2\",-\n2,-,3\n*3,3,-\n", "aa");
    EXPECT_ALL(sets, STATUS_CORRECT, "1 -> 123 -> 123", "Question 3\n{1} {1,2,3} {1,2,3}\n",
               "{1} -a-> {1,2} -ε-> {1,2,3} -a-> {1,2,3}", "({1}, {1,2,3}, {1,2,3})");
}

static bool doubts_verdict(const char *word, const char *trace, const char *layout) {
    problem draft = exercise_draft("trace", "state,x,y\n->s,t,s\n*t,t,s\n");
    draft.word = word;
    const problem question = exercise_ready(draft);
    const size_t before = strcspn(layout, "@");
    const char *answer = format_string(&exercise_context, "%.*s%s%s", (int)before, layout, trace,
                                       layout + before + 1);
    const result verdict = exercise_expect(&question, answer, STATUS_CORRECT);
    return note_find(&verdict.notes, "wrong-verdict") != NULL && verdict.needs_review;
}

Test(step_tasks, a_wrong_verdict_beside_a_right_trace_needs_review) {
    enum { SAYS_NOTHING, SAYS_ACCEPTED, SAYS_REJECTED };
    static const struct {
        const char *layout;
        int says;
    } cases[] = {
        {"@\nSo the word is rejected.", SAYS_REJECTED},
        {"@\nThe machine accepts it.", SAYS_ACCEPTED},
        {"@ (accept)", SAYS_ACCEPTED},
        {"@, REJECT", SAYS_REJECTED},
        {"@\nIt is not accepted", SAYS_REJECTED},
        {"@\nM doesn't accept the word", SAYS_REJECTED},
        {"@\nThe last state is not final so it is rejected", SAYS_REJECTED},
        {"@\nRejected because that is not an accept state", SAYS_REJECTED},
        {"@\nAccepted? No.", SAYS_REJECTED},
        {"@\naccepted,yes", SAYS_ACCEPTED},
        {"@\nw ∉ L(M)", SAYS_REJECTED},
        {"@\nThe word is in the language", SAYS_ACCEPTED},
        {"The word is accepted:\n@", SAYS_ACCEPTED},
        {"Show whether the word is accepted.\n@", SAYS_NOTHING},
        {"Accepted or rejected?\n@", SAYS_NOTHING},
        {"Is the word accepted?\n@", SAYS_NOTHING},
        {"@\nAccept states are drawn twice", SAYS_NOTHING},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const char *layout = cases[i].layout;
        cr_expect_eq(doubts_verdict("xyx", "s -> t -> s -> t", layout),
                     cases[i].says == SAYS_REJECTED, "%s", layout);
        cr_expect_eq(doubts_verdict("xxy", "s -> t -> t -> s", layout),
                     cases[i].says == SAYS_ACCEPTED, "%s", layout);
    }
    cr_expect_not(doubts_verdict("xy", "s,no\nt,yes\ns,no", "state,accepted\n@"));
}
