#include <string.h>

#include "grader/assess/task.h"
#include "grader/rubric/lint.h"
#include "grader/support/text.h"
#include "tests/support/require.h"

static context cx;
static rubric loaded;

static void set_up(void) {
    context_init(&cx, &answer_limits);
}

static void tear_down(void) {
    context_release(&cx);
}

TestSuite(rubric, .init = set_up, .fini = tear_down);

static outcome read_sample(context *reader, const char *path, bytes *content) {
    static const char *const files[][2] = {
        {"course/even.csv", "state,0,1\n->*e,o,e\no,e,o\n"},
        {"course/keys/nfa.csv", "state,a,b\n->p,\"p,q\",p\n*q,-,-\n"},
        {"course/broken.csv", "state,0,1\n->*q0,q1,q0\nq1,q7,q1\n"},
        {"course/moore.csv", "state,a,b,output\n->p,q,p,0\nq,p,q,1\n"},
        {"course/no-start.csv", "state,0,1\n*e,o,e\no,e,o\n"},
        {"course/no-final.csv", "state,0,1\n->e,o,e\no,e,o\n*lost,e,e\n"},
    };
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        if (strcmp(path, files[i][0]) == 0) {
            *content = (bytes){files[i][1], strlen(files[i][1])};
            return OUTCOME_OK;
        }
    }
    return REFUSE(reader, "cannot-read", NOWHERE, "cannot be read");
}

static outcome parse_bytes(bytes content) {
    return rubric_parse(&cx, "course/hw3.yaml", content, read_sample, &loaded);
}

static const problem *load(const char *yaml) {
    cr_assert_eq(parse_bytes((bytes){yaml, strlen(yaml)}), OUTCOME_OK, "%s", cx.trouble.message);
    return loaded.problems;
}

/* Three lines, so a key added after it is on line 4. */
#define EVEN "problems:\n- id: p1\n  reference: even.csv\n"
#define GIVEN(task) "problems:\n- id: p1\n  task: " task "\n  given: keys/nfa.csv\n"

Test(rubric, unset_keys_have_their_defaults) {
    const problem *p = load(EVEN);
    cr_assert_str_eq(loaded.assignment, "hw3");
    cr_assert_str_eq(p->task->name, "design");
    cr_assert(p->points == 1 && p->form == FORM_ANY && p->feedback == FEEDBACK_HINT);
    cr_assert(p->credit.mode == CREDIT_PARTIAL && p->credit.wrong_form == 0.5);
    cr_assert(p->alphabet.count == 2 && p->minimal_reference.state_count == 2);
    cr_assert(rubric_problem(&loaded, "p1") == p && rubric_problem(&loaded, "p2") == NULL);
}

Test(rubric, a_problem_overrides_the_defaults_at_the_top) {
    const problem *p = load(
        "feedback: verdict\nplus: repeat\nedit_cost: 25%\nmax_partial: .8\nround_to: 0.5\n" EVEN
        "- {id: p2, points: 7.5, regex: a+b, plus: union, feedback: Repair, edit_cost: 0.1,\n"
        "   wrong_form: 0, machine: DFA, minimal: yes, complete: true, max_states: 4,\n"
        "   accepts: [a, b], rejects: ['', ε, ab],\n"
        "   mistakes: [{regex: a, score: 40%, message: no b}]}\n");
    cr_assert(p[0].feedback == FEEDBACK_VERDICT && p[0].plus == PLUS_REPEAT);
    cr_assert(p[0].credit.edit_cost == 0.25 && p[0].credit.max_partial == 0.8);
    cr_assert(p[1].feedback == FEEDBACK_REPAIR && p[1].plus == PLUS_UNION && p[1].points == 7.5);
    cr_assert(p[1].credit.edit_cost == 0.1 && p[1].credit.round_to == 0.5);
    cr_assert(p[1].credit.wrong_form == 0 && p[1].form == FORM_DFA && p[1].max_states == 4);
    cr_assert(p[1].minimal && p[1].complete);
    cr_assert(p[1].mistake_count == 1 && p[1].mistakes[0].score == 3);
}

Test(rubric, an_alphabet_is_text_with_ranges) {
    static const char *const cases[][2] = {
        {"[a, 010, no, ~, 1.0]", "010 1.0 a no ~"},
        {"[a-c, 7-9, +, '-', a-9]", "+ - 7 8 9 a a-9 b c"},
        {"{b, a}", "a b"},
        {"b, a  c", "a b c"},
        {"a-c", "a b c"},
        {"a", "a"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const problem *p = load(
            format_string(&cx, "problems:\n- id: p\n  regex: a\n  alphabet: %s\n", cases[i][0]));
        text joined = text_start(&cx);
        text_add_joined(&joined, p->alphabet, " ");
        cr_assert_str_eq(joined.data, cases[i][1]);
    }
}

Test(rubric, given_is_a_file_an_expression_or_two) {
    const problem *p = load("problems:\n"
                            "- {id: a, task: convert, machine: dfa, given: {regex: a*b}}\n"
                            "- {id: b, task: compare, given: [keys\\nfa.csv, {regex: (a|b)*a}]}\n"
                            "- {id: c, task: trace, given: keys/nfa.csv, word: ''}\n");
    cr_assert_str_eq(p[0].given[0].expression, "a*b");
    cr_assert(p[1].given_count == 2 && p[1].given[0].machine.state_count == 2);
    cr_assert_str_eq(p[2].word, "");
    cr_assert_eq(loaded.file_count, 2);
    cr_assert_str_eq(loaded.files[0].name, "hw3.yaml");
    cr_assert_str_eq(loaded.files[1].name, "keys/nfa.csv");
}

Test(rubric, reads_what_editors_save) {
    cr_assert_str_eq(load("\xef\xbb\xbfproblems:\r\n- id: p1\r\n  regex: a\r\n---\r\n")->id, "p1");
    cr_assert_str_eq(load(EVEN "  prompt: caf\xe9\n")->prompt, "café");
    cr_assert_str_eq(load(EVEN "  prompt: \"Say “no”\"\n")->prompt, "Say \"no\"");
    cr_assert_eq(load(EVEN "\u00a0\u00a0points: 3\n  accepts: [“”, “00”]\n")->points, 3);
    char wide[2 * sizeof EVEN] = "\xff\xfe";
    for (size_t i = 0; i + 1 < sizeof EVEN; i++) {
        wide[2 + 2 * i] = EVEN[i];
    }
    cr_assert_eq(parse_bytes((bytes){wide, sizeof wide}), OUTCOME_OK);
    cr_assert_str_eq(loaded.problems[0].id, "p1");
}

Test(rubric, an_encoding_is_never_guessed_in_silence) {
    load(EVEN "  prompt: café, ε, 状態機械\n");
    cr_assert_null(note_find(&loaded.notes, "rubric-encoding"));
    load(EVEN "  prompt: gr\xfc\xdft\n");
    const note *warning = note_find(&loaded.notes, "rubric-encoding");
    cr_assert(warning != NULL && warning->at.line == 4);
    static const char greek[] = EVEN "  prompt: \xeb\xdd\xee\xe7\n";
    cr_assert_eq(parse_bytes((bytes){greek, sizeof greek - 1}), OUTCOME_REFUSED);
    cr_assert_str_eq(cx.trouble.code, "rubric-encoding");
    cr_assert_eq(cx.trouble.at.line, 4);
}

static const struct {
    const char *yaml;
    const char *code;
    uint32_t line;
    const char *mentions;
} mistakes[] = {
    {"# nothing\n", "not-a-rubric", 1, "empty"},
    {"state,0,1\n", "not-a-rubric", 1, "init"},
    {"%PDF-1.4\n", "not-a-rubric", 0, "plain text"},
    {"assignment: a\nproblems: []\n", "no-problems", 2, "no problems"},
    {"problems:\n  id: p1\n", "wrong-type", 1, "list"},
    {"problems:\n- p1\n", "wrong-type", 2, "id: "},
    {"assignment: ''\n" EVEN, "bad-value", 1, "assignment"},
    {EVEN "\tpoints: 1\n", "bad-yaml", 4, "tabs"},
    {EVEN "  prompt: \"open\n  points: 1\n", "bad-yaml", 4, "quote"},
    {EVEN "  prompt: Hint: count\n", "bad-yaml", 4, "quotes"},
    {EVEN "  prompt: \"a\\0\"\n", "bad-yaml", 4, "NUL"},
    {EVEN "---\n" EVEN, "bad-yaml", 5, "second document"},
    {"problems:\n- id: p\n  regex: ! + a\n", "bad-yaml", 3, "quotes"},
    {"problems: &loop\n- *loop\n", "yaml-alias", 1, "anchors"},
    {EVEN "  points: *ten\n", "yaml-alias", 4, "aliases"},
    {EVEN "  id: p2\n", "duplicate-key", 4, "line 2"},
    {EVEN "  pionts: 1\n", "unknown-key", 4, "did you mean \"points\""},
    {EVEN "  colour: red\n", "unknown-key", 4, "max_states"},
    {EVEN "points: 1\n", "unknown-key", 4, "indent"},
    {EVEN "  points:\n", "bad-number", 4, "points"},
    {EVEN "  points: -1\n", "bad-number", 4, "\"-1\""},
    {EVEN "  points: 7,5\n", "bad-number", 4, "0.5"},
    {EVEN "  points: .nan\n", "bad-number", 4, "points"},
    {EVEN "  points: 0\n", "bad-number", 4, "0.01"},
    {EVEN "  max_states: 2.5\n", "bad-number", 4, "whole"},
    {EVEN "  max_states: 4294967298\n", "bad-number", 4, "whole"},
    {EVEN "  edit_cost: 25\n", "bad-number", 4, "25%"},
    {EVEN "  round_to: 2\n", "bad-number", 4, "more than"},
    {EVEN "  minimal: maybe\n", "bad-value", 4, "true or false"},
    {EVEN "  task: minimise\n", "bad-value", 4, "\"minimize\""},
    {EVEN "  feedback: staff\n", "bad-value", 4, "repair"},
    {EVEN "  prompt: [a]\n", "wrong-type", 4, "quotes"},
    {EVEN "  alphabet: 01\n", "bad-alphabet", 4, "one symbol or several"},
    {EVEN "  alphabet: [0-1, 1]\n", "bad-alphabet", 4, "twice"},
    {EVEN "  alphabet: [1-0]\n", "bad-alphabet", 4, "0-1"},
    {EVEN "  alphabet: [0, 1, ε]\n", "bad-alphabet", 4, "empty word"},
    {EVEN "  alphabet: []\n", "bad-alphabet", 4, "empty"},
    {"problems:\n- regex: a\n", "missing-key", 2, "id"},
    {"problems:\n- id: p1\n", "missing-key", 2, "reference"},
    {"problems:\n- id: ../p1\n", "bad-id", 2, "../p1"},
    {EVEN "- id: P1\n", "duplicate-id", 4, "line 2"},
    {EVEN "- id: p1.csv\n", "duplicate-id", 4, "confused with another"},
    {EVEN "  regex: a\n", "conflicting-keys", 4, "keep one"},
    {EVEN "  given: even.csv\n", "key-not-applicable", 4, "design"},
    {EVEN "  word: a\n", "key-not-applicable", 4, "word"},
    {EVEN "  edit_cost: 0.1\n  credit: all-or-nothing\n", "key-not-applicable", 4, "all-or"},
    {"credit: all-or-nothing\nwrong_form: 50%\n" EVEN, "key-not-applicable", 2, "every problem"},
    {GIVEN("minimize") "  regex: a\n", "key-not-applicable", 5, "given"},
    {GIVEN("closure") "  minimal: false\n", "key-not-applicable", 5, "not a machine"},
    {GIVEN("closure") "  plus: union\n", "key-not-applicable", 5, "expression"},
    {GIVEN("compare"), "bad-value", 4, "two machines"},
    {GIVEN("trace"), "missing-key", 2, "word"},
    {"problems:\n- id: p\n  reference: moore.csv\n  accepts: [a]\n", "key-not-applicable", 4,
     "output"},
    {"problems:\n- id: p\n  reference: gone.csv\n", "cannot-read", 3, "course/gone.csv"},
    {EVEN "  accepts:\n  - ''\n  - 010\n  - 01\n", "example-fails", 7, "rejects \"01\""},
    {EVEN "  rejects: ['']\n", "example-fails", 4, "accepts the empty word"},
    {EVEN "  accepts: 00\n", "wrong-type", 4, "list"},
    {EVEN "  mistakes:\n  - {regex: '0', message: m}\n", "missing-key", 5, "score"},
    {EVEN "  mistakes:\n  - {regex: '0', score: 1, message: m}\n", "bad-number", 5, "fewer"},
    {EVEN "  alphabet: [a, b]\n", NULL, 2, "problem \"p1\""},
    {EVEN "  accepts: [2]\n", NULL, 4, "2"},
    {"problems:\n- id: p\n  regex: (a\n", "bad-regex", 3, "never closed"},
};

Test(rubric, a_mistake_names_the_file_the_line_and_the_cause) {
    for (size_t i = 0; i < COUNT_OF(mistakes); i++) {
        const char *yaml = mistakes[i].yaml;
        const trouble *told = &cx.trouble;
        cr_assert_eq(parse_bytes((bytes){yaml, strlen(yaml)}), OUTCOME_REFUSED, "%s", yaml);
        cr_expect((mistakes[i].code == NULL || strcmp(told->code, mistakes[i].code) == 0) &&
                      told->at.line == mistakes[i].line &&
                      strstr(told->message, mistakes[i].mentions) != NULL &&
                      strcmp(told->file, "course/hw3.yaml") == 0,
                  "%s%s:%u: %s: %s", yaml, told->file, told->at.line, told->code, told->message);
    }
}

Test(rubric, a_mistake_in_a_machine_names_that_file) {
    static const char yaml[] = "\n\n\nproblems:\n- {id: p, reference: broken.csv}\n";
    cr_assert_eq(parse_bytes((bytes){yaml, sizeof yaml - 1}), OUTCOME_REFUSED);
    cr_assert_str_eq(cx.trouble.file, "course/broken.csv");
    cr_assert(cx.trouble.at.line == 3 && cx.trouble.at.column == 2);
}

Test(rubric, deep_nesting_is_over_the_limit) {
    text yaml = text_start(&cx);
    for (size_t i = 0; i < 500000; i++) {
        text_add_char(&yaml, '[');
    }
    cr_assert_eq(parse_bytes((bytes){yaml.data, yaml.length}), OUTCOME_OVER_LIMIT);
    cr_assert_not_null(strstr(cx.trouble.message, "--max-nesting"));
}

Test(rubric, lint_warns_of_what_is_probably_a_wrong_key) {
    static const char *const cases[][2] = {
        {"reference: no-final.csv}", "empty-language"},
        {"reference: no-final.csv}", "unreachable-state"},
        {"regex: (0|1)*}", "universal-language"},
        {"regex: 00*}", "alphabet-assumed"},
        {"reference: no-start.csv}", "start-assumed"},
        {"task: determinize, given: even.csv}", "nothing-to-do"},
        {"task: minimize, given: even.csv}", "nothing-to-do"},
        {"task: convert, machine: nfa, given: even.csv}", "nothing-to-do"},
        {"task: convert, machine: regex, given: even.csv}", NULL},
        {"reference: even.csv, machine: nfa, max_states: 1}", "max-states-unproven"},
        {"reference: even.csv, machine: nfa, max_states: 2}", NULL},
        {"reference: even.csv}\n- {id: q, points: 1, regex: 1*(01*01*)*}", "same-reference"},
        {"regex: ab}\n- {id: q, regex: ba}", "points-assumed"},
        {"task: determinize, given: keys/nfa.csv}\n- {id: q, points: 1, regex: ab}", NULL},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        load(format_string(&cx, "problems:\n- {id: p, points: 1, %s\n", cases[i][0]));
        lint_report report;
        REQUIRE_OK(rubric_lint(&cx, &loaded, &report));
        cr_expect(cases[i][1] != NULL ? note_find(&report.warnings, cases[i][1]) != NULL
                                      : report.warnings.count == 0,
                  "%s", cases[i][0]);
    }
}
