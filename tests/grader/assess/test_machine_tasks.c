#include <string.h>

#include "tests/grader/assess/exercise.h"

TestSuite(machine_tasks, .init = exercise_begin, .fini = exercise_end);

static const char ends_in_ab[] = "state,a,b\n->p,\"p,q\",p\nq,-,r\n*r,-,-\n";
static const char ends_in_ab_dfa[] = "state,a,b\n->x,y,x\ny,y,z\n*z,y,x\n";
static const char just_ab[] = "state,a,b\n->p,q,-\nq,-,r\n*r,-,-\n";
static const char just_ab_complete[] = "state,a,b\n->p,q,d\nq,d,r\n*r,d,d\nd,d,d\n";
static const char pairs_mealy[] = "state,0,1\n->s,s/0,t/0\nt,s/0,t/1\n";

static problem design(const char *reference, machine_form form) {
    problem draft = exercise_draft("design", reference);
    draft.form = form;
    return draft;
}

static void expect_form(const problem *question, const char *answer, const char *code,
                        double score) {
    const result verdict = exercise_expect(question, answer, STATUS_WRONG_FORM);
    exercise_note(&verdict, code);
    cr_expect_eq(verdict.score, score, "%g for\n%s", verdict.score, answer);
}

Test(machine_tasks, each_form_admits_the_narrower_ones) {
    const char *const answers[] = {ends_in_ab_dfa, ends_in_ab,
                                   "state,a,b,ε\n->o,o,o,p\np,q,-,-\nq,-,r,-\n*r,-,-,-\n",
                                   "(a|b)*ab"};
    const char *const admitted[] = {[FORM_ANY] = "1111",
                                    [FORM_DFA] = "1000",
                                    [FORM_NFA] = "1100",
                                    [FORM_ENFA] = "1110",
                                    [FORM_REGEX] = "0001"};
    for (machine_form form = FORM_ANY; form <= FORM_REGEX; form++) {
        const problem question = exercise_ready(design(ends_in_ab, form));
        for (size_t i = 0; i < COUNT_OF(answers); i++) {
            exercise_expect(&question, answers[i],
                            admitted[form][i] == '1' ? STATUS_CORRECT : STATUS_WRONG_FORM);
        }
    }
}

Test(machine_tasks, a_broken_rule_is_pointed_to) {
    problem draft = design(ends_in_ab, FORM_DFA);
    draft.credit.wrong_form = 0.25;
    const problem question = exercise_ready(draft);
    const result verdict = exercise_expect(&question, ends_in_ab, STATUS_WRONG_FORM);
    const place at = exercise_note(&verdict, "not-deterministic")->at;
    cr_assert(at.line == 2 && at.column == 2 && verdict.score == 25);
}

Test(machine_tasks, a_slip_in_the_wrong_form_earns_less_than_the_wrong_form_alone) {
    const problem question = exercise_ready(design(ends_in_ab, FORM_DFA));
    const result verdict =
        exercise_expect(&question, "state,a,b\n->p,\"p,q\",p\nq,-,r\n*r,r,-\n", STATUS_INCORRECT);
    cr_assert_lt(verdict.score, 50);
}

Test(machine_tasks, a_known_mistake_keeps_its_score_unless_it_would_beat_the_right_language) {
    known_mistake mistake = {
        .machine = exercise_read("abbb").machine, .score = 60, .message = "two b too many"};
    problem draft = design(just_ab, FORM_DFA);
    draft.minimal = true;
    draft.mistakes = &mistake;
    draft.mistake_count = 1;
    const problem question = exercise_ready(draft);
    const char minimal[] = "state,a,b\n->p,q,-\nq,-,r\nr,-,s\ns,-,t\n*t,-,-\n";
    cr_assert_eq(exercise_grade(&question, minimal).score, 60);
    cr_assert_eq(
        exercise_grade(&question, format_string(&exercise_context, "%su,u,u\n", minimal)).score,
        50);
}

Test(machine_tasks, a_gap_costs_once_if_it_is_the_slip) {
    problem draft = design("ab(a|b)*", FORM_DFA);
    draft.complete = true;
    const problem question = exercise_ready(draft);
    const char gap_is_slip[] = "state,a,b\n->p,q,d\nq,d,r\n*r,r,-\nd,d,d\n";
    const char gap_and_slip[] = "state,a,b\n->p,q,-\nq,r,r\n*r,r,r\nd,d,d\n";
    cr_assert_geq(exercise_grade(&question, gap_is_slip).score, 60);
    cr_assert_lt(exercise_grade(&question, gap_and_slip).score, 50);
}

Test(machine_tasks, the_question_with_a_cell_spoilt_scores_nothing) {
    const problem subsets = exercise_ready(exercise_draft("determinize", ends_in_ab));
    cr_assert_eq(exercise_grade(&subsets, "state,a,b\n->p,\"p,q\",p\nq,-,r\n*r,r,-\n").score, 0);
    const problem merging =
        exercise_ready(exercise_draft("minimize", "state,a\n->*p,q\nq,r\nr,s\n*s,t\nt,u\nu,p\n"));
    cr_assert_eq(exercise_grade(&merging, "state,a\n->*p,q\nq,r\nr,s\n*s,t\nt,u\n*u,p\n").score, 0);
}

Test(machine_tasks, a_minimal_dfa_may_draw_its_dead_state_or_not) {
    problem draft = design(just_ab, FORM_DFA);
    draft.max_states = 3;
    const problem small = exercise_ready(draft);
    exercise_expect(&small, just_ab, STATUS_CORRECT);
    exercise_expect(&small, just_ab_complete, STATUS_CORRECT);
    expect_form(&small, "state,a,b\n->p,q,-\nq,-,r\n*r,-,-\nd,d,d\n", "too-many-states", 50);
    draft.max_states = 0;
    draft.minimal = true;
    const problem minimal = exercise_ready(draft);
    exercise_expect(&minimal, just_ab_complete, STATUS_CORRECT);
    expect_form(&minimal, "state,a,b\n->p,q,d\nq,e,r\n*r,d,d\nd,d,d\ne,e,e\n", "equivalent-states",
                50);
    expect_form(&minimal, "state,a,b\n->p,q,-\nq,-,r\n*r,-,-\n*u,p,p\n", "unreachable-state", 50);
    draft.complete = true;
    const problem complete = exercise_ready(draft);
    expect_form(&complete, just_ab, "not-complete", 50);
}

Test(machine_tasks, symbols_are_held_against_the_alphabet) {
    const problem question = exercise_ready(design(just_ab, FORM_ANY));
    result verdict = exercise_expect(&question, "state,0,1\n->p,q,-\n*q,-,-\n", STATUS_UNREADABLE);
    cr_assert(verdict.needs_review && exercise_note(&verdict, "wrong-alphabet")->at.line == 1);
    verdict =
        exercise_expect(&question, "state,a,b,c\n->p,q,-,-\nq,-,r,-\n*r,-,-,-\n", STATUS_CORRECT);
    exercise_note(&verdict, "extra-symbols");
    verdict = exercise_expect(&question, "state,a,c\n->p,q,-\nq,-,r\n*r,-,-\n", STATUS_INCORRECT);
    cr_assert(verdict.needs_review && exercise_note(&verdict, "absent-symbols"));
    const problem expression = exercise_ready(design(just_ab, FORM_REGEX));
    exercise_expect(&expression, "ε", STATUS_INCORRECT);
    exercise_expect(&expression, "∅", STATUS_INCORRECT);
}

Test(machine_tasks, a_wrong_answer_read_under_an_assumption_needs_review) {
    const problem question = exercise_ready(design(just_ab, FORM_DFA));
    cr_assert(exercise_grade(&question, "state,a,b\nq,-,r\np,q,-\n*r,-,-\n").needs_review);
    cr_assert_not(exercise_grade(&question, "state,a,b\np,q,-\nq,-,r\n*r,-,-\n").needs_review);
    cr_assert_not(exercise_grade(&question, "state,a,b\n->q,-,r\np,q,-\n*r,-,-\n").needs_review);
}

Test(machine_tasks, a_passed_limit_is_a_status_and_exhaustion_is_not) {
    const problem question = exercise_ready(design(just_ab, FORM_DFA));
    exercise_context.limits.file_bytes = 10;
    result verdict = exercise_expect(&question, just_ab, STATUS_OVER_LIMIT);
    cr_assert(verdict.needs_review && verdict.score == 0);
    arena_of(&exercise_context)->exhausted = true;
    cr_assert_eq(assess(&exercise_context, &question, (bytes){"?", 1}, &verdict), OUTCOME_FAILED);
}

Test(machine_tasks, acceptors_and_machines_with_output_do_not_mix) {
    const problem mealy = exercise_ready(design(pairs_mealy, FORM_MEALY));
    const char acceptor[] = "state,0,1\n->s,s,t\n*t,s,t\n";
    result verdict = exercise_expect(&mealy, acceptor, STATUS_INCORRECT);
    cr_assert(verdict.score == 0 && exercise_note(&verdict, "wrong-machine"));
    const problem dfa = exercise_ready(design(acceptor, FORM_DFA));
    verdict = exercise_expect(&dfa, pairs_mealy, STATUS_INCORRECT);
    cr_assert(verdict.score == 0 && verdict.needs_review);
}

Test(machine_tasks, a_converted_moore_machine_may_begin_with_any_output) {
    problem draft = exercise_draft("convert", pairs_mealy);
    draft.form = FORM_MOORE;
    const char spare_start[] = "state,0,1,output\n->go,s,t,1\ns,s,t,0\nt,s,u,0\nu,s,u,1\n";
    const problem any = exercise_ready(draft);
    exercise_expect(&any, spare_start, STATUS_CORRECT);
    expect_form(&any, pairs_mealy, "handed-back", 0);
    draft.minimal = true;
    const problem minimal = exercise_ready(draft);
    expect_form(&minimal, spare_start, "equivalent-states", 50);
    exercise_expect(&minimal, "state,0,1,output\n->s,s,t,0\nt,s,u,0\nu,s,u,1\n", STATUS_CORRECT);
}

Test(machine_tasks, disguises_do_not_hide_the_question) {
    const problem question = exercise_ready(exercise_draft("determinize", ends_in_ab));
    const char *const disguises[] = {
        "state,b,a\n*3,-,-\n2,3,-\n->1,1,\"2,1\"\n",
        "state,a,b\n->p,\"p,q\",p\nq,d,r\n*r,d,d\nd,d,d\n",
        "state,a,b\n->p,\"p,q\",p\nq,-,r\n*r,-,-\n*u,p,u\n",
        "state,a,b,ε\n->o,-,-,p\np,\"p,q\",p,-\nq,-,r,q\n*r,-,-,-\n",
        "state,a,b\n->p,\"p,q\",o\no,\"o,q\",p\nq,-,r\n*r,-,-\n",
    };
    for (size_t i = 0; i < COUNT_OF(disguises); i++) {
        expect_form(&question, disguises[i], "handed-back", 0);
    }
    expect_form(&question, "state,a,b\n->x,y,x\ny,y,\"x,z\"\n*z,-,-\n", "not-deterministic", 50);
    const problem already_right = exercise_ready(exercise_draft("determinize", just_ab));
    exercise_expect(&already_right, just_ab, STATUS_CORRECT);
}

Test(machine_tasks, an_expression_handed_back_scores_nothing) {
    problem draft = exercise_draft("convert", "(a|b)*ab");
    draft.form = FORM_ENFA;
    const problem question = exercise_ready(draft);
    expect_form(&question, "((b + a))* a b", "handed-back", 0);
    exercise_expect(&question, ends_in_ab, STATUS_CORRECT);
}

Test(machine_tasks, any_merging_is_progress_toward_the_minimal_dfa) {
    const problem question = exercise_ready(
        exercise_draft("minimize", "state,a,b\n->p,q,d\n*q,r,d\n*r,s,d\n*s,q,d\nd,d,d\n"));
    expect_form(&question, "state,a,b\n->p,q,-\n*q,r,-\n*r,s,-\n*s,q,-\n", "handed-back", 0);
    expect_form(&question, "state,a,b\n->p,q,-\n*q,r,-\n*r,q,-\n", "equivalent-states", 70);
}

Test(machine_tasks, complement_knows_the_usual_slips) {
    const problem partial = exercise_ready(exercise_draft("complement", just_ab));
    expect_form(&partial, just_ab_complete, "handed-back", 0);
    cr_assert_null(exercise_grade(&partial, just_ab).counterexample);
    result verdict =
        exercise_expect(&partial, "state,a,b\n->*p,q,-\n*q,-,r\nr,-,-\n", STATUS_INCORRECT);
    exercise_note(&verdict, "flipped-incomplete");
    const problem nfa = exercise_ready(exercise_draft("complement", ends_in_ab));
    verdict = exercise_expect(&nfa, "state,a,b\n->*p,\"p,q\",p\n*q,-,r\nr,-,-\n", STATUS_INCORRECT);
    exercise_note(&verdict, "flipped-nfa");
    verdict = exercise_expect(&nfa, ends_in_ab_dfa, STATUS_INCORRECT);
    exercise_note(&verdict, "not-flipped");
}

Test(machine_tasks, the_complement_is_over_the_whole_alphabet) {
    problem draft = exercise_draft("complement", "state,a\n->*p,p\n");
    draft.alphabet = (fsm_names){2, (const char *const[]){"b", "a"}};
    const problem question = exercise_ready(draft);
    exercise_expect(&question, "state,a,b\n->p,p,q\n*q,q,q\n", STATUS_CORRECT);
}

Test(machine_tasks, the_first_wrong_subset_is_pointed_to_but_not_given) {
    const problem question = exercise_ready(exercise_draft("determinize", ends_in_ab));
    result verdict = exercise_expect(
        &question, "state,a,b\n->{p},{p,q},{p}\n{p,q},{p,q},{p,r}\n*{p,r},{p},{p}\n",
        STATUS_INCORRECT);
    const note *wrong = exercise_note(&verdict, "wrong-step");
    const note *right = exercise_note(&verdict, "right-step");
    cr_assert(wrong->at.line == 4 && wrong->at.column == 2 &&
              strstr(wrong->message, "{p,q}") == NULL);
    cr_assert(right->level == FEEDBACK_REPAIR && strstr(right->message, "{p,q}") != NULL);
    verdict =
        exercise_expect(&question, "state,a,b\n->p,pq,p\n*pq,pq,pr\n*pr,pq,p\n", STATUS_INCORRECT);
    cr_assert_eq(exercise_note(&verdict, "wrong-final-mark")->at.line, 3);
    verdict = exercise_expect(&question, "state,a,b\n->p,q,p\nq,q,r\n*r,p,p\n", STATUS_INCORRECT);
    cr_assert_null(note_find(&verdict.notes, "wrong-step"));
}

Test(machine_tasks, senseless_problems_are_refused) {
    problem draft = exercise_draft("determinize", ends_in_ab);
    draft.form = FORM_NFA;
    cr_assert(exercise_refused(draft, "remove `machine`"));
    cr_assert(exercise_refused(exercise_draft("convert", just_ab), "needs `machine`"));
    cr_assert(exercise_refused(exercise_draft("complement", pairs_mealy), "a Mealy machine"));
    cr_assert(exercise_refused(exercise_draft("partition", ends_in_ab), "deterministic"));
    cr_assert(exercise_refused(exercise_draft("closure", "a*b"), "names states"));
    cr_assert(exercise_refused(exercise_draft("compare", just_ab), "two machines"));
    cr_assert(exercise_refused(exercise_draft("trace", just_ab), "`word`"));
    cr_assert(exercise_refused(design(just_ab, FORM_MOORE), "asks for a Moore machine"));
    draft = design(just_ab, FORM_DFA);
    draft.max_states = 2;
    cr_assert(exercise_refused(draft, "fewer than 3"));
    draft.max_states = 3;
    draft.complete = true;
    cr_assert(exercise_refused(draft, "fewer than 4"));
    draft = design(just_ab, FORM_NFA);
    draft.minimal = true;
    cr_assert(exercise_refused(draft, "deterministic machines only"));
    draft = design(just_ab, FORM_ANY);
    draft.alphabet = (fsm_names){1, (const char *const[]){"a"}};
    cr_assert(exercise_refused(draft, "\"b\""));
}

Test(machine_tasks, senseless_known_mistakes_are_refused) {
    known_mistake mistakes[] = {{.machine = exercise_read("ab").machine, .score = 10},
                                {.machine = exercise_read("a|a").machine, .score = 10}};
    problem draft = design(just_ab, FORM_ANY);
    draft.mistakes = mistakes;
    draft.mistake_count = 1;
    cr_assert(exercise_refused(draft, "the reference"));
    mistakes[0] = (known_mistake){.machine = exercise_read("a|a|a").machine, .score = 100};
    cr_assert(exercise_refused(draft, "`score`"));
    mistakes[0].score = 20;
    draft.mistake_count = 2;
    cr_assert(exercise_refused(draft, "an earlier one"));
}

Test(machine_tasks, spoiling_or_padding_the_question_earns_nothing) {
    const problem shrink =
        exercise_ready(exercise_draft("minimize", "state,a,b\n->p,q,r\nq,s,-\nr,s,-\n*s,-,-\n"));
    cr_assert_eq(exercise_grade(&shrink, "state,a,b\n->p,q,r\nq,s,-\nr,s,s\n*s,-,-\n").score, 0);
    cr_assert_gt(exercise_grade(&shrink, "state,a,b\n->p,q,q\nq,s,s\n*s,d,d\nd,-,-\n").score, 60);
    const problem subsets = exercise_ready(exercise_draft("determinize", ends_in_ab));
    const char padded[] = "state,a,b\n->p,\"p,q\",p\nq,r,r\n*r,-,-\nz,z,z\n";
    cr_assert_eq(exercise_grade(&subsets, padded).score, 0);
}

Test(machine_tasks, erasing_the_epsilon_moves_earns_nothing) {
    const problem question = exercise_ready(
        exercise_draft("remove-epsilon", "state,a,b,ε\n->p,q,-,-\nq,-,r,p\n*r,r,-,-\n"));
    const result erased = exercise_grade(&question, "state,b,a\n*3,-,3\n2,3,-\n->1,-,2\n");
    exercise_note(&erased, "epsilon-erased");
    cr_assert_eq(erased.score, 0);
    cr_assert_gt(exercise_grade(&question, "state,a,b\n->p,\"p,q\",-\nq,-,r\n*r,-,-\n").score, 60);
}

Test(machine_tasks, a_zero_that_one_slip_could_explain_needs_review) {
    const problem looping = exercise_ready(
        exercise_draft("remove-epsilon", "state,a,b,ε\n->p,q,-,-\nq,-,r,-\nr,s,-,-\n*s,-,-,r\n"));
    const result slipped = exercise_grade(&looping, "state,a,b\n->p,q,-\nq,-,r\nr,s,-\n*s,-,-\n");
    cr_assert(slipped.score == 0 && slipped.repair_edits == 1 && slipped.needs_review);
}

Test(machine_tasks, an_answer_that_is_wrong_only_outside_the_alphabet_needs_review) {
    const problem question = exercise_ready(exercise_draft("design", "(a|b)*a"));
    const result stray =
        exercise_expect(&question, "state,a,b,c\n->p,q,p,p\n*q,q,p,p\n", STATUS_INCORRECT);
    exercise_note(&stray, "only-extra-symbols");
    cr_assert(stray.needs_review);
    cr_assert_not(exercise_grade(&question, "state,a,b,c\n->p,q,p,p\n*q,q,q,p\n").needs_review);
}
