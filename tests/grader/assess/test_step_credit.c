/* One mistake costs once, and what is free earns nothing: the rules, one example each. */
#include <string.h>

#include "tests/grader/assess/exercise.h"

TestSuite(step_credit, .init = exercise_begin, .fini = exercise_end);

/* Counts a's up to four. Each round splits off one state; the states t and u are equivalent. */
static const char counter[] = "state,a,b\n->p,q,p\nq,r,q\nr,s,r\ns,t,s\n*t,u,u\n*u,t,t\n";
/* The length modulo 2, in eight states, with an unreachable one. */
static const char ring[] =
    "state,a\n->*c0,c1\nc1,c2\n*c2,c3\nc3,c4\n*c4,c5\nc5,c6\n*c6,c7\nc7,c0\nfar,c0\n";

static result expect_score(const problem *question, const char *answer, result_status status,
                           double score) {
    const result verdict = exercise_expect(question, answer, status);
    cr_expect_eq(verdict.score, score, "%g for\n%s", verdict.score, answer);
    return verdict;
}

Test(step_credit, a_trace_is_judged_from_its_own_last_state) {
    problem draft = exercise_draft("trace", counter);
    draft.word = "ababab";
    const problem question = exercise_ready(draft);
    const result carried = expect_score(&question, "p,r,r,s,s,t,u", STATUS_INCORRECT, 80);
    cr_expect_eq(exercise_note(&carried, "wrong-step")->at.column, 2);
    cr_expect_not_null(strstr(exercise_note(&carried, "carried-step")->message, "5 later steps"));
    expect_score(&question, "p,r,r,p,p,q,q", STATUS_INCORRECT, 60);
}

Test(step_credit, closures_pay_only_for_following_moves_and_a_habit_costs_once) {
    const problem question = exercise_ready(
        exercise_draft("closure", "state,a,ε\n->p,p,q\nq,-,r\nr,-,s\n*s,s,-\nt,t,-\nu,u,-\n"));
    expect_score(&question, "p,{p}\nq,{q}\nr,{r}\ns,{s}\nt,{t,u}\nu,{u}\n", STATUS_INCORRECT, 0);
    const char *const habits[] = {"p,{q,r,s}\nq,{r,s}\nr,{s}\ns,{}\nt,{}\nu,{}\n",
                                  "p,{p,q}\nq,{q,r}\nr,{r,s}\ns,{s}\nt,{t}\nu,{u}\n"};
    for (size_t i = 0; i < COUNT_OF(habits); i++) {
        const result verdict = expect_score(&question, habits[i], STATUS_INCORRECT, 70);
        exercise_note(&verdict, "systematic-mistake");
    }
    const result short_of_rows = exercise_grade(&question, "q,{q,r,s}\nr,{r,s}\n");
    cr_expect_null(note_find(&short_of_rows.notes, "systematic-mistake"));
}

Test(step_credit, one_split_at_a_time_is_right_or_flagged) {
    problem draft =
        exercise_draft("partition", "state,a,b\n->p,r,p\nq,p,q\n*r,s,r\n*s,p,q\nw,q,w\n");
    const char one_by_one[] = "{p,q,w} {r,s}\n{p,q,w} {r} {s}\n{p} {q,w} {r} {s}\n"
                              "{p} {q} {w} {r} {s}\n";
    const problem exact = exercise_ready(draft);
    const result doubted = exercise_expect(&exact, one_by_one, STATUS_INCORRECT);
    cr_expect(doubted.needs_review && doubted.score >= 70);
    draft.stepwise_rounds = true;
    const problem stepwise = exercise_ready(draft);
    exercise_expect(&stepwise, one_by_one, STATUS_CORRECT);
    /* It ends right, but nothing tells q from w before p is split off. */
    EXPECT_ALL(stepwise, STATUS_INCORRECT, "{p,q,w} {r,s}\n{p,q} {w} {r,s}\n{p} {q} {w} {r} {s}\n",
               "{p,q,w} {r,s}\n{p,q,w} {r} {s}\n");
}

Test(step_credit, minimize_pays_for_the_states_removed) {
    problem draft = exercise_draft("minimize", ring);
    const problem question = exercise_ready(draft);
    const char pruned[] = "state,a\n->*c0,c1\nc1,c2\n*c2,c3\nc3,c4\n*c4,c5\nc5,c6\n*c6,c7\nc7,c0\n";
    const char four[] = "state,a\n->*p,q\nq,r\n*r,s\ns,p\n";
    expect_score(&question, ring, STATUS_WRONG_FORM, 0);
    expect_score(&question, pruned, STATUS_WRONG_FORM, 10);
    expect_score(&question, four, STATUS_WRONG_FORM, 66.5);
    expect_score(&question, "state,a\n->*p,q\nq,r\n*r,q\n", STATUS_WRONG_FORM, 83.5);
    expect_score(&question, "state,a\n->*p,q\nq,p\nfar,p\n", STATUS_WRONG_FORM, 83.5);
    /* A slip on top must not earn more. */
    const char spoilt[] = "state,a\n->*c0,c1\nc1,c2\n*c2,c3\nc3,c4\n*c4,c5\nc5,c6\n*c6,c7\nc7,c1\n";
    cr_expect_lt(exercise_expect(&question, spoilt, STATUS_INCORRECT).score, 10);
    draft.credit.wrong_form = 0.25;
    const problem strict = exercise_ready(draft);
    expect_score(&strict, four, STATUS_WRONG_FORM, 25);
    expect_score(&strict, pruned, STATUS_WRONG_FORM, 0);
}

Test(step_credit, minimize_pays_for_the_rounds_before_an_early_stop) {
    const problem question = exercise_ready(exercise_draft("minimize", counter));
    /* The merged state may take its moves from either member. */
    const char *const early[] = {"state,a,b\n->x,r,x\nr,s,r\ns,t,s\n*t,t,t\n",
                                 "state,a,b\n->x,x,x\nr,s,r\ns,t,s\n*t,t,t\n"};
    for (size_t i = 0; i < COUNT_OF(early); i++) {
        const result verdict = exercise_expect(&question, early[i], STATUS_INCORRECT);
        exercise_note(&verdict, "stopped-early");
        cr_expect_geq(verdict.score, 70, "%g for\n%s", verdict.score, early[i]);
    }
    expect_score(&question, "state,a,b\n->x,t,x\n*t,t,t\n", STATUS_INCORRECT, 0);
    const result slipped =
        exercise_expect(&question, "state,a,b\n->x,r,t\nr,s,r\ns,t,s\n*t,t,t\n", STATUS_INCORRECT);
    cr_expect_null(note_find(&slipped.notes, "stopped-early"));
}

Test(step_credit, one_wrong_merge_costs_one_edit_however_many_moves_it_turns) {
    /* The answer merges t, which six moves enter, into q. */
    const problem question = exercise_ready(exercise_draft(
        "minimize", "state,a,b,c\n->o,p,s,t\np,q,q,t\nq,r,r,t\n*r,p,p,t\ns,t,t,s\nt,u,u,s\n"
                    "u,v,w,s\n*v,s,s,s\n*w,s,s,s\n"));
    const result verdict = expect_score(
        &question,
        "state,a,b,c\n->o,p,s,q\np,q,q,q\nq,r,r,q\n*r,p,p,q\ns,q,q,s\nu,v,v,s\n*v,s,s,s\n",
        STATUS_INCORRECT, 85);
    cr_expect_gt(verdict.repair_edits, 3);
}

Test(step_credit, a_mealy_machine_may_stop_early_too) {
    const problem question = exercise_ready(
        exercise_draft("minimize", "state,a\n->p,q/0\nq,r/0\nr,s/0\ns,t/1\nt,u/0\nu,v/0\nv,s/0\n"));
    const result verdict =
        exercise_expect(&question, "state,a\n->x,r/0\nr,s/0\ns,x/1\n", STATUS_INCORRECT);
    exercise_note(&verdict, "stopped-early");
    cr_expect_geq(verdict.score, 70);
}
