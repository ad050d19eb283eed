#include <criterion/criterion.h>

#include "core/grammar/compare.h"
#include "grader/read/read.h"
#include "grader/support/slice.h"
#include "tests/support/grammars.h"
#include "tests/support/require.h"

static context shared;
static context *const cx = &shared;

static void open_context(void) {
    context_init(cx, &answer_limits);
}

static void close_context(void) {
    context_release(cx);
}

TestSuite(context_free_reading, .init = open_context, .fini = close_context);

typedef struct {
    const char *written;
    /* The code of the one assumption that it rests on, or NULL. */
    const char *assumption;
} sample;

static void expect_language(const char *meant, read_hints hints, const sample *samples,
                            size_t count) {
    const fsm_grammar reference = grammar_of(arena_of(cx), meant);
    fsm_slices words;
    REQUIRE_OK(fsm_list_slices(&cx->work, &reference, 8, &words));
    for (const sample *each = samples; each < samples + count; each++) {
        reading read;
        if (read_device(cx, slice_of(each->written), &hints, &read) != OUTCOME_OK) {
            cr_expect_fail("%s\n%s", each->written, cx->trouble.message);
            continue;
        }
        fsm_grammar grammar;
        fsm_bounded_comparison comparison;
        REQUIRE_OK(fsm_language_grammar(&cx->work, language_of(&read), &grammar));
        REQUIRE_OK(
            fsm_compare_slices(&cx->work, &words, &grammar, FSM_STOP_AT_A_DIFFERENCE, &comparison));
        cr_expect_not(comparison.counterexample.found, "misread: %s", each->written);
        if (each->assumption != NULL) {
            cr_expect_not_null(note_find(&read.notes, each->assumption), "no note: %s",
                               each->written);
        } else if (notes_hold_assumption(&read.notes)) {
            cr_expect_fail("%s\n%s", each->written, read.notes.items[0].message);
        }
    }
}

static read_hints asking(machine_form form, const char *letters) {
    const char **symbols = NEW(cx, const char *, strlen(letters));
    for (size_t i = 0; letters[i] != '\0'; i++) {
        symbols[i] = fsm_arena_string(arena_of(cx), letters + i, 1);
    }
    return (read_hints){.form = form, .alphabet = {(uint32_t)strlen(letters), symbols}};
}

Test(context_free_reading, grammars_are_known_without_hints) {
    static const sample samples[] = {
        {"S -> aSb | ε", NULL},
        {"S->aSb\r\nS->eps\r\n", NULL},
        {"S → a S b\n  | λ\n", NULL},
        {"S --> aSb |\n      epsilon", NULL},
        {"S -> aSb\n  -> ε", NULL},
        {"S => aT | ε\nT => Sb", NULL},
        {"S -> aT | ε, T -> Sb.", NULL},
        {"S -> aT | ε;  T -> Sb;", NULL},
        {"1. S -> aSb\n2. S -> ε", NULL},
        {"<pair of letters> ::= \"a\" <pair of letters> 'b' | \"\"", NULL},
        {"⟨S⟩ → a⟨S⟩b ∣ ε", NULL},
        {"pair ::= a pair b | ε", NULL},
        {"S0 -> S\nS -> aSb | ε", NULL},
        {"S₀ → aS_1 | ε\nS1 → S_{0}b", NULL},
        {"S' -> S | ε\nS -> aS'b", NULL},
        {"\\begin{align*}\nS &\\to aT \\mid \\varepsilon \\\\\nT &\\rightarrow "
         "S\\,\\texttt{b}\n\\end{align*}",
         NULL},
        {"$S \\to aSb \\mid \\epsilon$", NULL},
        {"# Problem 2\n\n```\nS -> aSb | ε\n```\n", NULL},
        {"- `S -> aSb`\n- `S -> ε`", NULL},
        {"G = ({S, T}, {a, b}, P, S)\nP = {\n T -> Sb,\n S -> aT | ε\n}", NULL},
        {"Variables: S, T\nTerminals: a, b\nStart symbol: S\nRules:\nT -> Sb\nS -> aT | ε", NULL},
        {"\"S -> aSb | ε\",,\n,,\n", NULL},
        {"S,->,aSb\nS,->,ε", NULL},
        {"S -> aSb | ε  // equal numbers", NULL},
        {"S -> aSb | e", "epsilon-assumed"},
        {"S -> aSb |", "epsilon-assumed"},
        {"S -> aSb | ε\nS => aSb => ab", "row-ignored"},
        {"S -> aSb | ε\n# S -> SS", "comment-ignored"},
        {"S -> aSb | ε\nabab", "row-ignored"},
        {"A -> ε\nS -> aSb | A", NULL},
    };
    expect_language("S:aSb S:", (read_hints){0}, samples, COUNT_OF(samples) - 1);
    expect_language("S:aSb S:", asking(FORM_CFG, "ab"), samples, COUNT_OF(samples) - 1);
    expect_language("S:aSb S:", (read_hints){0},
                    &(sample){samples[COUNT_OF(samples) - 1].written, "start-assumed"}, 1);
}

Test(context_free_reading, the_question_settles_doubts) {
    static const sample samples[] = {
        {"S -> aSb / ε", NULL},
        {"S: aSb | ε", NULL},
        {"S := aSb | ε", NULL},
        {"S -> a·S·b or empty string", NULL},
        {"Start -> a Start b + ε", NULL},
        {"\"S\",\"aSb\",\n\"S\",\"ε\",", NULL},
        {"LHS,RHS\nS,aSb\nS,ε", NULL},
        {"| Variable | Rule |\n|---|---|\n| S | aSb |\n| S | ε |", NULL},
        {"right,left\naSb,S\nε,S", NULL},
        {"no;variable;production\n1;S;aSb;ε", NULL},
        {"S -> aSb | ε | ∅", "empty-set-assumed"},
        {"| S | → | aSb \\| ε |", NULL},
        {"G = ({S}, {a,b}, {S → aSb, S → ε}, S)", NULL},
        {"V = {S, a, b}\nR = {S → aSb, S → ε}", NULL},
        {"S -> [q0, Z, q1]\n[q_0,Z,q_1] -> a[q0,Z,q1]b | ε | a [q1,Z,q1]", NULL},
        {"S -> (p,Z,q)\n(p,Z,q) -> a (p,Z,q) b | ε", NULL},
        {"(pZq) -> a(pZq)b | ε | a(pAq)(qZq)", NULL},
        {"S -> AX | ε where X -> SB\nwith A -> a, C -> b and B -> C", NULL},
        {"S -> Tb\nT -> aS | a\nU -> S | ε\nU is the start variable.", NULL},
        {"S -> aSb | \\e", "epsilon-assumed"},
        {"S -> aSb | ε <- the base", "comment-ignored"},
        {"S = aSb | ε", NULL},
        {"s -> asb | ε", NULL},
        {"S -> aSb | ^", "epsilon-assumed"},
        {"S -> aSb | E", "epsilon-assumed"},
        {"S -> aSb\nS -> ε (base case)", "comment-ignored"},
        {"<structure><type>grammar</type><production><left>T</left><right>aTb</right></production>"
         "<production><left>T</left><right/></production></structure>",
         NULL},
    };
    expect_language("S:aSb S:", asking(FORM_CFG, "ab"), samples, COUNT_OF(samples));
    static const sample digits[] = {
        {"S0 -> S\nS -> 0S0 | 1S1 | #", NULL},
        {"S -> 0S_1 | 1S1 | # \nS_1 -> S0", "name-assumed"},
        {"S -> 0 S0 | 1 S 1 | #\nS0 -> S 0", NULL},
    };
    expect_language("S:0S0 S:1S1 S:#", asking(FORM_CFG, "#01"), digits, COUNT_OF(digits));
    expect_language("E:E+E E:E*E E:(E) E:a", (read_hints){0},
                    &(sample){"E -> E + T | T\nT -> T*F | F\nF -> (E) | a", NULL}, 1);
}

#define HEADER "state,read,pop,next,push\n"
#define ENDS "start: p\naccept: f\n"
#define ROWS "p,a,Z,p,AZ\np,a,A,p,AA\np,ε,ε,q,ε\nq,b,A,q,ε\nq,ε,Z,f,Z\n"

Test(context_free_reading, pushdown_automata) {
    static const sample samples[] = {
        {"start: p\naccept: f\n" HEADER ROWS, NULL},
        {"start,p,,,\nfinal,f,,,\n,,,,\n" HEADER ROWS, NULL},
        {HEADER ROWS "F = {f}", "start-assumed"},
        {"From;Input;Stack top;Push;To\n->p;a;Z0;AZ0;p\np;a;A;AA;p\np;;;;q\nq;b;A;;q\nq;;Z0;Z0;*f",
         NULL},
        {"| state | read | pop | next | push |\n|---|---|---|---|---|\n| →s | ε | ε | p | $ |\n| p "
         "| a | ε | p | a |\n"
         "| | ε | ε | q | ε |\n| q | b | a | q | ε |\n| q | ε | $ | *f | ε |",
         NULL},
        {"start: p\nfinal: f\nstate read pop next push\ns ε ε s ε\np a Z p AZ\np a A p AA\np ε ε q "
         "ε\nq b A q ε\nq ε Z f Z",
         NULL},
        {"start = q0, F = {q2}\nδ(q0,a,Z₀) = {(q0,AZ₀)}\nδ(q₀, a, A) = (q0, A A)\nδ(q0,ε,ε) = "
         "{(q1,ε)}\n"
         "δ(q1,b,A) = {(q1,λ)}\nδ(q1,a,A) = ∅\nδ(q1,ε,Z0) = {(q1, Z0), (q2,Z0)}",
         NULL},
        {"M = ({p,q}, {a,b}, {A,X}, δ, p, X, ∅)\naccept by: empty stack\n(p,a,X) -> "
         "(p,AX)\n(p,a,A) -> (p,AA)\n"
         "(p,ε,ε) -> (q,ε)\n(q,b,A) -> (q,ε)\n(q,ε,X) -> (q,ε)",
         NULL},
        {"start: q\naccept: empty-stack\n\\delta(q, \\epsilon, S) &= \\{(q, aSb), (q, "
         "\\epsilon)\\} \\\\\n"
         "\\delta(q,a,a) &= \\{(q,\\epsilon)\\} \\\\\n\\delta(q,b,b) &= \\{(q,\\epsilon)\\}",
         "stack-assumed"},
        {"digraph { s [shape=point]; f [shape=doublecircle]; s -> p; p -> p [label=\"a, Z -> "
         "AZ\\na, A -> AA\"]; p -> q [label=\"ε, ε -> ε\"]; q -> q [label=\"b,A→ε\"]; q -> f "
         "[label=\"ε, Z -> ε\"] }",
         NULL},
        {"\\begin{tikzpicture}\n\\node[state,initial] (s) {$q_0$};\n\\node[state] (p) "
         "{$q_1$};\n\\node[state,accepting] (f) {$q_3$};\n\\node[state] (q) {$q_2$};\n\\path[->] "
         "(s) edge node {$\\epsilon, \\epsilon \\to \\$$} (p)\n(p) edge[loop above] node {$a, "
         "\\epsilon \\to a$} (p)\n(p) edge node {$\\epsilon, \\epsilon \\to \\epsilon$} (q)\n(q) "
         "edge[loop above] node {$b, a \\to \\epsilon$} (q)\n(q) edge node {$\\epsilon, \\$ \\to "
         "\\epsilon$} (f);\n\\end{tikzpicture}",
         NULL},
        {ENDS
         "p -> p : a, Z -> AZ; a, A -> AA\np → q: ε,ε→ε\nq --(b, A -> ε)--> q\nq to f: ε, Z -> Z",
         NULL},
        {ENDS "δ(p,a,ε) = {[p,A]}, δ(p,ε,ε) = {[p,ε], [q,ε]}\nδ(q,b,A) = (q,ε); δ(q,ε,Z) = (f,ε)",
         NULL},
        {ENDS "State|Input|Stack symbol|Move(s)\np|a|ε|(p,A)\np|ε|ε|(p,ε), "
              "(q,ε)\nq|b|A|(q,ε)\nq|ε|Z|(f,Z)",
         NULL},
        {ENDS HEADER "p,a,Z,p,push A\np,a,A,p,push A\np,ε,ε,q,ε\nq,b,A,q,pop\nq,ε,Z,f,Z",
         "action-assumed"},
        {"accept by: empty stack\nδ(q,a,a) = (q,ε)\nδ(q,b,b) = (q,ε)\nδ(q,ε,T) = (q,Sb)\nδ(q,ε,S) "
         "= {(q,aT), (q,ε)}",
         "stack-assumed"},
        {"start: p\naccept: f\n" HEADER ROWS "q is final too", "row-ignored"},
        {"start: p\naccept: f\n" HEADER ROWS "q,b,A,q,ε,AZ", "row-ignored"},
    };
    expect_language("S:aSb S:", (read_hints){0}, samples, COUNT_OF(samples));
    expect_language("S:aSb S:", asking(FORM_PDA, "ab"), samples, COUNT_OF(samples));
    static const sample if_asked_for[] = {
        {ENDS "p -> p : a,Z/AZ, a,A/AA\np -> q on ε,ε/ε\nq --b,A/ε--> q\nq -> f [ε,Z;Z]", NULL},
        {ENDS "p,p,\"a,ε/A\"\np,q,\"ε,ε/ε\"\nq,q,\"b,A/ε\"\nq,f,\"ε,Z/Z\"", NULL},
        {ENDS "(p,a,ε,p,A)\n(p,ε,ε,q,ε)\n(q,b,A,q,ε)\n(q,ε,Z,f,Z)", NULL},
        {ENDS HEADER "p,a,E,p,A\np,E,E,q,E\nq,b,A,q,E\nq,E,Z,f,Z", "epsilon-assumed"},
    };
    expect_language("S:aSb S:", asking(FORM_PDA, "ab"), if_asked_for, COUNT_OF(if_asked_for));
    static const sample brackets[] = {
        {ENDS "p -> p : (,ε/(; ),(/ε\np -> f : ε,Z/Z", NULL},
        {"start: p\naccept: f\n" HEADER "p,(,ε,p,(\np,),(,p,ε\np,ε,Z,f,Z", NULL},
        {"start: p\naccept: f\nδ(p,(,Z) = {(p,(Z)}\nδ(p,(,() = {(p,(()}\nδ(p,),() = "
         "{(p,ε)}\nδ(p,ε,Z) = (f,Z)",
         NULL},
        {"start: p\naccept: f\np, (, ε -> p, X\np, ), X -> p, ε\np, ε, Z -> f, ε", NULL},
        {"start: p\naccept: f\nδ(p,(,ε) = {(p,X)} (open)\nδ(p,),X) = (p,ε)\nδ(p,ε,Z) = (f,ε)",
         "comment-ignored"},
        {"start: p\naccept: f\n((p,(,ε),(p,X))\n((p,),X),(p,ε))\n((p,ε,Z),(f,ε))", NULL},
        {"start: p\naccept: f\n" HEADER "p,(,Z,p,\"X,Z\"\np,(,X,p,X.X\np,),X,p,ε\np,ε,Z,f,Z", NULL},
        {"start: p\naccept: f\np,(,ε,p,X\np,),X,p,ε\np,ε,Z,f,ε", "header-assumed"},
    };
    expect_language("S:(S)S S:", asking(FORM_PDA, "()"), brackets, COUNT_OF(brackets));
}

#define EDGES "p -> q : ε, ε → ε\nq -> q : b, A → ε\nq -> f : ε, Z → Z\n"
#define EQUATIONS "δ(p,a,ε) = (p,A)\nδ(p,ε,ε) = (q,ε)\nδ(q,b,A) = (q,ε)\n"

Test(context_free_reading, moves_may_run_over_several_lines) {
    static const sample samples[] = {
        {ENDS "p -> p : a, Z → AZ\n         a, A → AA\n" EDGES, NULL},
        {ENDS "p -> p : a, Z → AZ,\n a, A → AA\n" EDGES, NULL},
        {ENDS "1. p -> p : a, Z → AZ\n   | a, A → AA\n" EDGES, NULL},
        {ENDS "p -> p:\n - a,Z→AZ\n - a,A→AA\np -> q\n ε,ε→ε\nq -> q:\n b,A→ε\nq -> f:\n ε,Z→Z",
         NULL},
        {ENDS "p -> p : (a,Z→AZ), (a,A→AA)\n" EDGES, NULL},
        {ENDS "p -> p : [a, Z/AZ] [a, A/AA]\n" EDGES, NULL},
        {ENDS EQUATIONS "δ(q,ε,Z) = {(q,Z),\n   (f,Z)}", NULL},
        {ENDS EQUATIONS "δ(q,ε,Z) = {\n (q,Z),\n (f,Z)\n}", NULL},
    };
    expect_language("S:aSb S:", (read_hints){0}, samples, COUNT_OF(samples));
    expect_language("S:aSb S:", asking(FORM_PDA, "ab"), samples, COUNT_OF(samples));
}

Test(context_free_reading, pushdown_automata_as_books_write_them) {
    static const sample samples[] = {
        {ENDS EQUATIONS "δ(q,ε,Z) contains (f,Z)", NULL},
        {ENDS EQUATIONS "(q,Z), (f,Z) ∈ δ(q,ε,Z)", NULL},
        {ENDS EQUATIONS "δ(q,ε,Zo) = (f,Zo)", NULL},
        {ENDS EQUATIONS "δ(q,ε,ZO) = (r,Z0)\nδ(r,ε,Z_o) = (f,ε)", NULL},
        {EQUATIONS "δ(q,ε,Z) = (f,Z)\np is the start state, and f is the only final state.", NULL},
        {"The initial state is p. The accepting states are f and g\nX is the initial stack "
         "symbol\n" EQUATIONS "δ(q,ε,X) = {(r,X), (g,X)}\nδ(f,a,A) = (f,A)",
         NULL},
        {ENDS EQUATIONS "δ(q,ε,Z) = (f,Z)\nThe final state is reached from q", "row-ignored"},
        {ENDS "Input,a,a,a,b,b,b,ε,ε,ε\nStack,A,Z,ε,A,Z,ε,A,Z,ε\np,,,{(p,A)},,,,,,{(q,ε)}\n"
              "q,,,,\"{(q,ε)}\",,,,\"(f,Z)\",\nf,,,,,,,,,",
         NULL},
        {"| Input: | a | | | b | | | ε | | |\n|-|-|-|-|-|-|-|-|-|-|\n| Stack: | A | Z | ε | A | Z "
         "| ε | A | Z | ε |\n"
         "| →p | | | (p,A) | | | | | | (q,ε) |\n| q | | | | (q,ε) | | | | (f,Z) | |\n| *f | | | | "
         "| | | | | |",
         NULL},
        {"Input:  ε        a        ε        b        ε\nStack:  $        ε        ε        A      "
         "  Z\n"
         "->s                       (r,$)\nr       (p,$)             (r,ε)\np                (p,A) "
         "   (q,ε)\n"
         "q       (*f,ε)                     (q,ε)\n",
         NULL},
        {"Input   a      b      ε      ε\nStack   ε      A      ε      Z\np       (p,A)  ∅      "
         "(q,ε)  ∅\n"
         "q       ∅      (q,ε)  ∅      (f,Z)\n" ENDS,
         NULL},
    };
    expect_language("S:aSb S:", (read_hints){0}, samples, COUNT_OF(samples));
    expect_language("S:aSb S:", asking(FORM_PDA, "ab"), samples, COUNT_OF(samples));
    expect_language(
        "S:aSb S:", asking(FORM_PDA, "ab"),
        &(sample){ENDS "state;(a,ε);(b,A);(ε,ε);(ε,Z)\np;(p,A);;(q,ε);\nq;;(q,ε);;(f,Z)", NULL}, 1);
}

typedef enum { CLEAN, ASSUMPTION, CONFLICT } doubt;

static reading expect_doubt(const char *written, machine_form form, doubt expected) {
    const read_hints hints = asking(form, "ab");
    reading read;
    cr_assert_eq(read_device(cx, slice_of(written), &hints, &read), OUTCOME_OK, "%s", written);
    const doubt found = notes_hold_conflict(&read.notes)     ? CONFLICT
                        : notes_hold_assumption(&read.notes) ? ASSUMPTION
                                                             : CLEAN;
    cr_expect_eq(found, expected, "%d, not %d: %s", found, expected, written);
    return read;
}

Test(context_free_reading, a_skipped_rule_or_move_is_never_silent) {
#define MACHINE ENDS HEADER ROWS
    expect_doubt(MACHINE "b, A → AA", FORM_PDA, CONFLICT);
    expect_doubt(MACHINE "auch b A/AA", FORM_PDA, CONFLICT);
    expect_doubt(MACHINE "b → ε", FORM_PDA, CONFLICT);
    expect_doubt(MACHINE "b/a", FORM_PDA, ASSUMPTION);
    expect_doubt("S -> aSb | ε\n     SS", FORM_CFG, CONFLICT);
    expect_doubt("S -> aSb | ε\n\n  S\na S b", FORM_CFG, ASSUMPTION);
    expect_doubt(MACHINE "// b, A → AA", FORM_PDA, ASSUMPTION);
    expect_doubt(MACHINE "lalu untuk b tambahkan A lagi", FORM_PDA, ASSUMPTION);
    expect_doubt("A PDA for a^n b^n\nS -> aSb | ε\nAda Example, CS 301, 12/3/2024\n" MACHINE,
                 FORM_PDA, CLEAN);
    expect_doubt("S -> aSb | ε\ndan juga S -> SS", FORM_CFG, CONFLICT);
    expect_doubt("S -> aSb | ε\natau bSa", FORM_CFG, ASSUMPTION);
    expect_doubt("S -> aSb | ε\nor ba", FORM_CFG, ASSUMPTION);
    expect_doubt("S -> aSb | ε\nThe rule S -> aSb adds two letters", FORM_CFG, ASSUMPTION);
    expect_doubt("Problem 2 (b)\nS -> aSb | ε\nIt has as many a's as b's.", FORM_CFG, CLEAN);
}

#define WHOLE "S -> aSb | ab\n"

Test(context_free_reading, explanations_add_no_rules) {
    static const sample samples[] = {
        {WHOLE "\n  S\n /|\\\na S b\n  |\n  ε", "row-ignored"},
        {WHOLE "A tree:\nS\n|-- a\n|-- b", "row-ignored"},
        {WHOLE "Examples:\nS -> ε\nS -> aSb -> aabb\nS -> SS", "row-ignored"},
        {WHOLE "# Tests\nS -> ε | ba", "row-ignored"},
        {WHOLE "k=0: S -> ε", "row-ignored"},
        {WHOLE "S -> ε would be one too many", "row-ignored"},
        {WHOLE "So we get\nS -> aSb\naSb -> aaSbb\naaSbb -> aaabbb", "comment-ignored"},
        {WHOLE "- S -> aSb wraps it in a pair\n- S -> ab: the end", "comment-ignored"},
        {WHOLE "S -> makes all the words", "comment-ignored"},
        {"S -> aSb - the step\nS -> ab   smallest word", "comment-ignored"},
        {"My rules are S -> aT,\nT -> Sb | b.", NULL},
        {"My first idea is S -> ε\n" WHOLE, "row-ignored"},
        {"L = {a^k b^k | k > 0}\n" WHOLE, NULL},
    };
    expect_language("S:aSb S:ab", asking(FORM_CFG, "ab"), samples, COUNT_OF(samples));
    expect_language("S:(S)S S:", asking(FORM_CFG, "()"),
                    &(sample){"S -> (S)S | ε  (one pair, then more)", "comment-ignored"}, 1);
}

Test(context_free_reading, a_rule_apart_conflicts_only_if_it_adds_words) {
    expect_doubt(WHOLE "Examples:\nS -> ε", FORM_CFG, CONFLICT);
    expect_doubt(WHOLE "Examples:\nS -> aaSbb", FORM_CFG, ASSUMPTION);
    expect_doubt("S -> aSb\nCheck:\nS -> ε", FORM_CFG, CONFLICT);
    expect_doubt(WHOLE "\nPlus S -> ba.", FORM_CFG, CONFLICT);
    expect_doubt(WHOLE "\nHence S ->* aabb.", FORM_CFG, ASSUMPTION);
    expect_doubt("Step 1: drop S -> ε.\n" WHOLE, FORM_CFG, ASSUMPTION);
    expect_doubt(WHOLE "and one more\n| SS", FORM_CFG, CONFLICT);
    expect_doubt(WHOLE "and one more\n-> SS", FORM_CFG, CONFLICT);
    expect_doubt("e.g. S -> ε\n" WHOLE, FORM_CFG, CONFLICT);
    cr_expect_eq(expect_doubt(WHOLE "To repeat:\nS -> SS", FORM_CFG, CONFLICT).grammar->rule_count,
                 3);
    cr_expect_eq(expect_doubt(WHOLE "S -> id + id", FORM_CFG, ASSUMPTION).grammar->rule_count, 3);
    cr_expect_gt(expect_doubt("S -> cde fg", FORM_CFG, ASSUMPTION).grammar->rules[0].body.length,
                 0);
    static const char *const in_parts[] = {"Step:\nS -> aSb\nBase:\nS -> ε\nJoin:\nS -> SS",
                                           "Base:\nS -> ε | a\n\nStep:\nS -> aSb",
                                           "S -> aS | a\nOr else:\nS -> T\nT -> b"};
    for (size_t i = 0; i < COUNT_OF(in_parts); i++) {
        cr_expect_geq(expect_doubt(in_parts[i], FORM_CFG, ASSUMPTION).grammar->rule_count, 3);
    }
}

Test(context_free_reading, explanations_leave_a_pushdown_automaton_as_it_is) {
#define LAST "δ(q,ε,Z) = (f,Z)\n"
    static const sample samples[] = {
        {ENDS EQUATIONS LAST "q0: counts up\nq0 = idle", "comment-ignored"},
        {ENDS EQUATIONS LAST "Start: when nothing is read", "comment-ignored"},
        {ENDS EQUATIONS LAST "Stack: keeps one A for each a", "comment-ignored"},
        {ENDS EQUATIONS LAST "Z lies at the bottom.", NULL},
        {ENDS EQUATIONS LAST "\n(p, ab, Z) ⊢ (f, b, Z)", "row-ignored"},
        {ENDS EQUATIONS "δ(q,ε,Z) = {(f,Z)}  (no more b, stop)", "comment-ignored"},
        {ENDS EQUATIONS "δ(q,ε,Z) = (f,Z) - done, so stop", "comment-ignored"},
        {ENDS EQUATIONS "At the very end: " LAST, NULL},
        {ENDS EQUATIONS "δ(r,ε,Z) = δ(q,ε,Z) = δ(t,ε,Z) = {(f,Z)}", NULL},
        {"start: p\n" EQUATIONS LAST "where f is the final state", NULL},
        {EQUATIONS "δ(q,ε,$) = (q_accept,ε)\nδ(q_start,ε,ε) = (p,$)", "final-assumed"},
    };
    expect_language("S:aSb S:", asking(FORM_PDA, "ab"), samples, COUNT_OF(samples));
    expect_doubt(ENDS EQUATIONS "Example: " LAST, FORM_PDA, CONFLICT);
    expect_doubt(ENDS EQUATIONS "\nδ(q,ε,Z) = (f,Z) is not needed", FORM_PDA, CONFLICT);
    expect_doubt(ENDS EQUATIONS LAST "Example: " LAST, FORM_PDA, CLEAN);
}

Test(context_free_reading, the_start_variable_may_come_last) {
    static const sample samples[] = {
        {"S1 -> 0S11 | 01\nS -> S1 | ε", "start-assumed"},
        {"S_1 -> 0S_11 | 01\nS -> S_1 | ε", "start-assumed"},
        {"S0 -> 0S01 | 01\nS -> S0 | ε", "start-assumed"},
        {"S -> 0S1 | 01\nS' -> 0S1 | 01 | ε", "start-assumed"},
        {"A -> 0\nX -> S1\nS -> AX | ε", "start-assumed"},
        {"E -> 0E1 | 01\nE0 -> E | ε", "start-assumed"},
        {"S1 -> 0 S 1 | 01 | ε\nS -> 01 | 0 S 1", "start-assumed"},
        {"S -> 0S' | ε\nS' -> S1", NULL},
    };
    expect_language("S:0S1 S:", asking(FORM_CFG, "01"), samples, COUNT_OF(samples));
    expect_doubt("A -> aSb | ε\nS -> AA", FORM_CFG, CONFLICT);
    expect_doubt("A -> aAb | ε\nX -> AA", FORM_CFG, ASSUMPTION);
    expect_doubt("X -> AA\nA -> aXb | ε", FORM_CFG, CLEAN);
}

Test(context_free_reading, a_bottom_mark_that_is_never_pushed) {
    expect_doubt(ENDS EQUATIONS "δ(q,ε,$) = (f,ε)", FORM_PDA, CONFLICT);
    expect_doubt(ENDS "δ(p,a,$) = (p,A$)\nδ(p,b,A) = (f,ε)", FORM_PDA, ASSUMPTION);
    expect_doubt(ENDS "δ(p,a,Zx) = (p,AZx)\nδ(p,b,A) = (f,ε)", FORM_PDA, ASSUMPTION);
    expect_doubt(ENDS "δ(p,a,Z0) = (po,Z0)\nδ(p0,b,Z0) = (f,ε)", FORM_PDA, ASSUMPTION);
#define POPPING(mark)                                                                              \
    "<structure><type>pda</type><state id=\"0\"><initial/><final/></state><transition><from>0"     \
    "</from><to>0</to><read>a</read><pop>" mark "</pop><push/></transition></structure>"
    cr_expect_eq(expect_doubt(POPPING("Z"), FORM_PDA, CLEAN).pda->initial_stack.length, 1);
    cr_expect_eq(expect_doubt(POPPING("$"), FORM_PDA, ASSUMPTION).pda->initial_stack.length, 0);
    expect_doubt(POPPING("Z0"), FORM_PDA, CONFLICT);
}

Test(context_free_reading, refusals_name_the_line) {
    static const struct {
        const char *written;
        const char *code;
        uint32_t line;
    } cases[] = {
        {"S -> aSb | ε\naS -> b", "not-context-free", 2},
        {"S -> aSb | ε\na S -> b", "not-context-free", 2},
        {"S -> (a|b)*S | ε", "bad-rule", 1},
        {"start: T\nS -> a", "no-start", 1},
        {"digraph {\np -> p [label=\"a, Z -> AZ\\nb, A\"] }", "bad-label", 2},
        {ENDS "δ(p,a,Z) yields (f,AZ)", "no-rules", 0},
        {"name,date\nAda,Monday,noon", "no-rules", 0},
        {HEADER "p,a,Z,p,AZ\np,a,A", "bad-move", 3},
        {"δ(p,a,Z) = {(p,AZ)}\nδ(p,b,A) = {(q ε)}", "bad-move", 2},
        {HEADER "->p,a,Z,p,AZ\n->q,a,Z,p,AZ", "several-starts", 3},
    };
    const read_hints hints = asking(FORM_CFG, "ab");
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        reading read;
        cr_assert_eq(read_device(cx, slice_of(cases[i].written), &hints, &read), OUTCOME_REFUSED,
                     "%s", cases[i].written);
        cr_expect_str_eq(cx->trouble.code, cases[i].code, "%s", cases[i].written);
        cr_expect_eq(cx->trouble.at.line, cases[i].line, "%s", cases[i].written);
    }
}
