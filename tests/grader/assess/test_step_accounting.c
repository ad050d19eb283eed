/* Step answers lose no text in silence, and a clean one raises no flag. */
#include <string.h>

#include "grader/support/slice.h"
#include "tests/grader/assess/exercise.h"
#include "tests/support/random.h"

TestSuite(step_accounting, .init = exercise_begin, .fini = exercise_end);

enum { STATE_COUNT = 4, TRIALS = 25 };

/* In all these texts, @0 to @3 stand for the states' names. */
static const char chain[] = "state,a,ε\n->@0,@0,@1\n@1,-,@2\n@2,@3,-\n*@3,@3,-\n";
static const char dfa[] = "state,a,b\n->@0,@1,@2\n@1,@1,@3\n@2,@1,@2\n*@3,@1,@2\n";
static const char guesser[] = "state,a,b\n->@0,\"@0,@1\",@0\n@1,-,@2\n@2,-,@3\n*@3,-,-\n";

static const char mealy[] = "state,a,b\n->@0,@1/o,@0/o\n@1,@1/o,@2/o\n@2,@1/o,@3/i\n@3,@3/i,@3/i\n";

/* Each has one mistake, and is in another layout. */
static const struct {
    const char *task;
    const char *machine;
    const char *answer;
} wrong_answers[] = {
    {"closure", chain, "E(@0) = {@0,@1}\nE(@1) = {@1,@2}\nE(@2) = {@2}\nE(@3) = {@3}\n"},
    {"closure", chain, "state,closure\n@0,\"@0,@1\"\n@1,\"@1,@2\"\n@2,@2\n@3,@3\n"},
    {"closure", chain, "@0: @0 @1\n@1: @1 @2\n@2: @2\n@3: @3\n"},
    {"closure", chain, "state;@0;@1;@2;@3\nclosure;{@0,@1};{@1,@2};{@2};{@3}\n"},
    {"partition", dfa, "P0 = {@0,@1,@2} {@3}\nP1 = {@0,@1} {@2} {@3}\n"},
    {"partition", dfa, "@0 @1 @2 | @3\n@0 @1 | @2 | @3\n"},
    {"partition", dfa, "Round 0\n{@0,@1,@2}\n{@3}\nRound 1\n{@0,@1}\n{@2}\n{@3}\n"},
    {"partition", dfa, "state,P0,P1\n@0,I,I\n@1,I,I\n@2,I,II\n@3,II,III\n"},
    {"table-filling", dfa, "@1,\n@2,,x\n@3,x,x,x\n,@0,@1,@2\n"},
    {"table-filling", dfa, "| |@1|@2|@3|\n|-|-|-|-|\n|@0| | |x|\n|@1| |x|x|\n|@2| | |x|\n"},
    {"table-filling", dfa, "Marked: (@0,@3) (@1,@3) (@2,@3) (@1,@2)\n"},
    {"table-filling", dfa, "Round 0: (@0,@3) (@1,@3) (@2,@3)\nRound 1: (@1,@2)\n"},
    {"trace", dfa, "@0 -> @1 -> @2 -> @2\n"},
    {"trace", dfa, "δ(@0,a) = @1\nδ(@1,b) = @2\nδ(@2,b) = @2\n"},
    {"trace", dfa, "step,symbol,state\n0,-,@0\n1,a,@1\n2,b,@2\n3,b,@2\n"},
    {"trace", dfa, "(@0,abb) ⊢ (@1,bb) ⊢ (@2,b) ⊢ (@2,ε)\n"},
    {"trace", guesser, "{@0}\n{@0,@1}\n{@0}\n{@0}\n"},
    {"trace", mealy, "state,input,next,output\n@0,a,@1,o\n@1,b,@2,o\n@2,b,@2,i\n"},
    {"trace", dfa, "input,,a,b,b\nstate,@0,@1,@2,@2\n"},
    {"compare", dfa, "yes\n"},
    {"compare", dfa, "Not equivalent\nCounterexample: bb\n"},
};

static const char *const namings[][STATE_COUNT] = {
    {"q0", "q1", "q2", "q3"}, {"A", "B", "C", "D"}, {"1", "2", "3", "4"}, {"u", "v", "w", "z"}};

static const char *named(const char *pattern, const char *const *names) {
    text out = text_start(&exercise_context);
    for (const char *at = pattern; *at != '\0'; at++) {
        if (*at == '@') {
            text_add(&out, names[*++at - '0']);
        } else {
            text_add_char(&out, *at);
        }
    }
    return exercise_text(&out);
}

static problem problem_of(const char *task_name, const char *machine, const char *prompt) {
    problem draft = exercise_draft(task_name, machine);
    draft.prompt = prompt;
    draft.word = draft.task->takes_word ? "abb" : NULL;
    if (draft.task->given_count == 2) {
        draft.given[draft.given_count++] = exercise_read("(a|b)*ab(a|b)*");
    }
    return exercise_ready(draft);
}

static void add_invented_word(text *out, rng *random) {
    static const char *const syllables[] = {"ka", "zu", "mir", "vô", "plo", "ну", "xi", "dre"};
    for (uint32_t left = 2 + random_below(random, 2); left > 0; left--) {
        text_add(out, syllables[random_below(random, COUNT_OF(syllables))]);
    }
}

/* In the pattern, ~ is an invented word and @ the name. */
static void add_invented(text *out, rng *random, const char *pattern, const char *name) {
    for (; *pattern != '\0'; pattern++) {
        if (*pattern == '~') {
            add_invented_word(out, random);
        } else if (*pattern == '@') {
            text_add(out, name);
        } else {
            text_add_char(out, *pattern);
        }
    }
}

/* Puts a remark on a line of its own, or at either end of one. */
static const char *with_remark(rng *random, const char *answer, const char *name) {
    static const char *const remarks[] = {
        "~ ~: @\n",  "~ @\n",     "@ ~ ~\n", "~ ~ @ ~ ~.\n", "# ~ @\n",  "~,@\n", "(~ @)\n",
        "~ = {@}\n", "**~ @**\n", "@ ~\n",   "@: ~\n",       "~ -> @\n", "~ @: ", "(~ @) ",
        " (~ @)",    " // ~ @",   ",~ @",    "  ~ ~ @",      " [~ @]"};
    const char *remark = remarks[random_below(random, COUNT_OF(remarks))];
    const size_t length = strlen(answer);
    size_t at = random_below(random, (uint32_t)length);
    at += strcspn(answer + at, "\n");
    if (!is_among(remark[0], " ,")) {
        const bool needs_a_line = at + 1 == length && strchr(remark, '\n') == NULL;
        at = needs_a_line || random_chance(random, 25) ? 0 : at + 1;
    }
    text out = text_start(&exercise_context);
    text_add_bytes(&out, answer, at);
    add_invented(&out, random, remark, name);
    text_add(&out, answer + at);
    return exercise_text(&out);
}

Test(step_accounting, text_that_names_a_state_is_flagged_and_no_other) {
    rng random = {13};
    for (size_t i = 0; i < COUNT_OF(wrong_answers) * COUNT_OF(namings); i++) {
        const char *const *names = namings[i % COUNT_OF(namings)];
        const size_t which = i / COUNT_OF(namings);
        const problem question =
            problem_of(wrong_answers[which].task, named(wrong_answers[which].machine, names), NULL);
        const char *answer = named(wrong_answers[which].answer, names);
        const result clean = exercise_expect(&question, answer, STATUS_INCORRECT);
        cr_expect_not(clean.needs_review, "flagged:\n%s", answer);
        for (uint32_t trial = 0; trial < TRIALS; trial++) {
            const char *remarked =
                with_remark(&random, answer, names[random_below(&random, STATE_COUNT)]);
            cr_expect(exercise_grade(&question, remarked).needs_review, "silent:\n%s", remarked);
        }
        static const char *const titles[] = {"~ ~\n", "# ~\n", "Problem 2\n", "~: ~ ~ ~\n\n"};
        for (size_t title = 0; title < COUNT_OF(titles); title++) {
            text out = text_start(&exercise_context);
            add_invented(&out, &random, titles[title], "");
            text_add(&out, answer);
            const char *titled = exercise_text(&out);
            const result verdict = exercise_grade(&question, titled);
            cr_expect(!verdict.needs_review && verdict.score == clean.score, "title:\n%s", titled);
        }
    }
}

Test(step_accounting, the_number_of_the_question_is_no_step) {
    static const char *const titles[] = {"Homework 3, Problem 2", "Exercise 1.4 (b)", "1.", "(a)",
                                         "Q1"};
    for (size_t i = 0; i < COUNT_OF(wrong_answers) * COUNT_OF(namings); i++) {
        const char *const *names = namings[i % COUNT_OF(namings)];
        const size_t which = i / COUNT_OF(namings);
        const problem question =
            problem_of(wrong_answers[which].task, named(wrong_answers[which].machine, names), NULL);
        const char *answer = named(wrong_answers[which].answer, names);
        const result clean = exercise_grade(&question, answer);
        for (size_t title = 0; title < COUNT_OF(titles); title++) {
            const char *titled = format_string(&exercise_context, "%s\n%s", titles[title], answer);
            const result verdict = exercise_grade(&question, titled);
            cr_expect(verdict.status == clean.status && verdict.score == clean.score, "%s", titled);
        }
    }
}

Test(step_accounting, each_skipped_piece_is_noted) {
    const problem question = problem_of("partition", named(dfa, namings[0]), NULL);
    const result verdict = exercise_grade(
        &question, "zumir ka q0 plo\n{q0,q1,q2} {q3}\n# dre q1\n{q0,q1} {q2} {q3}\nxi vo q2 zu\n");
    uint32_t lines = 0;
    for (size_t i = 0; i < verdict.notes.count; i++) {
        lines |= verdict.notes.items[i].assumption ? 1U << verdict.notes.items[i].at.line : 0;
    }
    cr_assert_eq(lines, 1U << 1 | 1U << 3 | 1U << 5);
}

Test(step_accounting, a_question_is_never_a_claim) {
    static const char prompt[] = "These two machines are said to be equivalent. Comment.";
    const problem same = problem_of("compare", "(a|b)*ab(b|a)*", prompt);
    EXPECT_ALL(same, STATUS_UNREADABLE, prompt, "Q4. Are M1 and M2 equivalent",
               "Do they accept the same words? If not, give a word.", "Equivalent? (yes / no)",
               "Write yes if the machines are equivalent. If not, write no and a word.",
               "True or false: M1 and M2 are equivalent.", "Prove or disprove: they are equal.",
               "State whether they are equivalent.", "Equivalent:", "Equivalent (yes/no): ___",
               "Sind sie äquivalent?",
               "Machines are equivalent if they accept the same words. Are these?");
    EXPECT_ALL(same, STATUS_CORRECT, "Are they equivalent? Yes", "Equivalent (yes/no): yes",
               "True or false: they are equivalent.\nTrue", "Equivalent or not: yes",
               "L(A) = L(B)");
    const char *machine = named(dfa, namings[1]);
    const problem pairs = problem_of("table-filling", machine, "Show that A and C are equivalent.");
    EXPECT_ALL(pairs, STATUS_UNREADABLE, "Are A and C equivalent?", pairs.prompt);
    exercise_expect(&pairs, "Show that A and C are equivalent.\nA ≡ C", STATUS_CORRECT);
}

static void expect_flags(const problem *question, bool flagged, const char *const *answers) {
    for (; *answers != NULL; answers++) {
        const result verdict = exercise_grade(question, *answers);
        cr_expect(flagged ? verdict.needs_review
                          : !verdict.needs_review && verdict.status == STATUS_CORRECT,
                  "%s", *answers);
    }
}

Test(step_accounting, a_yes_among_unknown_words_is_flagged) {
    const problem same = problem_of("compare", "(a|b)*ab(b|a)*", NULL);
    expect_flags(&same, true,
                 SPELT("Niet equivalent", "Equivalent: nee", "[ ] Yes\n[x] No",
                       "Sind die Automaten äquivalent", "Si son equivalentes, escriba si",
                       "They are nearly the same", "They aint the same", "Ja, außer ε",
                       "Suppose they are equal. That is absurd.", "They are equal.\nOnly ba fails.",
                       "If we leave one out, they are equivalent", "Equivalent... not",
                       "I do not think the two machines are equivalent"));
    expect_flags(&same, false,
                 SPELT("Answer: equivalent", "Same language", "Yes, there is no input",
                       "Die Automaten sind äquivalent.", "yes they are", "Counterexample: none",
                       "M1 and M2 recognise the same language.", "They do not differ",
                       "Yes, both accept the words with ab in them", "Are they different? No",
                       "They are equal because each looks for ab", "Yes. I minimised them."));
    const problem differ = problem_of("compare", "(a|b)*ab", NULL);
    expect_flags(&differ, false, SPELT("They arent the same: aba", "They aren´t equal: aba"));
}

Test(step_accounting, a_reason_does_not_change_a_plain_answer) {
    const problem same = problem_of("compare", "(a|b)*ab(b|a)*", NULL);
    expect_flags(&same, false,
                 SPELT("Yes, the language is the same: every word with ab",
                       "Yes. I tried ab, ba and bb", "Ja, jedes Wort enthält ab.",
                       "Both look for ab, so they are equivalent."));
    expect_flags(&same, true, SPELT("Yes, for all words except ba", "Ja, behalve ε", "Yes, ba"));
    const problem differ = problem_of("compare", "(a|b)*ab", NULL);
    expect_flags(&differ, false,
                 SPELT("No, aba. Each of them accepts ab.", "Nein, aba. Beide nehmen ab an.",
                       "No. They agree on ab. Counterexample: aba", "No, aba, since M2 wants ab"));
    EXPECT_ALL(differ, STATUS_UNREADABLE, "No, aba or ab", "No, aba. ab. bb.");
    cr_assert(exercise_expect(&differ, "No, ab. One takes aba.", STATUS_INCORRECT).needs_review);
}

Test(step_accounting, a_title_heads_no_columns) {
    static const char *const titles[] = {
        "3. Lambda closures", "These are my closures:", "List the state after every input symbol.",
        "New state for each symbol", "Ana Example\nQ7"};
    for (size_t i = 0; i < COUNT_OF(wrong_answers); i++) {
        const problem question =
            problem_of(wrong_answers[i].task, named(wrong_answers[i].machine, namings[0]), NULL);
        const char *answer = named(wrong_answers[i].answer, namings[0]);
        const result clean = exercise_grade(&question, answer);
        for (size_t title = 0; title < COUNT_OF(titles) && question.given_count == 1; title++) {
            const char *titled = format_string(&exercise_context, "%s\n%s", titles[title], answer);
            const result verdict = exercise_grade(&question, titled);
            cr_expect(verdict.status == clean.status && verdict.score == clean.score, "%s", titled);
        }
    }
}

Test(step_accounting, a_conclusion_is_no_step) {
    static const char *const traces[] = {"δ(A,a) = B\nδ(B,b) = D\nδ(D,b) = C",
                                         "A -a-> B\nB -b-> D\nD -b-> C",
                                         "A,a,B\nB,b,D\nD,b,C",
                                         "a: B\nb: D\nb: C",
                                         "Start: A\na: B\nb: D\nb: C",
                                         "A, B, D, C"};
    static const char *const conclusions[] = {"Answer: C", "C ∉ F", "Thus δ*(A,abb) = C",
                                              "Zumir plo C", "C is where it ends"};
    const problem trace = problem_of("trace", named(dfa, namings[1]), NULL);
    for (size_t i = 0; i < COUNT_OF(traces) * COUNT_OF(conclusions); i++) {
        expect_flags(&trace, false,
                     SPELT(format_string(&exercise_context, "%s\n%s", traces[i % COUNT_OF(traces)],
                                         conclusions[i / COUNT_OF(traces)])));
    }
    expect_flags(&trace, false,
                 SPELT("A, B, D, C. The automaton rejects.", "A B D C. C is not final.",
                       "Q7. A B D C", "A -> B -> D -> C, zumir C", "A\nB\nD\nFinal state: C",
                       "From A on a to B. From B on b to D. From D on b to C."));
    expect_flags(&trace, true,
                 SPELT("A -a-> B\nB -b-> D\nD -b-> C\nAnswer: D", "A\nB\nAnswer: D",
                       "A -a-> B\nB -b-> D\nD -b-> C\nC -b-> C"));
    const problem stops = problem_of("trace", "state,a,b\n->s,t,-\n*t,t,-\n", NULL);
    expect_flags(&stops, false,
                 SPELT("s -a-> t, no move on b from t", "s -a-> t, stuck at t", "s, t, stuck at t",
                       "s -a-> t\nStuck at t", "s -a-> t, kein Übergang von t"));
}

Test(step_accounting, a_first_move_that_loops_does_not_hide_the_start) {
    problem draft = exercise_draft("trace", "state,a,b\n->s,t,s\nt,u,s\n*u,s,t\n");
    draft.word = "baaba";
    const problem loops = exercise_ready(draft);
    const double one_mistake = exercise_expect(&loops, "s s t u t s", STATUS_INCORRECT).score;
    static const char *const unfinished[] = {"s s t u t", "s -b-> s -a-> t -a-> u -b-> t",
                                             "δ(s,b)=s\nδ(s,a)=t\nδ(t,a)=u\nδ(u,b)=t", "s t u t s"};
    for (size_t i = 0; i < COUNT_OF(unfinished); i++) {
        const result verdict = exercise_expect(&loops, unfinished[i], STATUS_INCORRECT);
        cr_expect(verdict.score == one_mistake && one_mistake > 0, "%s", unfinished[i]);
    }
}

Test(step_accounting, sources_and_input_must_fit_a_right_trace) {
    const problem trace = problem_of("trace", named(dfa, namings[1]), NULL);
    expect_flags(&trace, true,
                 SPELT("δ(A,a)=B, δ(C,b)=D, δ(D,b)=C", "δ(C,a)=B\nδ(B,b)=D\nδ(D,b)=C",
                       "δ(A,a)=B\nδ(B,b)=D\nδ(D,a)=C", "A,a,B\nA,b,D\nA,b,C", "C,a,B\nB,b,D\nD,b,C",
                       "(A,a,B) (C,b,D) (D,b,C)", "A -a-> B -a-> D -b-> C", "a,B\nb,D\na,C",
                       "(A,abb) ⊢ (B,ab) ⊢ (D,b) ⊢ (C,ε)", "(A,abb) ⊢ (B,bb) ⊢ (D,b) ⊢ (C,b)",
                       "δ(A,abb) = δ(B,ba) = δ(D,b) = C", "input,,a,b,a\nstate,A,B,D,C",
                       "current,A,C,D\nnext,B,D,C", "A -> B -> D -> C ∈ F"));
    expect_flags(&trace, false,
                 SPELT("δ(A,a)=B, δ(B,b)=D, δ(D,b)=C", "δ*(A,a)=B\nδ*(A,ab)=D\nδ*(A,abb)=C",
                       "(A,abb) ⊢ (B,bb)\n(B,bb) ⊢ (D,b)\n(D,b) ⊢ (C,ε)", "A,a\nB,b\nD,b\nC,-",
                       "read,state,rest\nε,A,abb\na,B,bb\nab,D,b\nabb,C,ε",
                       "(A,a,B) (B,b,D) (D,b,C)", "abb: A -a-> B -b-> D -b-> C",
                       "input,a,b,b\nstate,A,B,D,C", "input,a,b,b\ncurrent,A,B,D\nnext,B,D,C",
                       "A -> B -> D -> C ∉ F"));
    expect_flags(&trace, true, SPELT("state,remaining\nA,abb\nB,ba\nD,b\nC,ε"));
    const problem echo = problem_of("trace", "state,a,b\n->s,s/b,t/a\nt,s/a,t/b\n", NULL);
    expect_flags(&echo, true, SPELT("state,input,next,output\ns,a,s,b\ns,b,t,a\nt,a,t,b"));
    expect_flags(&echo, false, SPELT("state,input,next,output\ns,a,s,b\ns,b,t,a\nt,b,t,b"));
    const problem sets = problem_of("trace", named(guesser, namings[1]), NULL);
    expect_flags(&sets, true, SPELT("δ(A,a) = {A,B}\nδ(A,b) ∪ δ(C,b) = {A,C}\nδ({A,C},b) = {A,D}"));
    expect_flags(&sets, false,
                 SPELT("δ(A,a) = {A,B}\nδ(A,b) ∪ δ(B,b) = {A,C}\nδ({A,C},b) = {A,D}"));
}

Test(step_accounting, the_last_line_with_a_label_is_that_round) {
    const problem question = problem_of("partition", named(dfa, namings[1]), NULL);
    EXPECT_ALL(question, STATUS_CORRECT, "P0 = {A,B,C} {D}\nP1 = {A,B} {C} {D}\nP1 = {A,C} {B} {D}",
               "Round 0: {A,B} {C,D}\nRound 1: {A,C} {B} {D}\nRound 0: {A,B,C} {D}\n",
               "P0 = {A,B,C} {D}\n~~P1 = {A,B} {C} {D}~~\nP1 = {A,C} {B} {D}\n",
               "P1 = {A,B,C}\nP2 = {D}\nP1 = {A,C}\nP2 = {D}\nP3 = {B}\n");
    const char spoilt[] = "P0 = {A,B,C} {D}\nP1 = {A,C} {B} {D}\nP1 = {A,B} {C} {D}\n";
    cr_assert(exercise_expect(&question, spoilt, STATUS_INCORRECT).needs_review);
}

Test(step_accounting, more_layouts_are_read_or_flagged) {
    const problem closures = problem_of("closure", named(chain, namings[1]), NULL);
    EXPECT_ALL(closures, STATUS_CORRECT, "A: A, B and C\nB: B and C\nC: C\nD: D\n",
               "E(A):\n{A,B,C}\nE(B) = {B} U E(C)\n= {B,C}\nE(C) = {C}\nE(D) = {D}\n");
    const char *machine = named(dfa, namings[1]);
    const problem rounds = problem_of("partition", machine, NULL);
    EXPECT_ALL(rounds, STATUS_CORRECT, "A B C / D\nA C / B / D\n",
               "P0: A,B,C - D\nP1: A,C - B - D");
    cr_assert(exercise_grade(&rounds, "A B C    D\nA C    B    D\n").needs_review);
    const problem pairs = problem_of("table-filling", machine, NULL);
    exercise_expect(&pairs, "Marked: all except (A,C)", STATUS_CORRECT);
    cr_assert(exercise_grade(&pairs, "x = gleich\n,A,B,C\nB,\nC,x\nD,\n").needs_review);
    const problem trace = problem_of("trace", machine, NULL);
    EXPECT_ALL(trace, STATUS_CORRECT, "ABDC", "A->B, B->D, D->C", "A, a -> B\nB, b -> D\nD, b -> C",
               "A =a=> B =b=> D =b=> C", "Input a: A -> B\nInput b: B -> D\nInput b: D -> C\n",
               "$A \\overset{a}{\\to} B \\overset{b}{\\to} D \\overset{b}{\\to} C$");
    const problem sets = problem_of("trace", named(guesser, namings[1]), NULL);
    EXPECT_ALL(sets, STATUS_CORRECT, "a: A, B\nb: A, C\nb: A, D\n",
               "{A} -> {A,B} -> {A,C} -> {A,D}\n{A,D} contains D\n");
    cr_assert(exercise_grade(&sets, "step,A,B,C,D\n0,1,0,0,0\n1,1,1,0,0\n2,1,0,1,0\n3,1,0,0,1\n")
                  .needs_review);
}
