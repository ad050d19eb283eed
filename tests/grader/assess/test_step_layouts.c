/* Step answers as tables and lists. */
#include <string.h>

#include "tests/grader/assess/exercise.h"

TestSuite(step_layouts, .init = exercise_begin, .fini = exercise_end);

static const char chain[] = "state,a,ε\n->q,q,r\nr,-,s\n*s,s,-\n";
/* Rounds: {A,B,C} {D}, then {A,C} {B} {D}. */
static const char letters[] = "state,a,b\n->A,B,C\nB,B,D\nC,B,C\n*D,B,C\n";
static const char numbers[] = "state,0,1\n->0,1,2\n1,1,3\n2,1,2\n*3,1,2\n";
/* On 0111 these write 0011, and 0 0011. */
static const char mealy[] = "state,0,1\n->s,s/0,t/0\nt,s/0,t/1\n";
static const char moore[] = "state,0,1,output\n->s,s,t,0\nt,s,u,0\nu,s,u,1\n";

static problem ready(const char *task_name, const char *machine) {
    problem draft = exercise_draft(task_name, machine);
    draft.word = draft.task->takes_word ? "0111" : NULL;
    return exercise_ready(draft);
}

static void expect_refusal(const problem *question, const char *answer, const char *code) {
    const result verdict = exercise_expect(question, answer, STATUS_UNREADABLE);
    cr_expect_not_null(note_find(&verdict.notes, code), "no %s for\n%s", code, answer);
}

static void expect_score(const problem *question, const char *answer, double score) {
    const result verdict = exercise_expect(question, answer, STATUS_INCORRECT);
    cr_expect_eq(verdict.score, score, "%g for\n%s", verdict.score, answer);
}

Test(step_layouts, rounds_in_columns) {
    const problem question = ready("partition", letters);
    EXPECT_ALL(question, STATUS_CORRECT, "state,P0,P1\nA,1,1\nB,1,2\nC,1,1\nD,2,3\n",
               "Problem 2\n;Π₀;Π₁;Π₂\n->A;I;I;I\nB;I;II;II\nC;I;I;I\n*D;II;III;III\nSo A = C\n",
               "round 1,state,round 0,notes\nG1,A,G1,ok\nG2,B,G1\nG1,C,G1\nG3,D,G2,final\n",
               "state,≡0,a,b,≡1,a,b\nA,1,1,1,1,2,1\nB,1,1,2,2,2,3\nC,1,1,1,1,2,1\nD,2,1,1,3,2,1\n",
               "q,k=0,k=1\nA,{A,B,C},{A,C}\nB,{A,B,C},{B}\nC,{C,B,A},{C,A}\nD,{D},{D}\n",
               "state,0,1,2\nA,A,A,\nB,A,B,\nC,A,A,\nD,D,D,\n", "A,1,1\nB,1,2\nC,1,1\nD,2,3\n",
               "round,A,B,C,D\n0,1,1,1,2\n1,1,2,1,3\n", "P0,P1\n{A,B,C},{A,C}\n{D},{B}\n,{D}\n",
               "blocks,round,comment\n{A,B,C} {D},0,D is final\n{A,C} {B} {D},1,B goes to D\n");
    expect_score(&question, "state,P0,P1\nA,1,1\nB,1,1\nC,1,2\nD,2,3\n", 25);
    expect_refusal(&question, "state,P0,P1\nA,1,1\nB,1,\nC,1,1\nD,2,3\n", "bad-round");
    expect_refusal(&question, "state,P0\nA,{A,B}\nB,{A,B,C}\nC,{A,B,C}\nD,{D}\n", "bad-round");
    expect_refusal(&question, "state,P0,P1\nA,1,1\nB,1,2\nZ,1,1\nD,2,3\n", "unknown-state");
    const problem numbered = ready("partition", numbers);
    EXPECT_ALL(numbered, STATUS_CORRECT, "state,0,1\n0,0,0\n1,0,1\n2,0,0\n3,1,2\n",
               "state,0,1,P0,P1\n0,1,2,a,a\n1,1,3,a,b\n2,1,2,a,a\n3,1,2,b,c\n",
               "round,block 1,block 2,block 3\n0,{0,1,2},{3}\n1,{0,2},{1},{3}\n",
               "round,1,2,3\n0,{0,1,2},{3}\n1,{0,2},{1},{3}\n");
    exercise_expect(&numbered, "round,0,1,2,3\n0,G,G,G,H\n1,G,I,G,H\n", STATUS_CORRECT);
    const problem like_labels = ready("partition", "s,a\n->p0,p1\n*p1,p2\np2,p3\n*p3,p0\n");
    exercise_expect(&like_labels, "p0 p2,p1 p3\np0 p2,p1 p3\n", STATUS_CORRECT);
    cr_assert_eq(exercise_grade(&numbered, numbers).score, 0);
}

Test(step_layouts, closures_in_a_matrix_or_in_other_columns) {
    const problem question = ready("closure", chain);
    EXPECT_ALL(question, STATUS_CORRECT, ",q,r,s\nq,1,1,1\nr,0,1,1\ns,0,0,1\n",
               "state;s;q;r;note\nq;yes;yes;yes;all\nr;yes;no;yes\ns;yes;no;no\n",
               "q,r,s\nq,x,x,x\nr,,x,x\ns,,,x\n", "E,q,r,s\nq,✓,✓,✓\nr,✗,✓,✓\ns,✗,✗,✓\n",
               "   q  r  s\nq  x  x  x\nr     x  x\ns        x\n",
               "q,r,state,s\nT,T,q,T\nF,T,r,T\nF,F,s,T\n", "closure,state\n{q,r,s},q\nr s,r\ns,s\n",
               "state,set,why\nq,{q,r,s},by r\nr,{r,s},by s\ns,{s},no moves\n");
    expect_score(&question, ",q,r,s\nq,1,1,0\nr,0,1,1\ns,0,0,1\n", 75);
    cr_assert(exercise_grade(&question, ",q,r,s\nq,1,0,0\nr,1,1,0\ns,1,1,1\n").needs_review);
    EXPECT_ALL(question, STATUS_UNREADABLE, "\\section{Closures}\n", "$$\n");
    exercise_expect(&question, "$$\nq  {q,r,s}\nr  {r,s}\ns  {s}\n$$\n", STATUS_CORRECT);
    const problem ring = ready("closure", "state,a,ε\n->D,D,E\n*E,E,D\n");
    EXPECT_ALL(ring, STATUS_CORRECT, "D,D,E\nE,D,E\n", ",D,E\nE,D E,D E\n");
    const problem bits = ready("closure", "state,a,ε\n->0,0,1\n*1,1,-\n");
    EXPECT_ALL(bits, STATUS_CORRECT, "0,0,1\n1,1\n", ",0,1\n0,1,1\n1,0,1\n");
}

Test(step_layouts, lists_of_pairs) {
    const problem question = ready("table-filling", letters);
    EXPECT_ALL(
        question, STATUS_CORRECT, "Marked: (A,B), (A,D), (B,C), (B,D), (C,D)",
        "Equivalent pairs: (A,C)", "A ≡ C", "A=C", "A and C are equivalent.",
        "Unmarked pairs\nC,A\n", "not distinguishable: {A,C}", "Equivalence classes: {A,C} {B} {D}",
        "Distinguishable: AB AD BC BD CD", "marked = {(A,B),(A,D),(B,C),(B,D),(C,D)}",
        "Round 0: (A,D) (B,D) (C,D)\nRound 1: (A,B) (B,C)\nRound 2: none\nUnmarked: (A,C)\n",
        "Marked: (A,B) (A,D) (B,C) (B,D) (C,D); equivalent: (A,C)",
        "p,q,marked\nA,B,yes\nA,C,no\nA,D,yes\nB,C,yes\nB,D,yes\nC,D,yes\n",
        "pair;equivalent?\n(A,B);no\n(A,C);yes\n(A,D);no\n(B,C);no\n(B,D);no\n(C,D);no\n",
        "marked,pair\nx,(A,B)\n,(A,C)\nx,(A,D)\nx,(B,C)\nx,(B,D)\nx,(C,D)\n",
        "A,B,x\nA,C,\nA,D,x\nB,C,x\nB,D,x\nC,D,x\n", "A,B,1\nA,C,0\nA,D,1\nB,C,1\nB,D,1\nC,D,1\n",
        "pair,word\n(A,B),b\n(A,C),-\n(A,D),ε\n(B,C),ab\n(B,D),ε\n(C,D),ε\n",
        "A ≠ D\nB ≠ D\nC ≠ D\nA ≠ B because (C,D) is marked\nB != C\n");
    expect_score(&question, "Marked: (A,D), (B,C), (B,D), (C,D)", 75);
    expect_score(&question, "Equivalent: none", 0);
    expect_score(&question, "Marked: none", 0);
    expect_score(&question, "Equivalent: (A,B) (B,C)", 0);
    expect_refusal(&question, "(A,C)", "ambiguous-mark");
    expect_refusal(&question, "Marked: (A,C)\nEquivalent: (C,A)", "bad-pair");
    expect_refusal(&question, "Marked: (A,Z)", "unknown-state");
    const problem numbered = ready("table-filling", numbers);
    EXPECT_ALL(numbered, STATUS_CORRECT, "0 ~ 2",
               "Round 0: (0,3) (1,3) (2,3)\nRound 1: (0,1) (1,2)",
               "p,q,round\n0,3,0\n1,3,0\n2,3,0\n0,1,1\n1,2,1\n");
    const problem minimal = ready("table-filling", moore);
    EXPECT_ALL(minimal, STATUS_CORRECT, "Equivalent pairs: none", "There are no equivalent states");
    expect_score(&minimal, "pair,mark\n(s,t),\n(s,u),\n(t,u),\n", 0);
    expect_refusal(&minimal, "pair,equivalent\n(s,t),x\n(s,u),\n(t,u),\n", "ambiguous-mark");
}

Test(step_layouts, tables_of_two_values) {
    const problem question = ready("table-filling", letters);
    EXPECT_ALL(question, STATUS_CORRECT, "B,1\nC,0,1\nD,1,1,1\n,A,B,C\n",
               "B,0\nC,1,0\nD,0,0,0\n,A,B,C\n", "B,yes\nC,no,yes\nD,yes,yes,yes\n,A,B,C\n",
               "B,F\nC,T,F\nD,F,F,F\n,A,B,C\n",
               ",A,B,C,D\nA,0,1,0,1\nB,1,0,1,1\nC,0,1,0,1\nD,1,1,1,0\n",
               ",A,B,C,D\nA,1,0,1,0\nB,0,1,0,0\nC,1,0,1,0\nD,0,0,0,1\n",
               ",A,B,C,D\nA,0,0,0,0\nB,1,0,0,0\nC,0,1,0,0\nD,1,1,1,0\n",
               ",A,B,C,D\nA,✓,,✓\nB,,✓\nC,✓,,✓\nD,,,,✓\n",
               ",A,B,C,D\nA,=,x,=,x\nB,x,=,x,x\nC,=,x,=,x\nD,x,x,x,=\n",
               "C,state,A,B,remarks\n,B,x,,on b\n,C,,x\nx,D,x,x,final\n");
    expect_score(&question, "B,0\nC,0,1\nD,1,1,1\n,A,B,C\n", 75);
    expect_refusal(&question, "B,0\nC,0,0\nD,0,0,0\n,A,B,C\n", "ambiguous-mark");
    const problem minimal = ready("table-filling", moore);
    EXPECT_ALL(minimal, STATUS_CORRECT, "t,1\nu,0,0\n,s,t\n", "t,1\nu,1,1\n,s,t\n");
    expect_refusal(&minimal, "t,no\nu,no,no\n,s,t\n", "ambiguous-mark");
    const problem words = ready("table-filling", "s,0,1\n->p,q/0,r/0\nq,p/1,r/0\nr,p/0,q/1\n");
    exercise_expect(&words, "q,0\nr,1,0\n,p,q\n", STATUS_CORRECT);
    expect_refusal(&words, "q,1\nr,0,1\n,p,q\n", "ambiguous-mark");
}

/* In the answer, ? stands for an output that is 1. */
static void expect_outputs_checked(const problem *question, const char *pattern) {
    char answer[256];
    const size_t doubtful = strcspn(pattern, "?");
    (void)snprintf(answer, sizeof answer, "%s", pattern);
    answer[doubtful] = '1';
    cr_expect_not(exercise_expect(question, answer, STATUS_CORRECT).needs_review, "%s", answer);
    answer[doubtful] = '0';
    const result verdict = exercise_expect(question, answer, STATUS_CORRECT);
    cr_expect(verdict.needs_review && note_find(&verdict.notes, "wrong-output") != NULL, "%s",
              answer);
}

Test(step_layouts, wrong_outputs_beside_a_trace_need_review) {
    static const char *const on_moves[] = {
        "s -0/0-> s -1/0-> t -1/?-> t -1/1-> t",
        "s,s/0,t/0,t/?,t/1",
        "s s t t t\nOutput: 00?1\n",
        "input,,0,1,1,1\nstate,s,s,t,t,t\noutput,,0,0,?,1\n",
        "state,input,next,output\ns,0,s,0\ns,1,t,0\nt,1,t,?\nt,1,t,1\n",
        "output,next,input,state,Remarks\n0,s,0,s,ok\n0,t,1,s,ok\n?,t,1,t,ok\n1,t,1,t,ok\n",
        "step,state,output\n1,s,0\n2,t,00\n3,t,001\n4,t,001?\n",
        "s,0,s,0\ns,1,t,0\nt,1,t,?\nt,1,t,1\n",
        "δ(s,0) = s, output 0\nδ(s,1) = t, output 0\nδ(t,1) = t, output ?\nδ(t,1) = t, output 1\n",
    };
    static const char *const on_states[] = {
        "s/0 -> s/0 -> t/0 -> u/? -> u/1",
        "s s t u u\noutputs = 0 0 0 ? 1\n",
        "s s t u u\noutput 00?1\n",
        "step,state,output\n0,s,0\n1,s,0\n2,t,0\n3,u,?\n4,u,1\n",
    };
    const problem with_moves = ready("trace", mealy);
    const problem with_states = ready("trace", moore);
    for (size_t i = 0; i < COUNT_OF(on_moves); i++) {
        expect_outputs_checked(&with_moves, on_moves[i]);
    }
    for (size_t i = 0; i < COUNT_OF(on_states); i++) {
        expect_outputs_checked(&with_states, on_states[i]);
    }
    const problem numbered = ready("trace", "state,0,1\n->0,0/0,1/0\n1,0/0,1/1\n");
    expect_outputs_checked(&numbered,
                           "state,input,next,output\n0,0,0,0\n0,1,1,0\n1,1,1,?\n1,1,1,1\n");
    expect_outputs_checked(&numbered, "δ(0,0) = 0, λ(0,0) = 0\nδ(0,1) = 1, λ(0,1) = 0\n"
                                      "δ(1,1) = 1, λ(1,1) = ?\nδ(1,1) = 1, λ(1,1) = 1\n");
    cr_assert_not(exercise_grade(&with_moves, "0,s\n1,t\n1,t\n1,t\n").needs_review);
}
