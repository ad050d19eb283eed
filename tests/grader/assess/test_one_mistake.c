/* Mistakes that show in many places and cost once, and lazy answers that look like a slip. */
#include <string.h>

#include "tests/grader/assess/exercise.h"
#include "tests/support/random.h"

TestSuite(one_mistake, .init = exercise_begin, .fini = exercise_end);

static const char fives[] = "state,0,1\n->*a,a,b\nb,c,d\nc,e,a\nd,b,c\ne,d,e\n";
/* B and C are equivalent, and so are D and E, and F and G. */
static const char ladder[] =
    "state,a,b\n->A,B,C\nB,D,E\nC,E,D\nD,F,G\nE,G,F\nF,H,A\nG,H,A\n*H,H,H\n";

static result grade(problem draft, const char *answer) {
    const problem question = exercise_ready(draft);
    return exercise_expect(&question, answer, STATUS_INCORRECT);
}

static double score(const char *task_name, const char *machine, const char *answer) {
    return grade(exercise_draft(task_name, machine), answer).score;
}

static size_t count_notes(const result *verdict, const char *code) {
    size_t count = 0;
    for (size_t i = 0; i < verdict->notes.count; i++) {
        count += strcmp(verdict->notes.items[i].code, code) == 0;
    }
    return count;
}

Test(one_mistake, the_empty_word_is_one_edit_beside_another_slip) {
    const result verdict =
        grade(exercise_draft("design", "state,0,1\n->s,a,b\n*a,a,b\nb,c,a\nc,b,c\n"),
              "state,0,1\n->*a,a,b\nb,c,a\nc,b,b\n");
    cr_expect_eq(verdict.score, 50);
    cr_expect_eq(verdict.repair_edits, 2);
    cr_expect_eq(count_notes(&verdict, "repair"), 2);
}

Test(one_mistake, the_opposite_answer_costs_once_unless_it_is_the_question) {
    cr_expect_eq(score("design", fives, "state,0,1\n->a,a,b\n*b,c,d\n*c,e,a\n*d,b,c\n*e,d,e\n"),
                 60);
    cr_expect_eq(score("design", "state,x,y\n->a,a/0,b/0\nb,c/0,b/0\nc,a/0,b/1\n",
                       "state,x,y\n->a,a/1,b/1\nb,c/1,b/1\nc,a/1,b/0\n"),
                 60);
    cr_expect_eq(score("design", "state,x,output\n->a,b,0\nb,c,0\nc,a,1\n",
                       "state,x,output\n->a,b,1\nb,c,1\nc,a,0\n"),
                 60);
    const problem question = exercise_ready(exercise_draft("complement", fives));
    cr_expect_eq(exercise_grade(&question, fives).score, 0);
}

Test(one_mistake, final_marks_forgotten_in_removing_epsilon_cost_once) {
    const char given[] = "state,a,b,c,ε\n->p,p,-,-,q\nq,-,q,-,r\n*r,-,-,r,-\n";
    const result verdict = grade(exercise_draft("remove-epsilon", given),
                                 "state,a,b,c\n->p,p,q,r\nq,-,q,r\n*r,-,-,r\n");
    cr_expect_eq(verdict.score, 66.5);
    exercise_note(&verdict, "systematic-mistake");
    cr_expect_eq(score("remove-epsilon", given, "state,a,b,c\n->p,p,p,-\n*r,-,-,r\n"), 0);
}

Test(one_mistake, an_expression_gains_nothing_from_a_dead_state_that_it_never_drew) {
    cr_expect_lt(score("design", "1*(01*01*)*", "1*"), 5);
    cr_expect_eq(score("design", "1*(01*01*)*", "(1|00)*"), 60);
}

Test(one_mistake, an_expression_gets_its_shortest_fix_and_each_place_once) {
    const problem draft = exercise_draft("design", "(a|b)*abb");
    const result plus = grade(draft, "(a|b)^+abb");
    cr_expect_str_eq(exercise_note(&plus, "repair")->message, "it would be right as (a|b)*abb");
    const result cut_short = grade(draft, "(a|b)*a");
    cr_expect_eq(cut_short.repair_edits, 2);
    cr_expect_eq(count_notes(&cut_short, "repair-place"), 1);
}

Test(one_mistake, a_slip_in_the_copied_question_is_no_merge) {
    const char given[] = "state,0,1\n->A,B,F\nB,G,C\n*C,A,C\nD,C,G\nE,H,F\nF,C,G\nG,G,E\nH,G,C\n";
    /* The slip in G cuts off E and H, and the first one makes G dead too. */
    cr_expect_eq(
        score("minimize", given, "state,0,1\n->A,B,F\nB,G,C\n*C,A,C\nE,H,F\nF,C,G\nG,G,G\nH,G,C\n"),
        0);
    cr_expect_eq(
        score("minimize", given, "state,0,1\n->A,B,F\nB,G,C\n*C,A,C\nE,H,F\nF,C,G\nG,G,B\nH,G,C\n"),
        0);
    cr_expect_gt(
        score("minimize", given, "state,0,1\n->A,B,F\nB,G,C\n*C,A,C\nE,B,F\nF,C,G\nG,G,G\n"), 50);
}

Test(one_mistake, a_state_left_out_of_every_round_costs_once) {
    cr_expect_eq(score("partition", ladder,
                       "{A,B,C,D,E,F} {H}\n{A,B,C,D,E} {F} {H}\n{A,B,C} {D,E} {F} {H}\n"
                       "{A} {B,C} {D,E} {F} {H}\n"),
                 75);
}

Test(one_mistake, a_slip_that_leads_to_more_splits_is_no_cheaper) {
    cr_expect_eq(score("partition", ladder,
                       "{A,B,C,D,E,F,G} {H}\n{A,B,C,D,E,G} {F} {H}\n{A,B,C} {D} {E} {G} {F} {H}\n"
                       "{A} {B} {C} {D} {E} {G} {F} {H}\n"),
                 75);
}

Test(one_mistake, one_wrong_mark_carried_through_a_table_keeps_seventy_per_cent) {
    const char longer[] = "state,a,b\n->A,B,C\nB,D,E\nC,E,D\nD,F,G\nE,G,F\nF,H,I\nG,I,H\n"
                          "H,J,K\nI,K,J\nJ,L,M\nK,M,L\n*L,L,A\n*M,M,A\n";
    cr_expect_eq(score("table-filling", longer, "Equivalent: (L,M), (J,K)\n"), 70);
}

Test(one_mistake, a_table_that_leaves_only_equal_rows_unmarked_earns_little) {
    const char given[] = "state,a,b\n->A,B,C\nB,D,E\nC,E,D\nD,F,A\nE,F,A\n*F,F,F\n";
    const result lazy = grade(exercise_draft("table-filling", ladder), "Equivalent: (F,G)\n");
    cr_expect(lazy.score < 15 && !lazy.needs_review);
    const result one_cell_off =
        grade(exercise_draft("table-filling", given), "Equivalent: (D,E)\n");
    cr_expect(one_cell_off.score >= 70 && !one_cell_off.needs_review);
    cr_expect_geq(score("table-filling", ladder, "Equivalent: (F,G), (D,E)\n"), 70);
}

Test(one_mistake, a_complement_without_its_dead_state_costs_once_drawn_or_not) {
    const char given[] = "state,x,y\n->s,t,-\nt,-,u\nu,v,-\n*v,v,v\n";
    const char flipped[] = "state,x,y\n->*s,t,-\n*t,-,u\n*u,v,-\nv,v,v\n";
    cr_expect_eq(score("complement", given, flipped), 75);
    cr_expect_eq(score("complement", given, "state,x,y\n->*s,t,d\n*t,d,u\n*u,v,d\nv,v,v\nd,d,d\n"),
                 75);
    cr_expect_eq(score("complement", given, "state,x,y\n->*s,t,-\n*t,-,u\n*u,-,-\n"), 75);
    cr_expect_eq(score("complement", given, "state,x,y\n->*s,t,-\nt,-,u\n*u,v,-\nv,v,v\n"), 50);
    problem complete = exercise_draft("complement", given);
    complete.complete = true;
    cr_expect_eq(grade(complete, flipped).score, 75);
}

Test(one_mistake, final_marks_guessed_on_the_given_moves_are_no_complement) {
    const char given[] = "state,x,y\n->s,t,-\nt,-,u\n*u,v,-\n*v,v,v\n";
    cr_expect_eq(score("complement", given, "state,x,y\n->*s,t,-\nt,-,u\nu,v,-\nv,v,v\n"), 0);
    const char three[] = "state,x,y\n->s,t,-\nt,s,u\n*u,u,t\n";
    cr_expect_eq(score("complement", three, "state,x,y\n*c,c,b\n*b,a,c\n->*a,b,-\n"), 0);
    cr_expect_eq(score("complement", three, "state,x,y\n->s,t,-\n*t,s,u\nu,u,t\n"), 0);
    /* Adding the dead state is work, and so this is one forgotten mark. */
    cr_expect_eq(score("complement", three, "state,x,y\n->*s,t,d\nt,s,u\nu,u,t\n*d,d,d\n"), 75);
}

Test(one_mistake, outputs_taken_from_the_state_that_a_move_leaves_cost_once) {
    problem draft =
        exercise_draft("convert", "state,x,y,output\n->p,q,p,0\nq,r,p,1\nr,s,q,2\ns,p,r,1\n");
    draft.form = FORM_MEALY;
    const result late = grade(draft, "state,x,y\n->a,b/0,a/0\nb,c/1,a/1\nc,d/2,b/2\nd,a/1,c/1\n");
    cr_expect_eq(late.score, 70);
    exercise_note(&late, "systematic-mistake");
    cr_expect_eq(grade(draft, "state,x,y\n->a,b/0,a/0\nb,c/1,a/1\nc,d/2,a/2\nd,a/1,c/1\n").score,
                 52.5);
    const result constant = grade(draft, "state,x,y\n->a,b/0,a/0\nb,c/0,a/0\nc,a/0,b/0\n");
    cr_expect(constant.score == 0 && count_notes(&constant, "systematic-mistake") == 0);
}

Test(one_mistake, a_wrong_last_round_costs_once_and_beats_single_states) {
    const char given[] = "state,x,y\n->p,q,r\nq,s,q\nr,q,r\ns,t,q\n*t,q,r\n";
    const char wrong_split[] = "{p,q,r,s} {t}\n{p,q,r} {s} {t}\n{p,q} {r} {s} {t}\n";
    problem draft = exercise_draft("partition", given);
    cr_expect_eq(grade(draft, wrong_split).score, 75);
    cr_expect_eq(grade(draft, "{p,q,r,s} {t}\n{p,q,r} {s} {t}\n").score, 70);
    const result lazy = grade(draft, "{p,q,r,s} {t}\n{p,q,r} {s} {t}\n{p} {q} {r} {s} {t}\n");
    cr_expect(lazy.score == 70 && !lazy.needs_review);
    draft.stepwise_rounds = true;
    cr_expect_eq(grade(draft, wrong_split).score, 75);
    /* Stopping with rounds to go is still a mistake of its own. */
    cr_expect_lt(score("partition", ladder, "{A,B,C,D,E,F,G} {H}\n{A,B,C,D,E,G} {F} {H}\n"), 30);
}

Test(one_mistake, a_given_table_copied_without_its_choices_is_no_construction) {
    const problem draft =
        exercise_draft("determinize", "state,x,y\n->p,\"{p,q}\",p\nq,r,r\nr,s,s\n*s,-,-\n");
    const result copied = grade(draft, "state,x,y\n->A,B,A\nB,C,C\nC,D,D\n*D,-,-\n");
    cr_expect(copied.score == 0 && !copied.needs_review);
    exercise_note(&copied, "no-subsets");
    cr_expect_lt(grade(draft, "state,x,y\n->p,q,p\nq,r,r\nr,s,s\n*s,-,p\n").score, 15);
    const result named = grade(draft, "state,x,y\n->p,pq,p\npq,pr,pr\npr,ps,ps\n*ps,-,-\n");
    cr_expect(named.score == 0 && named.needs_review);
    const result slipped =
        grade(exercise_draft("determinize", "state,x,y\n->p,\"{p,q}\",p\nq,q,r\n*r,r,r\n"),
              "state,x,y\n->A,B,A\nB,B,C\n*C,C,A\n");
    cr_expect(slipped.score > 60 && !slipped.needs_review);
    /* The right table has three rows too, and this may be it with one slip. */
    const result alike =
        grade(exercise_draft("determinize", "state,x,y\n->p,\"{p,q}\",p\nq,q,r\n*r,q,\"{p,r}\"\n"),
              "state,x,y\n->A,B,A\nB,B,C\n*C,B,A\n");
    cr_expect(alike.score == 0 && alike.needs_review);
}

static const char chained[] =
    "state,x,y,ε\n->1,1,-,2\n2,-,\"{2,4}\",3\n3,4,-,-\n4,-,1,5\n*5,5,-,-\n";

Test(one_mistake, a_forgotten_closure_in_a_subset_table_is_named_and_costs_once) {
    static const char *const cases[][2] = {
        {"state,x,y\n->{1,2,3},{1,4},{2,4}\n{1,4},{1},{1}\n{2,4},-,{1,2,4}\n{1},{1},-\n"
         "{1,2,4},{1},{1,2,4}\n",
         "after a move"},
        {"state,x,y\n->{1},{1,2,3},-\n{1,2,3},{1,2,3,4,5},{2,3,4,5}\n"
         "*{1,2,3,4,5},{1,2,3,4,5},{1,2,3,4,5}\n*{2,3,4,5},{4,5},{1,2,3,4,5}\n"
         "*{4,5},{5},{1,2,3}\n*{5},{5},-\n",
         "start subset"},
        {"state,x,y\n->{1,2},{1,2},{2,3,4,5}\n*{2,3,4,5},{4,5},{1,2,3,4,5}\n*{4,5},{5},{1,2}\n"
         "*{1,2,3,4,5},{1,2,4,5},{1,2,3,4,5}\n*{1,2,4,5},{1,2,5},{1,2,3,4,5}\n"
         "*{1,2,5},{1,2,5},{2,3,4,5}\n*{5},{5},-\n",
         "only one ε-move"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const result verdict = grade(exercise_draft("determinize", chained), cases[i][0]);
        cr_expect_geq(verdict.score, 70, "%s", cases[i][1]);
        cr_expect_not_null(
            strstr(exercise_note(&verdict, "systematic-mistake")->message, cases[i][1]));
        cr_expect_not_null(strstr(exercise_note(&verdict, "wrong-step")->message, "ε-moves"));
        cr_expect_eq(count_notes(&verdict, "wrong-final-mark"), 0);
    }
}

Test(one_mistake, a_given_table_copied_without_its_epsilon_column_is_no_construction) {
    cr_expect_eq(score("determinize", "state,x,y,ε\n->1,2,-,3\n2,-,3,1\n3,4,-,2\n*4,-,1,2\n",
                       "state,x,y\n->1,2,-\n2,-,3\n3,4,-\n*4,-,1\n"),
                 0);
}

Test(one_mistake, an_unfinished_subset_table_earns_the_share_of_its_rows) {
    const char third_last[] = "state,x,y\n->p,\"{p,q}\",p\nq,r,r\nr,s,s\n*s,-,-\n";
    cr_expect_eq(score("determinize", third_last,
                       "state,x,y\n->p,pq,p\npq,pqr,pr\npqr,pqrs,prs\npr,pqs,ps\n"
                       "pqrs,,\nprs,,\npqs,,\nps,,\n"),
                 50);
    const result without_rows = grade(exercise_draft("determinize", third_last),
                                      "state,x,y\n->{p},{p,q},{p}\n{p,q},{p,q,r},{p,r}\n{p,q,r},{p,"
                                      "q,r,s},{p,r,s}\n{r,p},{p,q,s},{p,s}\n");
    cr_expect(without_rows.score == 50 && without_rows.needs_review);
    cr_expect_eq(score("determinize", third_last, "state,x,y\n->p,pq,p\npq,,\n"), 0);
    cr_expect_eq(
        score("determinize", third_last, "state,x,y\n->A,B,C\nB,D,E\nC,F,G\nD,,\nE,,\nF,,\nG,,\n"),
        0);
}

Test(one_mistake, a_state_left_out_of_one_kind_of_closure_costs_once) {
    const char given[] = "state,x,ε\n->p,s,q\nq,t,r\nr,u,-\ns,p,t\nt,q,-\n*u,r,-\n";
    cr_expect_eq(score("closure", given, "p,{q,r}\nq,{r}\nr,{r}\ns,{t}\nt,{t}\nu,{u}\n"), 70);
    cr_expect_eq(score("closure", given, "p,{p,q,r}\nq,{q,r}\nr,{}\ns,{s,t}\nt,{}\nu,{}\n"), 70);
    cr_expect_eq(score("closure", given, "p,{q}\nq,{r}\nr,{r}\ns,{t}\nt,{t}\nu,{u}\n"), 0);
}

Test(one_mistake, a_trace_that_mixes_up_the_two_symbols_costs_once) {
    problem draft = exercise_draft("trace", fives);
    draft.word = "101101";
    const result verdict = grade(draft, "a,a,b,c,e,e,d");
    cr_expect_eq(verdict.score, 70);
    exercise_note(&verdict, "systematic-mistake");
    cr_expect_lt(grade(draft, "a,a,b,c,e,e,a").score, 30);
}

Test(one_mistake, the_first_wrong_cell_comes_before_the_score) {
    problem product = exercise_draft("product", "state,a\n->*e,o\no,e\n");
    product.given[product.given_count++] = exercise_read("state,a\n->x,y\n*y,y\n");
    product.operation = FSM_INTERSECTION;
    const result verdicts[] = {
        grade(product, "state,a\n->(e,x),(o,y)\n(o,y),(e,y)\n*(e,y),(e,x)\n"),
        grade(exercise_draft("determinize", "state,a,b\n->p,{p,q},p\n*q,-,-\n"),
              "state,a,b\n->{p},{p,q},{p}\n*{p,q},{p},{p}\n")};
    for (size_t i = 0; i < COUNT_OF(verdicts); i++) {
        const note_list *notes = &verdicts[i].notes;
        cr_expect_str_eq(exercise_note(&verdicts[i], "wrong-step")[1].code, "right-step");
        cr_expect_str_eq(notes->items[notes->count - 1].code, "score");
    }
}

enum { ACROSS = 4, COUNTER_STATES = 5 * ACROSS };

/* Counts x's to four and y's to five, so every state looks like every other. */
static const char *counters_with_slips(rng *random, uint32_t slips) {
    uint32_t next[COUNTER_STATES][2];
    for (uint32_t state = 0; state < COUNTER_STATES; state++) {
        next[state][0] = state - state % ACROSS + (state + 1) % ACROSS;
        next[state][1] = (state + ACROSS) % COUNTER_STATES;
    }
    for (uint32_t i = 0; i < slips; i++) {
        uint32_t *target = &next[random_below(random, COUNTER_STATES)][i % 2];
        *target = (*target + 1 + random_below(random, COUNTER_STATES - 1)) % COUNTER_STATES;
    }
    text table = text_start(&exercise_context);
    text_add(&table, "state,x,y\n->*");
    for (uint32_t state = 0; state < COUNTER_STATES; state++) {
        text_addf(&table, "q%u,q%u,q%u\n", state, next[state][0], next[state][1]);
    }
    return exercise_text(&table);
}

Test(one_mistake, four_slips_among_states_that_look_alike_cost_four_edits) {
    rng random = {7};
    const problem question =
        exercise_ready(exercise_draft("design", counters_with_slips(&random, 0)));
    for (uint32_t trial = 0; trial < 30; trial++) {
        const char *answer = counters_with_slips(&random, 4);
        cr_expect_geq(exercise_grade(&question, answer).score, 40, "%s", answer);
    }
}

Test(one_mistake, a_slip_that_cuts_off_the_final_state_of_a_long_machine_is_one_slip) {
    const char five[] = "state,x,y\n->a,b,a\nb,c,a\nc,d,a\nd,e,a\n*e,e,e\n";
    cr_expect_eq(score("design", five, "state,x,y\n->a,b,a\nb,c,a\nc,c,a\nd,e,a\n*e,e,e\n"), 80);
    cr_expect_eq(score("design", five, "state,x,y\n->a,a,a\nb,b,b\nc,c,c\nd,d,d\n*e,e,e\n"), 0);
}
