/* Tables as students write them: what each is read as, and what is said about it. */
#include "grader/read/grid/grid.h"
#include "tests/grader/read/examples.h"

static context shared;
static context *const cx = &shared;

static void set_up(void) {
    context_init(cx, &answer_limits);
}

static void tear_down(void) {
    context_release(cx);
}

TestSuite(table_notations, .init = set_up, .fini = tear_down);

/* The start is not the first row, so that a start mark which is missed shows. */
#define LABELLED(start, final) "state,0,1\nq1,q2,q1\n" start ",q1,q0\n" final ",q1,q0\n"
#define PLAIN LABELLED("->q0", "*q2")
#define UNMARKED LABELLED("q0", "q2")
#define HEADED(header) header "\nq1,q2,q1\n->q0,q1,q0\n*q2,q1,q0\n"
#define FLAGGED(heading, no, yes)                                                                  \
    "state,0,1," heading "\nq1,q2,q1," no "\n->q0,q1,q0," no "\nq2,q1,q0," yes "\n"
#define DECLARED "start: q0\naccept: q2\n"
#define BOTH_ASSUMED "start-assumed? final-assumed?"

static void expect_plain(const example *cases, size_t count) {
    expect_all(cx, question(cx, "0 1", FORM_DFA, ""), PLAIN, cases, count);
}

Test(table_notations, marks) {
    static const example cases[] = {
        {LABELLED("q0 <- start", "q2 ← final"), ""},
        {LABELLED("⮕ q0", "✳q2"), ""},
        {LABELLED("~>q0", "$\\circledast q2$"), ""},
        {LABELLED("-q0", "+q2"), BOTH_ASSUMED},
        {LABELLED("q0-", "q2+"), BOTH_ASSUMED},
        {LABELLED("S q0", "q2 F"), BOTH_ASSUMED},
        {LABELLED("q0<-", "q2->"), BOTH_ASSUMED},
        {LABELLED("àq0", "*q2"), "start-assumed?"},
        {LABELLED("->q0", "(q2)"), "final-assumed?"},
        {LABELLED("->q0", "\\underline{q2}"), "final-assumed?"},
        {"state,0,1\nodd,accept,odd\nstart,odd,start\naccept,odd,start", BOTH_ASSUMED},
        {"state,0,1\nq1,q2,q1\nq0,q1,q0,<- start\nq2,q1,q0,<- accept", ""},
        {"state,0,1\nq1,q2,q1\nq0,q1,q0 # start\nq2,q1,q0 // final state", BOTH_ASSUMED},
        {"state,0,1,notes\nq1,q2,q1,odd\nq0,q1,q0,start\nq2,q1,q0,accepting",
         BOTH_ASSUMED " column-ignored?"},
        {"state,0,1\nq1,q2,q1\n->,q0,q1,q0\n*,q2,q1,q0", ""},
        {"state\t0\t1\n\tq1\tq2\tq1\n->\tq0\tq1\tq0\n*\tq2\tq1\tq0", ""},
        {"state,0,1\n1,>=2,1\n->0,1,0\n*>=2,1,0", ""},
        {"state,0,1\nend 0,end 00,end 0\n->s,end 0,s\n*end 00,end 0,s", ""},
        {"1,0,state\nq1,q2,q1\nq0,q1,->q0\nq0,q1,*q2", ""},
        {"state: 0, 1\nq1: q2, q1\n->q0: q1, q0\n*q2: q1, q0", ""},
    };
    expect_plain(cases, COUNT_OF(cases));
}

Test(table_notations, signs_in_names_are_no_marks_beside_real_ones) {
    static const example cases[] = {
        {"state,0,1\n+1,-1,+1\n->0,+1,0\n*-1,+1,0", ""},
        {"state,0,1\naccept,(q2),accept\n->q0+,accept,q0+\n*(q2),accept,q0+", ""},
        {"state,0,1\n1,-1,1\n0,1,0\n*-1,1,0\nstart: 0", ""},
    };
    expect_plain(cases, COUNT_OF(cases));
    static const example without_finals[] = {
        {"state,0\n->{q0},{q1}\n{q1},∅\n∅,∅", "no-final?"},
        {"state,0\n->q0,{q0,q1}\n{q0,q1},{q1}\n{q1},q0", "no-final?"},
        {"state,0\n->1,+1\n+1,2\n2,1", "no-final?"},
    };
    expect_all(cx, question(cx, "0", FORM_DFA, ""), "state,0\n->a,b\nb,c\nc,a", without_finals,
               COUNT_OF(without_finals));
}

Test(table_notations, columns_of_marks) {
    static const example cases[] = {
        {FLAGGED("final", "x", "✓"), ""},
        {FLAGGED("final", "×", "○"), ""},
        {FLAGGED("final", "", "x"), ""},
        {FLAGGED("final", "NF", "F"), ""},
        {FLAGGED("final", "F", "TRUE"), ""},
        {FLAGGED("final", "F", "Y"), ""},
        {FLAGGED("final", "N", "S"), ""},
        {"state,0,1,final\nq1,q2,q1,N\nq0,q1,q0,S\nq2,q1,q0,F", ""},
        {"state,0,1,start/final\nq1,q2,q1,N\nq0,q1,q0,S\nq2,q1,q0,F", ""},
        {FLAGGED("Accept/Reject", "R", "A"), ""},
        {FLAGGED("Final or not", "no", "yes"), ""},
        {FLAGGED("output", "reject", "accept"), ""},
        {"state,0,1,start,final\nq1,q2,q1,q0,q2\nq0,q1,q0\nq2,q1,q0", ""},
    };
    expect_plain(cases, COUNT_OF(cases));
}

Test(table_notations, what_stands_around_a_table) {
    static const example cases[] = {
        {PLAIN "\n* = final state\n-> = start state", ""},
        {PLAIN "(* denotes an accepting state)", ""},
        {"state 0 1\nq1 q2 q1\n->q0 q1 q0\n*q2 q1 q0\n-> means start", ""},
        {"state,0,1,,\nq1,q2,q1,,\n->q0,q1,q0,,-> means start\n*q2,q1,q0,,* means final", ""},
        {"- Start: q0\n• Accept: q2\n" UNMARKED, ""},
        {"1. Q = {q0,q1,q2}\n" UNMARKED "4. q0 is the start state\n(e) F = {q2}", ""},
        {"Start state:\nq0\nFinal states:\nq2\n" UNMARKED, ""},
        {LABELLED("->q0", "q2") "Accepting states\nq2", ""},
        {"state,0,1,,Start:,q0\nq1,q2,q1,,Final states,q2\nq0,q1,q0\nq2,q1,q0", ""},
        {"S = q0\nA = {q2}\n" UNMARKED, BOTH_ASSUMED " row-ignored? row-ignored?"},
        {PLAIN "->,start state\n*,final state", ""},
        {PLAIN "Non-final states: q0, q1\nTrap state: none", ""},
        {UNMARKED "q0 is the start state and q2 is the final state", ""},
        {UNMARKED "q0: start state\nq2 - final", ""},
        {LABELLED("->q0", "*q2") "q2 - final", ""},
        {"state 0 1\nq1 q2 q1\n->q0 q1 q0\n*q2 q1 q0\nTrace: q0 -> q1 -> q2", "row-ignored?"},
        {PLAIN "Note: -> marks the start state and * marks the final state", ""},
        {PLAIN "Note: + marks the final state", "row-ignored?"},
        {PLAIN "Note: * marks the start state", "row-ignored?"},
        {"Hello\n,0,1\nT,F,T\n->S,T,S\n*F,T,S", "title-ignored"},
        {"\\begin{tabular}{c|cc}\nstate & 0 & 1 \\\\\nq1 & q2 & q1 \\\\\n->q0 & q1 & q0 \\\\\n*q2 "
         "& q1 & q0\n\\end{tabular}\n# bye",
         ""},
        {"Q ->p r *v\n0 r v r\n1 p r p", ""},
        {"HW3 Q1\n" PLAIN, "title-ignored"},
        {HEADED("State (akhir: q1),0,1"), "row-ignored?"},
        {FLAGGED("final", "no", "yes (q1 juga)"), "row-ignored?"},
        {PLAIN "q1 is also a final state", "conflicting-marks?"},
        {"Akhir: Q1\n" PLAIN, "row-ignored?"},
        {"Let M = (Q, Σ, δ, q0, F) where\nF = {q2}\nstate,0,1\nq0,q1,q0\nq1,q2,q1\nq2,q1,q0",
         "title-ignored"},
        {"state,0,1\nq1,q2,q1,,odd\n->q0,q1,q0\n*q2,q1,q0", "column-ignored?"},
        {"A = {q1}\n" PLAIN, "row-ignored? row-ignored?"},
    };
    expect_plain(cases, COUNT_OF(cases));
}

Test(table_notations, spaces_and_tabs) {
    static const example cases[] = {
        {"Example, Ada\nδ   ->p    q   *r\na   p,q    -   -\nb   p      r   -\nε   -      -   p,p",
         "title-ignored"},
        {"start\tfinal\t\ta\tb\tε\nx\t\tp\tp q\tp\n\t\tq\t\tr\n\tx\tr\t\t\tp", ""},
        {"state a b ε\n(start) p {p,q} p -\nq - r -\n(final) r - - p", ""},
    };
    expect_all(cx, question(cx, "a b", FORM_ENFA, ""),
               "state,a,b,eps\n->p,p q,p,-\nq,-,r,-\n*r,-,-,p", cases, COUNT_OF(cases));
    static const example shifted[] = {{"start\tfinal\t\ta\tb\nno\tno\tp\t\tq\nyes\tyes\tq\tp", ""}};
    expect_all(cx, question(cx, "a b", FORM_DFA, ""), "state,a,b\np,-,q\n->*q,p,-", shifted, 1);
}

Test(table_notations, the_symbol_f_without_an_alphabet) {
    static const example symbol[] = {{"state,T,F\n->s,s,t\nt,t,s\nfinal: t", ""}};
    expect_all(cx, (read_hints){0}, "state,T,F\n->a,a,b\n*b,b,a", symbol, 1);
    static const example flags[] = {{"state,T,F\n->0,1,0\n1,0,1", "final-assumed?"}};
    expect_all(cx, (read_hints){0}, "state,T\n->a,b\n*b,a", flags, 1);
    static const example moore[] = {{"state,T,F,output\n->0,0,1,x\n1,1,0,y", ""}};
    expect_all(cx, (read_hints){0}, "state,T,F,output\n->a,a,b,x\nb,b,a,y", moore, 1);
}

Test(table_notations, states_named_like_marks_and_lines_of_a_textbook) {
    static const example cases[] = {
        {"state,A,->S,*F\n0,A,A,A\n1,F,S,S", ""},
        {"δ: Q × Σ → Q\nδ 0 1\nq1 q2 q1\n->q0 q1 q0\n*q2 q1 q0", ""},
        {HEADED("δ: Q×Σ→Q,0,1"), "title-ignored"},
    };
    expect_all(cx, question(cx, "0 1", FORM_DFA, ""), "state,0,1\n->S,A,S\nA,A,F\n*F,A,S", cases,
               1);
    expect_plain(cases + 1, 2);
    static const example moves[] = {
        {DECLARED "δ: Q × Σ → P(Q)\nδ(q0,0) = q2\nδ(q2,1) = q0", ""},
        {DECLARED "Δ = {(q0,0,q2), (q2,1,q0)}", ""},
        {DECLARED "1. q0, 0 -> q2\n2) q2 -1-> q0", ""},
        {"الحالة،0،1\n->q0،q2،-\n*q2،-،q0", "title-ignored"},
        {"L = (0|1)*01\n" DECLARED "q0 0 q2\nq2 1 q0", "title-ignored"},
        {"L = (0|1)*01\nfinal: q2\nq0 0 q2\nq2 1 q0", "start-assumed? title-ignored"},
        {"L = (0|1)*01\n" DECLARED "δ(q0,0) = q2\nδ(q2,1) = q0", "title-ignored"},
    };
    const read_hints hints = question(cx, "0 1", FORM_ANY, "");
    expect_all(cx, hints, "state,0,1\n->q0,q2,-\n*q2,-,q0", moves, COUNT_OF(moves));
    reading read;
    const bytes broken = slice_of("L = (0|1)*01\n" DECLARED "δ(q0,0) = q2\nδ(q2 = q0");
    cr_expect_eq(read_machine(cx, broken, &hints, &read), OUTCOME_REFUSED);
    const bytes mistyped = slice_of("L = (0|1)*01\n   0  1\nq0 q1 q0\nq1 q1 q7\nq2* q1 q2");
    cr_expect_eq(read_machine(cx, mistyped, &hints, &read), OUTCOME_REFUSED);
}

Test(table_notations, headings) {
    static const example cases[] = {
        {HEADED("Present State,Next State for Input 0,Next State of Input 1"), ""},
        {HEADED("state,input0,input1"), ""},
        {HEADED("state,next_state_0,next_state_1"), ""},
        {HEADED("state,δ0,1 →"), ""},
        {HEADED("state,O,l"), "symbol-case?"},
        {"0,1\n0,1,0\n1,2,1\n*2,1,0", "start-assumed?"},
    };
    expect_plain(cases, COUNT_OF(cases));
}

#define EDGES(to_q2, from_q2, other)                                                               \
    "->q0,0,q1," other "\nq0,1,q0," other "\nq1,0,q2," to_q2 "\nq1,1,q1," other                    \
    "\nq2,0,q1," from_q2 "\nq2,1,q0," from_q2

Test(table_notations, lists_of_moves) {
    static const example cases[] = {
        {"from,symbol,to,final\n" EDGES("no", "yes", "no"), ""},
        {"from,symbol,to,final\n" EDGES("yes", "no", "no"), "final-assumed?"},
        {"from,symbol,to,type\n" EDGES("", "final", ""), ""},
        {"q0 q1 0\nq0 q0 1\nq1 q2 0\nq1 q1 1\nq2 q1 0\nq2 q0 1\nq2",
         "row-ignored? final-assumed? start-assumed?"},
        {DECLARED "δ = {(q0,0,q1), (q0,1,q0), (q1,0,q2), (q1,1,q1), (q2,0,q1), (q2,1,q0)}", ""},
        {DECLARED "(q0,q1,0), (q0,q0,1)\n(q1,q2,0), (q1,q1,1)\n(q2,q1,0), (q2,q0,1)", ""},
        {DECLARED "(q0,0)->q1, (q0,1)->q0\n(q1,0)=q2, (q1,1)=q1\nδ(q2,0)=q1; δ(q2,1)=q0.", ""},
        {DECLARED "q0 + 0 -> q1\nq0 -> 1 -> q0\nq1: 0 -> q2, 1 -> q1\nq2: {0: q1, 1: q0}", ""},
        {"final: q2\nstart: q0\nq0 -> normal on 0\nq0 -> q0 on 1\nnormal -> q2 on 0\n"
         "normal -> normal on 1\nq2 -> normal on 0\nq2 -> q0 on 1",
         ""},
        {"q1: 0->q2, 1->q1\n->q0: 0->q1, 1->q0\n*q2: 0->q1, 1->q0", ""},
    };
    expect_plain(cases, COUNT_OF(cases));
}

Test(table_notations, arrows_and_equations) {
    static const example cases[] = {
        {"Answer:\nstart,q0\naccept,q2\n(q0, 0) -> q1\n(q0, 1) -> q0\n(q1, 0) -> q2\n(q1, 1) -> "
         "q1\n"
         "(q2, 0) -> q1\n(q2, 1) -> q0",
         ""},
        {"Hello, all\ninitial,start\naccept,v\nr -0-> v\nr -1-> r\nstart -0-> r\nstart -1-> start\n"
         "v -0-> r\nv -1-> start",
         "title-ignored"},
        {DECLARED "q0 -0-> q1, q0 -1-> q0\nq1 -0-> q2; q1 -1-> q1\nq2 -0-> q1\nq2 -1-> q0", ""},
        {DECLARED "q0 --1--> q0 --0--> q1 --0--> q2 --1--> q0\nq1 -1-> q1\nq2 -0-> q1", ""},
        {DECLARED "q0 –0→ q1\nq0 —1—> q0\nq1 ──0──> q2\nq1 ---1---> q1\nq2 =0=> q1\nq2 -[1]-> q0",
         ""},
        {DECLARED "δ(q0,0) = δ(q1,1) = δ(q2,0) = q1\nδ(q0,1)= δ(q2,1)= q0\nδ(q1,0) = q2", ""},
        {"* Start: q0\n* F = {q2}\n1. δ(q0,0) = q1\n(2) δ(q0,1) = q0\n* δ(q1,0) = q2\n"
         "- δ(q1,1) = q1\n- q2 -0-> q1\n- q2 -1-> q0",
         ""},
        {"- **Start:** `q0`\n- **Final:** `q2`\n- `δ(q0, 0) = q1`\n- `δ(q0, 1) = q0`\n"
         "- `δ(q1, 0) = q2`\n- `δ(q1, 1) = q1`\n- `δ(q2, 0) = q1`\n- `δ(q2, 1) = q0`",
         ""},
        {DECLARED
         "From q0 on 0 go to q1\nFrom q0 on 1 go to q0\nState q1:\non 0 go to q2\non 1 go to q1\n"
         "q2 on 0 goes to q1\nq2 on 1 goes to q0",
         ""},
        {"\\begin{align*}\nq_0 &= q0 \\\\\nF &= \\{q2\\} \\\\\n\\delta(q0,0) &= q1 \\\\ "
         "\\delta(q0,1) &= q0 \\\\\n"
         "\\delta(q1,0) &= q2 \\\\ \\delta(q1,1) &= q1 \\\\\n\\delta(q2,0) &= q1 \\\\ "
         "\\delta(q2,1) &= q0\n\\end{align*}",
         ""},
        {DECLARED "q0: on 0 -> q1, on 1 -> q0\nq1: on 0 -> q2, on 1 -> q1\nq2: 0 -> q1, 1 -> q0",
         ""},
        {DECLARED "δ(q0,0) = q1 (one zero)\nδ(q0,1) = q0\nδ(q1,0) = q2\nδ(q1,1) = q1\n"
                  "δ(q2,0) = q1\nδ(q2,1) = q0",
         "state-assumed?"},
    };
    expect_plain(cases, COUNT_OF(cases));
}

#define BARRED(margin, start, final)                                                               \
    margin "| state | 0 | 1 |\n" margin "|---|---|---|\n" margin "| q1 | q2 | q1 |\n" margin       \
           "| " start " | q1 | q0 |\n" margin "| " final " | q1 | q0 |\n"
#define MARKDOWN BARRED("", "→q0", "*q2")

Test(table_notations, what_surrounds_a_table_adds_no_state) {
    static const example cases[] = {
        {BARRED("> ", "→q0", "*q2"), ""},
        {"* **Start:** `q0`\n* **F** = `{q2}`\n\n" BARRED("", "q0", "q2"), ""},
        {MARKDOWN "\nReasoning\n\n*(q2 has just read a zero)*", "row-ignored?"},
        {MARKDOWN "\nIts language is (0|1)*0.", ""},
        {MARKDOWN "\n```\nq0 | q1\n |   |\n```", "row-ignored?"},
        {MARKDOWN "\n| Word | Result |\n|---|---|\n| 00 | accept |\n| 1 | reject |", ""},
        {"| State | Meaning |\n|---|---|\n| q0 | fresh |\n| q1 | odd |\n\n" MARKDOWN,
         "row-ignored? row-ignored?"},
        {PLAIN "\nString,Accepted?\n00,yes", ""},
        {PLAIN "q1 waits for another zero", "row-ignored?"},
        {"|δ\t|0\t|1\t|\n________\n|q1\t|q2\t|q1\t|\n|->q0\t|q1\t|q0\t|\n|*q2\t|q1\t|q0\t|", ""},
        {",,0,1\nStates,q1,q2,q1\n,->q0,q1,q0\n,*q2,q1,q0", ""},
        {"state,0,1\nodd,test,odd\n->word,odd,word\n*test,odd,word", ""},
    };
    expect_plain(cases, COUNT_OF(cases));
    static const example wordy[] = {{"state,0\n->s,\"{s, saw the end}\"\n*saw the end", ""}};
    expect_all(cx, question(cx, "0", FORM_NFA, ""), "state,0\n->s,s t\n*t,-", wordy, 1);
}

Test(table_notations, remarks_and_decimals_in_cells) {
    static const example cases[] = {
        {FLAGGED("final", "✖ no", "✓ Yes"), ""},
        {FLAGGED("final", "no", "yes (holds p3)"), ""},
        {"state,0,1,notes\nq1,q2,q1,odd\nq0,q1,q0,fresh (start)\nq2,q1,q0,Final: even",
         BOTH_ASSUMED " column-ignored? column-ignored? column-ignored?"},
        {UNMARKED "start: q0\nfinal: q2 (after two zeros)", "state-assumed?"},
        {LABELLED("q0 ->", "q2 *"), "start-assumed?"},
        {"state,0,1\n1,2.0,1.0\n->0,1.0,0.0\n*2,1.0,0.0", "state-assumed?"},
        {DECLARED
         "δ(q0,0) = {p,q} = q1\nδ(q0,1) = q0 = {p}\nq1: 0 -> q2, 1 -> q1\nq2: 0 -> q1, 1 -> q0",
         "state-assumed?"},
        {HEADED("Estado,Entrada 0,Entrada 1"), ""},
        {HEADED("state,on 0,on anything else"), ""},
    };
    expect_plain(cases, COUNT_OF(cases));
}

#define WITH_EPSILON(heading, set, none)                                                           \
    "state,a,b," heading "\n->p," set ",p," none "\nq," none ",r," none "\n*r," none "," none ",p"

Test(table_notations, sets_and_epsilon) {
    static const example cases[] = {
        {WITH_EPSILON("ε (epsilon)", "p q", ""), ""},
        {WITH_EPSILON("epsilon transition", "p q", ""), ""},
        {WITH_EPSILON("Ε", "p q", ""), ""},
        {WITH_EPSILON("\xA6\xC5", "p q", "\xA6\xB5"), "encoding-assumed?"},
        {WITH_EPSILON("\x83\xC9", "p q", "\x83\xD3"), "encoding-assumed?"},
        {WITH_EPSILON("lamda", "p q", ""), "epsilon-assumed?"},
        {WITH_EPSILON("no input", "p q", ""), "epsilon-assumed?"},
        {WITH_EPSILON("ε", "\"['p', 'q']\"", "[]"), ""},
        {WITH_EPSILON("ε", "p q", "ε"), "state-assumed?"},
        {WITH_EPSILON("ε", "p q", "-1"), "state-assumed?"},
        {"from,symbol,to\n->p,a+b,p\np,a,q\nq,b,*r\nr,-,p", "epsilon-assumed?"},
    };
    expect_all(cx, question(cx, "a b", FORM_ENFA, ""), WITH_EPSILON("eps", "{p,q}", "-"), cases,
               COUNT_OF(cases));
}

#define MEALY(to_b_x, to_a_y, to_b_y) "state,0,1\n->A," to_b_x "," to_a_y "\nB," to_a_y "," to_b_y

Test(table_notations, mealy_machines) {
    static const example cases[] = {
        {MEALY("x/B", "y/A", "y/B"), ""},
        {MEALY("B-x", "A\\y", "B[y]"), ""},
        {MEALY("{B,x}", "{A,y}", "{B,y}"), ""},
        {MEALY("B/z=x", "A/'y'", "B/y"), "output-case?"},
        {"PS,x=0,,x=1,\n,NS,z,NS,z\n->A,B,x,A,y\nB,A,y,B,y", ""},
        {"->A -0|x-> B\nA -1|y-> A\nB -0|y-> A\nB -1|y-> B", ""},
        {"start: A\nA -0,x-> B\nA -1,y-> A\nB -0,y-> A\nB -1,y-> B", ""},
        {"state,0,1\n->x,y/x,x/y\ny,x/y,y/y", "output-assumed?"},
        {"state,0,1\n->A,B,A\nB,A,B\nλ(A,0) = x, λ(A,1) = y\nλ(B,0) = y\nλ(B,1) = y", ""},
        {"start: A\nδ(A,0)=B\nω(A,0)=x\nδ(A,1)=A\nω(A,1)=y\nB: 0 -> A, 1 -> B\nω(B,0)=y; ω(B,1)=y",
         ""},
        {"PS,0,1,0,1\n->A,B,A,x,y\nB,A,B,y,y", ""},
        {"PS,0,0,1,1\n->A,B,x,A,y\nB,A,y,B,y", ""},
        {"start: A\nδ(A,0)=B, λ(A,0)=x\nδ(A,1)=A, λ(A,1)=y\nδ(B,0)=A, λ(B,0)=y\nδ(B,1)=B, λ(B,1)=y",
         "output-case?"},
    };
    expect_all(cx, question(cx, "0 1", FORM_MEALY, "x y"), MEALY("B/x", "A/y", "B/y"), cases,
               COUNT_OF(cases));
}

Test(table_notations, moore_machines) {
    static const example cases[] = {
        {"state,0,1,State output\n->A,B,A,x\nB,A,B,y", ""},
        {"state,0,1\n->A,B,A\nB,A,B\nλ(A)=x, λ(B)=y", ""},
        {"start: A\nA: 0 -> B, 1 -> A\nB: 0 -> A, 1 -> B\noutput(B) = y\noutput(A) = x", ""},
        {"state,0,1\n->A/x,B,A\nB/y,A,B\nλ(A)=x, λ(B)=x", "conflicting-marks?"},
        {"state,0,1\n->A/x,B,A\nB/y,A,B\noutput(01) = xyy", "row-ignored?"},
        {"state,0,1,value\n->A,B,A,x\nB,A,B,y", ""},
        {"state,0,1\n->A-x,B,A\nB=y,A,B", ""},
        {"state,0,1\n->A (out=x),B,A\nB (out=y),A,B", "output-case?"},
        {"state,0,1,output\n->A,B/y,A/x,x\nB,A/x,B/y,y", ""},
    };
    expect_all(cx, question(cx, "0 1", FORM_MOORE, "x y"), "state,0,1,output\n->A,B,A,x\nB,A,B,y",
               cases, COUNT_OF(cases));
}

Test(table_notations, what_may_be_misread_is_noted) {
    static const example cases[] = {
        {"state,a,b,ε\n->p,p,q,p,\nq,,r,\n*r,,,p", "cells-assumed?"},
        {"state,a,b,\n->p,p,q,\n*q,,p,", ""},
        {"state,a,b\n->p,p,q,\n*q,q,p,", ""},
        {"state,a,b,free\n->p,p,q,q\n*q,q,p,-", "symbol-assumed?"},
        {"state,a\n->0,>1\n*>1,>1", "start-assumed?"},
        {"state,a,type\np,q,S\nq,r,I\nr,r,F", "start-assumed?"},
        {"state,a\n->s,final 0\nfinal 0,s", "label-assumed?"},
        {"state,a,b\n->p,p,q\n*q,q,p\nAkhir,p,q", "state-assumed?"},
        {"state,a,b\n->p,p,q\n*q,q,p\nF,p,q", "state-assumed?"},
        {"state,a,b\n->p,p,q\n*q,q,p\nr,p,q", ""},
        {"->p -a-> *q\nq -a-> q\n{p,q} -b-> p", "state-assumed?"},
        {"state,a,b\n->p,\"{p,q}\",p\n\"*{p,q}\",p,p\n\"{q,r}\",p,p", ""},
        {"state,a,b\n->p,-,q\n*q,q,p\n(a dash is a self-loop)", "row-ignored?"},
        {"state,a,b\n->p,p,q\n*q,q,p\n(it has a self-loop)", ""},
        {"state,a,b\n->p,-,q\n*q,q,p\nMissing moves go to a dead state", ""},
        {"from,symbol,to\n->p,ab,*q", "symbol-assumed?"},
        {"from,symbol,to\n->p,a,*q\nq,X,p", "symbol-assumed?"},
        {"from,symbol,to,final\n->p,a,q,no\np,b,q,yes\nq,a,p,no", "conflicting-marks?"},
    };
    const read_hints hints = question(cx, "a b", FORM_ENFA, "");
    reading read;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        REQUIRE_OK(read_machine(cx, slice_of(cases[i].written), &hints, &read));
        cr_expect_str_eq(codes_of(cx, &read.notes), cases[i].notes, "%s", cases[i].written);
    }
    const read_hints mealy = question(cx, "0 1", FORM_MEALY, "x y");
    REQUIRE_OK(read_machine(cx, slice_of(MEALY("B/x", "A/why", "B/y")), &mealy, &read));
    cr_expect_str_eq(codes_of(cx, &read.notes), "output-assumed?");
}

Test(table_notations, refusals_give_the_place_and_the_remedy) {
    static const struct {
        const char *written;
        place at;
        const char *says;
    } cases[] = {
        {LABELLED("->q0", "&q2"), {2, 2}, "but \"&q2\" has; start that row with the name alone"},
        {"state,0,1\nq1;q2;q1\n->q0,q1,q0\n*q2,q1,q0", {3, 2}, "but \"q1;q2;q1\" has"},
        {"state,0,1\n->q0,q1,0\n*q1,q1,q0", {2, 3}, "\"0\" has no row"},
        {FLAGGED("final", "no", "maybe"), {4, 4}, "write yes or no"},
        {PLAIN ",0,1\n->A,A,A", {5, 1}, "a second table"},
        {"état;0;1\n#NOM ?;q1;q1\n*q1;q1;q1", {2, 1}, "took this cell for a formula"},
        {"\nsee the photo", {2, 0}, "write a header such as state,0,1"},
    };
    const read_hints hints = question(cx, "0 1", FORM_DFA, "");
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        reading read;
        cr_assert_eq(read_machine(cx, slice_of(cases[i].written), &hints, &read), OUTCOME_REFUSED,
                     "%s", cases[i].written);
        const trouble *told = &cx->trouble;
        cr_expect(told->at.line == cases[i].at.line && told->at.column == cases[i].at.column &&
                      strstr(told->message, cases[i].says) != NULL,
                  "%s%s", place_prefix_of(told->at).text, told->message);
    }
}

Test(table_notations, long_lines_and_many_cells_count_as_steps) {
    cx->limits.steps = 1000;
    text rows = text_start(cx);
    for (int i = 0; i < FREE_SIZE; i++) {
        text_add(&rows, "a;b\n");
    }
    const char *const files[] = {rows.data, format_string(cx, "%0*d", FREE_SIZE + 1, 0)};
    const read_hints hints = question(cx, "0 1", FORM_REGEX, "");
    reading read;
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        cr_expect_eq(read_machine(cx, slice_of(files[i]), &hints, &read), OUTCOME_OVER_LIMIT);
        cr_expect(strstr(cx->trouble.message, "--max-steps") != NULL, "%s", cx->trouble.message);
    }
    REQUIRE_OK(read_machine(cx, slice_of("# small\n" PLAIN), &hints, &read));
}
