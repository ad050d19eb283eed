#include "grader/present/diagram.h"
#include "grader/present/tikz.h"
#include "tests/grader/read/formats.h"
#include "tests/support/random.h"

static context shared;
static context *const cx = &shared;

static void set_up(void) {
    context_init(cx, &answer_limits);
}

static void tear_down(void) {
    context_release(cx);
}

TestSuite(drawings, .init = set_up, .fini = tear_down);

#define DOT(body) "digraph { i [shape=point]; i -> p; q [shape=doublecircle];\n" body "\n}"
#define PICTURE(body) "\\begin{tikzpicture}\n" body "\n\\end{tikzpicture}\n"
#define NODES "\\node[state,initial] (p) {$p$};\n\\node[state,accepting] (q) [right=of p] {$q$};\n"
#define TIKZ(body) PICTURE(NODES body)

static outcome read_over(const char *alphabet, const char *file, reading *read) {
    const read_hints hints = hints_over(cx, alphabet);
    return read_machine(cx, slice_of(file), &hints, read);
}

/* Each case is a file, its language over a and b, and its notes. */
static void expect_languages(const char *const (*cases)[3], size_t count) {
    for (size_t i = 0; i < count; i++) {
        reading read;
        cr_assert_eq(read_over("a b", cases[i][0], &read), OUTCOME_OK, "%s\n%s", cases[i][0],
                     cx->trouble.message);
        cr_expect(has_language(cx, &read, cases[i][1]), "%s", cases[i][0]);
        const char *codes = codes_of(cx, &read.notes);
        cr_expect_str_eq(codes, cases[i][2], "%s\nhas %s", cases[i][0], codes);
    }
}

Test(drawings, dot) {
    static const char *const cases[][3] = {
        {DOT("p -> q [label=a] q -> q [label=\"a, b\"]"), "a(a|b)*", ""},
        {DOT("p -> r -> q [label=<<b>a</b>>]"), "aa", ""},
        {DOT("edge [label=b]; p -> {q r}; r -> q [label=\"&epsilon;\\na\"]"), "b|ba", ""},
        {DOT("subgraph cluster_x { edge [label=b]; p:e -> r } r -> q [xlabel=a]"), "ba", ""},
        {DOT("q -> p [label=\"\\lambda\", dir=back]"), "ε", ""},
        {DOT("p -> q [label=a, dir=both]; p -> q [style=invis]"), "a(aa)*", ""},
        {DOT("p -> q"), "ε", "epsilon-assumed?"},
        {DOT("p -> q [label=ab]"), "ab", "label-assumed?"},
        {DOT("p -> q [label=a]; node [shape=doublecircle]; p"), "a", "shape-ignored?"},
        {DOT("p -> q [label=a]; n [shape=note, label=\"p too\"]"), "a", "row-ignored?"},
        {DOT("p -> q [label=a] // final: q"), "a", ""},
        {DOT("p -> q [label=\"Σ - {a}\"]"), "b", ""},
        {DOT("labelloc=p; p -> q [label=a]; akhir=p"), "a", "row-ignored?"},
        {DOT("p:ne -> q [label=a]; p: akhir"), "a", "comment-ignored?"},
        {DOT("p -> q [label=a, label=b]"), "b", "row-ignored?"},
        {DOT("p -> r [label=a]; r [shape=Mcircle]"), "∅", "shape-ignored?"},
        {DOT("p -> r [label=a]; r [style=doublecircle]"), "∅", "row-ignored?"},
        {DOT("p -> r [label=a]; r [label=\"*r\"]"), "∅", "mark-ignored?"},
        {DOT("p -> q1 [label=a]; Q1 [shape=doublecircle]"), "∅", "state-assumed?"},
        {"digraph {\n// Final states\nq [shape=doublecircle]\n// Start state\n"
         "n [label=\"\"]; n -> p\np -> q [label=a] }",
         "a", ""},
        {DOT("\n// Final states\nr [color=red]\np -> r [label=a]"), "∅", "comment-ignored?"},
        {DOT("p -> q [label=a] /* Final states: p, q */"), "a", "marks-disagree?"},
        {DOT("p -> p [label=a]") DOT("p -> q [label=b]"), "b", "picture-ignored?"},
        {"# Problem 1\n```dot\nstrict DiGraph \"G\"\n{ node [peripheries=2] q; node "
         "[peripheries=1]\n"
         "\"\" [shape=none] \"\" -> p [label=start] p -> q [label=\"Σ\"] }\n```",
         "a|b", ""},
        {"digraph { start -> p; p -> p [label=a]; p -> o; o [style=invis] }", "a*",
         "final-assumed?"},
        {"digraph { p -> q [label=a]; q [color=green] }", "∅", "start-assumed? no-final?"},
    };
    expect_languages(cases, COUNT_OF(cases));
}

Test(drawings, tikz) {
    static const char *const cases[][3] = {
        {TIKZ("\\path (p) edge node {a} (q) edge[loop above] node[above] {$b$} ();"), "b*a", ""},
        {TIKZ("\\draw (p.east) -- node {\\texttt{a}} (q.180) to[bend left] node {b} (p);"),
         "a(ba)*", ""},
        {TIKZ("\\draw[->] (p) -- (q) node[midway] {\\shortstack{a\\\\ $\\varepsilon$}};"), "a|ε",
         ""},
        {TIKZ("\\draw (p) .. controls +(1,1) and (2,1) .. (3,1) -| node {$\\Sigma$} (q);"), "a|b",
         ""},
        {TIKZ("\\path (q) edge[<-, \"$a,b$\"'] (p); \\path (q) -- (p);"), "a|b", ""},
        {TIKZ("\\node[state] (r) {} edge[Stealth-] node {b} (p) edge node {a} (q);"), "ba", ""},
        {TIKZ("\\node[state] at (p) {}; \\path (p) edge node {a} (q);"), "a|ε", ""},
        {"\\newcommand{\\nil}{\\lambda}" TIKZ("\\path (p) edge node {\\small $\\nil$} (q);"), "ε",
         ""},
        {TIKZ("\\path (p) edge node {$\\nil$} (q);"), "ε", "epsilon-assumed?"},
        {TIKZ("\\path (p) edge[loop] node {a} (q);"), "∅", "loop-assumed?"},
        {TIKZ("\\path (p) edge node {$\\Sigma \\setminus \\{b\\}$} (q);"), "a", ""},
        {TIKZ("\\path (p) edge node {a} (q); \\node at (1,1) {b};"), "a", "row-ignored?"},
        {TIKZ("\\node[state, winning] (r) {r};"), "∅", "style-ignored?"},
        {TIKZ("\\iffalse\n\\path (p) edge node {a} (q);\n\\fi"), "∅", "comment-ignored?"},
        {"\\linespread{1}\\begin{minipage}[t]{1in}\\scalebox{1}{\\tikz{"
         "\\node[initial, thick, state, accepting] (1) {1};}}\\end{minipage}",
         "ε", ""},
        {TIKZ("\\move{p}{a}{q}"), "∅", "row-ignored?"},
        {TIKZ("\\path (p) edge node {a} (q);\n\\draw (p) circle (3mm);"), "a", "row-ignored?"},
        {TIKZ("% \\path (p) edge node {a} (q);"), "∅", "comment-ignored?"},
        {TIKZ("\\node[state] (r) {r}; % accepting"), "∅", "marks-disagree?"},
        {TIKZ("") TIKZ("\\path (p) edge node {b} (q);") PICTURE("\\draw (0,0) -- (1,1);"), "b",
         "picture-ignored?"},
        {"\\tikzstyle{win}=[circle, double]\n" PICTURE(
             "\\begin{scope}[every node/.style={win}] \\node (q) {1}; \\end{scope}\n"
             "\\node[state, initial text=go] (r) {2}; \\node[circle] (p) {3};\n"
             "\\draw[->] (-1,0) -- (p); \\path (p) edge node {a} (r) (r) edge node {b} (q);"),
         "ab", ""},
    };
    expect_languages(cases, COUNT_OF(cases));
}

Test(drawings, refusals_name_the_cause_and_the_line) {
    static const struct {
        const char *file;
        const char *says;
        uint32_t line;
    } cases[] = {
        {DOT("p -> q [label=\"a]"), "never closed", 2},
        {DOT("p -- q"), "\"--\"", 2},
        {DOT("p -> q [label=\"a, Z → AZ\"]"), "pushdown automaton", 0},
        {"digraph { p -> q", "ends", 1},
        {"digraph {}", "no states", 0},
        {TIKZ("\\path (p) edge node {a} (x);"), "(x)", 4},
        {TIKZ("\\node[state] (q) {r};"), "already", 4},
        {TIKZ("\\foreach \\x in {1,2} \\node (\\x) {};"), "\\foreach", 4},
        {TIKZ("\\draw (p) -- node {a} (1,1);"), "does not join", 4},
        {PICTURE("\\draw (1,1) circle (3); \\draw (1,1) node {$q_0$};"), "bare circles", 0},
        {"My answer\n\nflowchart TD\n p --> q", "Mermaid", 0},
        {"# mine\nm = DFA(\n states=x)", "Python", 0},
        {"delta = {'p': {'a': 'q'}}", "Python", 0},
        {"Answer:\n[\n {\n  \"from\": \"p\"}]", "JSON", 0},
        {"[\n  [\"p\", \"a\", \"q\"]\n]", "JSON", 0},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        reading read;
        cr_assert_eq(read_over("a b", cases[i].file, &read), OUTCOME_REFUSED, "%s", cases[i].file);
        cr_expect(strstr(cx->trouble.message, cases[i].says) != NULL &&
                      cx->trouble.at.line == cases[i].line,
                  "%s\n%u: %s", cases[i].file, cx->trouble.at.line, cx->trouble.message);
    }
}

Test(drawings, definitions_that_multiply_meet_the_limit) {
    static const char *const files[] = {
        "\\def\\x{\\x\\x\\x\\x\\x\\x\\x\\x}" TIKZ("\\path (p) edge node {\\x} (q);"),
        "\\tikzset{x/.style={x,x}}" TIKZ("\\node[x] {};"),
    };
    cx->limits.steps = 10000;
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        reading read;
        cr_expect_eq(read_over("a b", files[i], &read), OUTCOME_OVER_LIMIT, "%s", files[i]);
    }
}

Test(drawings, positions_are_kept_where_every_state_has_one) {
    static const char *const files[] = {
        "<structure><type>fa</type><state "
        "id='0'><x>100.0</x><y>50</y><initial/></state></structure>",
        "<structure type='transition_graph'><structure type='fsa'><structure type='start_state'>"
        "<state><id>4</id></state></structure></structure><state_point_map><state_point><state>4"
        "</state><point><x>100.0</x><y>50.0</y></point></state_point></state_point_map></"
        "structure>",
        "digraph { p [pos=\"100,-50\"] }",
        PICTURE("\\node[state] at (2,-1) {p};"),
    };
    reading read;
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        REQUIRE_OK(read_over("", files[i], &read));
        cr_assert(read.state_positions != NULL, "%s", files[i]);
        cr_expect(read.state_positions[0].x == 100 && read.state_positions[0].y == 50, "%s",
                  files[i]);
    }
    REQUIRE_OK(read_over("", DOT("p [pos=\"1,1\"]"), &read));
    cr_expect_null(read.state_positions);
}

Test(drawings, what_is_written_reads_back) {
    static const char *const alphabets[] = {"a b c",     "( ) ,",  "# % _", "coin push α",
                                            "a b c d e", "\" $ &", "[ { }"};
    rng random = {5};
    for (uint32_t round = 0; round < 400; round++) {
        const random_kind kind = (random_kind)random_below(&random, RANDOM_MEALY + 1);
        read_hints hints = hints_over(cx, alphabets[random_below(&random, COUNT_OF(alphabets))]);
        fsm_machine machine = random_machine(arena_of(cx), &random, kind,
                                             1 + random_below(&random, 6), hints.alphabet.count);
        machine.symbols = hints.alphabet;
        hints.outputs = machine.outputs;
        text out = text_start(cx);
        REQUIRE_OK(round % 2 == 0 ? diagram_dot(&out, &machine, NULL)
                                  : tikz_add_machine(&out, &machine, NULL));
        reading read;
        cr_assert_eq(read_machine(cx, slice_of(out.data), &hints, &read), OUTCOME_OK, "%s%s",
                     out.data, cx->trouble.message);
        cr_assert(read.machine.kind == machine.kind &&
                      read.machine.state_count == machine.state_count &&
                      same_language(cx, &read.machine, &machine),
                  "%s", out.data);
        cr_assert(read.notes.count == (note_find(&read.notes, "no-final") != NULL), "%s%s",
                  out.data, codes_of(cx, &read.notes));
    }
}
