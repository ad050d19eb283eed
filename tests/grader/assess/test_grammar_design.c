/* Grading a grammar or a PDA: references, bounds, hints and credit. */
#include <string.h>

#include "tests/grader/assess/exercise.h"

TestSuite(grammar_design, .init = exercise_begin, .fini = exercise_end);

#define PAIRS "S -> aSb | ε"
#define PALINDROMES "S -> aSa | bSb | a | b | ε"
#define TABLE "start: p\naccept: f\nstate,read,pop,next,push\n"
#define COUNTER TABLE "p,a,Z,p,AZ\np,a,A,p,AA\np,ε,ε,q,ε\nq,b,A,q,ε\nq,ε,Z,f,Z\n"

static problem asking(machine_form form, const char *task_name, const char *device) {
    problem draft = exercise_draft(task_name, device);
    draft.form = form;
    return exercise_ready(draft);
}

static void expect_note(const result *verdict, const char *code, const char *message) {
    cr_expect_str_eq(exercise_note(verdict, code)->message, message);
}

Test(grammar_design, any_device_may_be_the_reference) {
    const char *const references[] = {PAIRS, COUNTER};
    for (size_t i = 0; i < COUNT_OF(references); i++) {
        const problem grammar = asking(FORM_CFG, "design", references[i]);
        const problem pda = asking(FORM_PDA, "design", references[i]);
        cr_expect_eq(exercise_expect(&grammar, PAIRS, STATUS_CORRECT).checked_to, 128);
        cr_expect_eq(exercise_expect(&pda, COUNTER, STATUS_CORRECT).checked_to, 128);
        exercise_expect(&grammar, COUNTER, STATUS_WRONG_FORM);
    }
    const problem regular = asking(FORM_CFG, "design", "a*b*");
    cr_expect(exercise_expect(&regular, "S -> aS | Sb | ε", STATUS_CORRECT).is_bounded);
    cr_expect_not(exercise_expect(&regular, "S -> aS | B\nB -> bB | ε", STATUS_CORRECT).is_bounded);
}

Test(grammar_design, regular_grammars_convert_both_ways) {
    const problem to_grammar =
        asking(FORM_REGULAR_GRAMMAR, "convert", "state,a,b\n->p,p,q\n*q,-,-");
    EXPECT_ALL(to_grammar, STATUS_CORRECT, "P -> aP | bQ\nQ -> ε", "S -> Ab\nA -> Aa | ε");
    exercise_expect(&to_grammar, "S -> AB\nA -> aA | ε\nB -> b", STATUS_WRONG_FORM);
    cr_expect_eq(exercise_grade(&to_grammar, "state,a,b\n->p,p,q\n*q,-,-").score, 0);
    const problem to_dfa = asking(FORM_DFA, "convert", "S -> aS | b");
    exercise_expect(&to_dfa, "state,a,b\n->p,p,q\n*q,-,-", STATUS_CORRECT);
    cr_expect_eq(exercise_expect(&to_dfa, "S -> aS | b", STATUS_WRONG_FORM).score, 0);
}

Test(grammar_design, a_check_that_could_miss_a_rule_is_flagged) {
    const problem question = asking(FORM_CFG, "design", PALINDROMES);
    const result verdict = exercise_expect(
        &question, PALINDROMES " | aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaab", STATUS_CORRECT);
    cr_expect(verdict.needs_review);
    exercise_note(&verdict, "unchecked-rule");
}

Test(grammar_design, both_wrong_words_are_shown) {
    const problem question = asking(FORM_CFG, "design", PAIRS);
    const result verdict = exercise_expect(&question, "S -> aSbb | ε\nA -> a", STATUS_INCORRECT);
    expect_note(&verdict, "counterexample", "your grammar cannot derive \"ab\", but it should");
    expect_note(&verdict, "wrongly-accepted", "your grammar derives \"abb\", but it should not");
    expect_note(&verdict, "path", "it derives S ⇒ aSbb ⇒ abb");
    cr_expect_eq(exercise_note(&verdict, "useless-variable")->at.line, 2);
    expect_note(&verdict, "repair", "change S → aSbb to S → aSb");
}

Test(grammar_design, each_change_costs_once) {
    static const struct {
        const char *answer;
        uint32_t edits;
        double score;
    } cases[] = {
        {"S -> aSa | bSb | a | ε", 1, 83.5},
        {"S -> aSa | bSa | a | b | ε", 1, 83.5},
        {"S -> aSa | bSb | aa | bb | a | b", 1, 83.5},
        {"S -> aSa | bSb | ε", 2, 66.5},
        {"S -> aSa | bSb | ε\nA -> aA | bA\nB -> AB", 2, 66.5},
        {"S -> aS | bS | ε", 0, 0},
        {"S -> ε | a | b | aa | bb | aba | bab", 0, 0},
    };
    const problem question = asking(FORM_CFG, "design", PALINDROMES);
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const result verdict = exercise_expect(&question, cases[i].answer, STATUS_INCORRECT);
        cr_expect_eq(verdict.repair_edits, cases[i].edits, "%s", cases[i].answer);
        cr_expect_eq(verdict.score, cases[i].score, "%s: %g", cases[i].answer, verdict.score);
        cr_expect_not(verdict.needs_review, "%s", cases[i].answer);
    }
}

Test(grammar_design, another_convention_is_named_and_costs_one_change) {
    const problem question = asking(FORM_PDA, "design", COUNTER);
    const result emptied = exercise_expect(
        &question,
        "start: p\nδ(p,a,ε) = (p,A)\nδ(p,ε,ε) = (q,ε)\nδ(q,b,A) = (q,ε)\nδ(q,ε,Z) = (q,ε)",
        STATUS_INCORRECT);
    exercise_note(&emptied, "other-acceptance");
    const result backwards = exercise_expect(
        &question, TABLE "p,a,Z,p,ZA\np,a,A,p,AA\np,ε,ε,q,ε\nq,b,A,q,ε\nq,ε,Z,f,Z\n",
        STATUS_INCORRECT);
    exercise_note(&backwards, "other-push-order");
    cr_expect(backwards.needs_review);
    cr_expect(emptied.score == 83.5 && backwards.score == 83.5);
    const result declared = exercise_expect(&question,
                                            "accept by: empty stack\nδ(p,a,ε) = (p,A)\nδ(p,ε,ε) = "
                                            "(q,ε)\nδ(q,b,A) = (q,ε)\nδ(q,ε,Z) = (q,ε)",
                                            STATUS_WRONG_FORM);
    cr_expect_eq(declared.score, emptied.score);
}

Test(grammar_design, accepting_whatever_is_on_the_stack_costs_one_change) {
    const char *const answers[] = {
        TABLE "p,a,Z,p,AZ\np,a,A,p,AA\np,ε,ε,f,ε\nf,b,A,f,ε",
        TABLE "p,ε,ε,q,$\nq,a,ε,q,A\nq,ε,ε,f,ε\nf,b,A,f,ε",
    };
    const problem question = asking(FORM_PDA, "design", COUNTER);
    for (size_t i = 0; i < COUNT_OF(answers); i++) {
        const result verdict = exercise_expect(&question, answers[i], STATUS_INCORRECT);
        exercise_note(&verdict, "stack-unchecked");
        cr_expect_eq(verdict.score, 83.5, "%s", answers[i]);
    }
    const result lazy = exercise_grade(&question, TABLE "p,ε,ε,f,ε\nf,a,ε,f,A\nf,b,ε,f,A");
    cr_expect(lazy.score == 0 && note_find(&lazy.notes, "stack-unchecked") == NULL);
}

Test(grammar_design, two_changes_may_be_in_one_rule) {
    const problem question = asking(FORM_CFG, "design", "S -> aaSb | ε");
    const result verdict = exercise_expect(&question, "S -> aSbb | ε", STATUS_INCORRECT);
    cr_expect_eq(verdict.repair_edits, 2);
    expect_note(&verdict, "repair", "change S → aSbb to S → aaSb");
}

Test(grammar_design, a_repair_keeps_the_form_asked_for) {
    const problem normal = asking(FORM_CFG, "cnf", "S -> SS | a");
    const result verdict = exercise_expect(&normal, "S -> SS | AA\nA -> a", STATUS_INCORRECT);
    cr_expect_eq(verdict.repair_edits, 1);
    /* Not S → A, which has the right language too. */
    cr_expect(strstr(exercise_note(&verdict, "repair")->message, "S → a") != NULL);
}

Test(grammar_design, text_that_may_be_misread_never_costs_points_in_silence) {
    static const char *const answers[] = {
        "S -> aSb I ε",
        "S -> aSb l ε",
        "S -> aSb | ε Base",
        "<S> -> aSb | ε",
        "S -> aSb | ε\nSecond try:\nS -> aS | b",
        TABLE "p,a,ε,p,A\np,ε,ε,q,ε\nQ,b,A,q,ε\nq,ε,Z,f,Z",
        TABLE "p,a,*,p,A*\np,ε,ε,q,ε\nq,b,A,q,ε\nq,ε,Z,f,Z",
        TABLE "p,a,ε,p,add A\np,ε,ε,q,ε\nq,b,A,q,ε\nq,ε,Z,f,Z",
        "S -> aSb | ∅",
        TABLE "p,a,ε,p,A\np,any,ε,q,ε\nq,b,A,q,ε\nq,ε,Z,f,Z",
    };
    const problem grammar = asking(FORM_CFG, "design", PAIRS);
    const problem pda = asking(FORM_PDA, "design", PAIRS);
    for (size_t i = 0; i < COUNT_OF(answers); i++) {
        const result verdict =
            exercise_expect(answers[i][0] == 's' ? &pda : &grammar, answers[i], STATUS_INCORRECT);
        cr_expect(verdict.needs_review, "%s", answers[i]);
    }
}
