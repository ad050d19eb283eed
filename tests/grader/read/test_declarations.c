/* Lines that say which states start and which accept, and signs that only look like marks. */
#include "tests/grader/read/examples.h"

static context shared;
static context *const cx = &shared;

static void set_up(void) {
    context_init(cx, &answer_limits);
}

static void tear_down(void) {
    context_release(cx);
}

TestSuite(declarations, .init = set_up, .fini = tear_down);

#define ROWS(p, q, r) "state,a,b\n" q "q1,q2,q1\n" p "q0,q1,q0\n" r "q2,q1,q0\n"
#define STARTED ROWS("->", "", "")
#define LISTED(p, q, r) q ": a -> q2, b -> q1\n" p ": a -> q1, b -> q0\n" r ": a -> q1, b -> q0\n"

Test(declarations, a_list_ends_where_another_clause_begins) {
    static const example cases[] = {
        {STARTED "Accept: q2; Reject: q0, q1", ""},
        {STARTED "Accept:q2,Reject:q0,q1", ""},
        {STARTED "Accept: q2\nReject: q0, q1", ""},
        {STARTED "Final: q2, Non-final: q0, q1", ""},
        {STARTED "Non-accepting: q0, q1\nAccepting: q2", ""},
        {STARTED "Final: q2, Dead: none", ""},
        {STARTED "Final: q2 (q1 is not)", "row-ignored?"},
        {STARTED "Final: q2\nAccepted: aa, baa", ""},
        {"Initial state q0, final state q2\n" ROWS("", "", ""), ""},
        {"q0 = initial state\nq2 = final state\n" ROWS("", "", ""), ""},
        {"État initial : q0\nÉtats finaux : q2\n" ROWS("", "", ""), ""},
        {STARTED "q0 is not final\nq2 is final", ""},
        {STARTED "Final: q2, Lainnya: q0, q1", "row-ignored?"},
        {ROWS("", "", "") "Final: q2; q0 is the start state", ""},
        {ROWS("", "", "") "Final: q2, start q0", "row-ignored?"},
        {ROWS("", "", "") "Final state: q2, q0 initial", "row-ignored?"},
        {"state: a, b\naccept: q2\nq1: q2, q1\n->reject: q1, reject\nq2: q1, reject", ""},
    };
    expect_all(cx, question(cx, "a b", FORM_DFA, ""), ROWS("->", "", "*"), cases, COUNT_OF(cases));
}

Test(declarations, several_states_or_all) {
    static const example all[] = {
        {STARTED "F = Q", ""},
        {"Final states:\n- q0\n- q1\n- q2\n" STARTED, ""},
        {STARTED "All states are final.", ""},
        {STARTED "q0, q1, q2 are accepting", ""},
        {ROWS("", "", "") "Start and final state: q0\nFinal: q1, q2", ""},
        {ROWS("", "", "") "States: ->*q0, *q1, q2 (final)", "start-assumed? final-assumed?"},
        {STARTED "Final: q1, q2, ->q0", "final-assumed?"},
        {LISTED("* q0 (start)", "* q1", "* q2"), "final-assumed?"},
        {ROWS("->", "", "*") "All states are final.", "conflicting-marks?"},
    };
    expect_all(cx, question(cx, "a b", FORM_DFA, ""), ROWS("->*", "*", "*"), all, COUNT_OF(all));
}

Test(declarations, no_mark_is_dropped_in_silence_and_no_bullet_is_a_mark) {
    static const example cases[] = {
        {ROWS("", "", "") "Final: q2\nStart: q0 (final)", "conflicting-marks?"},
        {STARTED "Final: q2\nStates: q0, q1*, q2*", "conflicting-marks?"},
        {STARTED "Final: q2\nStates: ->q0, q1, q2*", ""},
        {STARTED "Final: q2\nThe start state is final too", "row-ignored?"},
        {LISTED("* q0 (start)", "* q1", "* q2 (final)"), ""},
        {LISTED("*q0* (start)", "*q1*", "*q2* (final)"), ""},
        {LISTED("→ q0 (start)", "→ q1", "→ *q2"), ""},
        {LISTED("* q0", "* q1", "* q2") "Start: q0\nFinal: q2", ""},
        {"* q0 (start)\n* q1\n* q2 (final)\n" LISTED("q0", "q1", "q2"), ""},
        {LISTED("-> q0", "q1", "* q2"), ""},
        {"state,a,b\n(q1),q2,q1\n->q0,q1,q0\n*q2,q1,q0", "label-assumed?"},
        {"|state|a|b|\n|-|-|-|\n|q1|q2|q1|\n|->**q0**|q1|q0|\n|*q2|q1|q0|", "emphasis-ignored?"},
    };
    expect_all(cx, question(cx, "a b", FORM_DFA, ""), ROWS("->", "", "*"), cases, COUNT_OF(cases));
}

Test(declarations, working_around_a_machine_is_skipped) {
    static const example cases[] = {
        {LISTED("->q0", "q1", "*q2") "L(M) = {w | w ends in aa}\nRegex: (a|b)*aa", ""},
        {"state a b\nq1 q2 q1\n->q0 q1 q0\n*q2 q1 q0\n\nq0 -> q0 -> q1 -> q2", "row-ignored?"},
        {"state a b\nq1 q2 q1\n->q0 q1 q0\n*q2 q1 q0\n\nδ(q0, aa) = δ(q1, a) = q2 ∈ F",
         "row-ignored?"},
        {"state,a,b\n->*p,p,-\n\n" ROWS("->", "", "*"), "row-ignored? row-ignored?"},
    };
    read_hints hints = question(cx, "a b", FORM_DFA, "");
    hints.has_given = true;
    expect_all(cx, hints, ROWS("->", "", "*"), cases, COUNT_OF(cases));
}
