#include "grader/read/jflap/jflap.h"
#include "tests/grader/read/formats.h"
#include "tests/support/oracle.h"

static context shared;
static context *const cx = &shared;

static void set_up(void) {
    context_init(cx, &answer_limits);
}

static void tear_down(void) {
    context_release(cx);
}

TestSuite(jflap, .init = set_up, .fini = tear_down);

#define TWO_STATES                                                                                 \
    "<state id='7' name='p'><initial/><output>x</output></state>\n"                                \
    "<state id='3' name='p'><final/><output>y</output></state>\n"
#define EDGE(from, to, label, output)                                                              \
    "<transition><from>" from "</from><to>" to "</to><read>" label "</read><transout>" output      \
    "</transout></transition>\n"

static outcome read_file(const char *type, const char *body, const char *alphabet, reading *read) {
    const read_hints hints = hints_over(cx, alphabet);
    *read = (reading){0};
    const char *file = format_string(
        cx, "\n<?xml version='1.0' encoding='UTF-16'?><structure><type>%s</type>\n%s</structure>",
        type, body);
    return read_jflap(cx, slice_of(file), &hints, read);
}

Test(jflap, labels_are_read_as_meant) {
    static const char *const cases[][4] = {
        /* alphabet, label, as meant, notes */
        {"0 1", "0", "0", ""},
        {"0 1", "", "ε", ""},
        {"0 1", "&#955;", "ε", "jflap-typed-epsilon"},
        {"0 1", "E", "ε", "epsilon-assumed?"},
        {"a e", "e", "e", ""},
        {"0 1", "1 ", "1", "jflap-space"},
        {"0 1", " ", "ε", "jflap-space?"},
        {"", "0,1", "0|1", "jflap-list"},
        {"0 1", "{0, 1}", "0|1", "jflap-list"},
        {"0 1", "0|λ", "0|ε", "jflap-typed-epsilon jflap-list"},
        {"0 1", "0 1", "0|1", "jflap-list-assumed?"},
        {"0 1", "0+1", "0|1", "jflap-list-assumed?"},
        {"+ -", "+,-", "'+'|'-'", "jflap-list"},
        {", a", ",", "','", ""},
        {"", "[1-3]", "1|2|3", ""},
        {"0 1 2", "0-2", "0|1|2", "jflap-range"},
        {"0 1", "Σ", "0|1", "jflap-any-symbol"},
        {"a b", "A", "a", "symbol-case?"},
        {"0 1", "O", "0", "symbol-case?"},
        {"a b", "a U b", "a|b", "jflap-list"},
        {"a b", "{a}", "a", "jflap-list"},
        {"a b", "'a','b'", "a|b", "jflap-list"},
        {"", "aba", "aba", "jflap-sequence?"},
        {"a b", "ab,b", "ab|b", "jflap-sequence? jflap-list"},
        {"coin push", "coin", "'coin'", ""},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        reading read;
        const char *body = format_string(cx, TWO_STATES EDGE("7", "3", "%s", ""), cases[i][1]);
        cr_assert_eq(read_file("fa", body, cases[i][0], &read), OUTCOME_OK, "%s", cases[i][1]);
        cr_expect(has_language(cx, &read, cases[i][2]), "%s", cases[i][1]);
        cr_expect_str_eq(codes_of(cx, &read.notes), cases[i][3]);
        cr_expect(read.written_states == 2 && read.state_places[1].line == 4);
    }
}

Test(jflap, machines_with_output) {
    reading read;
    const char *body = TWO_STATES EDGE("7", "3", "a,b", "u") EDGE("3", "7", "a", "v")
        EDGE("3", "7", "a", "v") EDGE("3", "3", "b", "");
    REQUIRE_OK(read_file("mealy", body, "", &read));
    cr_assert_str_eq(oracle_behaviour(&read.machine, "baab").text, "uvu-");
    REQUIRE_OK(read_file("moore", body, "", &read));
    cr_assert_str_eq(oracle_behaviour(&read.machine, "baab").text, "xyxyy");
    REQUIRE_OK(read_file("mealy", TWO_STATES EDGE("7", "7", "a / w", ""), "", &read));
    cr_assert_str_eq(oracle_behaviour(&read.machine, "aa").text, "ww");
}

Test(jflap, expressions_use_its_notation_without_doubt) {
    reading read;
    REQUIRE_OK(read_file("re", "<expression>(U+!)*.</expression>", "", &read));
    cr_assert(has_language(cx, &read, "'U'*'.'"));
    cr_assert(read.notation == NOTATION_REGEX && read.notes.count == 0);
}

Test(jflap, refusals_name_the_cause) {
    static const char *const cases[][3] = {
        {"pda", "", "no states"},
        {"turing", "", "Turing machine"},
        {"fa", "", "no states"},
        {"fa", "<state id='0'/>", "Initial"},
        {"fa", TWO_STATES "<state id='3'/>", "another state's id"},
        {"fa", TWO_STATES EDGE("7", "9", "a", ""), "\"9\""},
        {"fa", TWO_STATES EDGE("7", "3", "a*", ""), "not a symbol"},
        {"fa", "<state id='0'>", "damaged"},
        {"re", "<expression/>", "empty"},
        {"mealy", TWO_STATES EDGE("7", "3", "", "u"), "one symbol"},
        {"mealy", TWO_STATES EDGE("7", "3", "a,b", "u,v"), "one output"},
        {"moore", TWO_STATES EDGE("7", "3", "a", "") EDGE("7", "7", "a", ""), "two different"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        reading read;
        cr_assert_eq(read_file(cases[i][0], cases[i][1], "a b", &read), OUTCOME_REFUSED, "%zu", i);
        cr_expect(strstr(cx->trouble.message, cases[i][2]) != NULL, "%s", cx->trouble.message);
    }
}

Test(jflap, other_xml_is_named_and_never_expanded) {
    static const char *const cases[][2] = {
        {"<structure type='editor_panel'><structure type='moore_machine'/></structure>", "JFLAP 8"},
        {"<svg/>", "SVG"},
        {"<!DOCTYPE structure [<!ENTITY a 'fa'>]><structure><type>&a;</type></structure>",
         "document type"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        reading read = {0};
        cr_assert_eq(read_jflap(cx, slice_of(cases[i][0]), &(read_hints){0}, &read),
                     OUTCOME_REFUSED);
        cr_expect(strstr(cx->trouble.message, cases[i][1]) != NULL, "%s", cx->trouble.message);
    }
}

Test(jflap, limits) {
    reading read;
    cx->limits.nesting = 4;
    cr_assert_eq(read_file("fa", "<a><a><a><a/></a></a></a>", "", &read), OUTCOME_OVER_LIMIT);
    cx->limits.states = 4;
    cr_assert_eq(read_file("fa", TWO_STATES EDGE("7", "3", "abab", ""), "", &read),
                 OUTCOME_OVER_LIMIT);
    cx->limits.symbols = 4;
    cr_assert_eq(read_file("fa", TWO_STATES EDGE("7", "3", "[a-e]", ""), "", &read),
                 OUTCOME_OVER_LIMIT);
}
